//! Proposes the first terms in HEnum's order that fit the lessons.

mod tuples;

use sygus_enumerate::{Ladder, Options, Size, Stop};
use sygus_lang::Value;

use self::tuples::{Step, Tuples};
use super::guessers::{Guess, Guesser};
use super::instance::Instance;
use super::stock::Stock;
use super::teacher::Teacher;
use crate::StopReason;
use crate::dice::Dice;
use crate::job::Job;

/// The work of one call.
const STRETCH: u64 = 2_000;
/// After this much work, a new point is not worth a restart at once.
const WORTH_KEEPING: u64 = 100_000;
/// The work that nested calls may do on points that the enumerators lack, before the first restart.
const FIRST_PATIENCE: u64 = 2_000;
/// The inputs by which terms are told apart when the lessons cannot.
const RANDOM_POINTS: usize = 24;

pub(super) struct Learner<'a> {
    job: &'a Job,
    stocks: Vec<Stock>,
    tuples: Tuples,
    options: Options,
    has_columns: bool,
    /// How many lessons have become tests; `None` before the first turn.
    learned: Option<usize>,
    /// Whether the chosen terms were proposed, and no test rejects them yet.
    has_proposed: bool,
    /// Whether the tests have rejected every tuple that is not an answer, so that terms with equal
    /// values on the points are as good as each other.
    is_exact: bool,
    /// The work done at the last restart, and by the next if the enumerators are stale.
    started: u64,
    deadline: Option<u64>,
    patience: u64,
}

impl Guesser for Learner<'_> {
    fn guess(&mut self, teacher: &Teacher) -> Guess {
        self.learn(teacher);
        let guess = self.search();
        let other_work = self.stocks.iter_mut().map(|stock| std::mem::take(&mut stock.other_work));
        self.job.charge(other_work.sum::<u64>() / 2);
        guess
    }

    fn work(&self) -> u64 {
        self.stocks.iter().map(|stock| stock.work).sum()
    }
}

impl<'a> Learner<'a> {
    /// `ladders` has one for each target, and each may use `memory`.
    pub(super) fn new(job: &'a Job, ladders: Vec<Ladder>, prune: bool, memory: usize) -> Self {
        let (max_size, order) = (job.options.max_size.map(Size), job.options.order());
        let options = Options { max_size, memory, prune, order };
        let stocks = Vec::from_iter(ladders.into_iter().map(|ladder| Stock::new(ladder, options)));
        let has_columns = stocks.iter().all(Stock::has_columns);
        Learner {
            job,
            stocks,
            tuples: Tuples::default(),
            options: Options { prune: prune && has_columns, ..options },
            has_columns,
            learned: None,
            has_proposed: false,
            is_exact: true,
            started: 0,
            deadline: None,
            patience: FIRST_PATIENCE,
        }
    }

    fn learn(&mut self, teacher: &Teacher) {
        let (targets, stocks) = (&self.job.spec.targets, &mut self.stocks);
        let learned = self.learned.replace(teacher.lessons.len());
        let lessons = teacher.lessons[learned.unwrap_or(0)..].iter();
        let mut added = Vec::from_iter(lessons.map(|l| Instance::new(&l.formula, targets, stocks)));
        let has_proposed = std::mem::take(&mut self.has_proposed);
        let mut is_changed = learned.is_none() || stocks.len() > 1 && !added.is_empty();
        if has_proposed && !added.iter_mut().any(|test| test.rejects(targets, stocks)) {
            is_changed |= self.lose_exactness();
        }
        let (now, is_stale) = (self.work(), !added.is_empty() && self.is_stale());
        if is_changed || is_stale && now - self.started < WORTH_KEEPING {
            return self.restart(added);
        }
        // On the same points, what was rejected or pruned so far would be again. On others, going on
        // for as long as a restart would take to get here at most doubles the cost.
        self.tuples.add(added);
        if is_stale && has_proposed {
            self.stocks.iter_mut().for_each(Stock::reopen);
        }
    }

    /// The points no longer say which terms are as good as each other, so random ones stand in.
    /// Says whether that calls for a restart.
    fn lose_exactness(&mut self) -> bool {
        if !self.options.prune || !std::mem::take(&mut self.is_exact) {
            return false;
        }
        let mut dice = Dice::new(self.job.options.seed, self.job.problem.literals());
        for stock in &mut self.stocks {
            for _ in 0..RANDOM_POINTS {
                let values = stock.ladder.parameters().iter().map(|p| dice.value(&p.sort));
                match values.collect::<Option<Vec<Value>>>() {
                    Some(input) => _ = stock.point(input),
                    None => self.options.prune = false,
                }
            }
        }
        true
    }

    fn is_stale(&self) -> bool {
        self.has_columns && self.stocks.iter().any(Stock::is_stale)
    }

    fn restart(&mut self, added: Vec<Instance>) {
        self.stocks.iter_mut().for_each(|stock| stock.restart(self.options, self.has_columns));
        self.tuples.restart(self.stocks.len(), added);
        (self.started, self.deadline) = (self.work(), None);
    }

    fn search(&mut self) -> Guess {
        let now = self.work();
        if self.is_stale() {
            let allowance = self.patience.max(now - self.started);
            if now >= *self.deadline.get_or_insert(now + allowance) {
                self.patience += self.patience / 2;
                self.restart(Vec::new());
            }
        }
        while self.work() < now + STRETCH {
            match self.tuples.step(self.job, &mut self.stocks) {
                Step::Searching => {}
                Step::Found => return self.propose(),
                Step::Ended => return self.conclude(),
            }
        }
        Guess::Paused
    }

    fn propose(&mut self) -> Guess {
        self.has_proposed = true;
        self.stocks.iter_mut().for_each(|stock| stock.report(self.job));
        let chosen = self.stocks.iter().filter_map(|stock| Some((&stock.ladder, stock.chosen()?)));
        let highest = chosen.clone().max_by_key(|(ladder, kept)| ladder.class(kept.level));
        Guess::Candidate {
            bodies: chosen.map(|(_, kept)| kept.term()).collect(),
            level: highest.map(|(ladder, kept)| ladder.name(kept.level)),
        }
    }

    fn conclude(&mut self) -> Guess {
        let ended = |stop| self.stocks.iter().any(|stock| stock.end == Some(stop));
        let (is_full, is_bounded) = (ended(Stop::Memory), ended(Stop::SizeBound));
        // Only enumerators that know every difference may run out: others may have dropped the answer.
        if self.options.prune && (self.is_stale() || !self.is_exact && !is_full) {
            self.options.prune = self.is_stale();
            self.restart(Vec::new());
            return Guess::Paused;
        }
        let is_whole =
            |stock: &Stock| stock.ladder.is_whole_grammar() && !stock.has_undefined_values();
        if is_full {
            Guess::GaveUp(StopReason::Memory(self.job.options.memory_mib))
        } else if !is_bounded && self.stocks.iter().all(is_whole) {
            Guess::Exhausted
        } else {
            Guess::GaveUp(self.job.out_of_terms())
        }
    }
}
