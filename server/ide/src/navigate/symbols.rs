//! The outline. It is read from the syntax alone, so errors remove little from it.

use sygus_lang::syntax::{Kind, Node};
use sygus_lang::{Analysis, Span};

/// A detail longer than this many characters is cut.
const DETAIL_WIDTH: usize = 80;

/// An entry of the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name as written.
    pub name: String,
    /// Its sort or signature. It may be empty.
    pub detail: String,
    /// What it declares.
    pub kind: SymbolKind,
    /// The whole declaration.
    pub span: Span,
    /// The name's place.
    pub name_span: Span,
    /// What is declared inside it.
    pub children: Vec<Symbol>,
}

/// What a [`Symbol`] declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    /// A function to synthesize.
    Target,
    /// Any other function.
    Function,
    /// A universal variable.
    Variable,
    /// A sort without constructors.
    Sort,
    /// A sort with constructors.
    Datatype,
    /// A datatype's constructor.
    Constructor,
    /// A constructor's field.
    Selector,
    /// A grammar's non-terminal.
    NonTerminal,
}

/// The declarations of a text, in order.
pub fn symbols(analysis: &Analysis) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for command in analysis.syntax().root().children() {
        if command.kind() == Kind::DeclareDatatypes {
            symbols.extend(datatypes(command));
        } else {
            symbols.extend(declared_by(command));
        }
    }
    symbols
}

fn declared_by(command: Node<'_>) -> Option<Symbol> {
    use Kind::*;
    let last = || command.children().last();
    let (kind, detailed, children) = match command.kind() {
        DeclareVar | DeclarePrimedVar => (SymbolKind::Variable, 1, Vec::new()),
        DefineFun | DeclareFun | DeclareOracleFun => (SymbolKind::Function, 2, Vec::new()),
        SynthFun => (SymbolKind::Target, 2, nonterminals(last()?)),
        SynthInv => (SymbolKind::Target, 1, nonterminals(last()?)),
        DefineSort if last()?.kind() == EnumSort => {
            (SymbolKind::Datatype, 0, constructors(last()?))
        }
        DefineSort => (SymbolKind::Sort, 2, Vec::new()),
        DeclareSort => (SymbolKind::Sort, 0, Vec::new()),
        DeclareDatatype => (SymbolKind::Datatype, 0, constructors(last()?)),
        _ => return None,
    };
    Some(self::Symbol { children, ..symbol(command, kind, detailed)? })
}

fn nonterminals(list: Node<'_>) -> Vec<Symbol> {
    let groups = list.children().filter(|group| group.kind() == Kind::Nonterminal);
    groups.filter_map(|group| symbol(group, SymbolKind::NonTerminal, 1)).collect()
}

/// The names and the bodies are in two lists. An entry spans both, to hold its constructors.
fn datatypes(command: Node<'_>) -> impl Iterator<Item = Symbol> {
    let list = move |position| command.children().nth(position).map(Node::children);
    let mut bodies = list(1).into_iter().flatten();
    list(0).into_iter().flatten().filter_map(move |declaration| {
        let body = bodies.next();
        let children = body.map(constructors).unwrap_or_default();
        let span = Span::new(declaration.span().start, body.unwrap_or(declaration).span().end);
        Some(Symbol { span, children, ..symbol(declaration, SymbolKind::Datatype, 0)? })
    })
}

fn constructors(body: Node<'_>) -> Vec<Symbol> {
    let is_wrapped = matches!(body.kind(), Kind::ParametricDatatype | Kind::EnumSort);
    let list = body.children().last().filter(|_| is_wrapped).unwrap_or(body);
    let constructor = |node: Node<'_>| {
        let fields = node.children().skip(1);
        let children = fields.filter_map(|it| symbol(it, SymbolKind::Selector, 1)).collect();
        Some(Symbol { children, ..symbol(node, SymbolKind::Constructor, 0)? })
    };
    list.children().filter_map(constructor).collect()
}

/// `node` is a name, or a list that starts with one. The next `detailed` parts are the detail.
fn symbol(node: Node<'_>, kind: SymbolKind, detailed: usize) -> Option<Symbol> {
    let mut parts = node.children();
    let name = Some(parts.next().unwrap_or(node)).filter(|name| name.kind() == Kind::Symbol)?;
    let lines = parts.take(detailed).flat_map(|part| part.text().lines());
    let words = lines.flat_map(|line| line.split(';').take(1)).flat_map(str::split_whitespace);
    let detail = crate::wording::abridged(&words.collect::<Vec<_>>().join(" "), DETAIL_WIDTH);
    let (span, name_span) = (node.span(), name.span());
    Some(Symbol { name: name.text().into(), detail, kind, span, name_span, children: Vec::new() })
}
