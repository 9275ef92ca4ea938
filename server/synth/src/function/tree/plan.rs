//! How a grammar's answers are put together, and from which of its terms.

use sygus_enumerate::{Class, Ladder};
use sygus_lang::{BitVec, Sort, Target, Value};

use super::inverse::{Inverse, Inverses};
use super::shape::{Conditional, Connectives, Frame};
use crate::job::Job;
use crate::ladders;

/// More literals than this are data rather than hints, and would swamp the enumeration.
const MOST_LITERALS: usize = 12;

pub(super) struct Plan {
    pub(super) frame: Frame,
    pub(super) joint: Joint,
    /// The ladder of leaves, and how to work backwards through its operators.
    pub(super) leaves: Ladder,
    pub(super) inverses: Inverses,
}

/// What joins the parts of an answer, with the ladder of its conditions or literals.
pub(super) enum Joint {
    /// One term must be right on every point.
    None,
    Tree(Vec<Conditional>, Ladder),
    Formula(Box<Connectives>, Ladder),
}

impl Plan {
    /// There is none if the grammar allows nothing but plain enumeration.
    pub(super) fn new(job: &Job, target: &Target) -> Option<Plan> {
        let whole = match Ladder::from_grammar(target, &constants(job, target)) {
            Some(ladder) => ladder.up_to(job.options.level.unwrap_or(Class::Peano)),
            None => ladders::for_target(&job.problem, target, job.options.level),
        };
        Frame::all(target, &whole).into_iter().find_map(|frame| Plan::within(frame, &whole))
    }

    fn within(frame: Frame, whole: &Ladder) -> Option<Plan> {
        let ladder = whole.starting_at(frame.inner);
        let conditionals = Conditional::all(&ladder);
        let leaves = ladder.retain(|rule| !Conditional::is_among(&conditionals, rule));
        let inverses = Inverse::all(&leaves);
        let joint = if let Some(connectives) = Connectives::of(&ladder) {
            let literals = connectives.literals(&leaves);
            Joint::Formula(Box::new(connectives), literals)
        } else if !conditionals.is_empty() {
            let tests = Conditional::tests(&conditionals, &ladder);
            Joint::Tree(conditionals, tests)
        } else if !inverses.is_empty() {
            Joint::None
        } else {
            return None;
        };
        Some(Plan { frame, joint, leaves, inverses })
    }
}

/// What `(Constant S)` stands for: the problem's literals, and the usual masks of bit-vectors.
fn constants(job: &Job, target: &Target) -> Vec<Value> {
    let mut constants = job.problem.literals();
    if constants.len() > MOST_LITERALS {
        constants.clear();
    }
    let nonterminals = target.grammar.iter().flat_map(|grammar| &grammar.nonterminals);
    for nonterminal in nonterminals {
        if let Sort::BitVec(width) = nonterminal.sort {
            let masks =
                [BitVec::new(width, 1u32), BitVec::new(width, width - 1), BitVec::ones(width)];
            constants.extend(masks.map(Value::from));
        }
    }
    constants
}
