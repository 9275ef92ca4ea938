//! The words that can stand at the cursor, best first.

use sygus_lang::syntax::Kind;
use sygus_lang::{Analysis, DeclarationKind, Sort, Span};

use super::binding::Binding;
use super::cursor::Cursor;
use super::glossary::{self, Entry, LOGICS, Logic, Role};
use super::place::{Place, place};
use super::scope::Scope;
use super::sorts::Shape;
use crate::wording::abridged;

const LONGEST_DETAIL: usize = 120;

/// A suggestion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What the list shows, and what a client without snippets inserts.
    pub label: String,
    /// Which icon it gets.
    pub kind: CompletionKind,
    /// Its sort or signature.
    pub detail: String,
    /// In Markdown.
    pub documentation: Option<String>,
    /// The word under the cursor, or the empty span there.
    pub replace: Span,
    /// A fuller insertion, in the protocol's snippet syntax.
    pub snippet: Option<String>,
}

/// What a [`Completion`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    /// A command or another reserved word.
    Keyword,
    /// A sort.
    Sort,
    /// A function of the file.
    Function,
    /// An operator of a theory.
    Operator,
    /// A declared variable, a parameter or a bound name.
    Variable,
    /// A grammar's non-terminal.
    NonTerminal,
    /// A theory's constant, or a logic.
    Constant,
}

/// The suggestions at `offset`. Matching them against what is typed is left to the client.
pub fn completions(analysis: &Analysis, offset: usize) -> Vec<Completion> {
    let Some(cursor) = Cursor::new(analysis, offset) else { return Vec::new() };
    let is_word = cursor
        .token
        .is_none_or(|it| it.kind() == Kind::Symbol && !it.text().contains(['\r', '\n']));
    let Some((place, is_head)) = place(&cursor).filter(|_| is_word && !cursor.is_in_string())
    else {
        return Vec::new();
    };
    let typed = cursor.token.map(|token| token.span()).or(cursor.word().map(|(_, span)| span));
    let replace = typed.unwrap_or(Span::new(offset, offset));
    let (scope, logic) = (Scope::new(analysis, &cursor), Logic::of(analysis));
    let site = Site { analysis, cursor, scope, logic, replace, is_head };
    match place {
        Place::Command => site.words(Role::Command).map(|entry| site.built_in(entry)).collect(),
        Place::Logic => LOGICS.iter().map(|name| site.logic(name)).collect(),
        Place::Sort => site.sorts(),
        Place::Term => site.terms(),
        Place::Operand(position) => site.operands(position),
    }
}

struct Site<'a> {
    analysis: &'a Analysis,
    cursor: Cursor<'a>,
    scope: Scope<'a>,
    logic: Logic<'a>,
    replace: Span,
    is_head: bool,
}

impl Site<'_> {
    fn sorts(&self) -> Vec<Completion> {
        let declared = self.scope.visible().filter(|it| it.kind == DeclarationKind::Sort);
        let built_in = self.words(Role::Sort).map(|entry| self.built_in(entry));
        let built_in = built_in.filter(|it| !self.is_head || it.detail.starts_with('('));
        built_in.chain(declared.map(|binding| self.declared(binding))).collect()
    }

    /// Terms of the expected sort come first, then those that may have it, then the rest.
    fn terms(&self) -> Vec<Completion> {
        let expected = self.scope.expected(&self.cursor.path);
        let rank = |shape: Shape| match shape {
            _ if expected == Shape::Any => 0,
            Shape::Any => 1,
            shape => 2 * u8::from(!shape.meets(&expected)),
        };
        let command = self.cursor.path[1].list;
        let in_grammar = matches!(command.kind(), Kind::SynthFun | Kind::SynthInv);
        let in_candidate = command.kind() == Kind::DefineFun
            && command.children().next().is_some_and(|name| name.name().ends_with(".candidate"));
        let mut ranked = Vec::new();
        for binding in self.scope.visible() {
            let is_allowed = match binding.kind {
                DeclarationKind::Sort => false,
                DeclarationKind::Universal | DeclarationKind::Target => {
                    !in_grammar && !in_candidate
                }
                _ => true,
            };
            if is_allowed && !(self.is_head && binding.usage().parameters.is_empty()) {
                ranked.push((rank(Shape::of(binding.sort.clone())), self.declared(binding)));
            }
        }
        let forms = self.words(if in_grammar { Role::RuleForm } else { Role::TermForm });
        for entry in self.words(Role::Operator).chain(forms) {
            let usage = &entry.usage;
            let is_hidden = self.scope.term(usage.name()).is_some();
            if !(is_hidden || self.is_head && usage.parameters.is_empty()) {
                let is_quantifier = matches!(usage.name(), "forall" | "exists");
                let result = usage.result.as_deref().or(is_quantifier.then_some("Bool"));
                ranked.push((rank(result.map_or(Shape::Any, Shape::named)), self.built_in(entry)));
            }
        }
        best_first(ranked)
    }

    /// An invariant, or else a predicate: first those of the right arity and the usual name.
    fn operands(&self, position: usize) -> Vec<Completion> {
        let first = self.cursor.innermost().list.children().next();
        let invariant = first.and_then(|name| self.scope.function(name.name()));
        let arity = invariant.map(|it| it.parameters().len() * if position == 2 { 2 } else { 1 });
        let kind = if position == 0 { DeclarationKind::Target } else { DeclarationKind::Function };
        let usual = ["inv", "pre", "trans", "post"][position];
        let predicates = self.scope.visible().filter(|binding| {
            binding.kind == kind && binding.sort.as_ref().is_none_or(|sort| *sort == Sort::Bool)
        });
        let ranked = predicates.map(|binding| {
            let misfits = arity.is_some_and(|arity| arity != binding.parameters().len());
            let rank = 2 * u8::from(misfits) + u8::from(!binding.name.contains(usual));
            (rank, Completion { snippet: None, ..self.declared(binding) })
        });
        best_first(ranked.collect())
    }

    fn words(&self, role: Role) -> impl Iterator<Item = &'static Entry> {
        glossary::entries(role).filter(|it| it.theory.is_some_and(|it| self.logic.allows(it)))
    }

    fn logic(&self, name: &str) -> Completion {
        let (label, detail) = (name.into(), Logic(name).line().unwrap_or_default());
        let (kind, replace) = (CompletionKind::Constant, self.replace);
        Completion { label, kind, detail, documentation: None, replace, snippet: None }
    }

    fn built_in(&self, entry: &Entry) -> Completion {
        let usage = &entry.usage;
        let (call, is_atom) = (usage.call_snippet(), usage.parameters.is_empty());
        let (kind, snippet) = match entry.role {
            Role::Operator if is_atom => (CompletionKind::Constant, None),
            Role::Operator => (CompletionKind::Operator, self.list(call)),
            Role::Sort => {
                let indexed = call.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
                let inside = indexed.or((!is_atom).then_some(&call));
                (CompletionKind::Sort, inside.and_then(|inside| self.list(inside.into())))
            }
            _ => (CompletionKind::Keyword, self.list(usage.form_snippet())),
        };
        let (label, detail) = (usage.name().into(), usage.label().0);
        let documentation = Some(entry.line.into());
        Completion { label, kind, detail, documentation, replace: self.replace, snippet }
    }

    fn declared(&self, binding: &Binding<'_>) -> Completion {
        let usage = binding.usage();
        let kind = match binding.kind {
            DeclarationKind::Sort => CompletionKind::Sort,
            DeclarationKind::Function | DeclarationKind::Target => CompletionKind::Function,
            DeclarationKind::NonTerminal => CompletionKind::NonTerminal,
            _ => CompletionKind::Variable,
        };
        let (detail, snippet) = if usage.parameters.is_empty() {
            (usage.result.unwrap_or_default(), None)
        } else {
            (abridged(&usage.label().0, LONGEST_DETAIL), self.list(usage.call_snippet()))
        };
        let documentation = binding.comment(self.analysis);
        Completion {
            label: usage.head,
            kind,
            detail,
            documentation,
            replace: self.replace,
            snippet,
        }
    }

    /// The snippet for a list with this inside. A list that has its arguments needs none.
    fn list(&self, inside: String) -> Option<String> {
        let mut parts = self.cursor.innermost().list.children();
        match self.is_head {
            true => parts.all(|part| part.span().end <= self.replace.end).then_some(inside),
            false => Some(format!("({inside})")),
        }
    }
}

fn best_first(mut ranked: Vec<(u8, Completion)>) -> Vec<Completion> {
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, completion)| completion).collect()
}
