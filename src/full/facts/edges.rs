//! What is known on one edge into a join, where no block is there to hold the fact.

use super::{Facts, TermConstant};
use crate::full::context::Context;
use crate::full::outcomes::Outcomes;
use crate::full::program::{Condition, Kind};
use crate::full::solution::Site;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

impl Facts {
    /// Whether a branch or an assumption has fixed `value` itself when this edge is taken.
    fn was_tested(
        &self,
        cx: &mut Context<'_, '_>,
        value: ValueId,
        (block, slot): (BlockId, usize),
    ) -> bool {
        let site = Site::end(cx.numbering.function.cfg.preds(block)[slot]);
        let (term, at) = (cx.term(value), cx.solution.dominators().subtree(site.block).start);
        let by_edge = self.edge_condition(cx, block, slot).is_some_and(|(condition, _)| {
            let condition = cx.solution.refined(condition);
            let function = &cx.numbering.function;
            let compares = matches!(function.def(condition), Def::Op(op) if matches!(cx.algebra.kind(op), Kind::Compare(_)));
            condition == value || compares && function.operands(condition).iter().any(|&operand| cx.solution.refined(operand) == value)
        });
        by_edge
            || self.equalities.get(term, at).any(|fact| fact.tested == value)
            || matches!(*cx.numbering.terms.operands(term), [left, right] if self.relations.get((left, right), at).any(|fact| fact.tested == value))
    }

    /// Whether `value` is exactly `constant`, and not poison, when this edge is taken.
    pub(in crate::full) fn value_is(
        &self,
        cx: &mut Context<'_, '_>,
        value: ValueId,
        constant: ValueId,
        (block, slot): (BlockId, usize),
    ) -> bool {
        self.constant_on_edge(cx, cx.term(value), block, slot) == Some(TermConstant(constant))
            && self.was_tested(cx, value, (block, slot))
    }

    /// The condition of the edge that enters `block` at `slot`, and the constant that it is there.
    pub(super) fn edge_condition(
        &self,
        cx: &mut Context<'_, '_>,
        block: BlockId,
        slot: usize,
    ) -> Option<(ValueId, ValueId)> {
        let function = &cx.numbering.function;
        let Condition::Is(constant) = cx.program.conditions[function.cfg.edge(block, slot)] else {
            return None;
        };
        let terminator = *function.body(function.cfg.preds(block)[slot]).last()?;
        Some((function.operands(terminator)[0], cx.numbering.constant(constant)))
    }

    /// The constant that `term` is on the edge that enters `block` at `slot`, if the facts tell.
    pub(in crate::full) fn constant_on_edge(
        &self,
        cx: &mut Context<'_, '_>,
        term: TermId,
        block: BlockId,
        slot: usize,
    ) -> Option<TermConstant> {
        self.edge_constant(cx, term, block, slot).map(TermConstant)
    }

    fn edge_constant(
        &self,
        cx: &mut Context<'_, '_>,
        term: TermId,
        block: BlockId,
        slot: usize,
    ) -> Option<ValueId> {
        if cx.as_constant(term).is_some() {
            return cx.numbering.leaf_value(term);
        }
        let is_constant = |cx: &Context<'_, '_>, value: ValueId| {
            matches!(cx.numbering.function.def(value), Def::Constant(_))
        };
        let pred = cx.numbering.function.cfg.preds(block)[slot];
        if let Some(known) = self.known(cx, term, Site::end(pred))
            && is_constant(cx, known)
        {
            return Some(known);
        }
        let (condition, constant) = self.edge_condition(cx, block, slot)?;
        let condition = cx.term(condition);
        if condition == term {
            return Some(constant);
        }
        let Kind::Compare(test) = cx.kind(condition) else { return None };
        let &[left, right] = cx.numbering.terms.operands(condition) else { return None };
        let taken = cx.as_integer(cx.term(constant))? != 0;
        let outcomes = if taken { test } else { test.negated() };
        if let Kind::Compare(asked) = cx.kind(term)
            && cx.numbering.terms.operands(term) == [left, right]
        {
            return Some(cx.truth(outcomes.decides(asked)?));
        }
        let equal = outcomes == Outcomes::EQUAL || outcomes == Outcomes::FLOAT_EQUAL;
        (left == term && equal && self.is_exact(cx, right))
            .then(|| cx.numbering.leaf_value(right))?
    }
}
