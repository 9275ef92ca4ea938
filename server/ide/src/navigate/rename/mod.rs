//! Renaming. The renamed text is checked again, and no name in it may have changed its meaning.

mod family;
mod hazards;
mod outcome;
mod spelling;

use rustc_hash::FxHashMap;
use sygus_lang::{Analysis, Span, TextEdit};

use self::family::Family;
use super::occurrences::{Occurrence, name_at, occurrence_at, occurrences};

/// Why a name cannot be renamed, as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(pub String);

/// A name that can be renamed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamable {
    /// The name under the cursor.
    pub span: Span,
    /// What the user edits: `x` for `x!`, and `inv` for `inv.candidate`.
    pub stem: String,
}

/// What a rename at the cursor would change.
///
/// # Errors
/// If the cursor is on no name that the file declares.
pub fn prepare_rename(analysis: &Analysis, offset: usize) -> Result<Renamable, Refusal> {
    let chosen = chosen(analysis, offset)?;
    let stem = spelling::written(Family::of(analysis, chosen.declaration).stem);
    Ok(Renamable { span: chosen.span, stem })
}

/// The edits, in order, that rename the name at the cursor and the names that are made from it.
///
/// # Errors
/// If `typed` is no name, is taken, or would change what the file means.
pub fn rename(analysis: &Analysis, offset: usize, typed: &str) -> Result<Vec<TextEdit>, Refusal> {
    let chosen = chosen(analysis, offset)?;
    let family = Family::of(analysis, chosen.declaration);
    let name = spelling::read(typed)?;
    // On `x!`, both `y` and `y!` make `y` the stem.
    let (before, after) = family.affixes(name_at(analysis, chosen.span));
    let stem = name.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
    let stem = stem.filter(|stem| !stem.is_empty()).unwrap_or(name);
    if stem == family.stem {
        return Ok(Vec::new());
    }
    hazards::check(analysis, &family, stem)?;

    let mut spellings = FxHashMap::default();
    let edit = |Occurrence { span, .. }| {
        let old = name_at(analysis, span);
        let (before, after) = family.affixes(old);
        let respell = || spelling::written(&format!("{before}{stem}{after}"));
        let text = spellings.entry(old).or_insert_with(respell);
        TextEdit { span, text: text.clone() }
    };
    let places = occurrences(analysis, |id| family.members.contains(&id));
    let edits: Vec<_> = places.into_iter().map(edit).collect();
    outcome::check(analysis, &edits)?;
    Ok(edits)
}

fn chosen(analysis: &Analysis, offset: usize) -> Result<Occurrence, Refusal> {
    let refusal = || Refusal("Only a name that this file declares can be renamed".into());
    occurrence_at(analysis, offset).ok_or_else(refusal)
}

/// The number of the line that `span` starts on, whichever line ends the text has.
fn line_of(analysis: &Analysis, span: Span) -> usize {
    let before = &analysis.syntax().text()[..span.start];
    1 + before.matches(['\r', '\n']).count() - before.matches("\r\n").count()
}
