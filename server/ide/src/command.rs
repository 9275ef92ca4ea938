//! What lenses and actions ask the server to do.

/// An operation on the job of one document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Starts a search.
    Synthesize {
        /// Whether the answer goes into the text as soon as it is proved.
        insert: bool,
    },
    /// Stops the job.
    Cancel,
    /// Puts the answer into the text.
    Insert,
    /// Shows Ω for each level.
    Omega,
}
