//! What goes with more rounds: time, and Ω. Failed runs are left out, as their rounds are unknown.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{ABSENT, Figure, Table, level_table, row};
use crate::cli::study::chart::{Axis, Chart, Series};
use crate::cli::study::record::{OMEGA_EXAMPLES, OMEGA_SIZE, Run};
use crate::cli::study::results::Results;
use crate::cli::study::statistics::{median, rank_correlation};

/// Times within this factor of each other count as the same.
const NOISE: f64 = 1.1;

pub(super) fn time(results: &Results) -> Figure {
    let series = scatter(results, |_, _, run| Some((run.rounds as f64, run.seconds)));
    let medians = level_table(results, &results.strategies, |strategy, level| {
        let runs = results.solved(strategy, level);
        let seconds = median(runs.values().map(|run| run.seconds))?;
        let rounds = median(runs.values().map(|run| run.rounds as f64))?;
        let plural = if rounds == 1.0 { "" } else { "s" };
        Some(format!("{seconds:.3} s, {rounds} round{plural} (n = {})", runs.len()))
    });
    let trends = trends(results, |change| {
        [
            ("time up: rounds", change.time, change.rounds),
            ("rounds up: time", change.rounds, change.time),
        ]
    });
    Figure {
        title: "Time against rounds",
        caption: "A ring for each solved run; the first table has their medians. The second \
                  table pairs the solved runs of a file at two levels: where one measure is up at \
                  the higher level, what does the other do? Times within 10% are the same."
            .into(),
        chart: Chart { x: Axis::Linear("rounds"), y: Axis::Log("seconds"), series },
        tables: vec![medians, trends],
    }
}

pub(super) fn omega(results: &Results) -> Figure {
    let series = scatter(results, |file, level, run| {
        Some((results.omega(file, level)? + 1.0, run.rounds as f64))
    });
    let mut correlations = vec![row("strategy", ["runs", "rank correlation"])];
    correlations.extend(series.iter().map(|Series { name, points }| {
        let rho = rank_correlation(points).map_or(ABSENT.into(), |rho| format!("{rho:.2}"));
        row(name, [points.len().to_string(), rho])
    }));
    let trends = trends(results, |change| [("Ω up: rounds", change.omega, change.rounds)]);
    Figure {
        title: "Ω against rounds",
        caption: format!(
            "A ring for each solved run whose Ω is known: the wrong expressions of up to \
             {OMEGA_SIZE} nodes that fit {OMEGA_EXAMPLES} examples. Spearman's rank correlation \
             is over all files at once; the second table compares two levels of one file."
        ),
        chart: Chart { x: Axis::Log("Ω + 1"), y: Axis::Linear("rounds"), series },
        tables: vec![correlations, trends],
    }
}

/// For each strategy, the points that its solved runs give, from the file, the level and the run.
fn scatter(
    results: &Results,
    point: impl Fn(&str, &str, &Run) -> Option<(f64, f64)>,
) -> Vec<Series> {
    let series = |strategy: &String| {
        let mut points = Vec::new();
        for level in &results.levels {
            let runs = results.solved(strategy, level);
            points.extend(runs.iter().filter_map(|((file, _), run)| point(file, level, run)));
        }
        Series { name: strategy.clone(), points }
    };
    results.strategies.iter().map(series).collect()
}

/// How a solved run compares with that of the same file and seed at a lower level.
#[derive(Default)]
struct Change {
    time: Option<Ordering>,
    rounds: Option<Ordering>,
    omega: Option<Ordering>,
}

fn changes(results: &Results, strategy: &str) -> Vec<Change> {
    let solved: Vec<_> =
        results.levels.iter().map(|at| (at, results.solved(strategy, at))).collect();
    let mut changes = Vec::new();
    for (position, (high, runs)) in solved.iter().enumerate() {
        for (low, lower_runs) in &solved[..position] {
            changes.extend(runs.iter().filter_map(|(trial, run)| {
                let lower = lower_runs.get(trial)?;
                let alike = (1.0 / NOISE..=NOISE).contains(&(run.seconds / lower.seconds));
                let omega = results.omega(trial.0, high).zip(results.omega(trial.0, low));
                Some(Change {
                    time: Some(if alike { Equal } else { run.seconds.total_cmp(&lower.seconds) }),
                    rounds: Some(run.rounds.cmp(&lower.rounds)),
                    omega: omega.map(|(high, low)| high.total_cmp(&low)),
                })
            }));
        }
    }
    changes
}

/// A row's name, the measure that must be up, and the measure that is tallied.
type Question = (&'static str, Option<Ordering>, Option<Ordering>);

fn trends<const N: usize>(results: &Results, ask: impl Fn(&Change) -> [Question; N]) -> Table {
    let mut table = vec![row("strategy", ["at the higher level", "up", "same", "down", "pairs"])];
    for strategy in &results.strategies {
        let answers: Vec<_> = changes(results, strategy).iter().flat_map(&ask).collect();
        for (name, ..) in ask(&Change::default()) {
            let pairs =
                answers.iter().filter(|answer| (answer.0, answer.1) == (name, Some(Greater)));
            let all = pairs.clone().count();
            let [up, same, down] = [Greater, Equal, Less].map(|way| {
                let some = pairs.clone().filter(|answer| answer.2 == Some(way)).count();
                let percent = (100 * some + all / 2).checked_div(all);
                percent.map_or(ABSENT.into(), |percent| format!("{percent}%"))
            });
            table.push(row(strategy, [name.into(), up, same, down, all.to_string()]));
        }
    }
    table
}
