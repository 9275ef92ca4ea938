//! Counterexample-guided synthesis: HEnum proposes the first term that fits the examples, and Z3
//! either proves it or adds an example.

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashSet;
use sygus_enumerate::{Cell, Enumerator, Kept, Ladder, Options, Size, Stop};
use sygus_events::{Binding, Evidence, Known, Witness};
use sygus_lang::{Answer, Function, Inliner, Target, Term};
use sygus_smt::{Sat, Solver};

use super::instance::{Instance, Points};
use crate::engine::{Conclusion, Engine};
use crate::job::Job;
use crate::omega::Example;
use crate::spec::Obligation;
use crate::{StopReason, ladders, wire};

const NAME: &str = "henum";
/// The terms built between two chances for other engines to run.
const SLICE: u64 = 200_000;
/// After this many terms, a new input is not worth a restart at once.
const WORTH_KEEPING: u64 = 100_000;
/// What a test on an input that the enumerator lacks costs, in terms built.
const LATE_TEST: u64 = 100;
const EFFORT: u32 = 20_000_000;

pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    let [target] = &job.problem.targets[..] else { return None };
    Some(Box::new(Cegis::new(job, target)))
}

struct Cegis<'a> {
    job: &'a Job,
    target: &'a Function,
    ladder: Ladder,
    verifier: Solver,
    /// Holds every instance, with the target left unknown.
    feasibility: Solver,
    points: Points,
    instances: Vec<Instance>,
    enumerator: Option<Enumerator>,
    /// Set while the enumerator lacks some inputs: the work that it may do before it is replaced.
    reprieve: Option<u64>,
    tried: FxHashSet<Term>,
    /// Whether evaluation has settled every test, so that running out of terms is a proof.
    is_exact: bool,
}

impl Engine for Cegis<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let mut enumerator = self.enumerator.take().unwrap_or_else(|| self.restart());
        let stop = self.search(&mut enumerator);
        let is_spent = |left| left == 0 || !matches!(stop, Stop::Paused | Stop::Stopped(_));
        // Only an enumerator with every input may run out: this one may have dropped the answer.
        if !matches!(stop, Stop::Stopped(_))
            && self.reprieve.take_if(|left| is_spent(*left)).is_some()
        {
            return Ok(None);
        }
        let result = match stop {
            Stop::Paused => Ok(None),
            Stop::Stopped(id) => {
                let basis = self.basis();
                let result = self.check(&enumerator.get(id));
                // On the same basis, what was rejected or pruned so far would be again. On another,
                // going on for as long as a restart would take to get here at most doubles the cost.
                let built = enumerator.progress().built;
                if self.basis() != basis {
                    if built < WORTH_KEEPING || !self.can_prune() {
                        self.reprieve = None;
                        return result;
                    }
                    self.reprieve.get_or_insert(built);
                    enumerator.reopen(id);
                }
                result
            }
            Stop::Memory => Err(StopReason::Memory(self.job.options.memory_mib)),
            Stop::Exhausted
                if self.is_exact
                    && self.ladder.is_whole_grammar()
                    && !enumerator.has_undefined_values() =>
            {
                let summary = "no expression of the grammar meets the constraints".into();
                Ok(Some(infeasible(summary, None, Vec::new())))
            }
            Stop::Exhausted | Stop::SizeBound => Err(self.job.out_of_terms()),
        };
        self.enumerator = Some(enumerator);
        result
    }
}

impl<'a> Cegis<'a> {
    fn new(job: &'a Job, target: &'a Target) -> Cegis<'a> {
        let [verifier, feasibility] = [EFFORT, EFFORT / 100].map(|effort| {
            let mut solver = Solver::new();
            solver.set_effort(Some(effort));
            solver
        });
        Cegis {
            job,
            target: &target.function,
            ladder: ladders::for_target(&job.problem, target, job.options.level),
            verifier,
            feasibility,
            points: Points::default(),
            instances: Vec::new(),
            enumerator: None,
            reprieve: None,
            tried: FxHashSet::default(),
            is_exact: true,
        }
    }

    fn can_prune(&self) -> bool {
        self.instances.iter().all(|instance| matches!(instance, Instance::Pointwise { .. }))
    }

    /// All that an enumerator takes from the instances.
    fn basis(&self) -> (usize, bool) {
        (self.points.list.len(), self.can_prune())
    }

    fn restart(&self) -> Enumerator {
        let options = Options {
            max_size: self.job.options.max_size.map(Size),
            memory: self.job.enumeration_memory(),
            prune: self.can_prune(),
            order: self.job.options.order(),
        };
        Enumerator::new(&self.ladder, &self.points.list, options)
    }

    fn search(&mut self, enumerator: &mut Enumerator) -> Stop {
        let Cegis { job, target, ladder, instances, tried, is_exact, reprieve, .. } = self;
        let mut late_tests = 0;
        let start = enumerator.progress().built;
        let mut reported = start;
        let visit = |kept: Kept<'_>| {
            let passes = |instance: &mut Instance| {
                late_tests += u64::from(instance.is_beyond(&kept));
                let verdict = instance.accepts(target, &kept);
                *is_exact &= verdict.is_some();
                verdict != Some(false)
            };
            let fits = kept.nonterminal == ladder.start() && instances.iter_mut().all(passes);
            if fits && tried.insert(kept.term()) { Break(()) } else { Continue(()) }
        };
        let stop = enumerator.search(visit, |progress| {
            let cell = Cell { level: progress.level, size: progress.size };
            job.enumerating(NAME, ladder, cell, progress.built - reported);
            reported = progress.built;
            if progress.built > start + SLICE || job.stop.is_requested() {
                Break(())
            } else {
                Continue(())
            }
        });
        let work = enumerator.progress().built - start + LATE_TEST * late_tests;
        reprieve.iter_mut().for_each(|left| *left = left.saturating_sub(work));
        stop
    }

    fn check(&mut self, candidate: &Kept<'_>) -> Result<Option<Conclusion>, StopReason> {
        let (job, cell) = (self.job, Cell { level: candidate.level, size: candidate.size });
        let definitions = vec![self.target.defined_as(candidate.term())];
        job.enumerating(NAME, &self.ladder, cell, 0);
        let round = job.propose(&definitions, Some(self.ladder.name(cell.level)));
        let inliner = &mut Inliner::with_answers(&definitions);
        for obligation in &job.spec.obligations {
            let formula = Term::or([job.spec.assumption.negated(), obligation.formula.clone()]);
            let instance = inliner.inline(&formula);
            if instance.evaluate(&[], &[]) == Some(true.into()) {
                continue;
            }
            match self.verifier.check_assuming(&[instance.negated()]) {
                Sat::Unsat => {}
                Sat::Sat => return Ok(self.learn(round, obligation, &formula)),
                Sat::Unknown(_) => {
                    self.is_exact = false;
                    return job.stop.check().map(|()| None);
                }
            }
        }
        Ok(Some(Conclusion::Answer(Answer { definitions })))
    }

    /// Adds the verifier's model as an example. Gives the evidence if no function fits them all.
    fn learn(&mut self, round: u64, obligation: &Obligation, formula: &Term) -> Option<Conclusion> {
        let variables = formula.free_variables();
        let Some(values) = self.verifier.values(&variables) else {
            self.is_exact = false;
            return None;
        };
        let show = |shown| wire::bindings(shown, &self.verifier.values(shown).unwrap_or_default());
        let (state, next) = (show(&obligation.state), obligation.next.as_deref().map(show));
        let Obligation { condition, constraint, .. } = *obligation;
        let witness = || Witness { condition, constraint, state: state.clone(), next };
        self.job.refute(round, Known::Neither, witness);
        self.job.note_example(|| {
            Example::Input(variables.iter().cloned().zip(values.clone()).collect())
        });

        let instance = formula.instantiate(&variables, values.into_iter().map(Term::literal));
        self.instances.push(Instance::new(&instance, &mut self.points));
        self.feasibility.assert(&instance);
        if self.feasibility.check() != Sat::Unsat {
            return None;
        }
        let name = self.target.name();
        let mut alone = Solver::new();
        alone.set_effort(Some(EFFORT));
        Some(if alone.check_assuming(&[instance]) == Sat::Unsat {
            let summary =
                format!("a constraint is false for some input, whatever `{name}` returns");
            infeasible(summary, Some(constraint), state)
        } else {
            let summary =
                format!("the constraints demand outputs of `{name}` that contradict each other");
            infeasible(summary, None, state)
        })
    }
}

fn infeasible(summary: String, constraint: Option<usize>, input: Vec<Binding>) -> Conclusion {
    Conclusion::Infeasible(Evidence { summary, constraint, trace: Vec::new(), input })
}
