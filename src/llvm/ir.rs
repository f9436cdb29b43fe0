//! Handles to values and blocks, cheap enough for the loader's inner loop.
//!
//! Like inkwell's, a handle does not keep its object alive. The rule for this layer is that none
//! is used after its object is erased, which only [`super::erase`] and [`super::apply`] do, and
//! that a method named for one kind of value is called on that kind alone.

use std::ptr::NonNull;

use inkwell::llvm_sys::prelude::{LLVMBasicBlockRef, LLVMValueRef};
use inkwell::llvm_sys::{
    LLVMBasicBlock, LLVMIntPredicate, LLVMOpcode, LLVMRealPredicate, LLVMTypeKind, LLVMValue,
    LLVMValueKind, core,
};
use inkwell::values::{AsValueRef, FunctionValue};

use crate::ssa::Flags;

/// A function, an argument, a constant or an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Value(NonNull<LLVMValue>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Block(NonNull<LLVMBasicBlock>);

/// The identity of an operator. LLVM interns all that the pointers refer to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Signature {
    result: usize,
    first_operand: usize,
    detail: usize,
    opcode: u32,
    variant: u32,
}

impl Signature {
    /// That of a plain or unordered load of the type at `result`, from the given address space.
    pub(super) fn load(result: usize, address_space: u32, atomic: bool) -> Self {
        Self { result, detail: atomic.into(), variant: address_space, ..Self::default() }
    }
}

// SAFETY: these match bridge/ir.cpp, and by this module's rule the handles are live.
unsafe extern "C" {
    safe fn hgvn_signature(instruction: Value, out: &mut Signature);
    safe fn hgvn_flags(instruction: Value) -> Flags;
    safe fn hgvn_has_annotations(instruction: Value) -> bool;
    safe fn hgvn_fits_phi(value: Value) -> bool;
    safe fn hgvn_instruction_count(block: Block) -> usize;
    pub(super) safe fn hgvn_keep_flags(instruction: Value, keep: Flags);
    pub(super) safe fn hgvn_share_annotations(instruction: Value, model: Option<Value>);
    pub(super) safe fn hgvn_insert_phi(block: Block, like: Value) -> Value;
    pub(super) safe fn hgvn_take_name(value: Value, from: Value);
    pub(super) safe fn hgvn_locate_calls(function: Value);
    pub(super) safe fn hgvn_shield_uses(value: Value, by: Value);
    pub(super) safe fn hgvn_substitute(user: Value, index: u32, by: Value);
    pub(super) safe fn hgvn_is_removable(instruction: Value) -> bool;
    pub(super) safe fn hgvn_erase(instruction: Value);
}

/// Calls LLVM's C API on handles.
macro_rules! call {
    ($function:ident($($argument:expr),*)) => {
        // SAFETY: by this module's rule, each handle is live and of the kind that the call needs.
        unsafe { core::$function($($argument),*) }
    };
}

impl From<FunctionValue<'_>> for Value {
    fn from(function: FunctionValue<'_>) -> Self {
        Self::present(function.as_value_ref())
    }
}

impl Value {
    pub(super) fn new(raw: LLVMValueRef) -> Option<Self> {
        NonNull::new(raw).map(Self)
    }

    fn present(raw: LLVMValueRef) -> Self {
        Self::new(raw).expect("LLVM has this value")
    }

    pub(super) fn raw(self) -> LLVMValueRef {
        self.0.as_ptr()
    }

    pub(super) fn is_instruction(self) -> bool {
        call!(LLVMGetValueKind(self.raw())) == LLVMValueKind::LLVMInstructionValueKind
    }

    pub(super) fn type_kind(self) -> LLVMTypeKind {
        call!(LLVMGetTypeKind(core::LLVMTypeOf(self.raw())))
    }

    pub(crate) fn has_type_of(self, other: Self) -> bool {
        self.type_address() == other.type_address()
    }

    /// Tells types apart. It differs from run to run, so no output may depend on its order.
    pub(crate) fn type_address(self) -> usize {
        call!(LLVMTypeOf(self.raw())).addr()
    }

    /// Whether this is a constant of zero bits alone.
    pub(crate) fn is_zero(self) -> bool {
        call!(LLVMIsNull(self.raw())) != 0
    }

    pub(super) fn fits_phi(self) -> bool {
        hgvn_fits_phi(self)
    }

    /// The instruction behind each use of an instruction.
    pub(super) fn users(self) -> impl Iterator<Item = Self> {
        let first = NonNull::new(call!(LLVMGetFirstUse(self.raw())));
        std::iter::successors(first, |site| NonNull::new(call!(LLVMGetNextUse(site.as_ptr()))))
            .map(|site| Self::present(call!(LLVMGetUser(site.as_ptr()))))
    }

    pub(super) fn replace_uses(self, by: Self) {
        call!(LLVMReplaceAllUsesWith(self.raw(), by.raw()));
    }
}

/// Functions.
impl Value {
    pub(super) fn arguments(self) -> impl Iterator<Item = Self> {
        let count = call!(LLVMCountParams(self.raw()));
        (0..count).map(move |index| Self::present(call!(LLVMGetParam(self.raw(), index))))
    }

    pub(super) fn blocks(self) -> impl Iterator<Item = Block> {
        let first = Block::new(call!(LLVMGetFirstBasicBlock(self.raw())));
        std::iter::successors(first, |block| Block::new(call!(LLVMGetNextBasicBlock(block.raw()))))
    }
}

/// Instructions.
impl Value {
    pub(super) fn opcode(self) -> LLVMOpcode {
        call!(LLVMGetInstructionOpcode(self.raw()))
    }

    pub(super) fn parent(self) -> Block {
        Block::present(call!(LLVMGetInstructionParent(self.raw())))
    }

    pub(super) fn operand_count(self) -> u32 {
        call!(LLVMGetNumOperands(self.raw())) as u32
    }

    pub(super) fn operand(self, index: u32) -> Self {
        Self::present(call!(LLVMGetOperand(self.raw(), index)))
    }

    pub(super) fn operands(self) -> impl Iterator<Item = Self> {
        (0..self.operand_count()).map(move |index| self.operand(index))
    }

    pub(super) fn set_operand(self, index: u32, operand: Self) {
        call!(LLVMSetOperand(self.raw(), index, operand.raw()));
    }

    /// The block from which each operand of a phi comes.
    pub(super) fn incoming_blocks(self) -> impl Iterator<Item = Block> {
        let block = move |index| Block::present(call!(LLVMGetIncomingBlock(self.raw(), index)));
        (0..self.operand_count()).map(block)
    }

    /// The signature of an instruction that has operands.
    pub(crate) fn signature(self) -> Signature {
        let mut signature = Signature::default();
        hgvn_signature(self, &mut signature);
        signature
    }

    /// The predicate of an `icmp`.
    pub(super) fn integer_predicate(self) -> LLVMIntPredicate {
        call!(LLVMGetICmpPredicate(self.raw()))
    }

    /// The predicate of an `fcmp`.
    pub(super) fn float_predicate(self) -> LLVMRealPredicate {
        call!(LLVMGetFCmpPredicate(self.raw()))
    }

    /// The first index of an `extractvalue`.
    pub(super) fn first_index(self) -> u32 {
        // SAFETY: the handle is live, and every `extractvalue` has an index.
        unsafe { *core::LLVMGetIndices(self.raw()) }
    }

    /// How many operands of a call are its arguments.
    pub(super) fn argument_count(self) -> u32 {
        call!(LLVMGetNumArgOperands(self.raw()))
    }

    pub(super) fn flags(self) -> Flags {
        hgvn_flags(self)
    }

    pub(super) fn has_annotations(self) -> bool {
        hgvn_has_annotations(self)
    }
}

impl Block {
    fn new(raw: LLVMBasicBlockRef) -> Option<Self> {
        NonNull::new(raw).map(Self)
    }

    fn present(raw: LLVMBasicBlockRef) -> Self {
        Self::new(raw).expect("LLVM has this block")
    }

    pub(super) fn raw(self) -> LLVMBasicBlockRef {
        self.0.as_ptr()
    }

    pub(super) fn as_value(self) -> Value {
        Value::present(call!(LLVMBasicBlockAsValue(self.raw())))
    }

    pub(super) fn instructions(self) -> impl Iterator<Item = Value> {
        let first = Value::new(call!(LLVMGetFirstInstruction(self.raw())));
        std::iter::successors(first, |value| Value::new(call!(LLVMGetNextInstruction(value.raw()))))
    }

    pub(super) fn instruction_count(self) -> usize {
        hgvn_instruction_count(self)
    }

    pub(super) fn terminator(self) -> Value {
        Value::present(call!(LLVMGetBasicBlockTerminator(self.raw())))
    }

    pub(super) fn successors(self) -> impl Iterator<Item = Self> {
        let terminator = self.terminator().raw();
        let count = call!(LLVMGetNumSuccessors(terminator));
        (0..count).map(move |index| Self::present(call!(LLVMGetSuccessor(terminator, index))))
    }
}
