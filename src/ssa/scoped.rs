//! A map whose entries hold in a subtree of the dominator tree.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

/// How many nested entries for one key a look-up passes. Those further out are overlooked.
const MAX_NESTING: usize = 32;

#[derive(Clone, Debug)]
struct Entry<K, V> {
    key: K,
    scope: Range<u32>,
    value: V,
    /// The next entry for the same key whose scope contains this one.
    outer: Option<u32>,
}

/// Finds the innermost entry for a key that covers a block, in whatever order blocks are asked
/// about. Scopes are [`super::Dominators::subtree`]s; outer ones must be inserted first.
#[derive(Clone, Debug)]
pub(crate) struct Scoped<K, V> {
    entries: Vec<Entry<K, V>>,
    /// Each key's entries, sorted by where their scope starts.
    by_key: FxHashMap<K, SmallVec<[u32; 4]>>,
}

impl<K: Copy + Eq + Hash, V: Copy> Scoped<K, V> {
    pub(crate) fn with_capacity(entries: usize) -> Self {
        Self {
            entries: Vec::with_capacity(entries),
            by_key: FxHashMap::with_capacity_and_hasher(entries, FxBuildHasher),
        }
    }

    pub(crate) fn insert(&mut self, key: K, scope: Range<u32>, value: V) {
        let sorted = self.by_key.entry(key).or_default();
        let (position, outer) = Self::locate(&self.entries, sorted, scope.start);
        sorted.insert(position, self.entries.len() as u32);
        self.entries.push(Entry { key, scope, value, outer });
    }

    /// The values for `key` that cover the block with the given preorder number, innermost first.
    pub(crate) fn get(&self, key: K, at: u32) -> impl Iterator<Item = V> {
        let sorted = self.by_key.get(&key);
        let innermost = sorted.and_then(|sorted| Self::locate(&self.entries, sorted, at).1);
        std::iter::successors(innermost, |&entry| self.entries[entry as usize].outer)
            .take(MAX_NESTING)
            .map(|entry| self.entries[entry as usize].value)
    }

    /// Where a scope starting at `at` would go in `sorted`, and the innermost entry covering `at`.
    fn locate(entries: &[Entry<K, V>], sorted: &[u32], at: u32) -> (usize, Option<u32>) {
        let starts_by = |&entry: &u32| entries[entry as usize].scope.start <= at;
        // Blocks are mostly visited in preorder.
        let position = if sorted.last().is_none_or(starts_by) {
            sorted.len()
        } else {
            sorted.partition_point(starts_by)
        };
        let nearest = position.checked_sub(1).map(|before| sorted[before]);
        let mut outwards = std::iter::successors(nearest, |&entry| entries[entry as usize].outer)
            .take(MAX_NESTING);
        (position, outwards.find(|&entry| at < entries[entry as usize].scope.end))
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Forgets all but the first `len` insertions.
    pub(crate) fn truncate(&mut self, len: usize) {
        for (index, entry) in self.entries.iter().enumerate().skip(len).rev() {
            let sorted = self.by_key.entry(entry.key).or_default();
            if let Some(position) = sorted.iter().rposition(|&other| other as usize == index) {
                sorted.remove(position);
            }
        }
        self.entries.truncate(len);
    }
}
