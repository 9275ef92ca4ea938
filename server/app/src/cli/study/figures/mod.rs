//! What a study found, as charts and the tables behind them.

mod cost;
mod failures;
mod rounds;

use super::chart::{Axis, Chart, Series};
use super::results::Results;

pub(super) struct Figure {
    pub(super) title: &'static str,
    pub(super) caption: String,
    pub(super) chart: Chart,
    pub(super) tables: Vec<Table>,
}

/// Rows of text, of which the first is the heading.
pub(super) type Table = Vec<Vec<String>>;

/// The figures for which there are results.
pub(super) fn all(results: &Results) -> Vec<Figure> {
    let figures =
        [failures::by_level, failures::solved_below, rounds::time, cost::ratios, rounds::omega];
    let figures = figures.iter().map(|figure| figure(results));
    figures.filter(|figure| figure.chart.series.iter().any(|s| !s.points.is_empty())).collect()
}

/// A row for each level, and a column for each name.
fn level_table(
    results: &Results,
    names: &[String],
    cell: impl Fn(&str, &str) -> Option<String>,
) -> Table {
    let rows = results.levels.iter().map(|level| {
        row(level, names.iter().map(|name| cell(name, level).unwrap_or_else(|| ABSENT.into())))
    });
    [row("level", names)].into_iter().chain(rows).collect()
}

/// A line over the levels for each name.
fn level_chart(
    results: &Results,
    names: &[String],
    y: &'static str,
    value: impl Fn(&str, &str) -> Option<f64>,
) -> Chart {
    let line = |name: &String| {
        let levels = results.levels.iter().enumerate();
        let points = levels.filter_map(|(x, level)| Some((x as f64, value(name, level)?)));
        Series { name: name.clone(), points: points.collect() }
    };
    let series = names.iter().map(line).collect();
    Chart { x: Axis::Levels(results.levels.clone()), y: Axis::Linear(y), series }
}

const ABSENT: &str = "-";

fn row(first: &str, rest: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    [first.to_owned()].into_iter().chain(rest.into_iter().map(|cell| cell.to_string())).collect()
}
