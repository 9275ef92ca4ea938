//! Cancellable work-done progress.

use std::sync::atomic::{AtomicU64, Ordering};

use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport,
};

use super::editor::Editor;

/// A progress indicator in the client. Dropping it ends it.
pub(super) struct WorkDone {
    pub(super) token: ProgressToken,
    message: watch::Sender<Option<String>>,
}

impl WorkDone {
    /// Nothing if the client cannot show progress.
    pub(super) fn begin(editor: &Editor, title: &'static str) -> Option<Self> {
        static ISSUED: AtomicU64 = AtomicU64::new(0);
        editor.abilities.work_done.then(|| {
            let number = ISSUED.fetch_add(1, Ordering::Relaxed);
            let token = ProgressToken::String(format!("sygus/{number}"));
            let (message, messages) = watch::channel(None);
            tokio::spawn(show(editor.client.clone(), token.clone(), title, messages));
            Self { token, message }
        })
    }

    pub(super) fn report(&self, message: String) {
        self.message.send_if_modified(|shown| shown.replace(message.clone()) != Some(message));
    }
}

async fn show(
    client: Client,
    token: ProgressToken,
    title: &str,
    mut messages: watch::Receiver<Option<String>>,
) {
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    if client.send_request::<WorkDoneProgressCreate>(create).await.is_err() {
        return;
    }
    let send = |progress| {
        let value = ProgressParamsValue::WorkDone(progress);
        client.send_notification::<Progress>(ProgressParams { token: token.clone(), value })
    };
    let (title, cancellable, percentage) = (title.to_owned(), Some(true), None);
    let message = messages.borrow_and_update().clone();
    let begin = WorkDoneProgressBegin { title, cancellable, message, percentage };
    send(WorkDoneProgress::Begin(begin)).await;
    while messages.changed().await.is_ok() {
        let message = messages.borrow_and_update().clone();
        let report = WorkDoneProgressReport { cancellable, message, percentage };
        send(WorkDoneProgress::Report(report)).await;
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
