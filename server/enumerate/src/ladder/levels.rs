//! Turns the classes of productions into levels, leaving out what adds nothing.

use super::{Argument, Class, Draft, Production};
use crate::Level;

/// Drops the productions that no answer can use, sorts the rest by level, and gives the class of
/// each level. A class is a level if the start symbol derives more with it than without.
pub(super) fn assign(draft: &mut Draft) -> Vec<Class> {
    let mut classes = Vec::new();
    let mut useful = vec![false; draft.productions.len()];
    for class in Class::ALL {
        if draft.productions.iter().any(|production| production.class == class) {
            let now_useful = useful_up_to(draft, class);
            if now_useful != useful {
                classes.push(class);
                useful = now_useful;
            }
        }
    }
    let mut useful = useful.into_iter();
    draft.productions.retain(|_| useful.next() == Some(true));
    for production in &mut draft.productions {
        production.level = Level(classes.partition_point(|&class| class < production.class) as u8);
    }
    draft.productions.sort_by_key(|production| production.level);
    if classes.is_empty() {
        classes.push(Class::Equalities);
    }
    classes
}

/// For each production, whether some derivation from the start symbol within `top` has it.
fn useful_up_to(draft: &Draft, top: Class) -> Vec<bool> {
    let mut productive = vec![false; draft.sorts.len()];
    let applies = |production: &Production, productive: &[bool]| {
        // Without variables the built-in product still has compound factors.
        let supplied = |argument: &Argument| productive[argument.compounds.index()];
        production.class <= top && production.arguments.iter().all(supplied)
    };
    until_stable(draft, |production| {
        applies(production, &productive) && mark(&mut productive[production.nonterminal.index()])
    });

    let mut reached = vec![false; draft.sorts.len()];
    reached[draft.start.index()] = true;
    let is_useful = |production: &Production, reached: &[bool]| {
        reached[production.nonterminal.index()] && applies(production, &productive)
    };
    until_stable(draft, |production| {
        let sources = production.arguments.iter().flat_map(|a| [a.leaves, a.compounds]);
        is_useful(production, &reached)
            && sources.filter(|source| mark(&mut reached[source.index()])).count() > 0
    });
    draft.productions.iter().map(|production| is_useful(production, &reached)).collect()
}

/// Passes every production to `step` again and again, until it reports no change.
fn until_stable(draft: &Draft, mut step: impl FnMut(&Production) -> bool) {
    while draft.productions.iter().filter(|production| step(production)).count() > 0 {}
}

/// Sets `flag`, and says whether that changed it.
fn mark(flag: &mut bool) -> bool {
    !std::mem::replace(flag, true)
}
