//! What the loader tells the full model, beyond the [`crate::ssa::Function`].

use cranelift_entity::{PrimaryMap, SecondaryMap};

use crate::ssa::{ConstId, OpId, ValueId};

/// The meaning of a function's operators, instructions and edges.
#[derive(Default)]
pub(crate) struct Program {
    pub(crate) operators: PrimaryMap<OpId, Operator>,
    pub(crate) roles: SecondaryMap<ValueId, Role>,
    /// By [`crate::ssa::Cfg::edge`].
    pub(crate) conditions: Vec<Condition>,
    /// A sanitizer checks each access, so none may be moved, narrowed or assumed harmless.
    pub(crate) sanitized: bool,
    /// Offsets closer than this cannot meet by wrapping round any of the address spaces in use.
    pub(crate) safe_distance: u64,
}

/// What the first operand of a terminator is when an edge is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Unknown,
    Is(ConstId),
}

/// What an unknown value does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Other,
    Freeze,
    /// A plain load from its operand, or a call that only reads memory.
    Read(OpId),
    /// A plain store of its first operand to its second, which this operator would load.
    Store(OpId),
    /// `memset`: destination, byte, length.
    Fill,
    /// `memcpy` or `memmove`: destination, source, length.
    Copy,
    /// Stack memory, with nothing in it yet.
    Alloca,
    /// A call that returns a new object.
    Allocation,
    /// The object at its operand begins a life, with nothing in it.
    Birth,
    Assume,
    /// A conditional branch or a switch on its operand.
    Branch,
    /// An unconditional branch.
    Jump,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Operator {
    pub(crate) kind: Kind,
    /// Whether any poison operand makes the result poison.
    pub(crate) passes_poison: bool,
    /// Whether it takes long enough to be worth a second copy.
    pub(crate) costly: bool,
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
    /// `extractvalue` with index 0.
    FirstResult,
    /// A load. `size` is in bytes and 0 if not fixed; `whole` says that it has no padding bits.
    Load {
        size: u32,
        whole: bool,
    },
    /// The rest are made by the analysis. An integer or pointer plus a constant:
    Plus {
        bits: u8,
        offset: i64,
    },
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

/// A set of the ways in which two values can compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Outcomes(u16);

impl Outcomes {
    pub(crate) const EQUAL: Self = Self(0b00001);
    // Unequal integers have four outcomes: each signed order with each unsigned one.
    pub(crate) const SIGNED_LESS: Self = Self(0b00110);
    pub(crate) const UNSIGNED_LESS: Self = Self(0b01010);
    const INTEGER: u16 = 0b11111;
    const FLOAT_SHIFT: u16 = 5;
    pub(crate) const FLOAT_EQUAL: Self = Self::float(1);

    /// From the bits of an `fcmp` predicate: equal, greater, less, unordered.
    pub(crate) const fn float(predicate: u8) -> Self {
        Self((predicate as u16) << Self::FLOAT_SHIFT)
    }

    /// The bits of the `fcmp` predicate, unless integers are compared.
    pub(crate) fn as_float(self) -> Option<u8> {
        (self.0 & Self::INTEGER == 0).then_some((self.0 >> Self::FLOAT_SHIFT) as u8)
    }

    pub(crate) fn negated(self) -> Self {
        self.as_float().map_or(Self(self.0 ^ Self::INTEGER), |bits| Self::float(bits ^ 0b1111))
    }

    /// With the operands exchanged.
    pub(crate) fn mirrored(self) -> Self {
        let exchange = |bits: u16, (a, b): (u16, u16)| {
            let differ = (bits >> a ^ bits >> b) & 1;
            bits ^ (differ << a | differ << b)
        };
        Self([(1, 4), (2, 3), (6, 7)].into_iter().fold(self.0, exchange))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether a comparison for `test` is decided, given that one of these outcomes holds.
    pub(super) fn decides(self, test: Self) -> Option<bool> {
        let shared = self.and(test);
        if shared == self { Some(true) } else { (shared.0 == 0).then_some(false) }
    }
}
