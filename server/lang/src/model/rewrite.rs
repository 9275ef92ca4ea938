//! Walking and rewriting terms. Each pass visits a shared subterm once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::variables::{FreeVariables, Substituter};
use super::{Body, Function, Kind, Op, Term, Var};

/// Runs `step` with enough stack. Every recursion over the user's terms goes through it.
#[inline]
pub fn grow_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, step)
}

/// Replacements for variables, made all at once.
pub type Substitution = FxHashMap<Var, Term>;

impl Term {
    /// The conjunction, flattened, without repeats and with constants folded.
    pub fn and(terms: impl IntoIterator<Item = Term>) -> Term {
        connective(Op::And, true, terms)
    }

    /// The disjunction, flattened, without repeats and with constants folded.
    pub fn or(terms: impl IntoIterator<Item = Term>) -> Term {
        connective(Op::Or, false, terms)
    }

    /// The negation, without a double `not`.
    pub fn negated(&self) -> Term {
        match (self.as_bool(), self.as_app()) {
            (Some(value), _) => Term::literal(!value),
            (_, Some((Op::Not, [inner]))) => inner.clone(),
            _ => Term::app(Op::Not, [self.clone()]),
        }
    }

    /// `(=> self conclusion)`.
    pub fn implies(&self, conclusion: &Term) -> Term {
        Term::app(Op::Implies, [self.clone(), conclusion.clone()])
    }

    /// `(= self other)`.
    pub fn equals(&self, other: &Term) -> Term {
        Term::app(Op::Eq, [self.clone(), other.clone()])
    }

    /// The distinct operands of a nest of `op`, or the term itself if its root is another.
    pub fn operands(&self, op: Op) -> Vec<Term> {
        flatten(op, vec![self.clone()])
    }

    /// Every distinct subterm, children before parents, the term itself last.
    pub fn subterms(&self) -> Vec<Term> {
        Term::subterms_of([self])
    }

    /// Every distinct subterm of `roots`, children before parents.
    pub fn subterms_of<'a>(roots: impl IntoIterator<Item = &'a Term>) -> Vec<Term> {
        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut stack: Vec<_> = roots.into_iter().map(|root| (root, false)).collect();
        stack.reverse();
        while let Some((term, expanded)) = stack.pop() {
            if expanded {
                order.push(term.clone());
            } else if seen.insert(term) {
                stack.push((term, true));
                stack.extend(term.children().iter().rev().map(|child| (child, false)));
            }
        }
        order
    }

    /// The free variables in order of appearance, not counting the bodies of called functions.
    pub fn free_variables(&self) -> Vec<Var> {
        FreeVariables::default().of(self)
    }

    /// Rebuilds the term from its leaves up, passing each node through `rule`.
    pub fn rewrite(&self, mut rule: impl FnMut(Term) -> Term) -> Term {
        self.rebuild(|_, rebuilt| rule(rebuilt))
    }

    /// Replaces the subterms for which `replacement` has one. It is asked once about each.
    pub fn replace(&self, mut replacement: impl FnMut(&Term) -> Option<Term>) -> Term {
        self.rebuild(|original, rebuilt| replacement(original).unwrap_or(rebuilt))
    }

    fn rebuild(&self, mut rule: impl FnMut(&Term, Term) -> Term) -> Term {
        let mut done: FxHashMap<Term, Term> = FxHashMap::default();
        for term in self.subterms() {
            let children = term.children().iter().map(|child| done[child].clone()).collect();
            let rewritten = rule(&term, term.with_children(children));
            done.insert(term, rewritten);
        }
        done[self].clone()
    }

    /// Replaces free variables, renaming bound ones that would capture.
    pub fn substitute(&self, substitution: &Substitution) -> Term {
        Substituter::with_allowance(u64::MAX).apply(self, substitution)
    }

    /// Replaces each of `variables` by the term at its position.
    pub fn instantiate(&self, variables: &[Var], terms: impl IntoIterator<Item = Term>) -> Term {
        self.substitute(&variables.iter().cloned().zip(terms).collect())
    }

    /// Replaces calls of defined functions by their bodies.
    pub fn inline(&self) -> Term {
        Inliner::default().inline(self)
    }
}

fn flatten(op: Op, mut stack: Vec<Term>) -> Vec<Term> {
    let (mut seen, mut operands) = (FxHashSet::default(), Vec::new());
    stack.reverse();
    while let Some(term) = stack.pop() {
        if !seen.insert(term.clone()) {
            continue;
        }
        match term.as_app() {
            Some((root, arguments)) if root == op => stack.extend(arguments.iter().rev().cloned()),
            _ => operands.push(term),
        }
    }
    operands
}

fn connective(op: Op, unit: bool, terms: impl IntoIterator<Item = Term>) -> Term {
    let mut operands = flatten(op, terms.into_iter().collect());
    operands.retain(|operand| operand.as_bool() != Some(unit));
    if operands.iter().any(|operand| operand.as_bool().is_some()) {
        return Term::literal(!unit);
    }
    match operands.len() {
        0 => Term::literal(unit),
        1 => operands.swap_remove(0),
        _ => Term::app(op, operands),
    }
}

/// Expands calls, remembering its work from one term to the next.
#[derive(Default)]
pub struct Inliner {
    answers: Vec<Function>,
    done: FxHashMap<Term, Term>,
    /// How many more terms it may build. At zero its results mean nothing.
    allowance: Option<u64>,
}

impl Inliner {
    /// Also expands each target as the definition of its name. These must not call a target.
    pub fn with_answers(answers: &[Function]) -> Inliner {
        Inliner { answers: answers.to_vec(), ..Inliner::default() }
    }

    /// One that gives up after building about this many terms.
    pub(crate) fn limited_to(terms: u64) -> Inliner {
        Inliner { allowance: Some(terms), ..Inliner::default() }
    }

    pub(crate) fn has_given_up(&self) -> bool {
        self.allowance == Some(0)
    }

    /// `term` with no call of a function that has a definition.
    pub fn inline(&mut self, term: &Term) -> Term {
        if !term.has_call() || self.has_given_up() {
            return term.clone();
        }
        if let Some(result) = self.done.get(term) {
            return result.clone();
        }
        let result = grow_stack(|| {
            let children: Vec<_> = term.children().iter().map(|child| self.inline(child)).collect();
            let Kind::Call(called, _) = term.kind() else { return term.with_children(children) };
            let is_target = *called.body() == Body::Target;
            let answer = self.answers.iter().find(|a| is_target && a.name() == called.name());
            let function = answer.unwrap_or(called).clone();
            match function.definition() {
                Some(body) => self.expand(body, function.parameters(), children),
                None => term.with_children(children),
            }
        });
        self.done.insert(term.clone(), result.clone());
        result
    }

    fn expand(&mut self, body: &Term, parameters: &[Var], arguments: Vec<Term>) -> Term {
        let body = self.inline(body);
        let pairs = parameters.iter().cloned().zip(arguments);
        let changes: Substitution = pairs.filter(|(own, new)| new.as_var() != Some(own)).collect();
        if changes.is_empty() || self.has_given_up() {
            return body;
        }
        let mut substituter = Substituter::with_allowance(self.allowance.unwrap_or(u64::MAX));
        let expanded = substituter.apply(&body, &changes);
        self.allowance = self.allowance.and(Some(substituter.allowance));
        expanded
    }
}
