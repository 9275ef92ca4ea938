//! The same terms from a ladder of another shape, for searches that take terms apart.

use sygus_lang::{Sort, Term};

use super::production::hole;
use super::{Argument, Ladder, NonTerminalId, Production};

impl Ladder {
    /// The ladder of the terms that `start` derives. Non-terminals keep their ids.
    pub fn starting_at(&self, start: NonTerminalId) -> Ladder {
        let mut draft = self.0.draft.clone();
        draft.is_whole_grammar &= draft.start == start;
        draft.start = start;
        Ladder::assemble(draft)
    }

    /// The ladder in which a nested rule over the sorts that `opens` accepts is one operator on
    /// non-terminals: each operand that is not one gets its own.
    pub fn unnested(&self, opens: impl Fn(&Sort) -> bool) -> Ladder {
        let mut draft = self.0.draft.clone();
        let mut pending = std::mem::take(&mut draft.productions);
        pending.reverse();
        while let Some(rule) = pending.pop() {
            let operands = rule.template.as_app().map_or(&[][..], |(_, operands)| operands);
            // Operands that share an argument cannot be derived apart.
            if rule.arguments.is_empty()
                || rule.repeats_argument()
                || operands.iter().all(|operand| operand.as_hole().is_some())
                || !operands.iter().all(|operand| opens(operand.sort()))
            {
                draft.productions.push(rule);
                continue;
            }
            let (mut holes, mut arguments) = (Vec::new(), Vec::new());
            for operand in operands {
                holes.push(hole(holes.len(), operand.sort()));
                arguments.push(operand.as_hole().map_or_else(
                    || {
                        let own = NonTerminalId(draft.sorts.len() as u32);
                        draft.sorts.push(operand.sort().clone());
                        pending.push(part_of(&rule, operand, own));
                        Argument::from(own)
                    },
                    |index| rule.arguments[index],
                ));
            }
            let template = rule.template.with_children(holes);
            let outer = Production::new(rule.nonterminal, template, arguments, rule.rank);
            draft.productions.push(outer);
        }
        Ladder::assemble(draft)
    }
}

/// The production of `nonterminal` that derives what `operand` does within `rule`.
fn part_of(rule: &Production, operand: &Term, nonterminal: NonTerminalId) -> Production {
    let holes = holes_in(operand);
    let renumbered = |term: &Term| holes.binary_search(&term.as_hole()?).ok();
    let template = operand.replace(|term| Some(hole(renumbered(term)?, term.sort())));
    let arguments = holes.iter().map(|&index| rule.arguments[index]).collect();
    Production::new(nonterminal, template, arguments, rule.rank)
}

fn holes_in(term: &Term) -> Vec<usize> {
    let mut holes: Vec<usize> = term.subterms().iter().filter_map(Term::as_hole).collect();
    holes.sort_unstable();
    holes
}
