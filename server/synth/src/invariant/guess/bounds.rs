//! Bounds and congruences for quantities, and for their sums and differences.

use num_integer::Integer;
use sygus_lang::{Op, Sort, Term};

use super::vocabulary::{MOST_PAIRED, Row, Vocabulary};

/// A bound that Z3 has pushed out this often is given up.
const MOST_WIDENINGS: u8 = 4;
/// Triples are formed among this many variables.
const MOST_TRIPLED: usize = 6;
/// A larger modulus is mostly chance, and makes Z3 slow.
const LARGEST_MODULUS: i64 = 1024;
/// Rounded numbers are exact below this.
const EXACT: f64 = 1e15;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Single(usize),
    Difference(usize, usize),
    Sum(usize, usize),
    /// The sum of the first two, less the third.
    Excess(usize, usize, usize),
}

/// An upper bound on a form or on its negation.
#[derive(Clone, Copy, Default)]
struct Limit {
    /// The greatest value seen.
    seen: Option<f64>,
    /// The threshold at or above it, while there is one.
    bound: Option<i64>,
    widenings: u8,
}

#[derive(Clone)]
struct Range {
    form: Form,
    /// Below and above.
    limits: [Limit; 2],
    /// A value seen, and the greatest common divisor of all differences from it.
    lattice: Option<(i64, i64)>,
}

#[derive(Clone)]
pub(super) struct Bounds {
    /// Each variable comes first, at its own position.
    ranges: Vec<Range>,
}

impl Bounds {
    /// For the variables, for what the problem compares and for forms of up to `summands`.
    pub(super) fn new(words: &Vocabulary, summands: usize) -> Bounds {
        let quantities = &words.quantities;
        let mut forms: Vec<Form> = (0..words.variables).map(Form::Single).collect();
        let compared = words.compared.iter().map(|&(a, b)| match (a, b) {
            _ if !quantities[a].has_variable() => Form::Single(b),
            _ if !quantities[b].has_variable() => Form::Single(a),
            _ => Form::Difference(a, b),
        });
        let first =
            |most: usize, needed| 0..if summands >= needed { words.variables.min(most) } else { 0 };
        let pairs = |among: std::ops::Range<usize>| {
            let all = among.flat_map(|b| (0..b).map(move |a| (a, b)));
            all.filter(|&(a, b)| quantities[a].sort() == quantities[b].sort())
        };
        let octagons = pairs(first(MOST_PAIRED, 2))
            .flat_map(|(a, b)| [Form::Difference(a, b), Form::Sum(a, b)]);
        let triples = pairs(first(MOST_TRIPLED, 3)).flat_map(|(a, b)| {
            let fits =
                move |&c: &usize| c != a && c != b && quantities[c].sort() == quantities[a].sort();
            first(MOST_TRIPLED, 3).filter(fits).map(move |c| Form::Excess(a, b, c))
        });
        for form in compared.chain(octagons).chain(triples) {
            if !forms.contains(&form) {
                forms.push(form);
            }
        }
        let range = |form| Range { form, limits: Default::default(), lattice: None };
        Bounds { ranges: forms.into_iter().map(range).collect() }
    }

    pub(super) fn cost(&self) -> usize {
        self.ranges.len()
    }

    /// Loosens the bounds to hold in `rows`, which counts as one widening.
    pub(super) fn admit(&mut self, words: &Vocabulary, rows: &[&Row]) {
        for Range { form, limits, lattice } in &mut self.ranges {
            let values = || rows.iter().map(|row| form.value(row));
            for (limit, sign) in limits.iter_mut().zip([-1.0, 1.0]) {
                limit.seen = values().map(|value| sign * value).chain(limit.seen).reduce(f64::max);
                let Some(seen) = limit.seen else { continue };
                let above = words.thresholds.partition_point(|&bound| (bound as f64) < seen);
                let bound = words.thresholds.get(above).copied();
                if bound != limit.bound && limit.widenings <= MOST_WIDENINGS {
                    limit.widenings += 1;
                    limit.bound = bound.filter(|_| limit.widenings <= MOST_WIDENINGS);
                }
            }
            for value in values().filter(|value| value.abs() < EXACT).map(|value| value as i64) {
                let (first, step) = lattice.get_or_insert((value, 0));
                *step = step.gcd(&(value - *first));
            }
        }
    }

    /// The bounds that say more than the equalities, the single variables' and those of `wider`.
    pub(super) fn inequalities(&self, words: &Vocabulary, wider: Option<&Bounds>) -> Vec<Term> {
        let mut formulas = Vec::new();
        for (index, range) in self.ranges.iter().enumerate() {
            let [below, above] = range.limits.map(|limit| limit.seen);
            let is_equation = below.map(|n| -n) == above && range.form.last() < words.variables;
            if is_equation || !words.quantities[range.form.last()].sort().is_numeric() {
                continue;
            }
            for side in 0..2 {
                let Some(bound) = range.limits[side].bound else { continue };
                let inherited = wider.and_then(|wider| wider.ranges[index].limits[side].bound);
                let known = [inherited, self.sum_of_parts(words, range.form, side)];
                if known.into_iter().flatten().all(|known| bound < known) {
                    formulas.push(range.form.bounded(words, side == 1, bound));
                }
            }
        }
        formulas
    }

    /// The bound on a form that follows from those on its variables.
    fn sum_of_parts(&self, words: &Vocabulary, form: Form, side: usize) -> Option<i64> {
        let bound = |at: usize, side: usize| {
            self.ranges[..words.variables].get(at).and_then(|range| range.limits[side].bound)
        };
        match form {
            Form::Single(_) => None,
            Form::Difference(a, b) => Some(bound(a, side)? + bound(b, 1 - side)?),
            Form::Excess(a, b, c) => Some(bound(a, side)? + bound(b, side)? + bound(c, 1 - side)?),
            Form::Sum(a, b) => Some(bound(a, side)? + bound(b, side)?),
        }
    }

    /// The congruences that say more than the single variables' and those of `wider`.
    pub(super) fn congruences(&self, words: &Vocabulary, wider: Option<&Bounds>) -> Vec<Term> {
        let step_at = |bounds: &Bounds, at: usize| Some(bounds.ranges[at].lattice?.1);
        let congruence = |(index, range): (usize, &Range)| {
            let (first, step) =
                range.lattice.filter(|(_, step)| (2..=LARGEST_MODULUS).contains(step))?;
            let is_new = match range.form {
                form if form.last() >= words.variables => false,
                Form::Excess(..) => false,
                Form::Single(_) => wider.is_none_or(|wider| step_at(wider, index) != Some(step)),
                Form::Difference(a, _) | Form::Sum(a, _) => {
                    wider.is_none() && step_at(self, a)? % step != 0
                }
            };
            (is_new && *words.quantities[range.form.last()].sort() == Sort::Int).then(|| {
                let remainder = Term::app(Op::Mod, [range.form.term(words), Term::int(step)]);
                remainder.equals(&Term::int(first.rem_euclid(step)))
            })
        };
        self.ranges.iter().enumerate().filter_map(congruence).collect()
    }
}

impl Form {
    /// The highest position that it reads.
    fn last(self) -> usize {
        match self {
            Form::Single(last) | Form::Difference(_, last) | Form::Sum(_, last) => last,
            Form::Excess(_, b, c) => b.max(c),
        }
    }

    fn value(self, row: &Row) -> f64 {
        match self {
            Form::Single(a) => row.numbers[a],
            Form::Difference(a, b) => row.numbers[a] - row.numbers[b],
            Form::Excess(a, b, c) => row.numbers[a] + row.numbers[b] - row.numbers[c],
            Form::Sum(a, b) => row.numbers[a] + row.numbers[b],
        }
    }

    fn term(self, words: &Vocabulary) -> Term {
        let quantity = |at: usize| words.quantities[at].clone();
        match self {
            Form::Single(a) => quantity(a),
            Form::Difference(a, b) => Term::app(Op::Sub, [a, b].map(quantity)),
            Form::Excess(a, b, c) => Term::app(Op::Sub, [Form::Sum(a, b).term(words), quantity(c)]),
            Form::Sum(a, b) => Term::app(Op::Add, [a, b].map(quantity)),
        }
    }

    /// That the form, or else its negation, is at most `bound`.
    fn bounded(self, words: &Vocabulary, is_above: bool, bound: i64) -> Term {
        let (order, bound) = if is_above { (Op::Le, bound) } else { (Op::Ge, -bound) };
        let term = self.term(words);
        match self {
            Form::Difference(..) | Form::Excess(..) if bound == 0 => {
                Term::app(order, term.children())
            }
            _ => Term::app(order, [term.clone(), Term::number(bound, term.sort())]),
        }
    }
}
