//! The literals that a ladder offers for a sort.

use rustc_hash::FxHashSet;
use sygus_lang::{Sort, Term, Value};

/// The distinct literals of `sort`: both truth values, or 0, 1 and those of `given` that fit.
pub(super) fn literals(sort: &Sort, given: &[Value]) -> Vec<Term> {
    let basic = match sort {
        Sort::Bool => vec![true.into(), false.into()],
        Sort::Int | Sort::Real => vec![Value::int(0), Value::int(1)],
        _ => Value::zero(sort).into_iter().collect(),
    };
    let fit = |value: &Value| match sort {
        Sort::Real => value.to_rational().map(Value::real),
        _ => (value.sort() == *sort).then(|| value.clone()),
    };
    let mut seen = FxHashSet::default();
    let fitting = basic.iter().chain(given).filter_map(fit).map(Term::literal);
    fitting.filter(|literal| seen.insert(literal.clone())).collect()
}
