//! Looks for a rival: a second small answer that fits every example, yet differs from the first on
//! an input like the user's. Finding none proves nothing.

mod probes;
mod trial;
mod variants;

use std::ops::ControlFlow::{Break, Continue};

use sygus_enumerate::{Enumerator, Kept, Ladder, Options, Size};
use sygus_events::Ambiguity;
use sygus_lang::{Function, IoExample, Value};

use self::trial::Trial;
use crate::Stop;
use crate::job::Job;

/// A rival may have this many more nodes than the answer. One more would pay for an `ite` that
/// special-cases the input, which is nearly always possible and tells the user nothing.
const EXTRA_NODES: u32 = 4;
/// The examples that the enumerator sees. A term that fits them is then run on all.
const SAMPLED_EXAMPLES: usize = 8;
const MOST_TERMS: u64 = 100_000;
const MOST_BYTES: usize = 256 << 20;

/// A rival to `answer`, if the problem has nothing but examples.
pub(crate) fn find(
    job: &Job,
    ladder: &Ladder,
    answer: &Function,
    stop: &Stop,
) -> Option<Ambiguity> {
    let (examples, body) = (job.spec.examples()?, answer.definition()?);
    let probes = probes::like(&examples, job.options.seed);
    let largest = body.size().saturating_add(EXTRA_NODES);
    let mut trial = Trial::new(&job.problem, answer, &examples, probes, largest)?;

    let sample: Vec<&IoExample> =
        examples.iter().step_by(examples.len().div_ceil(SAMPLED_EXAMPLES)).collect();
    let sampled = sample.iter().map(|example| (&example.input, &example.output));
    let (inputs, outputs): (Vec<Vec<Value>>, Vec<Value>) = sampled
        .chain(trial.probes())
        .map(|(input, output)| (input.clone(), output.clone()))
        .unzip();
    let options = Options {
        max_size: Some(Size(largest.min(job.options.max_size.unwrap_or(u32::MAX)))),
        memory: job.enumeration_memory().min(MOST_BYTES),
        ..Options::default()
    };
    let mut enumerator = Enumerator::new(ladder, &inputs, options);
    let expected = enumerator.expect(&outputs);

    let mut found = None;
    let visit = |kept: Kept<'_>| {
        if kept.nonterminal == ladder.start()
            && (0..sample.len()).all(|at| kept.values.agrees_on(&expected, at))
            && !kept.values.agrees(&expected)
        {
            found = trial.judge(&kept.term());
        }
        if found.is_some() { Break(()) } else { Continue(()) }
    };
    enumerator.search(visit, |progress| {
        if progress.built > MOST_TERMS || stop.is_requested() { Break(()) } else { Continue(()) }
    });
    let known = variants::Known { inputs: &inputs, outputs: &outputs, examples: sample.len() };
    found.or_else(|| variants::find(answer, &enumerator, &known, &mut trial, stop))
}
