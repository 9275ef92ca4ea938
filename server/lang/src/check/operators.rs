//! Holding an application of a theory operator to its signature.

use super::applications::Call;
use super::forms::excerpt;
use super::signatures::{Class, Signature, signature};
use super::{Checker, Typed};
use crate::{Code, Op, Sort, Term};

impl<'a> Checker<'a> {
    pub(super) fn operator(&mut self, call: &Call<'a>, op: Op) -> Option<Typed> {
        let signature = signature(op);
        self.hold_to_arity(call, signature.arity)?;
        self.hold_to_classes(call, &signature)?;
        if let Some(first) = signature.alike_from {
            self.hold_alike(call, first)?;
        }
        self.hold_to_first_argument(call, op)?;

        let arguments = self.arguments[call.base..].iter().flatten();
        let is_numeral = matches!(op, Op::Add | Op::Sub | Op::Mul | Op::Ite)
            && arguments.clone().skip(usize::from(op == Op::Ite)).all(|typed| typed.is_numeral);
        let sort = match op.result_sort(arguments.map(|typed| &typed.sort)) {
            Some(sort) if sort.width().is_none() => sort,
            // Only a width that overflows leaves the result without a sort.
            sort => Sort::BitVec(self.width(sort.and_then(|s| s.width()), call.whole.span())?),
        };
        let term = self.argument_terms(call).map(|mut terms| match op {
            Op::And | Op::Or | Op::Add | Op::Mul if terms.len() == 1 => terms.swap_remove(0),
            _ => Term::app_with_sort(op, terms, sort.clone()),
        });
        Some(Typed { sort, term, is_numeral })
    }

    /// Reports the first misfit only: several usually mean that the operator is the mistake.
    fn hold_to_classes(&mut self, call: &Call<'a>, signature: &Signature) -> Option<()> {
        let mut all_checked = true;
        for position in 0..self.arguments.len() - call.base {
            let class = signature.classes[position.min(signature.classes.len() - 1)];
            match &mut self.arguments[call.base + position] {
                None => all_checked = false,
                Some(typed) if !class.contains(&typed.sort) => {
                    let (node, found) = (call.arguments.clone().nth(position)?, typed.sort.clone());
                    return self.wrong_sort(node, class.description(), &found);
                }
                Some(typed) if class == Class::Real && typed.sort == Sort::Int => {
                    *typed = typed.to_real();
                }
                Some(_) => {}
            }
        }
        all_checked.then_some(())
    }

    /// Gives the arguments from `first` on one sort. Integers among reals are converted.
    fn hold_alike(&mut self, call: &Call<'a>, first: usize) -> Option<()> {
        let alike = &mut self.arguments[call.base + first..];
        if alike.iter().flatten().any(|typed| typed.sort == Sort::Real) {
            for typed in alike.iter_mut().flatten().filter(|typed| typed.sort == Sort::Int) {
                *typed = typed.to_real();
            }
        }
        let sort = alike[0].as_ref()?.sort.clone();
        let Some(odd) = alike.iter().flatten().position(|typed| typed.sort != sort) else {
            return Some(());
        };
        let node = call.arguments.clone().nth(first + odd)?;
        self.hold_to_sort(call.base + first + odd, node, &sort)
    }

    /// The rules that depend on the first argument's sort.
    fn hold_to_first_argument(&mut self, call: &Call<'a>, op: Op) -> Option<()> {
        if !matches!(op, Op::Select | Op::Store | Op::Extract(..)) {
            return Some(());
        }
        match (op, self.arguments[call.base].as_ref()?.sort.clone()) {
            (Op::Extract(high, _), Sort::BitVec(width)) if high >= width => {
                let message = format!("`{}` reaches past {width} bits", excerpt(call.head));
                self.fail(Code::InvalidIndex, call.head.span(), message)
            }
            (_, Sort::Array(parts)) => {
                let rest = (call.base..).zip(call.arguments.clone()).skip(1);
                rest.zip([&parts.0, &parts.1]).try_for_each(|((position, node), sort)| {
                    self.hold_to_sort(position, node, sort)
                })
            }
            _ => Some(()),
        }
    }
}
