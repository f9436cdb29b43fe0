//! Deciding a comparison of integers from other comparisons, and from how its sides are computed.
//!
//! The goal is always that a sum of numbers is not negative. A part of the sum is exchanged for a
//! bound on it, which can only make the sum smaller, until the ranges of the parts settle it. With
//! `%i < %used` and `%used <= %size`, `size - i - 1` becomes `size - used`, and then 0.

use smallvec::SmallVec;

use super::bounds::Range;
use super::ranges::{Integer, read};
use super::{Fact, Facts};
use crate::full::context::Context;
use crate::full::outcomes::Outcomes;
use crate::full::program::{IntegerOp, Kind};
use crate::full::solution::Site;
use crate::ssa::{Def, ValueId};
use crate::term::TermId;

/// How many sums one proof may look at.
const FUEL: u32 = 24;
/// How many of the facts about a term are tried.
const MAX_ORDERS: usize = 6;
/// With factors below this, no sum of a few 64-bit numbers overflows.
const MAX_FACTOR: i128 = 1 << 24;

#[derive(Clone, Default)]
struct Sum {
    parts: SmallVec<[(Integer, i128); 4]>,
    constant: i128,
}

/// `total = left + sign * right` without wrapping, as the flags of a value that is not poison promise.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Exact {
    total: TermId,
    left: TermId,
    sign: i128,
    right: TermId,
}

struct Prover<'p, 'c, 'a> {
    facts: &'p Facts,
    cx: &'p mut Context<'c, 'a>,
    site: Site,
    signed: bool,
    fuel: u32,
    exact: SmallVec<[Exact; 4]>,
    /// The terms that have had their turn, each with whether it was for an upper bound.
    tried: SmallVec<[(TermId, bool); 16]>,
}

impl Facts {
    /// What the instruction `compare`, which has `term`, gives wherever it is not poison.
    pub(in crate::full) fn decide(
        &self,
        cx: &mut Context<'_, '_>,
        compare: ValueId,
        term: TermId,
        site: Site,
    ) -> Option<bool> {
        let (Kind::Compare(test), &[left, right]) =
            (cx.kind(term), cx.numbering.terms.operands(term))
        else {
            return None;
        };
        // What needs no fact is left to LLVM's simplifier.
        (self.bears_on(cx, left, site, 2) || self.bears_on(cx, right, site, 2)).then_some(())?;
        let bits = cx.integer_bits(cx.numbering.function.operands(compare)[0])?;
        let [left, right] = [left, right].map(|term| Integer { term, bits });
        let mut holds = |signed: bool, low: Integer, gap: i128, high: Integer| {
            let mut prover = Prover::new(self, cx, site, signed);
            prover.note_flags(compare);
            prover.holds_with(&Sum::default(), 1, &[(high, 1), (low, -1)], -gap)
        };
        [false, true].into_iter().find_map(|signed| {
            if test == Outcomes::EQUAL || test == Outcomes::EQUAL.negated() {
                let differ = holds(signed, left, 1, right) || holds(signed, right, 1, left);
                return differ.then_some(test != Outcomes::EQUAL);
            }
            let (low, gap, high) = match test.gap(signed) {
                Some(gap) => (left, gap, right),
                None => (right, test.mirrored().gap(signed)?, left),
            };
            holds(signed, low, gap, high)
                .then_some(true)
                .or_else(|| holds(signed, high, 1 - gap, low).then_some(false))
        })
    }

    /// Whether a test on the way to `site` has ordered `term`, or a part of it.
    pub(super) fn bears_on(
        &self,
        cx: &Context<'_, '_>,
        term: TermId,
        site: Site,
        depth: u32,
    ) -> bool {
        let operands = match cx.kind(term) {
            _ if depth == 0 => &[],
            Kind::Plus { .. }
            | Kind::Add { .. }
            | Kind::Sub { .. }
            | Kind::Mul { .. }
            | Kind::Shl { .. }
            | Kind::Integer { .. } => cx.numbering.terms.operands(term),
            Kind::Select => &cx.numbering.terms.operands(term)[1..],
            _ => &[],
        };
        self.bounds(cx, term, site).is_some()
            || self.orders(cx, term, site).next().is_some()
            || operands.iter().any(|&operand| self.bears_on(cx, operand, site, depth - 1))
    }
}

impl<'p, 'c, 'a> Prover<'p, 'c, 'a> {
    fn new(facts: &'p Facts, cx: &'p mut Context<'c, 'a>, site: Site, signed: bool) -> Self {
        Self { facts, cx, site, signed, fuel: FUEL, exact: SmallVec::new(), tried: SmallVec::new() }
    }

    /// Takes in the flags of the operands of `compare`, which is not poison.
    fn note_flags(&mut self, compare: ValueId) {
        let (cx, function) = (&*self.cx, &self.cx.numbering.function);
        let kind = |value: ValueId| match function.def(value) {
            Def::Op(op) => cx.algebra.kind(op),
            _ => Kind::Other,
        };
        if !matches!(kind(compare), Kind::Compare(_)) {
            return;
        }
        for &side in function.operands(compare) {
            let sign = match kind(side) {
                Kind::Add { .. } => 1,
                Kind::Sub { .. } => -1,
                _ => continue,
            };
            let (promised, operands) = (cx.no_wrap(side), function.operands(side));
            let exact = Exact {
                total: cx.term(side),
                left: cx.term(operands[0]),
                sign,
                right: cx.term(operands[1]),
            };
            if (if self.signed { promised.signed } else { promised.unsigned })
                && !self.exact.contains(&exact)
            {
                self.exact.push(exact);
            }
        }
    }

    /// Whether `sum + factor * (parts + constant)` is not negative.
    fn holds_with(
        &mut self,
        sum: &Sum,
        factor: i128,
        parts: &[(Integer, i128)],
        constant: i128,
    ) -> bool {
        if self.fuel == 0 || parts.iter().any(|part| (part.1 * factor).abs() > MAX_FACTOR) {
            return false;
        }
        self.fuel -= 1;
        let mut sum = sum.clone();
        sum.constant += factor * constant;
        for &(integer, own) in parts {
            if let Some(number) = self.cx.as_integer(integer.term) {
                sum.constant += factor * own * read(number, integer.bits, self.signed);
            } else if let Some(part) = sum.parts.iter_mut().find(|part| part.0 == integer) {
                part.1 += factor * own;
            } else {
                sum.parts.push((integer, factor * own));
            }
        }
        sum.parts.retain(|part| part.1 != 0);
        self.holds(&sum)
    }

    fn holds(&mut self, sum: &Sum) -> bool {
        let (mut least, mut greatest) = (sum.constant, sum.constant);
        for &(integer, factor) in &sum.parts {
            let range = self.facts.range(self.cx, integer, self.signed, self.site);
            let ends = [range.least * factor, range.greatest * factor];
            (least, greatest) =
                (least + ends[usize::from(factor < 0)], greatest + ends[usize::from(factor > 0)]);
        }
        if least >= 0 || greatest < 0 {
            return least >= 0;
        }
        let before = self.tried.len();
        let holds = sum.parts.iter().any(|&(integer, factor)| {
            let turn = (integer.term, factor < 0);
            !self.tried.contains(&turn) && {
                self.tried.push(turn);
                self.by_facts(sum, integer, factor) || self.by_operator(sum, integer, factor)
            }
        });
        self.tried.truncate(before);
        holds
    }

    /// Takes from `sum` a difference that a test has shown not to be negative.
    fn by_facts(&mut self, sum: &Sum, integer: Integer, factor: i128) -> bool {
        let (base, _) = self.cx.split(integer.term);
        let at = |term: TermId| Integer { term, ..integer };
        let by_order = self.facts.orders(self.cx, base, self.site).take(MAX_ORDERS).any(
            |Fact { content: order, tested, .. }| {
                let (low, outcomes, high) = match factor < 0 {
                    true => (at(order.own), order.outcomes, at(order.other)),
                    false => (at(order.other), order.outcomes.mirrored(), at(order.own)),
                };
                // Between numbers that are not negative, the two orders are one.
                let gap = outcomes.gap(self.signed).or_else(|| {
                    let limit = if self.signed { high } else { low };
                    outcomes
                        .gap(!self.signed)
                        .filter(|_| self.facts.range(self.cx, limit, true, self.site).least >= 0)
                });
                gap.is_some_and(|gap| {
                    self.note_flags(tested);
                    self.holds_with(sum, factor.abs(), &[(low, 1), (high, -1)], gap)
                })
            },
        );
        by_order
            || (0..self.exact.len()).any(|index| {
                let Exact { total, left, sign, right } = self.exact[index];
                let zero = [(at(total), -1), (at(left), 1), (at(right), sign)];
                let own = zero.iter().find(|part| part.0 == integer);
                own.is_some_and(|&(_, own)| self.holds_with(sum, -factor * own, &zero, 0))
            })
    }

    /// Exchanges `integer` for a bound that its operator gives.
    fn by_operator(&mut self, sum: &Sum, integer: Integer, factor: i128) -> bool {
        use IntegerOp::*;
        let (is_upper, signed) = (factor < 0, self.signed);
        let operands = self.cx.numbering.terms.operands(integer.term);
        let Some(&first) = operands.first() else { return false };
        let at = |term: TermId| Integer { term, ..integer };
        let (a, b, c) =
            (at(first), at(*operands.get(1).unwrap_or(&first)), at(operands[operands.len() - 1]));
        let constant = self.cx.as_integer(b.term).map(i128::from);
        let as_if = |prover: &mut Self, other: Integer, more: i128| {
            prover.holds_with(sum, factor, &[(integer, -1), (other, 1)], more)
        };
        let (parts, offset): (&[(Integer, i128)], i128) =
            match (self.cx.kind(integer.term), constant) {
                (Kind::Plus { offset, .. }, _) => (&[(a, 1)], offset.into()),
                (Kind::Add { .. }, _) => (&[(a, 1), (b, 1)], 0),
                (Kind::Sub { .. }, _) => (&[(a, 1), (b, -1)], 0),
                (Kind::Mul { .. }, Some(multiple)) => (&[(a, multiple)], 0),
                (Kind::Shl { bits }, Some(shift)) if (0..bits.into()).contains(&shift) => {
                    (&[(a, 1 << shift)], 0)
                }
                (Kind::Integer { op: Trunc { from }, .. }, _) => {
                    (&[(Integer { bits: from, ..a }, 1)], 0)
                }
                (Kind::Select, _) => return as_if(self, b, 0) && as_if(self, c, 0),
                (Kind::Integer { op: op @ (ZExt { from } | SExt { from }), .. }, _) => {
                    // In the other reading, it adds to a number whose top bit is set.
                    let narrow = Integer { bits: from, ..a };
                    let keeps = signed == matches!(op, SExt { .. })
                        || !is_upper
                        || self.facts.range(self.cx, narrow, true, self.site).least >= 0;
                    return keeps && as_if(self, narrow, 0);
                }
                (Kind::Integer { op, .. }, _) if signed == matches!(op, SMin | SMax) => {
                    return match (op, is_upper) {
                        (UMin | SMin | And, true) | (UMax | SMax | Or, false) => {
                            as_if(self, a, 0) || as_if(self, b, 0)
                        }
                        (UMin | SMin, false) | (UMax | SMax, true) => {
                            as_if(self, a, 0) && as_if(self, b, 0)
                        }
                        (LShr | UDiv | USubSat, true) => as_if(self, a, 0),
                        (URem, true) => as_if(self, b, -1) || as_if(self, a, 0),
                        _ => false,
                    };
                }
                _ => return false,
            };
        // Wrapping past one end of the range moves the result away from that end.
        let all = Range::all(integer.bits, signed);
        let (direction, end) = if is_upper { (1, all.least) } else { (-1, all.greatest) };
        let tried =
            std::mem::replace(&mut self.tried, SmallVec::from_slice(&[(integer.term, is_upper)]));
        let stays_inside = self.holds_with(&Sum::default(), direction, parts, offset - end);
        self.tried = tried;
        let exchange: SmallVec<[_; 4]> = parts.iter().copied().chain([(integer, -1)]).collect();
        stays_inside && self.holds_with(sum, factor, &exchange, offset)
    }
}
