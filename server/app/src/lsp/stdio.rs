//! The server's two ends of the connection. Each has a thread, so neither can hold up a task.

use std::io::{self, Write};
use std::thread;

use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio::runtime::Handle;
use tokio::sync::oneshot;

use super::frames;

const BUFFER_BYTES: usize = 64 << 10;

/// A stream, and a signal that its thread has ended.
pub(super) type End = (DuplexStream, oneshot::Receiver<()>);

/// The well-formed frames from stdin. The thread ends when the client closes that.
pub(super) fn input() -> io::Result<End> {
    pump(|runtime, stream| {
        while let Some(frame) = frames::next(&mut io::stdin().lock())? {
            runtime.block_on(stream.write_all(&frame))?;
        }
        runtime.block_on(stream.shutdown())
    })
}

/// The way to stdout. The thread ends when the client closes that, or the stream is dropped.
pub(super) fn output() -> io::Result<End> {
    pump(|runtime, stream| {
        let (mut stdout, mut buffer) = (io::stdout().lock(), vec![0; BUFFER_BYTES]);
        while let length @ 1.. = runtime.block_on(stream.read(&mut buffer))? {
            stdout.write_all(&buffer[..length]).and_then(|()| stdout.flush())?;
        }
        Ok(())
    })
}

fn pump(work: fn(&Handle, &mut DuplexStream) -> io::Result<()>) -> io::Result<End> {
    let (ours, mut theirs) = tokio::io::duplex(BUFFER_BYTES);
    let ((ends, ended), runtime) = (oneshot::channel(), Handle::current());
    thread::Builder::new().spawn(move || {
        if work(&runtime, &mut theirs).is_err() {
            // tower-lsp panics on a stream that breaks, so this one stays open until the exit.
            std::mem::forget(theirs);
        }
        ends.send(())
    })?;
    Ok((ours, ended))
}
