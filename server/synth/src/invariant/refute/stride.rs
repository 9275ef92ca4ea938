//! Acceleration: takes many steps at once where each adds the same constants to the state.

use sygus_lang::{Int, Op, Program, Sort, Term, Value};

use crate::invariant::system::{State, System};
use crate::invariant::trace::Step;

/// What a step adds to each integer of the state. It leaves the other variables alone.
#[derive(Clone, PartialEq)]
pub(super) struct Stride(Vec<Int>);

impl Stride {
    pub(super) fn between(before: &[Value], after: &[Value]) -> Option<Stride> {
        let difference = |(old, new): (&Value, &Value)| match (old, new) {
            (Value::Int(old), Value::Int(new)) => Some(new - old),
            _ => (old == new).then(|| Int::from(0)),
        };
        before.iter().zip(after).map(difference).collect::<Option<_>>().map(Stride)
    }

    /// The state `count` strides after `start`.
    pub(super) fn after(&self, start: &[Value], count: usize) -> State {
        let count = Int::from(count as i64);
        let moved = |(value, increment): (&Value, &Int)| match value {
            Value::Int(number) => (number + &(increment * &count)).into(),
            other => other.clone(),
        };
        start.iter().zip(&self.0).map(moved).collect()
    }
}

/// Finds how far a stride can be repeated before anything happens.
pub(super) struct Ranger {
    /// The transition, then the order of the two sides of each comparison in it and in `post`.
    signs: Program,
    count: usize,
}

impl Ranger {
    pub(super) fn new(system: &System) -> Ranger {
        let mut signs = vec![system.trans.clone()];
        for term in Term::subterms_of([&system.trans, &system.post]) {
            if let [left, right] = term.children()
                && (term.sort(), left.sort(), right.sort()) == (&Sort::Bool, &Sort::Int, &Sort::Int)
            {
                signs.extend(
                    [Op::Lt, Op::Gt].map(|op| Term::app(op, [left.clone(), right.clone()])),
                );
            }
        }
        let variables = [&system.state[..], &system.next, &system.inputs].concat();
        Ranger { signs: Program::new(&signs, &variables), count: signs.len() }
    }

    /// How many strides from `start`, at most `limit`, are steps on which no comparison turns.
    ///
    /// A linear comparison turns only once along a line, so a few probes find the place. With
    /// other arithmetic the count is a guess, and a run that rests on it has to be replayed.
    pub(super) fn range(&mut self, start: &Step, stride: &Stride, limit: usize) -> usize {
        let first = self.signs_at(start, stride, 0);
        if limit == 0 || first[0] != Some(true) {
            return 0;
        }
        let mut is_alike = |at| at < limit && self.signs_at(start, stride, at) == first;
        let (mut alike, mut turned) = (0, 1);
        while is_alike(turned) {
            (alike, turned) = (turned, 2 * turned);
        }
        while alike + 1 < turned {
            let middle = alike.midpoint(turned);
            *(if is_alike(middle) { &mut alike } else { &mut turned }) = middle;
        }
        turned
    }

    fn signs_at(&mut self, start: &Step, stride: &Stride, count: usize) -> Vec<Option<bool>> {
        let [now, next] = [count, count + 1].map(|count| stride.after(&start.state, count));
        self.signs.run(now.iter().chain(&*next).chain(&start.inputs));
        (0..self.count).map(|index| self.signs.result(index)?.as_bool()).collect()
    }
}
