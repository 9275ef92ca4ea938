//! The strongest guesses of a wave that hold in some states. More states make them weaker.

use rustc_hash::FxHashSet;
use sygus_lang::{Op, Sort, Term};

use super::bounds::Bounds;
use super::equalities::Equalities;
use super::vocabulary::{Row, Vocabulary};
use super::wave::Wave;
use crate::invariant::system::State;

const MOST_GUARDS: usize = 64;
const MOST_MONOMIALS: usize = 220;
/// Guards are left out, the last first, to keep the first guesses below this number.
const MOST_GUESSES: usize = 1200;
/// About this many multiplications take as long as a unit of Z3's effort.
const OPERATIONS_PER_UNIT: usize = 30;

pub(super) struct Hull {
    words: Vocabulary,
    wave: Wave,
    whole: Region,
    guarded: Vec<Region>,
    operations: usize,
}

/// What holds in the states that meet a guard.
#[derive(Clone)]
struct Region {
    /// Positions of facts.
    guard: Vec<usize>,
    is_empty: bool,
    facts: Vec<bool>,
    equalities: Vec<Equalities>,
    bounds: Bounds,
}

impl Hull {
    pub(super) fn new(mut words: Vocabulary, wave: Wave, states: &[State]) -> Hull {
        let rows: Vec<Row> = states.iter().map(|state| words.row(state)).collect();
        let blank = Region {
            guard: Vec::new(),
            is_empty: true,
            facts: vec![true; words.facts.len()],
            equalities: equalities(&words, wave.degree, &rows),
            bounds: Bounds::new(&words, wave.summands),
        };
        let mut whole = blank.clone();
        let mut operations = whole.admit(&words, &rows);
        let (mut guarded, mut guesses) = (Vec::new(), 0);
        for guard in guards(&words, wave.guard_width, &rows) {
            let mut region = Region { guard, ..blank.clone() };
            operations += region.admit(&words, &rows);
            guesses += region.formulas(&words, wave, Some(&whole)).len();
            if guesses > MOST_GUESSES {
                break;
            }
            guarded.push(region);
        }
        Hull { words, wave, whole, guarded, operations }
    }

    pub(super) fn admit(&mut self, states: &[State]) {
        let rows: Vec<Row> = states.iter().map(|state| self.words.row(state)).collect();
        for region in self.guarded.iter_mut().chain([&mut self.whole]) {
            self.operations += region.admit(&self.words, &rows);
        }
    }

    /// The work done since the last call, in Z3's units.
    pub(super) fn take_work(&mut self) -> u64 {
        (std::mem::take(&mut self.operations) / OPERATIONS_PER_UNIT) as u64
    }

    pub(super) fn guesses(&self) -> Vec<Term> {
        let mut guesses = self.whole.formulas(&self.words, self.wave, None);
        for region in &self.guarded {
            let unless: Vec<Term> =
                region.guard.iter().map(|&fact| self.words.facts[fact].negated()).collect();
            let formulas = region.formulas(&self.words, self.wave, Some(&self.whole));
            guesses
                .extend(formulas.into_iter().map(|f| Term::or(unless.iter().cloned().chain([f]))));
        }
        Term::unique(guesses)
    }
}

impl Region {
    /// Gives a measure of the work.
    fn admit(&mut self, words: &Vocabulary, rows: &[Row]) -> usize {
        let is_inside = |row: &&Row| self.guard.iter().all(|&fact| row.truths[fact]);
        let rows: Vec<&Row> = rows.iter().filter(is_inside).collect();
        for row in &rows {
            self.is_empty = false;
            self.facts.iter_mut().zip(&row.truths).for_each(|(fact, truth)| *fact &= truth);
            self.equalities.iter_mut().for_each(|equalities| equalities.admit(row));
        }
        self.bounds.admit(words, &rows);
        let equalities: usize = self.equalities.iter().map(Equalities::cost).sum();
        rows.len() * (self.facts.len() + self.bounds.cost() + equalities)
    }

    /// What holds here, without most of what follows from `wider`.
    fn formulas(&self, words: &Vocabulary, wave: Wave, wider: Option<&Region>) -> Vec<Term> {
        if self.is_empty {
            return vec![Term::literal(false)];
        }
        let mut formulas = Vec::new();
        for (index, equalities) in self.equalities.iter().enumerate() {
            formulas.extend(equalities.formulas(words, wider.map(|w| &w.equalities[index])));
        }
        let is_new = |fact: &usize| {
            let restates =
                |&guard: &usize| sides(&words.facts[guard]) == sides(&words.facts[*fact]);
            self.facts[*fact]
                && wider.is_none_or(|wider| !wider.facts[*fact])
                && !self.guard.iter().any(restates)
        };
        formulas.extend((0..self.facts.len()).filter(is_new).map(|fact| words.facts[fact].clone()));
        let wider = wider.map(|wider| &wider.bounds);
        formulas.extend(self.bounds.inequalities(words, wider));
        if wave.summands > 1 {
            formulas.extend(self.bounds.congruences(words, wider));
        }
        formulas
    }
}

/// What a literal compares, or else its atom.
fn sides(literal: &Term) -> &[Term] {
    match literal.as_app() {
        Some((Op::Not, [atom])) => sides(atom),
        Some((_, sides @ [_, _])) => sides,
        _ => std::slice::from_ref(literal),
    }
}

/// An affine space for each sort, and a polynomial one over the variables that it leaves free.
fn equalities(words: &Vocabulary, degree: usize, rows: &[Row]) -> Vec<Equalities> {
    let variables = &words.quantities[..words.variables];
    let mut sorts: Vec<&Sort> = variables.iter().map(Term::sort).collect();
    sorts.sort();
    sorts.dedup();
    let mut spaces = Vec::new();
    for sort in sorts {
        let mut own: Vec<usize> =
            (0..variables.len()).filter(|&v| variables[v].sort() == sort).collect();
        let Some(mut affine) = Equalities::new(sort, &own, 1) else { continue };
        spaces.push(affine.clone());
        if degree > 1 && sort.is_numeric() {
            rows.iter().for_each(|row| affine.admit(row));
            own.retain(|&variable| !affine.determines(variable));
            let monomials = |count: usize| (1..=degree).fold(1, |all, d| all * (count + d) / d);
            while monomials(own.len()) > MOST_MONOMIALS {
                own.remove(0);
            }
            spaces.extend(Equalities::new(sort, &own, degree));
        }
    }
    spaces
}

/// Conjunctions of up to `width` facts, each of which picks other rows than those before it.
fn guards(words: &Vocabulary, width: usize, rows: &[Row]) -> Vec<Vec<usize>> {
    let picked = |guard: &[usize]| -> Vec<bool> {
        rows.iter().map(|row| guard.iter().all(|&fact| row.truths[fact])).collect()
    };
    let mut seen = FxHashSet::from_iter([picked(&[])]);
    let candidates = if width == 0 { 0 } else { words.guards };
    // A guard that no run has met may well be met later, as when a long loop ends.
    let is_telling = |guard: &Vec<usize>| {
        let rows = picked(guard);
        !rows.contains(&true) || seen.insert(rows)
    };
    let singles = (0..candidates).map(|fact| vec![fact]);
    let mut guards: Vec<Vec<usize>> = singles.filter(is_telling).take(MOST_GUARDS).collect();
    if width > 1 {
        seen.insert(vec![false; rows.len()]);
        let pairs = (0..guards.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let pairs = pairs.map(|(a, b)| vec![guards[a][0], guards[b][0]]);
        let pairs: Vec<_> = pairs.filter(|g| seen.insert(picked(g))).take(MOST_GUARDS).collect();
        guards.extend(pairs);
    }
    guards
}
