//! What the client can do, and what the server offers it.

use tower_lsp::lsp_types::{
    ClientCapabilities, CodeActionProviderCapability, CodeLensOptions, ExecuteCommandOptions,
    OneOf, PositionEncodingKind, ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions,
};

use super::commands;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
}

/// The optional parts of the protocol that the client has. The server uses no others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Abilities {
    pub(super) encoding: Encoding,
    pub(super) action_literals: bool,
    pub(super) apply_edit: bool,
    pub(super) configuration: bool,
    pub(super) hint_refresh: bool,
    pub(super) lens_refresh: bool,
    pub(super) versioned_edits: bool,
    pub(super) work_done: bool,
}

impl Abilities {
    pub(super) fn of(client: ClientCapabilities) -> Self {
        let workspace = client.workspace.unwrap_or_default();
        let edits = workspace.workspace_edit.unwrap_or_default();
        let encodings = client.general.and_then(|general| general.position_encodings);
        let utf8 = encodings.is_some_and(|offered| offered.contains(&PositionEncodingKind::UTF8));
        let actions = client.text_document.and_then(|document| document.code_action);
        Self {
            encoding: if utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            action_literals: actions.is_some_and(|it| it.code_action_literal_support.is_some()),
            apply_edit: workspace.apply_edit == Some(true),
            configuration: workspace.configuration == Some(true),
            hint_refresh: workspace.inlay_hint.and_then(|it| it.refresh_support) == Some(true),
            lens_refresh: workspace.code_lens.and_then(|it| it.refresh_support) == Some(true),
            // Resource operations travel in `documentChanges`, and Neovim declares only them.
            versioned_edits: edits.document_changes.unwrap_or(edits.resource_operations.is_some()),
            work_done: client.window.and_then(|window| window.work_done_progress) == Some(true),
        }
    }
}

pub(super) fn offered(abilities: Abilities) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(match abilities.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(CodeActionProviderCapability::Simple(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::ALL.map(String::from).into(),
            ..Default::default()
        }),
        ..Default::default()
    }
}
