//! Sorts with holes: for the parameters of a sort, and for datatypes still being declared.
//!
//! A hole is an uninterpreted sort whose name begins with a bar, as no name in a file does.

use std::sync::Arc;

use crate::{DataSort, Sort, SortPattern};

/// The hole for the parameter at `position`.
pub(super) fn parameter(position: usize) -> Sort {
    Sort::Declared(Arc::new((format!("|{position}").into(), Vec::new())))
}

pub(super) fn parameters(arity: usize) -> Vec<Sort> {
    (0..arity).map(parameter).collect()
}

/// The hole for a member of the family that is being declared.
pub(super) fn sibling(member: usize, arity: usize) -> Sort {
    Sort::Declared(Arc::new((format!("||{member}").into(), parameters(arity))))
}

fn hole(sort: &Sort, mark: &str) -> Option<usize> {
    let Sort::Declared(parts) = sort else { return None };
    parts.0.strip_prefix(mark)?.parse().ok()
}

/// The sorts that `sort` is applied to.
fn arguments(sort: &Sort) -> Vec<&Sort> {
    match sort {
        Sort::Array(parts) => vec![&parts.0, &parts.1],
        Sort::Data(data) => data.arguments.iter().collect(),
        Sort::Declared(parts) => parts.1.iter().collect(),
        _ => Vec::new(),
    }
}

pub(super) fn size(sort: &Sort) -> usize {
    1 + arguments(sort).into_iter().map(size).sum::<usize>()
}

pub(super) fn instantiate(template: &Sort, values: &[Sort]) -> Sort {
    if let Some(position) = hole(template, "|") {
        return values[position].clone();
    }
    let fill = |part| instantiate(part, values);
    match template {
        Sort::Array(parts) => Sort::array(fill(&parts.0), fill(&parts.1)),
        Sort::Data(data) => Sort::Data(Arc::new(DataSort {
            family: data.family.clone(),
            member: data.member,
            arguments: data.arguments.iter().map(fill).collect(),
        })),
        Sort::Declared(parts) => {
            Sort::Declared(Arc::new((parts.0.clone(), parts.1.iter().map(fill).collect())))
        }
        _ => template.clone(),
    }
}

/// Gives each parameter without a value the sort that `found` has in its place. Whether the rest
/// fits is for the caller to check.
pub(super) fn infer(template: &Sort, found: &Sort, values: &mut [Option<Sort>]) {
    if let Some(position) = hole(template, "|") {
        values[position].get_or_insert_with(|| found.clone());
    }
    for (template, found) in arguments(template).into_iter().zip(arguments(found)) {
        infer(template, found, values);
    }
}

/// The model's form of a field's sort.
pub(super) fn pattern(template: &Sort) -> SortPattern {
    let arguments = || arguments(template).into_iter().map(pattern).collect();
    if let Some(position) = hole(template, "|") {
        return SortPattern::Parameter(position);
    }
    if let Some(member) = hole(template, "||") {
        return SortPattern::Data { family: None, member, arguments: arguments() };
    }
    match template {
        Sort::Array(parts) => SortPattern::Array(Box::new((pattern(&parts.0), pattern(&parts.1)))),
        Sort::Data(data) if !data.arguments.is_empty() => SortPattern::Data {
            family: Some(data.family.clone()),
            member: data.member,
            arguments: arguments(),
        },
        Sort::Declared(parts) => SortPattern::Declared(parts.0.clone(), arguments()),
        _ => SortPattern::Fixed(template.clone()),
    }
}
