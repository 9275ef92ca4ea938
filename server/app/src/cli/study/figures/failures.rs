//! How often each strategy fails as the grammar grows.

use std::collections::BTreeSet;

use super::{Figure, level_chart, level_table, row};
use crate::cli::study::record::Outcome;
use crate::cli::study::results::Results;

pub(super) fn by_level(results: &Results) -> Figure {
    let count = |strategy: &str, level: &str| {
        let runs = results.runs(strategy, level);
        let failed = runs.values().filter(|run| run.outcome == Outcome::Unknown).count();
        (!runs.is_empty()).then_some((failed, runs.len()))
    };
    Figure {
        title: "Failures by level",
        caption: "Runs that gave neither an answer nor a proof that there is none.".into(),
        chart: level_chart(results, &results.strategies, "failures", |strategy, level| {
            count(strategy, level).map(|(failed, _)| failed as f64)
        }),
        tables: vec![level_table(results, &results.strategies, |strategy, level| {
            count(strategy, level).map(|(failed, all)| format!("{failed} of {all}"))
        })],
    }
}

pub(super) fn solved_below(results: &Results) -> Figure {
    let strategies = &results.strategies;
    let count = |strategy: &str, level: &str| {
        let ran = !results.runs(strategy, level).is_empty();
        ran.then(|| lost(results, strategy, level).len())
    };
    let mut files = vec![row("file", ["strategy", "fails at"])];
    for strategy in strategies {
        let lost: Vec<_> = results.levels.iter().map(|at| lost(results, strategy, at)).collect();
        for file in lost.iter().flatten().collect::<BTreeSet<_>>() {
            let levels = results.levels.iter().zip(&lost).filter(|(_, lost)| lost.contains(file));
            let levels: Vec<_> = levels.map(|(level, _)| level.as_str()).collect();
            files.push(row(file, [strategy, &levels.join(", ")]));
        }
    }
    let counts = level_table(results, strategies, |name, at| Some(count(name, at)?.to_string()));
    Figure {
        title: "Files that fail at a level but are solved below it",
        caption: "By the same strategy and seed: the larger grammar holds an answer, and the \
                  search misses it."
            .into(),
        chart: level_chart(results, strategies, "files", |name, at| Some(count(name, at)? as f64)),
        tables: [counts, files].into_iter().filter(|table| table.len() > 1).collect(),
    }
}

fn lost<'a>(results: &Results<'a>, strategy: &str, level: &str) -> BTreeSet<&'a str> {
    let below = results.levels.iter().take_while(|lower| *lower != level);
    let solved: BTreeSet<_> =
        below.flat_map(|lower| results.solved(strategy, lower).into_keys()).collect();
    let runs = results.runs(strategy, level).iter();
    runs.filter(|(trial, run)| run.outcome == Outcome::Unknown && solved.contains(*trial))
        .map(|((file, _), _)| *file)
        .collect()
}
