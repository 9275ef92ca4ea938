//! What the checker has to say about a text.

use std::fmt;

use crate::{Span, TextEdit};

/// One finding about one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The text that it is about.
    pub span: Span,
    /// How much it matters.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// What is wrong, in one line.
    pub message: String,
    /// Ways to put it right, the likeliest first.
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    /// An error without fixes.
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { span, severity: Severity::Error, code, message: message.into(), fixes: Vec::new() }
    }

    pub(crate) fn warning(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    pub(crate) fn hint(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Hint, ..Self::error(code, span, message) }
    }

    pub(crate) fn with_fix(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Self {
        self.fixes.push(Fix::new(title, edits));
        self
    }

    /// Whether it keeps the text from being a problem.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// How much a [`Diagnostic`] matters, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The text has no meaning.
    Error,
    /// The text has a meaning, but probably not the intended one.
    Warning,
    /// Worth knowing.
    Info,
    /// A suggestion.
    Hint,
}

impl Severity {
    /// The name in `sygus check`'s output.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Info => "info",
            Self::Hint => "hint",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// A change to the text that removes a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What a menu shows.
    pub title: String,
    /// Replacements that do not overlap.
    pub edits: Vec<TextEdit>,
}

impl Fix {
    pub(crate) fn new(title: impl Into<String>, edits: impl IntoIterator<Item = TextEdit>) -> Self {
        Self { title: title.into(), edits: edits.into_iter().collect() }
    }
}

macro_rules! codes {
    ($(#[doc = $doc:literal] $code:ident = $name:literal,)*) => {
        /// The kind of a [`Diagnostic`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = $doc] $code,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$code,)*];

            /// The name that users see. It never changes.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$code => $name,)*
                }
            }
        }
    };
}

codes! {
    /// A command lacks a `)`.
    UnclosedParenthesis = "unclosed-parenthesis",
    /// A `)` closes nothing.
    UnopenedParenthesis = "unopened-parenthesis",
    /// Text that is no name, literal or keyword.
    InvalidToken = "invalid-token",
    /// Something at the top level is not a command.
    UnknownCommand = "unknown-command",
    /// A form lacks a part, has one too many, or has the wrong kind of part.
    Malformed = "malformed",
    /// The text is past a stated limit.
    LimitExceeded = "limit-exceeded",
    /// A name has no declaration in scope.
    UnknownName = "unknown-name",
    /// A sort has no declaration.
    UnknownSort = "unknown-sort",
    /// A name is declared twice in one scope.
    DuplicateName = "duplicate-name",
    /// A function or sort has too few or too many arguments.
    WrongArity = "wrong-arity",
    /// A term's sort is not the one that its place needs.
    WrongSort = "wrong-sort",
    /// An index, such as a bit-vector's width, is out of range.
    InvalidIndex = "invalid-index",
    /// A grammar's two lists disagree, or a rule holds what no rule may.
    InvalidGrammar = "invalid-grammar",
    /// A grammar or an answer mentions a name that a solution cannot use.
    OutOfScope = "out-of-scope",
    /// A function's parameters or result do not fit its role.
    WrongSignature = "wrong-signature",
    /// An answer leaves a target undefined.
    MissingDefinition = "missing-definition",
    /// The file has nothing to synthesize.
    NoTarget = "no-target",
    /// A character that only looks like one of the language.
    PastedCharacter = "pasted-character",
    /// The text is in another language.
    NotSygus = "not-sygus",
    /// A constraint is about the inputs alone.
    ConstraintWithoutTarget = "constraint-without-target",
    /// The parameters of `trans` are not the current state and then the next.
    MispairedState = "mispaired-state",
    /// A non-terminal derives nothing finite.
    EndlessNonterminal = "endless-nonterminal",
    /// The start symbol never leads to a non-terminal.
    UnreachableNonterminal = "unreachable-nonterminal",
    /// The declared logic lacks a theory that the text uses.
    OutsideLogic = "outside-logic",
    /// A term is nonlinear, and the declared logic is not.
    Nonlinear = "nonlinear",
    /// The problem never asks for its answer.
    MissingCheckSynth = "missing-check-synth",
    /// Nothing uses a declared name.
    UnusedDeclaration = "unused-declaration",
    /// A grammar lacks version 2's list of non-terminals.
    Version1Grammar = "version-1-grammar",
    /// Valid SyGuS that cannot be checked or solved.
    Unsupported = "unsupported",
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
