//! What is known about how two values compare.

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

/// Inclusive limits on an integer, in both orders. Values are sign-extended to 64 bits, which
/// keeps each order as it is at their own width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bounds {
    signed: (i64, i64),
    unsigned: (u64, u64),
}

impl Bounds {
    pub(super) const NONE: Self = Self { signed: (i64::MIN, i64::MAX), unsigned: (0, u64::MAX) };

    /// Given that comparing the integer with `constant` has one of `outcomes`.
    pub(super) fn narrowed(mut self, outcomes: Outcomes, constant: i64) -> Self {
        let excludes = |some: Outcomes| outcomes.and(some).0 == 0;
        let strict = excludes(Outcomes::EQUAL);
        if excludes(Outcomes::SIGNED_LESS) {
            self.signed.0 = self.signed.0.max(constant.saturating_add(strict.into()));
        }
        if excludes(Outcomes::SIGNED_LESS.mirrored()) {
            self.signed.1 = self.signed.1.min(constant.saturating_sub(strict.into()));
        }
        if excludes(Outcomes::UNSIGNED_LESS) {
            self.unsigned.0 = self.unsigned.0.max((constant as u64).saturating_add(strict.into()));
        }
        if excludes(Outcomes::UNSIGNED_LESS.mirrored()) {
            self.unsigned.1 = self.unsigned.1.min((constant as u64).saturating_sub(strict.into()));
        }
        self
    }

    /// How the integer may compare with `constant`.
    pub(super) fn outcomes(self, constant: i64) -> Outcomes {
        let (signed, unsigned) = (self.signed, self.unsigned);
        let when = |possible: bool, outcomes: Outcomes| if possible { outcomes.0 } else { 0 };
        let by_sign = when(signed.0 < constant, Outcomes::SIGNED_LESS)
            | when((signed.0..=signed.1).contains(&constant), Outcomes::EQUAL)
            | when(signed.1 > constant, Outcomes::SIGNED_LESS.mirrored());
        let constant = constant as u64;
        let by_size = when(unsigned.0 < constant, Outcomes::UNSIGNED_LESS)
            | when((unsigned.0..=unsigned.1).contains(&constant), Outcomes::EQUAL)
            | when(unsigned.1 > constant, Outcomes::UNSIGNED_LESS.mirrored());
        Outcomes(by_sign & by_size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(left: i8, right: i8) -> Outcomes {
        let order =
            |less: bool, outcomes: Outcomes| if less { outcomes } else { outcomes.mirrored() };
        if left == right {
            return Outcomes::EQUAL;
        }
        order(left < right, Outcomes::SIGNED_LESS)
            .and(order((left as u8) < right as u8, Outcomes::UNSIGNED_LESS))
    }

    #[test]
    fn mirroring_exchanges_the_operands() {
        for (left, right) in [(1, 2), (-1, 2), (1, -2), (-2, -1), (3, 3)] {
            assert_eq!(outcome(left, right).mirrored(), outcome(right, left));
        }
    }

    #[test]
    fn bounds_allow_every_outcome_that_can_happen() {
        let samples = [i8::MIN, -127, -2, -1, 0, 1, 2, 126, i8::MAX];
        for known in (1..=Outcomes::INTEGER).map(Outcomes) {
            for limit in samples {
                let bounds = Bounds::NONE.narrowed(known, limit.into());
                for value in
                    samples.into_iter().filter(|&value| known.and(outcome(value, limit)).0 != 0)
                {
                    for other in samples {
                        assert_ne!(bounds.outcomes(other.into()).and(outcome(value, other)).0, 0);
                    }
                }
            }
        }
    }

    #[test]
    fn a_tighter_limit_decides_a_looser_one() {
        let below_ten = Bounds::NONE.narrowed(Outcomes::UNSIGNED_LESS, 10);
        assert_eq!(below_ten.outcomes(20).decides(Outcomes::UNSIGNED_LESS), Some(true));
        assert_eq!(below_ten.outcomes(10).decides(Outcomes::EQUAL), Some(false));
        assert_eq!(below_ten.outcomes(9).decides(Outcomes::UNSIGNED_LESS), None);
    }
}
