//! The theory of strings, without regular expressions.

use std::borrow::Borrow;

use super::chain;
use crate::limits::LARGEST_VALUE;
use crate::model::{Int, Op, Value};

const LAST_CODE_POINT: i64 = 0x2FFFF;

pub(super) fn apply<V: Borrow<Value>>(op: Op, arguments: &[V]) -> Option<Value> {
    let text = |index: usize| arguments.get(index)?.borrow().as_text();
    let number = |index: usize| arguments.get(index)?.borrow().as_int();
    // No string is long enough for saturation to change a result.
    let clamped = |index: usize| {
        number(index).map(|n| n.to_i64().unwrap_or(if n.is_negative() { -1 } else { i64::MAX }))
    };
    let string = |codes: &[u32]| Value::String(codes.into());
    Some(match op {
        Op::StrConcat => {
            let parts = (0..arguments.len()).map(text).collect::<Option<Vec<_>>>()?;
            within_limit(parts.iter().map(|part| part.len()).sum())?;
            string(&parts.concat())
        }
        Op::StrLen => Value::int(text(0)?.len() as i64),
        Op::StrLt => chain(arguments, |a, b| Some(a < b))?,
        Op::StrLe => chain(arguments, |a, b| Some(a <= b))?,
        Op::StrAt => string(substring(text(0)?, clamped(1)?, 1)),
        Op::StrSubstr => string(substring(text(0)?, clamped(1)?, clamped(2)?)),
        Op::StrPrefixOf => text(1)?.starts_with(text(0)?).into(),
        Op::StrSuffixOf => text(1)?.ends_with(text(0)?).into(),
        Op::StrContains => find(text(0)?, text(1)?).is_some().into(),
        Op::StrIndexOf => {
            let (whole, part, from) = (text(0)?, text(1)?, clamped(2)?);
            let rest = usize::try_from(from).ok().and_then(|from| whole.get(from..));
            Value::int(rest.and_then(|rest| find(rest, part)).map_or(-1, |at| from + at as i64))
        }
        Op::StrReplace => string(&replace(text(0)?, text(1)?, text(2)?, 1)?),
        Op::StrReplaceAll if text(1)?.is_empty() => string(text(0)?),
        Op::StrReplaceAll => string(&replace(text(0)?, text(1)?, text(2)?, usize::MAX)?),
        Op::StrIsDigit => matches!(text(0)?, [0x30..=0x39]).into(),
        Op::StrToCode => Value::int(if let [code] = text(0)? { i64::from(*code) } else { -1 }),
        Op::StrFromCode => match clamped(0)? {
            code @ 0..=LAST_CODE_POINT => string(&[code as u32]),
            _ => string(&[]),
        },
        Op::StrToInt => natural(text(0)?).map_or(Value::int(-1), Value::Int),
        Op::StrFromInt if number(0)?.is_negative() => string(&[]),
        Op::StrFromInt => Value::string(&number(0)?.to_string()),
        _ => return None,
    })
}

fn substring(text: &[u32], start: i64, length: i64) -> &[u32] {
    let rest = usize::try_from(start).ok().and_then(|start| text.get(start..)).unwrap_or(&[]);
    &rest[..length.clamp(0, rest.len() as i64) as usize]
}

fn find(whole: &[u32], part: &[u32]) -> Option<usize> {
    if part.is_empty() { Some(0) } else { whole.windows(part.len()).position(|w| w == part) }
}

fn replace(mut rest: &[u32], old: &[u32], new: &[u32], times: usize) -> Option<Vec<u32>> {
    let mut result = Vec::new();
    for _ in 0..times {
        let Some(at) = find(rest, old) else { break };
        result.extend(rest[..at].iter().chain(new));
        rest = &rest[at + old.len()..];
        within_limit(result.len())?;
    }
    result.extend(rest);
    Some(result)
}

fn within_limit(length: usize) -> Option<()> {
    (length as u64 <= LARGEST_VALUE).then_some(())
}

fn natural(text: &[u32]) -> Option<Int> {
    let digits = text.iter().map(|&code| char::from_u32(code).filter(char::is_ascii_digit));
    digits.collect::<Option<String>>()?.parse().ok()
}
