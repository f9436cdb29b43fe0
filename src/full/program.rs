//! What the loader tells the full model, beyond the [`crate::ssa::Function`].

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::outcomes::Outcomes;
use crate::ssa::{ConstId, OpId, ValueId};

/// The meaning of a function's operators, instructions and edges.
#[derive(Default)]
pub(crate) struct Program {
    pub(crate) operators: PrimaryMap<OpId, Operator>,
    pub(crate) roles: SecondaryMap<ValueId, Role>,
    /// By [`crate::ssa::Cfg::edge`].
    pub(crate) conditions: Vec<Condition>,
    /// The instructions that LLVM's analyses look through, however many follow one another.
    pub(crate) links: Vec<ValueId>,
    /// The instructions that may write memory, in order. Empty if nothing could notice a write.
    pub(crate) writes: Vec<ValueId>,
    /// The phis that have several inputs for one predecessor, each with the number of its inputs.
    pub(crate) wide_phis: Vec<(ValueId, u32)>,
    /// The loads and stores with `!invariant.group`, in order.
    pub(crate) grouped: Vec<ValueId>,
    /// The `unordered` loads, in order. Another thread may change what they read at any time.
    pub(crate) racy: Vec<ValueId>,
    /// The calls that become calls in machine code, in order.
    pub(crate) calls: Vec<ValueId>,
    /// A call may return a second time, along an edge that the graph lacks.
    pub(crate) returns_twice: bool,
    /// The operations whose flags or metadata let them give one of several numbers, in order.
    pub(crate) approximate: Vec<ValueId>,
    /// An assumption may tell alias analysis of the pointers that are computed after it.
    pub(crate) separates_storage: bool,
    /// Some integer is cast to a pointer, or an address is used for more than to subtract or compare.
    /// The object of that pointer depends on how the integer was computed.
    pub(crate) makes_pointers: bool,
    /// A sanitizer checks each access, so none may be moved, narrowed or assumed harmless.
    pub(crate) sanitized: bool,
    /// Offsets closer than this cannot meet by wrapping round any of the address spaces in use.
    pub(crate) safe_distance: u64,
}

impl Program {
    pub(super) fn may_remove_writes(&self) -> bool {
        !self.sanitized && !self.returns_twice
    }
}

/// What the first operand of a terminator is when an edge is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Unknown,
    Is(ConstId),
    /// None of the cases of a switch.
    Otherwise,
}

/// What an unknown value does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Other,
    /// A call that is not understood, and must keep the very operands that it has.
    Opaque,
    /// A call after which no memory is known, whatever alias analysis says.
    Barrier,
    Freeze,
    /// Something other than a call that may write memory, or order accesses to it.
    Write,
    /// A plain or unordered load from its operand, or a call that only reads memory.
    Read(OpId),
    /// Such a store of its first operand to its second, which this operator would load.
    Store(OpId),
    /// `llvm.masked.store`: the vector, the address, and last the mask.
    MaskedStore,
    /// `memset`: destination, byte, length.
    Fill,
    /// `memcpy` or `memmove`: destination, source, length.
    Copy {
        may_overlap: bool,
    },
    /// Stack memory, with nothing in it yet.
    Alloca,
    /// A call that returns a new object.
    Allocation,
    /// The object at its last operand begins a life, with nothing in it.
    LifetimeStart,
    Assume,
    /// A conditional branch or a switch on its operand.
    Branch,
    /// An unconditional branch.
    Jump,
    Unreachable,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Operator {
    pub(crate) kind: Kind,
    /// Whether any poison operand makes the result poison.
    pub(crate) passes_poison: bool,

    /// Whether it is an intrinsic that must keep the very operands that it has.
    pub(crate) opaque: bool,
    /// Whether its flags may allow another result, and not just poison.
    pub(crate) floating: bool,
}

/// The algebra that the analysis knows itself. `bits` is the width of a scalar integer or of a
/// pointer's index, 64 at most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Other,
    /// In its first two operands.
    Commutative,
    Add {
        bits: u8,
    },
    Sub {
        bits: u8,
    },
    Mul {
        bits: u8,
    },
    Shl {
        bits: u8,
    },
    /// An operator on scalar integers whose result can be bounded.
    Integer {
        op: IntegerOp,
        bits: u8,
    },
    /// `and`, `or` and `xor` of single bits.
    And,
    Or,
    Xor,
    Select,
    /// True for these outcomes of comparing its operands.
    Compare(Outcomes),
    /// The same, for each lane of two vectors.
    LaneCompare(Outcomes),
    /// `getelementptr` on scalars.
    Address {
        bits: u8,
    },
    /// Overflow intrinsics, whose first result is that of the plain operator.
    CheckedAdd {
        bits: u8,
    },
    CheckedSub {
        bits: u8,
    },
    CheckedMul {
        bits: u8,
    },
    /// `ptrtoint`. With `only_address`, pointers that compare equal give equal results.
    ToInteger {
        only_address: bool,
    },
    /// `inttoptr`.
    FromInteger,
    /// `extractvalue` with index 0.
    FirstResult,
    /// A load. `size` is in bytes and 0 if not fixed or atomic. `whole` says that it has no
    /// padding bits.
    Load {
        size: u32,
        whole: bool,
    },
    /// `llvm.masked.load`: the address first, and last the mask, the other lanes and the callee.
    MaskedLoad,
    /// The rest are made by the analysis. An integer or pointer plus a constant:
    Plus {
        bits: u8,
        offset: i64,
    },
    /// Its second operand if the first is true, else its third. No value has it in its term.
    Choice,
    /// A pointer plus a multiple of an index.
    Scaled {
        bits: u8,
        scale: i64,
    },
    /// What `op` gives in the memory state that is the last operand. For a load, `offset` is
    /// added to the first operand.
    Read {
        op: OpId,
        offset: i64,
    },
}

/// `from` is the width of the operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IntegerOp {
    And,
    Or,
    Xor,
    UMin,
    UMax,
    SMin,
    SMax,
    LShr,
    UDiv,
    URem,
    USubSat,
    ZExt { from: u8 },
    SExt { from: u8 },
    Trunc { from: u8 },
}

impl Kind {
    /// Whether its operands can be exchanged and regrouped.
    pub(super) fn is_associative(self) -> bool {
        use IntegerOp::*;
        matches!(
            self,
            Self::Add { .. }
                | Self::Mul { .. }
                | Self::And
                | Self::Or
                | Self::Xor
                | Self::Integer { op: And | Or | Xor | UMin | UMax | SMin | SMax, .. }
        )
    }
}
