//! The language server.
//!
//! One thread runs every task, and none of them blocks: analysis and features run on a pool, and
//! searches in child processes. To add a request, write the feature in `sygus_ide`, answer with
//! [`backend::Backend::answer`], and declare it in [`capabilities`].

mod backend;
mod capabilities;
mod commands;
mod configuration;
mod document;
mod editor;
mod frames;
mod from_lsp;
mod outbox;
mod respacing;
mod settings;
mod stdio;
mod to_lsp;
mod work_done;
mod workspace;

use std::io;
use std::process::ExitCode;
use std::time::Duration;

use tokio::sync::mpsc;
use tower::ServiceExt;
use tower_lsp::jsonrpc::Request;
use tower_lsp::lsp_types::notification::{Notification, WorkDoneProgressCancel};
use tower_lsp::{LspService, Server};

use self::backend::Backend;
use self::outbox::Outbox;
use self::settings::Settings;
use crate::jobs::Supervisor;

/// Requests that wait for an analysis must not hold up the edits behind them.
const CONCURRENT_MESSAGES: usize = 64;

/// How long replies that are under way at `exit` get to reach the client.
const LAST_REPLIES: Duration = Duration::from_millis(50);

/// How long they get once the client has closed stdin. A script may still be reading them.
const LAST_REPLIES_TO_A_SCRIPT: Duration = Duration::from_secs(5);

/// Serves one client on stdin and stdout, until it says `exit` or goes away.
pub(crate) fn run() -> ExitCode {
    let log =
        tracing_subscriber::fmt().with_writer(io::stderr).with_max_level(tracing::Level::WARN);
    let _ = log.try_init();
    let served =
        tokio::runtime::Builder::new_current_thread().enable_all().build().and_then(|runtime| {
            let status = runtime.block_on(serve());
            // Dropping the tasks kills the jobs. An analysis on the pool is not waited for.
            runtime.shutdown_background();
            status
        });
    served.unwrap_or_else(|error| {
        tracing::error!("the server could not start: {error}");
        ExitCode::FAILURE
    })
}

async fn serve() -> io::Result<ExitCode> {
    let supervisor = Supervisor::new(Settings::default().cap())?;
    let (service, socket) = LspService::build(|client| Backend::new(client, supervisor))
        .custom_method(WorkDoneProgressCancel::METHOD, Backend::cancel_progress)
        .custom_method(frames::MALFORMED, Backend::refuse)
        .finish();

    // tower-lsp keeps reading after `exit`, refuses a `shutdown` that has empty parameters, and
    // never answers a `$/` request.
    let (exit, mut exited) = mpsc::unbounded_channel();
    let mut status = ExitCode::FAILURE;
    let service = service.map_request(move |request: Request| match request.method() {
        "shutdown" => {
            status = ExitCode::SUCCESS;
            Request::build("shutdown").id(request.id().cloned().unwrap_or_default()).finish()
        }
        "exit" => {
            let _ = exit.send(status);
            request
        }
        method if method.starts_with("$/") && request.id().is_some() => {
            Request::build("unknown").id(request.id().cloned().unwrap_or_default()).finish()
        }
        _ => request,
    });

    let ((input, input_ended), (output, mut output_ended)) = (stdio::input()?, stdio::output()?);
    let server = Server::new(input, output, Outbox(socket)).concurrency_level(CONCURRENT_MESSAGES);
    let mut serving = std::pin::pin!(async {
        tokio::select! {
            () = server.serve(service) => drop(output_ended.await),
            _ = &mut output_ended => {}
        }
    });
    let patience = async {
        let _ = input_ended.await;
        tokio::time::sleep(LAST_REPLIES_TO_A_SCRIPT).await;
    };
    Ok(tokio::select! {
        () = &mut serving => exited.try_recv().unwrap_or(ExitCode::SUCCESS),
        () = patience => ExitCode::SUCCESS,
        Some(status) = exited.recv() => {
            let _ = tokio::time::timeout(LAST_REPLIES, serving).await;
            status
        }
    })
}
