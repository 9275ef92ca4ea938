//! A proof that no term fits: an output has a character that the grammar can get from nowhere.

use rustc_hash::FxHashSet;
use sygus_enumerate::Ladder;
use sygus_events::Evidence;
use sygus_lang::{IoExample, Kind, Op, Scope, Sort, Term, Value};

use crate::job::Job;
use crate::wire;

/// `examples` has one for each of the job's obligations.
pub(super) fn missing_character(
    job: &Job,
    ladder: &Ladder,
    examples: &[IoExample],
) -> Option<Evidence> {
    let own = own_characters(ladder)?;
    examples.iter().zip(&job.spec.obligations).find_map(|(example, obligation)| {
        let texts = example.input.iter().filter_map(Value::as_text);
        let given: FxHashSet<u32> = texts.flatten().copied().collect();
        let mut output = example.output.as_text()?.iter();
        let missing = *output.find(|code| !own.contains(code) && !given.contains(code))?;
        let summary = format!(
            "the output {} needs {}, which is neither in the input nor in the grammar",
            example.output,
            Value::String([missing].into()),
        );
        let input = wire::bindings(ladder.parameters(), &example.input);
        Some(Evidence { summary, constraint: Some(obligation.constraint), trace: vec![], input })
    })
}

/// All that the grammar's strings can hold besides the characters of the inputs, if that is known.
fn own_characters(ladder: &Ladder) -> Option<FxHashSet<u32>> {
    let meanings: Vec<_> = ladder.productions().map(|(_, rule)| rule.template.inline()).collect();
    let mut own = FxHashSet::default();
    for term in Term::subterms_of(&meanings).iter().filter(|term| *term.sort() == Sort::String) {
        use Op::*;
        match term.kind() {
            Kind::Literal(value) => own.extend(value.as_text()?),
            Kind::App(StrFromInt, _) => own.extend(('0'..='9').map(u32::from)),
            Kind::App(StrConcat | StrAt | StrSubstr | StrReplace | StrReplaceAll | Ite, _) => {}
            Kind::Var(hole) if matches!(hole.scope, Scope::NonTerminal(_)) => {}
            Kind::Var(input) if ladder.parameters().contains(input) => {}
            _ => return None,
        }
    }
    ladder.is_whole_grammar().then_some(own)
}
