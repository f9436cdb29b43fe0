//! The range of an integer, from the bounds that tests have set and from how it is computed.

use super::Facts;
use super::bounds::{Bounds, Range};
use crate::full::context::Context;
use crate::full::program::{IntegerOp, Kind};
use crate::full::solution::Site;
use crate::term::TermId;

/// How many operators deep a range is worked out.
const DEPTH: u32 = 2;

/// A term with its width, which terms do not record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Integer {
    pub(super) term: TermId,
    pub(super) bits: u8,
}

/// The number that a constant, which is stored sign-extended, stands for.
pub(super) fn read(constant: i64, bits: u8, signed: bool) -> i128 {
    if signed { constant.into() } else { i128::from(constant) & ((1 << bits) - 1) }
}

impl Facts {
    pub(in crate::full) fn is_non_negative(
        &self,
        cx: &mut Context<'_, '_>,
        term: TermId,
        bits: u8,
        site: Site,
    ) -> bool {
        // Not by orders: they cancel two uses of a value, which differ if it is `undef`.
        self.range(cx, Integer { term, bits }, true, site).least >= 0
    }

    pub(super) fn range(
        &self,
        cx: &mut Context<'_, '_>,
        integer: Integer,
        signed: bool,
        site: Site,
    ) -> Range {
        self.ranges(cx, integer, site, DEPTH)[usize::from(signed)]
    }

    /// Unsigned and signed.
    fn ranges(
        &self,
        cx: &mut Context<'_, '_>,
        Integer { term, bits }: Integer,
        site: Site,
        depth: u32,
    ) -> [Range; 2] {
        if let Some(constant) = cx.as_integer(term) {
            return [false, true]
                .map(|signed| read(constant, bits, signed))
                .map(|it| Range { least: it, greatest: it });
        }
        let bounds = self.bounds(cx, term, site).unwrap_or(Bounds::NONE);
        let mut ranges = [false, true].map(|signed| bounds.range(bits, signed));
        if depth > 0 {
            for (range, computed) in
                ranges.iter_mut().zip(self.computed(cx, Integer { term, bits }, site, depth - 1))
            {
                *range = computed.map_or(*range, |computed| range.and(computed));
            }
        }
        let shared = Range { least: 0, greatest: Range::all(bits, true).greatest };
        if ranges.iter().any(|range| range.is_within(shared)) {
            [ranges[0].and(ranges[1]); 2]
        } else {
            ranges
        }
    }

    /// What the operator at the root of a term says of it, in each reading.
    fn computed(
        &self,
        cx: &mut Context<'_, '_>,
        Integer { term, bits }: Integer,
        site: Site,
        depth: u32,
    ) -> [Option<Range>; 2] {
        use IntegerOp::*;
        let kind = cx.kind(term);
        let mut operand = |index: usize, bits: u8| {
            let term = cx.numbering.terms.operands(term)[index];
            self.ranges(cx, Integer { term, bits }, site, depth)
        };
        let unless_wrapped = |ranges: [Range; 2]| {
            [false, true].map(|signed| {
                Some(ranges[usize::from(signed)])
                    .filter(|it| it.is_within(Range::all(bits, signed)))
            })
        };
        let pairwise = |left: [Range; 2], right: [Range; 2], combine: fn(Range, Range) -> Range| {
            [0, 1].map(|at| combine(left[at], right[at]))
        };
        match kind {
            Kind::Plus { offset, .. } => unless_wrapped(operand(0, bits).map(|it| Range {
                least: it.least + i128::from(offset),
                greatest: it.greatest + i128::from(offset),
            })),
            Kind::Add { .. } => {
                unless_wrapped(pairwise(operand(0, bits), operand(1, bits), |a, b| Range {
                    least: a.least + b.least,
                    greatest: a.greatest + b.greatest,
                }))
            }
            Kind::Sub { .. } => {
                unless_wrapped(pairwise(operand(0, bits), operand(1, bits), |a, b| Range {
                    least: a.least - b.greatest,
                    greatest: a.greatest - b.least,
                }))
            }
            Kind::Select => pairwise(operand(1, bits), operand(2, bits), Range::or).map(Some),
            Kind::Integer { op: ZExt { from }, .. } => [Some(operand(0, from)[0]), None],
            Kind::Integer { op: SExt { from }, .. } => [None, Some(operand(0, from)[1])],
            Kind::Integer { op: Trunc { from }, .. } => unless_wrapped(operand(0, from)),
            Kind::Integer { op, .. } => {
                let signed = matches!(op, SMin | SMax);
                let [a, b] = [0, 1].map(|index| operand(index, bits)[usize::from(signed)]);
                let (least, greatest) = match op {
                    UMin | SMin => (a.least.min(b.least), a.greatest.min(b.greatest)),
                    UMax | SMax => (a.least.max(b.least), a.greatest.max(b.greatest)),
                    And => (0, a.greatest.min(b.greatest)),
                    Or => (a.least.max(b.least), a.greatest + b.greatest),
                    LShr => (0, a.greatest >> b.least.clamp(0, 64)),
                    UDiv => (0, a.greatest / b.least.max(1)),
                    URem => (0, a.greatest.min((b.greatest - 1).max(0))),
                    USubSat => (0, (a.greatest - b.least).max(0)),
                    _ => return [None; 2],
                };
                [!signed, signed].map(|applies| applies.then_some(Range { least, greatest }))
            }
            _ => [None; 2],
        }
    }
}
