//! `--check`: proves each edit of a plan again, from the function and the plan alone.
//!
//! An edit is *confirmed*, *refuted* or *undecided*. Each proof may rely on the other edits being
//! right at every earlier moment of an execution, so by induction a plan whose edits are all
//! confirmed is right. Trusted are the loader, the rewriter, LLVM's alias analyses, its simplifier
//! and its constant folder. Nothing is imported from `full`, and no term of the solver is read.
//!
//! ```text
//! store i32 %v, ptr %p
//! store i32 0, ptr %q                ; asked about afresh: may it write to %p?
//! %x = load i32, ptr %p              ; the edit: %x becomes %v
//! ```

mod arithmetic;
mod edited;
mod equality;
mod knowledge;
mod linear;
mod normal;
mod orders;
mod placement;
mod poison;
mod proof;
mod sample;
mod symbols;
mod tally;
mod values;
mod verdict;
mod walk;
mod witness;
mod words;
mod writes;

use anyhow::anyhow;

use crate::explain::{Failure, Prover};
use crate::llvm::oracle::{Form, Oracle};
use crate::llvm::{Printer, Round};
use crate::model::Model;
use crate::plan::Replacement;
use crate::ssa::{BlockId, Def, ValueId};
use edited::Edited;
use poison::View;
use proof::Proof;
use tally::{Kind, Tally};
use verdict::{Obstacle, Outcome};
pub(crate) use words::Words;

/// Checks the rounds of one run, and keeps count.
#[derive(Default)]
pub(crate) struct Checker {
    tally: Tally,
}

#[derive(Clone, Copy)]
enum Edit {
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

impl Checker {
    /// Fails, naming the function, the edit and what contradicts it, if an edit is refuted.
    pub(crate) fn round(&mut self, round: &Round<'_>) -> anyhow::Result<()> {
        if round.plan.is_empty() {
            return Ok(());
        }
        let function = &round.numbering.function;
        let edited = Edited::new(
            function,
            round.source,
            round.plan,
            Oracle::new(round.source.function, round.analyses),
        );
        let mut proof = Proof::new(&edited);
        let edits = edits(round);
        // The proofs take for granted that each value is computed before it is used.
        for &edit in &edits {
            is_in_order(&proof, edit).map_err(|obstacle| refusal(round, edit, &obstacle))?;
        }
        let mut herbrand = (round.model != Model::Full).then(|| Prover::new(function));
        for edit in edits {
            proof.begin_edit();
            match prove(&mut proof, herbrand.as_mut(), edit) {
                Ok(()) => self.tally.confirm(kind(&edited, edit)),
                Err(Obstacle::Unknown) => {
                    if std::env::var_os("HGVN_DEBUG").is_some() {
                        eprintln!("UNDECIDED {}", refusal(round, edit, &Obstacle::Unknown));
                    }
                    self.tally.leave(kind(&edited, edit))
                }
                Err(obstacle) if std::env::var_os("HGVN_DEBUG").is_some() => {
                    eprintln!("REFUTED {}", refusal(round, edit, &obstacle))
                }
                Err(obstacle) => return Err(refusal(round, edit, &obstacle)),
            }
        }
        Ok(())
    }

    /// What was confirmed and what was left undecided, for standard error.
    pub(crate) fn summary(&self) -> String {
        self.tally.to_string()
    }
}

fn edits(round: &Round<'_>) -> Vec<Edit> {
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
fn point_of_use(edited: &Edited<'_>, user: ValueId, index: usize) -> edited::Point {
    let block = edited.function.block(user);
    match edited.function.def(user) {
        Def::Phi => edited.end_of_edge(edited.function.cfg.preds(block)[index], block),
        _ => edited.point_of(user),
    }
}

fn is_in_order(proof: &Proof<'_>, edit: Edit) -> Outcome {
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
fn prove(proof: &mut Proof<'_>, herbrand: Option<&mut Prover<'_>>, edit: Edit) -> Outcome {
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

fn kind(edited: &Edited<'_>, edit: Edit) -> Kind {
    match edit {
        Edit::Replace { old, .. } => match (edited.function.def(old), edited.shape(old).form) {
            (Def::Phi, _) => Kind::Phi,
            (_, Form::Load | Form::MaskedLoad | Form::ReadingCall) => Kind::Read,
            _ => Kind::Operation,
        },
        Edit::Insert(_) => Kind::Insertion,
        Edit::Substitute { .. } => Kind::Operand,
        Edit::Remove(_) => Kind::Write,
        Edit::Cut(_) | Edit::Delete(_) => Kind::Branch,
    }
}

fn refusal(round: &Round<'_>, edit: Edit, obstacle: &Obstacle) -> anyhow::Error {
    Printer::within(round.source.function, |printer| {
        let mut words = Words::new(round, printer);
        let edit = match edit {
            Edit::Replace { old, new } => {
                format!("{} would be replaced by {}", words.value(old), words.value(new))
            }
            Edit::Insert(new) => format!("{} would be added", words.value(new)),
            Edit::Substitute { user, index, new } => {
                let old = round.numbering.function.operands(user)[index];
                format!(
                    "{} would use {} for {}",
                    words.instruction(user),
                    words.value(new),
                    words.value(old)
                )
            }
            Edit::Remove(write) => format!("{} would be removed", words.instruction(write)),
            Edit::Cut(block) => format!("the branch in {} would lose an edge", words.block(block)),
            Edit::Delete(block) => format!("{} would be deleted", words.block(block)),
        };
        anyhow!("check failed in {}: {edit}, but {}", words.function(), words.obstacle(obstacle))
    })
}
