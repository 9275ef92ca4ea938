//! Go to definition.

use sygus_lang::{Analysis, Span};

use super::occurrences::occurrence_at;

/// Where the name under the cursor is declared.
pub fn definition(analysis: &Analysis, offset: usize) -> Option<Span> {
    occurrence_at(analysis, offset).map(|it| analysis.names[it.declaration].span)
}
