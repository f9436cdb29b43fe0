//! Looking at functions and plans, for remarks, `report` and `compare`.

mod census;
#[allow(dead_code)]
mod debug_info;
mod demangle;
mod findings;
mod original;

use inkwell::llvm_sys::{LLVMOpcode, LLVMTypeKind, core};

use super::{Block, Value};
pub(crate) use census::{Census, bodies, sweep_and_count};
#[allow(unused_imports)]
pub(crate) use debug_info::{Frame, Location, Variable, Variables};
pub(crate) use findings::{Edit, Finding, Holders};
pub(crate) use original::{Original, Originals};

/// A block with all that a drawing of it needs.
pub(crate) struct Outline {
    pub(crate) block: Block,
    pub(crate) instructions: Vec<Value>,
    pub(crate) successors: Vec<Block>,
}

impl Value {
    /// The block of an instruction.
    pub(crate) fn home(self) -> Block {
        self.parent()
    }

    pub(crate) fn has_result(self) -> bool {
        self.type_kind() != LLVMTypeKind::LLVMVoidTypeKind
    }

    /// Whether this is a number, a global or an expression over them.
    pub(crate) fn is_constant_value(self) -> bool {
        // SAFETY: the value is live.
        unsafe { core::LLVMIsConstant(self.raw()) != 0 }
    }

    /// The arguments of a function.
    pub(crate) fn parameters(self) -> Vec<Self> {
        self.arguments().collect()
    }

    /// The blocks of a function.
    pub(crate) fn outline(self) -> Vec<Outline> {
        let outline = |block: Block| Outline {
            block,
            instructions: block.instructions().collect(),
            successors: block.successors().collect(),
        };
        self.blocks().map(outline).collect()
    }
}

fn is_phi(instruction: Value) -> bool {
    instruction.opcode() == LLVMOpcode::LLVMPHI
}

/// # Safety
///
/// Unless `length` is 0, `start` must point at that many bytes.
unsafe fn text(start: *const u8, length: usize) -> String {
    if length == 0 {
        return String::new();
    }
    // SAFETY: the caller vouches for the bytes.
    String::from_utf8_lossy(unsafe { std::slice::from_raw_parts(start, length) }).into_owned()
}
