//! Tells the client of each view: events, diagnostics, and that lenses and hints have changed.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sygus_events::Event;
use sygus_ide::Status;
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;
use tower_lsp::lsp_types::notification::Notification;

use super::backlog::Backlog;
use super::view::View;
use crate::lsp::editor::Editor;
use crate::lsp::to_lsp;

#[derive(Serialize, Deserialize)]
struct JobEvent {
    uri: Url,
    #[serde(flatten)]
    event: Event,
}

impl Notification for JobEvent {
    type Params = Self;
    const METHOD: &'static str = "sygus/event";
}

#[derive(Serialize, Deserialize)]
struct JobStatus {
    uri: Url,
    state: String,
    text: String,
}

impl Notification for JobStatus {
    type Params = Self;
    const METHOD: &'static str = "sygus/status";
}

/// Runs until the document closes.
pub(super) async fn present(
    editor: Editor,
    uri: Url,
    mut views: watch::Receiver<Option<View>>,
    backlog: Arc<Backlog>,
) {
    let send_events = async || {
        for event in backlog.take() {
            editor.client.send_notification::<JobEvent>(JobEvent { uri: uri.clone(), event }).await;
        }
    };
    let mut published = None;
    let mut shown_status = None;
    let mut shown_job = Arc::default();
    while views.changed().await.is_ok() {
        let Some(view) = views.borrow_and_update().clone() else { continue };
        if view.job != shown_job {
            shown_job = Arc::clone(&view.job);
            editor.refresh();
        }
        let (serial, version) = (view.snapshot.revision.serial, view.snapshot.revision.version);
        let computed = view.compute(|revision, analysis, job| {
            let diagnostics = to_lsp::diagnostics(revision, sygus_ide::diagnostics(analysis, job));
            (diagnostics, Some(sygus_ide::status(analysis, job)))
        });
        let (diagnostics, status) = computed.await.unwrap_or_default();
        let latest = (serial, diagnostics);
        if published.as_ref() != Some(&latest) {
            editor.client.publish_diagnostics(uri.clone(), latest.1.clone(), Some(version)).await;
            published = Some(latest);
        }
        send_events().await;
        if let Some(Status { state, text }) = status.clone().filter(|_| status != shown_status) {
            let params = JobStatus { uri: uri.clone(), state: state.into(), text };
            editor.client.send_notification::<JobStatus>(params).await;
            shown_status = status;
        }
    }
    send_events().await;
    editor.client.publish_diagnostics(uri.clone(), Vec::new(), None).await;
}
