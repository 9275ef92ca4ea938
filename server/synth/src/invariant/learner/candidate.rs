//! The current guess: lemmas, and which of them each one's proof leans on.

use sygus_enumerate::Level;
use sygus_lang::{Program, Term};

use crate::invariant::system::{State, System};

pub(super) struct Lemma {
    pub(super) formula: Term,
    /// `None` for a part of the postcondition.
    pub(super) level: Option<Level>,
    program: Program,
    /// Lemmas that together make this one hold after a step.
    support: Option<Vec<Term>>,
}

impl Lemma {
    pub(super) fn new(system: &System, formula: Term, level: Option<Level>) -> Lemma {
        let program = Program::new(std::slice::from_ref(&formula), &system.state);
        Lemma { formula, level, program, support: None }
    }

    /// The first of `states` on which it is not known to hold.
    pub(super) fn first_excluded<'a>(&mut self, states: &'a [State]) -> Option<&'a State> {
        states.iter().find(|state| self.program.truth(state.iter()) != Some(true))
    }
}

/// What stands between the candidate and a proof.
pub(super) enum Gap {
    /// The lemmas are not known to imply the postcondition.
    Post,
    /// A step is not known to preserve this lemma, which the proof needs.
    Step(Term),
    /// Nothing: these lemmas are an invariant.
    None(Vec<Term>),
}

/// Every lemma holds in all initial states and on all good samples.
#[derive(Default)]
pub(super) struct Candidate {
    lemmas: Vec<Lemma>,
    /// Lemmas that imply the postcondition.
    post_support: Option<Vec<Term>>,
}

impl Candidate {
    pub(super) fn formulas(&self) -> Vec<Term> {
        self.lemmas.iter().map(|lemma| lemma.formula.clone()).collect()
    }

    pub(super) fn level(&self) -> Option<Level> {
        self.lemmas.iter().filter_map(|lemma| lemma.level).max()
    }

    pub(super) fn add(&mut self, lemma: Lemma) {
        if self.lemmas.iter().all(|old| old.formula != lemma.formula) {
            self.lemmas.push(lemma);
        }
    }

    /// Records that the lemmas in `core` preserve `lemma`, or imply the postcondition if `None`.
    pub(super) fn support(&mut self, lemma: Option<&Term>, mut core: Vec<Term>) {
        core.retain(|formula| self.lemmas.iter().any(|own| own.formula == *formula));
        match self.lemmas.iter_mut().find(|own| Some(&own.formula) == lemma) {
            Some(own) => own.support = Some(core),
            None => self.post_support = Some(core),
        }
    }

    /// Drops the learned lemmas that exclude one of `states`, with the proofs that lean on them.
    pub(super) fn admit(&mut self, states: &[State]) {
        self.retain(|lemma| lemma.level.is_none() || lemma.first_excluded(states).is_none());
    }

    pub(super) fn retain(&mut self, keep: impl FnMut(&mut Lemma) -> bool) {
        self.lemmas.retain_mut(keep);
        let left = self.formulas();
        let supports = self.lemmas.iter_mut().map(|lemma| &mut lemma.support);
        for support in supports.chain([&mut self.post_support]) {
            support.take_if(|needed| !needed.iter().all(|formula| left.contains(formula)));
        }
    }

    /// Follows the proof back from the postcondition. Lemmas that it does not reach are left alone.
    pub(super) fn gap(&self) -> Gap {
        let Some(mut needed) = self.post_support.clone() else { return Gap::Post };
        let mut done = 0;
        while let Some(formula) = needed.get(done) {
            let lemma = self.lemmas.iter().find(|lemma| lemma.formula == *formula);
            let Some(support) = lemma.and_then(|lemma| lemma.support.as_ref()) else {
                return Gap::Step(formula.clone());
            };
            let new: Vec<Term> = support.iter().filter(|s| !needed.contains(s)).cloned().collect();
            needed.extend(new);
            done += 1;
        }
        Gap::None(needed)
    }
}
