//! Forms that bind names: parameter lists, quantifiers and `let`.

use rustc_hash::FxHashSet;

use super::scope::Frame;
use super::{Checker, DeclarationKind, Place, Typed};
use crate::syntax::{Kind, Node};
use crate::{Code, Quantifier, Scope, Sort, Term, Var, grow_stack};

impl<'a> Checker<'a> {
    /// Binds `((NAME SORT) …)`. The outer `None` means that even the names are unclear, so nothing
    /// in their scope can be checked; the inner one, that a sort is wrong.
    pub(super) fn variables(
        &mut self,
        frame: Frame,
        kind: DeclarationKind,
        list: Node<'a>,
    ) -> Option<Option<Vec<Var>>> {
        self.expect(list, Kind::SortedVariables, "a list such as `((x Int))`")?;
        // The depth tells a bound variable from any of its name that a `let` carries inside.
        let depth = self.locals.depth();
        let scope =
            if kind == DeclarationKind::Local { Scope::Bound(depth) } else { Scope::Parameter };
        let mut variables = Vec::new();
        for pair in list.children() {
            self.expect(pair, Kind::SortedVariable, "`(NAME SORT)`")?;
            let [name, sort] = self.parts(pair, "(NAME SORT)")?;
            let name = self.expect_name(name)?;
            let variable = self.sort(sort).map(|sort| Var::new(name.name(), sort, scope));
            self.bind(frame, kind, name, variable.as_ref().map(|v| self.variable(v)));
            variables.push(variable);
        }
        Some(variables.into_iter().collect())
    }

    pub(super) fn quantifier(&mut self, node: Node<'a>) -> Option<Typed> {
        let (quantifier, usage) = match node.word().0 {
            "forall" => (Quantifier::Forall, "(forall ((NAME SORT) …) TERM)"),
            _ => (Quantifier::Exists, "(exists ((NAME SORT) …) TERM)"),
        };
        if self.place == Place::Grammar {
            return self.binder_in_grammar(node);
        }
        let [list, body] = self.parts(node, usage)?;
        self.with_frame(body.span(), |checker, frame| {
            let variables = checker.variables(frame, DeclarationKind::Local, list)?;
            let body = checker.term_of_sort(body, Some(&Sort::Bool))?;
            let variables = variables?;
            let term = body.term.map(|body| Term::quantified(quantifier, variables, body));
            Some(Typed::new(Sort::Bool, term))
        })
    }

    /// Each name stands for its value's shared term, so the `let` itself leaves no trace.
    pub(super) fn let_term(&mut self, node: Node<'a>) -> Option<Typed> {
        let [list, body] = self.parts(node, "(let ((NAME TERM) …) TERM)")?;
        self.expect(list, Kind::Bindings, "a list such as `((x 1))`")?;
        // The bindings are parallel: no value sees another's name.
        let mut bindings = Vec::new();
        for binding in list.children() {
            self.expect(binding, Kind::Binding, "`(NAME TERM)`")?;
            let (name, value) = if let Some([name, sort, value]) = typed_binding(binding) {
                let sort = self.sort(sort);
                (name, self.term_of_sort(value, sort.as_ref()))
            } else if self.place == Place::Grammar {
                return self.binder_in_grammar(node);
            } else {
                let [name, value] = self.parts(binding, "(NAME TERM)")?;
                (name, self.term(value))
            };
            bindings.push((self.expect_name(name)?, value));
        }
        if self.place == Place::Grammar {
            for value in bindings.iter_mut().filter_map(|(_, value)| value.as_mut()?.term.as_mut())
            {
                *value = self.share_holes(value, &mut FxHashSet::default());
            }
        }
        self.with_frame(body.span(), |checker, frame| {
            for (name, value) in bindings {
                checker.bind(frame, DeclarationKind::Local, name, value);
            }
            checker.term(body)
        })
    }

    /// A `let` chooses its value once, however often the body reads it. `settled` holds the
    /// subterms in which that is marked already.
    fn share_holes(&mut self, value: &Term, settled: &mut FxHashSet<Term>) -> Term {
        if let Some(hole @ Var { scope: Scope::NonTerminal(_), .. }) = value.as_var()
            && !hole.is_shared_hole()
        {
            self.shared_holes += 1;
            return hole.shared(self.shared_holes).term();
        }
        if settled.contains(value) {
            return value.clone();
        }
        let children = value.children().iter();
        let shared = grow_stack(|| {
            value.with_children(children.map(|child| self.share_holes(child, settled)).collect())
        });
        settled.insert(shared.clone());
        shared
    }

    pub(super) fn binder_in_grammar(&mut self, node: Node<'a>) -> Option<Typed> {
        let (word, span) = node.word();
        let message = format!("a rule may not use `{word}`; move it into a `define-fun`");
        self.fail(Code::InvalidGrammar, span, message)
    }
}

/// The parts of version 1's `(NAME SORT TERM)`.
pub(super) fn typed_binding(node: Node<'_>) -> Option<[Node<'_>; 3]> {
    let mut children = node.children();
    let parts = [children.next()?, children.next()?, children.next()?];
    (node.kind() == Kind::Binding && children.next().is_none()).then_some(parts)
}
