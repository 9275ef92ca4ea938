//! Finding and replacing free variables. A quantifier that is shared is entered once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Scope, Substitution, Term, Var, grow_stack};

/// Remembers the free variables of each quantified term.
#[derive(Default)]
pub(super) struct FreeVariables(FxHashMap<Term, Vec<Var>>);

impl FreeVariables {
    /// In order of appearance.
    pub(super) fn of(&mut self, root: &Term) -> Vec<Var> {
        let (mut seen, mut listed) = (FxHashSet::default(), FxHashSet::default());
        let (mut stack, mut free) = (vec![root], Vec::new());
        while let Some(term) = stack.pop() {
            if !term.has_variable() || !seen.insert(term) {
                continue;
            }
            let found = match term.kind() {
                Kind::Var(variable) => std::slice::from_ref(variable),
                Kind::Quantified(_, bound, body) => {
                    if !self.0.contains_key(term) {
                        let mut inside = grow_stack(|| self.of(body));
                        inside.retain(|variable| !bound.contains(variable));
                        self.0.insert(term.clone(), inside);
                    }
                    &self.0[term]
                }
                _ => {
                    stack.extend(term.children().iter().rev());
                    continue;
                }
            };
            free.extend(found.iter().filter(|&variable| listed.insert(variable.clone())).cloned());
        }
        free
    }
}

type Done = FxHashMap<Term, Term>;

pub(super) struct Substituter {
    /// How many more terms it may rebuild. At zero its results mean nothing.
    pub(super) allowance: u64,
    free: FreeVariables,
    /// Each quantified body that is done, with the replacements that were made in it.
    bodies: FxHashMap<(Term, Vec<(Var, Term)>), Term>,
}

impl Substituter {
    pub(super) fn with_allowance(allowance: u64) -> Substituter {
        Substituter { allowance, free: FreeVariables::default(), bodies: FxHashMap::default() }
    }

    pub(super) fn apply(&mut self, term: &Term, substitution: &Substitution) -> Term {
        self.rebuild(term, substitution, &mut Done::default())
    }

    fn rebuild(&mut self, term: &Term, substitution: &Substitution, done: &mut Done) -> Term {
        if !term.has_variable() || self.allowance == 0 {
            return term.clone();
        }
        if let Kind::Var(variable) = term.kind() {
            return substitution.get(variable).unwrap_or(term).clone();
        }
        if let Some(result) = done.get(term) {
            return result.clone();
        }
        self.allowance -= 1;
        let result = grow_stack(|| match term.kind() {
            Kind::Quantified(quantifier, bound, body) => {
                let (bound, changes) = self.enter_binder(term, bound, substitution);
                Term::quantified(*quantifier, bound, self.body(body, changes))
            }
            _ => {
                let rebuilt = |child| self.rebuild(child, substitution, done);
                term.with_children(term.children().iter().map(rebuilt).collect())
            }
        });
        done.insert(term.clone(), result.clone());
        result
    }

    fn body(&mut self, body: &Term, changes: Vec<(Var, Term)>) -> Term {
        if changes.is_empty() {
            return body.clone();
        }
        let key = (body.clone(), changes);
        if let Some(known) = self.bodies.get(&key) {
            return known.clone();
        }
        let result = self.apply(body, &key.1.iter().cloned().collect());
        self.bodies.insert(key, result.clone());
        result
    }

    /// The binder's variables, renamed where they would capture, and the replacements for its body.
    fn enter_binder(
        &mut self,
        binder: &Term,
        bound: &[Var],
        outer: &Substitution,
    ) -> (Vec<Var>, Vec<(Var, Term)>) {
        let (mut changes, mut taken) = (Vec::new(), FxHashSet::default());
        for variable in self.free.of(binder) {
            if let Some(replacement) = outer.get(&variable) {
                taken.extend(self.free.of(replacement));
                changes.push((variable, replacement.clone()));
            } else {
                taken.insert(variable);
            }
        }
        let mut renamed = bound.to_vec();
        for (variable, original) in renamed.iter_mut().zip(bound) {
            let mut number = 0;
            while taken.contains(variable) {
                *variable = original.in_scope(Scope::Bound(number));
                number += 1;
            }
            taken.insert(variable.clone());
            if variable != original {
                changes.push((original.clone(), variable.term()));
            }
        }
        (renamed, changes)
    }
}
