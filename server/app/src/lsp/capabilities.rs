//! What the client can do, and what the server offers it.

use tower_lsp::lsp_types::*;

use super::{commands, to_lsp};

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    /// How many columns `text` takes.
    pub(super) fn width(self, text: &str) -> u32 {
        match self {
            Self::Utf8 => text.len() as u32,
            Self::Utf16 => text.encode_utf16().count() as u32,
        }
    }
}

/// The optional parts of the protocol that the client has. The server uses no others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Abilities {
    pub(super) encoding: Encoding,
    pub(super) action_literals: bool,
    pub(super) apply_edit: bool,
    pub(super) completion_kinds: bool,
    pub(super) configuration: bool,
    pub(super) configuration_changes: bool,
    pub(super) diagnostic_tags: bool,
    pub(super) hint_refresh: bool,
    pub(super) label_offsets: bool,
    pub(super) lens_refresh: bool,
    pub(super) line_folding: bool,
    pub(super) markdown_completion: bool,
    pub(super) markdown_hover: bool,
    pub(super) markdown_signature: bool,
    pub(super) nested_symbols: bool,
    pub(super) prepare_rename: bool,
    pub(super) snippets: bool,
    pub(super) versioned_edits: bool,
    pub(super) work_done: bool,
}

impl Abilities {
    pub(super) fn of(client: ClientCapabilities) -> Self {
        let workspace = client.workspace.unwrap_or_default();
        let edits = workspace.workspace_edit.unwrap_or_default();
        let encodings = client.general.and_then(|general| general.position_encodings);
        let utf8 = encodings.is_some_and(|offered| offered.contains(&PositionEncodingKind::UTF8));
        let document = client.text_document.unwrap_or_default();
        let actions = document.code_action;
        let completion = document.completion.unwrap_or_default();
        let kinds = completion.completion_item_kind.and_then(|it| it.value_set);
        let completion = completion.completion_item.unwrap_or_default();
        let changes = workspace.did_change_configuration.and_then(|it| it.dynamic_registration);
        let signature = document.signature_help.and_then(|it| it.signature_information);
        let signature = signature.unwrap_or_default();
        let parameters = signature.parameter_information;
        let symbols = document.document_symbol.unwrap_or_default();
        let markdown = |formats: Option<Vec<MarkupKind>>| {
            formats.is_some_and(|formats| formats.contains(&MarkupKind::Markdown))
        };
        Self {
            encoding: if utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            action_literals: actions.is_some_and(|it| it.code_action_literal_support.is_some()),
            apply_edit: workspace.apply_edit == Some(true),
            completion_kinds: kinds.is_some(),
            configuration: workspace.configuration == Some(true),
            configuration_changes: changes == Some(true),
            diagnostic_tags: document
                .publish_diagnostics
                .is_some_and(|it| it.tag_support.is_some()),
            hint_refresh: workspace.inlay_hint.and_then(|it| it.refresh_support) == Some(true),
            lens_refresh: workspace.code_lens.and_then(|it| it.refresh_support) == Some(true),
            label_offsets: parameters.and_then(|it| it.label_offset_support) == Some(true),
            line_folding: document.folding_range.and_then(|it| it.line_folding_only) == Some(true),
            markdown_completion: markdown(completion.documentation_format),
            markdown_hover: markdown(document.hover.and_then(|it| it.content_format)),
            markdown_signature: markdown(signature.documentation_format),
            nested_symbols: symbols.hierarchical_document_symbol_support == Some(true),
            prepare_rename: document.rename.and_then(|it| it.prepare_support) == Some(true),
            snippets: completion.snippet_support == Some(true),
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
    let tokens = SemanticTokensOptions {
        legend: to_lsp::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let rename = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: WorkDoneProgressOptions::default(),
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
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec!["(".into()]),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(vec![" ".into()]),
            retrigger_characters: Some(vec![")".into()]),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if abilities.prepare_rename {
            OneOf::Right(rename)
        } else {
            OneOf::Left(true)
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::ALL.map(String::from).into(),
            ..Default::default()
        }),
        ..Default::default()
    }
}
