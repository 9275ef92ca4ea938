//! The result of checking a document.

use std::sync::{Arc, OnceLock};

use crate::check::{self, Lower, Names};
use crate::syntax::Syntax;
use crate::{Answer, Code, Diagnostic, MOST_BYTES, Problem, Span, Term, expansion, lint};

/// What is wrong with a text, what its names refer to and, on request, what it means.
pub struct Analysis {
    /// Errors or, if there are none, warnings and hints. In source order.
    pub diagnostics: Vec<Diagnostic>,
    /// Each declaration and its uses.
    pub names: Names,
    syntax: Arc<Syntax>,
    /// Terms cost more than sorts, so a keystroke does not build them.
    lowered: OnceLock<Problem>,
}

impl Analysis {
    pub(crate) fn new(syntax: Arc<Syntax>) -> Self {
        let checked = check::file(&syntax, Lower::No);
        let names = checked.names;
        let diagnostics = lint::complete(&syntax, &names, checked.diagnostics);
        let mut analysis = Self { diagnostics, names, syntax, lowered: OnceLock::new() };
        if !analysis.has_errors()
            && expansion::is_in_doubt(&analysis.syntax, &analysis.names)
            && let Some(error) = expansion::excess(&analysis.syntax, analysis.lowered())
        {
            analysis.diagnostics = vec![error];
        }
        analysis
    }

    /// The analysis of a text that is too long to parse, for which `syntax` is that of no text.
    pub(crate) fn of_too_long(syntax: Arc<Syntax>) -> Self {
        let message = format!("this file is larger than {} MiB", MOST_BYTES >> 20);
        let diagnostics = vec![Diagnostic::error(Code::LimitExceeded, Span::new(0, 0), message)];
        Self { diagnostics, names: Names::default(), syntax, lowered: OnceLock::new() }
    }

    /// The tree that was checked.
    pub fn syntax(&self) -> &Syntax {
        &self.syntax
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The problem, unless there are errors. The first call builds it.
    pub fn problem(&self) -> Option<&Problem> {
        (!self.has_errors()).then(|| self.lowered())
    }

    /// Reads `( (define-fun …) …)`, or bare definitions, as an answer that defines every target.
    ///
    /// # Errors
    /// What is wrong, with spans in `text`.
    pub fn parse_answer(&self, text: &str) -> Result<Answer, Vec<Diagnostic>> {
        check::answer(text, self.lowered())
    }

    /// Reads one term that may use all of the document's declarations.
    ///
    /// # Errors
    /// What is wrong, with spans in `text`.
    pub fn parse_term(&self, text: &str) -> Result<Term, Vec<Diagnostic>> {
        check::term(text, &self.lowered().globals)
    }

    fn lowered(&self) -> &Problem {
        self.lowered.get_or_init(|| {
            let checked = check::file(&self.syntax, Lower::Yes);
            Problem { globals: Arc::new(checked.globals), ..checked.problem }
        })
    }
}

impl std::fmt::Debug for Analysis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Analysis").field("diagnostics", &self.diagnostics).finish_non_exhaustive()
    }
}
