//! The settings under `sygus`.

use std::num::NonZeroUsize;

use serde::Deserialize;
use serde_json::Value;

use crate::jobs::Options;

pub(super) const SECTION: &str = "sygus";

const DEFAULT_JOBS: usize = 2;

/// Names that are not listed belong to the editor's plugin, and are ignored.
#[derive(Clone, Debug, Default, Deserialize)]
pub(super) struct Settings {
    #[serde(flatten)]
    pub(super) options: Options,
    jobs: Option<NonZeroUsize>,
}

impl Settings {
    /// Reads the section. A value of the wrong type is left out, and described in the list.
    pub(super) fn read(section: &Value) -> (Self, Vec<String>) {
        let mut settings = Self::default();
        let mut complaints = Vec::new();
        for (name, value) in section.as_object().into_iter().flatten() {
            match Self::deserialize(serde_json::json!({ name: value })) {
                Ok(one) => settings = one.or(settings),
                Err(error) => complaints.push(format!("Ignored `{SECTION}.{name}`: {error}")),
            }
        }
        (settings, complaints)
    }

    /// These settings, with `fallback`'s where they have none.
    pub(super) fn or(self, fallback: Self) -> Self {
        Self { options: self.options.or(fallback.options), jobs: self.jobs.or(fallback.jobs) }
    }

    /// How many jobs may run at once.
    pub(super) fn cap(&self) -> usize {
        self.jobs.map_or(DEFAULT_JOBS, NonZeroUsize::get)
    }
}
