//! The handlers. Each does its bookkeeping before its first `await`, which keeps messages in order.

use serde_json::Value;
use sygus_ide::{assist, navigate};
use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::{Backend, Session};
use crate::lsp::capabilities::{self, Abilities};
use crate::lsp::configuration::Configuration;
use crate::lsp::document::Instruction;
use crate::lsp::editor::Editor;
use crate::lsp::workspace::Workspace;
use crate::lsp::{commands, from_lsp, respacing, settings, to_lsp};

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = Abilities::of(params.capabilities);
        let editor = Editor::new(self.client.clone(), abilities);
        let options = params.initialization_options.unwrap_or_default();
        let section = options.get(settings::SECTION).unwrap_or(&options);
        let configuration = Configuration::new(&editor, &self.supervisor, section);
        self.session
            .set(Session { editor, configuration })
            .map_err(|_| Error::invalid_request())?;
        let version = Some(env!("CARGO_PKG_VERSION").into());
        Ok(InitializeResult {
            capabilities: capabilities::offered(abilities),
            server_info: Some(ServerInfo { name: "sygus".into(), version }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.session().configuration.subscribe();
        self.session().configuration.pull();
    }

    async fn shutdown(&self) -> Result<()> {
        *self.documents() = Workspace::default();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(settings::SECTION) {
            Some(section) => self.session().configuration.apply(section),
            None => self.session().configuration.pull(),
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.documents().open(params.text_document, &self.session().editor, &self.supervisor);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        if let Some(document) = self.documents().get(&params.text_document.uri) {
            document.change(params.text_document.version, params.content_changes);
        }
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.documents().close(&params.text_document.uri);
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let (uri, command, overrides) = commands::decode(params)?;
        let options = overrides.or(self.session().configuration.options());
        let documents = self.documents();
        let not_open = || Error::invalid_params(format!("{uri} is not open"));
        documents.get(&uri).ok_or_else(not_open)?.instruct(Instruction::Run(command, options));
        Ok(None)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(&params.text_document.uri, move |revision, analysis, job| {
            let actions = sygus_ide::actions(analysis, job, from_lsp::span(revision, params.range));
            let wanted = params.context.only.as_deref();
            actions.into_iter().filter_map(|it| to_lsp::action(revision, it, wanted)).collect()
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.answer_latest(&params.text_document.uri, |revision, analysis, job| {
            let lenses = sygus_ide::lenses(analysis, job);
            lenses.into_iter().map(|lens| to_lsp::lens(revision, lens)).collect()
        })
        .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.answer_latest(&params.text_document.uri, move |revision, analysis, job| {
            let visible = from_lsp::span(revision, params.range);
            let hints = sygus_ide::hints(analysis, job, visible).into_iter();
            hints.map(|hint| to_lsp::hint(revision, hint)).collect()
        })
        .await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer_at(params.text_document_position_params, |revision, analysis, offset| {
            Some(to_lsp::hover(revision, assist::hover(analysis, offset)?))
        })
        .await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer_at(params.text_document_position, |revision, analysis, offset| {
            Some(to_lsp::completions(revision, assist::completions(analysis, offset)))
        })
        .await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.answer_at(params.text_document_position_params, |revision, analysis, offset| {
            Some(to_lsp::signature(revision, assist::signature_help(analysis, offset)?))
        })
        .await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.answer_at(params.text_document_position_params, |revision, analysis, offset| {
            Some(to_lsp::location(revision, navigate::definition(analysis, offset)?).into())
        })
        .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer_at(params.text_document_position, move |revision, analysis, offset| {
            let spans = navigate::references(analysis, offset, params.context.include_declaration);
            Some(to_lsp::locations(revision, spans))
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(params.text_document_position_params, |revision, analysis, offset| {
            Some(to_lsp::highlights(revision, navigate::highlights(analysis, offset)))
        })
        .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.answer_at(params, |revision, analysis, offset| {
            Some(
                navigate::prepare_rename(analysis, offset)
                    .map(|it| to_lsp::renamable(revision, it)),
            )
        })
        .await?
        .transpose()
        .map_err(to_lsp::refusal)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.answer_at(params.text_document_position, move |revision, analysis, offset| {
            let edits = navigate::rename(analysis, offset, &params.new_name);
            Some(edits.map(|edits| to_lsp::workspace_edit(revision, edits)))
        })
        .await?
        .transpose()
        .map_err(to_lsp::refusal)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(&params.text_document.uri, |revision, analysis, _| {
            to_lsp::symbols(revision, navigate::symbols(analysis))
        })
        .await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(&params.text_document.uri, |revision, analysis, _| {
            to_lsp::folds(revision, navigate::folds(analysis))
        })
        .await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.answer(&params.text_document.uri, move |revision, analysis, _| {
            let offsets = params.positions.iter().map(|&it| from_lsp::offset(revision, it));
            offsets
                .map(|it| to_lsp::selection(revision, navigate::selections(analysis, it)))
                .collect()
        })
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.answer(&params.text_document.uri, |revision, analysis, _| {
            let everything = analysis.syntax().root().span();
            to_lsp::tokens(revision, navigate::tokens(analysis, everything)).into()
        })
        .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.answer(&params.text_document.uri, move |revision, analysis, _| {
            let visible = from_lsp::span(revision, params.range);
            to_lsp::tokens(revision, navigate::tokens(analysis, visible)).into()
        })
        .await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(&params.text_document.uri, |revision, analysis, _| {
            Some(to_lsp::edits(revision, respacing::edits(analysis)?))
        })
        .await
        .map(Option::flatten)
    }
}
