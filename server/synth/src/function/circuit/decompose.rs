//! The forms of a truth table, from those of the parts of its splits.
//!
//! Splits into parts with no common input never repeat work, so all are tried. A function without
//! any gets its most promising other splits. Each further split is a *detour*, and their number
//! along any path is limited. They are what moves a late input towards the root.

use rustc_hash::FxHashMap;
use sygus_lang::grow_stack;

use super::forms::{Draft, Forms, Workshop};
use super::splits::{Reading, Split, expansions};
use super::table::Table;
use crate::Stop;

/// What an operation on tables costs besides their words, in steps.
const TABLE_STEPS: usize = 12;

/// The steps ran out. What was finished is kept, so the same call later gets further.
pub(super) struct Paused;

pub(super) struct Decomposer<'a> {
    pub(super) shop: Workshop,
    /// The count of steps at which to pause.
    pub(super) limit: u64,
    stop: &'a Stop,
    /// The inputs, from those that must stand nearest the root.
    order: Vec<usize>,
    /// By the one of a function and its negation that is false in row 0.
    known: FxHashMap<Table, Entry>,
}

struct Entry {
    forms: Forms,
    /// The least number of detours that has not been tried.
    untried: u8,
}

impl<'a> Decomposer<'a> {
    pub(super) fn new(shop: Workshop, stop: &'a Stop) -> Decomposer<'a> {
        let mut order: Vec<usize> = (0..shop.inputs.len()).collect();
        order.sort_by_key(|&input| shop.inputs[input].reach());
        Decomposer { shop, limit: 0, stop, order, known: FxHashMap::default() }
    }

    pub(super) fn bytes(&self) -> usize {
        let words = self.known.keys().next().map_or(0, Table::words);
        let entry = size_of::<(Table, Entry)>() + 8 * words + 16 * self.shop.gates.nonterminals;
        self.shop.bytes() + self.known.len() * entry
    }

    pub(super) fn forms(&mut self, function: &Table, detours: u8) -> Result<Forms, Paused> {
        self.shop.steps += (TABLE_STEPS + function.words()) as u64;
        let negated = function.row(0);
        let function = function.negated_if(negated);
        let (before, untried) = match self.known.get(&function) {
            Some(entry) if entry.untried > detours => return Ok(entry.forms.negated_if(negated)),
            Some(entry) => (entry.forms.clone(), entry.untried),
            None => (self.shop.nothing(), 0),
        };
        let support: Vec<usize> =
            self.order.iter().copied().filter(|&input| function.reads(input)).collect();
        match support[..] {
            [] => return Ok(self.shop.falsity.negated_if(negated)),
            [input] => return Ok(self.shop.inputs[input].negated_if(negated)),
            _ if self.shop.steps > self.limit || self.stop.is_requested() => return Err(Paused),
            _ => {}
        }
        // Expansions can lead back here, and must then make do with what was known before.
        self.known.insert(function.clone(), Entry { forms: before.clone(), untried: u8::MAX });
        let found = grow_stack(|| self.improve(Draft::from(&before), &function, &support, detours));
        let entry = match &found {
            Ok(forms) => Entry { forms: forms.clone(), untried: detours + 1 },
            Err(Paused) => Entry { forms: before, untried },
        };
        self.known.insert(function, entry);
        Ok(found?.negated_if(negated))
    }

    fn improve(
        &mut self,
        mut draft: Draft,
        function: &Table,
        support: &[usize],
        detours: u8,
    ) -> Result<Forms, Paused> {
        let readings = Reading::all(function, support);
        let mut direct: Vec<Split> = readings.iter().flat_map(Reading::disjoint).collect();
        let expand = |input| expansions(function, input, |connective| self.shop.has(connective));
        let overlapping = || readings.iter().flat_map(Reading::overlapping);
        if direct.is_empty() {
            direct.extend(overlapping().max_by_key(|(lacking, _)| *lacking).map(|(_, s)| s));
            direct.extend(expand(most_telling(function, support)));
        }
        let mut indirect = Vec::new();
        if detours > 0 {
            indirect.extend(overlapping().map(|(_, split)| split));
            indirect.extend(support.iter().flat_map(|&input| expand(input)));
        }
        let operations = 2 * support.len().pow(2) + 8 * (direct.len() + indirect.len());
        self.shop.steps += (operations * (TABLE_STEPS + function.words())) as u64;
        for (splits, detours) in [(direct, detours), (indirect, detours.saturating_sub(1))] {
            for Split { connective, parts, negated } in splits {
                let parts: Vec<Forms> =
                    parts.iter().map(|part| self.forms(part, detours)).collect::<Result<_, _>>()?;
                self.shop.offer(&mut draft, connective, &Vec::from_iter(&parts), negated);
            }
        }
        Ok(self.shop.finish(draft))
    }
}

/// The input whose cofactors read the fewest others.
fn most_telling(function: &Table, support: &[usize]) -> usize {
    let still_read = |&input: &usize| {
        let cofactors = [false, true].map(|value| function.cofactor(input, value));
        cofactors.iter().map(|f| support.iter().filter(|&&x| f.reads(x)).count()).sum::<usize>()
    };
    support.iter().copied().min_by_key(still_read).unwrap_or_default()
}
