//! What is known about how two values compare.

/// A set of the ways in which two values can compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Outcomes(u16);

impl Outcomes {
    pub(crate) const EQUAL: Self = Self(0b00001);
    // Unequal integers have four outcomes: each signed order with each unsigned one.
    pub(crate) const SIGNED_LESS: Self = Self(0b00110);
    pub(crate) const UNSIGNED_LESS: Self = Self(0b01010);
    pub(super) const NEVER: Self = Self(0);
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

    pub(super) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The one way in which two integers compare.
    #[cfg(test)]
    pub(super) fn between(left: i64, right: i64) -> Self {
        let order = |less: bool, outcomes: Self| if less { outcomes } else { outcomes.mirrored() };
        if left == right {
            return Self::EQUAL;
        }
        order(left < right, Self::SIGNED_LESS)
            .and(order((left as u64) < right as u64, Self::UNSIGNED_LESS))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether the first integer is at most the second in this reading: by at least 0, or 1.
    pub(super) fn gap(self, signed: bool) -> Option<i128> {
        let less = if signed { Self::SIGNED_LESS } else { Self::UNSIGNED_LESS };
        let is_ordered = self.0 & !Self::INTEGER == 0 && self.and(less.mirrored()).is_empty();
        is_ordered.then(|| self.and(Self::EQUAL).is_empty().into())
    }

    /// True for exactly one of a set and its negation.
    pub(super) fn is_positive(self) -> bool {
        self.0 < self.negated().0
    }

    /// Whether a comparison for `test` is decided, given that one of these outcomes holds.
    pub(super) fn decides(self, test: Self) -> Option<bool> {
        let shared = self.and(test);
        if shared == self { Some(true) } else { (shared.0 == 0).then_some(false) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mirroring_exchanges_the_operands() {
        for (left, right) in [(1, 2), (-1, 2), (1, -2), (-2, -1), (3, 3)] {
            assert_eq!(Outcomes::between(left, right).mirrored(), Outcomes::between(right, left));
        }
    }
}
