//! Internal: what a synthesis job reports, as plain data. Terms and values are SyGuS text.
//!
//! The JSON form is public (`sygus solve --events`): add fields, but never rename or remove one.

mod omega;
mod verification;

pub use omega::{Ambiguity, OmegaLevel, OmegaReport, Spurious};
use serde::{Deserialize, Serialize};
pub use verification::{Check, Culprit, Review, Subject, Verdict};

/// One line of a job's output.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "camelCase")]
pub enum Event {
    Started(Started),
    Progress(Progress),
    Candidate(Candidate),
    Counterexample(Counterexample),
    /// The only event that may follow `Finished`.
    Omega(OmegaReport),
    Finished(Finished),
    States(States),
    /// Internal: the one output of a job that checks the file's own candidates.
    Review(Review),
}

/// What the job is about to search for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Started {
    pub targets: Vec<Signature>,
    /// The names of the levels, lowest first.
    pub ladder: Vec<String>,
}

/// A target's name, parameters and result sort.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Signature {
    pub name: String,
    pub variables: Vec<Variable>,
    pub sort: String,
}

/// A parameter of a target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variable {
    pub name: String,
    pub sort: String,
}

/// Where an engine is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub engine: String,
    pub round: u64,
    /// With `size`, the cell being enumerated. Engines that do not enumerate have none.
    pub level: Option<String>,
    pub size: Option<u32>,
    /// Terms built so far in the whole job.
    pub terms: u64,
}

/// A guess at the answer, or a part of it that is now proved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub round: u64,
    pub definitions: Vec<Definition>,
    /// The highest level that its learned parts come from.
    pub level: Option<String>,
    pub size: u32,
    /// Whether the body is a proved lemma rather than a guess.
    pub lemma: bool,
}

/// A body for a target, over the target's own parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub name: String,
    pub body: String,
    /// The whole `define-fun`.
    pub text: String,
}

/// Why a candidate is not an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    pub round: u64,
    #[serde(flatten)]
    pub witness: Witness,
    pub known: Known,
}

/// A sample of the states that the loop can reach.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct States {
    pub good: Vec<Vec<Binding>>,
}

/// Values under which a condition fails.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    pub condition: Condition,
    /// Which of the file's constraint commands the condition comes from, counting from 0.
    pub constraint: usize,
    /// For an invariant, its parameters in order. Otherwise the constraint's variables.
    pub state: Vec<Binding>,
    /// The state after the step, when the condition is `preserved`.
    pub next: Option<Vec<Binding>>,
}

/// A variable's value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Binding {
    pub name: String,
    pub value: String,
}

/// One thing that an answer must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Condition {
    /// The invariant holds in every initial state.
    Initial,
    /// Every step keeps the invariant.
    Preserved,
    /// The invariant implies the postcondition.
    Post,
    /// A `constraint` or a `chc-constraint` holds.
    Constraint,
}

/// What every solution must say about a counterexample's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Known {
    /// It is reachable.
    Good,
    /// It reaches a violation.
    Bad,
    /// Solutions may differ on it, as far as is known.
    Neither,
}

/// How the job ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finished {
    #[serde(flatten)]
    pub outcome: Outcome,
    pub engine: String,
    pub rounds: u64,
    pub seconds: f64,
    /// For `plearn` only, the paper's total-time cost: `seconds` times the number of instances.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// When the outcome is unknown, the conjunction of the lemmas that were proved, for each target.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub partial: Vec<Definition>,
    /// For an answer to `optimize-synth`, what became of each objective.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub objectives: Vec<Objective>,
}

impl Finished {
    /// The end of a search that has nothing to tell but why it gave up.
    pub fn unknown(reason: impl Into<String>) -> Finished {
        Finished {
            outcome: Outcome::Unknown { reason: reason.into() },
            engine: String::new(),
            rounds: 0,
            seconds: 0.0,
            cost: None,
            partial: Vec::new(),
            objectives: Vec::new(),
        }
    }
}

/// One of the terms of an `optimize-synth`, under the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Objective {
    pub term: String,
    /// There is none if it depends on more than the answer.
    pub value: Option<String>,
    pub status: Optimality,
}

/// How far an objective was optimised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Optimality {
    /// It is proved that no answer is better.
    Optimal,
    /// A bounded search found no better answer.
    BestFound,
    /// It has no direction or no value.
    Ignored,
}

/// The result of a job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "outcome", rename_all = "camelCase")]
pub enum Outcome {
    Solved { answer: Vec<Definition> },
    Infeasible { evidence: Evidence },
    Unknown { reason: String },
}

/// Why no answer exists.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    /// A sentence for the user.
    pub summary: String,
    /// The constraint command that cannot be met, if it is one alone.
    pub constraint: Option<usize>,
    /// A run from an initial state to a violation. A gap in `step` is a folded stretch.
    pub trace: Vec<TraceStep>,
    /// Values of the universal variables for which no output fits.
    pub input: Vec<Binding>,
}

/// A state of a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceStep {
    /// The number of steps taken before it.
    pub step: u64,
    pub state: Vec<Binding>,
}
