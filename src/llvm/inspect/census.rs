//! The one rule by which `compare` counts what any pass leaves.

use std::iter::Sum;
use std::ops::Sub;

use inkwell::llvm_sys::LLVMOpcode;
use inkwell::llvm_sys::transforms::pass_builder::LLVMRunPasses;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;

use crate::llvm::{Block, Value};

/// Numbers of instructions, or differences between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Census {
    /// Everything but phis and the terminators that only pass control on.
    pub(crate) work: i64,
    pub(crate) loads: i64,
    pub(crate) phis: i64,
}

/// Deletes dead code, so that no pass scores for it, then counts each function that has a body.
pub(crate) fn sweep_and_count(module: &Module<'_>) -> Vec<Census> {
    // LLVM 19 has no name for the pass that does this.
    bodies(module).for_each(|function| super::hgvn_delete_unreachable(function));
    let options = PassBuilderOptions::create();
    let passes = c"function(dce)";
    // SAFETY: the module and the options are live, and the target machine may be null.
    let error = unsafe {
        let machine = std::ptr::null_mut();
        LLVMRunPasses(module.as_mut_ptr(), passes.as_ptr(), machine, options.as_mut_ptr())
    };
    assert!(error.is_null(), "LLVM has this pass");
    bodies(module).map(count).collect()
}

/// The functions that have a body, in the module's order.
pub(crate) fn bodies(module: &Module<'_>) -> impl Iterator<Item = Value> {
    module.get_functions().map(Value::from).filter(|function| function.blocks().next().is_some())
}

fn count(function: Value) -> Census {
    use LLVMOpcode::*;
    let instructions = function.blocks().flat_map(Block::instructions);
    let each = instructions.map(|instruction| match instruction.opcode() {
        LLVMBr | LLVMSwitch | LLVMIndirectBr | LLVMRet | LLVMResume | LLVMUnreachable => {
            Census::default()
        }
        LLVMPHI => Census { work: 0, loads: 0, phis: 1 },
        LLVMLoad => Census { work: 1, loads: 1, phis: 0 },
        _ => Census { work: 1, loads: 0, phis: 0 },
    });
    each.sum()
}

impl Sub for Census {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            work: self.work - other.work,
            loads: self.loads - other.loads,
            phis: self.phis - other.phis,
        }
    }
}

impl Sum for Census {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |total, part| Self {
            work: total.work + part.work,
            loads: total.loads + part.loads,
            phis: total.phis + part.phis,
        })
    }
}
