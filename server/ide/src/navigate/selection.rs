//! Growing a selection, one form at a time.

use sygus_lang::{Analysis, Span};

use super::comments::is_list;

/// Editors get the steps as nested JSON, which they read only so deep.
const MOST_STEPS: usize = 64;

/// What lies around the cursor, from the whole text inwards. In a very deep term, the steps
/// between the command and the innermost forms are left out.
pub fn selections(analysis: &Analysis, offset: usize) -> Vec<Span> {
    let mut node = analysis.syntax().root();
    let mut steps = vec![node.span()];
    loop {
        let begun = node.children().take_while(|child| child.span().start <= offset);
        // A cursor between a name and a list belongs to the name.
        let touched = begun.filter(|child| child.span().touches(offset));
        let Some(child) = touched.max_by_key(|&child| !is_list(child)) else { break };
        node = child;
        steps.push(node.span());
    }
    let (word, place) = node.word();
    if steps.len() > 1 && is_list(node) && !word.is_empty() && place.touches(offset) {
        steps.push(place);
    }
    steps.dedup();
    if steps.len() > MOST_STEPS {
        steps.drain(2..2 + steps.len() - MOST_STEPS);
    }
    steps
}
