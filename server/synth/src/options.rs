//! What the user can choose about a search.

use std::sync::Arc;
use std::time::Duration;

use sygus_enumerate::{Class, Order};
use sygus_lang::Answer;

/// Another solver, asked for an answer within one level. It is not trusted. An error says what it
/// did instead. Whoever provides it must end it once the job is over.
type Backend = Arc<dyn Fn(Class) -> Result<Answer, String> + Send + Sync>;

/// The settings of one job.
#[derive(Clone)]
pub struct Options {
    pub strategy: Strategy,
    /// The top of the ladder.
    pub level: Option<Class>,
    /// The paper's bound q on the nodes of an enumerated term.
    pub max_size: Option<u32>,
    pub timeout: Option<Duration>,
    /// What enumeration plans for. The caller watches the process and enforces it.
    pub memory_mib: u64,
    pub threads: usize,
    pub seed: u64,
    /// Engines that [`Strategy::Auto`] leaves out.
    pub without: Vec<String>,
    pub omega: OmegaMode,
    /// What [`Strategy::Plearn`] runs in place of the learner.
    pub backend: Option<Backend>,
}

impl Options {
    /// Whether this is `auto` rather than one of the paper's strategies.
    pub(crate) fn uses_every_engine(&self) -> bool {
        self.strategy == Strategy::Auto && self.level.is_none()
    }

    pub(crate) fn runs(&self, engine: &str) -> bool {
        match self.uses_every_engine() {
            true => !self.without.iter().any(|name| name == engine),
            false => engine == "henum",
        }
    }

    /// The order in which the strategy enumerates.
    pub(crate) fn order(&self) -> Order {
        match self.strategy {
            Strategy::Auto | Strategy::Henum => Order::Hybrid,
            Strategy::Size | Strategy::Plearn => Order::BySize,
        }
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            strategy: Strategy::Auto,
            level: None,
            max_size: None,
            timeout: None,
            memory_mib: 4096,
            threads: 2,
            seed: 0,
            without: Vec::new(),
            omega: OmegaMode::Off,
            backend: None,
        }
    }
}

/// Which engines run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Every engine. With a level, it means `Henum`.
    Auto,
    /// The paper's learner with hybrid enumeration, and nothing else.
    Henum,
    /// The same learner, enumerating the top grammar by size alone: the paper's baseline.
    Size,
    /// One `Size` learner for each level, in parallel.
    Plearn,
}

impl Strategy {
    /// Each strategy with its name on the command line.
    pub const NAMES: &[(&str, Strategy)] = &[
        ("auto", Strategy::Auto),
        ("henum", Strategy::Henum),
        ("size", Strategy::Size),
        ("plearn", Strategy::Plearn),
    ];

    /// What events call `engine`. The learner goes by the name of the strategy that runs it.
    pub(crate) fn label(self, engine: &str) -> &str {
        match (self, engine) {
            (Strategy::Size, "henum") => "size",
            (Strategy::Plearn, "henum") => "plearn",
            _ => engine,
        }
    }
}

/// Whether a job estimates Ω.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OmegaMode {
    Off,
    /// While it searches, and once more after it has finished.
    Alongside,
    /// It gathers a few examples, reports Ω and searches for nothing.
    Only,
}
