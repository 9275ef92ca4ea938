//! Constraints that fix the output at one input. A case for each would only list them, so linear
//! terms are laid through as many as possible, and tests that generalise are offered for guards.

use rand::rngs::SmallRng;
use rand::seq::index::sample;
use rand::{Rng, SeedableRng};
use sygus_lang::{Op, Sort, Term, Value, Var};

use super::invocation::Invocation;
use crate::normal::{Flattener, difference};

/// How many lines are drawn through random examples, before the best is kept.
const TRIALS: usize = 1_500;
/// Examples beyond these are left to get their cases one by one.
const MOST_EXAMPLES: usize = 256;
const MOST_INPUTS: usize = 12;

/// The inputs, and then the output.
type Row = Vec<i32>;
/// A coefficient for each input, and then the constant.
type Line = Vec<i32>;

pub(super) struct Examples {
    inputs: Vec<Var>,
    rows: Vec<Row>,
}

impl Examples {
    /// There are none unless there is one target, from integers to an integer.
    pub(super) fn of(group: &Invocation) -> Examples {
        let variables = [group.inputs.clone(), group.outputs()].concat();
        let is_suitable = group.members.len() == 1
            && (1..=MOST_INPUTS).contains(&group.inputs.len())
            && variables.iter().all(|variable| variable.sort == Sort::Int);
        let parts = group.parts.iter().filter(|_| is_suitable);
        let mut rows: Vec<_> = parts.filter_map(|(_, part)| row(part, &variables)).collect();
        rows.truncate(MOST_EXAMPLES);
        rows.sort();
        rows.dedup();
        Examples { inputs: group.inputs.clone(), rows }
    }

    pub(super) fn points(&self) -> Vec<Vec<Value>> {
        let point =
            |row: &Row| row[..row.len() - 1].iter().map(|&n| Value::int(n.into())).collect();
        self.rows.iter().map(point).collect()
    }

    /// Terms that each meet more of the examples than their coefficients can account for.
    pub(super) fn lines(&self, seed: u64) -> Vec<Term> {
        let (rng, mut left) = (&mut SmallRng::seed_from_u64(seed), self.rows.clone());
        let mut lines = Vec::new();
        while let Some(line) = best_line(&left, rng) {
            left.retain(|row| !meets(&line, row));
            let factors = self.inputs.iter().map(Var::term).chain([Term::int(1)]);
            let product =
                |(&n, factor): (&i32, _)| Term::app(Op::Mul, [Term::int(n.into()), factor]);
            let products: Vec<_> = line.iter().zip(factors).map(product).collect();
            lines.push(difference(&Term::app(Op::Add, products), &Term::int(0)));
        }
        lines
    }

    /// Whether one linear term explains them all.
    pub(super) fn are_on_a_line(&self, seed: u64) -> bool {
        let line = best_line(&self.rows, &mut SmallRng::seed_from_u64(seed));
        line.is_some_and(|line| self.rows.iter().all(|row| meets(&line, row)))
    }

    /// Comparisons of the inputs with each other and with their values in the examples.
    pub(super) fn tests(&self) -> Vec<Term> {
        let mut tests = Vec::new();
        for (at, input) in self.inputs.iter().enumerate().filter(|_| !self.rows.is_empty()) {
            let mut values: Vec<_> = self.rows.iter().map(|row| row[at]).collect();
            values.sort_by_key(|value| (value.unsigned_abs(), *value));
            values.dedup();
            let others = self.inputs.iter().filter(|other| *other != input).map(Var::term);
            let bounds = others.chain(values.into_iter().map(|value| Term::int(value.into())));
            tests.extend(bounds.map(|bound| Term::app(Op::Le, [input.term(), bound])));
        }
        tests
    }
}

/// The example that `part` states, if all it says is that these inputs have this output.
fn row(part: &Term, variables: &[Var]) -> Option<Row> {
    let equations = part.subterms().into_iter().filter(|t| matches!(t.as_app(), Some((Op::Eq, _))));
    (equations.count() >= variables.len()).then_some(())?;
    let violation = Flattener::default().negation(part).operands(Op::And);
    let value = |(at, variable): (usize, &Var)| {
        let relation = if at + 1 == variables.len() { Op::Distinct } else { Op::Eq };
        violation.iter().find_map(|literal| match literal.as_app()? {
            (op, [own, n]) if op == relation && own.as_var() == Some(variable) => {
                n.as_literal()?.as_int()?.to_i64()?.try_into().ok()
            }
            _ => None,
        })
    };
    variables.iter().enumerate().map(value).collect()
}

fn best_line(rows: &[Row], rng: &mut SmallRng) -> Option<Line> {
    let inputs = rows.first()?.len() - 1;
    let trial = |_| {
        let width = rng.random_range(0..=inputs.min(rows.len() - 1));
        let columns = sample(rng, inputs, width).into_vec();
        let chosen: Vec<_> =
            sample(rng, rows.len(), width + 1).iter().map(|at| &rows[at]).collect();
        let line = line_through(&chosen, &columns)?;
        let slopes = line[..inputs].iter().filter(|&&slope| slope != 0).count();
        let surplus =
            rows.iter().filter(|row| meets(&line, row)).count().checked_sub(slopes + 2)?;
        let weight: u64 = line.iter().map(|n| u64::from(n.unsigned_abs())).sum();
        Some(((surplus, std::cmp::Reverse(weight)), line))
    };
    (0..TRIALS).filter_map(trial).max().map(|(_, line)| line)
}

/// Solves for the coefficients of `columns` and the constant. It only guesses, so it may round.
fn line_through(rows: &[&Row], columns: &[usize]) -> Option<Line> {
    let output = rows[0].len() - 1;
    let equation = |row: &&Row| {
        columns.iter().map(|&at| row[at]).chain([1, row[output]]).map(f64::from).collect()
    };
    let mut system: Vec<Vec<f64>> = rows.iter().map(equation).collect();
    for at in 0..system.len() {
        let found = (at..system.len()).find(|&row| system[row][at].abs() > 1e-9)?;
        let pivot: Vec<_> = system[found].iter().map(|n| n / system[found][at]).collect();
        system.swap(at, found);
        for equation in &mut system {
            let factor = equation[at];
            equation.iter_mut().zip(&pivot).for_each(|(n, p)| *n -= factor * p);
        }
        system[at] = pivot;
    }
    let mut line = vec![0; output + 1];
    for (&at, equation) in columns.iter().chain([&output]).zip(&system) {
        line[at] = equation[columns.len() + 1].round() as i32;
    }
    Some(line)
}

fn meets(line: &Line, row: &Row) -> bool {
    let last = row.len() - 1;
    let products = line[..last].iter().zip(row).map(|(&a, &b)| i128::from(a) * i128::from(b));
    products.sum::<i128>() + i128::from(line[last]) == i128::from(row[last])
}
