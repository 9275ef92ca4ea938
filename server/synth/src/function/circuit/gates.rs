//! A grammar's Boolean rules as gates, and the ways to wire each so that it acts as a connective.
//! Only a rule's truth table counts, so nested rules and defined functions are gates like any other.

use rustc_hash::FxHashMap;
use sygus_enumerate::{Argument, Ladder, Production, ProductionId};
use sygus_lang::{Scope, Sort, Value, Var};

use super::table::{COLUMNS, Table};

pub(super) const MOST_OPERANDS: usize = 4;

pub(super) struct Gates {
    pub(super) list: Vec<Gate>,
    /// The ladder's non-terminals, then one for each input that a compound rule names.
    pub(super) nonterminals: usize,
    /// Whether the gates derive all that the file's grammar does.
    pub(super) is_whole_grammar: bool,
}

pub(super) struct Gate {
    /// None for an input that is written within another gate's rule.
    pub(super) production: Option<ProductionId>,
    pub(super) nonterminal: usize,
    pub(super) weight: u32,
    /// The production's arguments come first.
    pub(super) operands: Vec<usize>,
    pub(super) logic: Logic,
}

pub(super) enum Logic {
    Input(usize),
    /// A function of the operands.
    Table(Table),
}

impl Gates {
    pub(super) fn new(ladder: &Ladder) -> Gates {
        let (nonterminals, is_whole_grammar) =
            (ladder.nonterminals().len(), ladder.is_whole_grammar());
        let mut gates = Gates { list: Vec::new(), nonterminals, is_whole_grammar };
        let mut meanings = FxHashMap::default();
        for (id, production) in ladder.productions() {
            let meaning = (meanings.entry(&production.template))
                .or_insert_with(|| meaning(production, ladder.parameters()));
            let is_plain = |argument: &Argument| argument.leaves == argument.compounds;
            let Some((named, table)) = meaning.as_ref() else {
                gates.is_whole_grammar = false;
                continue;
            };
            gates.is_whole_grammar &= production.arguments.iter().all(is_plain);
            let mut operands: Vec<_> =
                production.arguments.iter().map(|argument| argument.compounds.index()).collect();
            let logic = match named[..] {
                [input] if production.template.as_var().is_some() => Logic::Input(input),
                _ => {
                    operands.extend(named.iter().map(|&input| gates.source_of(input)));
                    Logic::Table(table.clone())
                }
            };
            let (nonterminal, weight) = (production.nonterminal.index(), production.weight.0);
            gates.list.push(Gate { production: Some(id), nonterminal, weight, operands, logic });
        }
        gates
    }

    /// The non-terminal that derives `input` and nothing else.
    fn source_of(&mut self, input: usize) -> usize {
        let is_source =
            |g: &&Gate| g.production.is_none() && matches!(g.logic, Logic::Input(i) if i == input);
        if let Some(source) = self.list.iter().find(is_source) {
            return source.nonterminal;
        }
        let (nonterminal, logic) = (self.nonterminals, Logic::Input(input));
        self.list.push(Gate { production: None, nonterminal, weight: 0, operands: vec![], logic });
        self.nonterminals += 1;
        nonterminal
    }

    pub(super) fn wirings(&self, connective: Connective) -> Vec<Wiring> {
        let mut plans = FxHashMap::default();
        let mut wirings = Vec::new();
        for (index, gate) in self.list.iter().enumerate() {
            let Logic::Table(table) = &gate.logic else { continue };
            let (arity, first) = (gate.operands.len(), wirings.len());
            let plans =
                plans.entry((table, arity)).or_insert_with(|| plan(table, arity, connective));
            for (signals, negated) in plans.iter() {
                let pin = |(&signal, &operand): (&usize, &usize)| Pin {
                    part: signal / 2,
                    slot: 2 * operand + signal % 2,
                };
                let pins: Vec<Pin> = signals.iter().zip(&gate.operands).map(pin).collect();
                let slot = 2 * gate.nonterminal + usize::from(*negated);
                let uses = |pins: &[Pin], pin: &Pin| pins.iter().filter(|&p| p == pin).count();
                let is_mirror = |other: &Wiring| {
                    other.slot == slot
                        && pins.iter().all(|p| uses(&pins, p) == uses(&other.pins, p))
                };
                if !wirings[first..].iter().any(is_mirror) {
                    wirings.push(Wiring { gate: index, weight: gate.weight, slot, pins });
                }
            }
        }
        // Rules mostly lead to later non-terminals, so in this order one pass does most of the work.
        wirings.sort_by_key(|wiring| std::cmp::Reverse(wiring.slot / 2));
        wirings
    }
}

/// The inputs that a rule names, and its function of its arguments and those inputs.
fn meaning(production: &Production, parameters: &[Var]) -> Option<(Vec<usize>, Table)> {
    if *production.template.sort() != Sort::Bool {
        return None;
    }
    let body = production.template.inline();
    let (mut variables, mut named): (Vec<Var>, Vec<Var>) = (production.template.free_variables())
        .into_iter()
        .partition(|variable| matches!(variable.scope, Scope::NonTerminal(_)));
    variables.sort_by_key(|variable| variable.scope);
    let position = |variable| parameters.iter().position(|parameter| parameter == variable);
    let inputs = named.iter().map(position).collect::<Option<_>>()?;
    variables.append(&mut named);
    let arity = variables.len();
    if arity > MOST_OPERANDS || variables.iter().any(|variable| variable.sort != Sort::Bool) {
        return None;
    }
    let result = |row: usize| {
        let values: Vec<Value> = (0..arity).map(|at| (row >> at & 1 == 1).into()).collect();
        body.evaluate(&variables, &values)?.as_bool()
    };
    let results: Vec<bool> = (0..1 << arity).map(result).collect::<Option<_>>()?;
    Some((inputs, Table::from_rows(arity, |row| results[row])))
}

/// How a function is made of its parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Connective {
    /// One part, which is the function itself.
    Same,
    And,
    Xor,
    /// If the first part, the second, and otherwise the third.
    Choice,
}

/// A gate with each operand tied to a part or a constant, negated or not.
///
/// A *slot* is twice a non-terminal, plus one for the negation of the function in question.
pub(super) struct Wiring {
    pub(super) gate: usize,
    pub(super) weight: u32,
    pub(super) slot: usize,
    pub(super) pins: Vec<Pin>,
}

#[derive(PartialEq, Eq)]
pub(super) struct Pin {
    /// Part 0 is the constant false.
    pub(super) part: usize,
    pub(super) slot: usize,
}

/// Each choice of signals for a gate that gives `connective`, and whether it comes out negated.
/// A signal is twice a part, plus one for its negation.
fn plan(gate: &Table, arity: usize, connective: Connective) -> Vec<(Vec<usize>, bool)> {
    let [a, b, c, ..] = COLUMNS;
    let (parts, wanted) = match connective {
        Connective::Same => (1, a),
        Connective::And => (2, a & b),
        Connective::Xor => (2, a ^ b),
        Connective::Choice => (3, a & b | !a & c),
    };
    let (columns, count) = ([0, u64::MAX, a, !a, b, !b, c, !c], 2 * parts + 2_usize);
    let try_choice = |choice: usize| {
        let signals: Vec<usize> =
            (0..arity).map(|at| choice / count.pow(at as u32) % count).collect();
        let literal = |row: usize, at: usize| columns[signals[at] ^ (!row >> at & 1)];
        let minterm = |row| (0..arity).fold(u64::MAX, |all, at| all & literal(row, at));
        let result: u64 = (0..1 << arity).filter(|&row| gate.row(row)).map(minterm).sum();
        (result == wanted || result == !wanted).then_some((signals, result != wanted))
    };
    (0..count.pow(arity as u32)).filter_map(try_choice).collect()
}
