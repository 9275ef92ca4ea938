//! Finds the problems that a study runs on.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use sha2::{Digest, Sha256};

use crate::cli::source::{Source, is_stdin};
use crate::cli::{Failure, Status, input, output};

/// A file that holds a problem.
pub(super) struct ProblemFile {
    pub(super) path: PathBuf,
    pub(super) sha256: String,
}

/// The problems at or under `paths`, sorted. Anything else is reported, and shows in the status.
pub(super) fn find(paths: &[PathBuf]) -> (Vec<ProblemFile>, Status) {
    let mut status = Status::Success;
    let mut skip = |failure: Failure| {
        output::remark(format_args!("skipped: {failure}"));
        status = Status::Negative;
    };
    let mut found = BTreeSet::new();
    let mut pending = paths.to_vec();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            entries(&path).map_or_else(|why| skip(unreadable(&path, why)), |e| pending.extend(e));
        } else {
            let parts = path.components().filter(|part| *part != Component::CurDir);
            found.insert(parts.collect::<PathBuf>());
        }
    }
    let files = found.into_iter().filter_map(|path| open(path).map_err(&mut skip).ok()).collect();
    (files, status)
}

/// A folder's problems and folders. Links to folders are left out, since they may form a cycle.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let is_problem = path.extension().is_some_and(|end| end == "sl" || end == "sy");
        if entry.file_type()?.is_dir() || is_problem && !path.is_dir() {
            paths.push(path);
        }
    }
    Ok(paths)
}

fn open(path: PathBuf) -> Result<ProblemFile, Failure> {
    if is_stdin(&path) || fs::metadata(&path).is_ok_and(|found| !found.is_file()) {
        let name = path.display();
        return Err(Failure::BadInput(format!("{name} is not a file that can be read twice")));
    }
    let source = Source::read(&path)?;
    input::problem(&source, &source.document.analyze())?;
    Ok(ProblemFile { sha256: sha256(&path)?, path })
}

pub(super) fn sha256(path: &Path) -> Result<String, Failure> {
    let bytes = fs::read(path).map_err(|error| unreadable(path, error))?;
    Ok(format!("{:x}", Sha256::digest(bytes)))
}

fn unreadable(path: &Path, error: io::Error) -> Failure {
    Failure::BadInput(format!("cannot read {}: {error}", path.display()))
}
