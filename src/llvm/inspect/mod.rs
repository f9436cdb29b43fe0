//! Looking at functions and plans, for remarks, `report` and `compare`.

mod census;
mod debug_info;
mod demangle;
mod findings;
mod original;

use inkwell::llvm_sys::{LLVMOpcode, LLVMTypeKind, core};
use rustc_hash::FxHashMap;

use super::{Block, Value};
pub(crate) use census::{Census, bodies, sweep_and_count};
pub(crate) use debug_info::{Frame, Location, Variables};
pub(crate) use findings::{Edit, Finding, Origins};
pub(crate) use original::{Original, Originals, locals};

// SAFETY: these match bridge/inspect.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    fn hgvn_loop_depths(function: Value, depths: *mut u32);
    fn hgvn_parse_constant(
        function: Value,
        like: Option<Value>,
        text: *const u8,
        length: usize,
    ) -> Option<Value>;
    safe fn hgvn_is_free_address(instruction: Value) -> bool;
    safe fn hgvn_empty_body(function: Value);
    safe fn hgvn_delete_unreachable(function: Value);
}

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

    pub(crate) fn is_phi(self) -> bool {
        self.is_instruction() && self.opcode() == LLVMOpcode::LLVMPHI
    }

    pub(crate) fn has_result(self) -> bool {
        self.type_kind() != LLVMTypeKind::LLVMVoidTypeKind
    }

    /// Whether this is a number, a global or an expression over them.
    pub(crate) fn is_constant_value(self) -> bool {
        // SAFETY: the value is live.
        unsafe { core::LLVMIsConstant(self.raw()) != 0 }
    }

    /// Whether an instruction is address arithmetic that costs nothing in machine code.
    pub(crate) fn is_free_address(self) -> bool {
        hgvn_is_free_address(self)
    }

    /// Gives a local value `name`, unless it has one.
    pub(crate) fn name_if_unnamed(self, name: impl FnOnce() -> String) {
        let mut length = 0;
        // SAFETY: the value is live, and LLVM copies the bytes that it is given.
        unsafe {
            core::LLVMGetValueName2(self.raw(), &mut length);
            if length == 0 && self.has_result() {
                let name = name();
                core::LLVMSetValueName2(self.raw(), name.as_ptr().cast(), name.len());
            }
        }
    }

    /// For each block of a function, how many loops it is in.
    pub(crate) fn loop_depths(self) -> FxHashMap<Block, u32> {
        let mut depths = vec![0; self.blocks().count()];
        // SAFETY: there is one number for each block.
        unsafe { hgvn_loop_depths(self, depths.as_mut_ptr()) };
        self.blocks().zip(depths).collect()
    }

    /// A constant in the module of a function, with the type of `like` or else written with its own.
    pub(crate) fn parse_constant(self, text: &str, like: Option<Self>) -> Option<Self> {
        // SAFETY: the pointer and the length are those of a string.
        unsafe { hgvn_parse_constant(self, like, text.as_ptr(), text.len()) }
    }

    /// Leaves a function nothing for a pass to do. No handle into its body may be used again.
    pub(crate) fn empty_body(self) {
        hgvn_empty_body(self);
    }

    /// The operands of an instruction.
    pub(crate) fn inputs(self) -> impl Iterator<Item = Self> {
        self.operands()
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
