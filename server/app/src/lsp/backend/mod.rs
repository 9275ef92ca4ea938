//! The server's state, and how a request reaches a feature.

mod handlers;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use sygus_ide::JobState;
use sygus_lang::Analysis;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{TextDocumentPositionParams, Url, WorkDoneProgressCancelParams};

use super::configuration::Configuration;
use super::document::{Instruction, OpenDocument, Revision, View};
use super::editor::Editor;
use super::frames::Flaw;
use super::from_lsp;
use super::workspace::Workspace;
use crate::jobs::Supervisor;

pub(super) struct Backend {
    client: Client,
    supervisor: Arc<Supervisor>,
    session: OnceLock<Session>,
    documents: Mutex<Workspace>,
}

/// What `initialize` settles.
struct Session {
    editor: Editor,
    configuration: Arc<Configuration>,
}

impl Backend {
    pub(super) fn new(client: Client, supervisor: Supervisor) -> Self {
        let supervisor = Arc::new(supervisor);
        Self { client, supervisor, session: OnceLock::new(), documents: Mutex::default() }
    }

    /// Answers with a feature of the text as it was when the request came.
    pub(super) async fn answer<T: Send + 'static>(
        &self,
        uri: &Url,
        feature: impl FnOnce(&Revision, &Analysis, &JobState) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let view = self.documents().get(uri).map(OpenDocument::exact_view);
        answer_from(view, feature).await
    }

    /// Answers with marks, which may be of a later text: the client asks again after each edit.
    async fn answer_latest<T: Send + 'static>(
        &self,
        uri: &Url,
        feature: impl FnOnce(&Revision, &Analysis, &JobState) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let view = self.documents().get(uri).map(OpenDocument::view);
        answer_from(view, feature).await
    }

    /// Answers with a feature that looks at the cursor, and may find nothing there.
    async fn answer_at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        feature: impl FnOnce(&Revision, &Analysis, usize) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let answer = self.answer(&place.text_document.uri, move |revision, analysis, _| {
            feature(revision, analysis, from_lsp::offset(revision, place.position))
        });
        Ok(answer.await?.flatten())
    }

    pub(super) async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        for document in self.documents().iter() {
            document.instruct(Instruction::CancelProgress(params.token.clone()));
        }
    }

    pub(super) async fn refuse(&self, flaw: Flaw) -> Result<()> {
        Err(flaw.into())
    }

    fn session(&self) -> &Session {
        self.session.get().expect("tower-lsp passes on no message before `initialize`")
    }

    fn documents(&self) -> MutexGuard<'_, Workspace> {
        self.documents.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs a feature on the pool, where a panic costs this request alone. A document that is not open,
/// or is too long to parse, has no answer.
async fn answer_from<T: Send + 'static>(
    view: Option<impl Future<Output = Option<View>>>,
    feature: impl FnOnce(&Revision, &Analysis, &JobState) -> T + Send + 'static,
) -> Result<Option<T>> {
    let Some(view) = view else { return Ok(None) };
    let Some(view) = view.await.filter(|view| !view.is_too_long()) else { return Ok(None) };
    view.compute(feature).await.map(Some).ok_or_else(Error::internal_error)
}
