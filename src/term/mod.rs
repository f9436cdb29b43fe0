//! Hash-consed terms: two terms have the same id exactly when they are the same tree.

mod meet;

use std::hash::{Hash, Hasher};

use cranelift_entity::{PrimaryMap, packed_option::PackedOption};
use hashbrown::HashTable;
use rustc_hash::FxHasher;

use crate::ssa::{OpId, id};

pub(crate) use meet::Meet;

id!(
    /// A term in a [`Terms`] store. Operands have smaller ids than the terms built on them.
    TermId, "t"
);

/// The root of a term. What a leaf's number means is up to whoever made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Constant(u32),
    /// An unknown value.
    Atom(u32),
    Op(OpId),
}

#[derive(Clone, Debug)]
struct Node {
    head: Head,
    level: u32,
    start: u32,
    end: u32,
    /// The first term that has this one as its newest operand. Most terms have no second, so most
    /// look-ups stay near recent nodes and never reach the table.
    first_user: PackedOption<TermId>,
}

/// A store of terms that only grows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    nodes: PrimaryMap<TermId, Node>,
    operands: Vec<TermId>,
    /// Those that are no `first_user`. Each has its hash, so that growing touches no node.
    applications: HashTable<(u32, TermId)>,
}

impl Terms {
    pub(crate) fn with_capacity(leaves: usize, applications: usize) -> Self {
        Self {
            nodes: PrimaryMap::with_capacity(leaves + applications),
            operands: Vec::with_capacity(2 * applications),
            applications: HashTable::with_capacity(applications / 4),
        }
    }

    /// A new leaf, different from every other term. The caller keeps the table from names to ids.
    pub(crate) fn leaf(&mut self, head: Head, level: u32) -> TermId {
        debug_assert!(!matches!(head, Head::Op(_)));
        self.nodes.push(Node { head, level, start: 0, end: 0, first_user: None.into() })
    }

    /// The term `op(operands)`.
    #[inline(always)]
    pub(crate) fn apply(&mut self, op: OpId, operands: &[TermId]) -> TermId {
        self.find(op, operands).unwrap_or_else(|| self.insert(op, operands))
    }

    #[inline(always)]
    fn insert(&mut self, op: OpId, operands: &[TermId]) -> TermId {
        let level = operands.iter().map(|&operand| self.level(operand)).max().unwrap_or(0);
        let start = self.operands.len() as u32;
        // For so few, a loop beats a call to `memcpy`.
        operands.iter().for_each(|&operand| self.operands.push(operand));
        let end = self.operands.len() as u32;
        let term = self.nodes.push(Node {
            head: Head::Op(op),
            level,
            start,
            end,
            first_user: None.into(),
        });
        match operands.iter().max().map(|&newest| &mut self.nodes[newest].first_user) {
            Some(first_user) if first_user.is_none() => *first_user = term.into(),
            _ => {
                let hash = hash(op, operands);
                self.applications.insert_unique(widen(hash), (hash, term), |&(own, _)| widen(own));
            }
        }
        term
    }

    /// The term `op(operands)`, if it has been made.
    #[inline(always)]
    pub(crate) fn find(&self, op: OpId, operands: &[TermId]) -> Option<TermId> {
        if let Some(&newest) = operands.iter().max() {
            let first = self.nodes[newest].first_user.expand()?;
            if self.is(first, op, operands) {
                return Some(first);
            }
        }
        self.find_in_table(op, operands)
    }

    fn find_in_table(&self, op: OpId, operands: &[TermId]) -> Option<TermId> {
        let hash = hash(op, operands);
        let matches = |&(own, term): &(u32, TermId)| own == hash && self.is(term, op, operands);
        self.applications.find(widen(hash), matches).map(|&(_, term)| term)
    }

    #[inline(always)]
    fn is(&self, term: TermId, op: OpId, operands: &[TermId]) -> bool {
        self.head(term) == Head::Op(op) && self.operands(term).iter().eq(operands)
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn head(&self, term: TermId) -> Head {
        self.nodes[term].head
    }

    pub(crate) fn operands(&self, term: TermId) -> &[TermId] {
        let node = &self.nodes[term];
        &self.operands[node.start as usize..node.end as usize]
    }

    /// The highest level among the term's leaves.
    pub(crate) fn level(&self, term: TermId) -> u32 {
        self.nodes[term].level
    }
}

fn hash(op: impl Hash, operands: &[TermId]) -> u32 {
    let mut hasher = FxHasher::default();
    op.hash(&mut hasher);
    operands.iter().for_each(|operand| operand.hash(&mut hasher));
    hasher.finish() as u32
}

/// The table reads both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
