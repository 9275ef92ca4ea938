//! The open documents.

use std::collections::HashMap;
use std::sync::Arc;

use tower_lsp::lsp_types::{TextDocumentItem, Url};

use super::document::{Closing, OpenDocument};
use super::editor::Editor;
use crate::jobs::Supervisor;

#[derive(Default)]
pub(super) struct Workspace {
    open: HashMap<Url, OpenDocument>,
    closing: HashMap<Url, Closing>,
}

impl Workspace {
    pub(super) fn open(&mut self, item: TextDocumentItem, editor: &Editor, jobs: &Arc<Supervisor>) {
        let uri = item.uri.clone();
        self.close(&uri);
        let earlier = self.closing.remove(&uri);
        self.open.insert(uri, OpenDocument::new(item, editor, jobs, earlier));
    }

    pub(super) fn close(&mut self, uri: &Url) {
        self.closing.retain(|_, closing| !closing.is_done());
        self.closing.extend(self.open.remove_entry(uri).map(|(uri, open)| (uri, open.close())));
    }

    pub(super) fn get(&self, uri: &Url) -> Option<&OpenDocument> {
        self.open.get(uri)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &OpenDocument> {
        self.open.values()
    }
}
