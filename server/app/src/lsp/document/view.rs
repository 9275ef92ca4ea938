//! A document at one moment: its text, what that means, and the job that belongs to it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use sygus_ide::JobState;
use sygus_lang::{Analysis, Document, Problem};
use tower_lsp::lsp_types::Url;

use crate::lsp::capabilities::Abilities;

/// One version of the text, with all it takes to name a place in it to the client.
#[derive(Clone)]
pub(in crate::lsp) struct Revision {
    pub(in crate::lsp) uri: Url,
    pub(in crate::lsp) version: i32,
    pub(in crate::lsp) document: Document,
    pub(in crate::lsp) abilities: Abilities,
    /// Counts the changes. Unlike `version`, it does not depend on the client to increase.
    pub(super) serial: u64,
}

/// An analysed revision.
pub(super) struct Snapshot {
    pub(super) revision: Revision,
    /// Nothing if the analysis panicked.
    pub(super) analysis: Option<Analysis>,
}

/// A snapshot and the results that belong to it.
#[derive(Clone)]
pub(in crate::lsp) struct View {
    pub(super) snapshot: Arc<Snapshot>,
    pub(super) job: Arc<JobState>,
}

impl Snapshot {
    /// The analysis, unless the text has errors.
    pub(super) fn sound(&self) -> Option<&Analysis> {
        self.analysis.as_ref().filter(|analysis| !analysis.has_errors())
    }

    /// Builds the problem on the pool. Nothing while the text has errors.
    pub(super) async fn meaning(self: Arc<Self>) -> Option<u64> {
        let digest = move || self.sound()?.problem().map(Problem::meaning);
        tokio::task::spawn_blocking(digest).await.ok()?
    }

    /// A digest of the problem together with its candidates. Nothing if it has none.
    pub(super) async fn candidates_digest(self: Arc<Self>) -> Option<u64> {
        let digest = move || {
            let problem = self.sound()?.problem().filter(|it| !it.candidates.is_empty())?;
            let subject = (problem.meaning(), problem.candidate_answer().definitions);
            Some(BuildHasherDefault::<DefaultHasher>::new().hash_one(subject))
        };
        tokio::task::spawn_blocking(digest).await.ok()?
    }
}

impl View {
    pub(in crate::lsp) fn is_too_long(&self) -> bool {
        self.snapshot.revision.document.is_too_long()
    }

    /// Runs a feature on the pool. Nothing if it, or the analysis, panicked; the log has the cause.
    pub(in crate::lsp) async fn compute<T: Send + 'static>(
        self,
        feature: impl FnOnce(&Revision, &Analysis, &JobState) -> T + Send + 'static,
    ) -> Option<T> {
        let Self { snapshot, job } = self;
        let run = move || Some(feature(&snapshot.revision, snapshot.analysis.as_ref()?, &job));
        tokio::task::spawn_blocking(run).await.ok()?
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_in_a_feature_costs_that_request_alone() {
        let document = Document::new("(check-synth)");
        let analysis = Some(document.analyze());
        let (uri, abilities) = ("untitled:1".parse().unwrap(), Abilities::of(Default::default()));
        let revision = Revision { uri, version: 7, document, abilities, serial: 0 };
        let view =
            View { snapshot: Arc::new(Snapshot { revision, analysis }), job: Arc::default() };
        assert_eq!(view.clone().compute::<i32>(|_, _, _| panic!("a faulty feature")).await, None);
        assert_eq!(view.compute(|revision, _, _| revision.version).await, Some(7));
    }
}
