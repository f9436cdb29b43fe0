//! Memoised bottom-up evaluation of a DAG, without recursion.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Gives a node the results for its parts.
pub(crate) struct Parts<'a, K, V> {
    memo: &'a FxHashMap<K, V>,
    pending: &'a mut Vec<K>,
}

impl<K: Copy + Eq + Hash, V: Copy> Parts<'_, K, V> {
    /// The results for `keys`. If some are missing, the node is visited again once they are known.
    pub(crate) fn all(&mut self, keys: impl IntoIterator<Item = K>) -> Option<SmallVec<[V; 4]>> {
        let waiting = self.pending.len();
        let mut results = SmallVec::new();
        for key in keys {
            match self.memo.get(&key) {
                Some(&result) => results.push(result),
                None => self.pending.push(key),
            }
        }
        (self.pending.len() == waiting).then_some(results)
    }

    pub(crate) fn one(&mut self, key: K) -> Option<V> {
        Some(self.all([key])?[0])
    }
}

/// The result for `root`. `visit` returns `None` only to pass on a `None` from its [`Parts`].
pub(crate) fn fold<K: Copy + Eq + Hash, V: Copy>(
    root: K,
    memo: &mut FxHashMap<K, V>,
    mut visit: impl FnMut(K, &mut Parts<'_, K, V>) -> Option<V>,
) -> V {
    let mut pending = vec![root];
    while let Some(&key) = pending.last() {
        if memo.contains_key(&key) {
            pending.pop();
        } else if let Some(result) = visit(key, &mut Parts { memo, pending: &mut pending }) {
            memo.insert(key, result);
        }
    }
    memo[&root]
}
