//! Running a job from start to finish.

use std::sync::Arc;

use sygus_events::{Event, Finished, OmegaReport, Outcome, Started};
use sygus_lang::Problem;

use crate::job::Job;
use crate::portfolio::{Decision, Search};
use crate::worker::Worker;
use crate::{Observer, OmegaMode, Options, Stop, StopReason, Strategy, ladders, watch, wire};

/// Searches for an answer, reporting to `observer` if there is one, `finished` included.
///
/// It returns once the job has finished and its last Ω is reported, or within milliseconds of the
/// time limit or of `stop`. Threads that are still inside Z3 then end by themselves.
pub fn solve(
    problem: &Problem,
    options: &Options,
    stop: &Stop,
    observer: Option<Observer>,
) -> Finished {
    let job = Arc::new(Job::new(problem, options, observer));
    let within_limits = || match options.timeout {
        Some(limit) if job.started.elapsed() >= limit => Err(StopReason::Time(limit)),
        _ => stop.check(),
    };
    job.emit(|| Event::Started(started(problem, options)));
    let spawn_omega = |run: fn(&Job, &Stop) -> Result<OmegaReport, StopReason>| {
        let (job, stop) = (Arc::clone(&job), stop.clone());
        Worker::spawn(move || run(&job, &stop))
    };
    let omega = (options.omega == OmegaMode::Alongside).then(|| spawn_omega(watch::alongside));
    let search = Search::start(&job);
    let instances = search.instances;
    let mut result = search.wait(|| match options.omega {
        OmegaMode::Only if watch::has_enough_examples(&job) => Err(StopReason::Cancelled),
        _ => within_limits(),
    });
    job.stop.request(StopReason::Cancelled);
    drop(search);

    if options.omega == OmegaMode::Only
        && !matches!(result, Ok((Decision { outcome: Outcome::Infeasible { .. }, .. }, _)))
    {
        let estimated = spawn_omega(watch::thorough).wait(within_limits);
        result = estimated.and(Err(StopReason::Unsupported("only Ω was asked for".into())));
    }
    let unknown = |reason: StopReason| {
        let outcome = Outcome::Unknown { reason: reason.to_string() };
        (Decision { outcome, engine: "", objectives: Vec::new() }, job.most_rounds())
    };
    let (Decision { outcome, engine, objectives }, rounds) = result.unwrap_or_else(unknown);
    let is_feasible = !matches!(outcome, Outcome::Infeasible { .. });
    let seconds = job.started.elapsed().as_secs_f64();
    let cost = (options.strategy == Strategy::Plearn).then_some(instances as f64 * seconds);
    let is_open = matches!(outcome, Outcome::Unknown { .. });
    let lemmas = if is_open { job.partial_answer() } else { Vec::new() };
    let partial = lemmas.iter().map(wire::definition).collect();
    let finished =
        Finished { outcome, engine: engine.into(), rounds, seconds, cost, partial, objectives };
    job.finish(&finished);
    if let Some(omega) = omega.filter(|_| is_feasible) {
        let rival = watch::for_rival(&job, stop, &finished.outcome);
        if let Ok(last) = omega.wait(within_limits)
            && let Some(Ok(Some(found))) = rival.map(|rival| rival.wait(within_limits))
        {
            job.emit_omega(OmegaReport { ambiguity: Some(Box::new(found)), ..last });
        }
    }
    job.close();
    finished
}

fn started(problem: &Problem, options: &Options) -> Started {
    let ladder = problem.targets.first().map(|t| ladders::for_target(problem, t, options.level));
    let names = ladder.iter().flat_map(|ladder| ladder.levels().map(|l| ladder.name(l).into()));
    let targets = problem.targets.iter().map(|target| wire::signature(&target.function));
    Started { targets: targets.collect(), ladder: names.collect() }
}
