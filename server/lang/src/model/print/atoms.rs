//! Names, sorts and values as text.

use std::fmt::{self, Display, Formatter, Write};

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::model::{Sort, Value, grow_stack};

/// A name, between bars if it needs them.
pub struct Quoted<'a>(pub &'a str);

const RESERVED: &[&str] = &[
    "!",
    "_",
    "as",
    "let",
    "forall",
    "exists",
    "match",
    "par",
    "Constant",
    "Variable",
    "assume",
    "constraint",
    "assert",
    "push",
    "pop",
    "reset",
    "exit",
    "echo",
];

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = self.0;
        let simple = |c: char| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c);
        // Version 1 reads `-1` as a number.
        let numeric = name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        if name.is_empty() || numeric || !name.chars().all(simple) || RESERVED.contains(&name) {
            write!(f, "|{name}|")
        } else {
            f.write_str(name)
        }
    }
}

pub(super) fn application<T: Display>(
    f: &mut Formatter<'_>,
    head: impl Display,
    arguments: &[T],
) -> fmt::Result {
    if arguments.is_empty() {
        return head.fmt(f);
    }
    write!(f, "({head}")?;
    grow_stack(|| arguments.iter().try_for_each(|argument| write!(f, " {argument}")))?;
    f.write_char(')')
}

impl Display for Sort {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Sort::Bool => f.write_str("Bool"),
            Sort::Int => f.write_str("Int"),
            Sort::Real => f.write_str("Real"),
            Sort::BitVec(width) => write!(f, "(_ BitVec {width})"),
            Sort::String => f.write_str("String"),
            Sort::RegLan => f.write_str("RegLan"),
            Sort::Array(parts) => application(f, "Array", &[&parts.0, &parts.1]),
            Sort::Data(data) => application(f, Quoted(&data.datatype().name), &data.arguments),
            Sort::Declared(parts) => application(f, Quoted(&parts.0), &parts.1),
        }
    }
}

/// A constructor's name, with its sort if the datatype is parametric.
pub(super) fn constructor_name(sort: &Sort, index: u32) -> String {
    let data = sort.as_data().expect("a constructor builds a datatype");
    let name = Quoted(&data.constructor(index).name);
    if data.arguments.is_empty() { name.to_string() } else { format!("(as {name} {sort})") }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Bool(value) => value.fmt(f),
            Value::Int(value) if value.is_negative() => write!(f, "(- {})", value.abs()),
            Value::Int(value) => value.fmt(f),
            Value::Real(value) if value.is_negative() => {
                write!(f, "(- {})", Value::real(value.abs()))
            }
            Value::Real(value) => real(f, value),
            Value::BitVec(vector) => match vector.width() as usize {
                width if width % 4 == 0 => {
                    write!(f, "#x{}", padded(vector.unsigned().to_str_radix(16), width / 4))
                }
                width => write!(f, "#b{}", padded(vector.unsigned().to_str_radix(2), width)),
            },
            Value::String(text) => string(f, text),
            Value::Array(array) => {
                f.write_str(&"(store ".repeat(array.entries.len()))?;
                write!(f, "((as const {}) {})", array.sort, array.default)?;
                array
                    .entries
                    .iter()
                    .try_for_each(|(index, element)| write!(f, " {index} {element})"))
            }
            Value::Data(data) => {
                application(f, constructor_name(&data.sort, data.constructor), &data.fields)
            }
        }
    }
}

fn padded(digits: String, length: usize) -> String {
    "0".repeat(length.saturating_sub(digits.len())) + &digits
}

fn real(f: &mut Formatter<'_>, value: &BigRational) -> fmt::Result {
    let mut scaled = value.numer().clone();
    for places in 1..=value.denom().bits() as usize {
        scaled *= 10;
        if (&scaled % value.denom()).is_zero() {
            let digits = padded((scaled / value.denom()).to_string(), places + 1);
            let (whole, fraction) = digits.split_at(digits.len() - places);
            return write!(f, "{whole}.{fraction}");
        }
    }
    write!(f, "(/ {}.0 {}.0)", value.numer(), value.denom())
}

fn string(f: &mut Formatter<'_>, text: &[u32]) -> fmt::Result {
    f.write_char('"')?;
    for (position, &code) in text.iter().enumerate() {
        let starts_escape = text.get(position + 1) == Some(&u32::from('u'));
        match char::from_u32(code) {
            Some('"') => f.write_str("\"\"")?,
            Some(c @ ' '..='~') if !(c == '\\' && starts_escape) => f.write_char(c)?,
            _ => write!(f, "\\u{{{code:x}}}")?,
        }
    }
    f.write_char('"')
}
