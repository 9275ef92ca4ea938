//! Hover, completion and signatures.

use sygus_ide::assist::{Completion, CompletionKind, Hover, Signature};
use tower_lsp::lsp_types as lsp;

use super::positions::range;
use crate::lsp::document::Revision;

pub(in crate::lsp) fn hover(revision: &Revision, hover: Hover) -> lsp::Hover {
    let contents = markup(hover.markdown, revision.abilities.markdown_hover);
    let range = Some(range(revision, hover.span));
    lsp::Hover { contents: lsp::HoverContents::Markup(contents), range }
}

pub(in crate::lsp) fn completions(
    revision: &Revision,
    best_first: Vec<Completion>,
) -> lsp::CompletionResponse {
    let abilities = revision.abilities;
    let digits = best_first.len().to_string().len();
    let item = |(rank, completion): (usize, Completion)| {
        let snippet = completion.snippet.filter(|_| abilities.snippets);
        let insert_text_format = snippet.is_some().then_some(lsp::InsertTextFormat::SNIPPET);
        let text = snippet.unwrap_or_else(|| completion.label.clone());
        let documentation = completion.documentation;
        lsp::CompletionItem {
            label: completion.label,
            kind: Some(completion_kind(completion.kind, abilities.completion_kinds)),
            detail: Some(completion.detail).filter(|detail| !detail.is_empty()),
            documentation: documentation.map(|it| described(it, abilities.markdown_completion)),
            sort_text: Some(format!("{rank:0digits$}")),
            insert_text_format,
            text_edit: Some(lsp::TextEdit::new(range(revision, completion.replace), text).into()),
            ..Default::default()
        }
    };
    best_first.into_iter().enumerate().map(item).collect::<Vec<_>>().into()
}

fn completion_kind(kind: CompletionKind, has_later_kinds: bool) -> lsp::CompletionItemKind {
    match kind {
        CompletionKind::Operator if !has_later_kinds => lsp::CompletionItemKind::FUNCTION,
        CompletionKind::Constant if !has_later_kinds => lsp::CompletionItemKind::VALUE,
        CompletionKind::Keyword => lsp::CompletionItemKind::KEYWORD,
        CompletionKind::Sort => lsp::CompletionItemKind::CLASS,
        CompletionKind::Function => lsp::CompletionItemKind::FUNCTION,
        CompletionKind::Operator => lsp::CompletionItemKind::OPERATOR,
        CompletionKind::Variable => lsp::CompletionItemKind::VARIABLE,
        CompletionKind::NonTerminal => lsp::CompletionItemKind::PROPERTY,
        CompletionKind::Constant => lsp::CompletionItemKind::CONSTANT,
    }
}

pub(in crate::lsp) fn signature(revision: &Revision, signature: Signature) -> lsp::SignatureHelp {
    let Signature { label, documentation, parameters, active } = signature;
    let abilities = revision.abilities;
    let column = |offset: usize| abilities.encoding.width(&label[..offset]);
    let parameter = |bytes: std::ops::Range<usize>| lsp::ParameterInformation {
        label: if abilities.label_offsets {
            lsp::ParameterLabel::LabelOffsets([column(bytes.start), column(bytes.end)])
        } else {
            lsp::ParameterLabel::Simple(label[bytes].into())
        },
        documentation: None,
    };
    let active_parameter = active.map(|index| index as u32);
    let only = lsp::SignatureInformation {
        // Given any parameters, a client marks one.
        parameters: active.map(|_| parameters.into_iter().map(parameter).collect()),
        documentation: documentation.map(|it| described(it, abilities.markdown_signature)),
        label,
        active_parameter: None,
    };
    lsp::SignatureHelp { signatures: vec![only], active_signature: Some(0), active_parameter }
}

fn described(markdown: String, is_rendered: bool) -> lsp::Documentation {
    match markup(markdown, is_rendered) {
        content if is_rendered => lsp::Documentation::MarkupContent(content),
        plain => lsp::Documentation::String(plain.value),
    }
}

/// Apart from its code fences, Markdown reads well as plain text.
fn markup(markdown: String, is_rendered: bool) -> lsp::MarkupContent {
    if is_rendered {
        return lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: markdown };
    }
    let lines: Vec<_> = markdown.lines().filter(|line| !line.starts_with("```")).collect();
    lsp::MarkupContent { kind: lsp::MarkupKind::PlainText, value: lines.join("\n") }
}
