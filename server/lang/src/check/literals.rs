//! Literals and their values.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Pow;

use super::sorts::MOST_BITS;
use super::{Checker, Lower, Typed};
use crate::limits::MOST_DIGITS;
use crate::syntax::{Kind, Node};
use crate::{BitVec, Code, Int, Sort, Span, Term, Value};

const LEXED: &str = "the lexer has checked the digits";

/// The last code point of the theory of strings.
const LAST_CHARACTER: u32 = 0x2FFFF;

impl<'a> Checker<'a> {
    pub(super) fn literal(&mut self, node: Node<'a>) -> Option<Typed> {
        let text = node.text();
        Some(match node.kind() {
            Kind::Numeral | Kind::Decimal if text.len() > MOST_DIGITS => {
                let message = format!("this number has more than {MOST_DIGITS} digits");
                return self.fail(Code::LimitExceeded, node.span(), message);
            }
            Kind::Numeral => {
                let value = || text.parse::<Int>().expect(LEXED).into();
                Typed { is_numeral: true, ..self.constant(Sort::Int, value) }
            }
            Kind::Decimal => self.constant(Sort::Real, || decimal(text)),
            Kind::Binary | Kind::Hexadecimal => {
                let (digits, bits) = (&text[2..], if node.kind() == Kind::Binary { 1 } else { 4 });
                let width = self.width(u32::try_from(digits.len() * bits).ok(), node.span())?;
                self.bit_vector(width, digits, 1 << bits)
            }
            Kind::String
                if !text.is_ascii() && text.chars().any(|c| u32::from(c) > LAST_CHARACTER) =>
            {
                let message = "this string has a character above U+2FFFF, the last in SMT-LIB";
                return self.fail(Code::InvalidToken, node.span(), message);
            }
            Kind::String => self.constant(Sort::String, || string(&text[1..text.len() - 1])),
            _ => return self.unexpected(node, "a term"),
        })
    }

    /// `(_ char #x41)`.
    pub(super) fn character(&mut self, node: Node<'a>) -> Option<Typed> {
        let [_, index] = self.parts(node, "(_ char #xCODE)")?;
        let digits = &self.expect(index, Kind::Hexadecimal, "a code such as `#x41`")?.text()[2..];
        match u32::from_str_radix(digits, 16) {
            Ok(code @ ..=LAST_CHARACTER) => {
                Some(self.constant(Sort::String, || Value::String([code].into())))
            }
            _ => self.fail(Code::InvalidIndex, index.span(), "the last character is `#x2FFFF`"),
        }
    }

    pub(super) fn constant(&self, sort: Sort, value: impl FnOnce() -> Value) -> Typed {
        Typed::new(sort, (self.lower == Lower::Yes).then(|| Term::literal(value())))
    }

    pub(super) fn bit_vector(&self, width: u32, digits: &str, radix: u32) -> Typed {
        let bits = || BigUint::parse_bytes(digits.as_bytes(), radix).expect(LEXED);
        self.constant(Sort::BitVec(width), || BitVec::new(width, bits()).into())
    }

    /// A bit-vector's width, if it is within the limit. `None` stands for one that overflowed.
    pub(super) fn width(&mut self, width: Option<u32>, span: Span) -> Option<u32> {
        width.filter(|&width| width <= MOST_BITS).or_else(|| {
            let message = format!("this bit-vector has more than {MOST_BITS} bits");
            self.fail(Code::LimitExceeded, span, message)
        })
    }
}

fn decimal(text: &str) -> Value {
    let (whole, fraction) = text.split_once('.').expect(LEXED);
    let digits: BigInt = format!("{whole}{fraction}").parse().expect(LEXED);
    Value::real(BigRational::new(digits, BigInt::from(10).pow(fraction.len())))
}

fn string(text: &str) -> Value {
    // The value must not depend on how the file's lines end.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut rest = text.as_str();
    let mut codes = Vec::new();
    while let Some(first) = rest.chars().next() {
        let length = if first == '"' { 2 } else { first.len_utf8() };
        let (code, after) = escape(rest).unwrap_or((first.into(), &rest[length..]));
        codes.push(code);
        rest = after;
    }
    Value::String(codes.into())
}

/// Reads `\u0041` or `\u{41}`. Any other backslash stands for itself.
fn escape(text: &str) -> Option<(u32, &str)> {
    let text = text.strip_prefix("\\u")?;
    let (digits, rest) = match text.strip_prefix('{') {
        Some(inner) => {
            let length = inner.bytes().take(6).position(|byte| byte == b'}')?;
            (&inner[..length], &inner[length + 1..])
        }
        None => text.split_at_checked(4)?,
    };
    let code = u32::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+') && code <= LAST_CHARACTER).then_some((code, rest))
}
