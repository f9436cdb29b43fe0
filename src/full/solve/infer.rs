//! What an operation turns out to be, beyond its own term.
//!
//! These rules lean on flags, or drop operands. So each gives a constant, or the term of a value
//! that dominates the operation, which is then certain to be replaced.

use smallvec::SmallVec;

use super::Solver;
use crate::full::program::{IntegerOp, Kind};
use crate::full::solution::{Found, Site};
use crate::solve::Numbering;
use crate::ssa::{Def, ValueId};
use crate::term::{Head, TermId};

/// The widest join on whose edges a comparison is decided.
const MAX_EDGES: usize = 8;

impl Solver<'_> {
    pub(super) fn infer(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        found: Found,
    ) -> Option<Found> {
        let (Found::Term(term), Def::Op(op)) = (found, numbering.function.def(value)) else {
            return None;
        };
        let (site, kind) = (Site::before(numbering, value), self.shared.algebra.kind(op));
        let has_kind = |term: &TermId, test: fn(Kind) -> bool| {
            test(self.shared.algebra.root_kind(numbering, *term))
        };
        let operands = numbering.terms.operands(term);
        let is_sum =
            |kind: Kind| matches!(kind, Kind::Add { .. } | Kind::Sub { .. } | Kind::Plus { .. });
        let equal = match kind {
            Kind::Compare(_) if has_kind(&term, |kind| matches!(kind, Kind::Compare(_))) => {
                let cx = &mut self.shared.with(numbering);
                let truth = self.facts.decide(cx, value, term, site).map(|truth| cx.truth(truth));
                return truth.or_else(|| self.on_each_edge(numbering, term)).map(Found::Value);
            }
            Kind::Select => return self.same_choice(numbering, value).map(Found::Term),
            Kind::Sub { .. } if operands.iter().any(|it| has_kind(it, is_sum)) => {
                self.shared.algebra.cancel(numbering, term)?
            }
            Kind::Add { .. }
                if operands
                    .iter()
                    .any(|it| has_kind(it, |kind| matches!(kind, Kind::Sub { .. }))) =>
            {
                // A constant that is added last is outside the sum.
                let (sum, offset) = self.shared.algebra.split(numbering, term);
                let (Kind::Add { bits }, Some(rest)) =
                    (kind, self.shared.algebra.cancel(numbering, sum))
                else {
                    return None;
                };
                self.shared.algebra.plus(numbering, bits, rest, offset)
            }
            Kind::Integer { .. } if self.shared.algebra.root_kind(numbering, term) == kind => {
                self.other_extension(numbering, value, term)?
            }
            _ => return None,
        };
        self.is_held(numbering, equal, site).then_some(Found::Term(equal))
    }

    pub(super) fn is_held(&self, numbering: &Numbering, term: TermId, site: Site) -> bool {
        numbering.leaf_value(term).is_some()
            || self.shared.solution.leader(numbering, term, site).is_some()
    }

    /// The `sext` for a `zext` of a number that is not negative, and the other way round.
    fn other_extension(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        term: TermId,
    ) -> Option<TermId> {
        let (op, from, bits) = match self.shared.algebra.root_kind(numbering, term) {
            Kind::Integer { op: IntegerOp::ZExt { from }, bits } => {
                (IntegerOp::SExt { from }, from, bits)
            }
            Kind::Integer { op: IntegerOp::SExt { from }, bits } => {
                (IntegerOp::ZExt { from }, from, bits)
            }
            _ => return None,
        };
        let (narrow, site) = (numbering.terms.operands(term)[0], Site::before(numbering, value));
        let other = numbering
            .terms
            .find(self.shared.algebra.extension(Kind::Integer { op, bits })?, &[narrow])?;
        (self.is_held(numbering, other, site) && !self.is_held(numbering, term, site))
            .then_some(())?;
        let cx = &mut self.shared.with(numbering);
        (cx.no_wrap(value).signed || self.facts.is_non_negative(cx, narrow, from, site))
            .then_some(other)
    }

    /// The constant that a comparison of phis is on every edge into their block.
    fn on_each_edge(&mut self, numbering: &mut Numbering, term: TermId) -> Option<ValueId> {
        let (join, level) = (numbering.home(term), numbering.terms.level(term));
        let cfg = &numbering.function.cfg;
        (level == Numbering::phi_level(join)
            && (2..=MAX_EDGES).contains(&cfg.preds(join).len())
            && !cfg.is_header(join))
        .then_some(())?;
        let sides: [TermId; 2] = numbering.terms.operands(term).try_into().ok()?;
        let Head::Op(op) = numbering.terms.head(term) else { return None };
        let slots: SmallVec<[usize; MAX_EDGES]> =
            self.shared.solution.live_slots(numbering, join).collect();
        let mut agreed = None;
        for slot in slots {
            let incoming = |side: TermId| match numbering.terms.level(side) < level {
                true => Some(side),
                false => Some(
                    numbering.term_of
                        [numbering.function.operands(numbering.leaf_value(side)?)[slot]],
                ),
            };
            let sides = [incoming(sides[0])?, incoming(sides[1])?];
            let there = self.shared.algebra.fold(numbering, op, &sides);
            let here = self
                .facts
                .constant_on_edge(&mut self.shared.with(numbering), there, join, slot)?
                .replacement();
            (*agreed.get_or_insert(here) == here).then_some(())?;
        }
        agreed
    }
}
