//! Sorts, with aliases resolved.

use std::sync::Arc;

use super::{DataSort, Symbol};

/// The sort of a term.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Bool,
    Int,
    Real,
    BitVec(u32),
    String,
    RegLan,
    /// The index sort and the element sort.
    Array(Arc<(Sort, Sort)>),
    Data(Arc<DataSort>),
    /// An uninterpreted sort from `declare-sort`, with its arguments.
    Declared(Arc<(Symbol, Vec<Sort>)>),
}

impl Sort {
    /// The sort of arrays from `index` to `element`.
    pub fn array(index: Sort, element: Sort) -> Sort {
        Sort::Array(Arc::new((index, element)))
    }

    /// Whether this is `Int` or `Real`.
    pub fn is_numeric(&self) -> bool {
        matches!(self, Sort::Int | Sort::Real)
    }

    /// The width of a bit-vector sort.
    pub fn width(&self) -> Option<u32> {
        match self {
            Sort::BitVec(width) => Some(*width),
            _ => None,
        }
    }

    /// The index and element sorts of an array sort.
    pub fn as_array(&self) -> Option<(&Sort, &Sort)> {
        match self {
            Sort::Array(parts) => Some((&parts.0, &parts.1)),
            _ => None,
        }
    }

    /// The datatype that this sort is an instance of.
    pub fn as_data(&self) -> Option<&DataSort> {
        match self {
            Sort::Data(data) => Some(data),
            _ => None,
        }
    }
}
