//! The overfitting potential Ω≤k, level by level.

use serde::{Deserialize, Serialize};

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
