//! Functions as exclusive ors of products of inputs. That form is unique, so a product that no
//! term of the grammar can have proves the problem infeasible, even if the terms are endless.

use sygus_lang::{Op, Term, Var};

use super::gates::{Gates, Logic};
use super::table::{Table, members};

/// The sets of products have two to the power of this many entries.
const MOST_INPUTS: usize = 10;
const LONGEST_SUM: usize = 256;

/// The function as such a sum, unless that is long.
pub(super) fn sum(function: &Table, inputs: &[Var]) -> Option<Term> {
    let product = |set| Term::and(members(set).map(|input| inputs[input].term()));
    let monomials = function.monomials(inputs.len());
    let is_usable = (2..=LONGEST_SUM).contains(&monomials.len());
    is_usable.then(|| Term::app(Op::Xor, Vec::from_iter(monomials.into_iter().map(product))))
}

/// A product in `function`, as a set of inputs, that no term from `start` has.
pub(super) fn out_of_reach(
    gates: &Gates,
    start: usize,
    function: &Table,
    inputs: usize,
) -> Option<usize> {
    if !gates.is_whole_grammar || inputs > MOST_INPUTS {
        return None;
    }
    let mut possible = vec![vec![false; 1 << inputs]; gates.nonterminals];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for gate in gates.list.iter().rev() {
            let found = match &gate.logic {
                Logic::Input(input) => vec![1 << input],
                Logic::Table(table) => {
                    let factors = |set| members(set).map(|at| &possible[gate.operands[at]][..]);
                    let own = table.monomials(gate.operands.len());
                    own.into_iter().flat_map(|set| products(factors(set), inputs)).collect()
                }
            };
            for monomial in found {
                has_grown |= !std::mem::replace(&mut possible[gate.nonterminal][monomial], true);
            }
        }
    }
    function.monomials(inputs).into_iter().find(|&monomial| !possible[start][monomial])
}

/// Every union of one member from each factor. Summing over subsets makes that a plain product.
fn products<'a>(factors: impl Iterator<Item = &'a [bool]>, inputs: usize) -> Vec<usize> {
    let over_subsets = |counts: &mut [i64], sign: i64| {
        for bit in (0..inputs).map(|input| 1 << input) {
            for set in (0..counts.len()).filter(|set| set & bit != 0) {
                counts[set] += sign * counts[set ^ bit];
            }
        }
    };
    let mut ways = vec![1; 1 << inputs];
    for factor in factors {
        let mut counts: Vec<i64> = factor.iter().map(|&is_member| is_member.into()).collect();
        over_subsets(&mut counts, 1);
        ways.iter_mut().zip(counts).for_each(|(ways, count)| *ways *= count);
    }
    over_subsets(&mut ways, -1);
    (0..ways.len()).filter(|&set| ways[set] != 0).collect()
}
