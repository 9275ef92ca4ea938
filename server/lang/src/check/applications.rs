//! Applications: what the head names, and calls of the file's own functions.

use super::forms::{counted, excerpt};
use super::members::Member;
use super::scope::GlobalValue;
use super::signatures::{Arity, named_operator};
use super::sorts::MOST_BITS;
use super::{Checker, Lower, Typed};
use crate::syntax::{Children, Kind, Node};
use crate::{Code, Function, Op, Sort, Term};

/// An application whose arguments are checked, and lie on the checker's stack from `base` up.
pub(super) struct Call<'a> {
    pub(super) whole: Node<'a>,
    pub(super) head: Node<'a>,
    pub(super) arguments: Children<'a>,
    pub(super) base: usize,
}

enum Head {
    Constant(Typed),
    Function(Function),
    Operator(Op),
    ConstantArray(Sort),
    Member(Member),
    Tester(Member),
    /// `(as NAME SORT)`, which gives the sort of the result.
    Ascribed(Box<Head>, Sort),
}

impl<'a> Checker<'a> {
    pub(super) fn application(&mut self, node: Node<'a>) -> Option<Typed> {
        let ([head], arguments) = self.leading_parts(node, "(FUNCTION TERM …)")?;
        self.apply(node, head, arguments)
    }

    /// Applies `head` to `arguments`. A constant has none.
    pub(super) fn apply(
        &mut self,
        whole: Node<'a>,
        head: Node<'a>,
        arguments: Children<'a>,
    ) -> Option<Typed> {
        let meaning = self.head(head);
        let base = self.arguments.len();
        for argument in arguments.clone() {
            let typed = self.term(argument);
            self.arguments.push(typed);
        }
        let call = Call { whole, head, arguments, base };
        let result = meaning.and_then(|meaning| self.applied(&call, meaning, None));
        self.arguments.truncate(base);
        result
    }

    fn applied(&mut self, call: &Call<'a>, head: Head, ascribed: Option<&Sort>) -> Option<Typed> {
        match head {
            Head::Constant(typed) if self.arguments.len() == call.base => Some(typed),
            Head::Constant(_) => self.not_a_function(call.head),
            Head::Function(function) => self.call(call, &function),
            Head::Operator(op) => self.operator(call, op),
            Head::ConstantArray(sort) => {
                self.hold_to_sorts(call, [sort.as_array()?.1].into_iter())?;
                let term = self.argument_terms(call);
                let term = term.map(|all| Term::app_with_sort(Op::ConstArray, all, sort.clone()));
                Some(Typed::new(sort, term))
            }
            Head::Member(member) => self.member(call, &member, ascribed),
            Head::Tester(member) => self.inspect(call, &member, Op::Test(member.constructor)),
            Head::Ascribed(head, sort) => {
                let typed = self.applied(call, *head, Some(&sort))?;
                self.coerce(call.whole, typed, &sort)
            }
        }
    }

    fn head(&mut self, head: Node<'a>) -> Option<Head> {
        match head.kind() {
            Kind::Symbol => self.named_head(head),
            Kind::Indexed => self.indexed_head(head),
            Kind::Qualified => {
                let [name, sort] = self.parts(head, "(as NAME SORT)")?;
                match (name.text(), self.sort(sort)?) {
                    ("const", array @ Sort::Array(_)) => Some(Head::ConstantArray(array)),
                    ("const", other) => self.wrong_sort(sort, "an array sort", &other),
                    _ if name.kind() == Kind::Qualified => self.unexpected(name, "a name"),
                    (_, sort) => Some(Head::Ascribed(Box::new(self.head(name)?), sort)),
                }
            }
            _ => self.unexpected(head, "a function's name"),
        }
    }

    /// The file's own names hide the theories'. A local cannot be called, so it hides no function.
    fn named_head(&mut self, head: Node<'a>) -> Option<Head> {
        if let Some(global) = self.global(head) {
            return match global? {
                GlobalValue::Function(function) => Some(Head::Function(function)),
                GlobalValue::Member(member) => Some(Head::Member(member)),
                GlobalValue::Variable(typed) if self.locals.get(head.name()).is_none() => {
                    Some(Head::Constant(typed))
                }
                GlobalValue::Variable(_) => self.not_a_function(head),
            };
        }
        match head.name() {
            name @ ("true" | "false") => {
                Some(Head::Constant(self.constant(Sort::Bool, || (name == "true").into())))
            }
            name => match named_operator(name) {
                Some(op) => Some(Head::Operator(op)),
                None if self.locals.get(name).is_some() => self.not_a_function(head),
                None => self.unknown_name(head),
            },
        }
    }

    fn indexed_head(&mut self, head: Node<'a>) -> Option<Head> {
        let ([name], _) = self.leading_parts(head, "(_ NAME INDEX …)")?;
        let digits = name.text().strip_prefix("bv").filter(|digits| !digits.is_empty());
        if let Some(digits) = digits.filter(|digits| digits.bytes().all(|b| b.is_ascii_digit())) {
            let [_, width] = self.parts(head, "(_ bvVALUE WIDTH)")?;
            let width = self.width_index(width)?;
            return Some(Head::Constant(self.bit_vector(width, digits, 10)));
        }
        if self.uses_weight(name.name(), name.span()) {
            return self.total_weight(head).map(Head::Constant);
        }
        let mut one = |least, most| {
            let [_, index] = self.parts(head, &format!("(_ {} INDEX)", excerpt(name)))?;
            self.index(index, least, most)
        };
        Some(Head::Operator(match name.text() {
            "divisible" => Op::Divisible(one(1, u32::MAX)?.into()),
            "repeat" => Op::Repeat(one(1, MOST_BITS)?),
            "zero_extend" => Op::ZeroExtend(one(0, MOST_BITS)?),
            "sign_extend" => Op::SignExtend(one(0, MOST_BITS)?),
            "rotate_left" => Op::RotateLeft(one(0, u32::MAX)?),
            "rotate_right" => Op::RotateRight(one(0, u32::MAX)?),
            "int2bv" | "nat2bv" | "int_to_bv" => Op::IntToBv(one(1, MOST_BITS)?),
            "re.^" => Op::RePower(one(0, u32::MAX)?),
            "extract" => {
                let [_, high, low] = self.parts(head, "(_ extract HIGH LOW)")?;
                let high = self.index(high, 0, MOST_BITS - 1)?;
                Op::Extract(high, self.index(low, 0, high)?)
            }
            "re.loop" => {
                let [_, least, most] = self.parts(head, "(_ re.loop LEAST MOST)")?;
                Op::ReLoop(self.index(least, 0, u32::MAX)?, self.index(most, 0, u32::MAX)?)
            }
            "is" => {
                let [_, constructor] = self.parts(head, "(_ is CONSTRUCTOR)")?;
                return self.named_constructor(constructor).map(Head::Tester);
            }
            "char" => return self.character(head).map(Head::Constant),
            _ => {
                let message = format!("unknown indexed name `{}`", excerpt(name));
                return self.fail(Code::UnknownName, name.span(), message);
            }
        }))
    }

    pub(super) fn not_a_function<T>(&mut self, name: Node<'a>) -> Option<T> {
        self.fail(Code::WrongArity, name.span(), format!("`{}` is not a function", excerpt(name)))
    }

    fn call(&mut self, call: &Call<'a>, function: &Function) -> Option<Typed> {
        self.hold_to_sorts(call, function.parameters().iter().map(|parameter| &parameter.sort))?;
        let term = self.argument_terms(call).map(|arguments| Term::call(function, arguments));
        Some(Typed::new(function.sort().clone(), term))
    }

    pub(super) fn hold_to_sorts<'s>(
        &mut self,
        call: &Call<'a>,
        sorts: impl ExactSizeIterator<Item = &'s Sort>,
    ) -> Option<()> {
        self.hold_to_arity(call, Arity::Exactly(sorts.len()))?;
        for ((position, node), sort) in (call.base..).zip(call.arguments.clone()).zip(sorts) {
            self.hold_to_sort(position, node, sort)?;
        }
        Some(())
    }

    /// Holds the argument at `position` on the stack to `sort`.
    pub(super) fn hold_to_sort(
        &mut self,
        position: usize,
        node: Node<'a>,
        sort: &Sort,
    ) -> Option<()> {
        if self.arguments[position].as_ref()?.sort != *sort {
            let typed = self.arguments[position].take()?;
            self.arguments[position] = Some(self.coerce(node, typed, sort)?);
        }
        Some(())
    }

    pub(super) fn hold_to_arity(&mut self, call: &Call<'a>, arity: Arity) -> Option<()> {
        let arguments = &self.arguments[call.base..];
        let found = arguments.len();
        let expected = match arity {
            Arity::Exactly(count) if found != count => counted(count, "argument"),
            Arity::AtLeast(count) if found < count => {
                format!("at least {}", counted(count, "argument"))
            }
            _ => return Some(()),
        };
        // A misplaced parenthesis gives one list too many arguments and another too few.
        if arguments.iter().any(Option::is_none) {
            return None;
        }
        let message = format!("`{}` takes {expected}, but has {found}", excerpt(call.head));
        self.fail(Code::WrongArity, call.head.span(), message)
    }

    /// Takes the arguments' terms off the stack, if terms are being built.
    pub(super) fn argument_terms(&mut self, call: &Call<'a>) -> Option<Vec<Term>> {
        if self.lower == Lower::No {
            return None;
        }
        self.arguments.drain(call.base..).map(|typed| typed?.term).collect()
    }
}
