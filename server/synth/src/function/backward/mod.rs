//! Strings from examples: HEnum builds shelves of small terms, and a search that works backwards
//! from the outputs puts them together. It sees only a few examples, and those that refute it.

mod alphabet;
mod chain;
mod concat;
mod effort;
mod goal;
mod locate;
mod numbers;
mod replace;
mod rules;
mod search;
mod shelf;
mod slice;
mod split;
mod text;
mod truths;

use rustc_hash::FxHashMap;
use sygus_events::{Known, Witness};
use sygus_lang::{Answer, Function, IoExample, Program, Sort, Term, Value};

use self::effort::{EFFORTS, Effort, Splits};
use self::goal::{Goal, Want};
use self::rules::Rules;
use self::search::{Best, Search};
use crate::engine::{Conclusion, Engine};
use crate::job::Job;
use crate::omega::Example;
use crate::{StopReason, ladders, wire};

const NAME: &str = "backward";
/// The examples seen at first: enough that few terms fit them by chance.
const FIRST_EXAMPLES: usize = 6;

/// From this attempt on, shelves hold conversions even if no example hints at them.
const CONVERTING_ATTEMPT: usize = 2;

/// There is none unless every constraint is an example, and the target reads or returns a string.
pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    let [target] = &job.problem.targets[..] else { return None };
    let function = &target.function;
    let inputs = function.parameters().iter().map(|input| &input.sort);
    inputs.chain([function.sort()]).find(|&sort| *sort == Sort::String)?;
    let examples = job.spec.examples()?;
    let wants = examples.iter().map(|it| Want::exactly(&it.output)).collect::<Option<_>>()?;
    let mut firsts = FxHashMap::default();
    let mut distinct = Vec::new();
    for (index, IoExample { input, output, .. }) in examples.iter().enumerate() {
        let first = *firsts.entry(input).or_insert(index);
        if examples[first].output != *output {
            return None;
        }
        distinct.extend((first == index).then_some(index));
    }
    let count = distinct.len().min(FIRST_EXAMPLES);
    let chosen = (0..count).map(|nth| distinct[nth * distinct.len() / count]).collect();
    let rules = Rules::new(&ladders::for_target(&job.problem, target, job.options.level));
    let examples = Examples { all: examples, wants, distinct, chosen };
    Some(Box::new(Backward { job, target: function, rules, examples, attempt: 0, answer: None }))
}

struct Examples {
    /// One for each obligation.
    all: Vec<IoExample>,
    wants: Vec<Want>,
    /// The first with each input.
    distinct: Vec<usize>,
    /// Those that the search sees.
    chosen: Vec<usize>,
}

struct Backward<'a> {
    job: &'a Job,
    target: &'a Function,
    rules: Rules,
    examples: Examples,
    /// The position in [`EFFORTS`].
    attempt: usize,
    /// The smallest term so far that meets all examples.
    answer: Option<Term>,
}

impl Engine for Backward<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let Backward { job, rules, examples, .. } = &*self;
        if self.attempt == 0
            && let Some(evidence) = alphabet::missing_character(job, &rules.ladder, &examples.all)
        {
            return Ok(Some(Conclusion::Infeasible(evidence)));
        }
        let effort = *EFFORTS.get(self.attempt).ok_or_else(|| job.out_of_terms())?;
        let (answer, refuting) = self.try_with(effort);
        job.stop.check()?;
        self.answer = answer;
        if !refuting.is_empty() {
            self.examples.chosen.extend(refuting);
            return Ok(None);
        }
        self.attempt += 1;
        let answer = |term| Answer { definitions: vec![self.target.defined_as(term)] };
        Ok(self.answer.take().map(answer).map(Conclusion::Answer))
    }
}

impl Backward<'_> {
    /// Searches ever deeper for ever smaller terms, until one is wrong on examples that it has not
    /// seen. Gives the smallest that is right, and some of those examples.
    fn try_with(&self, effort: Effort) -> (Option<Term>, Vec<usize>) {
        let Examples { all, wants, chosen, .. } = &self.examples;
        let inputs: Vec<_> = chosen.iter().map(|&index| all[index].input.clone()).collect();
        let goal: Goal = chosen.iter().map(|&index| wants[index].clone()).enumerate().collect();
        for &index in chosen {
            let IoExample { input, output, .. } = &all[index];
            self.job
                .note_example(|| Example::Pair { input: input.clone(), output: output.clone() });
        }
        let mut best = Best::within(effort.size.min(self.job.options.max_size.unwrap_or(u32::MAX)));
        self.answer.iter().for_each(|term| best.offer(term.clone()));
        let converts = self.attempt >= CONVERTING_ATTEMPT
            || chosen.iter().any(|&index| hints_at_numbers(&all[index]));
        let mut search = Search::new(self.job, &self.rules, &inputs, effort, converts);
        let passes = [Splits::Nowhere, Splits::AtRoot, Splits::Anywhere];
        for splits in passes.into_iter().take(if self.rules.has_conditional() { 3 } else { 1 }) {
            search.begin(splits);
            for depth in 1..=effort.depth {
                best.term.iter().for_each(|answer| search.settle_for(answer));
                let found = search.solve(self.rules.ladder.start(), &goal, depth, best.room);
                let Some(term) = found else { continue };
                let mut wrong = self.refuting(&term);
                if wrong.is_empty() {
                    best.offer(term);
                }
                // Only an undefined value can fail an example that was seen.
                wrong.retain(|index| !chosen.contains(index));
                if !wrong.is_empty() {
                    return (best.term, wrong);
                }
            }
        }
        (best.term, Vec::new())
    }

    /// Reports `term`, and gives some examples that it fails: more as more have been needed.
    fn refuting(&self, term: &Term) -> Vec<usize> {
        let Examples { all, distinct, chosen, .. } = &self.examples;
        let round = self.job.propose_with(|| vec![self.target.defined_as(term.clone())], None);
        let mut program = Program::new(std::slice::from_ref(term), self.target.parameters());
        let is_wrong =
            |&index: &usize| program.value(&all[index].input).as_ref() != Some(&all[index].output);
        let wrong: Vec<_> =
            distinct.iter().copied().filter(is_wrong).take(1 + chosen.len() / 8).collect();
        self.job.charge(u64::from(term.size()) * distinct.len() as u64 / 4);
        if let Some(&index) = wrong.first() {
            let obligation = &self.job.spec.obligations[index];
            self.job.refute(round, Known::Neither, || Witness {
                condition: obligation.condition,
                constraint: obligation.constraint,
                state: wire::bindings(self.target.parameters(), &all[index].input),
                next: None,
            });
        }
        wrong
    }
}

/// Whether an input is a number or a numeral, or the output has a numeral that it does not copy.
fn hints_at_numbers(IoExample { input, output, .. }: &IoExample) -> bool {
    let is_digit = |code: &u32| char::from_u32(*code).is_some_and(|it| it.is_ascii_digit());
    let is_number = |value: &Value| {
        value.as_text().is_none_or(|text| !text.is_empty() && text.iter().all(is_digit))
    };
    let texts = || input.iter().filter_map(Value::as_text);
    let mut numerals = output.as_text().unwrap_or_default().split(|code| !is_digit(code));
    input.iter().any(is_number)
        || numerals.any(|numeral| !texts().any(|text| text::contains(text, numeral)))
}
