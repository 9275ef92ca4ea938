//! The terms of a grammar with a blank for each constant.
//!
//! A blank is enumerated as an extra parameter, so that HEnum can drop the skeletons that agree with
//! an earlier one on random inputs, whatever their constants.

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashSet;
use sygus_enumerate::{Class, Enumerator, Kept, Ladder, Options, Order, Size, Stop, derives};
use sygus_lang::{Function, Rule, RuleKind, Scope, Sort, Target, Term, Value, Var, grow_stack};

use crate::dice::Dice;
use crate::job::Job;

/// Two of each sort keep `(ite (< x a) a b)` apart from `a`.
const BLANKS: u32 = 2;
const RANDOM_POINTS: usize = 32;
/// The work of building a skeleton and looking it up.
const BUILDING: u64 = 40;

/// Whether the grammar has a `(Constant S)` whose values are too many to list.
pub(super) fn has_free_constants(target: &Target) -> bool {
    let mut nonterminals = target.grammar.iter().flat_map(|grammar| &grammar.nonterminals);
    nonterminals
        .any(|n| n.sort != Sort::Bool && n.rules.iter().any(|r| r.kind == RuleKind::AnyConstant))
}

fn blank(sort: &Sort, number: u32) -> Var {
    Var::new("constant", sort.clone(), Scope::Internal(number))
}

fn is_blank(term: &Term) -> bool {
    term.as_var().is_some_and(|variable| matches!(variable.scope, Scope::Internal(_)))
}

/// Gives each blank of `skeleton` an unknown of its own, added to `unknowns`.
pub(super) fn with_unknowns(skeleton: &Term, unknowns: &mut Vec<Var>) -> Term {
    if is_blank(skeleton) {
        let unknown = blank(skeleton.sort(), unknowns.len() as u32);
        unknowns.push(unknown.clone());
        return unknown.term();
    }
    let children = skeleton.children().iter();
    grow_stack(|| skeleton.with_children(children.map(|c| with_unknowns(c, unknowns)).collect()))
}

pub(super) struct Skeletons {
    /// The target, with the blanks as further parameters.
    target: Target,
    enumerator: Enumerator,
    options: Options,
    is_linear: bool,
    seen: FxHashSet<Term>,
    pub(super) found: Vec<Term>,
    pub(super) end: Option<Stop>,
}

impl Skeletons {
    pub(super) fn new(job: &Job, target: &Target, memory: usize) -> Skeletons {
        let target = with_blanks(target);
        let (parameters, sort) = (target.function.parameters(), target.function.sort());
        let ladder = Ladder::from_grammar(&target, &[]).unwrap_or_else(|| {
            let is_literal = |term: &Term| term.as_literal().is_some();
            Ladder::builtin(parameters, sort, &[], Class::Peano, false)
                .retain(|p| !is_literal(&p.template))
        });
        let mut dice = Dice::new(job.options.seed, job.problem.literals());
        let input = |_| parameters.iter().map(|p| dice.value(&p.sort)).collect();
        let inputs: Option<Vec<Vec<Value>>> = (0..RANDOM_POINTS).map(input).collect();
        let max_size = job.options.max_size.map(Size);
        let options = Options { order: Order::BySize, max_size, memory, prune: inputs.is_some() };
        Skeletons {
            enumerator: Enumerator::new(&ladder, &inputs.unwrap_or_default(), options),
            options,
            is_linear: target.grammar.is_none() && job.problem.is_linear(),
            target,
            seen: FxHashSet::default(),
            found: Vec::new(),
            end: None,
        }
    }

    /// Whether every term of the grammar is as good as one of those found, with some constants.
    pub(super) fn is_complete(&self) -> bool {
        self.end == Some(Stop::Exhausted) && self.enumerator.ladder().is_whole_grammar()
    }

    /// Looks at one more term, and gives the work done.
    pub(super) fn advance(&mut self) -> u64 {
        let (start, before) = (self.enumerator.ladder().start(), self.enumerator.progress().built);
        let visit =
            |kept: Kept<'_>| if kept.nonterminal == start { Break(()) } else { Continue(()) };
        let stop = self.enumerator.search(visit, |_| Break(()));
        let work = BUILDING + self.enumerator.progress().built - before;
        match stop {
            Stop::Stopped(id) => self.consider(self.enumerator.term(id)),
            Stop::Paused => {}
            // Random inputs may have merged terms that differ.
            Stop::Exhausted if std::mem::take(&mut self.options.prune) => {
                self.enumerator = Enumerator::new(self.enumerator.ladder(), &[], self.options);
            }
            end => self.end = Some(end),
        }
        work
    }

    fn consider(&mut self, term: Term) {
        let shape = term.rewrite(|term| match term.as_app() {
            _ if is_blank(&term) => blank(term.sort(), 0).term(),
            Some((op, [a, b])) if op.is_commutative() && a > b => {
                term.with_children(vec![b.clone(), a.clone()])
            }
            _ => term,
        });
        if self.seen.insert(shape) && !self.is_redundant(&term) && !self.is_barred(&term) {
            self.found.push(term);
        }
    }

    /// Whether the grammar has one blank in place of an operator over blanks.
    fn is_redundant(&self, term: &Term) -> bool {
        let parameters = self.target.function.parameters();
        let shorter = term.rewrite(|term| {
            let one = blank(term.sort(), 0);
            let is_constant = !term.children().is_empty() && term.children().iter().all(is_blank);
            if is_constant && parameters.contains(&one) { one.term() } else { term }
        });
        shorter != *term && derives(&self.target, &shorter)
    }

    /// Whether it is nonlinear, in a problem that must have a linear answer.
    fn is_barred(&self, term: &Term) -> bool {
        self.is_linear && {
            let constant =
                |t: &Term| Some(Term::literal(Value::zero(t.sort()).filter(|_| is_blank(t))?));
            term.replace(constant).is_nonlinear()
        }
    }
}

fn with_blanks(target: &Target) -> Target {
    let Target { function, mut grammar, .. } = target.clone();
    let own = function.parameters();
    let mut sorts = Vec::new();
    if grammar.is_none() {
        let all = own.iter().map(|parameter| &parameter.sort).chain([function.sort()]);
        sorts.extend(
            all.filter(|s| s.is_numeric() || matches!(s, Sort::BitVec(_) | Sort::String)).cloned(),
        );
    }
    for nonterminal in grammar.iter_mut().flat_map(|grammar| &mut grammar.nonterminals) {
        let sort = &nonterminal.sort;
        let spell_out = |rule: &Rule| {
            let leaves: Vec<Var> = match rule.kind {
                RuleKind::AnyVariable => own.iter().filter(|p| p.sort == *sort).cloned().collect(),
                RuleKind::AnyConstant if *sort != Sort::Bool => {
                    sorts.push(sort.clone());
                    (0..BLANKS).map(|number| blank(sort, number)).collect()
                }
                _ => return vec![rule.clone()],
            };
            leaves
                .iter()
                .map(|leaf| Rule { kind: RuleKind::Term(leaf.term()), ..rule.clone() })
                .collect()
        };
        nonterminal.rules = nonterminal.rules.iter().flat_map(spell_out).collect();
    }
    sorts.sort();
    sorts.dedup();
    let blanks = sorts.iter().flat_map(|sort| (0..BLANKS).map(|number| blank(sort, number)));
    let parameters = own.iter().cloned().chain(blanks).collect();
    let (name, sort) = (function.name().clone(), function.sort().clone());
    let function = Function::new(name, parameters, sort, function.body().clone());
    Target { function, grammar, ..target.clone() }
}
