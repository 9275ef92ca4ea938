//! The body of HEnum's innermost loop. Terms are evaluated a batch at a time and then kept or
//! dropped one by one, so that the memory each needs is on its way while the others are handled.

use std::ops::Range;

use super::hardware::with_wide_vectors;
use super::index::hash;
use super::search::Cursor;
use super::{Enumerator, Stop, TermId};

/// The most terms in a batch.
const TERMS: usize = 64;
/// The most work in a batch, so that costly terms are neither built in vain nor delay a poll.
const WORK: u64 = 20_000;

/// Terms of the current operator and locations that are evaluated, end to end.
#[derive(Default)]
pub(super) struct Batch {
    arguments: Vec<u32>,
    columns: Vec<u64>,
    hashes: Vec<u32>,
    width: usize,
    /// The terms that are yet to be kept or dropped.
    pending: Range<usize>,
}

impl Batch {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.pending.is_empty()
    }
}

impl Enumerator {
    /// Evaluates the next few tuples of arguments. Returns whether there were any.
    pub(super) fn evaluate_batch(&mut self) -> Result<bool, Stop> {
        let Some(operator) = self.cursor.operator.filter(|_| !self.cursor.arguments.is_done())
        else {
            return Ok(false);
        };
        let nonterminal = self.ladder[operator].nonterminal;
        self.reserve(nonterminal, TERMS)?;

        let (width, prune) = (self.evaluator.width(nonterminal), self.options.prune);
        let Enumerator { cursor: Cursor { arguments, batch, .. }, evaluator, banks, .. } = self;
        batch.arguments.clear();
        batch.columns.clear();
        batch.hashes.clear();
        let last_work = evaluator.work() + WORK;
        with_wide_vectors(
            #[inline(always)]
            || {
                while batch.hashes.len() < TERMS
                    && evaluator.work() < last_work
                    && arguments.advance()
                {
                    let (sources, terms) = (&arguments.sources, &arguments.terms);
                    let (first, run) =
                        (batch.hashes.len(), arguments.run(TERMS - batch.hashes.len()));
                    let varying = sources.last().map(|s| banks[s.index()].columns(run.clone()));
                    let done = evaluator.apply_along(
                        operator,
                        #[inline(always)]
                        |i| banks[sources[i].index()].column(terms[i]),
                        (terms.len().saturating_sub(1), varying.unwrap_or_default(), run.len()),
                        &mut batch.columns,
                    );
                    for next in first..first + done {
                        if next > first {
                            arguments.move_along();
                        }
                        let hash = hash(&batch.columns[next * width..][..width]);
                        if prune {
                            banks[nonterminal.index()].prefetch_place(hash);
                        }
                        batch.hashes.push(hash);
                        arguments.terms.iter().for_each(|&term| batch.arguments.push(term));
                    }
                }
            },
        );
        (batch.width, batch.pending) = (width, 0..batch.hashes.len());
        if prune {
            banks[nonterminal.index()].prefetch_columns(&batch.hashes);
        }
        Ok(!batch.is_empty())
    }

    /// Takes the next term of the batch, and keeps it unless one that is no worse has its values.
    #[inline(always)]
    pub(super) fn keep_next(&mut self) -> Option<TermId> {
        let Cursor { cell, operator, arguments, batch, .. } = &mut self.cursor;
        let (operator, next, arity) = ((*operator)?, batch.pending.next()?, arguments.terms.len());
        self.built += 1;
        let column = &batch.columns[next * batch.width..][..batch.width];
        let nonterminal = self.ladder[operator].nonterminal;
        let bank = &mut self.banks[nonterminal.index()];
        if self.options.prune && !bank.claim(column, batch.hashes[next], *cell) {
            return None;
        }
        let terms = &batch.arguments[next * arity..][..arity];
        let number = bank.push(*cell, operator, &arguments.sources, terms, column);
        Some(TermId { nonterminal, number })
    }
}
