//! What can be folded: lists and runs of comments that take several lines.

use sygus_lang::lines::LINE_BREAKS;
use sygus_lang::{Analysis, Span};

use super::comments::{comments, is_list};

/// Text of several lines that can be hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    /// All of it.
    pub span: Span,
    /// What it is.
    pub kind: FoldKind,
    /// Whether another form starts on its last line, which should then stay in view.
    pub shares_last_line: bool,
}

/// What a [`Fold`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    /// A list.
    Form,
    /// Comments on consecutive lines.
    Comments,
}

/// The folds in order. Of the lists that start on one line, only the outermost has one.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let (text, root) = (analysis.syntax().text(), analysis.syntax().root());
    let breaks: Vec<_> = text.match_indices(LINE_BREAKS).map(|(offset, _)| offset).collect();
    let row = |offset| breaks.partition_point(|&line_break| line_break < offset);
    let lists = root.descendants().filter(|&node| is_list(node));
    let forms = lists.map(|list| (list.span(), FoldKind::Form));
    let runs = comment_runs(analysis).into_iter().map(|run| (run, FoldKind::Comments));
    let mut spans: Vec<_> =
        forms.chain(runs).filter(|(span, _)| row(span.start) < row(span.end)).collect();
    spans.sort_by_key(|(span, _)| span.start);
    spans.dedup_by_key(|(span, _)| row(span.start));
    let fold = |(span, kind): (Span, FoldKind)| {
        let rest = text[span.end..].trim_start_matches([' ', '\t', ')']);
        let shares_last_line = rest.starts_with(|c| c != ';' && !LINE_BREAKS.contains(&c));
        Fold { span, kind, shares_last_line }
    };
    spans.into_iter().map(fold).collect()
}

/// A comment after code is in no run, and a blank line ends one.
fn comment_runs(analysis: &Analysis) -> Vec<Span> {
    let text = analysis.syntax().text();
    let mut runs: Vec<Span> = Vec::new();
    for comment in comments(analysis.syntax()) {
        let before = text[..comment.start].trim_end_matches([' ', '\t', '\u{feff}']);
        if before.ends_with(|c| !LINE_BREAKS.contains(&c)) {
            continue;
        }
        match runs.last_mut() {
            Some(run) if matches!(&before[run.end..], "\n" | "\r\n" | "\r") => {
                run.end = comment.end;
            }
            _ => runs.push(comment),
        }
    }
    runs
}
