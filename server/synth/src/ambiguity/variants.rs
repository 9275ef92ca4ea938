//! Rivals to an answer that is too large to enumerate: the same, with one subterm replaced.

use std::collections::VecDeque;
use std::slice;

use sygus_enumerate::{Enumerator, Kept};
use sygus_events::Ambiguity;
use sygus_lang::{Function, Program, Scope, Term, Value, Var};

use super::EXTRA_NODES;
use super::trial::Trial;
use crate::Stop;

/// The places that are varied, from the root down.
const MOST_PLACES: usize = 200;
/// The terms of each non-terminal that are tried in a place.
const MOST_REPLACEMENTS: usize = 500;

/// The enumerator's inputs with the answer's outputs. The first `examples` are the user's.
pub(super) struct Known<'a> {
    pub(super) inputs: &'a [Vec<Value>],
    pub(super) outputs: &'a [Value],
    pub(super) examples: usize,
}

/// Tries the enumerator's smallest terms in each place of `answer`.
pub(super) fn find(
    answer: &Function,
    enumerator: &Enumerator,
    known: &Known<'_>,
    trial: &mut Trial<'_>,
    stop: &Stop,
) -> Option<Ambiguity> {
    let body = answer.definition().filter(|body| !body.has_quantifier())?;
    let ladder = enumerator.ladder();
    for (context, hole, original) in places(body) {
        let variables = [answer.parameters(), slice::from_ref(&hole)].concat();
        let mut program = Program::new(slice::from_ref(&context), &variables);
        let nodes = context.subterms().len() as u64;
        let sources = ladder.nonterminals().filter(|&it| ladder.sort(it) == original.sort());
        let replacements = sources.flat_map(|it| enumerator.kept(it).take(MOST_REPLACEMENTS));
        let is_small = |kept: &Kept<'_>| kept.size.0 <= original.size().saturating_add(EXTRA_NODES);
        for replacement in replacements.filter(is_small) {
            let agrees = |at: &usize| {
                let filling = replacement.values.value(*at);
                let output =
                    filling.and_then(|it| program.value(known.inputs[*at].iter().chain([&it])));
                output.as_ref() == Some(&known.outputs[*at])
            };
            let agreed = (0..known.inputs.len()).take_while(agrees).count();
            if stop.is_requested() || !trial.afford(nodes * (agreed as u64 + 1)) {
                return None;
            }
            if (known.examples..known.inputs.len()).contains(&agreed) {
                let variant = context.instantiate(slice::from_ref(&hole), [replacement.term()]);
                if let Some(found) = trial.judge(&variant) {
                    return Some(found);
                }
            }
        }
    }
    None
}

/// Occurrences of subterms: `body` with a hole there, the hole, and what it stands for.
fn places(body: &Term) -> impl Iterator<Item = (Term, Var, Term)> {
    let hole_for = |term: &Term| Var::new("hole", term.sort().clone(), Scope::Internal(0));
    let mut pending = VecDeque::from([(hole_for(body).term(), body.clone())]);
    let next = move || {
        let (context, term) = pending.pop_front()?;
        let hole = hole_for(&term);
        let room = MOST_PLACES.saturating_sub(pending.len());
        for (position, child) in term.children().iter().enumerate().take(room) {
            let mut children = term.children().to_vec();
            children[position] = hole_for(child).term();
            let deeper =
                context.instantiate(slice::from_ref(&hole), [term.with_children(children)]);
            pending.push_back((deeper, child.clone()));
        }
        Some((context, hole, term))
    };
    std::iter::from_fn(next).take(MOST_PLACES)
}
