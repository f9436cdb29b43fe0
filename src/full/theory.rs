//! The questions that the full model asks of LLVM.
//!
//! All are about the function as it stands, which nothing changes until the plan is applied.

use smallvec::SmallVec;

use super::Outcomes;
use crate::ssa::{BlockId, ConstId, Def, Function, OpId, ValueId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Value(ValueId),
    Constant(ConstId),
}

impl Operand {
    pub(super) fn of(function: &Function, value: ValueId) -> Self {
        match function.def(value) {
            Def::Constant(constant) => Self::Constant(constant),
            _ => Self::Value(value),
        }
    }
}

/// What a constant is, as far as the analysis cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    /// Sign-extended from at most 64 bits, so `true` is -1.
    Integer(i64),
    /// A pointer at an offset from another constant.
    Address(ConstId, i64),
    /// A constant that every value which compares equal to it can be replaced by: a wide integer,
    /// a null pointer at which no object lives, or a normal floating-point number.
    Exact,
    Undef,
    Poison,
    Other,
}

/// An access whose memory is being traced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Reader {
    /// A load, a store or a call that only reads.
    Instruction(ValueId),
    /// The source of a `memcpy`.
    SourceOf(ValueId),
}

/// What a write does to the memory of a [`Reader`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interference {
    None,
    Possible,
    /// It is a store that begins this many bytes after the reader's address.
    At(i64),
}

/// Identifies the metadata that the alias analyses read on an access.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct AliasTags {
    pub(crate) by_type: usize,
    pub(crate) others: [usize; 3],
}

pub(crate) trait Theory {
    /// A value that `instruction` can be replaced by, if its operands are these.
    fn simplify(&mut self, instruction: ValueId, operands: &[Operand]) -> Option<Operand>;

    /// The result of `op` without flags, if that is a plain constant.
    fn fold(&mut self, op: OpId, operands: &[ConstId]) -> Option<ConstId>;

    fn compare(&mut self, outcomes: Outcomes, left: ConstId, right: ConstId) -> Option<ConstId>;

    fn literal(&mut self, constant: ConstId) -> Literal;

    fn integer(&mut self, bits: u8, value: i64) -> ConstId;

    /// The pointer `offset` bytes after `base`.
    fn address(&mut self, base: ConstId, offset: i64) -> Option<ConstId>;

    /// For the address operator `op`: the offset of its structure fields, and the bytes for each
    /// step of each index (0 for a field). `indices` gives those that are constant.
    fn strides(&mut self, op: OpId, indices: &[Option<i64>]) -> Option<(i64, SmallVec<[i64; 4]>)>;

    fn is_integer(&mut self, value: ValueId) -> bool;

    fn is_never_poison(&mut self, value: Operand) -> bool;

    /// The node of the graph that `block` goes to if its condition is `constant`.
    fn successor(&mut self, block: BlockId, constant: ConstId) -> Option<u32>;

    /// The instructions that may write memory, in order, and at least those blocks where
    /// states meet that a retreating edge leads to.
    fn memory_ssa(&mut self) -> (Vec<ValueId>, Vec<BlockId>);

    /// `lapped` says that a loop may have gone round between the write and the read.
    fn interference(&mut self, write: ValueId, reader: Reader, lapped: bool) -> Interference;

    fn alias_tags(&mut self, access: ValueId) -> AliasTags;

    /// Whether the load or store is aligned to its own size.
    fn is_naturally_aligned(&mut self, access: ValueId) -> bool;

    /// What the load `op` reads at `offset` from the bytes of a constant.
    fn read_value(&mut self, op: OpId, constant: ConstId, offset: i64) -> Option<ConstId>;

    /// What the load `op` reads at `offset` from a pointer to constant memory.
    fn read_global(&mut self, op: OpId, pointer: ConstId, offset: i64) -> Option<ConstId>;

    /// What the load `op` reads from a new object: `allocation`'s, or else one on the stack.
    fn read_fresh(&mut self, op: OpId, allocation: Option<ValueId>) -> Option<ConstId>;

    fn read_bytes(&mut self, op: OpId, bytes: &[u8]) -> Option<ConstId>;

    fn byte_of(&mut self, constant: ConstId, offset: i64) -> Option<u8>;

    /// Whether what the load `op` reads at `offset` can be computed from `source`. If the source
    /// was itself loaded, its other bytes must not be able to make it poison.
    fn can_extract(&mut self, op: OpId, source: ValueId, offset: u32, loaded: bool) -> bool;

    /// Whether what the load `op` reads can be computed from one repeated byte.
    fn can_splat(&mut self, op: OpId) -> bool;

    /// Whether execution always goes on from `instruction` to the next.
    fn continues(&mut self, instruction: ValueId) -> bool;

    /// Whether a copy of `instruction` may be put on this edge.
    fn can_place(&mut self, instruction: ValueId, from: BlockId, to: BlockId) -> bool;

    /// Whether a copy of `instruction` assumes nothing that `other`, its equal, does not.
    fn can_stand_for(&mut self, instruction: ValueId, other: ValueId) -> bool;

    /// True for a value that is only planned.
    fn has_annotations(&self, value: ValueId) -> bool;

    fn fits_phi(&self, value: ValueId) -> bool;
}
