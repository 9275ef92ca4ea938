//! One child process, from its start until it is reaped.

use std::io;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStderr, ChildStdout, Command};
use tokio::sync::mpsc::Sender;

use super::{Goal, Order, Update};

/// The child keeps its own time limit. One that overruns it by this much is stuck.
const OVERRUN: Duration = Duration::from_secs(10);

/// Runs the job until it ends or nobody listens to `updates`.
pub(super) async fn run(program: &Path, order: Order, updates: &Sender<Update>) {
    let reason = match spawn(program, &order) {
        Ok(mut child) => {
            let limit = order.options.time_limit().unwrap_or(Duration::MAX);
            let attended = attend(&mut child, &order, updates);
            let reason = tokio::select! {
                () = updates.closed() => String::new(),
                ended = tokio::time::timeout(limit.saturating_add(OVERRUN), attended) => match ended {
                    Ok(Ok(reason)) => reason,
                    Ok(Err(error)) => format!("the job's output could not be read: {error}"),
                    Err(_) => "the job ran past its time limit and was killed".into(),
                },
            };
            // Fails only if the child is already reaped.
            let _ = child.kill().await;
            reason
        }
        Err(error) => format!("could not start {}: {error}", program.display()),
    };
    let _ = updates.send(Update::Ended(reason)).await;
}

fn spawn(program: &Path, order: &Order) -> io::Result<Child> {
    Command::new(program)
        .arg("job")
        .args(order.options.flags())
        .args((order.goal == Goal::Omega).then_some("--omega-only"))
        .args((order.goal == Goal::Review).then_some("--review"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .kill_on_drop(true)
        .spawn()
}

/// Feeds the child and passes on its events. Returns the best account of why it ended.
async fn attend(child: &mut Child, order: &Order, updates: &Sender<Update>) -> io::Result<String> {
    let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else {
        return Err(io::ErrorKind::BrokenPipe.into());
    };
    let _ = updates.send(Update::Launched).await;
    let line = serde_json::to_string(&String::from(&order.text))? + "\n";
    // A child that refuses its flags reads nothing, and its complaint says more than the failed
    // write. `stdin` stays open to the end: closing it tells the child to exit.
    let (_, relayed, complaint) = tokio::join!(
        stdin.write_all(line.as_bytes()),
        relay(stdout, updates),
        first_complaint(stderr)
    );
    relayed?;
    let status = child.wait().await?;
    Ok(match complaint {
        Some(complaint) => format!("the job's process ended ({status}): {complaint}"),
        None => format!("the job's process ended without a result ({status})"),
    })
}

async fn relay(stdout: ChildStdout, updates: &Sender<Update>) -> io::Result<()> {
    let mut lines = BufReader::new(stdout).split(b'\n');
    while let Some(line) = lines.next_segment().await? {
        match serde_json::from_slice(&line) {
            Ok(event) => drop(updates.send(Update::Event(event)).await),
            Err(error) => tracing::warn!("a job printed a line that is no event: {error}"),
        }
    }
    Ok(())
}

/// Logs the child's stderr, and keeps the first line.
async fn first_complaint(stderr: ChildStderr) -> Option<String> {
    let mut lines = BufReader::new(stderr).split(b'\n');
    let mut first = None;
    while let Ok(Some(line)) = lines.next_segment().await {
        let line = String::from_utf8_lossy(line.trim_ascii());
        if !line.is_empty() {
            tracing::warn!("job: {line}");
            first.get_or_insert_with(|| line.into_owned());
        }
    }
    first
}
