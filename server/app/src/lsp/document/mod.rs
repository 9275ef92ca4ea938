//! An open document, served by three tasks in a row.
//!
//! ```text
//! edits → analyser → conductor → presenter → client
//!                      ↑   ↑   ↘
//!               commands   job   requests
//! ```
//!
//! Each hands the next only its latest value. So a slow stage skips versions and never holds up
//! the stage before it: a client that stops reading delays no cancellation and fills no memory.

mod analyser;
mod backlog;
mod conductor;
mod insert;
mod presenter;
mod reviewer;
mod run;
mod view;

use std::sync::Arc;

use sygus_ide::Command;
use sygus_lang::Document;
use tokio::sync::{mpsc, watch};
use tokio::task::JoinHandle;
use tower_lsp::lsp_types::{ProgressToken, TextDocumentContentChangeEvent, TextDocumentItem};

use self::backlog::Backlog;
use self::conductor::Links;
use self::run::Run;
pub(super) use self::view::{Revision, View};
use super::editor::Editor;
use super::from_lsp;
use crate::jobs::{Options, Supervisor};

/// Dropping it kills its job, clears its diagnostics and ends its tasks.
pub(super) struct OpenDocument {
    revisions: watch::Sender<Revision>,
    instructions: mpsc::UnboundedSender<Instruction>,
    views: watch::Receiver<Option<View>>,
    presenter: JoinHandle<()>,
}

/// A closed document that may not have cleared its diagnostics yet.
pub(super) struct Closing(JoinHandle<()>);

impl Closing {
    pub(super) fn is_done(&self) -> bool {
        self.0.is_finished()
    }
}

/// Something that the user asks of a document's job.
pub(super) enum Instruction {
    Run(Command, Options),
    /// Cancel, if this is the job's progress indicator.
    CancelProgress(ProgressToken),
}

impl OpenDocument {
    /// Publishes nothing until an `earlier` opening of the same URI has cleared its diagnostics.
    pub(super) fn new(
        item: TextDocumentItem,
        editor: &Editor,
        jobs: &Arc<Supervisor>,
        earlier: Option<Closing>,
    ) -> Self {
        let revisions = watch::Sender::new(Revision {
            uri: item.uri.clone(),
            version: item.version,
            serial: 0,
            document: Document::new(&item.text),
            abilities: editor.abilities,
        });
        let (instructions, instructed) = mpsc::unbounded_channel();
        let (shown, views) = watch::channel(None);
        let backlog = Arc::new(Backlog::default());
        let links = Links {
            editor: editor.clone(),
            supervisor: Arc::clone(jobs),
            revisions: revisions.subscribe(),
            snapshots: analyser::spawn(revisions.subscribe()),
            instructions: instructed,
            views: shown,
        };
        tokio::spawn(conductor::conduct(links, Run::new(editor.clone(), Arc::clone(&backlog))));
        let presenter = presenter::present(editor.clone(), item.uri, views.clone(), backlog);
        let presenter = tokio::spawn(async move {
            if let Some(Closing(earlier)) = earlier {
                let _ = earlier.await;
            }
            presenter.await;
        });
        Self { revisions, instructions, views, presenter }
    }

    pub(super) fn close(self) -> Closing {
        Closing(self.presenter)
    }

    pub(super) fn change(&self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        self.revisions.send_modify(|revision| {
            revision.version = version;
            revision.serial += 1;
            for change in changes {
                match change.range.map(|range| from_lsp::span(revision, range)) {
                    Some(span) => revision.document.edit(span.range(), &change.text),
                    None => revision.document = Document::new(&change.text),
                }
            }
        });
    }

    /// The instruction applies to the text as it is now, or to a later one.
    pub(super) fn instruct(&self, instruction: Instruction) {
        let _ = self.instructions.send(instruction);
    }

    /// A view of the text as it is now, which is what a request's positions refer to. If later edits
    /// overtake it, it is analysed apart, and has no results of a job.
    pub(super) fn exact_view(&self) -> impl Future<Output = Option<View>> + use<> {
        let (asked, view) = (self.revisions.borrow().clone(), self.view());
        async move {
            Some(match view.await? {
                view if view.snapshot.revision.serial == asked.serial => view,
                _ => {
                    View { snapshot: Arc::new(analyser::analyse(asked).await), job: Arc::default() }
                }
            })
        }
    }

    /// The first view that includes every edit so far. Nothing if the document closes first.
    pub(super) fn view(&self) -> impl Future<Output = Option<View>> + use<> {
        let (serial, mut views) = (self.revisions.borrow().serial, self.views.clone());
        let is_current = move |view: &View| view.snapshot.revision.serial >= serial;
        async move { views.wait_for(|it| it.as_ref().is_some_and(is_current)).await.ok()?.clone() }
    }
}
