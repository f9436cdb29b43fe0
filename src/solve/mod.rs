//! The sparse fix-point: every SSA value gets one term, and equal terms mean equivalent values.
//!
//! Two values are *Herbrand equivalent* at a point when, on every path to it, they expand to the
//! same term over constants and unknown values. Here `%x` and `%y` are, though no instruction
//! before the join computes either's operands:
//!
//! ```text
//! join:
//!   %p = phi [ %a, %left ], [ %b, %right ]
//!   %x = phi [ %a.times.k, %left ], [ %b.times.k, %right ]
//!   %y = mul %p, %k
//! ```
//!
//! Poison flags play no part: equivalent values are equal wherever neither is poison. Making one
//! fit to replace another is the planner's job.

mod join;
mod numbering;

use std::ops::Range;

use cranelift_entity::EntityRef;

use crate::ssa::{BlockId, Def, Function, ValueId, few};
pub(crate) use join::{Joins, Stance};
pub(crate) use numbering::Numbering;

/// Finds all Herbrand equivalences of `function`, or a sound part if the budget runs out.
pub(crate) fn solve(function: Function) -> Numbering {
    let mut numbering = Numbering::new(function);
    settle(&mut numbering);
    numbering
}

/// The Herbrand equivalences of phis that do not follow from those of their inputs alone.
#[derive(Default)]
pub(crate) struct PhiRelations {
    /// A phi, second, with an earlier one of its block or with the value that enters its loop.
    pub(crate) twins: Vec<(ValueId, ValueId)>,
    /// Whether some phi is an operator over others.
    pub(crate) any_operation: bool,
}

/// Finds the relations, and hands the function back: the solver has to own it.
pub(crate) fn relate_phis(function: Function) -> (PhiRelations, Function) {
    let mut relations = PhiRelations::default();
    if function.cfg.blocks().all(|block| function.phis(block).len() < 2) {
        return (relations, function);
    }
    let numbering = solve(function);
    for block in numbering.function.cfg.blocks() {
        for &phi in numbering.function.phis(block) {
            let term = numbering.term_of[phi];
            match numbering.leaf_value(term) {
                _ if numbering.home(term) != block => {
                    let entering = numbering.function.operands(phi)[0];
                    let is_invariant = numbering.function.cfg.is_header(block);
                    relations.twins.extend(is_invariant.then_some((entering, phi)));
                }
                Some(first) => relations.twins.extend((first != phi).then_some((first, phi))),
                None => relations.any_operation = true,
            }
        }
    }
    (relations, numbering.function)
}

fn settle(numbering: &mut Numbering) {
    let mut joins = Joins::default();
    for blocks in numbering.function.cfg.components() {
        if !numbering.function.cfg.is_cyclic(BlockId::new(blocks.start)) {
            sweep(numbering, &mut joins, blocks, Stance::First);
            continue;
        }
        let cost = numbering.sweep_cost(blocks.clone());
        sweep(numbering, &mut joins, blocks.clone(), Stance::First);
        loop {
            if !numbering.budget.spend(cost) {
                sweep(numbering, &mut joins, blocks, Stance::Pessimistic);
                break;
            }
            joins.remember(numbering, blocks.clone());
            if !sweep(numbering, &mut joins, blocks.clone(), Stance::Again) {
                break;
            }
        }
    }
}

/// Visits `blocks` once, and returns whether a phi changed.
fn sweep(
    numbering: &mut Numbering,
    joins: &mut Joins,
    blocks: Range<usize>,
    stance: Stance,
) -> bool {
    // Until a phi changes, a repeated sweep would only find what the last one did.
    let mut changed = stance != Stance::Again;
    for block in blocks.map(BlockId::new) {
        if changed || numbering.function.cfg.is_header(block) {
            changed |= joins.visit(numbering, block, stance);
        }
        if !changed {
            continue;
        }
        let Numbering { function, terms, term_of, .. } = numbering;
        for &value in function.body(block) {
            if let Def::Op(op) = function.def(value) {
                let operands = few(function.operands(value), |operand| term_of[operand]);
                term_of[value] = terms.apply(op, &operands);
            }
        }
    }
    changed
}
