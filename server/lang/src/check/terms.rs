//! Terms: which code checks each form, and holding a term to a sort.

use super::{Checker, Lower};
use crate::syntax::{Kind, Node};
use crate::{Code, Op, Sort, Term, Value, grow_stack};

/// A larger term is converted whole, since rebuilding it would not keep its sharing.
const LARGEST_REWRITTEN: u32 = 1000;

/// A term that has passed the check.
#[derive(Clone)]
pub(super) struct Typed {
    pub(super) sort: Sort,
    /// `None` when terms are not being built.
    pub(super) term: Option<Term>,
    /// Whether it is an integer made of numerals, which the real logics read as reals.
    pub(super) is_numeral: bool,
}

impl Typed {
    pub(super) fn new(sort: Sort, term: Option<Term>) -> Self {
        Self { sort, term, is_numeral: false }
    }

    /// The same integer as a real.
    pub(super) fn to_real(&self) -> Self {
        let convert = if self.is_numeral { with_real_numerals } else { converted };
        Self::new(Sort::Real, self.term.as_ref().map(convert))
    }
}

fn converted(term: &Term) -> Term {
    Term::app(Op::ToReal, [term.clone()])
}

fn with_real_numerals(term: &Term) -> Term {
    if let Some(number) = term.as_literal().and_then(Value::to_rational) {
        return Term::literal(Value::real(number));
    }
    match term.as_app().filter(|_| term.size() <= LARGEST_REWRITTEN) {
        Some((Op::Ite, [test, a, b])) => {
            Term::app(Op::Ite, [test.clone(), with_real_numerals(a), with_real_numerals(b)])
        }
        Some((op @ (Op::Add | Op::Sub | Op::Mul | Op::Neg), operands)) => grow_stack(|| {
            Term::app(op, operands.iter().map(with_real_numerals).collect::<Vec<_>>())
        }),
        _ => converted(term),
    }
}

impl<'a> Checker<'a> {
    pub(super) fn term(&mut self, node: Node<'a>) -> Option<Typed> {
        match node.kind() {
            Kind::Symbol => match self.locals.get(node.name()) {
                Some(local) => {
                    self.names.refer(node.span(), local.declaration);
                    local.meaning.clone()
                }
                None => self.apply(node, node, node.children()),
            },
            Kind::Indexed => self.apply(node, node, node.children().exhausted()),
            Kind::Application => grow_stack(|| self.application(node)),
            Kind::Let => grow_stack(|| self.let_term(node)),
            Kind::Quantifier => grow_stack(|| self.quantifier(node)),
            Kind::Annotated => {
                let ([body], rest) = self.leading_parts(node, "(! TERM :KEYWORD VALUE …)")?;
                self.attributes(rest)?;
                grow_stack(|| self.term(body))
            }
            Kind::Qualified => {
                let [name, sort] = self.parts(node, "(as NAME SORT)")?;
                if name.kind() == Kind::Symbol && self.locals.get(name.name()).is_none() {
                    return self.apply(node, node, node.children().exhausted());
                }
                let sort = self.sort(sort);
                grow_stack(|| self.term_of_sort(name, sort.as_ref()))
            }
            Kind::AnyConstant | Kind::AnyVariable => self.nested_class(node),
            Kind::Match => grow_stack(|| self.match_term(node)),
            Kind::EnumLiteral => self.enum_literal(node),
            _ => self.literal(node),
        }
    }

    /// Checks a term against a sort, which is `None` if it has an error of its own.
    pub(super) fn term_of_sort(&mut self, node: Node<'a>, sort: Option<&Sort>) -> Option<Typed> {
        let typed = self.term(node)?;
        self.coerce(node, typed, sort?)
    }

    pub(super) fn coerce(&mut self, node: Node<'a>, typed: Typed, sort: &Sort) -> Option<Typed> {
        if typed.sort == *sort {
            Some(typed)
        } else if typed.is_numeral && *sort == Sort::Real {
            Some(typed.to_real())
        } else {
            self.wrong_sort(node, &format!("`{sort}`"), &typed.sort)
        }
    }

    pub(super) fn wrong_sort<T>(
        &mut self,
        node: Node<'a>,
        wanted: &str,
        found: &Sort,
    ) -> Option<T> {
        self.fail(Code::WrongSort, node.span(), format!("expected {wanted}, found `{found}`"))
    }

    /// The term to put into the problem.
    pub(super) fn lowered(&self, typed: Option<Typed>) -> Option<Term> {
        let term = typed.and_then(|typed| typed.term);
        // Leaving a term out in silence would change the problem.
        let excused = || self.lower == Lower::No || self.muted || self.has_errors();
        assert!(term.is_some() || excused(), "a term failed to check without an error");
        term
    }
}
