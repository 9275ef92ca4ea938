//! Strings from examples: HEnum builds a library of small terms, and a search that works backwards
//! from the outputs puts them together.

mod search;

use std::ops::ControlFlow::{Break, Continue};

use sygus_enumerate::{Cell, Enumerator, Ladder, Options};
use sygus_lang::{Answer, Function, Sort, Term, Value};

use self::search::Search;
use crate::engine::{Conclusion, Engine};
use crate::job::Job;
use crate::{StopReason, ladders};

const NAME: &str = "backward";
/// The terms built for the first library, and for the last.
const FIRST_LIBRARY: u64 = 500;
const LAST_LIBRARY: u64 = 600_000;

/// There is none unless every constraint is an example, and the target reads a string.
pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    let [target] = &job.problem.targets[..] else { return None };
    target.function.parameters().iter().find(|input| input.sort == Sort::String)?;
    let examples = job.spec.examples()?.into_iter().map(|e| (e.input, e.output)).collect();
    let ladder = ladders::for_target(&job.problem, target, job.options.level);
    let (target, chosen) = (&target.function, vec![0]);
    Some(Box::new(Backward { job, target, ladder, examples, chosen, library: FIRST_LIBRARY }))
}

struct Backward<'a> {
    job: &'a Job,
    target: &'a Function,
    ladder: Ladder,
    examples: Vec<(Vec<Value>, Value)>,
    /// The examples that the search sees: the first, and those that refuted a candidate.
    chosen: Vec<usize>,
    library: u64,
}

impl Engine for Backward<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let Backward { job, ladder, library, .. } = &*self;
        let (inputs, outputs): (Vec<_>, Vec<_>) =
            self.chosen.iter().map(|&index| self.examples[index].clone()).unzip();
        let memory = job.enumeration_memory() / 2;
        let options = Options { max_size: None, memory, prune: true, order: job.options.order() };
        let mut enumerator = Enumerator::new(ladder, &inputs, options);
        let mut reported = 0;
        enumerator.search(
            |_| Continue(()),
            |progress| {
                let cell = Cell { level: progress.level, size: progress.size };
                job.enumerating(NAME, ladder, cell, progress.built - reported);
                reported = progress.built;
                if reported > *library || job.stop.is_requested() {
                    Break(())
                } else {
                    Continue(())
                }
            },
        );
        let found = Search::new(job, &enumerator).run(outputs);
        job.stop.check()?;
        let is_small = |term: &Term| job.options.max_size.is_none_or(|most| term.size() <= most);
        let Some(term) = found.filter(is_small) else {
            self.library *= 4;
            return if self.library > LAST_LIBRARY {
                Err(self.job.out_of_terms())
            } else {
                Ok(None)
            };
        };
        let is_wrong = |(input, output): &(Vec<Value>, Value)| {
            term.evaluate(self.target.parameters(), input).as_ref() != Some(output)
        };
        match self.examples.iter().position(is_wrong) {
            Some(index) if self.chosen.contains(&index) => return Err(job.out_of_terms()),
            Some(index) => self.chosen.push(index),
            None => {
                let definitions = vec![self.target.defined_as(term)];
                job.propose(&definitions, None);
                return Ok(Some(Conclusion::Answer(Answer { definitions })));
            }
        }
        Ok(None)
    }
}
