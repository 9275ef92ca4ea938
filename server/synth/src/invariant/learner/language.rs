//! What the learner's lemmas may be made of.

use sygus_enumerate::{Class, Ladder, Level, Production};
use sygus_lang::{Op, Target, Term};

use super::stage::Stage;
use crate::fit::fit;
use crate::invariant::system::System;
use crate::job::Job;
use crate::ladders;

const WIDEST_CLAUSE: usize = 4;
/// Of the problem's own atoms, this many are features from the start.
const GIVEN_ATOMS: usize = 400;

pub(super) struct Language {
    /// Ladders without connectives, since the cover supplies those.
    relevant: Ladder,
    whole: Ladder,
    /// Each with its level and rank.
    given: Vec<(Term, Level, usize)>,
    has_grammar: bool,
    pub(super) negates: bool,
    pub(super) clause_width: usize,
}

impl Language {
    pub(super) fn new(job: &Job, target: &Target, system: &System) -> Language {
        let over =
            |variables| ladders::over_variables(&job.problem, target, variables, job.options.level);
        let is_atomic = |p: &Production| !matches!(p.operator(), Some(Op::And | Op::Or | Op::Not));
        let ladder = over(&system.state);
        let has = |op| ladder.productions().any(|(_, p)| p.operator() == Some(op));
        let whole = ladder.retain(is_atomic);
        let relevant = over(&system.relevant_variables()).retain(is_atomic);
        let fits = |atom: &Term| {
            fit(target, atom).is_some() && job.options.max_size.is_none_or(|q| atom.size() <= q)
        };
        let mut atoms = system.atoms();
        atoms.retain(fits);
        let leveled = atoms.into_iter().filter_map(|atom| Some((level_of(&whole, &atom)?, atom)));
        let given = leveled.zip(0..GIVEN_ATOMS).map(|((level, atom), rank)| (atom, level, rank));
        Language {
            given: given.collect(),
            relevant,
            whole,
            has_grammar: target.grammar.is_some(),
            negates: has(Op::Not),
            clause_width: if has(Op::Or) { WIDEST_CLAUSE } else { 1 },
        }
    }

    pub(super) fn ladder(&self, stage: Stage) -> &Ladder {
        if stage.reads_everything() { &self.whole } else { &self.relevant }
    }

    /// The problem's own atoms, as far as the ladder has their operators.
    pub(super) fn given_atoms(&self) -> &[(Term, Level, usize)] {
        &self.given
    }

    pub(super) fn level_name(&self, level: Level) -> &'static str {
        self.whole.name(level.min(self.whole.top()))
    }

    pub(super) fn literal(&self, atom: &Term, positive: bool) -> Term {
        let opposite = |op| match op {
            Op::Le => Some(Op::Gt),
            Op::Lt => Some(Op::Ge),
            Op::Ge => Some(Op::Lt),
            Op::Gt => Some(Op::Le),
            _ => None,
        };
        match atom.as_app() {
            _ if positive => atom.clone(),
            Some((op, sides @ [_, _])) if !self.has_grammar => {
                opposite(op).map_or_else(|| atom.negated(), |op| Term::app(op, sides))
            }
            _ => atom.negated(),
        }
    }
}

/// The least level of `ladder` that has all the operators of `atom`.
fn level_of(ladder: &Ladder, atom: &Term) -> Option<Level> {
    let class_of = |term: &Term| {
        let varying = term.children().iter().filter(|child| child.has_variable()).count();
        term.as_app().map(|(op, _)| Class::of(op, varying))
    };
    let class = atom.subterms().iter().filter_map(class_of).max().unwrap_or(Class::Equalities);
    ladder.levels().find(|&level| ladder.class(level) >= class)
}
