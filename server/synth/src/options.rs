//! What the user can choose about a search.

use std::time::Duration;

use sygus_enumerate::Class;

/// The settings of one job.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    pub omega: OmegaMode,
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
            omega: OmegaMode::Off,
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
}

impl Strategy {
    /// Each strategy with its name on the command line.
    pub const NAMES: &[(&str, Strategy)] = &[("auto", Strategy::Auto), ("henum", Strategy::Henum)];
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
