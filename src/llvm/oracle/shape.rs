//! What an instruction or a constant is. These types mirror those of `bridge/oracle.cpp`.

use crate::llvm::Value;

/// The arithmetic forms are those of scalar integers of at most 64 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(u8)]
#[expect(dead_code, reason = "the bridge makes the values")]
#[rustfmt::skip]
pub(crate) enum Form {
    #[default]
    Other, Commutative,
    Add, Sub, Mul, Shl, LShr, AShr, And, Or, Xor, UDiv, SDiv, URem, SRem,
    UMin, UMax, SMin, SMax, USubSat, CheckedAdd, CheckedSub, CheckedMul, FirstField,
    ZExt, SExt, Trunc, ToInteger, Compare, Select, Address, Freeze,
    Load, Store, MaskedLoad, MaskedStore, Fill, Copy, Move, ReadingCall,
    Alloca, LifetimeStart, Assume, Branch,
}

impl Form {
    pub(crate) fn reads(self) -> bool {
        matches!(self, Self::Load | Self::MaskedLoad | Self::ReadingCall)
    }

    /// Whether the first two operands may change places, for a compare with the predicate swapped.
    pub(crate) fn has_mirror(self) -> bool {
        use Form::*;
        matches!(self, Commutative | Add | Mul | And | Or | Xor | Compare | CheckedAdd | CheckedMul)
            || matches!(self, UMin | UMax | SMin | SMax)
    }
}

/// Identifies a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct TypeId(usize);

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct Shape {
    /// That of the result, or of what is stored.
    pub(crate) ty: TypeId,
    /// The bytes that a load or store accesses; 0 if not fixed.
    pub(crate) size: u32,
    pub(crate) form: Form,
    /// The width of an integer or of a pointer's index; 0 above 64, and for other types.
    pub(crate) bits: u8,
    /// LLVM's number for it.
    pub(crate) predicate: u8,
    pub(crate) is_pointer: bool,
    /// What is accessed has no padding.
    pub(crate) is_whole: bool,
    pub(crate) is_atomic: bool,
    pub(crate) is_floating: bool,
    pub(crate) passes_poison: bool,
    /// Even without flags, as a shift does.
    pub(crate) makes_poison: bool,
    /// Metadata or return attributes that can make the result poison or less exact.
    pub(crate) has_promises: bool,
    pub(crate) writes: bool,
    pub(crate) continues: bool,
    pub(crate) may_trap: bool,
    pub(crate) no_unsigned_wrap: bool,
    /// For a `zext`, its flag `nneg`.
    pub(crate) no_signed_wrap: bool,
    pub(crate) is_invoke: bool,
    pub(crate) is_vector: bool,
    /// A lane of its result may depend on other lanes of an operand.
    pub(crate) mixes_lanes: bool,
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Constant {
    /// For a pointer, what it is an offset from; otherwise the constant itself.
    pub(crate) base: Value,
    /// The integer, sign-extended, or the offset.
    pub(crate) number: i64,
    pub(crate) is_integer: bool,
    /// Or poison.
    pub(crate) is_undef: bool,
    pub(crate) is_poison: bool,
    pub(crate) has_poison: bool,
    /// Or poison.
    pub(crate) has_undef: bool,
    /// Whatever compares equal to it can be replaced by it.
    pub(crate) is_unique: bool,
}
