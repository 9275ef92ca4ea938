//! What the name of a logic allows.

use std::fmt;

use super::File;
use crate::syntax::{Kind, Node};
use crate::{Diagnostic, TextEdit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Theory {
    Arrays,
    Functions,
    BitVectors,
    Datatypes,
    Strings,
    Integers,
    Reals,
}

/// The parts of a logic's name before its arithmetic, in their usual order.
const PARTS: [(&str, Theory); 5] = [
    ("A", Theory::Arrays),
    ("UF", Theory::Functions),
    ("BV", Theory::BitVectors),
    ("DT", Theory::Datatypes),
    ("S", Theory::Strings),
];

/// A file's declared logic. It displays as its name.
pub(super) struct Logic<'a> {
    pub(super) written: Node<'a>,
    pub(super) theories: Vec<Theory>,
    pub(super) is_linear: bool,
    prefix: &'a str,
}

impl<'a> Logic<'a> {
    /// `None` if the file has no logic, or one that restricts nothing that we know of.
    pub(super) fn of(file: &File<'a>) -> Option<Self> {
        let written = file.all(&[Kind::SetLogic]).next()?.children().next()?;
        let name = written.name();
        let (prefix, mut rest) = name.split_at(name.rfind('_').map_or(0, |end| end + 1));
        let mut theories = Vec::new();
        while let Some((part, theory)) = PARTS.iter().find(|(part, _)| rest.starts_with(part)) {
            theories.push(*theory);
            rest = &rest[part.len()..];
        }
        match rest {
            "" => {}
            "LIA" | "NIA" => theories.push(Theory::Integers),
            "LRA" | "NRA" => theories.push(Theory::Reals),
            "LIRA" | "NIRA" => theories.extend([Theory::Integers, Theory::Reals]),
            _ => return None,
        }
        Some(Self { written, theories, is_linear: !rest.starts_with('N'), prefix })
    }

    pub(super) fn has_arithmetic(&self) -> bool {
        self.theories.iter().any(|theory| matches!(theory, Theory::Integers | Theory::Reals))
    }

    /// Strings come with integers, for their lengths.
    pub(super) fn allows(&self, theory: Theory) -> bool {
        self.theories.contains(&theory)
            || (theory == Theory::Integers && self.theories.contains(&Theory::Strings))
    }

    /// Adds the advice, and the fix, to declare this logic in place of the one written.
    pub(super) fn offer(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.message += &format!("; use `{self}`");
        let edit = TextEdit::replace(self.written.span(), self.to_string());
        diagnostic.with_fix(format!("Change the logic to `{self}`"), [edit])
    }
}

impl fmt::Display for Logic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has = |theory| self.theories.contains(&theory);
        f.write_str(self.prefix)?;
        PARTS.iter().filter(|part| has(part.1)).try_for_each(|part| f.write_str(part.0))?;
        let numbers = match (has(Theory::Integers), has(Theory::Reals)) {
            (true, true) => "IR",
            (true, false) => "I",
            (false, true) => "R",
            (false, false) => return Ok(()),
        };
        write!(f, "{}{numbers}A", if self.is_linear { 'L' } else { 'N' })
    }
}
