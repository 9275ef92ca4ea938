//! One `str.replace` backwards: a source and a pattern determine the replacement.

use super::goal::{Goal, Want};
use super::rules::Rule;
use super::search::{Best, Part, Search};
use super::text::{differing, places};

impl Search<'_> {
    pub(super) fn replace(&mut self, rule: &Rule, goal: &Goal, depth: u32, best: &mut Best) {
        self.replace_repeatedly(rule, goal, depth, best);
        let [sources, patterns] = [0, 1].map(|at| self.shelf(rule.arguments[at]));
        let Search { effort, .. } = *self;
        for source in
            sources.entries(if depth > 1 { effort.reach } else { effort.reach / 4 }, best.room)
        {
            let pairs: Vec<_> =
                goal.iter().map(|(at, want)| (sources.text(source, *at), want.text())).collect();
            self.spend(5 * goal.len());
            // A source that is mostly replaced explains nothing.
            let kept = |&(from, to): &(&[u32], &[u32])| to.len() - differing(from, to).1.len();
            let wanted: usize = pairs.iter().map(|(_, to)| to.len()).sum();
            if 2 * pairs.iter().map(kept).sum::<usize>() <= wanted || self.is_spent() {
                continue;
            }
            let depth = if sources.size(source) == 1 { depth - 1 } else { depth.saturating_sub(2) };
            for pattern in patterns.entries(effort.reach, best.left(rule, sources.size(source) + 1))
            {
                self.spend(3);
                let old = goal.iter().map(|(example, _)| patterns.text(pattern, *example));
                if let Some(new) = replacements(goal, &pairs, old) {
                    let new =
                        Part::Wanted(new, if patterns.size(pattern) == 1 { depth } else { 0 });
                    self.complete(
                        rule,
                        vec![Part::Shelved(source), Part::Shelved(pattern), new],
                        best,
                    );
                }
            }
            // The pattern may be too large for the shelf. Where nothing changes, another example's
            // will do if it does not occur.
            let changes: Vec<_> = pairs.iter().map(|(from, to)| differing(from, to).0).collect();
            let Some(&usual) = changes.iter().find(|old| !old.is_empty()) else { continue };
            let old = changes.iter().map(|&old| if old.is_empty() { usual } else { old });
            if let Some(new) = replacements(goal, &pairs, old.clone()) {
                let old = goal.iter().zip(old).map(|((at, _), old)| (*at, old.into())).collect();
                let parts = [old, new].map(|goal| Part::Wanted(goal, depth));
                self.complete(rule, [&[Part::Shelved(source)], &parts[..]].concat(), best);
            }
        }
    }
}

/// What must replace each of `patterns` to turn the first of a pair into the second.
fn replacements<'a>(
    goal: &Goal,
    pairs: &[(&[u32], &[u32])],
    patterns: impl Iterator<Item = &'a [u32]>,
) -> Option<Goal> {
    let mut found = Vec::new();
    for (((example, _), (from, to)), old) in goal.iter().zip(pairs).zip(patterns) {
        match places(from, old).next() {
            Some(at) => {
                let new = to.strip_prefix(&from[..at])?.strip_suffix(&from[at + old.len()..])?;
                found.push((*example, new));
            }
            None if from == to => {}
            None => return None,
        }
    }
    Some(found.into_iter().map(|(example, new)| (example, Want::from(new))).collect())
}
