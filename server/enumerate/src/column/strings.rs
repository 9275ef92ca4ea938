//! String operators on interned strings, with no allocation of their own.

use sygus_lang::Op;

use super::texts::{EMPTY, Texts};

/// The lane word of `op` on regular lane words, or `None` if that is left to the reference
/// evaluator. Operands beyond the arity are ignored.
#[inline]
pub(super) fn apply(op: Op, [a, b, c]: [u64; 3], texts: &mut Texts) -> Option<u64> {
    Some(match op {
        Op::Eq => u64::from(a == b),
        Op::Distinct => u64::from(a != b),
        Op::StrLen => texts.get(a).len() as u64,
        Op::StrConcat if a == EMPTY => b,
        Op::StrConcat if b == EMPTY => a,
        Op::StrConcat => texts.join([texts.span(a), texts.span(b)]),
        Op::StrAt => substring(a, b as i64, 1, texts),
        Op::StrSubstr => substring(a, b as i64, c as i64, texts),
        Op::StrPrefixOf => texts.get(b).starts_with(texts.get(a)).into(),
        Op::StrSuffixOf => texts.get(b).ends_with(texts.get(a)).into(),
        Op::StrContains => find(a, b, 0, texts).is_some().into(),
        Op::StrIndexOf => find(a, b, c as i64, texts).map_or(-1, |at| at as i64) as u64,
        Op::StrReplace if b == c => a,
        Op::StrReplace if a == b => c,
        Op::StrReplace => match find(a, b, 0, texts) {
            None => a,
            Some(at) => {
                let whole = texts.span(a);
                let after = whole.start + at + texts.span(b).len()..whole.end;
                texts.join([whole.start..whole.start + at, texts.span(c), after])
            }
        },
        Op::StrToInt => natural(texts.get(a))? as u64,
        Op::StrFromInt => numeral(a as i64, texts),
        _ => return None,
    })
}

fn substring(text: u64, start: i64, length: i64, texts: &mut Texts) -> u64 {
    let whole = texts.span(text);
    let start = usize::try_from(start).map_or(whole.len(), |start| start.min(whole.len()));
    let length = length.clamp(0, (whole.len() - start) as i64) as usize;
    if length == whole.len() {
        return text;
    }
    texts.piece(whole.start + start..whole.start + start + length)
}

/// The first place at or after `from` where `part` is in `whole`.
fn find(whole: u64, part: u64, from: i64, texts: &mut Texts) -> Option<usize> {
    texts.work += texts.get(whole).len() as u64;
    let (whole, part) = (texts.get(whole), texts.get(part));
    let (mut at, last) = (usize::try_from(from).ok()?, whole.len().checked_sub(part.len())?);
    let Some((first, rest)) = part.split_first() else { return (at <= last).then_some(at) };
    loop {
        at += whole.get(at..last + 1)?.iter().position(|code| code == first)?;
        if whole[at + 1..].iter().zip(rest).all(|(a, b)| a == b) {
            return Some(at);
        }
        at += 1;
    }
}

/// `None` if the number may not fit a lane word.
fn natural(text: &[u32]) -> Option<i64> {
    const DIGITS: std::ops::RangeInclusive<u32> = 0x30..=0x39;
    if text.is_empty() || !text.iter().all(|code| DIGITS.contains(code)) {
        return Some(-1);
    }
    let digits = text.iter().map(|code| i64::from(code - DIGITS.start()));
    (text.len() <= 18).then(|| digits.fold(0, |number, digit| 10 * number + digit))
}

fn numeral(number: i64, texts: &mut Texts) -> u64 {
    if number < 0 {
        return EMPTY;
    }
    let length = number.checked_ilog10().unwrap_or(0) as usize + 1;
    let (mut digits, mut rest) = ([0; 19], number);
    for digit in digits[..length].iter_mut().rev() {
        (*digit, rest) = (u32::from(b'0') + (rest % 10) as u32, rest / 10);
    }
    texts.intern(&digits[..length])
}
