//! The settings in force, whichever way the client sends them.

use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::watch;
use tower_lsp::lsp_types::notification::{DidChangeConfiguration, Notification};
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, Registration};

use super::editor::Editor;
use super::settings::{SECTION, Settings};
use crate::jobs::{Options, Supervisor};

pub(super) struct Configuration {
    editor: Editor,
    supervisor: Arc<Supervisor>,
    /// From `initializationOptions`. They hold wherever later settings are silent.
    initial: Settings,
    options: watch::Sender<Options>,
}

impl Configuration {
    pub(super) fn new(editor: &Editor, supervisor: &Arc<Supervisor>, section: &Value) -> Arc<Self> {
        let configuration = Self {
            editor: editor.clone(),
            supervisor: Arc::clone(supervisor),
            initial: Settings::read(section).0,
            options: watch::Sender::default(),
        };
        configuration.apply(section);
        Arc::new(configuration)
    }

    /// The options for the next job.
    pub(super) fn options(&self) -> Options {
        self.options.borrow().clone()
    }

    pub(super) fn apply(&self, section: &Value) {
        let (settings, complaints) = Settings::read(section);
        let settings = settings.or(self.initial.clone());
        self.supervisor.set_cap(settings.cap());
        self.options.send_replace(settings.options);
        for complaint in complaints {
            self.editor.tell(MessageType::WARNING, complaint);
        }
    }

    /// Settings are kept, so a client that tells of changes only on request is asked to.
    pub(super) fn subscribe(&self) {
        if self.editor.abilities.configuration_changes {
            let (id, method) = (SECTION.into(), DidChangeConfiguration::METHOD.into());
            let register_options = Some(json!({ "section": SECTION }));
            let registration = Registration { id, method, register_options };
            let client = self.editor.client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    /// Asks the client for the section, if it can be asked.
    pub(super) fn pull(self: &Arc<Self>) {
        if !self.editor.abilities.configuration {
            return;
        }
        let this = Arc::clone(self);
        tokio::spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.into()) };
            let sections = this.editor.client.configuration(vec![item]).await.unwrap_or_default();
            if let Some(section) = sections.first().filter(|section| section.is_object()) {
                this.apply(section);
            }
        });
    }
}
