//! Which instruction holds a term where.

use cranelift_entity::SecondaryMap;

use crate::ssa::{BlockId, Dominators, ValueId, sized};
use crate::term::TermId;

type Holder = (BlockId, ValueId);

#[derive(Clone, Copy, Default)]
enum Entry {
    #[default]
    None,
    One(Holder),
    Many(u32),
}

#[derive(Default)]
struct Crowd {
    /// In dominator-tree preorder. None dominates another.
    holders: Vec<Holder>,
    /// Every block that has had a holder, ascending.
    blocks: Vec<BlockId>,
}

/// For each term, the topmost instructions that hold it.
pub(super) struct Holders<'d> {
    dominators: &'d Dominators,
    entries: SecondaryMap<TermId, Entry>,
    crowds: Vec<Crowd>,
}

impl<'d> Holders<'d> {
    pub(super) fn new(dominators: &'d Dominators, terms: usize) -> Self {
        Self { dominators, entries: sized(terms), crowds: Vec::new() }
    }

    /// The holder of `term` in `block` or in a block that dominates it.
    pub(super) fn at(&self, term: TermId, block: BlockId) -> Option<ValueId> {
        let (above, holder) = match self.entries[term] {
            Entry::None => return None,
            Entry::One(holder) => holder,
            Entry::Many(crowd) => {
                let holders = &self.crowds[crowd as usize].holders;
                let start = |block: BlockId| self.dominators.subtree(block).start;
                let after = holders.partition_point(|&(other, _)| start(other) <= start(block));
                holders[after.checked_sub(1)?]
            }
        };
        self.dominators.dominates(above, block).then_some(holder)
    }

    /// The last block before `block` that has had a holder of `term`.
    pub(super) fn last_before(&self, term: TermId, block: BlockId) -> Option<BlockId> {
        match self.entries[term] {
            Entry::None => None,
            Entry::One((other, _)) => (other < block).then_some(other),
            Entry::Many(crowd) => {
                let blocks = &self.crowds[crowd as usize].blocks;
                blocks[..blocks.partition_point(|&other| other < block)].last().copied()
            }
        }
    }

    /// The holders of `term` that `block` dominates.
    pub(super) fn below(&self, term: TermId, block: BlockId) -> impl Iterator<Item = ValueId> {
        let holders = match &self.entries[term] {
            Entry::None => &[],
            Entry::One(holder) => std::slice::from_ref(holder),
            Entry::Many(crowd) => &self.crowds[*crowd as usize].holders[..],
        };
        holders[below(self.dominators, holders, block)].iter().map(|&(_, holder)| holder)
    }

    /// Makes `value` the holder for all that `block` dominates. No block above it has one.
    pub(super) fn insert(&mut self, term: TermId, block: BlockId, value: ValueId) {
        let crowd = match self.entries[term] {
            Entry::None => {
                self.entries[term] = Entry::One((block, value));
                return;
            }
            Entry::One(first) => {
                self.crowds.push(Crowd { holders: vec![first], blocks: vec![first.0] });
                self.entries[term] = Entry::Many(self.crowds.len() as u32 - 1);
                self.crowds.len() - 1
            }
            Entry::Many(crowd) => crowd as usize,
        };
        let Crowd { holders, blocks } = &mut self.crowds[crowd];
        holders.splice(below(self.dominators, holders, block), [(block, value)]);
        if let Err(position) = blocks.binary_search(&block) {
            blocks.insert(position, block);
        }
    }
}

/// The positions of the `holders` that `block` dominates.
fn below(dominators: &Dominators, holders: &[Holder], block: BlockId) -> std::ops::Range<usize> {
    let scope = dominators.subtree(block);
    let before =
        |limit: u32| holders.partition_point(|&(other, _)| dominators.subtree(other).start < limit);
    before(scope.start)..before(scope.end)
}
