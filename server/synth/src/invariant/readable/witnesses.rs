//! The states that have refuted earlier attempts. They refute most later ones without a solver.

use rustc_hash::FxHashMap;
use sygus_lang::{Program, Term, Value, Var};

pub(super) enum Witness {
    Initial(Vec<Value>),
    /// A state that violates the postcondition.
    Bad(Vec<Value>),
    Step(Vec<Value>, Vec<Value>),
}

/// A truth in the first and in the last state of a witness.
type Ends = [Option<bool>; 2];

pub(super) struct Witnesses {
    variables: Vec<Var>,
    all: Vec<Witness>,
    /// For a conjunct, its truth in the first and the last state of each witness so far.
    truths: FxHashMap<Term, (Program, Vec<Ends>)>,
}

impl Witnesses {
    pub(super) fn new(variables: Vec<Var>) -> Witnesses {
        Witnesses { variables, all: Vec::new(), truths: FxHashMap::default() }
    }

    pub(super) fn add(&mut self, witness: Witness) {
        self.all.push(witness);
    }

    /// `conjuncts` without those that no invariant among them has (Houdini), or `None` if what is
    /// left admits a bad state.
    pub(super) fn survivors(&mut self, mut conjuncts: Vec<Term>) -> Option<Vec<Term>> {
        conjuncts.iter().for_each(|conjunct| self.evaluate(conjunct));
        loop {
            let count = conjuncts.len();
            for (index, witness) in self.all.iter().enumerate() {
                let truth = |conjunct: &Term| self.truths[conjunct].1[index];
                let is_inside =
                    || conjuncts.iter().all(|conjunct| truth(conjunct)[0] == Some(true));
                match witness {
                    Witness::Bad(_) | Witness::Step(..) if !is_inside() => {}
                    Witness::Bad(_) => return None,
                    _ => conjuncts.retain(|conjunct| truth(conjunct)[1] != Some(false)),
                }
            }
            if conjuncts.len() == count {
                return Some(conjuncts);
            }
        }
    }

    fn evaluate(&mut self, conjunct: &Term) {
        let compile =
            || (Program::new(std::slice::from_ref(conjunct), &self.variables), Vec::new());
        let (program, truths) = self.truths.entry(conjunct.clone()).or_insert_with(compile);
        for witness in &self.all[truths.len()..] {
            truths.push(match witness {
                Witness::Initial(state) | Witness::Bad(state) => [program.truth(state); 2],
                Witness::Step(state, next) => [program.truth(state), program.truth(next)],
            });
        }
    }
}
