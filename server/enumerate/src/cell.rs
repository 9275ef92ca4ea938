//! The two coordinates by which terms are filed: level and size.

use std::fmt;

/// A rung of one [`Ladder`](crate::Ladder), counted from 0. A term's level is the highest among
/// the productions that derive it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(pub u8);

impl Level {
    /// The position in a table with one entry for each level.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// Every level from the first up to and including this one.
    pub(crate) fn and_below(self) -> impl DoubleEndedIterator<Item = Level> + Clone {
        (0..=self.0).map(Level)
    }
}

/// A number of nodes. A literal is one node, negative or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size(pub u32);

impl Size {
    /// The size of a variable or a literal.
    pub(crate) const LEAF: Size = Size(1);

    /// The position in a table indexed by size.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The paper's `C[j, k]`: the terms of size `k` that level `j` derives and no lower level does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The least level that derives the terms.
    pub level: Level,
    /// Their number of nodes.
    pub size: Size,
}

impl Cell {
    /// Whether a term of this cell can stand in for an equal one of `other` without raising the
    /// level or the size of anything built on it.
    pub fn dominates(self, other: Cell) -> bool {
        self.level <= other.level && self.size <= other.size
    }
}
