//! How late each non-terminal's terms can be built.
//!
//! A term that needs `c` more nodes around it to make an answer is of no use before the answers
//! that are `c` nodes larger. Putting it off until then leaves the order of answers as it is, and
//! spares most of the work: a predicate of nine nodes holds no integer term of eight or nine.

use crate::{Argument, Ladder, NonTerminalId};

/// For each non-terminal, the fewest nodes around one of its terms in a term of the start symbol.
pub(super) fn least_contexts(ladder: &Ladder) -> Vec<u32> {
    let mut sizes = vec![u32::MAX; ladder.nonterminals().len()];
    let mut contexts = sizes.clone();
    contexts[ladder.start().index()] = 0;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let mut lower = |table: &mut [u32], at: NonTerminalId, to: u32| {
            changed |= to < table[at.index()];
            table[at.index()] = to.min(table[at.index()]);
        };
        for (_, production) in ladder.productions() {
            let least = |a: &Argument| sizes[a.leaves.index()].min(sizes[a.compounds.index()]);
            let arguments = production.arguments.iter();
            let size = arguments.map(least).fold(production.weight.0, u32::saturating_add);
            let whole = size.saturating_add(contexts[production.nonterminal.index()]);
            for argument in production.arguments.iter().filter(|_| whole < u32::MAX) {
                lower(&mut contexts, argument.leaves, whole - least(argument));
                lower(&mut contexts, argument.compounds, whole - least(argument));
            }
            lower(&mut sizes, production.nonterminal, size);
        }
    }
    contexts
}
