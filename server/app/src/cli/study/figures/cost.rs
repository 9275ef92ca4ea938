//! The paper's ratios of total-time cost.

use super::{Figure, level_chart, level_table};
use crate::cli::study::record::Run;
use crate::cli::study::results::Results;
use crate::cli::study::statistics::median;

pub(super) fn ratios(results: &Results) -> Figure {
    let names = ["plearn / henum", "henum / size"].map(String::from);
    let ratio = |name: &str, level: &str| {
        let (over, under) = name.split_once(" / ")?;
        let under = results.solved(under, level);
        let ratios: Vec<_> = (results.solved(over, level).iter())
            .filter_map(|(trial, run)| Some(cost(run) / cost(under.get(trial)?)))
            .filter(|ratio| ratio.is_finite())
            .collect();
        let pairs = ratios.len();
        Some((median(ratios)?, pairs))
    };
    Figure {
        title: "Cost ratios",
        caption: "The median ratio of total-time cost, over the n files and seeds that both \
                  strategies solve. The cost is the wall-clock time, which for plearn is \
                  multiplied by its number of learners."
            .into(),
        chart: level_chart(results, &names, "median ratio", |name, at| Some(ratio(name, at)?.0)),
        tables: vec![level_table(results, &names, |name, level| {
            ratio(name, level).map(|(ratio, pairs)| format!("{ratio:.2} (n = {pairs})"))
        })],
    }
}

fn cost(run: &Run) -> f64 {
    run.cost.unwrap_or(run.seconds)
}
