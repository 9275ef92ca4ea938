//! Version 1's grammars. The converted grammar derives the same functions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::refusal;
use super::rewriter::{Outcome, Rewriter};
use crate::syntax::{Kind, Node};

impl<'a> Rewriter<'a> {
    /// Converts the lists that follow a target's signature.
    pub(super) fn grammar(&mut self, lists: &[Node<'a>]) -> Outcome {
        let Some((&list, predeclaration)) = lists.split_last() else { return Ok(()) };
        let mut groups: Vec<_> = list.children().collect();
        let added = self.name_nested_classes(list)?;
        self.inline_lets(list)?;
        for &group in &groups {
            self.drop_local_variables(group)?;
        }
        let heads: String = added.iter().map(|(head, _)| format!(" ({head})")).collect();

        if let [predeclaration] = *predeclaration {
            self.visit(predeclaration)?;
            if !heads.is_empty() {
                self.insert(predeclaration.span().end - 1, heads);
            }
        } else {
            // Version 1 starts from `Start`, and version 2 from the first non-terminal.
            let start = groups.iter().position(|&group| name_of(group) == "Start").unwrap_or(0);
            groups[..=start].rotate_right(1);
            let pairs =
                groups.iter().map(|&group| self.head(group)).collect::<Outcome<Vec<_>>>()?;
            let gap = self.gap_before(list);
            self.insert(list.span().start, format!("({}{heads}){gap}", pairs.join(" ")));
            if start > 0 {
                let moved = groups.remove(0);
                let text = self.converted(moved)? + &self.gap_before(groups[0]);
                self.insert(groups[0].span().start, text);
                self.edit(moved.span(), "");
            }
        }
        self.visit_all(&groups)?;
        for (head, rule) in added {
            self.insert(list.span().end - 1, format!(" ({head} ({rule}))"));
        }
        Ok(())
    }

    /// `(NAME SORT)`.
    fn head(&mut self, group: Node<'a>) -> Outcome<String> {
        let parts = group.children().take(2).map(|part| self.converted(part));
        Ok(format!("({})", parts.collect::<Outcome<Vec<_>>>()?.join(" ")))
    }

    /// The white space that puts something else where `node` is, and `node` after it.
    fn gap_before(&self, node: Node<'a>) -> String {
        let before = &self.root.text()[..node.span().start];
        let rest = before.trim_end_matches([' ', '\t']);
        let starts_line = rest.ends_with(['\r', '\n']);
        if starts_line { [self.line_end, &before[rest.len()..]].concat() } else { " ".into() }
    }

    /// Version 2 has `(Constant S)` only as a whole rule, so one inside a rule gets a non-terminal.
    /// Gives the name and sort of each, and its rule.
    fn name_nested_classes(&mut self, list: Node<'a>) -> Outcome<Vec<(String, String)>> {
        let mut added = Vec::new();
        let mut names: FxHashMap<String, String> = FxHashMap::default();
        for class in list.children().flat_map(rules).flat_map(Node::descendants).filter(is_class) {
            let word = class.word().0;
            if word == "LocalVariable" {
                let message = "`LocalVariable` inside a rule has no equivalent in version 2.1";
                return Err(refusal(class.span(), message));
            }
            let rule = self.converted(class)?;
            let sort: String =
                class.children().map(|s| self.converted(s)).collect::<Outcome<_>>()?;
            let name = names.entry(rule.clone()).or_insert_with(|| {
                let name = self.fresh(word);
                added.push((format!("{name} {sort}"), rule));
                name
            });
            self.substitutes.insert(class.span().start, name.clone());
        }
        Ok(added)
    }

    /// Once no `let` is left, `(LocalVariable S)` derives nothing.
    fn drop_local_variables(&mut self, group: Node<'a>) -> Outcome {
        let is_local = |rule: &Node<'_>| is_class(rule) && rule.word().0 == "LocalVariable";
        if rules(group).next().is_some() && rules(group).all(|rule| is_local(&rule)) {
            let message =
                "a non-terminal with only `LocalVariable` has no equivalent in version 2.1";
            return Err(refusal(group.span(), message));
        }
        for rule in rules(group).filter(is_local) {
            self.substitutes.insert(rule.span().start, String::new());
        }
        Ok(())
    }

    /// A `let` can go if only its own body sees its names, and inlining repeats no choice.
    fn inline_lets(&mut self, list: Node<'a>) -> Outcome {
        let lets: Vec<_> = list.descendants().filter(|node| node.kind() == Kind::Let).collect();
        if lets.is_empty() {
            return Ok(());
        }
        let nonterminals: FxHashSet<_> = list.children().map(name_of).collect();
        let is_choice = |node: Node<'_>| is_class(&node) || nonterminals.contains(node.name());
        let derives_locals = list
            .descendants()
            .any(|node| node.kind() == Kind::AnyVariable && node.word().0 != "InputVariable");
        let mut mentions: FxHashMap<&str, Vec<Node<'_>>> = FxHashMap::default();
        for symbol in list.descendants().filter(|node| node.kind() == Kind::Symbol) {
            mentions.entry(symbol.name()).or_default().push(symbol);
        }

        let mut bodies = Vec::new();
        for form in lets {
            let [bindings, body] = form.children().collect::<Vec<_>>()[..] else { continue };
            for binding in bindings.children() {
                let [name, _, value] = binding.children().collect::<Vec<_>>()[..] else { continue };
                let mut uses = mentions[name.name()].clone();
                uses.retain(|used| used.span() != name.span());
                let scope = body.span().range();
                let escapes = uses.iter().any(|used| !scope.contains(&used.span().start));
                let reason = if derives_locals || escapes {
                    "other rules can use"
                } else if uses.len() > 1 && tree(value).any(is_choice) {
                    "it repeats the term chosen for"
                } else if tree(value).any(|node| node.kind() == Kind::Let) {
                    "another `let` gives the value of"
                } else {
                    let text = self.converted(value)?;
                    self.substitutes.extend(uses.iter().map(|u| (u.span().start, text.clone())));
                    continue;
                };
                let name = name.text();
                let message = format!(
                    "this `let` in a grammar has no equivalent in version 2.1: {reason} `{name}`"
                );
                return Err(refusal(form.word().1, message));
            }
            bodies.push((form, body));
        }
        for (form, body) in bodies.into_iter().rev() {
            let text = self.converted(body)?;
            self.substitutes.insert(form.span().start, text);
        }
        Ok(())
    }
}

fn name_of(group: Node<'_>) -> &str {
    group.children().next().map_or("", Node::name)
}

fn rules(group: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    group.children().skip(2).flat_map(Node::children)
}

fn tree(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::once(node).chain(node.descendants())
}

fn is_class(node: &Node<'_>) -> bool {
    matches!(node.kind(), Kind::AnyConstant | Kind::AnyVariable)
}
