//! The edits of a plan, and which proof each needs.

use super::edited::{Edited, Point};
use super::poison::View;
use super::proof::Proof;
use super::verdict::{Obstacle, Outcome};
use crate::explain::{Failure, Prover};
use crate::llvm::Round;
use crate::plan::Replacement;
use crate::ssa::{BlockId, Def, ValueId};

#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Replace {
        old: ValueId,
        new: ValueId,
    },
    Insert(ValueId),
    Substitute {
        user: ValueId,
        index: usize,
        new: ValueId,
    },
    Remove(ValueId),
    /// Some edges out of the block.
    Cut(BlockId),
    Delete(BlockId),
}

pub(super) fn edits(round: &Round<'_>) -> Vec<Edit> {
    let plan = round.plan;
    let mut cut: Vec<BlockId> =
        plan.decided_branches.iter().chain(&plan.dead_edges).map(|&(block, _)| block).collect();
    cut.dedup();
    (plan.insertions.iter().map(|&(new, _)| Edit::Insert(new)))
        .chain(
            plan.replacements
                .iter()
                .map(|&Replacement { value, by, .. }| Edit::Replace { old: value, new: by }),
        )
        .chain(plan.substitutions.iter().map(|&(user, index, new)| Edit::Substitute {
            user,
            index,
            new,
        }))
        .chain(plan.silent_stores.iter().copied().map(Edit::Remove))
        .chain(cut.into_iter().map(Edit::Cut))
        .chain(plan.dead_blocks.iter().copied().map(Edit::Delete))
        .collect()
}

/// Where `user` reads an operand. For a phi, that is the end of an edge.
fn point_of_use(edited: &Edited<'_>, user: ValueId, index: usize) -> Point {
    let block = edited.function.block(user);
    match edited.function.def(user) {
        Def::Phi => edited.end_of_edge(edited.function.cfg.preds(block)[index], block),
        _ => edited.point_of(user),
    }
}

pub(super) fn is_in_order(proof: &Proof<'_>, edit: Edit) -> Outcome {
    let edited = proof.edited;
    let (new, point) = match edit {
        Edit::Insert(new) => return proof.has_operands(new),
        Edit::Replace { old, new } => (new, edited.point_of(old)),
        Edit::Substitute { user, index, new } => (new, point_of_use(edited, user, index)),
        _ => return Ok(()),
    };
    let is_usable = !edited.is_replaced(new) && edited.is_available(new, point);
    if is_usable { Ok(()) } else { Err(Obstacle::Unavailable(new)) }
}

/// With a `herbrand` prover, only what holds of uninterpreted operators counts.
pub(super) fn prove(
    proof: &mut Proof<'_>,
    herbrand: Option<&mut Prover<'_>>,
    edit: Edit,
) -> Outcome {
    let edited = proof.edited;
    match (edit, herbrand) {
        (Edit::Replace { old, new }, Some(prover)) => {
            prover.prove([old, new]).map_err(|failure| match failure {
                Failure::Refuted => Obstacle::Differs,
                Failure::OutOfBudget => Obstacle::Unknown,
            })?;
            proof.is_no_more_poisonous(View::new(new), View::subject(old), edited.point_of(old))
        }
        (Edit::Replace { old, new }, None) => proof.replaces(new, old),
        (Edit::Insert(new), _) => proof.is_certain(new),
        (Edit::Substitute { user, index, new }, _) => {
            proof.substitutes(new, edited.operands(user)[index], point_of_use(edited, user, index))
        }
        (Edit::Remove(write), _) => proof.is_silent(write),
        (Edit::Cut(block), _) => proof.never_takes(block, |to| !edited.is_live(block, to)),
        (Edit::Delete(block), _) if edited.is_reached(block) => Err(Obstacle::Reached),
        (Edit::Delete(_), _) => Ok(()),
    }
}
