//! Find references.

use sygus_lang::{Analysis, Span};

use super::highlights;

/// The uses of the name under the cursor, in order.
pub fn references(analysis: &Analysis, offset: usize, with_declaration: bool) -> Vec<Span> {
    let all = highlights(analysis, offset).into_iter();
    all.filter(|it| with_declaration || !it.declares).map(|it| it.span).collect()
}
