//! The result of checking a given answer.

use serde::{Deserialize, Serialize};

use crate::{Condition, Witness};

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
