//! The records of one study, arranged for comparing.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::time::Duration;

use super::record::{Measurement, OMEGA, Outcome, Record, Run, Settings, Task};
use crate::cli::output::{self, counted};

/// Keeps the records that compare with the last run (the last with this `timeout`, if given),
/// and of each file only its last contents.
pub(super) fn keep_latest(records: &mut Vec<Record>, timeout: Option<Duration>) {
    let all = records.len();
    let wanted = timeout.map(|timeout| Settings::current(timeout).timeout_ms);
    let mut settings = records.iter().rev().map(|record| &record.key.settings);
    let latest = settings.find(|found| wanted.is_none_or(|ms| ms == found.timeout_ms)).cloned();
    records.retain(|record| Some(&record.key.settings) == latest.as_ref());
    let hashes: HashMap<_, _> =
        records.iter().map(|Record { key, .. }| (key.file.clone(), key.sha256.clone())).collect();
    records.retain(|Record { key, .. }| hashes[&key.file] == key.sha256);
    if records.len() < all {
        let others = counted((all - records.len()) as u64, "result");
        output::remark(format_args!("left out {others} for other settings or older contents"));
    }
}

/// The runs of one strategy at one level, by file and seed.
pub(super) type Runs<'a> = BTreeMap<(&'a str, u64), &'a Run>;

pub(super) struct Results<'a> {
    /// Those with any runs, lowest first.
    pub(super) levels: Vec<String>,
    /// Those with any runs.
    pub(super) strategies: Vec<String>,
    settings: &'a Settings,
    /// By strategy and level.
    runs: HashMap<(String, String), Runs<'a>>,
    /// By file and level.
    omega: HashMap<(String, String), f64>,
}

impl<'a> Results<'a> {
    /// `None` if there is no run at these levels with these strategies.
    pub(super) fn new(
        records: &'a [Record],
        mut levels: Vec<String>,
        mut strategies: Vec<String>,
    ) -> Option<Results<'a>> {
        let (mut runs, mut omega) = (HashMap::<_, Runs>::new(), HashMap::new());
        for Record { key, result } in records {
            match (&key.task, result) {
                (Task::Run { level, strategy, seed }, Measurement::Run(run))
                    if levels.contains(level) && strategies.contains(strategy) =>
                {
                    let cell = runs.entry((strategy.clone(), level.clone())).or_default();
                    cell.entry((&key.file, *seed)).or_insert(run);
                }
                (task, Measurement::Omega { levels }) if *task == OMEGA => {
                    omega.extend(levels.iter().filter_map(|level| {
                        let count = level.omega.parse::<u128>().ok()? as f64;
                        Some(((key.file.clone(), level.name.to_lowercase()), count))
                    }));
                }
                _ => {}
            }
        }
        levels.retain(|level| runs.keys().any(|(_, found)| found == level));
        strategies.retain(|strategy| runs.keys().any(|(found, _)| found == strategy));
        let settings = &records.first()?.key.settings;
        (!runs.is_empty()).then_some(Results { levels, strategies, settings, runs, omega })
    }

    pub(super) fn runs(&self, strategy: &str, level: &str) -> &Runs<'a> {
        static NONE: Runs = BTreeMap::new();
        self.runs.get(&(strategy.to_owned(), level.to_owned())).unwrap_or(&NONE)
    }

    pub(super) fn solved(&self, strategy: &str, level: &str) -> Runs<'a> {
        let mut runs = self.runs(strategy, level).clone();
        runs.retain(|_, run| run.outcome == Outcome::Solved);
        runs
    }

    pub(super) fn omega(&self, file: &str, level: &str) -> Option<f64> {
        self.omega.get(&(file.to_owned(), level.to_owned())).copied()
    }

    /// What was run, in a sentence or two.
    pub(super) fn summary(&self) -> String {
        let trials = || self.runs.values().flat_map(|runs| runs.keys());
        let files = trials().map(|(file, _)| file).collect::<BTreeSet<_>>().len();
        let seeds = trials().map(|(_, seed)| seed).collect::<BTreeSet<_>>().len();
        let (runs, full) = (trials().count(), files * seeds * self.levels.len());
        let mut summary = format!(
            "{} of sygus {} on {} with {}, at {} s a run.",
            counted(runs as u64, "run"),
            self.settings.program,
            counted(files as u64, "file"),
            counted(seeds as u64, "seed"),
            self.settings.timeout().as_secs_f64(),
        );
        let missing = full * self.strategies.len() - runs;
        if missing > 0 {
            summary += &format!(" The study is incomplete: {missing} more to run.");
        }
        summary
    }
}
