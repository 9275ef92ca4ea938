//! Proving that a shallow grammar has no answer: list the functions of every non-terminal but the
//! start, which has far too many, and there look up each operand's partner.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use sygus_lang::grow_stack;

use super::demand::Demand;
use super::gates::{Gate, Gates, Logic};
use super::table::Table;

/// The words of tables that may be computed.
const MOST_WORDS: usize = 1 << 21;
/// Comparing two tables mostly ends at the first word, and allocates nothing.
const COMPARISONS_PER_WORD: usize = 16;

type Functions = Rc<FxHashSet<Table>>;

pub(super) struct Census<'a> {
    gates: &'a Gates,
    falsity: Table,
    /// An entry without functions is being listed, so meeting it again is recursion.
    listed: Vec<Option<Option<Functions>>>,
    pub(super) words: usize,
}

impl<'a> Census<'a> {
    pub(super) fn new(gates: &'a Gates, inputs: usize) -> Census<'a> {
        let (falsity, listed) =
            (Table::from_rows(inputs, |_| false), vec![None; gates.nonterminals]);
        Census { gates, falsity, listed, words: 0 }
    }

    /// Whether it is certain that no term from `start` meets `demand`.
    pub(super) fn rules_out(&mut self, start: usize, demand: &Demand) -> bool {
        let mut roots = self.gates.list.iter().filter(|gate| gate.nonterminal == start);
        self.gates.is_whole_grammar && roots.all(|gate| self.can_meet(gate, demand) == Some(false))
    }

    fn can_meet(&mut self, gate: &Gate, demand: &Demand) -> Option<bool> {
        let (Logic::Table(logic), [others @ .., last]) = (&gate.logic, &gate.operands[..]) else {
            return Some(self.results(gate)?.iter().any(|function| demand.admits(function)));
        };
        let partners = self.functions(*last)?;
        for [low, high] in self.cofactors(logic, others)? {
            let Some(rest) = demand.of_selector(&low, &high) else { continue };
            let is_met = match rest.function() {
                Some(function) => partners.contains(function),
                None => {
                    self.spend(partners.len().div_ceil(COMPARISONS_PER_WORD))?;
                    partners.iter().any(|partner| rest.admits(partner))
                }
            };
            if is_met {
                return Some(true);
            }
        }
        Some(false)
    }

    fn functions(&mut self, nonterminal: usize) -> Option<Functions> {
        if let Some(functions) = &self.listed[nonterminal] {
            return functions.clone();
        }
        self.listed[nonterminal] = Some(None);
        let mut functions = FxHashSet::default();
        for gate in self.gates.list.iter().filter(|gate| gate.nonterminal == nonterminal) {
            functions.extend(grow_stack(|| self.results(gate))?);
        }
        self.listed[nonterminal].insert(Some(Rc::new(functions))).clone()
    }

    fn results(&mut self, gate: &Gate) -> Option<Vec<Table>> {
        Some(match (&gate.logic, &gate.operands[..]) {
            (Logic::Input(input), _) => vec![self.falsity.along(*input, |_, _, column| column)],
            (Logic::Table(logic), []) => vec![self.falsity.negated_if(logic.row(0))],
            (Logic::Table(logic), [others @ .., last]) => {
                let (selectors, pairs) = (self.functions(*last)?, self.cofactors(logic, others)?);
                self.spend(selectors.len().saturating_mul(pairs.len()))?;
                let choices =
                    pairs.iter().flat_map(|pair| selectors.iter().map(move |s| (s, pair)));
                choices.map(|(selector, [low, high])| selector.choose(low, high)).collect()
            }
        })
    }

    /// For each choice of all operands but the last, the result if that is false and if it is true.
    fn cofactors(&mut self, logic: &Table, others: &[usize]) -> Option<Vec<[Table; 2]>> {
        let rows = (0..2 << others.len()).map(|row| self.falsity.negated_if(logic.row(row)));
        let mut partial: Vec<Vec<Table>> = vec![rows.collect()];
        for &operand in others {
            let functions = self.functions(operand)?;
            self.spend(functions.len().saturating_mul(partial.len()) << others.len())?;
            let fix = |rows: &[Table], function: &Table| {
                rows.chunks(2).map(|pair| function.choose(&pair[0], &pair[1])).collect()
            };
            partial = partial.iter().flat_map(|r| functions.iter().map(|f| fix(r, f))).collect();
        }
        partial.into_iter().map(|pair| pair.try_into().ok()).collect()
    }

    fn spend(&mut self, tables: usize) -> Option<()> {
        let words = tables.checked_mul(self.falsity.words())?.checked_add(self.words)?;
        (words <= MOST_WORDS).then(|| self.words = words)
    }
}
