//! Writing a term in a form that the target's grammar derives.

mod defined;
mod numbers;
mod spellings;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use sygus_enumerate::derives;
use sygus_lang::{Grammar, Kind, RuleKind, Target, Term, Var, grow_stack};

use self::spellings::{Speller, Spellings};
use crate::normal::LARGEST;

/// How many pairs of a rule and a term are tried.
const ATTEMPTS: u32 = 300_000;

/// `formula`, spelled otherwise if need be, or `None` if the grammar has no such form.
pub(crate) fn fit(target: &Target, formula: &Term) -> Option<Term> {
    let Some(grammar) = target.grammar.as_ref().filter(|_| !derives(target, formula)) else {
        return Some(formula.clone());
    };
    if formula.size() > LARGEST || grammar.nonterminals.is_empty() {
        return None;
    }
    let parameters = target.function.parameters();
    let mut fitter = Fitter {
        grammar,
        parameters,
        speller: Speller::new(grammar, parameters),
        spellings: FxHashMap::default(),
        fitted: FxHashMap::default(),
        attempts: ATTEMPTS,
    };
    // Spellings lead in circles, so a failure stands only once a pass has learned nothing.
    loop {
        let known = fitter.fitted.len();
        if let Some(form) = fitter.derive(0, formula) {
            return derives(target, &form).then_some(form);
        }
        fitter.fitted.retain(|_, form| form.is_some());
        if fitter.fitted.len() == known {
            return None;
        }
    }
}

struct Fitter<'a> {
    grammar: &'a Grammar,
    parameters: &'a [Var],
    speller: Speller,
    spellings: FxHashMap<Term, Rc<Spellings>>,
    /// How a non-terminal spells a term. It is `None` while that is being worked out.
    fitted: FxHashMap<(usize, Term), Option<Term>>,
    attempts: u32,
}

impl Fitter<'_> {
    fn derive(&mut self, index: usize, term: &Term) -> Option<Term> {
        let nonterminal = &self.grammar.nonterminals[index];
        if nonterminal.sort != *term.sort() {
            return None;
        }
        let key = (index, term.clone());
        if let Some(known) = self.fitted.get(&key) {
            return known.clone();
        }
        self.fitted.insert(key.clone(), None);
        let forms = nonterminal.rules.iter().filter_map(|rule| match &rule.kind {
            RuleKind::Term(pattern) => grow_stack(|| self.fill(pattern, term)),
            RuleKind::AnyConstant => term.as_literal().map(|_| term.clone()),
            RuleKind::AnyVariable => {
                term.as_var().filter(|v| self.parameters.contains(v)).map(Var::term)
            }
        });
        let form = forms.min_by_key(|form| (form.size(), form != term));
        self.fitted.insert(key, form.clone());
        form
    }

    /// `pattern` with its holes filled so that it equals `term`.
    fn fill(&mut self, pattern: &Term, term: &Term) -> Option<Term> {
        self.attempts = self.attempts.checked_sub(1)?;
        if let Some(index) = pattern.as_hole() {
            return self.derive(index, term);
        }
        if pattern.sort() != term.sort() {
            return None;
        }
        let (head, holes) = (pattern.kind(), pattern.children());
        if holes.is_empty() || matches!(head, Kind::Quantified(..)) {
            let is_alike = holes.len() == term.children().len()
                && holes.iter().zip(term.children()).all(|(a, b)| a.sort() == b.sort())
                && pattern.with_children(term.children().to_vec()) == *term;
            let is_named = || pattern.has_call() && pattern.inline() == *term;
            return match is_alike {
                true => self.fill_children(pattern, term.children()),
                false => is_named().then(|| pattern.clone()),
            };
        }
        let known = self.spellings.entry(term.clone());
        let spellings = Rc::clone(known.or_insert_with(|| self.speller.spellings(term).into()));
        let roots = (spellings.roots.iter())
            .filter(|(root, _)| matches!(head, Kind::App(op, _) if op == root))
            .map(|(_, operands)| operands);
        let calls = (spellings.calls.iter())
            .filter(|(called, _)| matches!(head, Kind::Call(function, _) if function == called))
            .map(|(_, arguments)| arguments);
        (roots.chain(calls).filter(|operands| operands.len() == holes.len()))
            .filter_map(|operands| self.fill_children(pattern, operands))
            .min_by_key(Term::size)
    }

    fn fill_children(&mut self, pattern: &Term, operands: &[Term]) -> Option<Term> {
        let pairs = pattern.children().iter().zip(operands);
        let children = pairs.map(|(hole, operand)| grow_stack(|| self.fill(hole, operand)));
        Some(pattern.with_children(children.collect::<Option<_>>()?))
    }
}
