//! Systems of linear inequalities over the integers, refuted by Fourier–Motzkin elimination.

use smallvec::SmallVec;

/// A system that would grow beyond this loses inequalities, and so may fail to be refuted.
const MAX_INEQUALITIES: usize = 200;

/// `Σ factor · variable + constant`, with its variables in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Linear {
    parts: SmallVec<[(u32, i128); 3]>,
    constant: i128,
}

impl Linear {
    pub(super) fn constant(constant: i128) -> Self {
        Self { parts: SmallVec::new(), constant }
    }

    pub(super) fn variable(variable: u32) -> Self {
        Self { parts: SmallVec::from_slice(&[(variable, 1)]), constant: 0 }
    }

    /// `self + factor · other`, unless a number gets too large.
    pub(super) fn plus(&self, factor: i128, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        sum.constant = sum.constant.checked_add(other.constant.checked_mul(factor)?)?;
        for &(variable, own) in &other.parts {
            let added = own.checked_mul(factor)?;
            match sum.parts.binary_search_by_key(&variable, |part| part.0) {
                Ok(at) => sum.parts[at].1 = sum.parts[at].1.checked_add(added)?,
                Err(at) => sum.parts.insert(at, (variable, added)),
            }
        }
        sum.parts.retain(|part| part.1 != 0);
        Some(sum)
    }

    fn factor(&self, variable: u32) -> i128 {
        self.parts.iter().find(|part| part.0 == variable).map_or(0, |part| part.1)
    }

    /// The same inequality with the smallest factors. Among integers, the constant rounds down.
    fn reduced(mut self) -> Self {
        let gcd = |mut a: i128, mut b: i128| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let divisor = self.parts.iter().fold(0, |all, part| gcd(part.1.saturating_abs(), all));
        if divisor > 1 {
            self.parts.iter_mut().for_each(|part| part.1 /= divisor);
            self.constant = self.constant.div_euclid(divisor);
        }
        self
    }
}

/// Each expression is at least zero.
#[derive(Clone, Default)]
pub(super) struct System(Vec<Linear>);

impl System {
    /// Adds `low + gap ≤ high`.
    pub(super) fn order(&mut self, low: &Linear, gap: i128, high: &Linear) {
        self.0.extend(high.plus(-1, low).and_then(|room| room.plus(-1, &Linear::constant(gap))));
    }

    pub(super) fn equate(&mut self, first: &Linear, second: &Linear) {
        self.order(first, 0, second);
        self.order(second, 0, first);
    }

    /// Whether `low + gap ≤ high` follows.
    pub(super) fn implies(&self, low: &Linear, gap: i128, high: &Linear) -> bool {
        let mut denied = self.clone();
        denied.order(high, 1 - gap, low);
        denied.refute()
    }

    /// Whether it is shown to have no solution.
    pub(super) fn refute(self) -> bool {
        let mut system = self.0;
        loop {
            // Of those with the same factors, the first is the strongest.
            system.sort_unstable();
            system.dedup_by(|next, kept| next.parts == kept.parts);
            if system.first().is_some_and(|first| first.parts.is_empty() && first.constant < 0) {
                return true;
            }
            let Some(variable) = cheapest(&system) else { return false };
            let (bounds, mut rest): (Vec<_>, Vec<_>) =
                system.into_iter().partition(|it| it.factor(variable) != 0);
            for lower in bounds.iter().filter(|it| it.factor(variable) > 0) {
                for upper in bounds.iter().filter(|it| it.factor(variable) < 0) {
                    let scaled = Linear::default().plus(lower.factor(variable), upper);
                    let both =
                        scaled.and_then(|it| it.plus(upper.factor(variable).checked_neg()?, lower));
                    rest.extend(both.map(Linear::reduced));
                }
            }
            if rest.len() > MAX_INEQUALITIES {
                rest.sort_by_key(|it| it.parts.len());
                rest.truncate(MAX_INEQUALITIES);
            }
            system = rest;
        }
    }
}

/// The variable whose elimination makes the fewest inequalities.
fn cheapest(system: &[Linear]) -> Option<u32> {
    let mut counts: Vec<[usize; 2]> = Vec::new();
    for &(variable, factor) in system.iter().flat_map(|it| &it.parts) {
        counts.resize(counts.len().max(variable as usize + 1), [0, 0]);
        counts[variable as usize][usize::from(factor > 0)] += 1;
    }
    let used = (0..).zip(counts).filter(|(_, count)| *count != [0, 0]);
    used.min_by_key(|(_, [upper, lower])| upper * lower).map(|(variable, _)| variable)
}

#[test]
fn a_chain_of_bounds_implies_just_its_sum() {
    let [a, b, c] = [0, 1, 2].map(Linear::variable);
    let mut system = System::default();
    system.order(&a, 1, &b);
    system.order(&b, 2, &c);
    assert!(system.implies(&a, 3, &c));
    assert!(!system.implies(&a, 4, &c) && !system.implies(&c, 0, &a));
}
