//! The `spacer` engine: Z3's property-directed reachability, on the system as three Horn clauses.

mod query;

use sygus_lang::Term;
use sygus_smt::Tuning;

use self::query::Query;
use super::board::{Board, Finding};
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

const FIRST_EFFORT: u32 = 200_000;

pub(crate) struct Spacer<'a> {
    job: &'a Job,
    board: &'a Board,
    query: Option<Query<'a>>,
    effort: u32,
}

impl<'a> Spacer<'a> {
    pub(crate) fn new(job: &'a Job, board: &'a Board) -> Spacer<'a> {
        Spacer { job, board, query: None, effort: FIRST_EFFORT }
    }
}

impl Engine<Finding> for Spacer<'_> {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        self.job.stop.check()?;
        let lemmas: Vec<Term> = self.board.lemmas();
        let query = match self.query.take().filter(|query| query.lemmas.len() == lemmas.len()) {
            Some(query) => query,
            None => Query::new(&self.board.system, lemmas, Tuning::Local)?,
        };
        let finding = self.query.insert(query).run(self.effort, &self.job.stop);
        self.effort = self.effort.saturating_mul(2);
        finding
    }
}
