//! Interned strings, end to end in one array.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The number of the empty string.
pub(super) const EMPTY: u64 = 0;
/// How many results of [`Texts::piece`] are remembered: few enough to stay in the nearest cache.
const RECENT: usize = 512;

/// Gives each distinct string a number.
pub(super) struct Texts {
    codes: Vec<u32>,
    spans: Vec<Range<usize>>,
    numbers: HashTable<(u32, u32)>,
    /// Pieces of stored strings with their numbers. Many positions cut out the same piece.
    recent: Vec<(Range<usize>, u64)>,
    /// The code points read so far.
    pub(super) work: u64,
}

impl Default for Texts {
    fn default() -> Texts {
        let (codes, spans, recent) = Default::default();
        let mut texts = Texts { codes, spans, numbers: HashTable::new(), recent, work: 0 };
        texts.intern(&[]);
        texts
    }
}

impl Texts {
    #[inline]
    pub(super) fn span(&self, number: u64) -> Range<usize> {
        self.spans[number as usize].clone()
    }

    #[inline]
    pub(super) fn get(&self, number: u64) -> &[u32] {
        &self.codes[self.span(number)]
    }

    pub(super) fn intern(&mut self, text: &[u32]) -> u64 {
        let start = self.codes.len();
        self.codes.extend_from_slice(text);
        self.intern_tail(start)
    }

    /// The number of the string made of `pieces` of spans.
    #[inline]
    pub(super) fn join<const N: usize>(&mut self, pieces: [Range<usize>; N]) -> u64 {
        let start = self.codes.len();
        for piece in pieces {
            self.codes.extend_from_within(piece);
        }
        self.intern_tail(start)
    }

    fn intern_tail(&mut self, start: usize) -> u64 {
        let span = start..self.codes.len();
        let count = self.spans.len();
        let number = self.number(span);
        if self.spans.len() == count {
            self.codes.truncate(start);
        }
        number
    }

    /// The number of a piece of a stored string. If new, it shares that string's memory.
    #[inline]
    pub(super) fn piece(&mut self, span: Range<usize>) -> u64 {
        if span.is_empty() {
            return EMPTY;
        }
        if self.recent.is_empty() {
            self.recent = vec![(0..0, EMPTY); RECENT];
        }
        let slot = (span.start + 37 * span.len()) % RECENT;
        if self.recent[slot].0 != span {
            self.recent[slot] = (span.clone(), self.number(span));
        }
        self.recent[slot].1
    }

    #[inline]
    fn number(&mut self, span: Range<usize>) -> u64 {
        let Texts { codes, spans, numbers, work, .. } = self;
        *work += 20 + span.len() as u64;
        let text = &codes[span.clone()];
        let hash = FxBuildHasher.hash_one(text) as u32;
        // The table takes its bucket from the low bits of a hash and its tag from the top ones.
        let widen = |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let is_same = |&(other, number): &(u32, u32)| {
            other == hash && codes[spans[number as usize].clone()] == *text
        };
        let entry = numbers.entry(widen(hash), is_same, |&(hash, _)| widen(hash));
        let entry = entry.or_insert_with(|| {
            spans.push(span);
            (hash, u32::try_from(spans.len() - 1).expect("fewer than 2^32 strings"))
        });
        u64::from(entry.get().1)
    }

    /// The bytes in use, with those that the table will need beside itself when it next doubles.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.codes[..])
            + size_of_val(&self.spans[..])
            + 3 * self.numbers.allocation_size()
    }
}
