//! Taking a condition apart into facts.

use smallvec::SmallVec;

use super::{Facts, Mark};
use crate::full::algebra::{in_order, wrap};
use crate::full::context::Context;
use crate::full::outcomes::Outcomes;
use crate::full::program::{Condition, IntegerOp, Kind};
use crate::full::solution::Site;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

/// The budget's steps for recording one fact.
const FACT_COST: usize = 4;

/// How many facts each condition may yield whatever the others have.
const FREE_FACTS: usize = 4;

/// How far below an integer a `ptrtoint` is looked for. LLVM itself looks less far.
const ADDRESS_DEPTH: u32 = 6;

impl Facts {
    /// Learns the condition of the one edge that enters `block` from outside its subtree.
    pub(in crate::full) fn learn_edge(
        &mut self,
        cx: &mut Context<'_, '_>,
        block: BlockId,
        slot: usize,
    ) {
        if let Some((condition, constant)) = self.edge_condition(cx, block, slot) {
            self.learn(cx, condition, constant, Site::start(block));
        } else if cx.program.conditions[cx.numbering.function.cfg.edge(block, slot)]
            == Condition::Otherwise
        {
            self.learn_default(
                cx,
                cx.numbering.function.cfg.preds(block)[slot],
                Site::start(block),
            );
        }
    }

    /// Lets the condition of an edge hold at the end of its source, until a rewind to the result.
    pub(in crate::full) fn enter_edge(
        &mut self,
        cx: &mut Context<'_, '_>,
        block: BlockId,
        slot: usize,
    ) -> Mark {
        let mark = self.mark();
        if let Some((condition, constant)) = self.edge_condition(cx, block, slot) {
            self.learn(
                cx,
                condition,
                constant,
                Site::end(cx.numbering.function.cfg.preds(block)[slot]),
            );
        }
        mark
    }

    pub(in crate::full) fn learn_assumption(&mut self, cx: &mut Context<'_, '_>, assume: ValueId) {
        let site = Site::before(cx.numbering, assume);
        let truth = cx.truth(true);
        let since = Site { position: site.position + 1, ..site };
        self.assuming[site.block] = true;
        self.learn(cx, cx.numbering.function.operands(assume)[0], truth, since);
    }

    /// Records that `value`, which is not poison, is `constant`, with all that follows from it.
    fn learn(&mut self, cx: &mut Context<'_, '_>, value: ValueId, constant: ValueId, since: Site) {
        let mut pending = SmallVec::<[(ValueId, ValueId); 4]>::new();
        pending.push((value, constant));
        self.budget.grant(FREE_FACTS * FACT_COST);
        while let Some((value, constant)) = pending.pop() {
            let value = cx.solution.refined(value);
            let term = cx.term(value);
            let settled = self.known(cx, term, since).map_or(term, |known| cx.term(known));
            // Stopping at what is known keeps a shared condition from being taken apart twice.
            if cx.as_constant(settled).is_some() || !self.budget.spend(FACT_COST) {
                continue;
            }
            let integer = cx.as_integer(cx.term(constant));
            if let Kind::Compare(test) = cx.kind(term) {
                let outcomes = if integer == Some(0) { test.negated() } else { test };
                let operands = cx.numbering.terms.operands(term);
                let narrowed = self.relate(cx, value, (operands[0], operands[1]), outcomes, since);
                if narrowed == Outcomes::EQUAL || narrowed == Outcomes::FLOAT_EQUAL {
                    pending.extend(self.learn_equal_operands(cx, value, since));
                }
                continue;
            }
            self.equate(cx, value, constant, since);
            if let Some(integer) = integer {
                self.learn_from_operator(cx, value, (constant, integer), &mut pending);
            }
        }
    }

    /// Queues what the operands of `value` must be for it to be the given constant.
    fn learn_from_operator(
        &mut self,
        cx: &mut Context<'_, '_>,
        value: ValueId,
        (constant, integer): (ValueId, i64),
        pending: &mut SmallVec<[(ValueId, ValueId); 4]>,
    ) {
        let Def::Op(op) = cx.numbering.function.def(value) else { return };
        let operands = SmallVec::<[ValueId; 4]>::from_slice(cx.numbering.function.operands(value));
        let mut fixed = |index: usize| cx.as_integer(cx.numbering.term_of[*operands.get(index)?]);
        let (second, third) = (fixed(1), fixed(2));
        let differs = |arm: Option<i64>| arm.is_some_and(|arm| arm != integer);
        let kind = cx.algebra.kind(op);
        let promised = match kind {
            Kind::Integer { op: IntegerOp::Trunc { .. }, .. } => cx.no_wrap(value),
            _ => Default::default(),
        };
        let mut follows = |operand: ValueId, bits: u8, integer: i64| {
            pending.push((operand, cx.integer(bits, integer)))
        };
        match (kind, second) {
            (Kind::And, _) if integer != 0 => {
                pending.extend([(operands[0], constant), (operands[1], constant)])
            }
            (Kind::Or, _) if integer == 0 => {
                pending.extend([(operands[0], constant), (operands[1], constant)])
            }
            (Kind::Xor, Some(other)) => follows(operands[0], 1, integer ^ other),
            (Kind::Add { bits }, Some(other)) => {
                follows(operands[0], bits, integer.wrapping_sub(other))
            }
            (Kind::Sub { bits }, Some(other)) => {
                follows(operands[0], bits, integer.wrapping_add(other))
            }
            (Kind::Integer { op: IntegerOp::ZExt { from } | IntegerOp::SExt { from }, .. }, _) => {
                follows(operands[0], from, wrap(integer, from))
            }
            (Kind::Integer { op: IntegerOp::Trunc { from }, bits }, _) if promised.unsigned => {
                follows(operands[0], from, integer & (u64::MAX >> (64 - bits)) as i64)
            }
            (Kind::Integer { op: IntegerOp::Trunc { from }, .. }, _) if promised.signed => {
                follows(operands[0], from, integer)
            }
            (Kind::Select, _) if differs(third) || differs(second) => {
                follows(operands[0], 1, -i64::from(differs(third)));
                pending.push((operands[if differs(third) { 1 } else { 2 }], constant));
            }
            _ => {}
        }
    }

    /// Uses that the operands of `compare` are equal. Returns one that is thereby a constant.
    fn learn_equal_operands(
        &mut self,
        cx: &mut Context<'_, '_>,
        compare: ValueId,
        since: Site,
    ) -> Option<(ValueId, ValueId)> {
        let Def::Op(op) = cx.numbering.function.def(compare) else { return None };
        let (Kind::Compare(_), &[left, right]) =
            (cx.algebra.kind(op), cx.numbering.function.operands(compare))
        else {
            return None;
        };
        let (left, right) = (self.seen_from(cx, left, since), self.seen_from(cx, right, since));
        let (left_term, right_term) = (cx.term(left), cx.term(right));
        let (later, earlier) = if in_order(cx.numbering, left_term, right_term) {
            (left, right)
        } else {
            (right, left)
        };
        if self.is_exact(cx, cx.term(earlier)) {
            return Some((later, earlier));
        }
        // Equal pointers may belong to different objects, also as integers that are cast back.
        // Equal floats may differ in sign.
        let depth = if cx.program.makes_pointers { ADDRESS_DEPTH } else { 0 };
        let is_address = |term| may_be_address(cx, term, depth);
        if left_term != right_term
            && !is_address(left_term)
            && !is_address(right_term)
            && cx.as_constant(cx.term(earlier)).is_none()
            && cx.theory.is_integer(earlier)
        {
            self.equate(cx, later, earlier, since);
        }
        None
    }
}

/// Whether `term` may be computed from a `ptrtoint`. With a `depth` of 0, whether it is one.
fn may_be_address(cx: &Context<'_, '_>, term: TermId, depth: u32) -> bool {
    match cx.kind(term) {
        Kind::ToInteger { .. } => true,
        Kind::Read { .. } | Kind::Load { .. } | Kind::Compare(_) => false,
        _ => {
            depth > 0
                && cx
                    .numbering
                    .terms
                    .operands(term)
                    .iter()
                    .take(3)
                    .any(|&operand| may_be_address(cx, operand, depth - 1))
        }
    }
}
