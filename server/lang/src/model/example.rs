//! Constraints that give a target's output for one input.

use super::{Body, Function, Kind, Op, Term, Value};

/// What `(= (target input…) output)` demands, with constants for the input and the output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IoExample {
    pub target: Function,
    pub input: Vec<Value>,
    pub output: Value,
}

impl IoExample {
    /// Reads the equation either way round, and a bare or negated call as a truth value. The
    /// definitions in `formula` must be expanded.
    pub fn of(formula: &Term) -> Option<IoExample> {
        let constant = |term: &Term| term.evaluate(&[], &[]);
        let demanding = |call: &Term, output: Option<Value>| match call.kind() {
            Kind::Call(target, _) if *target.body() == Body::Target => Some(IoExample {
                target: target.clone(),
                input: call.children().iter().map(constant).collect::<Option<_>>()?,
                output: output?,
            }),
            _ => None,
        };
        match formula.as_app() {
            _ if formula.has_variable() => None,
            Some((Op::Eq, [left, right])) => {
                demanding(left, constant(right)).or_else(|| demanding(right, constant(left)))
            }
            Some((Op::Not, [call])) => demanding(call, Some(false.into())),
            _ => demanding(formula, Some(true.into())),
        }
    }
}
