//! The grammar as the search reads it: one operator to a rule.

use sygus_enumerate::{Ladder, NonTerminalId, Production};
use sygus_lang::{Op, Sort, Term};

/// A production that means one operator on its arguments, in their order.
pub(super) struct Rule {
    pub(super) op: Op,
    pub(super) arguments: Vec<NonTerminalId>,
    pub(super) production: Production,
}

pub(super) struct Rules {
    pub(super) ladder: Ladder,
    /// The string literals of the grammar, but for the empty one.
    pub(super) literals: Vec<Vec<u32>>,
    by_nonterminal: Vec<Vec<Rule>>,
}

impl Rules {
    pub(super) fn new(ladder: &Ladder) -> Rules {
        let ladder = ladder.unnested(is_searched);
        let mut by_nonterminal: Vec<Vec<Rule>> = ladder.nonterminals().map(|_| vec![]).collect();
        let mut literals = Vec::new();
        for (_, production) in ladder.productions() {
            by_nonterminal[production.nonterminal.index()].extend(Rule::of(production, &ladder));
            let text = production.template.as_literal().and_then(|value| value.as_text());
            literals.extend(text.filter(|text| !text.is_empty()).map(<[u32]>::to_vec));
        }
        literals.sort();
        literals.dedup();
        // What finds a small answer cheaply goes first, and its size then bounds the rest.
        let turn = |rule: &Rule| match rule.op {
            Op::Ite => 3,
            Op::StrConcat => 2,
            Op::StrReplace | Op::StrReplaceAll | Op::Add | Op::Sub => 1,
            _ => 0,
        };
        by_nonterminal.iter_mut().for_each(|rules| rules.sort_by_key(turn));
        Rules { ladder, literals, by_nonterminal }
    }

    pub(super) fn of(&self, nonterminal: NonTerminalId) -> &[Rule] {
        &self.by_nonterminal[nonterminal.index()]
    }

    /// The ladder of a shelf. Case splits are left to the search, which finds them faster, and so
    /// are conversions, unless `converts`: most of them fit only by chance.
    pub(super) fn shelved(&self, nonterminal: NonTerminalId, converts: bool) -> Ladder {
        self.ladder.starting_at(nonterminal).retain(|production| {
            match Rule::of(production, &self.ladder).map(|rule| rule.op) {
                Some(Op::Ite) => false,
                Some(Op::StrFromInt | Op::StrToInt) => converts,
                _ => true,
            }
        })
    }

    pub(super) fn has_conditional(&self) -> bool {
        self.by_nonterminal.iter().flatten().any(|rule| rule.op == Op::Ite)
    }
}

impl Rule {
    /// A call counts as the operator that its definition applies.
    fn of(production: &Production, ladder: &Ladder) -> Option<Rule> {
        let meaning = production.template.inline();
        let (op, operands) = meaning.as_app()?;
        let is_hole = |(operand, index): (&Term, usize)| operand.as_hole() == Some(index);
        let is_plain = operands.len() == production.arguments.len()
            && operands.iter().zip(0..).all(is_hole)
            && (production.arguments.iter())
                .all(|from| from.leaves == from.compounds && is_searched(ladder.sort(from.leaves)));
        let arguments = production.arguments.iter().map(|from| from.compounds).collect();
        is_plain.then(|| Rule { op, arguments, production: production.clone() })
    }

    /// The nodes that it adds to those of its arguments.
    pub(super) fn weight(&self) -> u32 {
        self.production.weight.0
    }
}

fn is_searched(sort: &Sort) -> bool {
    matches!(sort, Sort::String | Sort::Int | Sort::Bool)
}
