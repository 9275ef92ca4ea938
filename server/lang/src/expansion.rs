//! Finds the definitions whose meaning is too large to work with, however short their text.
//!
//! `(+ (d x) (d x))` doubles a term's written size, but its halves are shared. `(d (d x))` doubles
//! the term itself, and `(str.++ d d)` its value. Only expanding them tells these apart.

use rustc_hash::FxHashMap;

use crate::limits::{LARGEST_VALUE, MOST_EXPANDED};
use crate::syntax::Syntax;
use crate::{
    Code, ConstraintKind, DeclarationKind, Diagnostic, Inliner, Kind, Names, Op, Problem, RuleKind,
    Span, Term, Value, apply,
};

/// Whether the text would be past the limit if nothing were shared. This builds no term.
pub(crate) fn is_in_doubt(syntax: &Syntax, names: &Names) -> bool {
    let commands = Vec::from_iter(syntax.root().children());
    let command_at = |span: Span| commands.partition_point(|it| it.span().end <= span.start);
    let references = names.references().iter().map(|it| (it.span, &names[it.declaration]));
    let calls = references.filter(|(_, declared)| declared.kind == DeclarationKind::Function);
    let mut calls = Vec::from_iter(calls.map(|(at, of)| (command_at(at), command_at(of.span))));
    calls.sort_unstable();
    let mut sizes = Vec::from_iter(commands.iter().map(|it| it.descendants().len() as u64));
    let (allowance, mut built) = (allowance(syntax), 0);
    calls.into_iter().filter(|(caller, called)| called < caller).any(|(caller, called)| {
        sizes[caller] += sizes[called];
        built += sizes[called];
        built > allowance
    })
}

/// The error for the first place at which expanding passes a limit.
pub(crate) fn excess(syntax: &Syntax, problem: &Problem) -> Option<Diagnostic> {
    let allowance = allowance(syntax);
    let (mut inliner, mut magnitudes) = (Inliner::limited_to(allowance), Magnitudes::default());
    roots(problem).into_iter().find_map(|(span, term)| {
        let expanded = inliner.inline(term);
        let message = if inliner.has_given_up() {
            format!("expanding the definitions up to here takes more than {allowance} terms")
        } else if !magnitudes.all_fit(&expanded) {
            format!(
                "a term here has more than {LARGEST_VALUE} bits, characters, factors or quantifiers"
            )
        } else {
            return None;
        };
        Some(Diagnostic::error(Code::LimitExceeded, span, message))
    })
}

fn allowance(syntax: &Syntax) -> u64 {
    MOST_EXPANDED + syntax.text().len() as u64
}

/// Every term of the file, in source order, with the place to blame for it.
fn roots(problem: &Problem) -> Vec<(Span, &Term)> {
    let candidates = problem.candidates.iter().map(|candidate| &candidate.definition);
    let definitions = problem.definitions.iter().chain(candidates);
    let mut roots = Vec::from_iter(
        definitions.filter_map(|it| Some((it.name_span, it.function.definition()?))),
    );
    roots.extend(problem.assumptions.iter().map(|it| (it.span, &it.term)));
    for constraint in &problem.constraints {
        match &constraint.kind {
            ConstraintKind::Plain(term) => roots.push((constraint.span, term)),
            ConstraintKind::Horn { body, head, .. } => {
                roots.extend([body, head].map(|term| (constraint.span, term)));
            }
            ConstraintKind::Invariant(_) => {}
        }
    }
    let grammars = problem.targets.iter().flat_map(|target| &target.grammar);
    for rule in grammars.flat_map(|it| &it.nonterminals).flat_map(|it| &it.rules) {
        if let RuleKind::Term(term) = &rule.kind {
            roots.push((rule.span, term));
        }
    }
    roots.sort_by_key(|(span, _)| span.start);
    roots
}

/// What is known of each term seen so far.
#[derive(Default)]
struct Magnitudes(FxHashMap<Term, Magnitude>);

struct Magnitude {
    value: Option<Value>,
    /// The factors of a product, or the pieces of a joined string, once it is flattened as Z3 does.
    parts: u64,
    /// The quantifiers in it, as written out. Z3 shares nothing beneath one.
    quantifiers: u64,
}

impl Magnitudes {
    /// Whether every value in `root` is small enough to compute.
    fn all_fit(&mut self, root: &Term) -> bool {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let before = pending.len();
            pending.extend(term.children().iter().filter(|child| !self.0.contains_key(child)));
            if pending.len() == before {
                let Some(magnitude) = self.measure(term) else { return false };
                self.0.insert(term.clone(), magnitude);
                pending.pop();
            }
        }
        true
    }

    /// Nothing if it is too large.
    fn measure(&self, term: &Term) -> Option<Magnitude> {
        let known = term.children().iter().map(|child| &self.0[child]);
        let inside = known.clone().map(|it| it.quantifiers).fold(0, u64::saturating_add);
        let mut own = Magnitude { value: None, parts: 1, quantifiers: inside };
        match term.kind() {
            Kind::Literal(value) => own.value = Some(value.clone()),
            Kind::Quantified(..) if inside > LARGEST_VALUE => return None,
            Kind::Quantified(..) => own.quantifiers += 1,
            &Kind::App(op, _) => {
                let flattens = matches!(op, Op::Mul | Op::StrConcat);
                // These have a value for all arguments, unless it is too large.
                let is_total = flattens || matches!(op, Op::StrReplace | Op::StrReplaceAll);
                match known.clone().map(|it| it.value.as_ref()).collect::<Option<Vec<_>>>() {
                    Some(values) if is_total => own.value = Some(apply(op, &values, term.sort())?),
                    Some(values) => own.value = apply(op, &values, term.sort()),
                    None if flattens => own.parts = known.map(|it| it.parts).sum(),
                    None => {}
                }
            }
            Kind::Var(_) | Kind::Call(..) => {}
        }
        (own.parts <= LARGEST_VALUE).then_some(own)
    }
}
