//! Values, and when one may stand for another.

use std::rc::Rc;

/// What a pointer may access.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Provenance {
    Object(usize),
    /// Made by `inttoptr`: whatever lies at the address.
    Any,
}

/// The content of a register, or of one byte of memory.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Poison,
    /// Any value but poison: `undef`, frozen poison, a NaN. Only a run of the input has these.
    Arbitrary,
    /// An integer, a double, or a pointer that may access nothing.
    Bits(u64),
    Pointer(u64, Provenance),
    /// One byte of an integer of this odd width, which only a load of the same width can read.
    Padded(u32, u64),
    /// A structure or a vector.
    Fields(Rc<[Value]>),
}

impl Value {
    pub fn bits(&self) -> Option<u64> {
        match *self {
            Value::Bits(bits) | Value::Pointer(bits, _) => Some(bits),
            _ => None,
        }
    }

    /// Other bits with the same provenance.
    pub fn with_bits(&self, bits: u64) -> Value {
        match *self {
            Value::Pointer(_, provenance) => Value::Pointer(bits, provenance),
            _ => Value::Bits(bits),
        }
    }

    pub fn field(&self, index: usize) -> Value {
        if let Value::Fields(fields) = self { fields[index].clone() } else { self.clone() }
    }

    /// Whether the output may have `after` where the input has this.
    pub fn allows(&self, after: &Value) -> bool {
        match self {
            Value::Poison => true,
            Value::Arbitrary => *after != Value::Poison,
            Value::Bits(bits) => after.bits() == Some(*bits),
            Value::Pointer(address, _) => {
                after == self || *after == Value::Pointer(*address, Provenance::Any)
            }
            Value::Padded(..) => after == self,
            Value::Fields(_) => unreachable!("structures and vectors are not passed"),
        }
    }
}

pub fn truncate(bits: u64, width: u32) -> u64 {
    bits & (u64::MAX >> (64 - width))
}

pub fn signed(bits: u64, width: u32) -> i128 {
    ((bits << (64 - width)) as i64 >> (64 - width)).into()
}

pub fn fits_signed(exact: i128, width: u32) -> bool {
    signed(exact as u64, width) == exact
}

pub fn fits_unsigned(exact: i128, width: u32) -> bool {
    i128::from(truncate(exact as u64, width)) == exact
}
