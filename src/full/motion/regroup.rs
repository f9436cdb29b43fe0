//! Associative operators, regrouped to use a part that is there already.
//!
//! ```text
//! %both = and i64 %b, %c
//! %part = and i64 %a, %b                       ; dies
//! %all = and i64 %part, %c                     ; becomes and i64 %a, %both
//! ```

use super::Motion;
use crate::full::program::{IntegerOp, Kind};
use crate::plan::{Planner, Recipe};
use crate::ssa::{Def, ValueId};

impl Motion<'_, '_> {
    /// An earlier value that equals `value` but for its grouping, or a new one that needs less.
    pub(super) fn regroup(&mut self, planner: &mut Planner<'_>, value: ValueId) -> Option<ValueId> {
        let Def::Op(op) = planner.numbering.function.def(value) else { return None };
        let kind = Some(self.solver.algebra().kind(op)).filter(|kind| kind.is_associative())?;
        let operands = |planner: &Planner<'_>, value: ValueId| {
            [0, 1].map(|at| planner.resolve(planner.numbering.function.operands(value)[at]))
        };
        let [left, right] = operands(planner, value);
        for (inner, outer) in [(left, right), (right, left)] {
            if planner.numbering.function.def(inner) != Def::Op(op) {
                continue;
            }
            let [first, second] = operands(planner, inner);
            for (alone, partner) in [(first, second), (second, first)] {
                let Some(pair) = self
                    .held_combination(planner, value, [partner, outer])
                    .filter(|&pair| pair != inner)
                else {
                    continue;
                };
                if let Some(whole) = self.held_combination(planner, value, [alone, pair]) {
                    return Some(whole);
                }
                // The attributes of a call speak of its own arguments.
                let is_call = matches!(kind, Kind::Integer { op, .. } if !matches!(op, IntegerOp::And | IntegerOp::Or | IntegerOp::Xor));
                let block = planner.numbering.function.block(value);
                if !is_call
                    && planner.numbering.function.block(pair) == block
                    && self.uses(planner, inner).count == 1
                {
                    let new = planner.numbering.add(Def::Op(op), 0, block, &[alone, pair]);
                    self.copies.originals.insert(new, value);
                    planner.insert(new, Recipe::Regroup { like: value });
                    return Some(new);
                }
            }
        }
        None
    }

    /// An instruction before `value` that applies its operator to these two.
    fn held_combination(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        pair: [ValueId; 2],
    ) -> Option<ValueId> {
        let function = &planner.numbering.function;
        let Def::Op(op) = function.def(value) else { return None };
        let mut terms = planner.numbering.terms_of(function.operands(value));
        terms[..2].copy_from_slice(&pair.map(|part| planner.numbering.term_of[part]));
        let term = self.solver.algebra_mut().make(planner.numbering, op, &terms);
        planner
            .held_before(term, value)
            .filter(|&held| planner.numbering.function.def(held) == Def::Op(op))
    }
}
