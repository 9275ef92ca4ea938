//! Places, the outline, folds, selections and renaming.

use sygus_ide::navigate::{Fold, FoldKind, Occurrence, Refusal, Renamable, Symbol, SymbolKind};
use sygus_lang::Span;
use tower_lsp::{jsonrpc, lsp_types as lsp};

use super::positions::{Walk, range};
use crate::lsp::document::Revision;

/// The protocol's code for a valid request that could not be met.
const REQUEST_FAILED: i64 = -32803;

pub(in crate::lsp) fn location(revision: &Revision, span: Span) -> lsp::Location {
    lsp::Location::new(revision.uri.clone(), range(revision, span))
}

pub(in crate::lsp) fn locations(revision: &Revision, spans: Vec<Span>) -> Vec<lsp::Location> {
    let mut walk = Walk::new(revision);
    spans.into_iter().map(|it| lsp::Location::new(revision.uri.clone(), walk.range(it))).collect()
}

pub(in crate::lsp) fn highlights(
    revision: &Revision,
    places: Vec<Occurrence>,
) -> Vec<lsp::DocumentHighlight> {
    use lsp::DocumentHighlightKind as Kind;
    let mut walk = Walk::new(revision);
    let highlight = |place: Occurrence| lsp::DocumentHighlight {
        range: walk.range(place.span),
        kind: Some(if place.declares { Kind::WRITE } else { Kind::READ }),
    };
    places.into_iter().map(highlight).collect()
}

pub(in crate::lsp) fn renamable(
    revision: &Revision,
    name: Renamable,
) -> lsp::PrepareRenameResponse {
    let (range, placeholder) = (range(revision, name.span), name.stem);
    lsp::PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }
}

pub(in crate::lsp) fn refusal(Refusal(reason): Refusal) -> jsonrpc::Error {
    jsonrpc::Error { code: REQUEST_FAILED.into(), message: reason.into(), data: None }
}

pub(in crate::lsp) fn symbols(
    revision: &Revision,
    symbols: Vec<Symbol>,
) -> lsp::DocumentSymbolResponse {
    if revision.abilities.nested_symbols {
        return nested(revision, symbols).into();
    }
    let mut list = Vec::new();
    flatten(revision, &symbols, None, &mut list);
    list.into()
}

#[expect(deprecated, reason = "the protocol's type has a field that is out of use")]
fn nested(revision: &Revision, symbols: Vec<Symbol>) -> Vec<lsp::DocumentSymbol> {
    let convert = |symbol: Symbol| lsp::DocumentSymbol {
        name: symbol.name,
        detail: Some(symbol.detail).filter(|detail| !detail.is_empty()),
        kind: symbol_kind(symbol.kind),
        range: range(revision, symbol.span),
        selection_range: range(revision, symbol.name_span),
        children: Some(nested(revision, symbol.children)).filter(|all| !all.is_empty()),
        tags: None,
        deprecated: None,
    };
    symbols.into_iter().map(convert).collect()
}

#[expect(deprecated, reason = "the protocol's type has a field that is out of use")]
fn flatten(
    revision: &Revision,
    symbols: &[Symbol],
    container: Option<&str>,
    list: &mut Vec<lsp::SymbolInformation>,
) {
    for symbol in symbols {
        list.push(lsp::SymbolInformation {
            name: symbol.name.clone(),
            kind: symbol_kind(symbol.kind),
            location: location(revision, symbol.span),
            container_name: container.map(String::from),
            tags: None,
            deprecated: None,
        });
        flatten(revision, &symbol.children, Some(&symbol.name), list);
    }
}

/// Only kinds from the protocol's first version, which every client knows.
fn symbol_kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Target => lsp::SymbolKind::INTERFACE,
        SymbolKind::Function => lsp::SymbolKind::FUNCTION,
        SymbolKind::Variable => lsp::SymbolKind::VARIABLE,
        SymbolKind::Sort => lsp::SymbolKind::CLASS,
        SymbolKind::Datatype => lsp::SymbolKind::ENUM,
        SymbolKind::Constructor => lsp::SymbolKind::CONSTRUCTOR,
        SymbolKind::Selector => lsp::SymbolKind::FIELD,
        SymbolKind::NonTerminal => lsp::SymbolKind::PROPERTY,
    }
}

pub(in crate::lsp) fn folds(revision: &Revision, folds: Vec<Fold>) -> Vec<lsp::FoldingRange> {
    let whole_lines = revision.abilities.line_folding;
    let convert = |fold: Fold| {
        let lsp::Range { start, end } = range(revision, fold.span);
        let end_line = end.line - u32::from(whole_lines && fold.shares_last_line);
        // Without a start column, the whole first line stays in view.
        (start.line < end_line).then(|| lsp::FoldingRange {
            start_line: start.line,
            end_line,
            end_character: (!whole_lines).then_some(end.character),
            kind: (fold.kind == FoldKind::Comments).then_some(lsp::FoldingRangeKind::Comment),
            ..Default::default()
        })
    };
    folds.into_iter().filter_map(convert).collect()
}

/// `steps` go from the outside in.
pub(in crate::lsp) fn selection(revision: &Revision, steps: Vec<Span>) -> lsp::SelectionRange {
    let inside = |parent: Option<lsp::SelectionRange>, span| {
        Some(lsp::SelectionRange { range: range(revision, span), parent: parent.map(Box::new) })
    };
    steps.into_iter().fold(None, inside).unwrap_or_default()
}
