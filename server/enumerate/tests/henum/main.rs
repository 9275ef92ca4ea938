//! Ladders and HEnum against slow, obvious references.

mod columns;
mod completeness;
mod ladders;
mod naive;
mod stopping;

use std::ops::ControlFlow::Continue;

use sygus_enumerate::{Enumerator, Ladder, Options, Size, Stop};
use sygus_lang::{Document, Target, Value};

/// The first target of a file with these commands.
fn target(commands: &str) -> Target {
    let analysis = Document::new(&format!("(set-logic ALL) {commands} (check-synth)")).analyze();
    let problem =
        analysis.problem().unwrap_or_else(|| panic!("{commands}: {:?}", analysis.diagnostics));
    problem.targets[0].clone()
}

fn ladder(commands: &str) -> Ladder {
    Ladder::from_grammar(&target(commands), &[]).expect("the target has a grammar")
}

fn integers<const N: usize>(rows: &[[i64; N]]) -> Vec<Vec<Value>> {
    rows.iter().map(|row| row.map(Value::int).into()).collect()
}

fn up_to(size: u32, prune: bool) -> Options {
    Options { max_size: Some(Size(size)), prune, ..Options::default() }
}

/// Searches until there is nothing more to do.
fn finish(ladder: &Ladder, inputs: &[Vec<Value>], options: Options) -> (Enumerator, Stop) {
    let mut enumerator = Enumerator::new(ladder, inputs, options);
    let stop = enumerator.search(|_| Continue(()), |_| Continue(()));
    (enumerator, stop)
}

/// The kept terms of the start symbol, as text.
fn answers(enumerator: &Enumerator) -> Vec<String> {
    enumerator.kept(enumerator.ladder().start()).map(|kept| kept.term().to_string()).collect()
}
