//! The questions that the full model asks of LLVM.
//!
//! All are about the function as it stands, which nothing changes until the plan is applied.

use smallvec::SmallVec;

use super::outcomes::Outcomes;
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
    /// A load, or a call that only reads.
    Instruction(ValueId),
    /// The source of a `memcpy`.
    SourceOf(ValueId),
    /// What a store, `memset` or `memcpy` writes to, under whatever type.
    DestinationOf(ValueId),
}

impl Reader {
    pub(crate) fn instruction(self) -> ValueId {
        let (Self::Instruction(value) | Self::SourceOf(value) | Self::DestinationOf(value)) = self;
        value
    }
}

/// What a write does to the memory of a [`Reader`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interference {
    None,
    Possible,
    /// It is a store that begins this many bytes after the reader's address.
    At(i64),
}

/// Identifies the alignment of a load, and the metadata that the alias analyses read on it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct AccessTags(pub(crate) [usize; 6]);

/// Which readings of its result an `add`, `sub` or `trunc` promises to be exact. For a `zext`,
/// `signed` says that the operand is not negative.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(crate) struct NoWrap {
    pub(crate) unsigned: bool,
    pub(crate) signed: bool,
}

/// What the target charges for an instruction, in simple instructions.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(crate) struct Cost {
    pub(crate) size: f32,
    pub(crate) latency: f32,
}

/// What a function is to be optimised for.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
#[expect(dead_code, reason = "the bridge makes the values")]
pub(crate) enum Goal {
    Speed,
    /// `optsize`.
    Size,
    /// `minsize`.
    LeastSize,
}

/// Where a block stands among the loops.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(crate) struct LoopPlace {
    pub(crate) depth: u32,
    /// It ends in `unreachable`, or handles an exception.
    pub(crate) is_cold: bool,
    /// Its terminator has `!prof`.
    pub(crate) has_weights: bool,
}

pub(crate) trait Theory: Folding + Aliasing + Placement + Costs {}

impl<T: Folding + Aliasing + Placement + Costs> Theory for T {}

/// Questions about operators and constants.
pub(crate) trait Folding {
    /// A value that `instruction` can be replaced by, if its operands are these. An assumption is
    /// never used to simplify its own condition, or that of another.
    fn simplify(&self, instruction: ValueId, operands: &[Operand]) -> Option<Operand>;

    /// The result of the bare `op`, if that is a plain constant wherever it stands.
    fn fold(&self, op: OpId, operands: &[ConstId]) -> Option<ConstId>;

    fn compare(&self, outcomes: Outcomes, left: ConstId, right: ConstId) -> Option<ConstId>;

    fn literal(&self, constant: ConstId) -> Literal;

    fn integer(&self, bits: u8, value: i64) -> ConstId;

    /// The pointer `offset` bytes after `base`.
    fn address(&self, base: ConstId, offset: i64) -> Option<ConstId>;

    /// For the address operator `op`: the offset of its structure fields, and the bytes for each
    /// step of each index (0 for a field). `indices` gives those that are constant.
    fn strides(&self, op: OpId, indices: &[Option<i64>]) -> Option<(i64, SmallVec<[i64; 4]>)>;

    fn is_integer(&self, value: ValueId) -> bool;

    /// The width of `value`, if it is an integer of at most 64 bits.
    fn integer_bits(&self, value: Operand) -> Option<u8>;

    fn have_one_type(&self, first: Operand, second: ValueId) -> bool;

    fn no_wrap(&self, instruction: ValueId) -> NoWrap;

    fn is_never_poison(&self, value: Operand) -> bool;

    /// The node of the graph that `block` goes to if its condition is `constant`.
    fn successor(&self, block: BlockId, constant: ConstId) -> Option<u32>;

    /// If `block` ends in a switch: its cases, each with the node that it leads to. The default
    /// comes first, without a value.
    fn cases(&self, block: BlockId) -> Vec<(Option<ConstId>, u32)>;
}

/// Questions about memory.
pub(crate) trait Aliasing {
    /// `cross_iteration` says that a loop may have gone round between the write and the read.
    fn interference(&self, write: ValueId, reader: Reader, cross_iteration: bool) -> Interference;

    fn access_tags(&self, load: ValueId) -> AccessTags;

    /// Whether `write` does nothing but write: all its metadata and attributes are understood.
    fn may_remove(&self, write: ValueId) -> bool;

    /// Whether memory that `earlier` has written may be read by whatever may read after `write`.
    fn write_shows_type(&self, earlier: ValueId, write: ValueId) -> bool;

    /// The same for memory that `earlier`, a load or a `memcpy`, has only read.
    fn read_shows_type(&self, earlier: ValueId, write: ValueId) -> bool;

    fn is_zeroed(&self, allocation: ValueId) -> bool;

    /// Whether the load or store is aligned to its own size.
    fn is_naturally_aligned(&self, access: ValueId) -> bool;

    /// What the load `op` reads at `offset` from the bytes of a constant.
    fn read_value(&self, op: OpId, constant: ConstId, offset: i64) -> Option<ConstId>;

    /// What the load `op` reads at `offset` from a pointer to constant memory.
    fn read_global(&self, op: OpId, pointer: ConstId, offset: i64) -> Option<ConstId>;

    /// The same through any pointer with that address, so only within the constant's own bytes.
    fn read_at_address(&self, op: OpId, pointer: ConstId, offset: i64) -> Option<ConstId>;

    /// The size of an `alloca` or of a global, if that is known.
    fn object_size(&self, object: Operand) -> Option<u64>;

    /// What the load `op` reads from a new object: `allocation`'s, or else one on the stack.
    fn read_fresh(&self, op: OpId, allocation: Option<ValueId>) -> Option<ConstId>;

    fn read_bytes(&self, op: OpId, bytes: &[u8]) -> Option<ConstId>;

    fn byte_of(&self, constant: ConstId, offset: i64) -> Option<u8>;

    /// Whether what the load `op` reads at `offset` can be computed from `source`. If the source
    /// was itself loaded, its other bytes must not be able to make it poison.
    fn can_extract(&self, op: OpId, source: Operand, offset: u32, loaded: bool) -> bool;

    /// Whether what the load `op` reads can be computed from one repeated byte.
    fn can_splat(&self, op: OpId) -> bool;
}

/// Questions about where instructions may stand.
pub(crate) trait Placement {
    /// Whether execution always goes on from `instruction` to the next.
    fn continues(&self, instruction: ValueId) -> bool;

    /// Whether a copy of `instruction` may be put on this edge, if it was certain to run after it.
    fn can_place(&self, instruction: ValueId, from: BlockId, to: BlockId) -> bool;

    /// Whether the memory that `load` has read stays readable until the function returns.
    fn stays_readable(&self, load: ValueId) -> bool;

    /// Whether `instruction` and `other`, its equal, make just the same assumptions.
    fn can_stand_for(&self, instruction: ValueId, other: ValueId) -> bool;

    /// True for a value that is only planned.
    fn has_annotations(&self, value: ValueId) -> bool;

    fn fits_phi(&self, value: ValueId) -> bool;
}

/// Questions for the cost model.
pub(crate) trait Costs {
    fn goal(&self) -> Goal;

    fn cost(&self, instruction: ValueId) -> Cost;

    /// How many registers the target has for integers.
    fn registers(&self) -> f32;

    fn loop_place(&self, block: BlockId) -> LoopPlace;

    /// How often `block` runs for each call of the function, if that has been profiled.
    fn profiled_frequency(&self, block: BlockId) -> Option<f32>;

    /// The weight of each way out of `block`, with the node that it leads to.
    fn branch_weights(&self, block: BlockId) -> Vec<(u32, f32)>;

    /// Whether the loop at `header` may yet be vectorised, with lanes of the type of `value`.
    fn may_vectorise(&self, header: BlockId, value: ValueId) -> bool;
}
