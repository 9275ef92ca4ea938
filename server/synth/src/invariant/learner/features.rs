//! The features that HEnum has found, and their truth on the states that matter.

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashSet;
use sygus_enumerate::{Cell, Enumerator, Kept, Level, Options, Size, Stop};
use sygus_lang::{Op, Program, Sort, Term, Value};

use super::cover::{Cost, Cover};
use super::language::Language;
use super::stage::Stage;
use crate::StopReason;
use crate::invariant::system::{State, System};
use crate::job::Job;

/// A clause over features.
pub(super) struct Clause {
    pub(super) formula: Term,
    pub(super) level: Level,
}

struct Literal {
    atom: usize,
    positive: bool,
}

pub(super) struct Features {
    atoms: Vec<Term>,
    levels: Vec<Level>,
    program: Program,
    /// Cheapest first, with `costs` beside them.
    literals: Vec<Literal>,
    costs: Vec<Cost>,
    /// The literals that are true on each of the good states that have mattered so far.
    good_rows: Vec<Vec<u64>>,
    /// Why HEnum stopped short of the stage's quota, if it did.
    pub(super) limit: Option<Stop>,
}

impl Features {
    /// Has HEnum list the first atoms that differ on `good` and `others`.
    pub(super) fn enumerate(
        job: &Job,
        system: &System,
        language: &Language,
        stage: Stage,
        (good, others): (&[State], &[State]),
    ) -> Result<Features, StopReason> {
        let ladder = language.ladder(stage);
        let position = |variable| system.state.iter().position(|own| own == variable);
        let columns: Vec<usize> = ladder.parameters().iter().filter_map(position).collect();
        let project = |state: &State| columns.iter().map(|&c| state[c].clone()).collect();
        let inputs: Vec<Vec<Value>> = good.iter().chain(others).map(project).collect();
        let options = Options {
            order: job.options.order(),
            max_size: job.options.max_size.map(Size),
            memory: job.enumeration_memory(),
            ..Options::default()
        };
        let mut enumerator = Enumerator::new(ladder, &inputs, options);

        let mut found: Vec<(Term, Level, usize)> = language.given_atoms().to_vec();
        let (mut rank, mut reported, mut cell) = (found.len(), 0, None);
        let visit = |kept: Kept<'_>| {
            if *ladder.sort(kept.nonterminal) != Sort::Bool {
                return Continue(());
            }
            rank += 1;
            if cell.replace((kept.level, kept.size)) != Some((kept.level, kept.size)) {
                job.enumerating(
                    super::NAME,
                    ladder,
                    Cell { level: kept.level, size: kept.size },
                    0,
                );
            }
            if rank <= stage.common_atoms() || is_promising(&kept, good.len()) {
                found.push((kept.term(), kept.level, rank));
            }
            if rank >= stage.atoms() { Break(()) } else { Continue(()) }
        };
        let stop = enumerator.search(visit, |progress| {
            job.enumerating(super::NAME, ladder, progress.cell(), progress.built - reported);
            reported = progress.built;
            let is_spent = progress.built > stage.terms();
            if is_spent || job.stop.is_requested() { Break(()) } else { Continue(()) }
        });
        job.stop.check()?;
        let limit = (!matches!(stop, Stop::Stopped(_) | Stop::Paused)).then_some(stop);
        Ok(Features::new(system, language, found, limit))
    }

    fn new(
        system: &System,
        language: &Language,
        mut found: Vec<(Term, Level, usize)>,
        limit: Option<Stop>,
    ) -> Features {
        let mut seen = FxHashSet::default();
        found.retain(|(term, ..)| term.has_variable() && seen.insert(term.clone()));
        let mut priced = Vec::new();
        for (atom, (term, _, rank)) in found.iter().enumerate() {
            let is_equation = matches!(term.as_app(), Some((Op::Eq, _)));
            for positive in [true, false].into_iter().filter(|&p| p || language.negates) {
                // An equation says much and is seldom true by chance; its negation is the opposite.
                let surcharge = match (is_equation, positive) {
                    (true, true) => 0,
                    (true, false) => 25,
                    (false, _) => 15,
                };
                let cost = (10.0 * (*rank as f64 + 2.0).log2()) as Cost + surcharge;
                priced.push((cost, Literal { atom, positive }));
            }
        }
        priced.sort_by_key(|(cost, _)| *cost);
        let (costs, literals) = priced.into_iter().unzip();
        let (atoms, levels): (Vec<_>, _) =
            found.into_iter().map(|(t, level, _)| (t, level)).unzip();
        let program = Program::new(&atoms, &system.state);
        Features { atoms, levels, program, literals, costs, good_rows: Vec::new(), limit }
    }

    /// Makes every later clause true on `state`.
    pub(super) fn keep(&mut self, state: &State) {
        let row = self.row(state, true);
        self.good_rows.push(row);
    }

    /// The literals that have the value `truth` on `state`.
    pub(super) fn row(&mut self, state: &State, truth: bool) -> Vec<u64> {
        self.program.run(state.iter());
        let has = |literal: &Literal| {
            self.program.result(literal.atom).and_then(Value::as_bool)
                == Some(literal.positive == truth)
        };
        let word =
            |chunk: &[Literal]| chunk.iter().rev().fold(0, |w, l| w << 1 | u64::from(has(l)));
        self.literals.chunks(64).map(word).collect()
    }

    /// The cheapest clause of `false_literals` that is true on every kept state.
    pub(super) fn clause(
        &self,
        false_literals: &[u64],
        language: &Language,
        stage: Stage,
    ) -> Option<Clause> {
        let rows = self.good_rows.iter().map(Vec::as_slice).collect();
        let cover = Cover { costs: &self.costs, allowed: false_literals, rows };
        let chosen = cover.cheapest(language.clause_width, stage.clause_budget())?;
        let literals = || chosen.iter().map(|&index| &self.literals[index]);
        let terms = literals().map(|l| language.literal(&self.atoms[l.atom], l.positive));
        let level = literals().map(|literal| self.levels[literal.atom]).max()?;
        Some(Clause { formula: Term::or(terms), level })
    }
}

/// Whether a late atom could be a lemma by itself, or an equation that holds under a guard.
fn is_promising(atom: &Kept<'_>, good: usize) -> bool {
    let Some((truths, _)) = atom.values.bits() else { return false };
    let on_good =
        (truths[0] & !(!0u64).checked_shl(good as u32).unwrap_or(0)).count_ones() as usize;
    let in_all = truths.iter().map(|word| word.count_ones() as usize).sum::<usize>();
    on_good == good
        || (on_good == 0 && in_all > 8)
        || (4 * on_good >= good && in_all <= on_good + 2)
}
