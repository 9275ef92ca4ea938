//! Errors for unknown names, with the name that was probably meant.

use super::Checker;
use super::forms::excerpt;
use super::sorts::BUILT_IN_SORTS;
use crate::syntax::Node;
use crate::{Code, Diagnostic, Fix, Op, Quoted, Span, TextEdit};

/// Each suggestion compares a name with all others, so a file full of errors gets only a few.
const MOST_SUGGESTIONS: usize = 20;
const LONGEST_NAME: usize = 200;

/// The candidate that is fewest slips away from `name`, if any is close.
pub(super) fn closest<'c>(
    name: &str,
    candidates: impl Iterator<Item = &'c str>,
) -> Option<&'c str> {
    let allowed = (name.len() / 3).min(3);
    let distance = |candidate: &str| {
        let same = candidate.eq_ignore_ascii_case(name);
        if same { 0 } else { strsim::osa_distance(name, candidate) }
    };
    candidates
        .filter(|candidate| name.len() <= LONGEST_NAME && *candidate != name)
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .filter(|candidate| foreign_bytes(name, candidate) <= allowed)
        .map(|candidate| (distance(candidate), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// How many bytes of `candidate` have no partner in `name`: a cheap lower bound on their distance.
fn foreign_bytes(name: &str, candidate: &str) -> usize {
    let mut spare = [0i16; 256];
    name.bytes().for_each(|byte| spare[usize::from(byte.to_ascii_lowercase())] += 1);
    let unmatched = |byte: &u8| {
        let count = &mut spare[usize::from(byte.to_ascii_lowercase())];
        *count -= 1;
        *count < 0
    };
    candidate.bytes().filter(unmatched).count()
}

/// An error at `span` that offers `meant` in its place.
pub(super) fn misspelt(
    code: Code,
    span: Span,
    message: String,
    meant: Option<String>,
) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(code, span, message);
    if let Some(text) = meant {
        diagnostic.message += &format!("; did you mean `{text}`?");
        let title = format!("Change to `{text}`");
        diagnostic.fixes.push(Fix::new(title, [TextEdit::replace(span, text)]));
    }
    diagnostic
}

impl<'a> Checker<'a> {
    pub(super) fn unknown_name<T>(&mut self, name: Node<'a>) -> Option<T> {
        self.unknown(Code::UnknownName, "name", name, |checker| {
            let globals = checker.globals.terms.keys().map(|name| &**name);
            let built_in = Op::PLAIN.iter().map(|op| op.name()).chain(["true", "false"]);
            let mut all: Vec<&str> = checker.locals.names().collect();
            all.extend(globals);
            built_in.for_each(|name| all.push(name));
            all
        })
    }

    pub(super) fn unknown_sort<T>(&mut self, name: Node<'a>) -> Option<T> {
        self.unknown(Code::UnknownSort, "sort", name, |checker| {
            checker.globals.sorts.keys().map(|name| &**name).chain(BUILT_IN_SORTS).collect()
        })
    }

    fn unknown<T>(
        &mut self,
        code: Code,
        noun: &str,
        name: Node<'a>,
        candidates: impl for<'c> FnOnce(&'c Self) -> Vec<&'c str>,
    ) -> Option<T> {
        if !self.muted && self.reported.insert(name.name()) {
            let meant = (self.reported.len() <= MOST_SUGGESTIONS)
                .then(|| closest(name.name(), candidates(self).into_iter()))
                .flatten()
                .map(|meant| Quoted(meant).to_string());
            let message = format!("unknown {noun} `{}`", excerpt(name));
            self.report(misspelt(code, name.span(), message, meant));
        }
        None
    }
}
