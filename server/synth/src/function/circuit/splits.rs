//! The ways to make a truth table from simpler ones.

use super::gates::Connective::{self, And, Choice, Xor};
use super::table::{Table, members};

/// Up to this many independent blocks are grouped in every way, and more only in their order.
const FREELY_GROUPED: usize = 6;

pub(super) struct Split {
    pub(super) connective: Connective,
    pub(super) parts: Vec<Table>,
    /// Whether the function is the negation of what the parts give.
    pub(super) negated: bool,
}

/// Which inputs of a function interact, when it is read as one connective of two parts.
pub(super) struct Reading<'a> {
    connective: Connective,
    negated: bool,
    function: Table,
    support: &'a [usize],
    /// For each input, the set of those that must share a part with it.
    ties: [usize; usize::BITS as usize],
}

impl<'a> Reading<'a> {
    /// The function as an exclusive or, a conjunction and a disjunction.
    pub(super) fn all(function: &Table, support: &'a [usize]) -> [Reading<'a>; 3] {
        [(Xor, false), (And, false), (And, true)].map(|(connective, negated)| {
            let function = function.negated_if(negated);
            let without =
                |&x| if connective == Xor { function.derivative(x) } else { function.exists(x) };
            let reduced: Vec<Table> = support.iter().map(without).collect();
            let mut ties = [0; _];
            for (i, &a) in support.iter().enumerate() {
                for (j, &b) in support[..=i].iter().enumerate() {
                    let is_tied = a == b
                        || match connective {
                            Xor => reduced[i].reads(b),
                            _ => !(&reduced[i] & &reduced[j]).implies(&function),
                        };
                    ties[a] |= usize::from(is_tied) << b;
                    ties[b] |= usize::from(is_tied) << a;
                }
            }
            Reading { connective, negated, function, support, ties }
        })
    }

    /// The splits whose parts share no input.
    pub(super) fn disjoint(&self) -> Vec<Split> {
        let (mut blocks, mut all) = (Vec::new(), 0);
        for &input in self.support {
            let (mut block, mut grown) = (0, 1 << input & !all);
            while block != grown {
                (block, grown) = (grown, self.tied_to(grown));
            }
            blocks.extend((block != 0).then_some(block));
            all |= block;
        }
        let groups: Vec<usize> = match blocks.len() {
            count @ ..=FREELY_GROUPED => (1..1 << (count - 1)).collect(),
            count => (1..count).map(|length| (1 << length) - 1).collect(),
        };
        let sides = groups.into_iter().map(|group| members(group).map(|at| blocks[at]).sum());
        sides.filter_map(|side: usize| self.separate(side, all & !side)).collect()
    }

    /// The bi-decompositions: each part lacks some input. Each comes with how many the parts lack.
    pub(super) fn overlapping(&self) -> Vec<(u32, Split)> {
        let all: usize = self.support.iter().map(|input| 1 << input).sum();
        let sides = self.support.iter().map(|&input| all & !self.ties[input]);
        let mut pairs: Vec<(usize, usize)> =
            sides.filter(|&side| side != 0).map(|side| (side, all & !self.tied_to(side))).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs.retain(|(a, b)| a | b != all);
        let split = |(a, b): (usize, usize)| Some(((a | b).count_ones(), self.separate(a, b)?));
        pairs.into_iter().filter_map(split).collect()
    }

    fn tied_to(&self, inputs: usize) -> usize {
        members(inputs).fold(0, |tied, input| tied | self.ties[input])
    }

    /// One part without the inputs `a`, and one without the inputs `b`. No tie joins the two sets.
    fn separate(&self, a: usize, b: usize) -> Option<Split> {
        let Reading { connective, negated, ref function, .. } = *self;
        let parts = if connective == Xor {
            let rest = members(a).fold(function.clone(), |f, input| f.cofactor(input, false));
            vec![function ^ &rest, rest]
        } else {
            let [g, h] = [a, b].map(|set| members(set).fold(function.clone(), |f, x| f.exists(x)));
            // For a conjunction, what holds of each pair of inputs need not hold of the sets.
            (&g & &h).implies(function).then(|| vec![g, h])?
        };
        Some(Split { connective, parts, negated })
    }
}

/// Shannon's and Davio's expansions by one input, for the connectives that the grammar `has`.
pub(super) fn expansions(f: &Table, input: usize, has: impl Fn(Connective) -> bool) -> Vec<Split> {
    let [low, high] = [false, true].map(|value| f.cofactor(input, value));
    let mut splits = Vec::new();
    let mut add = |connective, parts: Vec<Table>, negated| {
        let is_simpler = |part: &Table| part != f && !part != *f;
        if has(connective) && parts.iter().all(is_simpler) {
            splits.push(Split { connective, parts, negated });
        }
    };
    add(Xor, vec![f ^ &low, low.clone()], false);
    add(Xor, vec![f ^ &high, high.clone()], false);
    for negated in [false, true] {
        let [f, low, high] = [f, &low, &high].map(|table| table.negated_if(negated));
        // A cofactor that the other implies needs no guard, which keeps monotone functions so.
        let if_low = if high.implies(&low) { low.clone() } else { f.along(input, |l, _, x| x | l) };
        let if_high = if low.implies(&high) { high } else { f.along(input, |_, h, x| !x | h) };
        add(And, vec![if_low, if_high], negated);
    }
    add(Choice, vec![f.along(input, |_, _, x| x), high, low], false);
    splits
}
