//! Which theories a logic's name promises.

use sygus_lang::Analysis;
use sygus_lang::syntax::Kind;

/// The logics that completion suggests.
pub(in crate::assist) const LOGICS: &[&str] =
    &["LIA", "NIA", "LRA", "NRA", "LIRA", "BV", "SLIA", "ALIA", "ABV", "UFLIA", "DTLIA", "ALL"];

/// A family of sorts and operators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::assist) enum Theory {
    Core,
    /// What integers and reals share.
    Arithmetic,
    Integers,
    Reals,
    BitVectors,
    Strings,
    Arrays,
    Datatypes,
}

/// A logic, by its name. One that names no known theory allows them all.
#[derive(Clone, Copy)]
pub(in crate::assist) struct Logic<'a>(pub(in crate::assist) &'a str);

impl<'a> Logic<'a> {
    pub(in crate::assist) fn of(analysis: &'a Analysis) -> Self {
        let mut commands = analysis.syntax().root().children();
        let command = commands.find(|command| command.kind() == Kind::SetLogic);
        Logic(command.and_then(|it| it.children().next()).map_or("ALL", |name| name.name()))
    }

    pub(in crate::assist) fn allows(self, theory: Theory) -> bool {
        let named = self.theories();
        let has = |theory| named.iter().any(|&(own, _)| own == theory);
        match theory {
            _ if named.is_empty() => true,
            Theory::Core => true,
            Theory::Arithmetic => self.allows(Theory::Integers) || has(Theory::Reals),
            Theory::Integers => has(theory) || has(Theory::Strings),
            _ => has(theory),
        }
    }

    /// A sentence on the logic, if its name says anything.
    pub(in crate::assist) fn line(self) -> Option<String> {
        let names: Vec<_> = self.theories().into_iter().map(|(_, name)| name).collect();
        let functions = if self.0.contains("UF") { ", uninterpreted functions" } else { "" };
        let Some((last, others)) = names.split_last() else {
            return (self.0 == "ALL").then(|| "Every theory.".into());
        };
        let others: String = others.iter().flat_map(|name| [", ", name]).collect();
        Some(format!("Booleans{functions}{others} and {last}."))
    }

    fn theories(self) -> Vec<(Theory, &'static str)> {
        let name = self.0.rsplit('_').next().unwrap_or_default();
        let any = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let candidates = [
            (name.starts_with('A') && name != "ALL", Theory::Arrays, "arrays"),
            (any(&["DT"]), Theory::Datatypes, "datatypes"),
            (any(&["BV"]), Theory::BitVectors, "bit-vectors"),
            (name.ends_with('S') || any(&["SL", "SN"]), Theory::Strings, "strings"),
            (any(&["LIA", "LIRA", "IDL"]), Theory::Integers, "linear integer arithmetic"),
            (any(&["NIA", "NIRA"]), Theory::Integers, "nonlinear integer arithmetic"),
            (any(&["LRA", "LIRA", "RDL"]), Theory::Reals, "linear real arithmetic"),
            (any(&["NRA", "NIRA"]), Theory::Reals, "nonlinear real arithmetic"),
        ];
        candidates.into_iter().filter(|row| row.0).map(|(_, theory, name)| (theory, name)).collect()
    }
}
