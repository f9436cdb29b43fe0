//! A plan in terms of LLVM's instructions.

use rustc_hash::FxHashMap;

use crate::llvm::{Block, Round, Value};
use crate::plan::Reason;

/// An instruction, and what is about to happen to it.
#[derive(Clone, Copy)]
pub(crate) struct Finding {
    pub(crate) instruction: Value,
    pub(crate) edit: Edit,
}

/// `by` is `None` where the plan has yet to make the value.
#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Replace {
        reason: Reason,
        by: Option<Value>,
    },
    /// A branch or an assumption has established what an operand equals.
    Substitute {
        operand: Value,
        by: Option<Value>,
    },
    DropStore,
    /// The instruction is a terminator that always goes to `target`.
    DecideBranch {
        target: Block,
    },
    /// The instruction is the first, phis aside, of a block that is never reached.
    DropBlock,
}

impl Round<'_> {
    /// The edits of the plan, in the order of the function's text.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let Self { source, plan, .. } = self;
        let value = |id| source.value(&self.numbering.function, id);
        let mut findings = Vec::new();
        let mut add = |instruction: Option<Value>, edit| {
            findings.extend(instruction.map(|instruction| Finding { instruction, edit }));
        };
        for &block in &plan.dead_blocks {
            add(source.block(block).instructions().find(|each| !each.is_phi()), Edit::DropBlock);
        }
        for edit in &plan.replacements {
            add(value(edit.value), Edit::Replace { reason: edit.reason, by: value(edit.by) });
        }
        for &(user, index, by) in &plan.substitutions {
            if let Some(operand) = value(self.numbering.function.operands(user)[index]) {
                add(value(user), Edit::Substitute { operand, by: value(by) });
            }
        }
        for &store in &plan.silent_stores {
            add(value(store), Edit::DropStore);
        }
        for &(block, target) in &plan.decided_branches {
            let edit = Edit::DecideBranch { target: source.block(target) };
            add(Some(source.block(block).terminator()), edit);
        }
        if findings.len() > 1 {
            let instructions = source.function.blocks().flat_map(Block::instructions);
            let position: FxHashMap<Value, usize> = instructions.zip(0..).collect();
            findings.sort_by_key(|finding| position[&finding.instruction]);
        }
        findings
    }
}

impl Value {
    pub(super) fn is_phi(self) -> bool {
        self.opcode() == llvm_sys::LLVMOpcode::LLVMPHI
    }
}
