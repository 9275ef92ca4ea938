//! A formula under a partial assignment that can be undone.

use rustc_hash::FxHashMap;
use sygus_lang::{Op, Sort, Term, Value, Var, apply_partial, grow_stack};

/// The variables come first, in the order given.
pub(super) type NodeId = usize;

struct Node {
    op: Option<Op>,
    arguments: Box<[NodeId]>,
    sort: Sort,
}

pub(super) struct Circuit {
    nodes: Vec<Node>,
    variables: usize,
    root: NodeId,
    values: Vec<Option<Value>>,
    /// The nodes that have been given a value, in order.
    trail: Vec<NodeId>,
    assignments: u64,
    /// The value of `assignments` when each node was last found to be unknown.
    unknown_at: Vec<u64>,
}

impl Circuit {
    pub(super) fn new(formula: &Term, variables: &[Var]) -> Circuit {
        let mut ids: FxHashMap<Term, NodeId> = FxHashMap::default();
        let (mut nodes, mut values) = (Vec::new(), Vec::new());
        for term in variables.iter().map(Var::term).chain(formula.subterms()) {
            if !ids.contains_key(&term) {
                let op = term.as_app().map(|(op, _)| op);
                let arguments = term.children().iter().map(|child| ids[child]).collect();
                values.push(term.as_literal().cloned());
                nodes.push(Node { op, arguments, sort: term.sort().clone() });
                ids.insert(term, nodes.len() - 1);
            }
        }
        let (root, variables, unknown_at) = (ids[formula], variables.len(), vec![0; nodes.len()]);
        Circuit { nodes, variables, root, values, trail: Vec::new(), assignments: 1, unknown_at }
    }

    pub(super) fn root(&self) -> NodeId {
        self.root
    }

    pub(super) fn op(&self, node: NodeId) -> Option<Op> {
        self.nodes[node].op
    }

    pub(super) fn arguments(&self, node: NodeId) -> &[NodeId] {
        &self.nodes[node].arguments
    }

    pub(super) fn sort(&self, node: NodeId) -> &Sort {
        &self.nodes[node].sort
    }

    pub(super) fn is_defined_by_equation(&self, variable: NodeId) -> bool {
        self.nodes.iter().any(|node| node.op == Some(Op::Eq) && node.arguments[0] == variable)
    }

    /// Grows with every assignment, and never falls.
    pub(super) fn assignments(&self) -> u64 {
        self.assignments
    }

    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        for node in self.trail.drain(mark..) {
            self.values[node] = None;
        }
    }

    pub(super) fn assign(&mut self, variable: NodeId, value: Value) {
        self.assignments += 1;
        self.values[variable] = Some(value);
        self.trail.push(variable);
    }

    /// The node's value, if it has been worked out.
    pub(super) fn known(&self, node: NodeId) -> Option<&Value> {
        self.values[node].as_ref()
    }

    pub(super) fn truth(&mut self, node: NodeId) -> Option<bool> {
        self.evaluate(node)?.as_bool()
    }

    #[inline]
    fn evaluate(&mut self, node: NodeId) -> Option<&Value> {
        if self.values[node].is_none()
            && self.unknown_at[node] != self.assignments
            && let Some(op) = self.op(node)
        {
            grow_stack(|| self.compute(node, op));
        }
        self.known(node)
    }

    fn compute(&mut self, node: NodeId, op: Op) {
        for index in 0..self.arguments(node).len() {
            let value = self.evaluate(self.arguments(node)[index]);
            match (op, value.map(Value::as_bool)) {
                (Op::And, Some(Some(false))) | (Op::Or, Some(Some(true))) => break,
                (Op::And | Op::Or | Op::Implies | Op::Ite, _) | (_, Some(_)) => {}
                (_, None) => break,
            }
        }
        let Node { arguments, sort, .. } = &self.nodes[node];
        match apply_partial(op, arguments.len(), |index| self.known(arguments[index]), sort) {
            Some(value) => {
                self.values[node] = Some(value);
                self.trail.push(node);
            }
            None => self.unknown_at[node] = self.assignments,
        }
    }

    /// If just one of the two has a value: that value, and the other node.
    pub(super) fn known_and_unknown(&mut self, a: NodeId, b: NodeId) -> Option<(Value, NodeId)> {
        match (self.evaluate(a).cloned(), self.evaluate(b)) {
            (Some(value), None) => Some((value, b)),
            (None, Some(value)) => Some((value.clone(), a)),
            _ => None,
        }
    }

    /// Makes an unknown node equal `value` by assigning one variable, if just one value can do it.
    pub(super) fn force(&mut self, mut node: NodeId, mut value: Value) -> bool {
        while node >= self.variables {
            let Some(inner) = self.invert(node, &value) else { return false };
            (node, value) = inner;
        }
        self.assign(node, value);
        true
    }

    /// The one unknown argument of `node`, with the value that it needs for `result`.
    fn invert(&mut self, node: NodeId, result: &Value) -> Option<(NodeId, Value)> {
        let (op, sort) = (self.op(node)?, self.sort(node).clone());
        let apply = |op, arguments: &[&Value]| sygus_lang::apply(op, arguments, &sort);
        match (op, self.arguments(node)) {
            (Op::Neg | Op::BvNeg | Op::BvNot, &[inner]) => Some((inner, apply(op, &[result])?)),
            (Op::Ite, &[test, then, otherwise]) => {
                Some((if self.truth(test)? { then } else { otherwise }, result.clone()))
            }
            (Op::Add | Op::Sub | Op::Mul | Op::BvAdd, &[a, b]) => {
                let (known, other) = self.known_and_unknown(a, b)?;
                let needed = match op {
                    Op::Add => apply(Op::Sub, &[result, &known])?,
                    Op::BvAdd => apply(Op::BvSub, &[result, &known])?,
                    Op::Sub if other == a => apply(Op::Add, &[result, &known])?,
                    Op::Sub => apply(Op::Sub, &[&known, result])?,
                    _ => apply(
                        if sort == Sort::Int { Op::Div } else { Op::RealDiv },
                        &[result, &known],
                    )
                    .filter(|factor| apply(op, &[factor, &known]).as_ref() == Some(result))?,
                };
                Some((other, needed))
            }
            _ => None,
        }
    }
}
