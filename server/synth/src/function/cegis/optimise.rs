//! `optimize-synth`: given an answer, demands a better one until there is none or the work is spent.

use sygus_events::{Objective, Optimality};
use sygus_lang::{Answer, Direction, Function, Op, Term, Value};

use super::Cegis;
use super::teacher::Judgement;
use crate::engine::Conclusion;
use crate::interpreter::{Bodies, Interpreter};
use crate::job::Job;
use crate::weights::Weighing;

/// The work of the search for one better answer, and of all such searches.
const PATIENCE: u64 = 3_000_000;
const MOST_WORK: u64 = 4 * PATIENCE;

/// The best answer that turns up, starting from a correct one, and how it meets each objective.
pub(crate) fn optimise(job: &Job, mut best: Answer) -> (Answer, Vec<Objective>) {
    let mut cegis = Cegis::new(job);
    let mut values = vec![None; job.problem.objectives.len()];
    let (mut deadline, mut is_optimal) = (PATIENCE, false);
    // An answer in hand must not be lost to the time limit.
    let time = job.options.timeout.map(|limit| (limit + job.started.elapsed()) / 2);
    let is_late = || job.stop.is_requested() || time.is_some_and(|t| job.started.elapsed() > t);
    let mut next = Some(best.clone());
    while cegis.work < deadline.min(MOST_WORK) && !is_optimal {
        // An answer is judged until it fails, since another derivation of it may weigh less.
        while let Some(answer) = &next
            && let Judgement::Correct(weighing) = cegis.teacher.judge(None, &answer.definitions)
        {
            (best, values) = (answer.clone(), evaluate(job, answer, &weighing));
            let Some(bound) = better_than(job, &values) else {
                return (best, report(job, &values, false));
            };
            cegis.teacher.demand(bound);
            deadline = cegis.work + PATIENCE;
        }
        next = None;
        if is_late() || values.iter().all(Option::is_none) {
            break;
        }
        match cegis.step() {
            Ok(None) => {}
            Ok(Some(Conclusion::Answer(answer))) => next = Some(answer),
            Ok(Some(Conclusion::Infeasible(_))) => is_optimal = true,
            Err(_) => break,
        }
    }
    (best, report(job, &values, is_optimal))
}

fn evaluate(job: &Job, answer: &Answer, weighing: &Weighing) -> Vec<Option<Value>> {
    let terms = Vec::from_iter(job.problem.objectives.iter().map(|o| o.term.clone()));
    let (mut interpreter, mut bodies) =
        (Interpreter::new(&terms, &[]), Bodies::new(&answer.definitions));
    let calls = &mut |function: &Function, arguments: &[Value]| {
        weighing.value(function).or_else(|| bodies.call(function, arguments))
    };
    let is_closed = |term: &Term| term.inline().free_variables().is_empty();
    (0..terms.len())
        .map(|at| interpreter.value(at, calls).filter(|_| is_closed(&terms[at])))
        .collect()
}

/// The formula that says that `objective` is better than `value`. Bit-vectors are unsigned.
fn improves(objective: &sygus_lang::Objective, value: &Option<Value>) -> Option<Term> {
    let (now, before) = (objective.term.inline(), Term::literal(value.clone()?));
    let less =
        if now.sort().is_numeric() { Op::Lt } else { now.sort().width().and(Some(Op::BvUlt))? };
    Some(match objective.direction? {
        Direction::Minimize => Term::app(less, [now, before]),
        Direction::Maximize => Term::app(less, [before, now]),
    })
}

/// What an answer must meet to beat `values`: with `:lexico`, the first difference is for the
/// better; otherwise, there is a difference and all are. `None` if no objective can be optimised.
fn better_than(job: &Job, values: &[Option<Value>]) -> Option<Term> {
    let comparisons = job.problem.objectives.iter().zip(values).filter_map(|(objective, value)| {
        let same = objective.term.inline().equals(&Term::literal(value.clone()?));
        Some((improves(objective, value)?, same))
    });
    let (better, same): (Vec<Term>, Vec<Term>) = comparisons.unzip();
    let pairs = better.iter().cloned().zip(same).rev();
    (!better.is_empty()).then(|| match job.problem.is_lexicographic {
        true => {
            pairs.fold(Term::literal(false), |rest, (b, s)| Term::or([b, Term::and([s, rest])]))
        }
        false => {
            let no_worse = pairs.map(|(better, same)| Term::or([better, same]));
            Term::and(no_worse.chain([Term::or(better.iter().cloned())]))
        }
    })
}

fn report(job: &Job, values: &[Option<Value>], is_optimal: bool) -> Vec<Objective> {
    let describe = |(objective, value): (&sygus_lang::Objective, &Option<Value>)| {
        // A weight is a constant named `_ w f`, which is printed in bars.
        let weights = job.problem.total_weights.iter();
        let term = weights.fold(objective.term.to_string(), |text, total| {
            text.replace(&total.term.to_string(), &format!("(_ {} {})", total.weight, total.target))
        });
        let status = match improves(objective, value) {
            None => Optimality::Ignored,
            Some(_) if is_optimal => Optimality::Optimal,
            Some(_) => Optimality::BestFound,
        };
        Objective { term, value: value.as_ref().map(Value::to_string), status }
    };
    job.problem.objectives.iter().zip(values).map(describe).collect()
}
