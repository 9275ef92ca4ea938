//! Inputs that the user might have written next: theirs, recombined and slightly changed.

use num_bigint::BigUint;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rustc_hash::FxHashSet;
use sygus_lang::{BitVec, Int, IoExample, Value};

const PROBES_OF_A_KIND: usize = 8;
const ATTEMPTS: usize = 8 * PROBES_OF_A_KIND;

/// How far a probe strays from the examples.
#[derive(Clone, Copy)]
enum Change {
    /// Parts of two values are joined.
    Cross,
    /// A word gains or loses a character, a number moves a little, a bit flips.
    Nudge,
    /// A word comes or goes, a number grows, a vector shifts.
    Reshape,
}

/// New inputs, those most like the examples' first.
pub(super) fn like(examples: &[IoExample], seed: u64) -> Vec<Vec<Value>> {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let mut seen: FxHashSet<Vec<Value>> = examples.iter().map(|it| it.input.clone()).collect();
    let mut probes = Vec::new();
    for change in [None, Some(Change::Cross), Some(Change::Nudge), Some(Change::Reshape)] {
        let attempts = (0..ATTEMPTS).filter_map(|_| probe(examples, change, rng));
        probes.extend(attempts.filter(|it| seen.insert(it.clone())).take(PROBES_OF_A_KIND));
    }
    probes
}

/// An example's input with one argument changed or, without a `change`, taken from another.
fn probe(examples: &[IoExample], change: Option<Change>, rng: &mut SmallRng) -> Option<Vec<Value>> {
    let (mut input, donor) = (examples.choose(rng)?.input.clone(), &examples.choose(rng)?.input);
    let at = (!input.is_empty()).then(|| rng.random_range(0..input.len()))?;
    input[at] = match (change, &input[at], &donor[at]) {
        (None, _, other) => other.clone(),
        (Some(change), Value::String(own), Value::String(other)) => {
            Value::String(text(change, own, other, rng)?.into())
        }
        (Some(change), Value::Int(own), Value::Int(other)) => {
            integer(change, own, other, rng)?.into()
        }
        (Some(change), Value::BitVec(own), Value::BitVec(other)) => {
            vector(change, own, other, rng).into()
        }
        (Some(change), own @ Value::Real(_), other) => {
            let (own, other) = (own.to_rational()?, other.to_rational()?);
            let one = Value::int(1).to_rational()?;
            Value::real(match change {
                Change::Cross => (own + other) / (&one + &one),
                Change::Nudge => own + one,
                Change::Reshape => own + other,
            })
        }
        (Some(_), own, _) => (!own.as_bool()?).into(),
    };
    Some(input)
}

fn text(change: Change, own: &[u32], other: &[u32], rng: &mut SmallRng) -> Option<Vec<u32>> {
    let is_word = |code: &u32| char::from_u32(*code).is_some_and(char::is_alphanumeric);
    let runs = |text| <[u32]>::chunk_by(text, |a, b| is_word(a) == is_word(b)).map(Vec::from);
    let (mut parts, donor): (Vec<_>, Vec<_>) = (runs(own).collect(), runs(other).collect());
    let words: Vec<usize> = (0..parts.len()).filter(|&at| is_word(&parts[at][0])).collect();
    let Some(&at) = words.choose(rng) else { return Some([own, other].concat()) };
    // Digits give way to digits, and letters to letters.
    let is_digit = |code: u32| char::from_u32(code).is_some_and(char::is_numeric);
    let is_alike = |it: &&Vec<u32>| is_word(&it[0]) && is_digit(it[0]) == is_digit(parts[at][0]);
    let alike: Vec<_> = donor.iter().filter(is_alike).collect();
    let word = alike.choose(rng).map_or(&parts[at], |word| word).clone();
    match change {
        Change::Cross => parts[at] = word,
        Change::Nudge if parts[at].len() > 1 && rng.random() => drop(parts[at].pop()),
        Change::Nudge => parts[at].push(*word.last()?),
        Change::Reshape if parts.len() == 1 => parts[at].extend(word),
        Change::Reshape => {
            let separator = if at > 0 { at - 1 } else { 1 };
            if rng.random() {
                parts.insert(at + 1, [&parts[separator][..], &word].concat());
            } else {
                parts.drain(separator.min(at)..=separator.max(at));
            }
        }
    }
    Some(parts.concat())
}

/// It is negative only if one of the two is, since a count or an index never would be.
fn integer(change: Change, own: &Int, other: &Int, rng: &mut SmallRng) -> Option<Int> {
    let number = match change {
        Change::Cross => (own + other).div_euclid(&Int::from(2))?,
        Change::Nudge => own + &Int::from(*[-2, -1, 1, 2].choose(rng)?),
        Change::Reshape if rng.random() => own + other,
        Change::Reshape => own - other,
    };
    (!number.is_negative() || own.is_negative() || other.is_negative()).then_some(number)
}

fn vector(change: Change, own: &BitVec, other: &BitVec, rng: &mut SmallRng) -> BitVec {
    let (width, own, other) = (own.width(), own.unsigned(), other.unsigned());
    let at = rng.random_range(0..width);
    let bit = BigUint::from(1u8) << at;
    let bits = match change {
        Change::Cross => (own >> at << at) | (other % bit),
        Change::Nudge => own ^ bit,
        Change::Reshape if rng.random() => own >> at,
        Change::Reshape => own << at,
    };
    BitVec::new(width, bits)
}
