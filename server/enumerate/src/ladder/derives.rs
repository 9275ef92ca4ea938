//! Whether the grammar in a file derives a term.

use rustc_hash::{FxHashMap, FxHashSet};
use sygus_lang::{Grammar, Kind, Op, RuleKind, Target, Term, Value, Var, apply, grow_stack};

use super::from_grammar::alternatives;
use super::production::is_shared_hole;

/// Whether `target`'s grammar derives `term`, which is written over the target's own parameters.
/// A target without a grammar allows every term.
pub fn derives(target: &Target, term: &Term) -> bool {
    let Some(grammar) = &target.grammar else { return true };
    let parameters = target.function.parameters();
    let mut matcher = Matcher { grammar, parameters, known: FxHashMap::default() };
    !grammar.nonterminals.is_empty() && matcher.derives(0, term)
}

struct Matcher<'a> {
    grammar: &'a Grammar,
    parameters: &'a [Var],
    /// Whether a term matches a part of a rule. Both are shared graphs, so pairs recur.
    known: FxHashMap<(Term, Term), bool>,
}

impl Matcher<'_> {
    fn derives(&mut self, nonterminal: usize, term: &Term) -> bool {
        self.grammar.nonterminals[nonterminal].sort == *term.sort()
            && alternatives(self.grammar, nonterminal).into_iter().any(|rule| match rule {
                RuleKind::Term(pattern) => {
                    self.matches(pattern, term) && shares_alike(pattern, term)
                }
                RuleKind::AnyConstant => is_constant(term),
                RuleKind::AnyVariable => term.as_var().is_some_and(|v| self.parameters.contains(v)),
            })
    }

    fn matches(&mut self, pattern: &Term, term: &Term) -> bool {
        let pair = (pattern.clone(), term.clone());
        if let Some(&known) = self.known.get(&pair) {
            return known;
        }
        let matches = grow_stack(|| match pattern.as_hole() {
            Some(nonterminal) => self.derives(nonterminal, term),
            None => children_under(pattern, term).is_some_and(|children| {
                pattern.children().iter().zip(&children).all(|(p, child)| self.matches(p, child))
            }),
        });
        self.known.insert(pair, matches);
        matches
    }
}

/// The terms that the children of `pattern` must match, if `term` has its root.
pub(super) fn children_under(pattern: &Term, term: &Term) -> Option<Vec<Term>> {
    let same_root = match (pattern.kind(), term.kind()) {
        // `(- 5)` is one literal, but it is written as a negation, and so a rule can derive it.
        (Kind::App(Op::Neg, _), Kind::Literal(value)) => {
            return Some(vec![magnitude_if_negative(value)?]);
        }
        (Kind::App(Op::RealDiv, operands), Kind::Literal(value)) if operands.len() == 2 => {
            return written_fraction(value).map(Vec::from);
        }
        (Kind::App(a, _), Kind::App(b, _)) => a == b,
        (Kind::Call(f, _), Kind::Call(g, _)) => f == g,
        (Kind::Quantified(p, xs, _), Kind::Quantified(q, ys, _)) => (p, xs) == (q, ys),
        _ => pattern == term,
    };
    let children = term.children();
    (same_root && pattern.sort() == term.sort() && pattern.children().len() == children.len())
        .then(|| children.to_vec())
}

/// Whether each hole that a `let` shares meets one and the same part of `term`.
fn shares_alike(pattern: &Term, term: &Term) -> bool {
    let (mut seen, mut chosen) = (FxHashSet::default(), FxHashMap::default());
    let mut pending = vec![(pattern.clone(), term.clone())];
    while let Some((pattern, term)) = pending.pop() {
        if is_shared_hole(&pattern) {
            if *chosen.entry(pattern).or_insert_with(|| term.clone()) != term {
                return false;
            }
        } else if !pattern.children().is_empty() && seen.insert((pattern.clone(), term.clone())) {
            let children = children_under(&pattern, &term).unwrap_or_default();
            pending.extend(pattern.children().iter().cloned().zip(children));
        }
    }
    true
}

fn magnitude_if_negative(value: &Value) -> Option<Term> {
    let sort = value.sort();
    let is_negative = sort.is_numeric() && *value < Value::zero(&sort)?;
    apply(Op::Neg, &[value], &sort).filter(|_| is_negative).map(Term::literal)
}

/// The two parts of a real that is printed as a quotient.
fn written_fraction(value: &Value) -> Option<[Term; 2]> {
    let ratio = value.to_rational().filter(|_| value.to_string().starts_with("(/"))?;
    Some([ratio.numer(), ratio.denom()].map(|part| Term::literal(Value::real(part.clone()))))
}

/// Whether `term` is how a value is written: `(/ 1.0 3.0)`, `(cons 1 nil)` or an array, say.
pub(super) fn is_constant(term: &Term) -> bool {
    let is_notation = |part: &Term| match part.as_app() {
        Some((op, _)) => {
            matches!(op, Op::Neg | Op::RealDiv | Op::Construct(_) | Op::ConstArray | Op::Store)
        }
        None => part.as_literal().is_some(),
    };
    term.as_literal().is_some()
        || term.subterms().iter().all(is_notation) && term.evaluate(&[], &[]).is_some()
}
