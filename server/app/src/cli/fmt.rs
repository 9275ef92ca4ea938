//! `sygus fmt`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sygus_lang::format;
use tempfile::NamedTempFile;

use super::source::{Source, is_stdin};
use super::{Failure, Status, input, output};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The files; `-` reads stdin and writes stdout
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Change nothing, and list the files that are not formatted
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(Arguments { files, check }: Arguments) -> Result<Status, Failure> {
    let mut worst = Status::Success;
    for path in &files {
        worst = worst.max(match format_file(path, check) {
            Err(failure @ Failure::BadInput(_)) => failure.report(),
            result => result?,
        });
    }
    Ok(worst)
}

fn format_file(path: &Path, check: bool) -> Result<Status, Failure> {
    let source = Source::read(path)?;
    let analysis = source.document.analyze();
    let formatted =
        format::file(&analysis).ok_or_else(|| input::refuse(&source, &analysis.diagnostics))?;
    let differs = formatted != analysis.syntax().text();
    if check {
        if differs {
            output::result(format_args!("{} is not formatted", source.name))?;
            return Ok(Status::Negative);
        }
    } else if is_stdin(path) {
        output::bytes(&source.encode(&formatted))?;
    } else if differs {
        replace(path, &source.encode(&formatted))
            .map_err(|error| Failure::BadInput(format!("cannot write {}: {error}", source.name)))?;
    }
    Ok(Status::Success)
}

/// Whatever happens, the file has either its old contents or its new ones.
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or not a regular file"));
    }
    let mut draft = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    draft.write_all(contents)?;
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
