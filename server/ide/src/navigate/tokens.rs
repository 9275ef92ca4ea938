//! Colouring by meaning.

use rustc_hash::FxHashMap;
use sygus_lang::lines::LINE_BREAKS;
use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, DeclarationKind, Op, Span};

use super::comments::{comments, is_list};
use super::occurrences::{Occurrence, occurrences};
use super::symbols::{SymbolKind, symbols};

/// Text of one colour, on one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Where it is. Never empty.
    pub span: Span,
    /// What it is.
    pub kind: TokenKind,
    /// Where its meaning comes from.
    pub origin: Origin,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A command's name, or a word such as `let`.
    Keyword,
    /// A comment.
    Comment,
    /// A string literal.
    String,
    /// A number or a bit-vector.
    Number,
    /// A theory's operator.
    Operator,
    /// A sort.
    Sort,
    /// A function.
    Function,
    /// A function's parameter.
    Parameter,
    /// A universal or bound variable.
    Variable,
    /// A grammar's non-terminal.
    NonTerminal,
    /// A constructor, `true` or `false`.
    Constructor,
    /// A selector, or an attribute such as `:named`.
    Property,
}

/// Where the meaning of a [`Token`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is a name, and is declared right here.
    Declaration,
    /// It is a name that a theory declares.
    BuiltIn,
    /// It is any other name, or no name.
    Other,
}

/// The tokens that overlap `visible`, in order. A name without a meaning has none.
pub fn tokens(analysis: &Analysis, visible: Span) -> Vec<Token> {
    let syntax = analysis.syntax();
    let is_visible = |span: Span| span.start < visible.end && visible.start < span.end;
    let members = datatype_members(analysis);
    let mut names = occurrences(analysis, |_| true).into_iter().peekable();
    let mut whole = Vec::new();
    for node in syntax.root().descendants().filter(|node| is_visible(node.span())) {
        while names.next_if(|name| name.span.start < node.span().start).is_some() {}
        whole.extend(match names.next_if(|name| name.span == node.span()) {
            Some(name) => Some(declared(analysis, name, &members)),
            None => undeclared(node),
        });
    }
    let comment = |span| Token { span, kind: TokenKind::Comment, origin: Origin::Other };
    whole.extend(comments(syntax).into_iter().map(comment));
    whole.sort_by_key(|token| token.span.start);
    let split = whole.into_iter().flat_map(|token| lines(syntax.text(), token));
    split.filter(|token| is_visible(token.span)).collect()
}

fn lines(text: &str, token: Token) -> impl Iterator<Item = Token> {
    let mut start = token.span.start;
    text[token.span.range()].split(LINE_BREAKS).filter_map(move |line| {
        let span = Span::new(start, start + line.len());
        start = span.end + 1;
        (!line.is_empty()).then_some(Token { span, ..token })
    })
}

/// Constructors and selectors, by the place of their declaration. The checker calls them functions.
fn datatype_members(analysis: &Analysis) -> FxHashMap<Span, TokenKind> {
    let datatypes = symbols(analysis).into_iter().filter(|it| it.kind == SymbolKind::Datatype);
    let mut members = FxHashMap::default();
    for constructor in datatypes.flat_map(|datatype| datatype.children) {
        members.insert(constructor.name_span, TokenKind::Constructor);
        members.extend(constructor.children.iter().map(|it| (it.name_span, TokenKind::Property)));
    }
    members
}

fn declared(analysis: &Analysis, name: Occurrence, members: &FxHashMap<Span, TokenKind>) -> Token {
    let declaration = &analysis.names[name.declaration];
    let kind = match declaration.kind {
        DeclarationKind::Sort => TokenKind::Sort,
        DeclarationKind::Universal | DeclarationKind::Local => TokenKind::Variable,
        DeclarationKind::Parameter => TokenKind::Parameter,
        DeclarationKind::NonTerminal => TokenKind::NonTerminal,
        DeclarationKind::Target | DeclarationKind::Function => {
            members.get(&declaration.span).copied().unwrap_or(TokenKind::Function)
        }
    };
    let origin = if name.declares { Origin::Declaration } else { Origin::Other };
    Token { span: name.span, kind, origin }
}

fn undeclared(node: Node<'_>) -> Option<Token> {
    let token = |span, kind| Some(Token { span, kind, origin: Origin::Other });
    let span = node.span();
    match node.kind() {
        Kind::Numeral | Kind::Decimal | Kind::Hexadecimal | Kind::Binary => {
            token(span, TokenKind::Number)
        }
        Kind::String => token(span, TokenKind::String),
        Kind::EnumLiteral => token(span, TokenKind::Constructor),
        Kind::Keyword => token(span, TokenKind::Property),
        Kind::Symbol => Some(Token { span, kind: built_in(node.name())?, origin: Origin::BuiltIn }),
        _ if is_list(node) => {
            // A list's first word is reserved if it is not its first child.
            let word = node.word().1;
            let is_child = node.children().next().is_some_and(|it| it.span().start < word.end);
            token(word, TokenKind::Keyword).filter(|_| !is_child)
        }
        _ => None,
    }
}

/// What a theory means by `name`, if anything.
pub(super) fn built_in(name: &str) -> Option<TokenKind> {
    match name {
        "Bool" | "Int" | "Real" | "String" | "RegLan" | "Array" | "BitVec" => Some(TokenKind::Sort),
        "true" | "false" => Some(TokenKind::Constructor),
        _ => Op::from_name(name).map(|_| TokenKind::Operator),
    }
}
