//! The overfitting potential Ω≤k, level by level.

use serde::{Deserialize, Serialize};

use crate::{Binding, Definition};

/// What `sygus omega --json` prints.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OmegaReport {
    /// The bound k on the number of nodes.
    pub max_size: u32,
    /// The number of examples, |Z|.
    pub examples: usize,
    /// Lowest first. Each includes those below it, and the last is the whole grammar.
    pub levels: Vec<OmegaLevel>,
    /// A few of the smallest expressions that Ω counts, lowest level first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spurious: Vec<Spurious>,
    /// Only in a job's last report, after an answer to a problem that has nothing but examples.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ambiguity: Option<Box<Ambiguity>>,
}

/// A second answer that fits every example, and an input on which the two differ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Ambiguity {
    /// A value for each of the target's parameters, in order.
    pub input: Vec<Binding>,
    /// What the job's answer returns there.
    pub output: String,
    pub rival: Definition,
    pub rival_output: String,
}

/// An expression that agrees with the examples and is not a solution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spurious {
    /// The lowest level that has it.
    pub level: String,
    pub expression: String,
    /// Values under which it breaks a condition. Those after a step have names that end in `!`.
    pub input: Vec<Binding>,
}

/// The counts for one level. They are decimal strings, since they outgrow 2^53.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OmegaLevel {
    pub name: String,
    pub expressions: String,
    /// Expressions that agree with every example.
    pub consistent: String,
    /// Consistent expressions that are not solutions.
    pub omega: String,
    /// Whether `omega` was counted rather than estimated.
    pub exact: bool,
    /// The ends of a 95% interval around `omega`.
    pub low: String,
    pub high: String,
}
