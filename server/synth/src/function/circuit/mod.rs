//! Small finite domains: Boolean circuits by taking their function apart, and grammars with
//! finitely many shapes by leaving every choice to Z3.

mod decompose;
mod demand;
mod exhaust;
mod forms;
mod gates;
mod monomials;
mod regroup;
mod search;
mod selection;
mod splits;
mod table;
mod template;

use std::collections::VecDeque;

use sygus_events::Evidence;

use self::search::Search;
use self::selection::Selection;
use crate::StopReason;
use crate::engine::{Conclusion, Engine};
use crate::job::Job;

/// There is none unless the target is a Boolean circuit, or every grammar is a finite template.
pub(super) fn engine(job: &Job) -> Option<Box<dyn Engine + '_>> {
    let mut ways: VecDeque<Box<dyn Engine + '_>> = VecDeque::new();
    if let Some(search) = Search::new(job) {
        ways.push_back(Box::new(search));
    }
    if let Some(selection) = Selection::new(job) {
        ways.push_back(Box::new(selection));
    }
    (!ways.is_empty()).then(|| Box::new(Circuit { ways }) as _)
}

struct Circuit<'a> {
    /// Never empty. They take turns.
    ways: VecDeque<Box<dyn Engine + 'a>>,
}

impl Engine for Circuit<'_> {
    fn advance(&mut self) -> Result<Option<Conclusion>, StopReason> {
        let result = self.ways[0].advance();
        if result.is_err() && self.ways.len() > 1 {
            self.ways.pop_front();
            return Ok(None);
        }
        self.ways.rotate_left(1);
        result
    }
}

fn exhausted() -> Conclusion {
    infeasible("no expression of the grammar meets the constraints".into())
}

fn infeasible(summary: String) -> Conclusion {
    let (trace, input) = (Vec::new(), Vec::new());
    Conclusion::Infeasible(Evidence { summary, constraint: None, trace, input })
}
