//! A report of Ω, written for people.

use sygus_events::{OmegaLevel, OmegaReport, Spurious};
use sygus_ide::{state, with_commas};

use crate::cli::output::counted;

const BAR_WIDTH: f64 = 20.0;

/// The table with its bars and notes, and then the spurious expressions.
pub(super) fn render(report: &OmegaReport) -> String {
    let OmegaReport { max_size, examples, levels, spurious, .. } = report;
    let examples = counted(*examples as u64, "example");
    let mut lines =
        vec![format!("Ω≤{max_size} on {examples}: expressions that fit and are not solutions\n")];
    lines.extend(rows(levels));
    if levels.iter().any(|level| level.consistent == "0") {
        lines.push(format!(
            "\nWhere nothing is consistent, size {max_size} is too small for the examples. \
             It does not mean no risk."
        ));
    }
    if !spurious.is_empty() {
        lines.push("\nSome spurious expressions:".into());
        let width = spurious.iter().map(|found| found.level.chars().count()).max().unwrap_or(0);
        lines.extend(spurious.iter().map(|Spurious { level, expression, input }| {
            let at = if input.is_empty() { "" } else { " at " };
            format!("  {level:width$}  {expression}  fails{at}{}", state(input))
        }));
    }
    lines.join("\n")
}

fn rows(levels: &[OmegaLevel]) -> Vec<String> {
    let longest = levels.last().map_or(0.0, |top| magnitude(&top.omega)).max(f64::MIN_POSITIVE);
    let mut cells =
        vec![["Level", "Expressions", "Consistent", "Ω", "log scale"].map(String::from)];
    cells.extend(levels.iter().map(|level| {
        let bar = "█".repeat((BAR_WIDTH * magnitude(&level.omega) / longest).ceil() as usize);
        let (mark, interval) = match level.exact {
            true => ("", String::new()),
            false => {
                ("≈ ", format!("95%: {} to {}", with_commas(&level.low), with_commas(&level.high)))
            }
        };
        [
            level.name.clone(),
            with_commas(&level.expressions),
            with_commas(&level.consistent),
            format!("{mark}{}", with_commas(&level.omega)),
            format!("{bar:0$}  {interval}", BAR_WIDTH as usize),
        ]
    }));
    let width = |column: usize| cells.iter().map(|row| row[column].chars().count()).max();
    let [a, b, c, d] = [0, 1, 2, 3].map(|column| width(column).unwrap_or(0));
    let row = |[name, all, consistent, omega, bar]: &[String; 5]| {
        format!("{name:a$}  {all:>b$}  {consistent:>c$}  {omega:>d$}  {bar}").trim_end().to_owned()
    };
    cells.iter().map(row).collect()
}

/// The logarithm of one more than a decimal count, which may be too large for a float.
fn magnitude(count: &str) -> f64 {
    let (leading, rest) = count.split_at(count.len().min(15));
    (leading.parse().unwrap_or(0.0_f64) + 1.0).log10() + rest.len() as f64
}
