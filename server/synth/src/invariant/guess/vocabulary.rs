//! What guesses are made of, and its values in a state.

use num_traits::ToPrimitive;
use sygus_lang::{BitVec, Op, Program, Sort, Term, Value, Var};

use super::ring::{Ring, residue};
use crate::invariant::system::{State, System};

const MOST_VARIABLES: usize = 40;
const MOST_ATOMS: usize = 120;
/// Pairs are formed among this many quantities.
pub(super) const MOST_PAIRED: usize = 10;
/// A variable whose values lie this close together may be a mode or a program counter.
const SMALL_RANGE: i64 = 12;
const LARGEST_ATOM: u32 = 60;

pub(super) struct Vocabulary {
    /// Terms with arithmetic: first the variables, then the sides of the problem's comparisons.
    pub(super) quantities: Vec<Term>,
    /// How many quantities count as variables. Array cells do. They come slowest-growing first.
    pub(super) variables: usize,
    /// The quantities that the problem compares.
    pub(super) compared: Vec<(usize, usize)>,
    /// Formulas that are guessed as they stand. The guards come first.
    pub(super) facts: Vec<Term>,
    pub(super) guards: usize,
    /// The constants that bounds may have, in ascending order.
    pub(super) thresholds: Vec<i64>,
    program: Program,
}

/// A state in a vocabulary's terms. What is undefined counts as zero or false.
pub(super) struct Row {
    /// The quantities, rounded.
    pub(super) numbers: Vec<f64>,
    pub(super) residues: Vec<u64>,
    pub(super) truths: Vec<bool>,
}

impl Vocabulary {
    /// `given` are further facts, and `states` are reachable.
    pub(super) fn new(system: &System, given: &[Term], states: &[State]) -> Vocabulary {
        let subterms = Term::subterms_of([&system.post, &system.trans, &system.init]);
        let variables = variables(system, &subterms, states);
        let mut atoms = system.atoms();
        atoms.retain(|atom| atom.size() <= LARGEST_ATOM);
        atoms.truncate(MOST_ATOMS);

        let mut quantities: Vec<Term> = variables.iter().map(|(term, _)| term.clone()).collect();
        let mut compared = Vec::new();
        for atom in &atoms {
            if let [left, right] = atom.children()
                && left.sort().is_numeric()
                && left.sort() == right.sort()
            {
                let [a, b] = [left, right].map(|side| place(&mut quantities, side));
                place(&mut compared, &(a.min(b), a.max(b)));
            }
        }

        let modes = variables.iter().flat_map(|(term, range)| {
            let is_small =
                |(low, high): &(i64, i64)| low < high && high.abs_diff(*low) <= SMALL_RANGE as u64;
            let values = range.filter(is_small).into_iter().flat_map(|(low, high)| low..=high);
            values.map(|value| term.equals(&Term::int(value)))
        });
        let literals = atoms.iter().flat_map(|atom| [atom.clone(), atom.negated()]);
        let mut facts = Term::unique(literals.chain(modes));
        let guards = facts.len();
        facts.extend(given.iter().cloned());
        facts.extend(atoms.iter().flat_map(weakenings));
        facts.extend(word_facts(&quantities[..variables.len()], &subterms));
        let facts = Term::unique(facts);

        let program = Program::new(&[&quantities[..], &facts].concat(), &system.state);
        let (variables, thresholds) = (variables.len(), thresholds(&subterms));
        Vocabulary { quantities, variables, compared, facts, guards, thresholds, program }
    }

    pub(super) fn row(&mut self, state: &State) -> Row {
        self.program.run(state.iter());
        let count = self.quantities.len();
        let values = || (0..count).map(|index| self.program.result(index));
        let holds = |fact| self.program.result(count + fact) == Some(&Value::Bool(true));
        Row {
            numbers: values().map(|value| value.and_then(rounded).unwrap_or(0.0)).collect(),
            residues: values().map(|value| value.and_then(residue).unwrap_or(0)).collect(),
            truths: (0..self.facts.len()).map(holds).collect(),
        }
    }
}

fn rounded(value: &Value) -> Option<f64> {
    match value {
        Value::Int(n) => n.to_i64().map_or_else(|| n.to_big().to_f64(), |small| small.to_f64()),
        Value::Real(r) => r.to_f64(),
        _ => None,
    }
}

/// The position of `item`, which is added if it is new.
fn place<T: Clone + PartialEq>(list: &mut Vec<T>, item: &T) -> usize {
    list.iter().position(|known| known == item).unwrap_or_else(|| {
        list.push(item.clone());
        list.len() - 1
    })
}

/// The variables and array cells, each with the least and greatest integer that it has held.
fn variables(
    system: &System,
    subterms: &[Term],
    states: &[State],
) -> Vec<(Term, Option<(i64, i64)>)> {
    let is_cell =
        |term: &&Term| matches!(term.as_app(), Some((Op::Select, _))) && system.is_over_state(term);
    let mut relevant = system.relevant_variables();
    let checked = system.post.free_variables();
    relevant.sort_by_key(|variable| !checked.contains(variable));
    let all = relevant.iter().map(Var::term).chain(subterms.iter().filter(is_cell).cloned());
    let terms: Vec<Term> =
        all.filter(|term| Ring::of(term.sort()).is_some()).take(MOST_VARIABLES).collect();
    let mut program = Program::new(&terms, &system.state);
    let mut variables: Vec<(Term, Option<(i64, i64)>)> =
        terms.into_iter().map(|term| (term, None)).collect();
    for state in states {
        program.run(state.iter());
        for (index, (_, range)) in variables.iter_mut().enumerate() {
            if let Some(Value::Int(n)) = program.result(index) {
                let n = n.to_i64().unwrap_or(i64::MAX);
                *range = Some(range.map_or((n, n), |(low, high)| (n.min(low), n.max(high))));
            }
        }
    }
    variables.sort_by_key(|(_, range)| range.map(|(low, high)| high.abs_diff(low)));
    variables
}

/// Every order between the sides of a comparison.
fn weakenings(atom: &Term) -> Vec<Term> {
    let Some((_, sides @ [left, right])) = atom.as_app() else { return Vec::new() };
    let orders: &[Op] = match left.sort() {
        sort if sort != right.sort() => &[],
        Sort::Int | Sort::Real => &[Op::Le, Op::Ge],
        Sort::BitVec(_) => &[Op::BvUle, Op::BvUge, Op::BvSle, Op::BvSge],
        _ => &[],
    };
    orders.iter().map(|&order| Term::app(order, sides)).collect()
}

/// Bit-vectors wrap around, so they get orders and low bits in place of bounds and congruences.
fn word_facts(variables: &[Term], subterms: &[Term]) -> Vec<Term> {
    let is_word = |term: &&Term| term.sort().width().is_some();
    let words: Vec<&Term> = variables.iter().filter(is_word).take(MOST_PAIRED).collect();
    let literals = subterms.iter().filter(is_word).filter(|term| term.as_literal().is_some());
    let literals: Vec<&Term> = literals.take(MOST_PAIRED).collect();
    let mut facts = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        for other in words[..index].iter().chain(&literals).filter(|o| o.sort() == word.sort()) {
            facts.extend(weakenings(&word.equals(other)));
        }
        for bit in 0..word.sort().width().unwrap_or(0).min(3) {
            let value = Term::app(Op::Extract(bit, bit), [word.clone()]);
            facts.extend([0u32, 1].map(|set| value.equals(&Term::literal(BitVec::new(1, set)))));
        }
    }
    facts
}

fn thresholds(subterms: &[Term]) -> Vec<i64> {
    let literals = subterms.iter().filter_map(Term::as_literal).filter_map(rounded);
    let exact = literals.filter(|literal| literal.abs() < 1e15).map(|literal| literal as i64);
    let near = exact.chain([0, 1]).flat_map(|n| [n - 1, n, n + 1]);
    let mut thresholds: Vec<i64> = near.flat_map(|n| [n, -n]).collect();
    thresholds.sort_unstable();
    thresholds.dedup();
    thresholds
}
