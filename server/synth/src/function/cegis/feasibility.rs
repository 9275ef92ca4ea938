//! Whether any functions at all meet the constraints, whatever the grammar.

use rustc_hash::FxHashMap;
use sygus_events::Evidence;
use sygus_lang::{Quantifier, Quoted, Scope, Term, Var};
use sygus_smt::{Sat, Solver};

use super::teacher::{Lesson, Teacher};
use crate::job::Job;
use crate::spec::target_calls;

/// Most problems are solved with less work than this, and never pay for a check.
const FIRST_CHECK: u64 = 40_000;
/// The work after which Z3 is asked for an input that no guess has led to.
const HUNT: u64 = 600_000;
const EFFORT: u32 = 200_000;

#[derive(Default)]
pub(super) struct Feasibility {
    /// The lessons at the last check, and the work done by then.
    checked: (usize, u64),
    has_hunted: bool,
    /// Contradictory examples are found before any search, and others can always be met.
    is_examples: Option<bool>,
}

impl Feasibility {
    /// Checks the lessons each time that `work` has doubled.
    pub(super) fn examine(
        &mut self,
        job: &Job,
        teacher: &mut Teacher,
        work: u64,
    ) -> Option<Evidence> {
        let (checked, then) = self.checked;
        let is_false = |lesson: &&Lesson| lesson.formula.as_bool() == Some(false);
        if let Some(lesson) = teacher.lessons.iter().find(is_false) {
            return Some(explain(job, teacher, &[lesson]));
        }
        if work < FIRST_CHECK.max(then.saturating_mul(2)) {
            return None;
        }
        let has_bound = teacher.goals.len() > job.spec.obligations.len();
        if !has_bound && *self.is_examples.get_or_insert_with(|| job.spec.examples().is_some()) {
            return None;
        }
        if work >= HUNT && !std::mem::replace(&mut self.has_hunted, true) {
            hunt(teacher);
        }
        if teacher.lessons.len() == checked {
            return None;
        }
        self.checked = (teacher.lessons.len(), work);
        Some(explain(job, teacher, &conflict(&teacher.lessons)?))
    }
}

/// Teaches an input on which the goals fail whatever each call returns, if Z3 finds one.
fn hunt(teacher: &mut Teacher) {
    let all = Term::and(teacher.goals.iter().cloned());
    if all.has_quantifier() {
        return;
    }
    let calls = target_calls(&all);
    let output = |(call, n): (&Term, u32)| Var::new("output", call.sort().clone(), Scope::Bound(n));
    let outputs: Vec<Var> = calls.iter().zip(0..).map(output).collect();
    let replacements: FxHashMap<&Term, &Var> = calls.iter().zip(&outputs).collect();
    let fails = all.replace(|term| replacements.get(term).map(|output| output.term())).negated();
    let mut solver = Solver::one_shot().with_effort(EFFORT);
    solver.assert(&Term::quantified(Quantifier::Forall, outputs, fails));
    let is_found = solver.check() == Sat::Sat;
    if let Some(input) = solver.values(&teacher.variables).filter(|_| is_found) {
        (0..teacher.goals.len()).for_each(|goal| teacher.teach(goal, &input, &[]));
    }
}

/// Lessons that no functions meet together, none of which can be left out.
fn conflict(lessons: &[Lesson]) -> Option<Vec<&Lesson>> {
    let mut solver = Solver::new().with_effort(EFFORT);
    let mut core_of = |lessons: &[&Lesson]| {
        let formulas: Vec<Term> = lessons.iter().map(|lesson| lesson.formula.clone()).collect();
        (solver.check_assuming(&formulas) == Sat::Unsat).then(|| solver.unsat_core())
    };
    let mut needed = Vec::from_iter(lessons);
    let core = core_of(&needed)?;
    if !core.is_empty() {
        needed.retain(|lesson| core.contains(&lesson.formula));
    }
    for position in (0..needed.len()).rev() {
        let lesson = needed.remove(position);
        if needed.is_empty() || core_of(&needed).is_none() {
            needed.insert(position, lesson);
        }
    }
    Some(needed)
}

fn explain(job: &Job, teacher: &Teacher, conflict: &[&Lesson]) -> Evidence {
    let obligations = conflict.iter().filter_map(|lesson| job.spec.obligations.get(lesson.goal));
    let mut constraints: Vec<usize> = obligations.clone().map(|o| o.constraint).collect();
    constraints.sort_unstable();
    constraints.dedup();
    let mut shown: Vec<Var> = Vec::new();
    for variable in obligations.flat_map(|obligation| &obligation.state) {
        shown.extend((!shown.contains(variable)).then(|| variable.clone()));
    }
    let mut inputs = conflict.iter().map(|lesson| &lesson.input).filter(|i| !i.is_empty());
    let first = inputs.next();
    let input = first.filter(|&first| inputs.all(|other| other == first));

    let names = listed(job.spec.targets.iter().map(|f| format!("`{}`", Quoted(f.name()))));
    let numbers = listed(constraints.iter().map(|constraint| (constraint + 1).to_string()));
    let returns = if job.spec.targets.len() == 1 { "returns" } else { "return" };
    let demands = listed(conflict.iter().map(|lesson| match lesson.formula.size() {
        ..=LONGEST_SHOWN => format!("`{}`", lesson.formula),
        _ => "a long condition".into(),
    }));
    let summary = match (&constraints[..], conflict, input) {
        ([_], [_], None) => format!("a constraint is false, whatever {names} {returns}"),
        ([_], _, Some(_)) => {
            format!("a constraint is false for some input, whatever {names} {returns}")
        }
        (_, _, Some(_)) => format!(
            "for some input, constraints {numbers} contradict each other: they demand {demands}"
        ),
        ([_], ..) => format!("a constraint contradicts itself: it demands {demands}"),
        _ => format!("constraints {numbers} contradict each other: they demand {demands}"),
    };
    let input = input.map(|input| teacher.show(&shown, input)).unwrap_or_default();
    Evidence { summary, constraint: constraints.pop(), trace: Vec::new(), input }
}

/// The nodes of the largest formula that a sentence quotes.
const LONGEST_SHOWN: u32 = 40;

/// "a, b and c", cut short if there are many.
fn listed(items: impl Iterator<Item = String>) -> String {
    const MOST: usize = 6;
    let mut items: Vec<String> = items.collect();
    if items.len() > MOST {
        let rest = items.split_off(MOST - 1).len();
        items.push(format!("{rest} more"));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
