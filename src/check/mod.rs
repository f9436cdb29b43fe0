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

mod accesses;
mod arithmetic;
mod edit;
mod edited;
mod equality;
mod knowledge;
mod linear;
mod normal;
mod orders;
mod placement;
mod poison;
mod proof;
mod reasons;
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

use crate::explain::Prover;
use crate::llvm::oracle::{Form, Oracle};
use crate::llvm::{Printer, Round};
use crate::model::Model;
use crate::ssa::Def;
pub(crate) use edit::Edit;
use edit::{edits, is_in_order, prove};
use edited::Edited;
use proof::Proof;
pub(crate) use reasons::{Answer, Cause, Kept, Reasons};
use tally::{Kind, Tally};
use verdict::Obstacle;
use words::Words;

/// Checks the rounds of one run, and keeps count.
#[derive(Default)]
pub(crate) struct Checker {
    tally: Tally,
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
        let mut proof = Proof::new(&edited, round.model);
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
                Err(Obstacle::Unknown) => self.tally.leave(kind(&edited, edit)),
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
