//! The range of an integer.

use crate::full::outcomes::Outcomes;

/// Inclusive limits on the number that an integer stands for, read as signed or as unsigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub(super) least: i128,
    pub(super) greatest: i128,
}

impl Range {
    pub(super) fn all(bits: u8, signed: bool) -> Self {
        let least = if signed { -(1 << (bits - 1)) } else { 0 };
        Self { least, greatest: least + (1 << bits) - 1 }
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), greatest: self.greatest.min(other.greatest) }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), greatest: self.greatest.max(other.greatest) }
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        other.least <= self.least && self.greatest <= other.greatest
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
        if outcomes == Outcomes::EQUAL.negated() {
            return self.without(constant);
        }
        let excludes = |some: Outcomes| outcomes.and(some).is_empty();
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

    fn without(mut self, constant: i64) -> Self {
        let (signed, unsigned) = (self.signed, self.unsigned);
        if signed.0 < signed.1 {
            self.signed = (
                signed.0 + i64::from(signed.0 == constant),
                signed.1 - i64::from(signed.1 == constant),
            );
        }
        if unsigned.0 < unsigned.1 {
            let constant = constant as u64;
            self.unsigned = (
                unsigned.0 + u64::from(unsigned.0 == constant),
                unsigned.1 - u64::from(unsigned.1 == constant),
            );
        }
        self
    }

    /// The limits at the integer's own width, in one reading.
    pub(super) fn range(self, bits: u8, signed: bool) -> Range {
        let all = Range::all(bits, signed);
        if signed {
            return all.and(Range { least: self.signed.0.into(), greatest: self.signed.1.into() });
        }
        // A limit between the two halves of the sign-extended numbers is at the end of one.
        let half = 1i128 << (bits - 1);
        let narrow = |limit: u64, between: i128| match i128::from(limit as i64) {
            number if (-half..half).contains(&number) => number & all.greatest,
            _ => between,
        };
        Range { least: narrow(self.unsigned.0, half), greatest: narrow(self.unsigned.1, half - 1) }
    }

    /// How the integer may compare with `constant`.
    pub(super) fn outcomes(self, constant: i64) -> Outcomes {
        let (signed, unsigned) = (self.signed, self.unsigned);
        let when =
            |possible: bool, outcomes: Outcomes| if possible { outcomes } else { Outcomes::NEVER };
        let by_sign = when(signed.0 < constant, Outcomes::SIGNED_LESS)
            .or(when((signed.0..=signed.1).contains(&constant), Outcomes::EQUAL))
            .or(when(signed.1 > constant, Outcomes::SIGNED_LESS.mirrored()));
        let constant = constant as u64;
        let by_size = when(unsigned.0 < constant, Outcomes::UNSIGNED_LESS)
            .or(when((unsigned.0..=unsigned.1).contains(&constant), Outcomes::EQUAL))
            .or(when(unsigned.1 > constant, Outcomes::UNSIGNED_LESS.mirrored()));
        by_sign.and(by_size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_allow_every_outcome_that_can_happen() {
        let samples = [-128, -127, -2, -1, 0, 1, 2, 126, 127];
        let atoms =
            [(1, 2), (-1, 2), (1, -2), (2, 1), (3, 3)].map(|(a, b)| Outcomes::between(a, b));
        let sets = (1..32).map(|set| {
            (0..5)
                .filter(|bit| set >> bit & 1 == 1)
                .fold(Outcomes::NEVER, |all, bit| all.or(atoms[bit]))
        });
        for known in sets {
            for limit in samples {
                let bounds = Bounds::NONE.narrowed(known, limit);
                for value in samples
                    .into_iter()
                    .filter(|&value| !known.and(Outcomes::between(value, limit)).is_empty())
                {
                    for other in samples {
                        assert!(
                            !bounds.outcomes(other).and(Outcomes::between(value, other)).is_empty()
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn a_range_has_every_byte_that_the_bounds_allow() {
        let orders = [Outcomes::SIGNED_LESS, Outcomes::UNSIGNED_LESS, Outcomes::EQUAL];
        let tests = orders
            .into_iter()
            .flat_map(|it| [it, it.mirrored(), it.negated(), it.mirrored().negated()]);
        for known in tests {
            for limit in -128..128 {
                let bounds = Bounds::NONE.narrowed(known, limit);
                for value in (-128..128)
                    .filter(|&value| !known.and(Outcomes::between(value, limit)).is_empty())
                {
                    for (signed, number) in [(true, value.into()), (false, (value as u8).into())] {
                        assert!(
                            Range { least: number, greatest: number }
                                .is_within(bounds.range(8, signed))
                        );
                    }
                }
            }
        }
        assert_eq!(
            Bounds::NONE.narrowed(Outcomes::UNSIGNED_LESS, -128).range(8, false).greatest,
            127
        );
    }

    #[test]
    fn a_tighter_limit_decides_a_looser_one() {
        let below_ten = Bounds::NONE.narrowed(Outcomes::UNSIGNED_LESS, 10);
        assert_eq!(below_ten.outcomes(20).decides(Outcomes::UNSIGNED_LESS), Some(true));
        assert_eq!(below_ten.outcomes(10).decides(Outcomes::EQUAL), Some(false));
        assert_eq!(below_ten.outcomes(9).decides(Outcomes::UNSIGNED_LESS), None);
    }
}
