//! `--backend`: PLearn over another SyGuS solver.

mod guard;
mod level_file;

use std::io::{Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{env, io};

use sygus_enumerate::Class;
use sygus_lang::{Analysis, Answer, Document, convert};

pub(in crate::cli) use self::guard::guard;
use crate::cli::source::Source;
use crate::cli::{Failure, input};

/// No more of a solver's output is read.
const LONGEST_REPLY: u64 = 16 << 20;

/// A program and its arguments.
#[derive(Clone)]
pub(in crate::cli) struct CommandLine(Vec<String>);

impl CommandLine {
    /// Splits at spaces and honours quotes. Nothing is expanded.
    pub(super) fn parse(text: &str) -> Result<CommandLine, &'static str> {
        let words = shlex::split(text).ok_or("a quote or an escape is not closed")?;
        if words.is_empty() { Err("expected a command") } else { Ok(CommandLine(words)) }
    }
}

/// Runs a solver on the levels of one problem.
pub(super) struct Backend {
    command: CommandLine,
    original: Arc<Analysis>,
    version_2: String,
    /// `None` once the job is over, so that no more can start.
    guards: Mutex<Option<Vec<Child>>>,
}

impl Backend {
    pub(super) fn new(
        command: CommandLine,
        source: &Source,
        original: Arc<Analysis>,
    ) -> Result<Backend, Failure> {
        let version_2 =
            convert::version_2_text(&original).map_err(|why| input::refuse(source, &[why]))?;
        Ok(Backend { command, original, version_2, guards: Mutex::new(Some(Vec::new())) })
    }

    /// The solver's answer for one level, unchecked, or what it did instead.
    pub(super) fn ask(&self, level: Class) -> Result<Answer, String> {
        let file = level_file::at(level, Document::new(&self.version_2))
            .ok_or_else(|| format!("was not run: the {level} grammar cannot be written out"))?;
        let mut reply = Vec::new();
        self.start(&file)
            .and_then(|output| output.take(LONGEST_REPLY).read_to_end(&mut reply))
            .map_err(|error| format!("could not be run: {error}"))?;
        if reply.len() as u64 == LONGEST_REPLY {
            return Err("printed too long a reply".into());
        }
        match String::from_utf8_lossy(&reply).trim() {
            "" => Err("ended without an answer".into()),
            "fail" | "unknown" => Err("gave up".into()),
            "infeasible" => Err("said `infeasible`, which is no proof".into()),
            reply => self.original.parse_answer(reply).map_err(|errors| {
                let why = errors.first().map_or("", |error| &error.message);
                format!("printed something that is not an answer: {why}")
            }),
        }
    }

    /// Returns once every process has ended and every file is gone.
    pub(super) fn stop(&self) {
        let mut guards = self.guards().take().unwrap_or_default();
        guards.iter_mut().for_each(|guard| guard.stdin = None);
        for mut guard in guards {
            let _ = guard.wait();
        }
    }

    fn start(&self, file: &str) -> io::Result<ChildStdout> {
        let mut command = Command::new(env::current_exe()?);
        command.args(["job", "--"]).args(&self.command.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        // Out of the reach of Ctrl-C, so that it lives to clean up.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let line = serde_json::to_string(file)? + "\n";

        let mut guards = self.guards();
        let guards = guards.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let mut guard = command.spawn()?;
        let sent = guard.stdin.as_mut().expect("stdin is piped").write_all(line.as_bytes());
        let output = guard.stdout.take().expect("stdout is piped");
        guards.push(guard);
        sent.map(|()| output)
    }

    fn guards(&self) -> MutexGuard<'_, Option<Vec<Child>>> {
        self.guards.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
