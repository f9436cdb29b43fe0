//! Optimisation remarks. Their names are public: tools filter on them.

use super::Text;
use crate::llvm::inspect::{Edit, Finding};
use crate::llvm::{Round, Value};
use crate::plan::Reason;

/// Reads as the anchor's opcode, then the message, then `other`.
#[repr(C)]
struct Remark {
    anchor: Value,
    other: Option<Value>,
    name: Text<'static>,
    message: Text<'static>,
}

// SAFETY: these match bridge/remarks.cpp. The one marked safe takes only a live handle.
unsafe extern "C" {
    fn hgvn_emit_passed(function: Value, remarks: *const Remark, count: usize);
    safe fn hgvn_emit_missed(function: Value, name: Text<'static>, message: Text<'static>);
}

/// Emits a remark for each edit that `round` is about to make.
pub(super) fn edits(round: &Round<'_>) {
    let remarks: Vec<Remark> =
        round.findings().into_iter().map(|each| remark(round, each)).collect();
    if !remarks.is_empty() {
        // SAFETY: the round has not been applied, so the values of its findings are live.
        unsafe { hgvn_emit_passed(round.source.function, remarks.as_ptr(), remarks.len()) }
    }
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
