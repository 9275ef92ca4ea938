//! Z3's part: counterexamples to a set of guesses, and the guesses that a proof needs.

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Program, Term};

use crate::invariant::oracle::{Oracle, Reply};
use crate::invariant::system::{State, System};
use crate::invariant::trace::Step;

/// More lemmas than this from one wave would be a burden to other engines, and to the reader.
const MOST_LEMMAS: usize = 24;

pub(super) enum Verdict {
    Inductive,
    Excludes(Step),
    Escapes(Step, Step),
    /// Z3 cannot tell about these guesses.
    Undecided(Vec<Term>),
}

pub(super) struct Prover<'a> {
    system: &'a System,
    pub(super) oracle: Oracle<'a>,
    /// Formulas that hold in every initial state.
    initial: FxHashSet<Term>,
}

impl<'a> Prover<'a> {
    pub(super) fn new(system: &'a System) -> Prover<'a> {
        Prover { system, oracle: Oracle::new(system), initial: FxHashSet::default() }
    }

    /// Notes formulas that are known to hold in every initial state.
    pub(super) fn trust_initially(&mut self, formulas: &[Term]) {
        self.initial.extend(formulas.iter().cloned());
    }

    /// Whether `guesses` are inductive, given `lemmas`. Guesses that are `weakened` ones all but
    /// surely hold at the start, so that is asked last.
    pub(super) fn check(&mut self, lemmas: &[Term], guesses: &[Term], weakened: bool) -> Verdict {
        let flaw = match weakened {
            true => self.step_flaw(lemmas, guesses).or_else(|| self.initial_flaw(guesses)),
            false => self.initial_flaw(guesses).or_else(|| self.step_flaw(lemmas, guesses)),
        };
        flaw.unwrap_or(Verdict::Inductive)
    }

    fn initial_flaw(&mut self, guesses: &[Term]) -> Option<Verdict> {
        let open: Vec<Term> =
            guesses.iter().filter(|g| !self.initial.contains(g)).cloned().collect();
        let flaw = first_flaw(&open, |goal| {
            self.oracle
                .state(&[Term::and([self.system.init.clone(), goal.negated()])])
                .map(Verdict::Excludes)
        });
        if flaw.is_none() {
            self.initial.extend(open);
        }
        flaw
    }

    fn step_flaw(&mut self, lemmas: &[Term], guesses: &[Term]) -> Option<Verdict> {
        let before = Term::and(lemmas.iter().chain(guesses).cloned());
        first_flaw(guesses, |goal| {
            self.oracle
                .step(&[before.clone(), self.system.primed(goal).negated()])
                .map(|(before, after)| Verdict::Escapes(before, after))
        })
    }

    /// Those of the inductive `facts` that prove the postcondition, if they do.
    pub(super) fn proof(&mut self, mut facts: Vec<Term>) -> Reply<Step> {
        facts.sort();
        let with = |goal: &Term| [&facts[..], &[goal.negated()]].concat();
        let mut fresh = match self.oracle.state(&with(&self.system.post)) {
            Reply::No(core) => core,
            other => return other,
        };
        let mut needed = Vec::new();
        loop {
            fresh.retain(|fact| facts.contains(fact) && !needed.contains(fact));
            needed.extend(fresh.iter().cloned());
            if fresh.is_empty() || needed.len() == facts.len() {
                return Reply::No(needed);
            }
            match self.oracle.step(&with(&self.system.primed(&Term::and(fresh)))) {
                Reply::No(core) => fresh = core,
                Reply::Yes(_) | Reply::Unknown => return Reply::No(facts),
            }
        }
    }

    /// A few of `proved` that, with `lemmas`, imply the rest. The simplest are preferred.
    pub(super) fn essence(&mut self, lemmas: &[Term], mut proved: Vec<Term>) -> Option<Vec<Term>> {
        let is_equation = |fact: &Term| matches!(fact.as_app(), Some((Op::Eq, _)));
        proved.sort_by_key(|fact| (!is_equation(fact), fact.size()));
        let mut kept: Vec<Term> = Vec::new();
        while kept.len() <= MOST_LEMMAS {
            let known = Term::and(lemmas.iter().chain(&kept).cloned());
            let next = match self.oracle.state(&[known, Term::and(proved.clone()).negated()]) {
                Reply::No(_) => return Some(kept),
                Reply::Yes(step) => {
                    falsified(self.system, &proved, &step.state).into_iter().next()?
                }
                Reply::Unknown => {
                    kept.extend(proved);
                    return (kept.len() <= MOST_LEMMAS).then_some(kept);
                }
            };
            proved.retain(|fact| *fact != next);
            kept.push(next);
        }
        None
    }
}

/// Asks about all `goals` at once. If that is too hard, each nonlinear one gets its own query.
fn first_flaw(goals: &[Term], mut ask: impl FnMut(&Term) -> Reply<Verdict>) -> Option<Verdict> {
    let mut flaw = |goals: &[Term]| match goals {
        [] => None,
        _ => match ask(&Term::and(goals.iter().cloned())) {
            Reply::Yes(flaw) => Some(flaw),
            Reply::No(_) => None,
            Reply::Unknown => Some(Verdict::Undecided(goals.to_vec())),
        },
    };
    let whole = flaw(goals)?;
    if !matches!(whole, Verdict::Undecided(_)) {
        return Some(whole);
    }
    let (nonlinear, linear): (Vec<Term>, Vec<Term>) =
        goals.iter().cloned().partition(Term::is_nonlinear);
    if nonlinear.is_empty() || goals.len() == 1 {
        return Some(whole);
    }
    nonlinear.chunks(1).rev().chain([&linear[..]]).find_map(flaw)
}

/// The formulas that are false or undefined in `state`.
pub(super) fn falsified(system: &System, formulas: &[Term], state: &State) -> Vec<Term> {
    let mut program = Program::new(formulas, &system.state);
    program.run(state.iter());
    let fails = |index: &usize| program.result(*index) != Some(&true.into());
    (0..formulas.len()).filter(fails).map(|index| formulas[index].clone()).collect()
}
