//! The results file. It is only ever appended to, and only once it is known to be ours.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::Value;

use super::record::Record;
use crate::cli::{Failure, output};

const VERSION: u64 = 1;
/// How every line starts, by which one that was cut short is known.
const OPENING: &[u8] = br#"{"sygusStudy":"#;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Line<'a> {
    sygus_study: u64,
    #[serde(flatten)]
    record: &'a Record,
}

/// The records in a file. Damaged lines are passed over; a newer or foreign file is refused.
pub(super) fn read(path: &Path) -> Result<Vec<Record>, Failure> {
    let name = path.display();
    let bytes = fs::read(path)
        .map_err(|error| Failure::BadInput(format!("cannot read {name}: {error}")))?;
    let (mut records, mut damaged, mut foreign) = (Vec::new(), Vec::new(), false);
    for (number, line) in (1..).zip(bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii)) {
        if line.is_empty() {
            continue;
        }
        let value: Value = serde_json::from_slice(line).unwrap_or_default();
        let version = value["sygusStudy"].as_u64();
        if let Some(version) = version.filter(|&version| version > VERSION) {
            return Err(Failure::BadInput(format!(
                "{name}:{number}: these results are in version {version}, and this sygus reads \
                 up to {VERSION}; update it, or name another file"
            )));
        }
        match version.and_then(|_| serde_json::from_value(value).ok()) {
            Some(record) => records.push(record),
            None => {
                foreign |= !line.starts_with(OPENING) && !OPENING.starts_with(line);
                damaged.push(number);
            }
        }
    }
    if foreign && records.is_empty() {
        return Err(Failure::BadInput(format!(
            "{name} does not hold the results of a study; name another file"
        )));
    }
    for number in damaged {
        output::remark(format_args!("warning: {name}:{number}: ignoring a damaged line"));
    }
    Ok(records)
}

/// A results file, open for appending.
pub(super) struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    pub(super) fn open(path: &Path) -> Result<Journal, Failure> {
        let file = File::options().read(true).append(true).create(true).open(path);
        Ok(Journal { path: path.to_owned(), file: file.map_err(|error| unwritable(path, error))? })
    }

    pub(super) fn append(&mut self, record: &Record) -> Result<(), Failure> {
        self.write(record).map_err(|error| unwritable(&self.path, error))
    }

    /// One write for each line, so that the lines of two processes do not mix.
    fn write(&mut self, record: &Record) -> io::Result<()> {
        let mut line = if self.ends_mid_line()? { vec![b'\n'] } else { Vec::new() };
        serde_json::to_writer(&mut line, &Line { sygus_study: VERSION, record })?;
        line.push(b'\n');
        self.file.write_all(&line)
    }

    fn ends_mid_line(&mut self) -> io::Result<bool> {
        let mut last = [b'\n'];
        if self.file.metadata()?.len() > 0 {
            self.file.seek(SeekFrom::End(-1))?;
            self.file.read_exact(&mut last)?;
        }
        Ok(last != [b'\n'])
    }
}

pub(super) fn unwritable(path: &Path, error: io::Error) -> Failure {
    Failure::BadInput(format!("cannot write {}: {error}", path.display()))
}
