//! Our operators as Z3's.

use std::ptr::null;

use sygus_lang::{BitVec, Int, Op, Sort, Term, Value};
use z3_sys::*;

use super::Translator;
use crate::context::{Ast, Context, Fallible, Owned, ast, c_string, object, pointers};

type Unary = unsafe extern "C" fn(Z3_context, Z3_ast) -> Option<Z3_ast>;
type Indexed = unsafe extern "C" fn(Z3_context, u32, Z3_ast) -> Option<Z3_ast>;
type Binary = unsafe extern "C" fn(Z3_context, Z3_ast, Z3_ast) -> Option<Z3_ast>;
type Ternary = unsafe extern "C" fn(Z3_context, Z3_ast, Z3_ast, Z3_ast) -> Option<Z3_ast>;
type Variadic = unsafe extern "C" fn(Z3_context, u32, *const Z3_ast) -> Option<Z3_ast>;

/// How an operator is built.
enum Shape {
    Unary(Unary),
    Indexed(Indexed, u32),
    LeftAssociative(Binary),
    /// A relation that holds between each argument and the next.
    Chain(Binary),
    Ternary(Ternary),
    Variadic(Variadic),
    /// Z3 4.8.12 has no C function for it, but its parser may know it.
    Parsed,
    /// See [`Translator::special`].
    Special,
}

fn shape(op: Op) -> Shape {
    use Shape::*;
    match op {
        Op::Not => Unary(Z3_mk_not),
        Op::And => Variadic(Z3_mk_and),
        Op::Or => Variadic(Z3_mk_or),
        Op::Xor => LeftAssociative(Z3_mk_xor),
        Op::Eq => Chain(Z3_mk_eq),
        Op::Distinct => Variadic(Z3_mk_distinct),
        Op::Ite => Ternary(Z3_mk_ite),

        Op::Add => Variadic(Z3_mk_add),
        Op::Sub => Variadic(Z3_mk_sub),
        Op::Mul => Variadic(Z3_mk_mul),
        Op::Neg => Unary(Z3_mk_unary_minus),
        Op::Div | Op::RealDiv => LeftAssociative(Z3_mk_div),
        Op::Mod => LeftAssociative(Z3_mk_mod),
        Op::Le => Chain(Z3_mk_le),
        Op::Lt => Chain(Z3_mk_lt),
        Op::Ge => Chain(Z3_mk_ge),
        Op::Gt => Chain(Z3_mk_gt),
        Op::ToInt => Unary(Z3_mk_real2int),
        Op::IsInt => Unary(Z3_mk_is_int),

        Op::Concat => LeftAssociative(Z3_mk_concat),
        Op::BvNot => Unary(Z3_mk_bvnot),
        Op::BvNeg => Unary(Z3_mk_bvneg),
        Op::BvRedOr => Unary(Z3_mk_bvredor),
        Op::BvRedAnd => Unary(Z3_mk_bvredand),
        Op::BvAnd => LeftAssociative(Z3_mk_bvand),
        Op::BvOr => LeftAssociative(Z3_mk_bvor),
        Op::BvXor => LeftAssociative(Z3_mk_bvxor),
        Op::BvNand => LeftAssociative(Z3_mk_bvnand),
        Op::BvNor => LeftAssociative(Z3_mk_bvnor),
        Op::BvXnor => LeftAssociative(Z3_mk_bvxnor),
        Op::BvAdd => LeftAssociative(Z3_mk_bvadd),
        Op::BvSub => LeftAssociative(Z3_mk_bvsub),
        Op::BvMul => LeftAssociative(Z3_mk_bvmul),
        Op::BvUdiv => LeftAssociative(Z3_mk_bvudiv),
        Op::BvUrem => LeftAssociative(Z3_mk_bvurem),
        Op::BvSdiv => LeftAssociative(Z3_mk_bvsdiv),
        Op::BvSrem => LeftAssociative(Z3_mk_bvsrem),
        Op::BvSmod => LeftAssociative(Z3_mk_bvsmod),
        Op::BvShl => LeftAssociative(Z3_mk_bvshl),
        Op::BvLshr => LeftAssociative(Z3_mk_bvlshr),
        Op::BvAshr => LeftAssociative(Z3_mk_bvashr),
        Op::BvUlt => Chain(Z3_mk_bvult),
        Op::BvUle => Chain(Z3_mk_bvule),
        Op::BvUgt => Chain(Z3_mk_bvugt),
        Op::BvUge => Chain(Z3_mk_bvuge),
        Op::BvSlt => Chain(Z3_mk_bvslt),
        Op::BvSle => Chain(Z3_mk_bvsle),
        Op::BvSgt => Chain(Z3_mk_bvsgt),
        Op::BvSge => Chain(Z3_mk_bvsge),
        Op::Repeat(times) => Indexed(Z3_mk_repeat, times),
        Op::ZeroExtend(extra) => Indexed(Z3_mk_zero_ext, extra),
        Op::SignExtend(extra) => Indexed(Z3_mk_sign_ext, extra),
        Op::IntToBv(width) => Indexed(Z3_mk_int2bv, width),

        Op::StrConcat => Variadic(Z3_mk_seq_concat),
        Op::StrLen => Unary(Z3_mk_seq_length),
        Op::StrLt => Chain(Z3_mk_str_lt),
        Op::StrLe => Chain(Z3_mk_str_le),
        Op::StrAt => LeftAssociative(Z3_mk_seq_at),
        Op::StrSubstr => Ternary(Z3_mk_seq_extract),
        Op::StrPrefixOf => Chain(Z3_mk_seq_prefix),
        Op::StrSuffixOf => Chain(Z3_mk_seq_suffix),
        Op::StrContains => Chain(Z3_mk_seq_contains),
        Op::StrIndexOf => Ternary(Z3_mk_seq_index),
        Op::StrReplace => Ternary(Z3_mk_seq_replace),
        Op::StrToInt => Unary(Z3_mk_str_to_int),
        Op::StrFromInt => Unary(Z3_mk_int_to_str),
        Op::StrReplaceAll | Op::StrReplaceRe | Op::StrReplaceReAll | Op::StrIsDigit => Parsed,
        Op::StrToCode | Op::StrFromCode | Op::ReAllChar => Parsed,

        Op::StrToRe => Unary(Z3_mk_seq_to_re),
        Op::StrInRe => Chain(Z3_mk_seq_in_re),
        Op::ReConcat => Variadic(Z3_mk_re_concat),
        Op::ReUnion => Variadic(Z3_mk_re_union),
        Op::ReInter => Variadic(Z3_mk_re_intersect),
        Op::ReStar => Unary(Z3_mk_re_star),
        Op::RePlus => Unary(Z3_mk_re_plus),
        Op::ReOpt => Unary(Z3_mk_re_option),
        Op::ReComp => Unary(Z3_mk_re_complement),
        Op::ReRange => LeftAssociative(Z3_mk_re_range),

        Op::Select => LeftAssociative(Z3_mk_select),
        Op::Store => Ternary(Z3_mk_store),
        _ => Special,
    }
}

impl Translator {
    /// Translates `term`, whose root is `op` and whose children are `arguments`.
    pub(super) fn application(&mut self, op: Op, term: &Term, arguments: &[Ast]) -> Fallible<Ast> {
        let context = self.context.clone();
        let reals;
        let arguments = if matches!(op, Op::RealDiv | Op::ToReal | Op::ToInt | Op::IsInt) {
            let real = |(child, ast): (&Term, &Ast)| match child.sort() {
                Sort::Int => ast!(context, Z3_mk_int2real(ast.raw)),
                _ => Ok(ast.clone()),
            };
            reals =
                term.children().iter().zip(arguments).map(real).collect::<Fallible<Vec<_>>>()?;
            &reals
        } else {
            arguments
        };
        match (shape(op), arguments) {
            (Shape::Unary(make), [a]) => ast!(context, make(a.raw)),
            (Shape::Indexed(make, index), [a]) => ast!(context, make(index, a.raw)),
            (Shape::Ternary(make), [a, b, c]) => ast!(context, make(a.raw, b.raw, c.raw)),
            (Shape::LeftAssociative(make), [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |a, b| ast!(context, make(a.raw, b.raw)))
            }
            (Shape::Chain(make), [a, b]) => ast!(context, make(a.raw, b.raw)),
            (Shape::Chain(make), _) => {
                let links = arguments.windows(2).map(|w| ast!(context, make(w[0].raw, w[1].raw)));
                variadic(&context, Z3_mk_and, &links.collect::<Fallible<Vec<_>>>()?)
            }
            (Shape::Variadic(_), [only]) if op != Op::Distinct => Ok(only.clone()),
            (Shape::Variadic(make), _) => variadic(&context, make, arguments),
            (Shape::Parsed, _) => self.parsed(op, term)?.apply(arguments),
            _ => self.special(op, term, arguments),
        }
    }

    /// The operators that are spelled with others, or that need their sorts.
    fn special(&mut self, op: Op, term: &Term, arguments: &[Ast]) -> Fallible<Ast> {
        let z3 = self.context.clone();
        let rotation = |by: u32| by.checked_rem(term.sort().width().unwrap_or(0)).unwrap_or(0);
        match (op, arguments) {
            (Op::Implies, [premises @ .., last]) => (premises.iter().rev())
                .try_fold(last.clone(), |then, when| ast!(z3, Z3_mk_implies(when.raw, then.raw))),
            (Op::ToReal, [a]) => Ok(a.clone()),
            (Op::Abs, [a]) => {
                let zero = self.literal(&Value::zero(term.sort()).ok_or("abs needs a number")?)?;
                let negative = ast!(z3, Z3_mk_lt(a.raw, zero.raw))?;
                let negated = ast!(z3, Z3_mk_unary_minus(a.raw))?;
                ast!(z3, Z3_mk_ite(negative.raw, negated.raw, a.raw))
            }
            (Op::Divisible(divisor), [_]) => {
                let divisor = Term::literal(Int::from(num_bigint::BigInt::from(divisor)));
                let remainder = Term::app(Op::Mod, [term.children()[0].clone(), divisor]);
                self.inlined(&remainder.equals(&Term::int(0)))
            }
            (Op::BvComp, [a, b]) => {
                let one = self.literal(&BitVec::new(1, 1u32).into())?;
                let zero = self.literal(&BitVec::new(1, 0u32).into())?;
                let equal = ast!(z3, Z3_mk_eq(a.raw, b.raw))?;
                ast!(z3, Z3_mk_ite(equal.raw, one.raw, zero.raw))
            }
            (Op::BvToNat, [a]) => ast!(z3, Z3_mk_bv2int(a.raw, false)),
            (Op::Extract(high, low), [a]) => ast!(z3, Z3_mk_extract(high, low, a.raw)),
            (Op::RotateLeft(by), [a]) => ast!(z3, Z3_mk_rotate_left(rotation(by), a.raw)),
            (Op::RotateRight(by), [a]) => ast!(z3, Z3_mk_rotate_right(rotation(by), a.raw)),
            (Op::ReNone | Op::ReAll, []) => {
                let sort = self.sort(&Sort::RegLan)?;
                let make = if op == Op::ReAll { Z3_mk_re_full } else { Z3_mk_re_empty };
                ast!(z3, make(sort.raw.cast()))
            }
            (Op::ReDiff, [first, rest @ ..]) => rest.iter().try_fold(first.clone(), |a, b| {
                variadic(&z3, Z3_mk_re_intersect, &[a, ast!(z3, Z3_mk_re_complement(b.raw))?])
            }),
            (Op::ReLoop(low, high), [_]) if low > high => self.special(Op::ReNone, term, &[]),
            // Z3 reads an upper bound of zero as no bound.
            (Op::ReLoop(_, 0), [_]) => {
                self.inlined(&Term::app(Op::StrToRe, [Term::literal(Value::string(""))]))
            }
            (Op::ReLoop(low, high), [a]) => ast!(z3, Z3_mk_re_loop(a.raw, low, high)),
            (Op::RePower(times), _) => self.special(Op::ReLoop(times, times), term, arguments),
            (Op::ConstArray, [element]) => self.constant_array(term.sort(), element),
            (Op::Construct(constructor), _) => self.construct(term.sort(), constructor, arguments),
            (Op::Test(constructor), [_]) => {
                let sort = self.sort(term.children()[0].sort())?;
                ast!(z3, Z3_get_datatype_sort_recognizer(sort.raw.cast(), constructor))?
                    .apply(arguments)
            }
            (Op::Field(constructor, field), [_]) => {
                let sort = self.sort(term.children()[0].sort())?.raw.cast();
                ast!(z3, Z3_get_datatype_sort_constructor_accessor(sort, constructor, field))?
                    .apply(arguments)
            }
            _ => Err(format!("{} cannot take {} arguments", op.name(), arguments.len())),
        }
    }

    /// The declaration of `op`, taken from a sample application that Z3 parses.
    fn parsed(&mut self, op: Op, term: &Term) -> Fallible<Ast> {
        if let Some(known) = self.parsed.get(&op) {
            return Ok(known.clone());
        }
        let samples = term.children().iter().map(|child| match child.sort() {
            Sort::Int => " 0",
            Sort::String => " \"\"",
            _ => " re.all",
        });
        let sample = match samples.collect::<String>().as_str() {
            "" => op.name().to_owned(),
            samples => format!("({}{samples})", op.name()),
        };
        let (z3, script) = (&self.context, c_string(&format!("(assert (= {sample} {sample}))")));
        let assertions = object!(
            z3,
            Z3_parse_smtlib2_string(script.as_ptr(), 0, null(), null(), 0, null(), null())
        )?;
        let assertions = Owned::new(z3, assertions).elements()?;
        let missing = || format!("this version of Z3 lacks {}", op.name());
        let application = assertions.first().ok_or_else(missing)?.argument(0)?;
        let declaration = ast!(z3, Z3_get_app_decl(application.raw.cast()))?;
        self.parsed.insert(op, declaration.clone());
        Ok(declaration)
    }
}

fn variadic(context: &Context, make: Variadic, arguments: &[Ast]) -> Fallible<Ast> {
    let raw = pointers(arguments);
    ast!(context, make(raw.len() as u32, raw.as_ptr()))
}
