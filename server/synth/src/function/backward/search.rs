//! The top-down search: each operator turns wanted outputs into outputs wanted of its arguments.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use sygus_enumerate::{Enumerator, NonTerminalId, Production, TermId};
use sygus_lang::{Op, Term, Value};

use crate::job::Job;

const DEPTH: u32 = 8;
/// The library terms tried as the first argument of one production.
const BRANCHES: usize = 3;
/// The subgoals that one search may open.
const SUBGOALS: usize = 400;

/// Examples, each with the output wanted there.
type Goal = Vec<(usize, Value)>;
/// Terms with their values on all examples.
type Shelf = Rc<[(TermId, Vec<Value>)]>;

pub(super) struct Search<'a> {
    job: &'a Job,
    library: &'a Enumerator,
    shelves: FxHashMap<NonTerminalId, Shelf>,
    solved: FxHashMap<(NonTerminalId, Goal), Option<Term>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(job: &'a Job, library: &'a Enumerator) -> Search<'a> {
        Search { job, library, shelves: FxHashMap::default(), solved: FxHashMap::default() }
    }

    /// A term of the grammar with these outputs.
    pub(super) fn run(mut self, outputs: Vec<Value>) -> Option<Term> {
        self.solve(self.library.ladder().start(), outputs.into_iter().enumerate().collect(), DEPTH)
    }

    fn shelf(&mut self, nonterminal: NonTerminalId) -> Shelf {
        let kept = self.library.kept(nonterminal);
        let terms = kept.filter_map(|k| Some((k.id, k.values.values().collect::<Option<_>>()?)));
        self.shelves.entry(nonterminal).or_insert_with(|| terms.collect()).clone()
    }

    fn solve(&mut self, nonterminal: NonTerminalId, goal: Goal, depth: u32) -> Option<Term> {
        let key = (nonterminal, goal.clone());
        if let Some(known) = self.solved.get(&key) {
            return known.clone();
        }
        let (library, shelf) = (self.library, self.shelf(nonterminal));
        let fit = shelf.iter().find(|(_, row)| goal.iter().all(|(at, value)| row[*at] == *value));
        let mut best = fit.map(|(id, _)| library.term(*id));
        let is_spent = depth == 0 || self.solved.len() > SUBGOALS || self.job.stop.is_requested();
        if best.is_some() || is_spent {
            return best;
        }
        self.solved.insert(key.clone(), None);
        let productions = library.ladder().productions().map(|(_, rule)| rule);
        for rule in productions.filter(|rule| rule.nonterminal == nonterminal) {
            let found = match (rule.operator(), rule.arguments.len()) {
                (Some(Op::StrConcat), 2) => self.concatenate(rule, &goal, depth - 1),
                (Some(Op::Ite), 3) => self.split(rule, &goal, depth - 1),
                _ => None,
            };
            best = best.into_iter().chain(found).min_by_key(Term::size);
        }
        self.solved.insert(key, best.clone());
        best
    }

    /// Takes the longest prefixes that the library has, and solves for the rest.
    fn concatenate(&mut self, rule: &Production, goal: &Goal, depth: u32) -> Option<Term> {
        let shelf = self.shelf(rule.arguments[0].compounds);
        let rest = |row: &[Value]| -> Option<(usize, Goal)> {
            let (mut taken, mut rest) = (0, Vec::new());
            for (at, output) in goal {
                let (Value::String(whole), Value::String(part)) = (output, &row[*at]) else {
                    return None;
                };
                rest.push((*at, Value::String(whole.strip_prefix(&part[..])?.into())));
                taken += part.len();
            }
            (taken > 0).then_some((taken, rest))
        };
        let mut heads: Vec<_> =
            shelf.iter().filter_map(|(id, row)| Some((*id, rest(row)?))).collect();
        heads.sort_by_key(|(_, (taken, _))| Reverse(*taken));
        heads.dedup_by(|a, b| a.1 == b.1);
        heads.into_iter().take(BRANCHES).find_map(|(id, (_, rest))| {
            let tail = self.solve(rule.arguments[1].compounds, rest, depth)?;
            Some(rule.apply(&[self.library.term(id), tail]))
        })
    }

    /// Takes the condition that sets apart the most examples on which one library term is right.
    fn split(&mut self, rule: &Production, goal: &Goal, depth: u32) -> Option<Term> {
        let hits = |row: &[Value]| goal.iter().map(|(at, value)| row[*at] == *value).collect();
        let branches = self.shelf(rule.arguments[1].compounds);
        let mut covers: Vec<Vec<bool>> = branches.iter().map(|(_, row)| hits(row)).collect();
        covers.sort();
        covers.dedup();
        let conditions = self.shelf(rule.arguments[0].compounds);
        let sides = conditions.iter().flat_map(|entry| [(entry, true), (entry, false)]);
        let scored = sides.filter_map(|(entry, side)| {
            let is_inside = |index: &usize| entry.1[goal[*index].0] == Value::Bool(side);
            let inside: Vec<usize> = (0..goal.len()).filter(is_inside).collect();
            let is_covered = covers.iter().any(|cover| inside.iter().all(|&index| cover[index]));
            (is_covered && (1..goal.len()).contains(&inside.len())).then_some((entry, inside.len()))
        });
        let ((id, row), _) = scored.min_by_key(|(_, count)| Reverse(*count))?;
        let (yes, no) = goal.iter().cloned().partition(|(at, _)| row[*at] == Value::Bool(true));
        let then = self.solve(rule.arguments[1].compounds, yes, depth)?;
        let otherwise = self.solve(rule.arguments[2].compounds, no, depth)?;
        Some(rule.apply(&[self.library.term(*id), then, otherwise]))
    }
}
