//! `sygus check`.

use std::io;
use std::path::PathBuf;

use serde::Serialize;
use sygus_lang::{Code, Diagnostic, Severity};

use super::excerpt::Excerpts;
use super::output::{self, counted};
use super::source::{Position, Source};
use super::{Failure, Status};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The files to check; `-` reads stdin
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// With excerpts of the source
    Text,
    /// One array of {file, line, column, severity, code, message}
    Json,
}

/// An element of the JSON array.
#[derive(Serialize)]
struct Record {
    file: String,
    line: usize,
    column: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
}

impl Record {
    fn new(source: &Source, diagnostic: &Diagnostic) -> Record {
        let Position { line, column } = source.position(diagnostic.span.start);
        Record {
            file: source.name.clone(),
            line,
            column,
            severity: diagnostic.severity.as_str(),
            code: diagnostic.code.as_str(),
            message: diagnostic.message.clone(),
        }
    }
}

pub(crate) fn run(Arguments { files, format }: Arguments) -> Result<Status, Failure> {
    let excerpts = Excerpts::for_stream(&io::stdout());
    let mut records = Vec::new();
    let (mut status, mut checked) = (Status::Success, 0);
    for path in &files {
        let source = match Source::read(path) {
            Ok(source) => source,
            Err(failure) => {
                status = status.max(failure.report());
                continue;
            }
        };
        checked += 1;
        for diagnostic in &source.document.analyze().diagnostics {
            status = status.max(status_after(diagnostic));
            records.push(Record::new(&source, diagnostic));
            if let Format::Text = format {
                output::result(excerpts.render(&source, diagnostic))?;
            }
        }
    }
    match format {
        Format::Text => output::remark(summary(checked, &records)),
        Format::Json => output::json(&records)?,
    }
    Ok(status)
}

fn status_after(diagnostic: &Diagnostic) -> Status {
    match (diagnostic.severity, diagnostic.code) {
        (Severity::Error, Code::LimitExceeded) => Status::BadInput,
        (Severity::Error, _) => Status::Negative,
        _ => Status::Success,
    }
}

fn summary(files: u64, records: &[Record]) -> String {
    let [errors, warnings] = [Severity::Error, Severity::Warning].map(|severity| {
        let count = records.iter().filter(|record| record.severity == severity.as_str()).count();
        counted(count as u64, severity.as_str())
    });
    format!("checked {}: {errors}, {warnings}", counted(files, "file"))
}
