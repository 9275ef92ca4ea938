//! The client, as documents see it.
//!
//! A request to the client always runs in a task of its own: awaiting the reply in a handler can
//! deadlock, and tower-lsp panics if the reply finds nobody waiting.

use std::sync::Arc;

use tokio::sync::Notify;
use tower_lsp::Client;
use tower_lsp::lsp_types::MessageType;
use tower_lsp::lsp_types::request::{CodeLensRefresh, InlayHintRefreshRequest, Request};

use super::capabilities::Abilities;

#[derive(Clone)]
pub(super) struct Editor {
    pub(super) client: Client,
    pub(super) abilities: Abilities,
    refreshes: Vec<Arc<Notify>>,
}

impl Editor {
    pub(super) fn new(client: Client, abilities: Abilities) -> Self {
        let lenses = abilities.lens_refresh.then(|| refresher::<CodeLensRefresh>(&client));
        let hints = abilities.hint_refresh.then(|| refresher::<InlayHintRefreshRequest>(&client));
        Self { refreshes: lenses.into_iter().chain(hints).collect(), client, abilities }
    }

    /// Has the client ask for lenses and hints again, if it can be told to.
    pub(super) fn refresh(&self) {
        self.refreshes.iter().for_each(|wanted| wanted.notify_one());
    }

    /// Shows the user a message.
    pub(super) fn tell(&self, kind: MessageType, message: impl Into<String>) {
        let (client, message) = (self.client.clone(), message.into());
        tokio::spawn(async move { client.show_message(kind, message).await });
    }
}

/// Sends `R` when notified. However often that happens before the reply, it is sent once more.
fn refresher<R: Request<Params = (), Result = ()> + 'static>(client: &Client) -> Arc<Notify> {
    let wanted = Arc::new(Notify::new());
    let (client, signal) = (client.clone(), Arc::clone(&wanted));
    tokio::spawn(async move {
        loop {
            signal.notified().await;
            // A refusal costs only freshness.
            let _ = client.send_request::<R>(()).await;
        }
    });
    wanted
}
