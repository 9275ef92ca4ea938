//! Analyses the latest revision at once, one analysis at a time.

use std::sync::Arc;

use tokio::sync::watch;

use super::view::{Revision, Snapshot};

pub(super) type Snapshots = watch::Receiver<Option<Arc<Snapshot>>>;

pub(super) fn spawn(mut revisions: watch::Receiver<Revision>) -> Snapshots {
    let (analysed, snapshots) = watch::channel(None);
    revisions.mark_changed();
    tokio::spawn(async move {
        while revisions.changed().await.is_ok() {
            let revision = revisions.borrow_and_update().clone();
            analysed.send_replace(Some(Arc::new(analyse(revision).await)));
        }
    });
    snapshots
}

pub(super) async fn analyse(revision: Revision) -> Snapshot {
    let document = revision.document.clone();
    let analysis = tokio::task::spawn_blocking(move || document.analyze()).await.ok();
    Snapshot { revision, analysis }
}
