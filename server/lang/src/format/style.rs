//! How each kind of list is broken when it does not fit on a line.

use super::items::{Content, Item};
use crate::syntax::{Kind, Node};

/// Arguments line up under the first only after a name this short, and up to this column.
const LONGEST_HANGING_NAME: usize = 10;
const LAST_HANGING_COLUMN: usize = 44;

pub(super) struct Style {
    /// How many items stay on the first line.
    pub(super) header: usize,
    /// Where the others go, from the opening parenthesis.
    pub(super) indent: usize,
    pub(super) fill: Fill,
    /// Whether a line end that the author put after the header stays.
    pub(super) keeps_break: bool,
}

/// Which neighbours share a line while there is room, like the words of a paragraph.
#[derive(Clone, Copy)]
pub(super) enum Fill {
    None,
    Tokens,
    All,
}

impl Fill {
    pub(super) fn joins(self, left: &Item<'_>, right: &Item<'_>) -> bool {
        match self {
            Fill::None => false,
            Fill::Tokens => left.text().is_some() && right.text().is_some(),
            Fill::All => true,
        }
    }
}

impl Style {
    pub(super) fn of(list: Node<'_>, items: &[Item<'_>], column: usize) -> Style {
        let block = |header| Style { header, indent: 2, fill: Fill::None, keeps_break: false };
        let stack = |fill| Style { header: 1, indent: 1, fill, keeps_break: false };
        let is_flat = items.iter().all(|item| item.text().is_some());
        let fill = if is_flat { Fill::All } else { Fill::None };
        match list.kind() {
            Kind::DefineFun | Kind::SynthFun => Style { keeps_break: true, ..block(4) },
            Kind::SynthInv => Style { keeps_break: true, ..block(3) },
            Kind::Constraint | Kind::Assume => block(1),
            Kind::Let | Kind::Quantifier | Kind::Match | Kind::ChcConstraint => block(2),
            Kind::Nonterminal | Kind::DeclareDatatype | Kind::DeclareDatatypes => block(2),
            // These are too small to gain from breaking.
            Kind::SortedVariable | Kind::Indexed => block(usize::MAX),
            Kind::SortedVariables => stack(Fill::All),
            Kind::Nonterminals if list.children().all(|own| own.children().count() < 3) => {
                stack(Fill::All)
            }
            Kind::Terms | Kind::Sorts => stack(Fill::Tokens),
            _ => match items.first().map(|item| item.content) {
                Some(Content::Token(name))
                    if name.len() <= LONGEST_HANGING_NAME && column <= LAST_HANGING_COLUMN =>
                {
                    Style { indent: name.len() + 2, fill, ..block(2) }
                }
                Some(Content::Token(_)) => Style { fill, ..block(1) },
                _ => stack(Fill::None),
            },
        }
    }
}

/// Whether `last`, the last item of `list`, is the next link of a chain. Links stay in one column.
pub(super) fn continues_chain(list: Node<'_>, last: Node<'_>) -> bool {
    let word = list.word().0;
    matches!(word, "let" | "ite" | "and" | "or") && last.word().0 == word
}
