//! The flags of a job.

use std::time::Duration;

use serde::Deserialize;

const DEFAULT_TIMEOUT_SECONDS: f64 = 60.0;

/// The flags of `sygus solve`. The child checks their values and supplies the other defaults, so
/// the editor and the command line cannot disagree.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Options {
    pub(crate) strategy: Option<String>,
    pub(crate) level: Option<String>,
    /// In seconds; 0 means none.
    pub(crate) timeout: Option<f64>,
    pub(crate) memory: Option<u64>,
    pub(crate) threads: Option<u64>,
    pub(crate) seed: Option<u64>,
    #[serde(alias = "max-size")]
    pub(crate) max_size: Option<u64>,
}

impl Options {
    /// These options, with `fallback`'s where they have none.
    pub(crate) fn or(self, fallback: Self) -> Self {
        Self {
            strategy: self.strategy.or(fallback.strategy),
            level: self.level.or(fallback.level),
            timeout: self.timeout.or(fallback.timeout),
            memory: self.memory.or(fallback.memory),
            threads: self.threads.or(fallback.threads),
            seed: self.seed.or(fallback.seed),
            max_size: self.max_size.or(fallback.max_size),
        }
    }

    pub(super) fn time_limit(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.seconds()?).ok()
    }

    pub(super) fn flags(&self) -> impl Iterator<Item = String> {
        fn flag(name: &str, value: Option<impl ToString>) -> Option<String> {
            let value = value?.to_string();
            (!value.is_empty()).then(|| format!("--{name}={value}"))
        }
        let flags = [
            flag("strategy", self.strategy.as_ref()),
            flag("level", self.level.as_ref()),
            flag("timeout", self.seconds()),
            flag("memory", self.memory),
            flag("threads", self.threads),
            flag("seed", self.seed),
            flag("max-size", self.max_size),
        ];
        flags.into_iter().flatten()
    }

    fn seconds(&self) -> Option<f64> {
        Some(self.timeout.unwrap_or(DEFAULT_TIMEOUT_SECONDS)).filter(|&seconds| seconds != 0.0)
    }
}
