//! How many expressions a non-terminal derives at each size, with samples.

use sygus_enumerate::{Argument, Ladder, NonTerminalId, Production, Size};
use sygus_lang::{Analysis, RuleKind, Span, Term};

use super::markdown::code_block;
use crate::wording::abridged;

const LARGEST_SIZE: usize = 9;
const SAMPLES: u128 = 3;
const LONGEST_SAMPLES: usize = 72;
/// Normalising a grammar takes more than linear time, so larger ones are not counted.
const MOST_NONTERMINALS: usize = 200;
const MOST_RULES: usize = 5000;

/// A table in Markdown for the non-terminal declared at `name`. A file with errors has none.
pub(super) fn by_size(analysis: &Analysis, name: Span) -> Option<String> {
    let problem = analysis.problem()?;
    let target = problem.targets.iter().find(|target| target.span.touches(name.start))?;
    let nonterminals = &target.grammar.as_ref()?.nonterminals;
    let mut rules = nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules);
    if nonterminals.len() > MOST_NONTERMINALS
        || rules.clone().count() > MOST_RULES
        || problem.unsupported.iter().any(|part| target.span.touches(part.span.start))
    {
        return None;
    }
    let has_holes = rules.any(|rule| rule.kind == RuleKind::AnyConstant);
    let constants = if has_holes { problem.literals() } else { Vec::new() };
    let start = nonterminals.iter().position(|nonterminal| nonterminal.span == name)?;
    let ladder = Ladder::from_nonterminal(target, start, &constants)?;
    let counts = Counts::new(&ladder);

    let mut rows = Vec::new();
    for size in 1..=LARGEST_SIZE {
        let count = counts.of(ladder.start(), size);
        if count != 0 && count != u128::MAX {
            let shown = count.min(SAMPLES);
            let ranks = (0..shown).map(|index| count / shown * index + count / shown / 2);
            let samples = ranks.filter_map(|rank| counts.term(ladder.start(), size, rank));
            let samples: Vec<_> = samples.map(|term| term.to_string()).collect();
            rows.push((size, count.to_string(), abridged(&samples.join("  "), LONGEST_SAMPLES)));
        }
    }
    let Some(width) = rows.iter().map(|(_, count, _)| count.len().max("count".len())).max() else {
        return Some(format!("It derives no expression of at most {LARGEST_SIZE} nodes."));
    };
    let mut table = format!("size  {:>width$}  samples", "count");
    table.extend(
        rows.iter().map(|(size, n, samples)| format!("\n{size:>4}  {n:>width$}  {samples}")),
    );
    let holes = if has_holes { " `Constant` counts as 0, 1 and the file's literals." } else { "" };
    let caption = format!("Expressions of up to {LARGEST_SIZE} nodes, once for each derivation.");
    Some(format!("{caption}{holes}\n\n{}", code_block("text", &table)))
}

/// The derivations of each non-terminal by size. A count that overflows stays at the maximum.
struct Counts<'a> {
    ladder: &'a Ladder,
    table: Vec<[u128; LARGEST_SIZE + 1]>,
}

impl<'a> Counts<'a> {
    fn new(ladder: &'a Ladder) -> Self {
        let table = vec![[0; LARGEST_SIZE + 1]; ladder.nonterminals().len()];
        let mut counts = Counts { ladder, table };
        for size in 1..=LARGEST_SIZE {
            for (_, production) in ladder.productions() {
                let added = counts.with_root(production, size);
                let count = &mut counts.table[production.nonterminal.index()][size];
                *count = count.saturating_add(added);
            }
        }
        counts
    }

    fn of(&self, nonterminal: NonTerminalId, size: usize) -> u128 {
        self.table[nonterminal.index()][size]
    }

    fn with_root(&self, production: &Production, size: usize) -> u128 {
        let nodes = size.checked_sub(production.weight.index());
        nodes.map_or(0, |nodes| self.tuples(&production.arguments, nodes))
    }

    /// The ways to fill `arguments` with `nodes` nodes in all.
    fn tuples(&self, arguments: &[Argument], nodes: usize) -> u128 {
        let Some((first, rest)) = arguments.split_first() else { return u128::from(nodes == 0) };
        let ways = (1..=nodes.saturating_sub(rest.len())).map(|size| {
            let own = self.of(first.at(Size(size as u32)), size);
            own.saturating_mul(self.tuples(rest, nodes - size))
        });
        ways.fold(0, u128::saturating_add)
    }

    /// The derivation at position `rank`, in the order in which they were counted.
    fn term(&self, nonterminal: NonTerminalId, size: usize, mut rank: u128) -> Option<Term> {
        let productions = self.ladder.productions().map(|(_, production)| production);
        let mut own = productions.filter(|production| production.nonterminal == nonterminal);
        let root = own.find(|root| falls_within(&mut rank, self.with_root(root, size)))?;
        let (mut nodes, mut arguments) = (size - root.weight.index(), Vec::new());
        for (position, argument) in root.arguments.iter().enumerate() {
            let rest = &root.arguments[position + 1..];
            let source = |size| argument.at(Size(size as u32));
            let ways = |size| self.of(source(size), size) * self.tuples(rest, nodes - size);
            let size = (1..=nodes).find(|&size| falls_within(&mut rank, ways(size)))?;
            let choices = self.of(source(size), size);
            arguments.push(self.term(source(size), size, rank % choices)?);
            (rank, nodes) = (rank / choices, nodes - size);
        }
        Some(root.apply(&arguments))
    }
}

/// Whether `rank` is among the next `count` items. If not, it moves past them.
fn falls_within(rank: &mut u128, count: u128) -> bool {
    rank.checked_sub(count).map(|rest| *rank = rest).is_none()
}
