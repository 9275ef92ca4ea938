//! The search for a Boolean circuit: what to try in which order, and when a term is short enough.

use sygus_enumerate::Ladder;
use sygus_lang::{Answer, Function, Quoted, Sort, Term};

use super::decompose::Decomposer;
use super::demand::{Demand, reference};
use super::exhaust::Census;
use super::forms::{Form, Forms, Workshop};
use super::table::{Table, members};
use super::{exhausted, infeasible, monomials, regroup};
use crate::engine::{Conclusion, Engine};
use crate::job::Job;
use crate::{StopReason, ladders};

const STEPS_PER_UNIT: u64 = 100;
const WORDS_PER_UNIT: u64 = 8;
/// Turns double in length, from the first to the longest.
const FIRST_TURN: u64 = 2_000_000;
const LONGEST_TURN: u64 = 64 * FIRST_TURN;
/// The steps that a shorter term is worth, for each node of the best so far.
const STEPS_PER_NODE: u64 = 60_000;
const MOST_DETOURS: usize = 5;

pub(super) struct Search<'a> {
    job: &'a Job,
    target: &'a Function,
    ladder: Ladder,
    decomposer: Decomposer<'a>,
    reference: Option<Term>,
    /// Kept until the proofs of infeasibility have been tried.
    demand: Option<Demand>,
    completions: Vec<Table>,
    /// How many attempts are finished. Each completion has one for each number of detours.
    attempts: usize,
    turn: u64,
    best: Option<Form>,
}

impl<'a> Search<'a> {
    pub(super) fn new(job: &'a Job) -> Option<Search<'a>> {
        let [target] = &job.problem.targets[..] else { return None };
        let inputs = target.function.parameters();
        if *target.function.sort() != Sort::Bool || inputs.iter().any(|x| x.sort != Sort::Bool) {
            return None;
        }
        let (demand, reference) =
            (Demand::new(job, inputs.len()), reference(job, &target.function));
        if demand.is_none() && reference.is_none() {
            return None;
        }
        let ladder = ladders::for_target(&job.problem, target, job.options.level);
        Some(Search {
            job,
            target: &target.function,
            decomposer: Decomposer::new(Workshop::new(&ladder), &job.stop),
            ladder,
            reference,
            completions: demand
                .iter()
                .flat_map(|demand| demand.completions(inputs.len()))
                .collect(),
            demand,
            attempts: 0,
            turn: FIRST_TURN,
            best: None,
        })
    }

    fn consider(&mut self, forms: &Forms) {
        let most = self.job.options.max_size.unwrap_or(u32::MAX);
        let form = forms.of(self.ladder.start().index()).filter(|form| form.size <= most);
        self.best = self.best.into_iter().chain(form).min_by_key(|form| form.size);
    }

    fn regroup(&mut self, expression: Option<Term>) {
        let (shop, inputs) = (&mut self.decomposer.shop, self.target.parameters());
        if let Some(forms) = expression.and_then(|term| regroup::forms(shop, inputs, &term)) {
            self.consider(&forms);
        }
    }

    /// The count of steps at which the best term so far is the answer.
    fn patience(&self) -> u64 {
        self.best.map_or(u64::MAX, |best| LONGEST_TURN.min(STEPS_PER_NODE * u64::from(best.size)))
    }

    /// Whether there is more to try afterwards.
    fn decompose(&mut self) -> bool {
        let (end, count) = (self.decomposer.shop.steps + self.turn, self.completions.len());
        while self.attempts < count * (MOST_DETOURS + 1) {
            self.decomposer.limit = end.min(self.patience());
            let (detours, function) =
                (self.attempts / count, &self.completions[self.attempts % count]);
            let Ok(forms) = self.decomposer.forms(function, detours as u8) else {
                return self.decomposer.bytes() < self.job.enumeration_memory() / 8;
            };
            self.consider(&forms);
            self.attempts += 1;
        }
        false
    }

    /// Tries once what is worth its cost only when no term comes quickly.
    fn try_proofs(&mut self) -> Option<Conclusion> {
        let (demand, inputs) = (self.demand.take()?, self.target.parameters().len());
        if let Some(proof) = demand.function().and_then(|function| self.try_monomials(function)) {
            return Some(proof);
        }
        let mut census = Census::new(&self.decomposer.shop.gates, inputs);
        let is_ruled_out =
            self.best.is_none() && census.rules_out(self.ladder.start().index(), &demand);
        self.job.charge(census.words as u64 / WORDS_PER_UNIT);
        is_ruled_out.then(exhausted)
    }

    /// Where exclusive ors add no depth, the monomials settle the matter one way or the other.
    fn try_monomials(&mut self, function: &Table) -> Option<Conclusion> {
        let inputs = self.target.parameters();
        let (gates, start) = (&self.decomposer.shop.gates, self.ladder.start().index());
        let Some(monomial) = monomials::out_of_reach(gates, start, function, inputs.len()) else {
            self.regroup(monomials::sum(function, inputs));
            return None;
        };
        let product = Term::and(members(monomial).map(|input| inputs[input].term()));
        Some(infeasible(format!(
            "as an exclusive or of products, `{}` must have `{product}`, and no expression of \
             the grammar does",
            Quoted(self.target.name())
        )))
    }
}

impl Engine for Search<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let (before, reference) = (self.decomposer.shop.steps, self.reference.take());
        self.regroup(reference);
        let has_more = self.decompose();
        self.job.stop.check()?;
        if self.best.is_none()
            && let Some(proof) = self.try_proofs()
        {
            return Ok(Some(proof));
        }
        self.turn = LONGEST_TURN.min(2 * self.turn);
        let shop = &self.decomposer.shop;
        self.job.charge((shop.steps - before) / STEPS_PER_UNIT);
        if has_more && shop.steps <= self.patience() {
            return Ok(None);
        }
        let term = self.best.take().and_then(|best| shop.term(&self.ladder, best));
        let definitions =
            vec![self.target.defined_as(term.ok_or_else(|| self.job.out_of_terms())?)];
        self.completions.clear();
        self.job.propose(&definitions, None);
        Ok(Some(Conclusion::Answer(Answer { definitions })))
    }
}
