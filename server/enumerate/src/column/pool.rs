//! Values that do not fit a word, each stored once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use sygus_lang::{BitVec, Value};

use super::layout::{Layout, UNDEFINED, irregularity, is_regular, reservation};
use super::texts::Texts;

/// Converts between values and lane words.
#[derive(Default)]
pub(super) struct Pool {
    values: Vec<Value>,
    places: HashTable<usize>,
    heap_bytes: usize,
    pub(super) texts: Texts,
    /// See [`Evaluator::work`](super::Evaluator::work).
    pub(super) work: u64,
}

impl Pool {
    #[inline]
    pub(super) fn encode(&mut self, value: Option<&Value>) -> u64 {
        let Some(value) = value else { return UNDEFINED };
        let immediate = match value {
            Value::Bool(truth) => Some(u64::from(*truth)),
            Value::Int(n) => n.to_i64().map(|n| n as u64).filter(|&n| is_regular(irregularity(n))),
            Value::BitVec(bits) if bits.width() <= 64 => {
                bits.to_u64().filter(|&bits| is_regular(reservation(bits)))
            }
            Value::String(text) => Some(self.texts.intern(text)),
            _ => None,
        };
        immediate.unwrap_or_else(|| UNDEFINED + 1 + self.intern(value) as u64)
    }

    pub(super) fn decode(&self, layout: Layout, word: u64) -> Option<Value> {
        match layout {
            _ if word == UNDEFINED => None,
            Layout::Bits => Some(Value::Bool(word == 1)),
            Layout::Words if is_regular(irregularity(word)) => Some(Value::int(word as i64)),
            Layout::Vectors(width) if is_regular(reservation(word)) => {
                Some(BitVec::new(width, word).into())
            }
            Layout::Strings => Some(Value::String(self.texts.get(word).into())),
            _ => Some(self.values[(word - UNDEFINED - 1) as usize].clone()),
        }
    }

    fn intern(&mut self, value: &Value) -> usize {
        let Pool { values, places, heap_bytes, work, .. } = self;
        let bytes = heap_size(value);
        *work += 4 * bytes as u64;
        let hash = |value: &Value| FxBuildHasher.hash_one(value);
        let entry = places.entry(hash(value), |&i| values[i] == *value, |&i| hash(&values[i]));
        let place = *entry.or_insert(values.len()).get();
        if place == values.len() {
            values.push(value.clone());
            *heap_bytes += bytes;
        }
        place
    }

    pub(super) fn bytes(&self) -> usize {
        self.texts.bytes()
            + self.heap_bytes
            + size_of_val(&self.values[..])
            + 3 * self.places.allocation_size()
    }
}

/// A generous estimate of the memory behind `value`.
fn heap_size(value: &Value) -> usize {
    const ALLOCATION: usize = 96;
    let inside = |value: &Value| size_of::<Value>() + heap_size(value);
    match value {
        Value::Bool(_) => 0,
        Value::Int(n) if n.to_i64().is_some() => 0,
        Value::Int(n) => ALLOCATION + n.bits() as usize / 8,
        Value::Real(r) => 2 * ALLOCATION + (r.numer().bits() + r.denom().bits()) as usize / 8,
        Value::BitVec(vector) => ALLOCATION + vector.width() as usize / 8,
        Value::String(text) => ALLOCATION + size_of_val(&text[..]),
        Value::Array(array) => {
            let entries =
                array.entries.iter().map(|(index, element)| inside(index) + inside(element));
            4 * ALLOCATION + 2 * entries.sum::<usize>()
        }
        // Fields are shared with the values that they were built from.
        Value::Data(data) => ALLOCATION + size_of_val(&data.fields[..]),
    }
}
