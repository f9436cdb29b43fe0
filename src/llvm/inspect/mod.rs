//! Looking at functions and plans, for remarks, `report` and `compare`.

mod census;
mod findings;
mod original;

use llvm_sys::{LLVMOpcode, LLVMTypeKind, core};

use super::{Block, Value};
pub(crate) use census::{Census, bodies, sweep_and_count};
pub(crate) use findings::{Edit, Finding, Holders};
pub(crate) use original::{Original, Originals};

/// A place in the program's source, as debug info gives it.
#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct Location {
    /// Absolute, or relative to `directory`.
    pub(crate) file: String,
    pub(crate) directory: String,
    pub(crate) line: u32,
    /// In bytes, from 1; 0 if unknown.
    pub(crate) column: u32,
}

/// A block with all that a drawing of it needs.
pub(crate) struct Outline {
    pub(crate) block: Block,
    pub(crate) instructions: Vec<Value>,
    pub(crate) successors: Vec<Block>,
}

impl Value {
    /// Where an instruction comes from. `None` for any other value.
    pub(crate) fn location(self) -> Option<Location> {
        if !self.is_instruction() {
            return None;
        }
        // SAFETY: this is a live instruction, and LLVM gives each string's length with it.
        unsafe {
            let text = |get: unsafe extern "C" fn(_, *mut u32) -> *const std::ffi::c_char| {
                let mut length = 0;
                let start = get(self.raw(), &mut length).cast::<u8>();
                let bytes = match length {
                    0 => &[][..],
                    _ => std::slice::from_raw_parts(start, length as usize),
                };
                String::from_utf8_lossy(bytes).into_owned()
            };
            let line = core::LLVMGetDebugLocLine(self.raw());
            (line > 0).then(|| Location {
                file: text(core::LLVMGetDebugLocFilename),
                directory: text(core::LLVMGetDebugLocDirectory),
                line,
                column: core::LLVMGetDebugLocColumn(self.raw()),
            })
        }
    }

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
