//! The figures as a page of HTML, and their tables as text.

use std::fs;
use std::path::Path;

use html_escape::encode_text;

use super::chart::COLOURS;
use super::figures::{Figure, Table};
use super::journal::unwritable;
use crate::cli::Failure;

/// How every report starts, by which an old one is known.
const OPENING: &str = "<!doctype html>\n<meta name=\"generator\" content=\"sygus study\">\n";

const HEAD: &str = r#"<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>SyGuS study</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; max-width: 720px; margin: 2em auto; padding: 0 1em;
       color: #222; background: #fff }
h2 { margin: 2em 0 0 }
svg { max-width: 100%; height: auto }
table { border-collapse: collapse; width: 100%; margin: 1em 0; font-size: 14px }
th, td { padding: .2em .5em; text-align: right; border-bottom: 1px solid #ddd }
tr > :first-child { text-align: left; overflow-wrap: anywhere }
.legend { text-align: center; margin: 0 }
.legend b { margin: 0 .8em }
</style>
<h1>SyGuS study</h1>
"#;

/// Refuses a path that holds anything but an earlier report.
pub(super) fn check_replaceable(path: &Path) -> Result<(), Failure> {
    let is_report = |bytes: Vec<u8>| bytes.is_empty() || bytes.starts_with(OPENING.as_bytes());
    if !path.exists() || path.is_file() && fs::read(path).is_ok_and(is_report) {
        return Ok(());
    }
    Err(Failure::BadInput(format!(
        "{} is not the report of a study; name another file with --report",
        path.display()
    )))
}

pub(super) fn write(path: &Path, summary: &str, figures: &[Figure]) -> Result<(), Failure> {
    check_replaceable(path)?;
    let mut page = format!("{OPENING}{HEAD}<p>{}</p>\n", encode_text(summary));
    for Figure { title, caption, chart, tables } in figures {
        page += &format!("<h2>{title}</h2>\n<p>{}</p>\n<p class=legend>", encode_text(caption));
        for (series, colour) in chart.series.iter().zip(COLOURS) {
            let (colour, name) = ((colour.0, colour.1, colour.2), encode_text(&series.name));
            page += &format!("<b style=\"color: rgb{colour:?}\">● {name}</b>");
        }
        page += &format!("</p>\n{}", chart.svg());
        page.extend(tables.iter().map(html_table));
    }
    fs::write(path, page).map_err(|error| unwritable(path, error))
}

fn html_table(table: &Table) -> String {
    let mut html = String::from("<table>\n");
    for (position, row) in table.iter().enumerate() {
        let tag = if position == 0 { "th" } else { "td" };
        let cells = row.iter().map(|cell| format!("<{tag}>{}</{tag}>", encode_text(cell)));
        html += &format!("<tr>{}</tr>\n", cells.collect::<String>());
    }
    html + "</table>\n"
}

/// The report without its charts, in Markdown that also reads well as it is.
pub(super) fn text(summary: &str, figures: &[Figure]) -> String {
    let mut blocks = vec![summary.to_owned()];
    for Figure { title, caption, tables, .. } in figures {
        blocks.extend([format!("## {title}"), caption.clone()]);
        blocks.extend(tables.iter().map(text_table));
    }
    blocks.join("\n\n")
}

fn text_table(table: &Table) -> String {
    let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..table[0].len()).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| {
            let cell = cell.replace(char::is_control, "\u{fffd}").replace('|', "\\|");
            format!("| {cell:width$} ")
        });
        cells.collect::<String>() + "|"
    };
    let mut lines: Vec<_> = table.iter().map(line).collect();
    lines.insert(1, line(&widths.iter().map(|&width| "-".repeat(width)).collect()));
    lines.join("\n")
}
