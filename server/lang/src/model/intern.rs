//! Hash-consing: equal terms are one allocation, so comparing is O(1) and sharing is automatic.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Kind, Sort, grow_stack};

pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) sort: Sort,
    /// Depends on structure alone, so that runs are reproducible.
    pub(super) hash: u64,
    pub(super) size: u32,
    pub(super) has_call: bool,
    pub(super) has_quantifier: bool,
    pub(super) has_variable: bool,
}

type Shard = HashTable<(u64, Weak<Node>)>;

const SHARD_COUNT: usize = 16;
static SHARDS: [Mutex<Shard>; SHARD_COUNT] = [const { Mutex::new(HashTable::new()) }; SHARD_COUNT];

fn shard(hash: u64) -> MutexGuard<'static, Shard> {
    SHARDS[(hash >> 40) as usize % SHARD_COUNT].lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn intern(kind: Kind, sort: Sort) -> Arc<Node> {
    let hash = FxBuildHasher.hash_one((&kind, &sort));
    // Dropping a node takes its shard's lock, so these must outlive the guard.
    let mut collisions = Vec::new();
    let mut table = shard(hash);
    for (_, entry) in table.iter_hash(hash).filter(|(other, _)| *other == hash) {
        match entry.upgrade() {
            Some(node) if node.kind == kind && node.sort == sort => return node,
            other => collisions.extend(other),
        }
    }
    let children = kind.children();
    let node = Arc::new(Node {
        size: children.iter().fold(1, |size: u32, child| size.saturating_add(child.size())),
        has_call: matches!(kind, Kind::Call(..)) || children.iter().any(|c| c.has_call()),
        has_quantifier: matches!(kind, Kind::Quantified(..))
            || children.iter().any(|c| c.has_quantifier()),
        has_variable: matches!(kind, Kind::Var(_)) || children.iter().any(|c| c.has_variable()),
        kind,
        sort,
        hash,
    });
    table.insert_unique(hash, (hash, Arc::downgrade(&node)), |(hash, _)| *hash);
    node
}

impl Drop for Node {
    fn drop(&mut self) {
        let this: *const Node = self;
        if let Ok(entry) = shard(self.hash).find_entry(self.hash, |(_, w)| w.as_ptr() == this) {
            entry.remove();
        }
        let kind = std::mem::replace(&mut self.kind, Kind::Literal(false.into()));
        grow_stack(|| drop(kind));
    }
}
