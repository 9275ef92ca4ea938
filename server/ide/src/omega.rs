//! Ω≤k in words. It always comes with k and the number of examples.

use sygus_events::{OmegaLevel, OmegaReport};

use crate::wording::{abridged, counted, state, with_commas};

const MOST_DIGITS: usize = 12;
const SPURIOUS_WIDTH: usize = 60;

/// Ω for the whole grammar: `Ω≤7 ≈ 1,200 (4 examples)`.
pub(crate) fn omega_summary(report: &OmegaReport) -> Option<String> {
    let whole = report.levels.last()?;
    let (bound, examples) = (report.max_size, counted(report.examples as u64, "example"));
    Some(match whole.consistent.as_str() {
        "0" => format!("Ω≤{bound}: nothing this small fits the {examples}"),
        _ => format!("Ω≤{bound} {} ({examples})", amount(whole)),
    })
}

/// A heading, and a line for each level.
pub fn omega_by_level(report: &OmegaReport) -> String {
    let (bound, examples) = (report.max_size, counted(report.examples as u64, "example"));
    let mut lines = vec![format!(
        "Ω≤{bound}, the expressions of at most {bound} nodes that fit the {examples} \
         but are not solutions:"
    )];
    lines.extend(report.levels.iter().map(|level| {
        let (name, total) = (&level.name, grouped(&level.expressions));
        if level.consistent == "0" {
            return format!("{name}: none of its {total} expressions fits");
        }
        let interval = match level.exact {
            true => String::new(),
            false => format!(" (95%: {} to {})", grouped(&level.low), grouped(&level.high)),
        };
        let fitting = grouped(&level.consistent);
        let (omega, samples) = (amount(level), spurious(report, name));
        format!("{name}: Ω {omega}{interval} of {fitting} that fit, among {total}{samples}")
    }));
    lines.join("\n")
}

/// The report's samples from a level: `; (+ x 1) fails at u = 2`.
fn spurious(report: &OmegaReport, level: &str) -> String {
    let own = report.spurious.iter().filter(|sample| sample.level == level);
    let phrases = own.map(|sample| {
        let expression = abridged(&sample.expression, SPURIOUS_WIDTH);
        match abridged(&state(&sample.input), SPURIOUS_WIDTH).as_str() {
            "" => format!("; {expression} fails"),
            input => format!("; {expression} fails at {input}"),
        }
    });
    phrases.collect()
}

/// `= 29` or `≈ 1,200`.
pub(crate) fn amount(level: &OmegaLevel) -> String {
    match level.exact && level.omega.len() <= MOST_DIGITS {
        true => format!("= {}", grouped(&level.omega)),
        false => format!("≈ {}", rounded(&level.omega)),
    }
}

/// Two significant digits, which is all that a sample supports: `1,200`, `1.3e11`.
fn rounded(digits: &str) -> String {
    let Some(leading) = digits.get(..3).and_then(|three| three.parse::<u32>().ok()) else {
        return digits.into();
    };
    let digits = format!("{}{}", (leading + 5) / 10, "0".repeat(digits.len() - 2));
    if digits.len() > 6 { scientific(&digits) } else { grouped(&digits) }
}

fn scientific(digits: &str) -> String {
    format!("{}.{}e{}", &digits[..1], &digits[1..2], digits.len() - 1)
}

/// Decimal digits in groups of three, or as `2.6e25` if they would crowd the line.
pub(crate) fn grouped(digits: &str) -> String {
    if digits.len() > MOST_DIGITS && digits.is_ascii() {
        return scientific(digits);
    }
    with_commas(digits)
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_estimate_keeps_two_digits() {
        let shown = ["48", "1249", "99512", "134170903884"].map(super::rounded);
        assert_eq!(shown, ["48", "1,200", "100,000", "1.3e11"]);
    }
}
