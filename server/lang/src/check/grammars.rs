//! Grammars, in either version's syntax.

use rustc_hash::FxHashSet;

use super::binders::typed_binding;
use super::forms::excerpt;
use super::scope::Frame;
use super::signatures::{named_operator, signature};
use super::{Checker, DeclarationKind, Place, Typed};
use crate::syntax::{Children, Kind, Node};
use crate::{Code, Grammar, NonTerminal, Rule, RuleKind, Scope, Sort, Var};

const GROUP: &str = "(NAME SORT (RULE …))";

/// A non-terminal whose rules are not yet checked.
struct Group<'a> {
    name: Node<'a>,
    sort: Sort,
    rules: Node<'a>,
}

impl<'a> Checker<'a> {
    /// Checks the lists that follow a target's signature. `frame` holds its parameters.
    pub(super) fn grammar(
        &mut self,
        frame: Frame,
        mut lists: Children<'a>,
        sort: &Sort,
    ) -> Option<Grammar> {
        let (first, second) = (lists.next()?, lists.next());
        self.no_more(lists, "((NAME SORT) …) ((NAME SORT (RULE …)) …)")?;
        let list = second.unwrap_or(first);
        let mut groups = self.groups(list)?;
        if second.is_none() {
            let start = groups.iter().position(|group| group.name.name() == "Start");
            groups[..=start.unwrap_or(0)].rotate_right(1);
        }
        for (position, Group { name, sort, .. }) in (0..).zip(&groups) {
            let hole = Var::new(name.name(), sort.clone(), Scope::NonTerminal(position));
            self.bind(frame, DeclarationKind::NonTerminal, *name, Some(self.variable(&hole)));
        }
        if second.is_some() {
            self.predeclaration(first, &groups)?;
        }
        let start = &groups[0];
        if start.sort != *sort {
            let (name, found) = (excerpt(start.name), &start.sort);
            let message = format!(
                "the start symbol `{name}` is `{found}`, but the function returns `{sort}`"
            );
            self.error(Code::WrongSort, start.name.span(), message);
        }

        let empty = |Group { name, sort, .. }: &Group| NonTerminal {
            name: name.name().into(),
            sort: sort.clone(),
            rules: Vec::new(),
            span: name.span(),
        };
        self.nonterminals = groups.iter().map(empty).collect();
        let mut bindings = list.descendants().filter_map(typed_binding);
        let rebinds = bindings.any(|[name, ..]| self.locals.get(name.name()).is_some());
        self.with_frame(list.span(), |checker, frame| {
            checker.bind_let_names(frame, list);
            for (position, group) in groups.iter().enumerate() {
                let rules = checker.within(Place::Grammar, |checker| checker.rules(group));
                checker.nonterminals[position].rules = rules;
            }
        });
        let mut nonterminals = std::mem::take(&mut self.nonterminals);
        let mut is_partial = rebinds
            || list.descendants().any(|node| typed_binding(node).is_some())
                && list.descendants().any(|node| {
                    node.kind() == Kind::AnyVariable && node.word().0 != "InputVariable"
                });
        let reads_let_name = |rule: &mut Rule| {
            matches!(&rule.kind, RuleKind::Term(term)
                if term.free_variables().iter().any(|v| matches!(v.scope, Scope::Bound(_))))
        };
        for nonterminal in &mut nonterminals {
            is_partial |= nonterminal.rules.extract_if(.., reads_let_name).count() > 0;
        }
        Some(Grammar { nonterminals, is_partial })
    }

    fn groups(&mut self, list: Node<'a>) -> Option<Vec<Group<'a>>> {
        if list.kind() != Kind::Nonterminals || list.children().next().is_none() {
            return self.unexpected(list, "a list of non-terminals with their rules");
        }
        let group = |node| {
            self.expect(node, Kind::Nonterminal, &format!("`{GROUP}`"))?;
            let ([name, sort, rules], rest) = self.leading_parts(node, GROUP)?;
            let (name, sort) = (self.expect_name(name)?, self.sort(sort)?);
            self.expect(rules, Kind::Terms, "a list of rules in parentheses")?;
            self.no_more(rest, GROUP)?;
            Some(Group { name, sort, rules })
        };
        list.children().map(group).collect()
    }

    /// Checks that version 2's first list names the same non-terminals as `groups`, in order.
    fn predeclaration(&mut self, list: Node<'a>, groups: &[Group<'a>]) -> Option<()> {
        self.expect(list, Kind::Nonterminals, "a list of non-terminals")?;
        let mut groups = groups.iter();
        for pair in list.children() {
            self.expect(pair, Kind::Nonterminal, "`(NAME SORT)`")?;
            let [name, sort] = self.parts(pair, "(NAME SORT)")?;
            let (name, sort) = (self.expect_name(name)?, self.sort(sort)?);
            let message = match groups.next() {
                Some(group) if group.name.name() != name.name() => format!(
                    "`{}` is listed here, but the rules in this position are for `{}`",
                    excerpt(name),
                    excerpt(group.name)
                ),
                Some(group) if group.sort != sort => {
                    format!(
                        "`{}` is `{sort}` here, but `{}` at its rules",
                        excerpt(name),
                        group.sort
                    )
                }
                Some(_) => {
                    self.names.refer(name.span(), self.locals.get(name.name())?.declaration);
                    continue;
                }
                None => format!("`{}` has no rules", excerpt(name)),
            };
            return self.fail(Code::InvalidGrammar, pair.span(), message);
        }
        let Some(Group { name, .. }) = groups.next() else { return Some(()) };
        let message = format!("`{}` is missing from the list of non-terminals", excerpt(*name));
        self.fail(Code::InvalidGrammar, name.span(), message)
    }

    /// In version 1, a name that one rule binds may be used by every rule.
    fn bind_let_names(&mut self, frame: Frame, list: Node<'a>) {
        let mut seen = FxHashSet::default();
        for [name, sort, _] in list.descendants().filter_map(typed_binding) {
            if self.locals.get(name.name()).is_none() && seen.insert(name.name()) {
                // The rule itself reports a wrong sort.
                let muted = std::mem::replace(&mut self.muted, true);
                let variable = self.sort(sort).map(|s| Var::new(name.name(), s, Scope::Bound(0)));
                self.muted = muted;
                self.bind(frame, DeclarationKind::Local, name, variable.map(|v| self.variable(&v)));
            }
        }
    }

    fn rules(&mut self, group: &Group<'a>) -> Vec<Rule> {
        if group.rules.children().next().is_some_and(|first| self.needs_arguments(first)) {
            let rule = excerpt(group.rules);
            let message = format!("rules go in a list of their own: write `({rule})`");
            self.error(Code::InvalidGrammar, group.rules.span(), message);
            return Vec::new();
        }
        group.rules.children().filter_map(|rule| self.rule(rule, &group.sort)).collect()
    }

    /// Whether `node` names a theory operator that cannot stand alone.
    fn needs_arguments(&self, node: Node<'a>) -> bool {
        let name = node.name();
        named_operator(name).is_some_and(|op| !signature(op).classes.is_empty())
            && self.locals.get(name).is_none()
            && !self.globals.terms.contains_key(name)
    }

    fn rule(&mut self, whole: Node<'a>, sort: &Sort) -> Option<Rule> {
        let (node, weights) = self.weighted(whole)?;
        let kind = if matches!(node.kind(), Kind::AnyConstant | Kind::AnyVariable) {
            let (kind, found) = self.class(node)?;
            self.coerce(node, Typed::new(found, None), sort)?;
            kind?
        } else {
            let typed = self.term_of_sort(node, Some(sort));
            RuleKind::Term(self.lowered(typed)?)
        };
        Some(Rule { kind, weights, span: whole.span() })
    }

    /// Reads `(Constant S)` and its kin. `(LocalVariable S)` has no rule, since answers are
    /// written without `let`.
    fn class(&mut self, node: Node<'a>) -> Option<(Option<RuleKind>, Sort)> {
        let word = node.word().0;
        let [sort] = self.parts(node, &format!("({word} SORT)"))?;
        let kind = match word {
            "Constant" => Some(RuleKind::AnyConstant),
            "LocalVariable" => None,
            _ => Some(RuleKind::AnyVariable),
        };
        Some((kind, self.sort(sort)?))
    }

    /// `(Constant S)` or its kin inside a larger rule becomes a non-terminal of its own.
    pub(super) fn nested_class(&mut self, node: Node<'a>) -> Option<Typed> {
        let (word, span) = node.word();
        if self.place != Place::Grammar {
            let message = format!("`{word}` may stand only in a grammar's rules");
            return self.fail(Code::Malformed, span, message);
        }
        let (kind, sort) = self.class(node)?;
        let name = format!("{word} {sort}").replace('|', "");
        let known = self.nonterminals.iter().position(|n| n.name == name && n.sort == sort);
        let position = known.unwrap_or_else(|| {
            let rule = |kind| Rule { kind, weights: Vec::new(), span: node.span() };
            let rules = kind.map(rule).into_iter().collect();
            let (name, sort) = (name.as_str().into(), sort.clone());
            self.nonterminals.push(NonTerminal { name, sort, rules, span });
            self.nonterminals.len() - 1
        });
        Some(self.variable(&Var::new(name, sort, Scope::NonTerminal(position as u32))))
    }
}
