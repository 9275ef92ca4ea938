//! The small terms of one non-terminal, from HEnum, indexed by their values.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use rustc_hash::FxHashMap;
use sygus_enumerate::{Enumerator, Kept, Ladder, Options, Order, Size, TermId};
use sygus_lang::{Sort, Term, Value};

use super::NAME;
use super::goal::{Goal, Interval, Want, number};

use crate::job::Job;

/// The memory allowed for each term asked for, which ends a shelf of long strings early.
const BYTES_PER_TERM: usize = 1 << 10;

/// The position of a term on its shelf. Smaller terms come first.
pub(super) type Entry = usize;

pub(super) struct Shelf {
    enumerator: Enumerator,
    terms: Vec<(TermId, u32)>,
    /// For each example, every term's value. A string is its position in `texts`.
    columns: Vec<Vec<i64>>,
    /// The columns in order of value.
    sorted: Vec<OnceCell<Vec<(i64, u32)>>>,
    texts: Vec<Value>,
    codes: OnceCell<FxHashMap<Value, i64>>,
    /// Every smaller term of its ladder is here, or one with its values.
    pub(super) frontier: u32,
}

impl Shelf {
    /// Builds about `terms` terms, and shelves those of the start symbol.
    pub(super) fn new(job: &Job, ladder: &Ladder, inputs: &[Vec<Value>], terms: u64) -> Shelf {
        let nonterminal = ladder.start();
        let share = job.enumeration_memory() / (4 * ladder.nonterminals().len());
        let memory = share.min((1 << 22) + terms as usize * BYTES_PER_TERM);
        let max_size = job.options.max_size.map(Size);
        let options = Options { order: Order::BySize, max_size, memory, prune: true };
        let mut enumerator = Enumerator::new(ladder, inputs, options);
        enumerator.search(
            |_| Continue(()),
            |progress| match progress.built >= terms || job.stop.is_requested() {
                true => Break(()),
                false => Continue(()),
            },
        );
        let progress = enumerator.progress();
        job.enumerating(NAME, ladder, progress.cell(), progress.built);

        let is_text = *ladder.sort(nonterminal) == Sort::String;
        let (mut texts, mut positions) = (Vec::new(), FxHashMap::default());
        let mut code = |kept: &Kept<'_>, example: usize| {
            if !is_text {
                return number(&kept.values.value(example)?);
            }
            *positions.entry(kept.values.words()[example]).or_insert_with(|| {
                texts.push(kept.values.value(example)?);
                Some(texts.len() as i64 - 1)
            })
        };
        let (mut terms, mut columns, mut row) = (vec![], vec![vec![]; inputs.len()], vec![]);
        for kept in enumerator.kept(nonterminal) {
            row.clear();
            row.extend((0..inputs.len()).map_while(|example| code(&kept, example)));
            if row.len() == inputs.len() {
                terms.push((kept.id, kept.size.0));
                columns.iter_mut().zip(&row).for_each(|(column, &code)| column.push(code));
            }
        }
        let (sorted, codes) = (vec![OnceCell::new(); inputs.len()], OnceCell::new());
        Shelf { enumerator, terms, columns, sorted, texts, codes, frontier: progress.size.0 }
    }

    /// The first `count` entries, or fewer if they outgrow `size`.
    pub(super) fn entries(&self, count: usize, size: u32) -> Range<Entry> {
        0..self.terms.partition_point(|term| term.1 <= size).min(count)
    }

    pub(super) fn term(&self, entry: Entry) -> Term {
        self.enumerator.term(self.terms[entry].0)
    }

    pub(super) fn size(&self, entry: Entry) -> u32 {
        self.terms[entry].1
    }

    pub(super) fn number(&self, entry: Entry, example: usize) -> i64 {
        self.columns[example][entry]
    }

    pub(super) fn text(&self, entry: Entry, example: usize) -> &[u32] {
        self.texts[self.number(entry, example) as usize].as_text().unwrap_or_default()
    }

    /// `goal` in terms of [`Shelf::number`]. A string that no term gives allows no number.
    pub(super) fn encode<'a>(&self, goal: &'a Goal) -> Cow<'a, Goal> {
        if !matches!(goal.first(), Some((_, Want::Text(_)))) {
            return Cow::Borrowed(goal);
        }
        let codes = self.codes.get_or_init(|| self.texts.iter().cloned().zip(0..).collect());
        let encode = |(example, want): &(usize, Want)| {
            let code = codes.get(&Value::String(want.text().into()));
            (*example, Want::within(code.map(|&code| (code, code))))
        };
        Cow::Owned(goal.iter().map(encode).collect())
    }

    /// The smallest term within `size` whose number on each example is in one of the goal's
    /// intervals as `moved` for that example. Adds its steps to `work`.
    pub(super) fn find(
        &self,
        goal: &Goal,
        moved: impl Fn(usize, Interval) -> Interval,
        size: u32,
        work: &mut u64,
    ) -> Option<Entry> {
        let matching = |example: usize, interval: Interval| {
            let ((low, high), sorted) = (moved(example, interval), self.sorted(example));
            let rest = &sorted[sorted.partition_point(|cell| cell.0 < low)..];
            &rest[..rest.partition_point(|cell| cell.0 <= high)]
        };
        let mut entries = self.entries(usize::MAX, size);
        let (mut rarest, mut fewest) = (None, entries.len());
        for demand @ (example, want) in goal {
            *work += 5 * want.intervals().len() as u64;
            let count = want.intervals().iter().map(|&it| matching(*example, it).len()).sum();
            if count < fewest {
                (rarest, fewest) = (Some(demand), count);
            }
            if fewest <= 16 {
                break;
            }
        }
        *work += 2 + fewest as u64 / 2;
        let fits = |entry: &Entry| {
            goal.iter().all(|(example, want)| {
                let number = self.number(*entry, *example);
                let mut intervals = want.intervals().iter().map(|&it| moved(*example, it));
                intervals.any(|(low, high)| low <= number && number <= high)
            })
        };
        let Some((example, want)) = rarest else { return entries.find(fits) };
        let cells = want.intervals().iter().flat_map(|&interval| matching(*example, interval));
        cells.map(|cell| cell.1 as Entry).filter(|entry| *entry < entries.end && fits(entry)).min()
    }

    fn sorted(&self, example: usize) -> &[(i64, u32)] {
        self.sorted[example].get_or_init(|| {
            let mut cells: Vec<_> = self.columns[example].iter().copied().zip(0..).collect();
            cells.sort_unstable_by_key(|cell| cell.0);
            cells
        })
    }
}
