//! Semantic tokens.

use sygus_ide::navigate::{Origin, Token, TokenKind};
use tower_lsp::lsp_types::{self as lsp, SemanticTokenModifier, SemanticTokenType};

use super::positions::Walk;
use crate::lsp::document::Revision;

static TYPES: [(TokenKind, SemanticTokenType); 12] = [
    (TokenKind::Keyword, SemanticTokenType::KEYWORD),
    (TokenKind::Comment, SemanticTokenType::COMMENT),
    (TokenKind::String, SemanticTokenType::STRING),
    (TokenKind::Number, SemanticTokenType::NUMBER),
    (TokenKind::Operator, SemanticTokenType::OPERATOR),
    (TokenKind::Sort, SemanticTokenType::TYPE),
    (TokenKind::Function, SemanticTokenType::FUNCTION),
    (TokenKind::Parameter, SemanticTokenType::PARAMETER),
    (TokenKind::Variable, SemanticTokenType::VARIABLE),
    (TokenKind::NonTerminal, SemanticTokenType::MACRO),
    (TokenKind::Constructor, SemanticTokenType::ENUM_MEMBER),
    (TokenKind::Property, SemanticTokenType::PROPERTY),
];

static MODIFIERS: [(Origin, SemanticTokenModifier); 2] = [
    (Origin::Declaration, SemanticTokenModifier::DECLARATION),
    (Origin::BuiltIn, SemanticTokenModifier::DEFAULT_LIBRARY),
];

pub(in crate::lsp) fn legend() -> lsp::SemanticTokensLegend {
    lsp::SemanticTokensLegend {
        token_types: TYPES.iter().map(|(_, name)| name.clone()).collect(),
        token_modifiers: MODIFIERS.iter().map(|(_, name)| name.clone()).collect(),
    }
}

pub(in crate::lsp) fn tokens(revision: &Revision, tokens: Vec<Token>) -> lsp::SemanticTokens {
    let mut walk = Walk::new(revision);
    let mut last = lsp::Position::default();
    let encode = |token: Token| {
        let kind = TYPES.iter().position(|(kind, _)| *kind == token.kind)?;
        let modifier = MODIFIERS.iter().position(|(origin, _)| *origin == token.origin);
        let lsp::Range { start, end } = walk.range(token.span);
        let last = std::mem::replace(&mut last, start);
        Some(lsp::SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: end.character - start.character,
            token_type: kind as u32,
            token_modifiers_bitset: modifier.map_or(0, |bit| 1 << bit),
        })
    };
    lsp::SemanticTokens { result_id: None, data: tokens.into_iter().filter_map(encode).collect() }
}
