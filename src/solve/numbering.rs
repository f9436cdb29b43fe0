//! A function together with the term of each of its values.

use std::ops::Range;

use cranelift_entity::{EntityRef, PrimaryMap};

use smallvec::SmallVec;

use crate::budget::Budget;
use crate::ssa::{BlockId, ConstId, Def, Flags, Function, ValueId, few};
use crate::term::{Head, TermId, Terms};

/// The solver's state and its result.
///
/// A leaf is named after its value. Its level orders the places where it becomes known: 0 for
/// arguments and constants, then for each block its phis and, one higher, the rest.
#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    pub(crate) function: Function,
    pub(crate) terms: Terms,
    pub(crate) term_of: PrimaryMap<ValueId, TermId>,
    own_leaf: PrimaryMap<ValueId, TermId>,
    pub(crate) budget: Budget,
}

impl Numbering {
    /// Starts with every value equal to itself alone.
    pub(crate) fn new(function: Function) -> Self {
        let count = function.value_count();
        let room = count + count / 4 + 8;
        let mut numbering = Self {
            terms: Terms::with_capacity(room, count),
            term_of: PrimaryMap::with_capacity(room),
            own_leaf: PrimaryMap::with_capacity(room),
            budget: Budget::for_size(function.size()),
            function,
        };
        numbering.number_new_values();
        numbering
    }

    fn number_new_values(&mut self) {
        for value in (self.own_leaf.len()..self.function.value_count()).map(ValueId::new) {
            let level = Self::phi_level(self.function.block(value));
            let leaf = match self.function.def(value) {
                Def::Constant(_) => self.terms.leaf(Head::Constant(value.as_u32()), 0),
                Def::Argument => self.terms.leaf(Head::Atom(value.as_u32()), 0),
                Def::Phi => self.terms.leaf(Head::Atom(value.as_u32()), level),
                Def::Op(_) | Def::Unknown => self.terms.leaf(Head::Atom(value.as_u32()), level + 1),
            };
            self.own_leaf.push(leaf);
            self.term_of.push(leaf);
        }
    }

    /// Adds a value that is in no block's list, and equal to itself alone.
    pub(crate) fn add(
        &mut self,
        def: Def,
        flags: Flags,
        block: BlockId,
        operands: &[ValueId],
    ) -> ValueId {
        let value = self.function.add(def, flags, block, operands);
        self.number_new_values();
        value
    }

    pub(crate) fn constant(&mut self, constant: ConstId) -> ValueId {
        let value = self.function.constant(constant);
        if value.index() >= self.own_leaf.len() {
            self.number_new_values();
        }
        value
    }

    pub(crate) fn constant_term(&mut self, constant: ConstId) -> TermId {
        let value = self.constant(constant);
        self.term_of[value]
    }

    #[inline(always)]
    pub(crate) fn terms_of(&self, values: &[ValueId]) -> SmallVec<[TermId; 4]> {
        few(values, |value| self.term_of[value])
    }

    /// The level of the atoms of `block`'s phis.
    pub(crate) fn phi_level(block: BlockId) -> u32 {
        2 * block.as_u32()
    }

    /// The latest block that owns an atom of `term`.
    pub(crate) fn home(&self, term: TermId) -> BlockId {
        BlockId::from_u32(self.terms.level(term) / 2)
    }

    /// The leaf that is named after `value`.
    pub(crate) fn own_leaf(&self, value: ValueId) -> TermId {
        self.own_leaf[value]
    }

    /// The value that `term` is named after, if it is a leaf.
    pub(crate) fn leaf_value(&self, term: TermId) -> Option<ValueId> {
        match self.terms.head(term) {
            Head::Constant(value) | Head::Atom(value) => Some(ValueId::from_u32(value)),
            Head::Op(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn as_constant(&self, term: TermId) -> Option<ConstId> {
        let Head::Constant(value) = self.terms.head(term) else { return None };
        match self.function.def(ValueId::from_u32(value)) {
            Def::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The steps that one sweep over `blocks` takes.
    pub(crate) fn sweep_cost(&self, blocks: Range<usize>) -> usize {
        let instructions = self.function.instructions(blocks.clone());
        let operands = |&value: &ValueId| 1 + self.function.operands(value).len();
        blocks.len() + instructions.iter().map(operands).sum::<usize>()
    }
}
