//! A grammar as it is written, and the graph of its non-terminals.

use rustc_hash::FxHashMap;

use super::File;
use super::file::name_of;
use crate::syntax::{Kind, Node};

pub(super) struct Grammar<'a> {
    /// The list of non-terminals, which version 1 lacks.
    pub(super) listed: Option<Node<'a>>,
    /// The list of `groups`.
    pub(super) body: Node<'a>,
    /// Each `(NAME SORT (RULE …))`.
    pub(super) groups: Vec<Node<'a>>,
    /// The position of the start symbol.
    pub(super) start: usize,
}

impl<'a> Grammar<'a> {
    pub(super) fn of(command: Node<'a>) -> Option<Self> {
        let mut lists = command.children().filter(|part| part.kind() == Kind::Nonterminals);
        let (listed, body) = match (lists.next()?, lists.next()) {
            (listed, Some(body)) => (Some(listed), body),
            (body, None) => (None, body),
        };
        let groups: Vec<_> = body.children().collect();
        let start = groups.iter().position(|&group| listed.is_none() && name_of(group) == "Start");
        (!groups.is_empty()).then_some(Self { listed, body, groups, start: start.unwrap_or(0) })
    }
}

/// The list of non-terminals that version 2 wants before these groups.
pub(super) fn listing(groups: &[Node]) -> String {
    let pair = |group: &Node| {
        let parts: Vec<_> = group.children().take(2).map(Node::text).collect();
        format!("({})", parts.join(" "))
    };
    format!("({})", groups.iter().map(pair).collect::<Vec<_>>().join(" "))
}

/// Which non-terminals each rule mentions. They are numbered by position.
pub(super) struct Graph<'a> {
    pub(super) grammar: Grammar<'a>,
    /// Each rule's own non-terminal, and those in it.
    pub(super) rules: Vec<(usize, Vec<usize>)>,
    /// For each non-terminal, those in its rules.
    pub(super) successors: Vec<Vec<usize>>,
    /// For each non-terminal, whether the start symbol leads to it.
    pub(super) reachable: Vec<bool>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(file: &File<'a>, grammar: Grammar<'a>) -> Self {
        let groups = || grammar.groups.iter().copied().enumerate();
        let numbers: FxHashMap<_, _> =
            groups().filter_map(|(at, group)| Some((file.declared_by(group)?, at))).collect();
        let (mut rules, mut successors) = (Vec::new(), vec![Vec::new(); grammar.groups.len()]);
        for (owner, group) in groups() {
            for rule in group.children().skip(2).flat_map(Node::children) {
                let used = file.references_in(rule.span()).iter();
                let used: Vec<_> =
                    used.filter_map(|r| numbers.get(&r.declaration).copied()).collect();
                successors[owner].extend(&used);
                rules.push((owner, used));
            }
        }
        let mut reachable = vec![false; successors.len()];
        flood(&successors, grammar.start, &mut reachable);
        Self { grammar, rules, successors, reachable }
    }
}

/// The fewest unmarked nodes that lead to all other unmarked ones: one from each cycle or node that
/// no other leads to. When a fault spreads along `edges`, these are its causes.
pub(super) fn sources(edges: &[Vec<usize>], marked: &[bool]) -> Vec<usize> {
    let sweep = |mut nodes: Vec<usize>| {
        let mut marked = marked.to_vec();
        nodes.retain(|&node| flood(edges, node, &mut marked));
        nodes.reverse();
        nodes
    };
    // A sweep keeps the nodes that no earlier one leads to, so two in opposite directions do.
    sweep(sweep((0..edges.len()).collect()))
}

/// Marks `first` and all that it leads to, and says whether it was unmarked.
fn flood(edges: &[Vec<usize>], first: usize, marked: &mut [bool]) -> bool {
    let is_new = !marked[first];
    let mut pending = vec![first];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut marked[node], true) {
            pending.extend(&edges[node]);
        }
    }
    is_new
}
