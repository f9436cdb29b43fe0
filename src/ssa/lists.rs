//! Containers for many small things.

use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

/// `items` mapped into a small vector. For the usual one to four, several times faster than
/// `collect`, which shows in the solver's inner loops.
#[inline(always)]
pub(crate) fn few<A: Copy, B: Copy>(items: &[A], mut map: impl FnMut(A) -> B) -> SmallVec<[B; 4]> {
    match *items {
        [first, ref rest @ ..] if rest.len() < 4 => {
            let mut mapped = [map(first); 4];
            for (slot, &item) in mapped[1..].iter_mut().zip(rest) {
                *slot = map(item);
            }
            SmallVec::from_buf_and_len(mapped, items.len())
        }
        _ => items.iter().map(|&item| map(item)).collect(),
    }
}

/// A side table with default entries for `len` keys. It would otherwise grow one key at a time.
#[inline(always)]
pub(crate) fn sized<K: EntityRef, V: Clone + Default>(len: usize) -> SecondaryMap<K, V> {
    let mut table = SecondaryMap::with_capacity(len);
    table.resize(len);
    table
}

/// A sequence of lists, filled one after the other.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    pub(crate) fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// Sorts `pairs` of (list, item) into `lists` lists, keeping their order within each.
    pub(crate) fn grouped(lists: usize, pairs: &[(u32, T)]) -> Self {
        let mut starts = vec![0u32; lists + 1];
        for &(list, _) in pairs {
            starts[list as usize] += 1;
        }
        for list in 1..=lists {
            starts[list] += starts[list - 1];
        }
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(list, item) in pairs.iter().rev() {
            starts[list as usize] -= 1;
            items[starts[list as usize] as usize] = item;
        }
        Self { starts, items }
    }

    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn item_count(&self) -> usize {
        self.items.len()
    }

    /// Where a list begins among all items.
    pub(crate) fn start(&self, list: usize) -> usize {
        self.starts[list] as usize
    }

    pub(crate) fn get(&self, list: usize) -> &[T] {
        &self.items[self.start(list)..self.start(list + 1)]
    }
}
