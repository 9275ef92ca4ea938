//! The other places of the name under the cursor.

use sygus_lang::Analysis;

use super::occurrences::{Occurrence, occurrence_at, occurrences};

/// The declaration and the uses of the name under the cursor, in order.
pub fn highlights(analysis: &Analysis, offset: usize) -> Vec<Occurrence> {
    let Some(Occurrence { span, declaration, declares }) = occurrence_at(analysis, offset) else {
        return Vec::new();
    };
    // One place can declare two names: `declare-primed-var` does.
    occurrences(analysis, |id| id == declaration || (declares && analysis.names[id].span == span))
}
