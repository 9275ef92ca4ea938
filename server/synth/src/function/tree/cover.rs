//! Joins literals into a small formula with a given truth table.
//!
//! The formula is a list of rules, each of which decides some of the points that are left: a
//! conjunction that holds only on true points, or a disjunction that fails only on false ones. With
//! rules of one kind that is a DNF or a CNF.

use sygus_lang::Term;

use super::conditions::Conditions;
use super::information::information_table;
use super::shape::Connectives;
use crate::function::set::Set;
use crate::job::Job;

/// The false points and the true points.
type Table = [Set; 2];

pub(super) struct Cover<'a> {
    job: &'a Job,
    connectives: &'a Connectives,
    literals: &'a Conditions,
    information: Vec<f32>,
}

/// Literals that all have the value `truth` on the points `decided`, and on no point that wants
/// the opposite.
struct Rule {
    truth: bool,
    literals: Vec<usize>,
    decided: Set,
    size: u32,
}

impl Cover<'_> {
    /// A formula of at most `largest` nodes with these values on the points.
    pub(super) fn formula(
        job: &Job,
        connectives: &Connectives,
        literals: &Conditions,
        values: &[bool],
        mut largest: u32,
    ) -> Option<Term> {
        let information = information_table(values.len());
        let cover = Cover { job, connectives, literals, information };
        let table = [false, true].map(|truth| Set::of(values.len(), |at| values[at] == truth));
        let mut best = None;
        for truths in [&[false, true][..], &[true], &[false]] {
            if let Some(formula) = cover.list(table.clone(), truths, largest)
                && formula.size() <= largest
            {
                (largest, best) = (formula.size() - 1, Some(formula));
            }
        }
        best
    }

    /// Takes the rules that settle most bits for their size, until one literal does the rest.
    fn list(&self, mut table: Table, truths: &[bool], mut room: u32) -> Option<Term> {
        let mut rules: Vec<Rule> = Vec::new();
        let last = loop {
            if let Some(literal) = self.exact(&table) {
                break self.literals.term(literal);
            }
            let options = truths.iter().flat_map(|&truth| self.rules(&table, truth)).flatten();
            let worth = |rule: &Rule| self.worth(&table, rule.truth, rule.decided.len(), rule.size);
            let rule = options.max_by(|a, b| worth(a).total_cmp(&worth(b)))?;
            room = room.checked_sub(rule.size).filter(|_| !self.job.stop.is_requested())?;
            let rest = &mut table[usize::from(rule.truth)];
            *rest = rest.part(&rule.decided.0, false);
            if rest.is_empty() {
                break self.spell(&rule)?;
            }
            room = room.checked_sub(1)?;
            rules.push(rule);
        };
        (rules.iter().rev()).try_fold(last, |rest, rule| {
            self.connectives.join(rule.truth, [self.spell(rule)?, rest])
        })
    }

    fn exact(&self, [falses, trues]: &Table) -> Option<usize> {
        (0..self.literals.len()).find(|&literal| {
            let truths = self.literals.truths(literal);
            trues.is_within(truths) && falses.shared(truths) == 0
        })
    }

    /// The bits settled for each node, by a rule of `size` nodes that decides `count` points.
    fn worth(&self, table: &Table, truth: bool, count: u32, size: u32) -> f32 {
        let (own, other) = (table[usize::from(truth)].len(), table[usize::from(!truth)].len());
        (self.open_bits(own, other) - self.open_bits(own - count, other)) / (size + 1) as f32
    }

    fn open_bits(&self, own: u32, other: u32) -> f32 {
        let bits = |count: u32| self.information[count as usize];
        bits(own + other) - bits(own) - bits(other)
    }

    /// The best rule of one literal, and one that is narrowed down by several.
    fn rules(&self, table: &Table, truth: bool) -> [Option<Rule>; 2] {
        let mut decided = table[usize::from(truth)].clone();
        let mut wrong = table[usize::from(!truth)].clone();
        let rule = |literals: Vec<usize>, decided| {
            let size = literals.iter().map(|&literal| self.literals.size(literal) + 1).sum::<u32>();
            Rule { truth, literals, decided, size: size - 1 }
        };
        let [pure, mut next] = self.narrowing(&decided, &wrong, truth);
        let single = pure.map(|l| rule(vec![l], decided.part(self.literals.truths(l), truth)));
        let mut literals = Vec::new();
        while let Some(literal) = next {
            literals.push(literal);
            decided = decided.part(self.literals.truths(literal), truth);
            wrong = wrong.part(self.literals.truths(literal), truth);
            if wrong.is_empty() {
                return [single, Some(rule(literals, decided))];
            }
            next = self.narrowing(&decided, &wrong, truth)[1];
        }
        [single, None]
    }

    /// The literal that best keeps points of `own` and drops those of `wrong`: among those that
    /// drop all of `wrong`, and among all, by Quinlan's gain.
    fn narrowing(&self, own: &Set, wrong: &Set, truth: bool) -> [Option<usize>; 2] {
        let (owns, wrongs) = (own.len(), wrong.len());
        let log = |count: u32| self.information[count as usize] / count as f32;
        let mut best = [(0.0, None); 2];
        self.literals.charge(self.job, self.literals.len(), 2);
        for literal in 0..self.literals.len() {
            let truths = self.literals.truths(literal);
            let (kept, left) = match (own.shared(truths), wrong.shared(truths)) {
                counts if truth => counts,
                (kept, left) => (owns - kept, wrongs - left),
            };
            if kept == 0 || left == wrongs {
                continue;
            }
            let purity = log(kept) - log(kept + left) - log(owns) + log(owns + wrongs);
            // Dropping any wrong point is progress, even if the rest are no purer for it.
            let gain = kept as f32 * purity.max(1e-4) / (self.literals.size(literal) + 4) as f32;
            for best in &mut best[usize::from(left > 0)..] {
                if gain > best.0 {
                    *best = (gain, Some(literal));
                }
            }
        }
        best.map(|(_, literal)| literal)
    }

    fn spell(&self, rule: &Rule) -> Option<Term> {
        let mut literals = rule.literals.iter().rev().map(|&literal| self.literals.term(literal));
        let last = literals.next()?;
        literals.try_fold(last, |rest, literal| self.connectives.join(!rule.truth, [literal, rest]))
    }
}
