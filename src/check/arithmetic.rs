//! The integer operators without flags, and predicates. Numbers are sign-extended to 64 bits.

use crate::llvm::oracle::Form;

pub(super) fn signed(number: i64, bits: u8) -> i64 {
    number << (64 - bits) >> (64 - bits)
}

pub(super) fn unsigned(number: i64, bits: u8) -> u64 {
    (number as u64) << (64 - bits) >> (64 - bits)
}

/// The result, of `bits`, for operands of `from` bits. None if it is poison or undefined.
pub(super) fn evaluate(form: Form, (from, bits): (u8, u8), operands: &[i64]) -> Option<i64> {
    let (a, b) = (*operands.first()?, operands.get(1).copied().unwrap_or(0));
    let (ua, ub) = (unsigned(a, from), unsigned(b, from));
    let result = match form {
        Form::Add => a.wrapping_add(b),
        Form::Sub => a.wrapping_sub(b),
        Form::Mul => a.wrapping_mul(b),
        Form::Shl | Form::LShr | Form::AShr if ub >= u64::from(bits) => return None,
        Form::Shl => a << ub,
        Form::LShr => (ua >> ub) as i64,
        Form::AShr => a >> ub,
        Form::And => a & b,
        Form::Or => a | b,
        Form::Xor => a ^ b,
        Form::UDiv => ua.checked_div(ub)? as i64,
        Form::URem => ua.checked_rem(ub)? as i64,
        Form::SDiv | Form::SRem if b == -1 && a == i64::MIN >> (64 - bits) => return None,
        Form::SDiv => a.checked_div(b)?,
        Form::SRem => a.checked_rem(b)?,
        Form::UMin => ua.min(ub) as i64,
        Form::UMax => ua.max(ub) as i64,
        Form::SMin => a.min(b),
        Form::SMax => a.max(b),
        Form::USubSat => ua.saturating_sub(ub) as i64,
        Form::ZExt => ua as i64,
        Form::SExt | Form::Trunc => a,
        _ => return None,
    };
    Some(signed(result, bits))
}

/// A predicate of `icmp` or `fcmp`, by LLVM's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Predicate(pub(super) u8);

/// For each of `icmp`'s predicates, the cases in which it is true. From the lowest bit: equal; less
/// in both orders; less only as signed; less only as unsigned; greater in both.
const CASES: [u8; 10] =
    [0b00001, 0b11110, 0b10100, 0b10101, 0b01010, 0b01011, 0b11000, 0b11001, 0b00110, 0b00111];

impl Predicate {
    pub(super) const EQ: Self = Self(32);
    pub(super) const NE: Self = Self(33);
    pub(super) const UGT: Self = Self(34);
    pub(super) const UGE: Self = Self(35);
    pub(super) const ULT: Self = Self(36);
    pub(super) const ULE: Self = Self(37);
    pub(super) const SGT: Self = Self(38);
    pub(super) const SGE: Self = Self(39);
    pub(super) const SLT: Self = Self(40);
    pub(super) const SLE: Self = Self(41);
    /// The set of cases that is just "equal", for integers and for floats.
    pub(super) const EQUAL_CASE: u8 = 1;

    pub(super) fn is_integer(self) -> bool {
        self.0 >= Self::EQ.0
    }

    /// The cases in which it is true. `fcmp`'s numbers are such sets already.
    pub(super) fn cases(self) -> u8 {
        if self.is_integer() { CASES[usize::from(self.0 - Self::EQ.0)] } else { self.0 }
    }

    pub(super) fn negated(self) -> Self {
        Self(match self.0 {
            32 | 33 => self.0 ^ 1,
            34..=37 => 71 - self.0,
            38..=41 => 79 - self.0,
            float => float ^ 0b1111,
        })
    }

    pub(super) fn swapped(self) -> Self {
        Self(match self.0 {
            32 | 33 => self.0,
            34 | 35 | 38 | 39 => self.0 + 2,
            36 | 37 | 40 | 41 => self.0 - 2,
            float => float & 0b1001 | float << 1 & 0b100 | float >> 1 & 0b10,
        })
    }

    pub(super) fn holds(self, a: i64, b: i64) -> bool {
        let case = match (a < b, (a as u64) < b as u64) {
            _ if a == b => 0,
            (true, true) => 1,
            (true, false) => 2,
            (false, true) => 3,
            (false, false) => 4,
        };
        self.cases() >> case & 1 == 1
    }
}

#[test]
fn predicates_mean_what_they_say() {
    type Test = fn(i8, i8) -> bool;
    let meanings: [(Predicate, Test); 5] = [
        (Predicate::EQ, |a, b| a == b),
        (Predicate::ULT, |a, b| (a as u8) < b as u8),
        (Predicate::ULE, |a, b| a as u8 <= b as u8),
        (Predicate::SLT, |a, b| a < b),
        (Predicate::SLE, |a, b| a <= b),
    ];
    for (predicate, meaning) in meanings {
        for (a, b) in [(1, 2), (2, 1), (-1, 1), (1, -1), (-2, -1), (3, 3)] {
            assert_eq!(predicate.holds(a.into(), b.into()), meaning(a, b));
            assert_eq!(predicate.swapped().holds(b.into(), a.into()), meaning(a, b));
            assert_eq!(predicate.negated().holds(a.into(), b.into()), !meaning(a, b));
            assert_eq!(predicate.negated().swapped().holds(b.into(), a.into()), !meaning(a, b));
        }
    }
}
