//! A grammar without recursion as one term, in which variables select the rules.

use rustc_hash::FxHashMap;
use sygus_lang::{Grammar, Op, RuleKind, Scope, Sort, Target, Term, Var, grow_stack};
use sygus_smt::Solver;

/// The most nodes, over all rules at all places.
const MOST_NODES: u32 = 6_000;

/// All the terms of one non-terminal, at one place in the answer.
pub(super) struct Template {
    /// The first that holds selects its alternative. If none does, the last is selected.
    selectors: Vec<Term>,
    /// Terms over the parameters, the constants and the holes.
    alternatives: Vec<Term>,
    /// The variable in those that stands for each place below. Alternatives share them.
    holes: Vec<(Var, Template)>,
    constant: Option<Var>,
}

/// Unfolds grammars into templates whose unknowns all differ.
#[derive(Default)]
pub(super) struct Unfolder {
    /// Conditions on the selectors that rule out only mirror images of other terms.
    pub(super) order: Vec<Term>,
    unknowns: u32,
    nodes: u32,
    /// The non-terminals above the current place.
    path: Vec<usize>,
}

impl Unfolder {
    /// There is none if the grammar is recursive or too large.
    pub(super) fn template(&mut self, target: &Target) -> Option<Template> {
        let grammar = target.grammar.as_ref().filter(|grammar| !grammar.is_partial)?;
        self.place(grammar, target.function.parameters(), 0)
    }

    fn unknown(&mut self, sort: &Sort) -> Var {
        self.unknowns += 1;
        Var::new("choice", sort.clone(), Scope::Internal(self.unknowns))
    }

    fn place(&mut self, grammar: &Grammar, parameters: &[Var], index: usize) -> Option<Template> {
        let nonterminal =
            grammar.nonterminals.get(index).filter(|_| !self.path.contains(&index))?;
        let (mut alternatives, mut wanted, mut constant) = (Vec::new(), Vec::new(), None);
        for rule in &nonterminal.rules {
            let size = if let RuleKind::Term(term) = &rule.kind { term.size() } else { 1 };
            self.nodes = self.nodes.checked_add(size).filter(|&nodes| nodes <= MOST_NODES)?;
            match &rule.kind {
                RuleKind::Term(term) => {
                    alternatives.push(with_holes(term, &mut FxHashMap::default(), &mut wanted));
                }
                RuleKind::AnyVariable => alternatives.extend(
                    parameters.iter().filter(|p| p.sort == nonterminal.sort).map(Var::term),
                ),
                RuleKind::AnyConstant => alternatives
                    .push(constant.get_or_insert_with(|| self.unknown(&nonterminal.sort)).term()),
            }
        }
        self.path.push(index);
        let below = |(hole, index)| Some((hole, self.place(grammar, parameters, index)?));
        let holes = grow_stack(|| wanted.into_iter().map(below).collect::<Option<Vec<_>>>())?;
        self.path.pop();
        let choices = alternatives.len().checked_sub(1)?;
        let selectors: Vec<Term> = (0..choices).map(|_| self.unknown(&Sort::Bool).term()).collect();
        // Each implies the next, so that selector `i` says that the choice is at most `i`.
        self.order.extend(selectors.windows(2).map(|pair| pair[0].implies(&pair[1])));
        let place = Template { selectors, alternatives, holes, constant };
        self.break_symmetry(&place);
        Some(place)
    }

    /// If two places of one non-terminal can always be swapped, the first makes the earlier choice.
    fn break_symmetry(&mut self, place: &Template) {
        let [(a, first), (b, second)] = &place.holes[..] else { return };
        let is_symmetric = |alternative: &Term| match alternative.as_app() {
            Some((op, [x, y])) => op.is_commutative() && (x, y) == (&a.term(), &b.term()),
            _ => false,
        };
        if a.scope != b.scope {
            return;
        }
        let asymmetric =
            (0..place.alternatives.len()).filter(|&at| !is_symmetric(&place.alternatives[at]));
        let exempt = Term::or(asymmetric.map(|at| place.selects(at)));
        for (x, y) in first.selectors.iter().zip(&second.selectors) {
            self.order.push(Term::or([exempt.clone(), y.negated(), x.clone()]));
        }
    }
}

/// Gives the `n`th occurrence of each non-terminal its own variable, the same in every rule.
fn with_holes(rule: &Term, seen: &mut FxHashMap<u32, u32>, holes: &mut Vec<(Var, usize)>) -> Term {
    if let Some(&Var { scope: scope @ Scope::NonTerminal(index), .. }) = rule.as_var() {
        let occurrence = seen.entry(index).and_modify(|count| *count += 1).or_default();
        let hole = (Var::new(occurrence.to_string(), rule.sort().clone(), scope), index as usize);
        if !holes.contains(&hole) {
            holes.push(hole.clone());
        }
        return hole.0.term();
    }
    let children = rule.children().iter();
    grow_stack(|| rule.with_children(children.map(|c| with_holes(c, seen, holes)).collect()))
}

impl Template {
    fn selects(&self, alternative: usize) -> Term {
        let not_earlier = alternative.checked_sub(1).map(|at| self.selectors[at].negated());
        Term::and(not_earlier.into_iter().chain(self.selectors.get(alternative).cloned()))
    }

    fn choose(&self, value: impl Fn(&Term) -> Term) -> Term {
        let last = value(&self.alternatives[self.selectors.len()]);
        self.selectors.iter().zip(&self.alternatives).rfold(last, |rest, (selector, term)| {
            Term::app(Op::Ite, [selector.clone(), value(term), rest])
        })
    }

    fn below(&self, value: impl Fn(&Template) -> Term) -> FxHashMap<Term, Term> {
        grow_stack(|| self.holes.iter().map(|(hole, place)| (hole.term(), value(place))).collect())
    }

    /// The value of whichever term is selected.
    pub(super) fn body(&self) -> Term {
        let below = self.below(Template::body);
        self.choose(|alternative| alternative.replace(|term| below.get(term).cloned()))
    }

    /// The number of nodes in that term.
    pub(super) fn size(&self) -> Term {
        let below = self.below(Template::size);
        self.choose(|alternative| {
            let mut sizes: Vec<Term> =
                alternative.subterms().iter().filter_map(|term| below.get(term).cloned()).collect();
            let own = Term::int(i64::from(alternative.size()) - sizes.len() as i64);
            if sizes.is_empty() {
                return own;
            }
            sizes.push(own);
            Term::app(Op::Add, sizes)
        })
    }

    /// The term that the solver's model selects.
    pub(super) fn selected(&self, solver: &Solver) -> Option<Term> {
        let holds = |selector| solver.value(selector) == Some(true.into());
        let choice = self.selectors.iter().position(holds).unwrap_or(self.selectors.len());
        let (alternative, mut fillings) = (&self.alternatives[choice], FxHashMap::default());
        if self.constant.is_some() && alternative.as_var() == self.constant.as_ref() {
            return solver.value(alternative).map(Term::literal);
        }
        let used = alternative.free_variables();
        for (hole, place) in self.holes.iter().filter(|(hole, _)| used.contains(hole)) {
            fillings.insert(hole.term(), grow_stack(|| place.selected(solver))?);
        }
        Some(alternative.replace(|term| fillings.get(term).cloned()))
    }
}
