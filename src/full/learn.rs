//! Taking a condition apart into facts.

use smallvec::SmallVec;

use super::algebra::in_order;
use super::{Full, Kind, Outcomes, Site};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, ValueId};

/// The budget's steps for recording one fact.
const FACT_COST: usize = 4;

/// How many facts each condition may yield whatever the others have.
const FREE_FACTS: usize = 4;

impl Full<'_> {
    /// Learns the condition of the one edge that enters `block` from outside its subtree.
    pub(super) fn learn_edge(&mut self, numbering: &mut Numbering, block: BlockId, slot: usize) {
        if let Some((condition, constant)) = self.edge_condition(numbering, block, slot) {
            self.learn(numbering, condition, constant, Site::start(block));
        }
    }

    pub(super) fn learn_assumption(&mut self, numbering: &mut Numbering, assume: ValueId) {
        let site = Site::before(numbering, assume);
        let truth = self.truth(numbering, true);
        if let Some(truth) = numbering.leaf_value(truth) {
            let since = Site { position: site.position + 1, ..site };
            self.facts.assuming[site.block] = true;
            self.learn(numbering, numbering.function.operands(assume)[0], truth, since);
        }
    }

    /// Records that `value`, which is not poison, is `constant`, with all that follows from it.
    fn learn(&mut self, numbering: &mut Numbering, value: ValueId, constant: ValueId, since: Site) {
        let mut pending = SmallVec::<[(ValueId, ValueId); 4]>::new();
        pending.push((value, constant));
        self.facts.budget.grant(FREE_FACTS * FACT_COST);
        while let Some((value, constant)) = pending.pop() {
            let value = self.root(value);
            let term = numbering.term_of[value];
            let settled =
                self.known(numbering, term, since).map_or(term, |known| numbering.term_of[known]);
            // Stopping at what is known keeps a shared condition from being taken apart twice.
            if numbering.as_constant(settled).is_some() || !self.facts.budget.spend(FACT_COST) {
                continue;
            }
            let integer = self.as_integer(numbering, numbering.term_of[constant]);
            if let Kind::Compare(test) = self.algebra.root_kind(numbering, term) {
                let outcomes = if integer == Some(0) { test.negated() } else { test };
                let operands = numbering.terms.operands(term);
                let narrowed = self.relate(numbering, (operands[0], operands[1]), outcomes, since);
                if narrowed == Outcomes::EQUAL || narrowed == Outcomes::FLOAT_EQUAL {
                    pending.extend(self.learn_equal_operands(numbering, value, since));
                }
                continue;
            }
            self.equate(term, constant, since);
            if let Some(integer) = integer {
                self.learn_from_operator(numbering, value, (constant, integer), &mut pending);
            }
        }
    }

    /// Queues what the operands of `value` must be for it to be the given constant.
    fn learn_from_operator(
        &mut self,
        numbering: &mut Numbering,
        value: ValueId,
        (constant, integer): (ValueId, i64),
        pending: &mut SmallVec<[(ValueId, ValueId); 4]>,
    ) {
        let Def::Op(op) = numbering.function.def(value) else { return };
        let operands = SmallVec::<[ValueId; 4]>::from_slice(numbering.function.operands(value));
        let mut fixed =
            |index: usize| self.as_integer(numbering, numbering.term_of[*operands.get(index)?]);
        let (second, third) = (fixed(1), fixed(2));
        let differs = |arm: Option<i64>| arm.is_some_and(|arm| arm != integer);
        let mut follows = |full: &mut Self, operand: ValueId, bits: u8, integer: i64| {
            let constant = full.theory.integer(bits, integer);
            pending.push((operand, numbering.constant(constant)));
        };
        match (self.algebra.kind(op), second) {
            (Kind::And, _) if integer != 0 => {
                pending.extend([(operands[0], constant), (operands[1], constant)])
            }
            (Kind::Or, _) if integer == 0 => {
                pending.extend([(operands[0], constant), (operands[1], constant)])
            }
            (Kind::Xor, Some(other)) => follows(self, operands[0], 1, integer ^ other),
            (Kind::Add { bits }, Some(other)) => {
                follows(self, operands[0], bits, integer.wrapping_sub(other))
            }
            (Kind::Sub { bits }, Some(other)) => {
                follows(self, operands[0], bits, integer.wrapping_add(other))
            }
            (Kind::Select, _) if differs(third) || differs(second) => {
                follows(self, operands[0], 1, -i64::from(differs(third)));
                pending.push((operands[if differs(third) { 1 } else { 2 }], constant));
            }
            _ => {}
        }
    }

    /// Uses that the operands of `compare` are equal. Returns one that is thereby a constant.
    fn learn_equal_operands(
        &mut self,
        numbering: &mut Numbering,
        compare: ValueId,
        since: Site,
    ) -> Option<(ValueId, ValueId)> {
        let Def::Op(op) = numbering.function.def(compare) else { return None };
        let (Kind::Compare(_), &[left, right]) =
            (self.algebra.kind(op), numbering.function.operands(compare))
        else {
            return None;
        };
        let (left, right) =
            (self.seen_from(numbering, left, since), self.seen_from(numbering, right, since));
        let (left_term, right_term) = (numbering.term_of[left], numbering.term_of[right]);
        let (later, earlier) =
            if in_order(numbering, left_term, right_term) { (left, right) } else { (right, left) };
        if self.is_exact(numbering, numbering.term_of[earlier]) {
            return Some((later, earlier));
        }
        // Equal pointers may belong to different objects, also as integers that are cast back.
        // Equal floats may differ in sign.
        let is_address =
            |term| matches!(self.algebra.root_kind(numbering, term), Kind::ToInteger { .. });
        if left_term != right_term
            && !is_address(left_term)
            && !is_address(right_term)
            && numbering.as_constant(numbering.term_of[earlier]).is_none()
            && self.theory.is_integer(earlier)
        {
            self.equate(numbering.term_of[later], earlier, since);
        }
        None
    }
}
