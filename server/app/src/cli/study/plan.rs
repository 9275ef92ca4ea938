//! Which jobs a study consists of, and which shard does each.

use std::collections::HashSet;
use std::path::Path;
use std::str::FromStr;

use super::files::ProblemFile;
use super::record::{Key, OMEGA, Record, Settings, Task};

/// One of `count` parts of the work.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    index: usize,
    count: usize,
}

const WHOLE: Shard = Shard { index: 0, count: 1 };

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        match text.split_once('/').map(|(k, n)| (k.parse::<usize>(), n.parse())) {
            Some((Ok(k), Ok(count))) if (1..=count).contains(&k) => {
                Ok(Shard { index: k - 1, count })
            }
            _ => Err("expected K/N with K from 1 to N, such as 2/8"),
        }
    }
}

/// The work of one process.
pub(super) struct Job<'a> {
    pub(super) path: &'a Path,
    pub(super) key: Key,
}

pub(super) struct Plan<'a> {
    pub(super) files: &'a [ProblemFile],
    pub(super) levels: &'a [String],
    pub(super) strategies: &'a [String],
    pub(super) seeds: u64,
    pub(super) omega: bool,
    pub(super) settings: Settings,
}

impl<'a> Plan<'a> {
    /// Keeps one record for each job that has any.
    pub(super) fn keep_relevant(&self, records: &mut Vec<Record>) {
        let mut wanted: HashSet<Key> = self.jobs(WHOLE).into_iter().map(|job| job.key).collect();
        records.retain(|record| wanted.remove(&record.key));
    }

    /// The shard's jobs that have no record.
    pub(super) fn pending(&self, shard: Shard, records: &[Record]) -> Vec<Job<'a>> {
        let done: HashSet<&Key> = records.iter().map(|record| &record.key).collect();
        self.jobs(shard).into_iter().filter(|job| !done.contains(&job.key)).collect()
    }

    /// Deals each batch out over the files in turn, so that every shard has its share of every
    /// level. The jobs come file by file, so that a study cut short has whole files.
    fn jobs(&self, shard: Shard) -> Vec<Job<'a>> {
        let batches = self.batches();
        let mut jobs = Vec::new();
        for (position, ProblemFile { path, sha256 }) in self.files.iter().enumerate() {
            let own = batches.iter().enumerate().filter(|(batch, _)| {
                (batch * self.files.len() + position) % shard.count == shard.index
            });
            jobs.extend(own.flat_map(|(_, tasks)| tasks).map(|task| {
                let (file, settings) = (path.display().to_string(), self.settings.clone());
                Job {
                    path,
                    key: Key { file, sha256: sha256.clone(), settings, task: task.clone() },
                }
            }));
        }
        jobs
    }

    /// The tasks for any one file. Those whose times are divided share a batch, and so a machine.
    fn batches(&self) -> Vec<Vec<Task>> {
        let mut batches = Vec::new();
        for level in self.levels {
            for seed in 0..self.seeds {
                let run = |strategy| Task::Run { level: level.clone(), strategy, seed };
                batches.push(self.strategies.iter().cloned().map(run).collect());
            }
        }
        batches.extend(self.omega.then(|| vec![OMEGA]));
        batches
    }
}
