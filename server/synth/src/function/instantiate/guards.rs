//! Choosing between terms whose regions cover every input.
//!
//! A term's guard must hold where no later term fits, and must fail where the term does not fit. The
//! rest is free, which is what makes guards short. They are guessed from points and proved by Z3,
//! the shortest first; a term that is never needed gets `false`.

use num_traits::Zero;
use sygus_lang::{Program, Scope, Sort, Term, Value, Var};
use sygus_smt::{Sat, Solver};

use super::formula::{choose, is_comparison};
use super::separate::{DecisionList, Guard, Literal, Points, formula, separate, without};
use super::{EFFORT, beyond_reach};
use crate::StopReason;
use crate::job::Job;
use crate::normal::Flattener;

const MOST_POINTS: u64 = 8_192;

/// A term that has no guard yet.
struct Open {
    term: Term,
    /// The variable that stands for its region in the solver.
    name: Term,
    /// Where the program has its region.
    result: usize,
    fits: Points,
}

pub(super) struct Guards<'a> {
    job: &'a Job,
    inputs: Vec<Var>,
    literals: Vec<Literal>,
    open: Vec<Open>,
    /// Computes the literals and then the regions.
    program: Program,
    points: u64,
    /// The points at which no guard so far holds.
    undecided: Points,
    list: DecisionList,
    /// Holds that no guard so far holds.
    solver: Solver,
}

impl<'a> Guards<'a> {
    /// `options` are regions, each with its term. Guards are made of their tests and of `atoms`.
    pub(super) fn new(
        job: &'a Job,
        inputs: &[Var],
        options: Vec<(Term, Term)>,
        mut atoms: Vec<Term>,
        points: &[Vec<Value>],
    ) -> Guards<'a> {
        atoms.extend(Term::subterms_of(options.iter().map(|(region, _)| region)));
        let mut flattener = Flattener::default();
        atoms.retain(|t| is_comparison(t) || t.as_var().is_some_and(|v| v.sort == Sort::Bool));
        let mut terms = Term::unique(atoms.iter().flat_map(|a| [a.clone(), flattener.negation(a)]));
        terms.sort_by_key(Term::size);
        let literal = |term: &Term| Literal { term: term.clone(), holds: Points::zero() };
        let literals = terms.iter().map(literal).collect();

        let (mut solver, mut open) = (Solver::new().with_effort(EFFORT), Vec::new());
        for ((region, term), index) in options.into_iter().zip(0..) {
            let name = Var::new("region", Sort::Bool, Scope::Internal(index)).term();
            solver.assert(&region.implies(&name));
            open.push(Open { term, name, result: terms.len(), fits: Points::zero() });
            terms.push(region);
        }
        let mut guards = Guards {
            job,
            inputs: inputs.to_vec(),
            literals,
            open,
            program: Program::new(&terms, inputs),
            points: 0,
            undecided: Points::zero(),
            list: DecisionList::default(),
            solver,
        };
        points.iter().for_each(|point| guards.add_point(point));
        guards
    }

    /// Proves or refutes one guard. Gives the list once every term has one.
    pub(super) fn step(&mut self) -> Result<Option<DecisionList>, StopReason> {
        if let [last] = &self.open[..] {
            self.list.0.push((vec![Vec::new()], last.term.clone()));
            return Ok(Some(std::mem::take(&mut self.list)));
        }
        let (at, guard) =
            self.guess().filter(|_| self.points < MOST_POINTS).ok_or_else(beyond_reach)?;
        let mut others: Vec<_> = self.open.iter().map(|open| open.name.negated()).collect();
        let (test, misfit) = (formula(&guard), others.remove(at));
        match self.solver.check_assuming(&[choose(test.clone(), misfit, Term::and(others))]) {
            Sat::Unknown(reason) => return Err(StopReason::Solver(reason)),
            Sat::Sat => self.add_point(&self.solver.values(&self.inputs).ok_or_else(beyond_reach)?),
            Sat::Unsat if guard.iter().any(Vec::is_empty) => self.open = vec![self.open.remove(at)],
            Sat::Unsat => {
                for cube in &guard {
                    let own = self.literals.iter().filter(|literal| cube.contains(&literal.term));
                    self.undecided ^= own.fold(self.undecided.clone(), |set, l| set & &l.holds);
                }
                self.solver.assert(&test.negated());
                let term = self.open.remove(at).term;
                self.list.0.extend((!guard.is_empty()).then_some((guard, term)));
            }
        }
        Ok(None)
    }

    /// The open term whose guard, to judge by the points, is shortest.
    fn guess(&self) -> Option<(usize, Guard)> {
        let (mut once, mut twice) = (Points::zero(), Points::zero());
        for open in &self.open {
            twice |= &once & &open.fits;
            once |= &open.fits;
        }
        let contested = without(&self.undecided, &twice);
        let (mut best, mut limit) = (None, usize::MAX);
        for (at, open) in self.open.iter().enumerate() {
            self.job.charge(self.literals.len() as u64 * (1 + self.points / 512) / 8);
            let (wanted, unwanted) =
                (&contested & &open.fits, without(&self.undecided, &open.fits));
            let Some(guard) = separate(&self.literals, &wanted, &unwanted, limit) else { continue };
            let length = guard.iter().map(Vec::len).sum::<usize>();
            best = Some((at, guard));
            let Some(shorter) = length.checked_sub(1) else { break };
            limit = shorter;
        }
        best
    }

    fn add_point(&mut self, point: &[Value]) {
        self.program.run(point);
        let holds = |at| self.program.result(at) == Some(&true.into());
        for (at, literal) in self.literals.iter_mut().enumerate() {
            literal.holds.set_bit(self.points, holds(at));
        }
        self.open.iter_mut().for_each(|open| open.fits.set_bit(self.points, holds(open.result)));
        self.undecided.set_bit(self.points, true);
        self.points += 1;
    }
}
