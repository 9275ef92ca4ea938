//! A line of the results file. The format is public: add fields, but never change one.

use std::time::Duration;

use serde::{Deserialize, Serialize};

/// What was run, and what came of it.
#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    #[serde(flatten)]
    pub(super) key: Key,
    pub(super) result: Measurement,
}

/// All that a result depends on. It is reused only for an equal key.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Key {
    pub(super) file: String,
    pub(super) sha256: String,
    #[serde(flatten)]
    pub(super) settings: Settings,
    #[serde(flatten)]
    pub(super) task: Task,
}

/// What results must share to be compared.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Settings {
    /// The version of `sygus`.
    pub(super) program: String,
    pub(super) timeout_ms: u64,
}

impl Settings {
    pub(super) fn current(timeout: Duration) -> Settings {
        let timeout_ms = timeout.as_millis().max(1) as u64;
        Settings { program: env!("CARGO_PKG_VERSION").into(), timeout_ms }
    }

    pub(super) fn timeout(&self) -> Duration {
        Duration::from_millis(self.timeout_ms)
    }
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "task", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum Task {
    Run { level: String, strategy: String, seed: u64 },
    Omega { max_size: u32, examples: u32 },
}

/// The bound on the nodes of the expressions that Ω counts. It is fixed so that files compare.
pub(super) const OMEGA_SIZE: u32 = 5;
pub(super) const OMEGA_EXAMPLES: u32 = 4;
pub(super) const OMEGA: Task = Task::Omega { max_size: OMEGA_SIZE, examples: OMEGA_EXAMPLES };

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum Measurement {
    Run(Run),
    /// Empty if Ω is undefined, or was not counted in time.
    Omega {
        levels: Vec<Omega>,
    },
}

/// The part of a `finished` event that a study keeps.
#[derive(Serialize, Deserialize)]
pub(super) struct Run {
    pub(super) outcome: Outcome,
    pub(super) rounds: u64,
    pub(super) seconds: f64,
    /// The total-time cost, where it is not `seconds`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) reason: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Outcome {
    Solved,
    Infeasible,
    Unknown,
}

/// Ω at one level, as a decimal string.
#[derive(Serialize, Deserialize)]
pub(super) struct Omega {
    pub(super) name: String,
    pub(super) omega: String,
    pub(super) exact: bool,
}
