//! The top-down search: each operator turns wanted results into results wanted of its arguments.
//! It is branch and bound on size, and looks every goal up on a shelf first.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use sygus_enumerate::NonTerminalId;
use sygus_lang::{Op, Sort, Term, Value, grow_stack};

use super::effort::{Effort, Splits};
use super::goal::Goal;
use super::locate::Landmark;
use super::rules::{Rule, Rules};
use super::shelf::{Entry, Shelf};
use crate::job::Job;

/// The steps in one of [`Job::charge`]'s units.
const STEPS_PER_UNIT: u64 = 30;
/// The fewest nodes in a case split.
const SMALLEST_SPLIT: u32 = 4;
/// An answer of this size deserves a whole pass in search of a smaller one.
const SUSPECT_SIZE: u32 = 48;
/// About what the memory of one goal takes for each of its examples.
const BYTES_PER_WANT: usize = 200;

/// One argument of a rule.
#[derive(Clone)]
pub(super) enum Part {
    Shelved(Entry),
    Built(Term),
    /// To be found at this depth.
    Wanted(Goal, u32),
}

/// The smallest term found for a goal.
#[derive(Clone)]
pub(super) struct Best {
    pub(super) term: Option<Term>,
    /// The most nodes that a better one can have.
    pub(super) room: u32,
}

impl Best {
    pub(super) fn within(room: u32) -> Best {
        Best { term: None, room }
    }

    pub(super) fn offer(&mut self, term: Term) {
        if term.size() <= self.room {
            *self = Best { room: term.size() - 1, term: Some(term) };
        }
    }

    /// The most nodes in one argument of `rule`, if the others have `taken` together.
    pub(super) fn left(&self, rule: &Rule, taken: u32) -> u32 {
        self.room.saturating_sub(rule.weight() + taken)
    }
}

pub(super) struct Search<'a> {
    job: &'a Job,
    pub(super) rules: &'a Rules,
    pub(super) inputs: &'a [Vec<Value>],
    pub(super) effort: Effort,
    shelves: Vec<Option<Rc<Shelf>>>,
    pub(super) landmarks: FxHashMap<[NonTerminalId; 2], Rc<[Landmark]>>,
    /// What is known of each goal, and the depth at which nothing better was found.
    known: FxHashMap<(NonTerminalId, Splits, Goal), (Best, u32)>,
    splits: Splits,
    /// Whether shelves hold conversions between strings and numbers.
    converts: bool,
    fuel: u64,
    pub(super) work: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        job: &'a Job,
        rules: &'a Rules,
        inputs: &'a [Vec<Value>],
        effort: Effort,
        converts: bool,
    ) -> Search<'a> {
        let shelves = vec![None; rules.ladder.nonterminals().len()];
        let (landmarks, known) = Default::default();
        let (splits, fuel, work) = (Splits::Nowhere, 0, 0);
        Search {
            job,
            rules,
            inputs,
            effort,
            shelves,
            landmarks,
            known,
            splits,
            converts,
            fuel,
            work,
        }
    }

    /// Begins a pass with fresh fuel.
    pub(super) fn begin(&mut self, splits: Splits) {
        (self.splits, self.fuel) = (splits, self.work + self.effort.fuel);
    }

    /// Cuts the fuel, since an answer is known. The smaller it is, the less there is to gain.
    pub(super) fn settle_for(&mut self, answer: &Term) {
        let size = u64::from(answer.size().min(SUSPECT_SIZE));
        let share = self.effort.fuel * size.pow(2) / u64::from(SUSPECT_SIZE).pow(2);
        self.fuel = self.fuel.min(self.work + share);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work > self.fuel
            || self.job.stop.is_requested()
            || self.known.len() * self.inputs.len() * BYTES_PER_WANT
                > self.job.enumeration_memory() / 4
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.work += steps as u64;
    }

    pub(super) fn shelf(&mut self, nonterminal: NonTerminalId) -> Rc<Shelf> {
        let Search { job, rules, inputs, effort, converts, .. } = *self;
        let build = || {
            Rc::new(Shelf::new(job, &rules.shelved(nonterminal, converts), inputs, effort.terms))
        };
        Rc::clone(self.shelves[nonterminal.index()].get_or_insert_with(build))
    }

    /// The smallest term for `goal` among those on the shelf, if it has at most `room` nodes.
    pub(super) fn look_up(&mut self, from: NonTerminalId, goal: &Goal, room: u32) -> Option<Entry> {
        let shelf = self.shelf(from);
        self.spend(10 * goal.len());
        shelf.find(&shelf.encode(goal), |_, interval| interval, room, &mut self.work)
    }

    /// A term of at most `room` nodes that meets `goal`: the smallest that `depth` reaches.
    pub(super) fn solve(
        &mut self,
        from: NonTerminalId,
        goal: &Goal,
        depth: u32,
        room: u32,
    ) -> Option<Term> {
        match self.look_up(from, goal, room) {
            Some(entry) => Some(self.shelf(from).term(entry)),
            None => self.deduce(from, goal, depth, room),
        }
    }

    /// The fewest nodes in a term that is not on the shelf.
    fn floor(&mut self, from: NonTerminalId) -> u32 {
        let frontier = self.shelf(from).frontier;
        if self.splits == Splits::Nowhere { frontier } else { frontier.min(SMALLEST_SPLIT) }
    }

    fn deduce(&mut self, from: NonTerminalId, goal: &Goal, depth: u32, room: u32) -> Option<Term> {
        if depth == 0 || room < self.floor(from) {
            return None;
        }
        self.spend(20 + 10 * goal.len());
        let splits = self.splits;
        let key = (from, splits, goal.clone());
        let mut best = Best::within(room);
        if let Some((earlier, searched)) = self.known.get(&key) {
            earlier.term.iter().for_each(|term| best.offer(term.clone()));
            if *searched >= depth && earlier.room >= best.room {
                return best.term;
            }
        }
        if splits != Splits::Nowhere {
            self.try_without_splits(from, goal, depth, &mut best);
        }
        for rule in self.rules.of(from) {
            let is_open = match splits {
                Splits::Nowhere => rule.op != Op::Ite,
                Splits::AtRoot => rule.op == Op::Ite,
                Splits::Anywhere => true,
            };
            if is_open && !self.is_spent() {
                grow_stack(|| self.invert(rule, goal, depth, &mut best));
            }
        }
        self.known.insert(key, (best.clone(), depth));
        best.term
    }

    /// A goal with many examples may yet be split many times, so it gets a small share of the fuel.
    fn try_without_splits(
        &mut self,
        from: NonTerminalId,
        goal: &Goal,
        depth: u32,
        best: &mut Best,
    ) {
        let outer = (self.splits, self.fuel);
        let share = self.fuel.saturating_sub(self.work) / (goal.len() as u64 + 2);
        (self.splits, self.fuel) = (Splits::Nowhere, self.work + share);
        self.deduce(from, goal, depth, best.room).into_iter().for_each(|term| best.offer(term));
        (self.splits, self.fuel) = outer;
    }

    pub(super) fn invert(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        let is_on_integers = || *self.rules.ladder.sort(rule.arguments[0]) == Sort::Int;
        let inverse = match (rule.op, rule.arguments.len()) {
            (Op::StrConcat, 2..) => Self::concatenate,
            (Op::StrSubstr | Op::StrAt, _) => Self::slice,
            (Op::StrReplace, _) => Self::replace,
            (Op::StrReplaceAll, _) => Self::replace_repeatedly,
            (Op::StrIndexOf, 3) => Self::locate,
            (Op::StrFromInt, _) => Self::print_number,
            (Op::StrToInt, _) => Self::read_number,
            (Op::StrLen, _) => Self::measure,
            (Op::Add | Op::Sub, 2) => Self::add,
            (Op::Eq | Op::Lt | Op::Le | Op::Gt | Op::Ge, 2) if is_on_integers() => Self::compare,
            (Op::Not, _) => Self::negate,
            (Op::And | Op::Or, 2) => Self::connect,
            (Op::Ite, _) => Self::split,
            _ => return,
        };
        inverse(self, rule, goal, depth, best);
    }

    /// Finds the arguments that are still wanted, and offers the rule's term to `best`.
    pub(super) fn complete(&mut self, rule: &Rule, mut parts: Vec<Part>, best: &mut Best) {
        // Look-ups come first, since they leave the searches less room.
        let mut sizes = Vec::with_capacity(parts.len());
        for (part, &from) in parts.iter_mut().zip(&rule.arguments) {
            if let Part::Wanted(goal, depth) = part {
                match self.look_up(from, goal, best.room) {
                    Some(entry) => *part = Part::Shelved(entry),
                    None if *depth == 0 => return,
                    None => {}
                }
            }
            sizes.push(match part {
                Part::Shelved(entry) => self.shelf(from).size(*entry),
                Part::Built(term) => term.size(),
                Part::Wanted(..) => self.floor(from),
            });
        }
        let Some(mut slack) = best.room.checked_sub(rule.weight() + sizes.iter().sum::<u32>())
        else {
            return;
        };
        for ((part, &from), least) in parts.iter_mut().zip(&rule.arguments).zip(sizes) {
            if let Part::Wanted(goal, depth) = part {
                let Some(term) = self.deduce(from, goal, *depth, least + slack) else { return };
                slack = least + slack - term.size();
                *part = Part::Built(term);
            }
        }
        self.spend(100);
        let terms = parts.into_iter().zip(&rule.arguments).filter_map(|(part, &from)| match part {
            Part::Shelved(entry) => Some(self.shelf(from).term(entry)),
            Part::Built(term) => Some(term),
            Part::Wanted(..) => None,
        });
        best.offer(rule.production.apply(&terms.collect::<Vec<_>>()));
    }
}

impl Drop for Search<'_> {
    fn drop(&mut self) {
        self.job.charge(self.work / STEPS_PER_UNIT);
    }
}
