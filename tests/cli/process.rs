//! Runs the binary from the workspace's root.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use serde_json::Value;

pub(crate) const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// Only there to end a hung test.
const PATIENCE: Duration = Duration::from_secs(120);

/// Runs `sygus` to its end, with this on stdin.
pub(crate) fn sygus(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Ended {
    let mut process = Process::start(arguments);
    process.send(stdin);
    process.close_stdin();
    process.wait()
}

/// A running `sygus`. It is killed when dropped, or when it hangs.
pub(crate) struct Process {
    child: Arc<Mutex<Child>>,
    stdin: Option<ChildStdin>,
    stdout: Option<BufReader<ChildStdout>>,
    stderr: Option<JoinHandle<String>>,
}

/// What a run left behind.
#[derive(Debug)]
pub(crate) struct Ended {
    pub(crate) status: ExitStatus,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Process {
    pub(crate) fn start(arguments: &[&str]) -> Process {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sygus"));
        // A shell makes its background commands ignore Ctrl-C, and their children inherit that.
        #[cfg(unix)]
        // SAFETY: `signal` may be called between `fork` and `exec`.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, || {
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                Ok(())
            })
        };
        let mut child = command
            .args(arguments)
            .current_dir(ROOT)
            .env_remove("CLICOLOR_FORCE")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let stderr = child.stderr.take().unwrap();
        let process = Process {
            stdin: child.stdin.take(),
            stdout: child.stdout.take().map(BufReader::new),
            stderr: Some(thread::spawn(|| read_all(stderr))),
            child: Arc::new(Mutex::new(child)),
        };
        let child = Arc::clone(&process.child);
        thread::spawn(move || {
            thread::sleep(PATIENCE);
            child.lock().unwrap().kill()
        });
        process
    }

    pub(crate) fn id(&self) -> u32 {
        self.child.lock().unwrap().id()
    }

    pub(crate) fn send(&mut self, bytes: impl AsRef<[u8]>) {
        // A run that refuses its arguments never reads, which the test sees in its status.
        let _ = self.stdin.as_mut().unwrap().write_all(bytes.as_ref());
    }

    pub(crate) fn close_stdin(&mut self) {
        self.stdin = None;
    }

    pub(crate) fn close_stdout(&mut self) {
        self.stdout = None;
    }

    /// Reads up to the next event of this kind.
    pub(crate) fn await_event(&mut self, kind: &str) -> Value {
        let lines = self.stdout.as_mut().unwrap().lines();
        let mut events = lines.map(|line| serde_json::from_str::<Value>(&line.unwrap()).unwrap());
        events.find(|event| event["event"] == kind).unwrap_or_else(|| panic!("no `{kind}` event"))
    }

    /// Waits for the end without closing stdin.
    pub(crate) fn wait(mut self) -> Ended {
        let stdout = self.stdout.take().map(read_all).unwrap_or_default();
        let stderr = self.stderr.take().unwrap().join().unwrap();
        let status = self.child.lock().unwrap().wait().unwrap();
        Ended { status, stdout, stderr }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let mut child = self.child.lock().unwrap();
        let _ = child.kill();
        let _ = child.wait();
    }
}

fn read_all(stream: impl Read) -> String {
    std::io::read_to_string(stream).unwrap()
}

impl Ended {
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Ended {
        assert_eq!(self.status.code(), Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn prints(self, stdout: &str) -> Ended {
        assert_eq!(self.stdout, stdout, "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn shows(self, part: &str) -> Ended {
        assert!(self.stdout.contains(part), "no `{part}` on stdout: {self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn remarks(self, part: &str) -> Ended {
        assert!(self.stderr.contains(part), "no `{part}` on stderr: {self:#?}");
        self
    }

    pub(crate) fn events(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The `finished` event, having checked that there is one and that only Ω follows it.
    #[track_caller]
    pub(crate) fn finished(&self) -> Value {
        let mut rest = self.events().into_iter().skip_while(|event| event["event"] != "finished");
        let finished = rest.next().unwrap_or_else(|| panic!("no `finished`: {self:#?}"));
        assert!(rest.all(|event| event["event"] == "omega"), "{self:#?}");
        finished
    }
}
