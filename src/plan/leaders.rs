//! Which instruction holds a term where.

use cranelift_entity::SecondaryMap;

use crate::ssa::{BlockId, Dominators, ValueId, sized};
use crate::term::TermId;

type Leader = (BlockId, ValueId);

#[derive(Clone, Copy, Default)]
enum Entry {
    #[default]
    None,
    One(Leader),
    Many(u32),
}

#[derive(Default)]
struct Crowd {
    /// In dominator-tree preorder. None dominates another.
    leaders: Vec<Leader>,
    /// Every block that has had a leader, ascending.
    blocks: Vec<BlockId>,
}

/// For each term, the topmost instructions that hold it.
pub(super) struct Leaders<'d> {
    dominators: &'d Dominators,
    entries: SecondaryMap<TermId, Entry>,
    crowds: Vec<Crowd>,
}

impl<'d> Leaders<'d> {
    pub(super) fn new(dominators: &'d Dominators, terms: usize) -> Self {
        Self { dominators, entries: sized(terms), crowds: Vec::new() }
    }

    /// The leader of `term` in `block` or in a block that dominates it.
    #[inline]
    pub(super) fn at(&self, term: TermId, block: BlockId) -> Option<ValueId> {
        let (above, leader) = match self.entries[term] {
            Entry::None => return None,
            Entry::One(leader) => leader,
            Entry::Many(crowd) => {
                let leaders = &self.crowds[crowd as usize].leaders;
                let start = |block: BlockId| self.dominators.subtree(block).start;
                let after = leaders.partition_point(|&(other, _)| start(other) <= start(block));
                leaders[after.checked_sub(1)?]
            }
        };
        self.dominators.dominates(above, block).then_some(leader)
    }

    /// The last block before `block` that has had a leader of `term`.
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

    /// The leaders of `term` that `block` dominates.
    pub(super) fn below(&self, term: TermId, block: BlockId) -> impl Iterator<Item = ValueId> {
        let leaders = match &self.entries[term] {
            Entry::None => &[],
            Entry::One(leader) => std::slice::from_ref(leader),
            Entry::Many(crowd) => &self.crowds[*crowd as usize].leaders[..],
        };
        leaders[below(self.dominators, leaders, block)].iter().map(|&(_, leader)| leader)
    }

    /// Makes `value` the leader for all that `block` dominates. No block above it has one.
    pub(super) fn insert(&mut self, term: TermId, block: BlockId, value: ValueId) {
        let crowd = match self.entries[term] {
            Entry::None => {
                self.entries[term] = Entry::One((block, value));
                return;
            }
            Entry::One(first) => {
                self.crowds.push(Crowd { leaders: vec![first], blocks: vec![first.0] });
                self.entries[term] = Entry::Many(self.crowds.len() as u32 - 1);
                self.crowds.len() - 1
            }
            Entry::Many(crowd) => crowd as usize,
        };
        let Crowd { leaders, blocks } = &mut self.crowds[crowd];
        leaders.splice(below(self.dominators, leaders, block), [(block, value)]);
        if let Err(position) = blocks.binary_search(&block) {
            blocks.insert(position, block);
        }
    }
}

/// The positions of the `leaders` that `block` dominates.
fn below(dominators: &Dominators, leaders: &[Leader], block: BlockId) -> std::ops::Range<usize> {
    let scope = dominators.subtree(block);
    let before =
        |limit: u32| leaders.partition_point(|&(other, _)| dominators.subtree(other).start < limit);
    before(scope.start)..before(scope.end)
}
