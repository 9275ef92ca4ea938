//! Chains of replacements, by a beam search in which each brings the outputs closer.

use rustc_hash::FxHashSet;
use sygus_lang::Op;

use super::goal::{Goal, Want};
use super::rules::Rule;
use super::search::{Best, Search};
use super::shelf::{Entry, Shelf};
use super::text::{Alphabet, all_replaced, contains, differing, distance, replaced};

/// The largest pattern or replacement: a literal, or the numeral of one.
const LARGEST_OPERAND: u32 = 2;

/// A shelved term after some replacements. The closest comes first, then the smallest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    distance: usize,
    size: u32,
    source: Entry,
    /// Each pattern and its replacement.
    links: Vec<(Entry, Entry)>,
    /// The result on each example of the goal.
    texts: Vec<Vec<u32>>,
}

/// What a link can be made of.
struct Operands<'a> {
    patterns: &'a Shelf,
    replacements: &'a Shelf,
    old: Vec<Entry>,
    new: Vec<Entry>,
}

impl Search<'_> {
    pub(super) fn replace_repeatedly(&mut self, rule: &Rule, goal: &Goal, _: u32, best: &mut Best) {
        let [sources, patterns, replacements] = [0, 1, 2].map(|at| self.shelf(rule.arguments[at]));
        let nests = self.rules.of(rule.arguments[0]).iter().any(|inner| {
            inner.arguments == rule.arguments
                && inner.production.template == rule.production.template
        });
        let Search { effort, .. } = *self;
        let mut new = Vec::from_iter(replacements.entries(effort.reach, LARGEST_OPERAND));
        let nothing = goal.iter().map(|(example, _)| (*example, Want::from(&[][..]))).collect();
        new.extend(self.look_up(rule.arguments[2], &nothing, best.room));
        let old = patterns.entries(effort.reach, LARGEST_OPERAND).collect();
        let operands = Operands { patterns: &patterns, replacements: &replacements, old, new };

        let mut beam = self.first_links(&sources, &operands, goal, best.left(rule, 2));
        let mut seen = FxHashSet::default();
        while !beam.is_empty() && !self.is_spent() {
            let mut next = Vec::new();
            for chain in beam.iter().filter(|chain| nests || chain.links.is_empty()) {
                self.extend(rule, chain, &operands, goal, &mut next);
            }
            next.sort_unstable();
            for chain in next.iter().filter(|chain| chain.distance == 0).take(1) {
                best.offer(chain.links.iter().fold(sources.term(chain.source), |term, link| {
                    rule.production.apply(&[term, patterns.term(link.0), replacements.term(link.1)])
                }));
            }
            next.retain(|chain| chain.size + 3 <= best.room && seen.insert(chain.texts.clone()));
            next.truncate(effort.width);
            beam = next;
        }
    }

    /// The sources that differ from the outputs only in characters that a link could mend.
    fn first_links(
        &mut self,
        shelf: &Shelf,
        operands: &Operands<'_>,
        goal: &Goal,
        room: u32,
    ) -> Vec<Chain> {
        let alphabet = |example: usize| {
            let old = operands.old.iter().map(|&it| operands.patterns.text(it, example));
            let new = operands.new.iter().map(|&it| operands.replacements.text(it, example));
            // An input that is no pattern within a longer one would make every character count.
            let inputs = || self.inputs[example].iter().filter_map(|input| input.as_text());
            let is_operand = |text: &&[u32]| {
                inputs().all(|input| input != *text)
                    || inputs().any(|input| input != *text && contains(input, text))
            };
            Alphabet::of(old.chain(new).filter(is_operand).flatten())
        };
        let alphabets: Vec<_> = goal.iter().map(|(example, _)| alphabet(*example)).collect();
        let mut chains = Vec::new();
        self.work += goal.len() as u64 * 4 * (operands.old.len() + operands.new.len()) as u64;
        for source in shelf.entries(8 * self.effort.reach, room) {
            self.work += 4;
            let is_mendable = goal.iter().zip(&alphabets).all(|((example, want), alphabet)| {
                let is_fixed = |code: &&u32| !alphabet.may_have(**code);
                let given = shelf.text(source, *example).iter().filter(is_fixed);
                given.eq(want.text().iter().filter(is_fixed))
            });
            if is_mendable {
                let texts: Vec<_> =
                    goal.iter().map(|(at, _)| shelf.text(source, *at).to_vec()).collect();
                let (distance, size) = (self.distance(&texts, goal), shelf.size(source));
                chains.push(Chain { distance, size, source, links: Vec::new(), texts });
            }
            if chains.len() == 4 * self.effort.width {
                break;
            }
        }
        chains.sort_by_key(|chain| chain.distance + goal.len() * chain.size as usize);
        chains.truncate(self.effort.width);
        chains
    }

    /// Adds to `next` every chain with one more link that is closer.
    fn extend(
        &mut self,
        rule: &Rule,
        chain: &Chain,
        operands: &Operands<'_>,
        goal: &Goal,
        next: &mut Vec<Chain>,
    ) {
        let Operands { patterns, replacements, .. } = operands;
        let rows =
            || goal.iter().zip(&chain.texts).map(|((at, want), text)| (*at, text, want.text()));
        for &old in &operands.old {
            self.spend(5 * goal.len());
            let is_in_excess = |(example, text, output): &(usize, &Vec<u32>, &[u32])| {
                let pattern = patterns.text(old, *example);
                !pattern.is_empty() && text[..] != **output && contains(text, pattern)
            };
            let Some((witness, _, output)) = rows().find(is_in_excess) else { continue };
            for &new in &operands.new {
                if !contains(output, replacements.text(new, witness)) || self.is_spent() {
                    continue;
                }
                let apply = if rule.op == Op::StrReplace { replaced } else { all_replaced };
                let texts: Vec<_> = rows()
                    .map(|(at, text, _)| {
                        apply(text, patterns.text(old, at), replacements.text(new, at))
                    })
                    .collect();
                let distance = self.distance(&texts, goal);
                if distance < chain.distance {
                    let size =
                        chain.size + rule.weight() + patterns.size(old) + replacements.size(new);
                    let links = [&chain.links[..], &[(old, new)]].concat();
                    next.push(Chain { distance, size, source: chain.source, links, texts });
                }
            }
        }
    }

    /// The distance to the outputs, or an upper bound if the fuel does not reach.
    fn distance(&mut self, texts: &[Vec<u32>], goal: &Goal) -> usize {
        let apart = texts.iter().zip(goal).map(|(text, (_, want))| {
            let (a, b) = differing(text, want.text());
            self.spend(15 + text.len() / 4 + a.len() * b.len() / 4);
            if self.is_spent() { a.len() + b.len() } else { distance(a, b) }
        });
        apart.sum()
    }
}
