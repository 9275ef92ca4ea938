//! A problem's constraints as Horn clauses with the same solutions.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use sygus_lang::{Function, Kind, Op, Problem, Quantifier, Scope, Sort, Term, Var, grow_stack};

use crate::spec::Spec;

/// The scope of the variables that quantifiers around a predicate bound.
const OPENED: Scope = Scope::Internal(0x4000);
/// How many clauses, and calls in them, distributing `or` over `and` may build in all.
const BUDGET: usize = 1 << 20;

/// A call of the target at position `predicate`. Its arguments call nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Atom {
    pub(super) predicate: usize,
    pub(super) arguments: Vec<Term>,
}

/// For all values of the variables, `body` and `guard` imply `head`, or `false` if there is none.
#[derive(Clone, Debug)]
pub(super) struct Clause {
    /// The position of the command that it comes from.
    pub(super) constraint: usize,
    pub(super) body: Vec<Atom>,
    pub(super) guard: Term,
    pub(super) head: Option<Atom>,
}

impl Clause {
    /// The premise and the conclusion, with each atom written by `write`.
    pub(super) fn sides(&self, write: impl Fn(&Atom) -> Term) -> (Term, Term) {
        let premise = Term::and(self.body.iter().map(&write).chain([self.guard.clone()]));
        (premise, self.head.as_ref().map_or(Term::literal(false), write))
    }
}

/// The clauses of a problem about invariants. Any other problem has none.
pub(super) fn read(problem: &Problem, spec: &Spec) -> Option<Vec<Clause>> {
    if spec.targets.is_empty() || spec.targets.iter().any(|target| *target.sort() != Sort::Bool) {
        return None;
    }
    let positions = spec.targets.iter().zip(0..).collect();
    let mut reader = Reader { positions, known: FxHashMap::default(), opened: 0, budget: BUDGET };
    let mut clauses = Vec::new();
    for obligation in &spec.obligations {
        let formula = spec.guarded(obligation.formula.clone());
        for Case { denied, affirmed, guard } in reader.cases(&formula, true)?.iter().cloned() {
            if affirmed.len() > 1 {
                return None;
            }
            let head = affirmed.into_iter().next();
            clauses.push(Clause { constraint: obligation.constraint, body: denied, guard, head });
        }
    }
    let has_step = clauses.iter().any(|clause| clause.head.is_some() && !clause.body.is_empty());
    (has_step || problem.is_invariant_problem()).then_some(clauses)
}

/// Where `guard` holds, one of `denied` is false or one of `affirmed` is true.
#[derive(Clone)]
struct Case {
    denied: Vec<Atom>,
    affirmed: Vec<Atom>,
    guard: Term,
}

/// A conjunction, in which no two cases have the same atoms.
type Cases = Rc<[Case]>;

/// Conjunctive normal form over the calls alone: what calls nothing stays in one piece.
struct Reader<'a> {
    positions: FxHashMap<&'a Function, usize>,
    known: FxHashMap<(Term, bool), Cases>,
    opened: usize,
    budget: usize,
}

impl Reader<'_> {
    /// The cases which say that `term` has the value `truth`.
    fn cases(&mut self, term: &Term, truth: bool) -> Option<Cases> {
        let key = (term.clone(), truth);
        if let Some(cases) = self.known.get(&key) {
            return Some(Rc::clone(cases));
        }
        let cases = grow_stack(|| self.split(term, truth))?;
        self.known.insert(key, Rc::clone(&cases));
        Some(cases)
    }

    fn split(&mut self, term: &Term, truth: bool) -> Option<Cases> {
        match term.kind() {
            _ if !term.has_call() => {
                let guard = if truth { term.negated() } else { term.clone() };
                self.merged(vec![Case { denied: Vec::new(), affirmed: Vec::new(), guard }])
            }
            Kind::Call(function, arguments) if !arguments.iter().any(Term::has_call) => {
                let predicate = *self.positions.get(function)?;
                let atom = vec![Atom { predicate, arguments: arguments.to_vec() }];
                let (denied, affirmed) = if truth { (vec![], atom) } else { (atom, vec![]) };
                Some(Rc::new([Case { denied, affirmed, guard: Term::literal(true) }]))
            }
            Kind::Quantified(quantifier, variables, body)
                if (*quantifier == Quantifier::Forall) == truth =>
            {
                let fresh = variables.iter().zip(self.opened..).map(|(variable, number)| {
                    Var::new(number.to_string(), variable.sort.clone(), OPENED).term()
                });
                let body = body.instantiate(variables, fresh);
                self.opened += variables.len();
                self.cases(&body, truth)
            }
            Kind::App(Op::Not, operands) => self.cases(&operands[0], !truth),
            Kind::App(op @ (Op::And | Op::Or), operands) => {
                let parts = operands.iter().map(|operand| self.cases(operand, truth));
                let parts = parts.collect::<Option<Vec<_>>>()?;
                match (*op == Op::And) == truth {
                    true => self.merged(parts.concat()),
                    false => self.either(&parts),
                }
            }
            Kind::App(op, operands) => self.cases(&spelled_out(*op, operands)?, truth),
            _ => None,
        }
    }

    fn either(&mut self, parts: &[Cases]) -> Option<Cases> {
        // Single cases are joined at once, so that a long disjunction takes linear time.
        let (single, several): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.len() == 1);
        let single: Vec<&Case> = single.iter().map(|part| &part[0]).collect();
        let mut product = self.merged(vec![joined(&single)])?;
        for part in several {
            self.budget = self.budget.checked_sub(product.len().checked_mul(part.len())?)?;
            let pairs = product.iter().flat_map(|a| part.iter().map(move |b| joined(&[a, b])));
            product = self.merged(pairs.collect())?;
        }
        Some(product)
    }

    /// Drops the cases that always hold, and unites those with the same atoms.
    fn merged(&mut self, cases: Vec<Case>) -> Option<Cases> {
        let mut positions = FxHashMap::default();
        let mut groups: Vec<(Case, Vec<Term>)> = Vec::new();
        for case in cases {
            self.budget = self.budget.checked_sub(1 + case.denied.len() + case.affirmed.len())?;
            let is_trivial = case.affirmed.iter().any(|a| case.denied.binary_search(a).is_ok());
            if is_trivial || case.guard.as_bool() == Some(false) {
                continue;
            }
            let atoms = (case.denied.clone(), case.affirmed.clone());
            let position = *positions.entry(atoms).or_insert(groups.len());
            match groups.get_mut(position) {
                Some((_, guards)) => guards.push(case.guard),
                None => groups.push((case.clone(), vec![case.guard])),
            }
        }
        let unite = |(case, guards)| Case { guard: Term::or(guards), ..case };
        Some(groups.into_iter().map(unite).collect())
    }
}

/// The disjunction of `cases`.
fn joined(cases: &[&Case]) -> Case {
    let union = |side: fn(&Case) -> &[Atom]| {
        let mut atoms: Vec<Atom> = cases.iter().flat_map(|case| side(case)).cloned().collect();
        atoms.sort();
        atoms.dedup();
        atoms
    };
    Case {
        denied: union(|case| &case.denied),
        affirmed: union(|case| &case.affirmed),
        guard: Term::and(cases.iter().map(|case| case.guard.clone())),
    }
}

/// A connective in terms of `and`, `or` and `not`.
fn spelled_out(op: Op, operands: &[Term]) -> Option<Term> {
    let choice = |test: &Term, yes: &Term, no: &Term| {
        Term::and([Term::or([test.negated(), yes.clone()]), Term::or([test.clone(), no.clone()])])
    };
    let same = |a: &Term, b: &Term| choice(a, b, &b.negated());
    match (op, operands) {
        _ if operands.iter().any(|operand| *operand.sort() != Sort::Bool) => None,
        (Op::Implies, [premises @ .., conclusion]) => {
            Some(Term::or(premises.iter().map(Term::negated).chain([conclusion.clone()])))
        }
        (Op::Ite, [test, yes, no]) => Some(choice(test, yes, no)),
        (Op::Eq, _) => Some(Term::and(operands.windows(2).map(|pair| same(&pair[0], &pair[1])))),
        (Op::Xor, _) | (Op::Distinct, [_, _]) => {
            operands.iter().cloned().reduce(|a, b| same(&a, &b.negated()))
        }
        _ => None,
    }
}
