//! `match`, which becomes a chain of `ite` over testers, with selectors for the bound names.

use super::forms::{counted, excerpt};
use super::scope::{Frame, GlobalValue};
use super::{Checker, DeclarationKind, Place, Typed};
use crate::syntax::{Kind, Node};
use crate::{Code, Op, Quoted, Sort, Term};

struct Case<'a> {
    /// `None` for a variable, which matches everything.
    constructor: Option<u32>,
    body: Node<'a>,
    value: Typed,
}

impl<'a> Checker<'a> {
    pub(super) fn match_term(&mut self, node: Node<'a>) -> Option<Typed> {
        if self.place == Place::Grammar {
            return self.binder_in_grammar(node);
        }
        let [subject, list] = self.parts(node, "(match TERM ((PATTERN TERM) …))")?;
        let typed = self.term(subject)?;
        let Some(data) = typed.sort.as_data() else {
            return self.wrong_sort(subject, "a datatype", &typed.sort);
        };
        self.expect(list, Kind::Cases, "a list such as `((PATTERN TERM) …)`")?;
        let cases = list.children().map(|case| self.case(case, &typed));
        let cases = cases.collect::<Option<Vec<_>>>()?;

        let constructors = &data.datatype().constructors;
        let mut covered = vec![cases.iter().any(|c| c.constructor.is_none()); constructors.len()];
        cases.iter().filter_map(|c| c.constructor).for_each(|index| covered[index as usize] = true);
        if let Some(missing) = covered.iter().position(|covered| !covered) {
            let name = Quoted(&constructors[missing].name);
            let message = format!("this `match` has no case for `{name}`");
            return self.fail(Code::Malformed, node.word().1, message);
        }

        let model = cases.iter().find(|case| !case.value.is_numeral).unwrap_or(&cases[0]);
        let sort = model.value.sort.clone();
        let branches = cases.into_iter().map(|Case { constructor, body, value }| {
            Some((constructor, self.coerce(body, value, &sort)?.term))
        });
        let branches = branches.collect::<Option<Vec<_>>>()?;
        Some(Typed::new(sort, typed.term.and_then(|subject| choice(&subject, branches))))
    }

    fn case(&mut self, case: Node<'a>, subject: &Typed) -> Option<Case<'a>> {
        self.expect(case, Kind::Case, "`(PATTERN TERM)`")?;
        let [pattern, body] = self.parts(case, "(PATTERN TERM)")?;
        self.with_frame(body.span(), |checker, frame| {
            let constructor = checker.bind_pattern(frame, pattern, subject)?;
            Some(Case { constructor, body, value: checker.term(body)? })
        })
    }

    /// Binds a pattern's names, and gives its constructor if it has one.
    fn bind_pattern(
        &mut self,
        frame: Frame,
        pattern: Node<'a>,
        subject: &Typed,
    ) -> Option<Option<u32>> {
        let (name, variables) = if pattern.kind() == Kind::List {
            let ([name], variables) = self.leading_parts(pattern, "(CONSTRUCTOR NAME …)")?;
            (name, self.each(variables, Self::expect_name)?)
        } else if self.builds(pattern, &subject.sort) {
            (pattern, Vec::new())
        } else {
            self.expect_name(pattern)?;
            self.bind_unless_wildcard(frame, pattern, subject.clone());
            return Some(None);
        };
        let member = self.named_constructor(name)?;
        if !member.belongs_to(&subject.sort) {
            let message = format!("`{}` is no constructor of `{}`", excerpt(name), subject.sort);
            return self.fail(Code::WrongSort, name.span(), message);
        }
        let (data, constructor) = (subject.sort.as_data()?, member.constructor);
        let (expected, found) = (data.constructor(constructor).fields.len(), variables.len());
        if expected != found {
            let (own, expected) = (excerpt(name), counted(expected, "field"));
            let message = format!("`{own}` has {expected}, but the pattern names {found}");
            return self.fail(Code::WrongArity, name.span(), message);
        }
        for (field, variable) in (0..).zip(variables) {
            let sort = self.within_size(data.field_sort(constructor, field), variable.span())?;
            let term = subject.term.clone().map(|t| Term::app(Op::Field(constructor, field), [t]));
            self.bind_unless_wildcard(frame, variable, Typed::new(sort, term));
        }
        Some(Some(constructor))
    }

    fn bind_unless_wildcard(&mut self, frame: Frame, name: Node<'a>, value: Typed) {
        if name.text() != "_" {
            self.bind(frame, DeclarationKind::Local, name, Some(value));
        }
    }

    /// Whether `name` is a constructor of `sort`.
    fn builds(&self, name: Node<'a>, sort: &Sort) -> bool {
        let global = self.globals.terms.get(name.name()).and_then(|entry| entry.meaning.as_ref());
        matches!(
            global.map(|global| &global.value),
            Some(GlobalValue::Member(member)) if member.field.is_none() && member.belongs_to(sort)
        )
    }
}

/// The first branch that matches. They cover every constructor, so the last needs no test.
fn choice(subject: &Term, branches: Vec<(Option<u32>, Option<Term>)>) -> Option<Term> {
    let mut branches = branches.into_iter().rev();
    let last = branches.next()?.1?;
    branches.try_fold(last, |otherwise, (constructor, value)| {
        let Some(constructor) = constructor else { return value };
        let test = Term::app(Op::Test(constructor), [subject.clone()]);
        Some(Term::app(Op::Ite, [test, value?, otherwise]))
    })
}
