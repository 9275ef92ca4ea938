//! Applications of constructors, selectors and testers.

use std::sync::Arc;

use super::applications::Call;
use super::forms::excerpt;
use super::scope::GlobalValue;
use super::signatures::Arity;
use super::templates::{infer, instantiate};
use super::{Checker, Lower, Typed};
use crate::syntax::Node;
use crate::{Code, DataSort, Op, Quoted, Sort, Symbol, Term};

/// A constructor, or one of its selectors.
#[derive(Clone)]
pub(super) struct Member {
    /// The datatype, with a hole for each parameter.
    pub(super) data: Arc<DataSort>,
    pub(super) constructor: u32,
    pub(super) field: Option<u32>,
}

impl Member {
    pub(super) fn name(&self) -> &Symbol {
        let constructor = self.data.constructor(self.constructor);
        self.field.map_or(&constructor.name, |field| &constructor.fields[field as usize].name)
    }

    /// The sort of the result, unless it depends on parameters.
    pub(super) fn result_sort(&self) -> Option<Sort> {
        self.data.arguments.is_empty().then(|| match self.field {
            Some(field) => self.data.field_sort(self.constructor, field),
            None => Sort::Data(self.data.clone()),
        })
    }

    /// Whether `sort` is an instance of this member's datatype.
    pub(super) fn belongs_to(&self, sort: &Sort) -> bool {
        sort.as_data().is_some_and(|d| d.member == self.data.member && d.family == self.data.family)
    }

    fn field_sorts(&self, instance: &DataSort) -> Vec<Sort> {
        let count = instance.constructor(self.constructor).fields.len() as u32;
        (0..count).map(|field| instance.field_sort(self.constructor, field)).collect()
    }
}

impl<'a> Checker<'a> {
    /// Applies a constructor or a selector. `ascribed` is the sort that `as` gives the result.
    pub(super) fn member(
        &mut self,
        call: &Call<'a>,
        member: &Member,
        ascribed: Option<&Sort>,
    ) -> Option<Typed> {
        if let Some(field) = member.field {
            return self.inspect(call, member, Op::Field(member.constructor, field));
        }
        let sort = match ascribed.filter(|sort| member.belongs_to(sort)) {
            Some(sort) => sort.clone(),
            None => self.instance(call, member)?,
        };
        self.hold_to_sorts(call, member.field_sorts(sort.as_data()?).iter())?;
        self.datatype_application(call, Op::Construct(member.constructor), sort)
    }

    /// The instance of a datatype that a constructor's arguments call for.
    fn instance(&mut self, call: &Call<'a>, member: &Member) -> Option<Sort> {
        let template = Sort::Data(member.data.clone());
        if member.data.arguments.is_empty() {
            return Some(template);
        }
        let fields = member.field_sorts(&member.data);
        self.hold_to_arity(call, Arity::Exactly(fields.len()))?;
        let mut values = vec![None; member.data.arguments.len()];
        // A numeral may be a real, so the other arguments have the first say.
        for numerals in [false, true] {
            for (field, argument) in fields.iter().zip(&self.arguments[call.base..]) {
                let argument = argument.as_ref()?;
                if argument.is_numeral == numerals {
                    infer(field, &argument.sort, &mut values);
                }
            }
        }
        let Some(values) = values.into_iter().collect::<Option<Vec<_>>>() else {
            let (name, sort) = (excerpt(call.head), Quoted(&member.data.datatype().name));
            let message =
                format!("the sort of `{name}` is unclear: write `(as {name} ({sort} …))`");
            return self.fail(Code::WrongSort, call.head.span(), message);
        };
        Some(instantiate(&template, &values))
    }

    /// Applies a selector or a tester.
    pub(super) fn inspect(&mut self, call: &Call<'a>, member: &Member, op: Op) -> Option<Typed> {
        self.hold_to_arity(call, Arity::Exactly(1))?;
        let found = self.arguments[call.base].as_ref()?.sort.clone();
        if !member.belongs_to(&found) {
            let wanted = format!("`{}`", Quoted(&member.data.datatype().name));
            return self.wrong_sort(call.arguments.clone().next()?, &wanted, &found);
        }
        self.datatype_application(call, op, op.result_sort([&found].into_iter())?)
    }

    fn datatype_application(&mut self, call: &Call<'a>, op: Op, sort: Sort) -> Option<Typed> {
        let sort = self.within_size(sort, call.whole.span())?;
        let term = self.argument_terms(call).map(|all| Term::app_with_sort(op, all, sort.clone()));
        Some(Typed::new(sort, term))
    }

    /// A constructor without fields or parameters, as a term.
    pub(super) fn bare_constructor(&self, member: &Member) -> Typed {
        let sort = Sort::Data(member.data.clone());
        let term = || Term::app_with_sort(Op::Construct(member.constructor), [], sort.clone());
        Typed::new(sort.clone(), (self.lower == Lower::Yes).then(term))
    }

    pub(super) fn named_constructor(&mut self, name: Node<'a>) -> Option<Member> {
        self.expect_name(name)?;
        match self.global(name).unwrap_or_else(|| self.unknown_name(name))? {
            GlobalValue::Member(member) if member.field.is_none() => Some(member),
            _ => self.unexpected(name, "a constructor"),
        }
    }
}
