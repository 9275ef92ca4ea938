//! Regular expressions. They have no values: a matcher reads them from a program's steps.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::program::Step;
use crate::model::{Op, Value, grow_stack};

/// Matching takes cubic time, so a longer string is left to the solver.
const LONGEST_TEXT: usize = 256;

/// Positions in the text.
type Ends = BTreeSet<usize>;

struct Matcher<'a> {
    text: &'a [u32],
    steps: &'a [Step],
    registers: &'a [Option<Value>],
    /// By register and start.
    known: FxHashMap<(usize, usize), Rc<Ends>>,
}

/// The value of a step whose arguments are a string and a regular expression.
pub(super) fn apply(step: &Step, steps: &[Step], registers: &[Option<Value>]) -> Option<Value> {
    let string = |position: usize| registers[step.arguments[position]].as_ref()?.as_text();
    let (text, language) = (string(0).filter(|t| t.len() <= LONGEST_TEXT)?, step.arguments[1]);
    let mut matcher = Matcher { text, steps, registers, known: FxHashMap::default() };
    if step.op == Op::StrInRe {
        return Some(matcher.ends(language, 0)?.contains(&text.len()).into());
    }
    // `str.replace_re` takes the leftmost shortest match; `_all` takes each that is not empty.
    let is_all = step.op == Op::StrReplaceReAll;
    let (mut result, mut start) = (Vec::new(), 0);
    while start <= text.len() {
        match matcher.ends(language, start)?.range(start + usize::from(is_all)..).next() {
            Some(&end) => {
                result.extend(string(2)?);
                start = end;
                if !is_all {
                    result.extend(&text[end..]);
                    break;
                }
            }
            None => {
                result.extend(text.get(start));
                start += 1;
            }
        }
    }
    Some(Value::String(result.into()))
}

impl Matcher<'_> {
    /// Where the matches of `language` that begin at `start` end.
    fn ends(&mut self, language: usize, start: usize) -> Option<Rc<Ends>> {
        if let Some(known) = self.known.get(&(language, start)) {
            return Some(known.clone());
        }
        let ends = Rc::new(grow_stack(|| self.compute(language, start))?);
        self.known.insert((language, start), ends.clone());
        Some(ends)
    }

    fn compute(&mut self, language: usize, start: usize) -> Option<Ends> {
        let (steps, registers, rest) = (self.steps, self.registers, &self.text[start..]);
        let step = &steps[steps.binary_search_by_key(&language, |step| step.result).ok()?];
        let string = |register: usize| registers[register].as_ref()?.as_text();
        let after =
            |length: usize, fits: bool| fits.then_some(start + length).into_iter().collect();
        let all = || (start..=start + rest.len()).collect::<Ends>();
        Some(match (step.op, &*step.arguments) {
            (Op::ReNone, _) => Ends::new(),
            (Op::ReAll, _) => all(),
            (Op::ReAllChar, _) => after(1, !rest.is_empty()),
            (Op::StrToRe, &[word]) => after(string(word)?.len(), rest.starts_with(string(word)?)),
            (Op::ReRange, &[low, high]) => match (string(low)?, rest, string(high)?) {
                ([low], [next, ..], [high]) => after(1, low <= next && next <= high),
                _ => Ends::new(),
            },
            (Op::Ite, &[test, yes, no]) => {
                let chosen = if registers[test].as_ref()?.as_bool()? { yes } else { no };
                Ends::clone(&*self.ends(chosen, start)?)
            }
            (Op::ReConcat, parts) => parts
                .iter()
                .try_fold(Ends::from([start]), |from, &part| self.follow(part, &from))?,
            (Op::ReComp, &[inner]) => &all() - &*self.ends(inner, start)?,
            (Op::ReUnion | Op::ReInter | Op::ReDiff, &[first, ref others @ ..]) => {
                let first = Ends::clone(&*self.ends(first, start)?);
                others.iter().try_fold(first, |ends, &other| {
                    let other = &*self.ends(other, start)?;
                    Some(match step.op {
                        Op::ReUnion => &ends | other,
                        Op::ReInter => &ends & other,
                        _ => &ends - other,
                    })
                })?
            }
            (Op::ReStar, &[inner]) => self.repeat(inner, start, 0, u32::MAX)?,
            (Op::RePlus, &[inner]) => self.repeat(inner, start, 1, u32::MAX)?,
            (Op::ReOpt, &[inner]) => self.repeat(inner, start, 0, 1)?,
            (Op::RePower(times), &[inner]) => self.repeat(inner, start, times, times)?,
            (Op::ReLoop(least, most), &[_]) if least > most => Ends::new(),
            (Op::ReLoop(least, most), &[inner]) => self.repeat(inner, start, least, most)?,
            _ => return None,
        })
    }

    fn follow(&mut self, language: usize, starts: &Ends) -> Option<Ends> {
        let mut ends = Ends::new();
        for &start in starts {
            ends.extend(self.ends(language, start)?.iter());
        }
        Some(ends)
    }

    fn repeat(&mut self, language: usize, start: usize, least: u32, most: u32) -> Option<Ends> {
        // With more rounds than characters, some round is empty, and one more changes nothing.
        let required = least.min((self.text.len() - start) as u32 + 1);
        let mut frontier =
            (0..required).try_fold(Ends::from([start]), |from, _| self.follow(language, &from))?;
        let mut ends = frontier.clone();
        for _ in least..most {
            frontier = &self.follow(language, &frontier)? - &ends;
            if frontier.is_empty() {
                break;
            }
            ends.extend(&frontier);
        }
        Some(ends)
    }
}
