//! The steps of a proof, and what stops one.

use crate::ssa::{BlockId, ValueId};

/// One reason in a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    /// The two apply one operator to equal operands.
    Congruent(ValueId, ValueId),
    /// Rules of arithmetic make the two the same.
    Algebra(ValueId, ValueId),
    /// LLVM's simplifier reduces the instruction.
    Simplified(ValueId),
    /// The claim holds on each edge into the block.
    Join(BlockId),
    /// A branch or an assumption that has been passed.
    Test(ValueId),
    /// A write, or the start of an object, that leaves the value in memory.
    Wrote(ValueId),
    /// An earlier read of the same memory.
    Read(ValueId),
    /// An earlier access through the same pointer, both with `!invariant.group`.
    Group(ValueId),
    /// A write that does not alias.
    Passed(ValueId),
    /// The load reads memory that never changes.
    ConstantMemory(ValueId),
}

/// Why a claim is not proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// The value is not computed on every path to where it is wanted.
    Unavailable(ValueId),
    /// On this path, the write may change the memory.
    Clobber { write: ValueId, path: Vec<BlockId> },
    /// On this path, the write leaves something else there.
    Overwritten { write: ValueId, path: Vec<BlockId> },
    /// Nothing on this path shows what the memory holds.
    Lacks { path: Vec<BlockId> },
    /// Memory has another type, or other padding, after this access.
    Retypes { access: ValueId },
    /// The function has a call that returns twice.
    ReturnsTwice,
    /// Parts of this value that are not read can be poison.
    Spreads(ValueId),
    /// The first has a flag or metadata that the second lacks.
    Promises(ValueId, ValueId),
    /// On this path, execution need not reach the instruction that a copy stands for.
    Speculated { path: Vec<BlockId>, barrier: Option<ValueId> },
    /// For these inputs, the old value is the first number and the new one the second, or poison.
    Counterexample { inputs: Vec<(ValueId, i64)>, old: i64, new: Option<i64> },
    /// The two are different terms on some path.
    Differs,
    /// A live edge leads to the block.
    Reached,
    /// No rule applies, or the work budget has run out. This alone contradicts nothing.
    Unknown,
}

pub(crate) type Outcome = Result<(), Obstacle>;

pub(super) fn unless(proved: bool) -> Outcome {
    if proved { Ok(()) } else { Err(Obstacle::Unknown) }
}
