//! Optimisation remarks. Their names are public: tools filter on them.

use super::Text;
use crate::check::{Cause, Kept, Reasons};
use crate::llvm::inspect::{Edit, Finding};
use crate::llvm::{Printer, Round, Value};
use crate::model::Model;
use crate::plan::Reason;

/// Reads as the anchor's opcode, then the message, then `other`.
#[repr(C)]
struct Remark {
    anchor: Value,
    other: Option<Value>,
    name: Text<'static>,
    message: Text<'static>,
}

// SAFETY: these match bridge/remarks.cpp. Those marked safe take only a live handle.
unsafe extern "C" {
    fn hgvn_emit_remarks(function: Value, remarks: *const Remark, count: usize, missed: bool);
    safe fn hgvn_wants_missed(function: Value) -> bool;
    safe fn hgvn_emit_missed(function: Value, name: Text<'static>, message: Text<'static>);
}

/// Emits a remark for each edit that `round` is about to make.
pub(super) fn edits(round: &Round<'_>) {
    let remarks: Vec<Remark> =
        round.findings().into_iter().map(|each| remark(round, each)).collect();
    if !remarks.is_empty() {
        // SAFETY: the round has not been applied, so the values of its findings are live.
        unsafe { hgvn_emit_remarks(round.source.function, remarks.as_ptr(), remarks.len(), false) }
    }
}

/// Emits a remark for each load that stays although its value may have been at hand.
pub(super) fn kept_loads(round: &Round<'_>) {
    if round.model != Model::Full || !hgvn_wants_missed(round.source.function) {
        return;
    }
    let kept = Printer::within(round.source.function, |printer| {
        Reasons::with(round, printer, |reasons| reasons.kept_loads())
    });
    let remark = |Kept { load, cause }| {
        let (name, message, other) = match cause {
            Cause::Clobbered(write) => (
                "LoadClobbered",
                " not eliminated because it may be clobbered by ",
                round.existing(write),
            ),
            Cause::Unavailable => (
                "LoadUnavailable",
                " not eliminated because some path to it does not have its value",
                None,
            ),
            Cause::Unprofitable => (
                "LoadUnprofitable",
                " not eliminated because carrying its value would cost more",
                None,
            ),
        };
        Some(Remark {
            anchor: round.existing(load)?,
            other,
            name: Text::new(name),
            message: Text::new(message),
        })
    };
    let remarks: Vec<Remark> = kept.into_iter().filter_map(remark).collect();
    // SAFETY: the round has not been applied, so its values are live.
    unsafe { hgvn_emit_remarks(round.source.function, remarks.as_ptr(), remarks.len(), true) }
}

pub(super) fn budget_exhausted(function: Value) {
    let message = "the work budget ran out, so redundancies may be left in ";
    hgvn_emit_missed(function, Text::new("BudgetExhausted"), Text::new(message));
}

fn remark(round: &Round<'_>, Finding { instruction, edit }: Finding) -> Remark {
    let (name, message, other) = match edit {
        Edit::Replace { reason, by } => match (reason, round.existing(by)) {
            (Reason::Constant, Some(by)) => ("Constant", " eliminated: it is always ", Some(by)),
            (Reason::Constant | Reason::Dominated, None) => {
                ("Dominated", " eliminated in favor of a new dominating value", None)
            }
            (Reason::Dominated, Some(by)) if by.is_instruction() => {
                ("Dominated", " eliminated in favor of a dominating ", Some(by))
            }
            (Reason::Dominated, Some(_)) => {
                ("Dominated", " eliminated in favor of an argument", None)
            }
            (Reason::EveryPath, _) => ("EveryPath", " eliminated: every path has its value", None),
            (Reason::Partial, _) => {
                ("Partial", " moved to the paths that did not have its value", None)
            }
            (Reason::Derived, _) => {
                ("Derived", " eliminated: it follows from values at hand", None)
            }
        },
        Edit::Substitute { .. } => ("KnownOperand", " has an operand that a condition fixes", None),
        Edit::DropStore => ("SilentStore", " eliminated: memory holds that value already", None),
        Edit::DecideBranch { .. } => ("DecidedBranch", " always goes the same way", None),
        Edit::CutEdge { .. } => ("DeadCase", " has a case that is never taken", None),
        Edit::DropBlock => {
            ("DeadBlock", " eliminated with its block, which is never reached", None)
        }
    };
    Remark { anchor: instruction, other, name: Text::new(name), message: Text::new(message) }
}
