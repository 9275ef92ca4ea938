//! The literals that a ladder offers for a sort.

use sygus_lang::{BitVec, DataValue, Sort, Term, Value};

/// The distinct literals of `sort`: its simplest values, such as 0 and 1, and those of `given`
/// that fit.
pub(super) fn literals(sort: &Sort, given: &[Value]) -> Vec<Term> {
    let basic = match sort {
        Sort::Bool => vec![true.into(), false.into()],
        Sort::Int | Sort::Real => vec![Value::int(0), Value::int(1)],
        &Sort::BitVec(width) => {
            [BitVec::new(width, 0u32), BitVec::new(width, 1u32), BitVec::ones(width)]
                .map(Value::from)
                .into()
        }
        Sort::Data(data) => {
            let constant =
                |constructor| DataValue { sort: sort.clone(), constructor, fields: vec![] };
            let bare =
                (0..).zip(&data.datatype().constructors).filter(|(_, c)| c.fields.is_empty());
            bare.map(|(constructor, _)| Value::Data(constant(constructor).into())).collect()
        }
        _ => Value::zero(sort).into_iter().collect(),
    };
    let fit = |value: &Value| match sort {
        Sort::Real => value.to_rational().map(Value::real),
        _ => (value.sort() == *sort).then(|| value.clone()),
    };
    Term::unique(basic.iter().chain(given).filter_map(fit).map(Term::literal))
}
