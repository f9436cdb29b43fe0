//! Hash tables keyed by LLVM's objects.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, Hasher};

use rustc_hash::FxBuildHasher;

use super::Value;

pub(super) type ValueMap<T> = HashMap<Value, T, BuildHasherDefault<AddressHasher>>;
pub(super) type ValueSet = HashSet<Value, BuildHasherDefault<AddressHasher>>;

/// Puts the objects of one page into one run of buckets. Neighbouring instructions are mostly
/// neighbours in memory, so the table of a huge function is then used a cache line at a time.
#[derive(Default)]
pub(super) struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn write_usize(&mut self, address: usize) {
        let within_page = (address as u64 >> 5) & 127;
        // The table finds the bucket by the low bits, and tells entries apart by the highest seven.
        let offset = within_page << 57 | within_page >> 2;
        self.0 = FxBuildHasher.hash_one(address >> 12).wrapping_add(offset);
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("a handle is hashed as one address");
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
