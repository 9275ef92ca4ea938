//! The result of checking a given answer.

use serde::{Deserialize, Serialize};

use crate::{Condition, Witness};

/// The checks of a file's own candidates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Review {
    pub checks: Vec<Check>,
    pub culprits: Vec<Culprit>,
}

/// The conjunct that a check's witness makes false.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Culprit {
    /// A position in [`Review::checks`].
    pub check: usize,
    /// A position among the file's candidates.
    pub candidate: usize,
    /// Which operand to take at each `and`, from the body down.
    pub path: Vec<usize>,
}

/// One requirement on an answer, and whether it is met.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub subject: Subject,
    pub verdict: Verdict,
}

/// What is required.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Subject {
    /// The target is defined, with its own signature, as a function of its parameters alone.
    Signature { target: String },
    /// The target's grammar, or else the logic, allows the definition.
    Grammar { target: String },
    /// A condition of the constraint command at this position holds.
    Condition { condition: Condition, constraint: usize },
}

/// Whether it is met. "Wrong" and "could not decide" are never the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Verdict {
    Holds,
    Fails { reason: String, witness: Option<Witness> },
    Undecided { reason: String },
}
