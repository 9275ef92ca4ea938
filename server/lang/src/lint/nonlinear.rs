//! A product of variables, or a division by one, under a linear logic.

use std::cell::LazyCell;

use super::logic::Logic;
use super::{File, Survey};
use crate::syntax::{Kind, Node};
use crate::{Code, DeclarationKind, Diagnostic, Span};

pub(super) fn lint(file: &File, survey: &Survey) -> Vec<Diagnostic> {
    let logic = Logic::of(file).filter(|logic| logic.is_linear && logic.has_arithmetic());
    let Some(mut logic) = logic else { return Vec::new() };
    logic.is_linear = false;

    let variables = LazyCell::new(|| variable_uses(file, survey));
    let fault = |product: &Node| {
        let mut parts = product.children();
        let head = parts.next().filter(|head| file.meaning(head.span()).is_none())?;
        let (skipped, needed, what) = match head.text() {
            "*" => (0, 2, "a product of variables"),
            _ => (1, 1, "division by a variable"),
        };
        let operands = parts.skip(skipped).filter(|operand| operand.kind() != Kind::Numeral);
        let varies = |operand: &Node| holds_any(operand.span(), &variables);
        (operands.clone().count() >= needed && operands.filter(varies).count() >= needed)
            .then_some((product.span(), what))
    };
    let warn = |(span, what)| {
        let message = format!("the logic `{}` is linear, and {what} is not", logic.written.name());
        logic.offer(Diagnostic::warning(Code::Nonlinear, span, message))
    };
    survey.products.iter().find_map(fault).map(warn).into_iter().collect()
}

/// The offsets, in order, of the uses of names that do not stand for constants.
fn variable_uses(file: &File, survey: &Survey) -> Vec<usize> {
    let name_start = |binding: &Node| binding.children().next().map(|name| name.span().start);
    let mut offsets = Vec::new();
    for reference in file.references() {
        let declaration = &file.names[reference.declaration];
        let varies = match declaration.kind {
            DeclarationKind::Universal | DeclarationKind::Target | DeclarationKind::Parameter => {
                true
            }
            // A value comes before the uses of its name, so its own variables are listed by now.
            DeclarationKind::Local => survey
                .bindings
                .binary_search_by_key(&Some(declaration.span.start), name_start)
                .map_or(true, |found| holds_any(survey.bindings[found].span(), &offsets)),
            _ => false,
        };
        offsets.extend(varies.then_some(reference.span.start));
    }
    offsets
}

fn holds_any(span: Span, offsets: &[usize]) -> bool {
    let first = offsets.partition_point(|&offset| offset < span.start);
    offsets.get(first).is_some_and(|&offset| offset < span.end)
}
