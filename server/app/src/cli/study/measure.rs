//! From a job to its record.

use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, io};

use super::child::{self, Ending};
use super::files;
use super::plan::Job;
use super::record::{Measurement, Outcome, Record, Run, Task};
use crate::cli::Failure;

/// The child keeps its own time limit. One that overruns it by this much is stuck.
const OVERRUN: Duration = Duration::from_secs(1);

pub(super) fn measure(job: Job) -> Result<Record, Failure> {
    let file = &job.key.file;
    let result = in_child(&job)
        .map_err(|error| Failure::BadInput(format!("cannot run sygus on {file}: {error}")))?;
    if files::sha256(job.path)? != job.key.sha256 {
        return Err(Failure::BadInput(format!("{file} changed during the study; run it again")));
    }
    Ok(Record { key: job.key, result })
}

fn in_child(Job { path, key }: &Job) -> io::Result<Measurement> {
    let mut command = Command::new(env::current_exe()?);
    let opening = match &key.task {
        Task::Run { level, strategy, seed } => {
            command.args(["solve", "--events", "--no-omega", "--strategy", strategy]);
            command.args(["--level", level, "--seed", &seed.to_string()]);
            r#"{"event":"finished""#
        }
        // One count for the whole ladder gives every level the same examples.
        Task::Omega { max_size, examples } => {
            command.args(["omega", "--json", "--level", "peano"]);
            command.args(["--max-size", &max_size.to_string()]);
            command.args(["--examples", &examples.to_string()]);
            "{"
        }
    };
    let (timeout, started) = (key.settings.timeout(), Instant::now());
    command.args(["--timeout", &timeout.as_secs_f64().to_string(), "--"]).arg(path);
    let reason = match child::await_line(&mut command, opening, timeout + OVERRUN)? {
        Ending::Printed(line) => match serde_json::from_slice(&line) {
            Ok(measurement) => return Ok(measurement),
            Err(error) => format!("its result could not be read: {error}"),
        },
        Ending::Overran => "it ran past its time limit and was killed".into(),
        Ending::Silent(status) => format!("it ended without a result ({status})"),
    };
    Ok(match key.task {
        Task::Run { .. } => Measurement::Run(Run {
            outcome: Outcome::Unknown,
            rounds: 0,
            seconds: started.elapsed().as_secs_f64(),
            cost: None,
            reason: Some(reason),
        }),
        Task::Omega { .. } => Measurement::Omega { levels: Vec::new() },
    })
}
