//! The `quantified` engine: guesses facts about segments of arrays, and keeps the inductive part.

mod cells;
mod formulas;
mod segments;
mod sieve;

use std::vec;

use sygus_lang::{Scope, Sort, Term, Var};

use self::sieve::Sieve;
use super::board::{Board, Finding};
use super::system::System;
use crate::StopReason;
use crate::engine::Engine;
use crate::job::Job;

/// Larger formulas yield more guesses than can be tried. The bound also limits all recursion here.
const LARGEST_FORMULA: u32 = 4_000;
const MOST_GUESSES: usize = 1_500;
const MOST_QUERIES_PER_TURN: usize = 64;

/// Where a round's guesses come from.
#[derive(Clone, Copy)]
enum Source {
    /// What the initial condition and the postcondition say about a cell.
    Specification,
    /// The problem's quantified formulas, whole.
    Formulas,
    /// What the transition writes to a cell or tests in it, too.
    Transition,
}

pub(crate) struct Quantified<'a> {
    job: &'a Job,
    board: &'a Board,
    rounds: vec::IntoIter<Source>,
    sieve: Option<Sieve<'a>>,
    /// The inductive part of the rounds so far.
    proved: Vec<Term>,
    queries_per_turn: usize,
}

impl<'a> Quantified<'a> {
    pub(crate) fn new(job: &'a Job, board: &'a Board) -> Quantified<'a> {
        use Source::*;
        let System { state, init, trans, post, .. } = &board.system;
        let applies = state.iter().any(is_array)
            && [init, trans, post].iter().all(|formula| formula.size() <= LARGEST_FORMULA);
        let rounds =
            if applies { vec![Specification, Formulas, Transition, Formulas] } else { vec![] };
        let rounds = rounds.into_iter();
        Quantified { job, board, rounds, sieve: None, proved: Vec::new(), queries_per_turn: 4 }
    }

    fn guesses(&self, source: Source) -> Vec<Term> {
        let system = &self.board.system;
        let may_quantify = self.job.problem.subterms().iter().any(Term::has_quantifier);
        let mut guesses =
            [self.proved.clone(), self.board.lemmas(), formulas::scalar(system)].concat();
        let mut facts = cells::specified(system);
        match source {
            // Nested quantifiers are costly, and wait for a later round.
            Source::Specification => facts.retain(|fact| !fact.has_quantifier()),
            Source::Transition => facts.extend(cells::computed(system)),
            Source::Formulas => {
                facts.clear();
                guesses.extend(formulas::whole(system));
            }
        }
        let segments = segments::of(system);
        let places = if may_quantify { vec![cell().term()] } else { indices(&system.post) };
        for fact in Term::unique(facts) {
            for segment in &segments {
                let guess =
                    if segment.as_bool().is_some() { fact.clone() } else { segment.implies(&fact) };
                guesses.extend(places.iter().map(|place| at(&guess, place)));
            }
            if guesses.len() > MOST_GUESSES {
                break;
            }
        }
        guesses.retain(|guess| {
            guess.has_variable() && system.is_over_state(&at(guess, &Term::int(0)))
        });
        guesses = Term::unique(guesses);
        guesses.truncate(MOST_GUESSES);
        guesses
    }
}

impl Engine<Finding> for Quantified<'_> {
    fn advance(&mut self) -> Result<Option<Finding>, StopReason> {
        let mut sieve = match self.sieve.take() {
            Some(sieve) => sieve,
            None => {
                let exhausted = || StopReason::Unsupported("no guess about arrays suffices".into());
                let source = self.rounds.next().ok_or_else(exhausted)?;
                Sieve::new(&self.board.system, self.guesses(source))
            }
        };
        self.queries_per_turn = MOST_QUERIES_PER_TURN.min(2 * self.queries_per_turn);
        for _ in 0..self.queries_per_turn {
            self.job.stop.check()?;
            if sieve.advance() {
                let invariant = sieve.invariant();
                self.proved = sieve.into_guesses();
                return Ok(invariant.map(Finding::Invariant));
            }
        }
        self.sieve = Some(sieve);
        Ok(None)
    }
}

/// The index of an arbitrary cell. A guess in which it is free is meant for all its values.
fn cell() -> Var {
    Var::new("cell", Sort::Int, Scope::Bound(u32::MAX))
}

/// `guess` about the cell at `index`.
fn at(guess: &Term, index: &Term) -> Term {
    guess.instantiate(&[cell()], [index.clone()])
}

fn mentions(term: &Term, variable: &Var) -> bool {
    term.free_variables().contains(variable)
}

fn is_array(variable: &Var) -> bool {
    variable.sort.as_array().is_some_and(|(index, _)| *index == Sort::Int)
}

/// The integer terms at which `formula` reads or writes an array.
fn indices(formula: &Term) -> Vec<Term> {
    use sygus_lang::Op::{Select, Store};
    let index = |term: Term| match term.as_app()? {
        (Select | Store, [_, index, ..]) if *index.sort() == Sort::Int => Some(index.clone()),
        _ => None,
    };
    Term::unique(formula.subterms().into_iter().filter_map(index))
}
