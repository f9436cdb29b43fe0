//! The declarations of `bridge/full_*.cpp`.

use std::ffi::c_void;
use std::ptr::NonNull;

use inkwell::llvm_sys::LLVMType;

use crate::full::NoWrap;
use crate::llvm::{Analyses, Block, Value};

/// Types live as long as their context.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Type(NonNull<LLVMType>);

impl Type {
    pub(super) fn address(self) -> usize {
        self.0.addr().get()
    }
}

/// LLVM's simplifier and folder, set up for one function.
#[repr(transparent)]
pub(super) struct Algebra(NonNull<c_void>);

/// LLVM's alias analyses of one function, with their caches.
#[repr(transparent)]
pub(super) struct Aliases(NonNull<c_void>);

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
#[expect(dead_code, reason = "the bridge makes the values")]
pub(super) enum LiteralKind {
    Other,
    Integer,
    Address,
    Exact,
    Undef,
    Poison,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(u8)]
#[expect(dead_code, reason = "the bridge makes the values")]
pub(super) enum CallKind {
    #[default]
    Other,
    Assume,
    Memset,
    Memcpy,
    Memmove,
    ReturnsTwice,
    KillsArgument,
    LifetimeStart,
    ScopeDeclaration,
    CheckedAdd,
    CheckedSub,
    CheckedMul,
    Commutative,
    UMin,
    UMax,
    SMin,
    SMax,
    USubSat,
    MaskedLoad,
    MaskedStore,
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct CallTraits {
    pub(super) kind: CallKind,
    pub(super) reads: bool,
    pub(super) writes: bool,
    pub(super) allocates: bool,
    pub(super) pinned: bool,
    pub(super) intrinsic: bool,
    pub(super) opaque: bool,
    pub(super) returns_argument: bool,
    pub(super) separates_storage: bool,
    pub(super) index_bits: u32,
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct AccessTraits {
    pub(super) ty: Option<Type>,
    pub(super) size: u32,
    pub(super) index_bits: u32,
    pub(super) address_space: u32,
    pub(super) whole: bool,
    pub(super) movable: bool,
    pub(super) atomic: bool,
    pub(super) grouped: bool,
}

/// Which memory of an instruction is meant.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Side {
    Read,
    Source,
    Destination,
}

#[repr(C)]
pub(super) struct AliasQuery {
    pub(super) write: Value,
    pub(super) reader: Value,
    pub(super) side: Side,
    pub(super) cross_iteration: bool,
    pub(super) ignore_scopes: bool,
    pub(super) may_mask: bool,
}

#[derive(Clone, Copy)]
#[repr(u8)]
#[expect(dead_code, reason = "the bridge makes the values")]
pub(super) enum AliasAnswer {
    None,
    Possible,
    At,
}

type Handle = NonNull<c_void>;

// SAFETY: these match the bridge. Those marked safe take only handles, which are live and of the
// right kind by the rule in `ir`; the rest take raw memory and are wrapped below.
unsafe extern "C" {
    safe fn hgvn_algebra_new(
        analyses: Analyses<'_>,
        function: Value,
        assumptions: bool,
        approximates: bool,
    ) -> Algebra;
    fn hgvn_algebra_free(algebra: Handle);
    fn hgvn_simplify(
        algebra: Handle,
        instruction: Value,
        operands: *const Value,
        count: usize,
        assumptions: bool,
    ) -> Option<Value>;
    fn hgvn_fold(
        algebra: Handle,
        like: Value,
        operands: *const Value,
        count: usize,
    ) -> Option<Value>;
    fn hgvn_compare(
        algebra: Handle,
        like: Value,
        predicate: u32,
        left: Value,
        right: Value,
    ) -> Option<Value>;
    fn hgvn_read_fresh(algebra: Handle, ty: Type, allocation: Option<Value>) -> Option<Value>;
    fn hgvn_strides(like: Value, steps: *mut i64, field_offset: &mut i64) -> bool;
    fn hgvn_read_bytes(function: Value, ty: Type, bytes: *const u8, count: usize) -> Option<Value>;
    pub(super) safe fn hgvn_literal(
        function: Value,
        constant: Value,
        number: &mut i64,
        base: &mut Value,
    ) -> LiteralKind;
    pub(super) safe fn hgvn_integer(function: Value, bits: u32, number: i64) -> Value;
    pub(super) safe fn hgvn_address(function: Value, base: Value, offset: i64) -> Option<Value>;
    pub(super) safe fn hgvn_is_never_poison(value: Value) -> bool;
    pub(super) safe fn hgvn_successor(terminator: Value, condition: Value) -> Option<Block>;
    pub(super) safe fn hgvn_read_value(
        function: Value,
        ty: Type,
        source: Value,
        offset: i64,
    ) -> Option<Value>;
    pub(super) safe fn hgvn_read_global(
        function: Value,
        ty: Type,
        pointer: Value,
        offset: i64,
        only_within: bool,
    ) -> Option<Value>;
    pub(super) safe fn hgvn_object_size(function: Value, object: Value) -> u64;
    pub(super) safe fn hgvn_no_wrap(instruction: Value, out: &mut NoWrap);
    pub(super) safe fn hgvn_stays_readable(load: Value) -> bool;
    pub(in crate::llvm) safe fn hgvn_reload(like: Value, pointer: Value, before: Value) -> Value;
    fn hgvn_cut_cases(from: Block, dead: *const Block, count: usize) -> Option<Block>;
    pub(super) safe fn hgvn_byte_of(function: Value, source: Value, offset: i64) -> i32;

    safe fn hgvn_aliases_new(
        analyses: Analyses<'_>,
        function: Value,
        returns_twice: bool,
    ) -> Aliases;
    fn hgvn_aliases_free(aliases: Handle);
    fn hgvn_interference(aliases: Handle, query: &AliasQuery, offset: &mut i64) -> AliasAnswer;
    fn hgvn_read_shows_type(aliases: Handle, earlier: Value, write: Value) -> bool;
    fn hgvn_is_zeroed(algebra: Handle, allocation: Value) -> bool;
    pub(super) safe fn hgvn_access_tags(load: Value, out: &mut [usize; 6]);
    pub(super) safe fn hgvn_may_remove(write: Value) -> bool;
    pub(super) safe fn hgvn_write_shows_type(earlier: Value, write: Value) -> bool;
    pub(super) safe fn hgvn_is_naturally_aligned(access: Value) -> bool;
    pub(super) safe fn hgvn_can_extract(
        function: Value,
        ty: Type,
        source: Value,
        offset: u32,
        loaded: bool,
    ) -> bool;
    pub(super) safe fn hgvn_can_splat(function: Value, ty: Type) -> bool;
    pub(in crate::llvm) safe fn hgvn_extract(
        source: Value,
        offset: u32,
        like: Value,
        before: Value,
    ) -> Value;
    pub(in crate::llvm) safe fn hgvn_splat(byte: Value, like: Value, before: Value) -> Value;

    fn hgvn_edge_values(terminator: Value, out: *mut Option<Value>);
    fn hgvn_delete_blocks(blocks: *const Block, count: usize);
    pub(super) safe fn hgvn_call_traits(call: Value, out: &mut CallTraits);
    pub(super) safe fn hgvn_access_traits(access: Value, out: &mut AccessTraits);
    pub(super) safe fn hgvn_scalar_bits(function: Value, value: Value) -> u32;
    pub(super) safe fn hgvn_passes_poison(instruction: Value) -> bool;
    pub(super) safe fn hgvn_is_floating(instruction: Value) -> bool;
    pub(super) safe fn hgvn_approximates(instruction: Value) -> bool;
    pub(super) safe fn hgvn_is_sanitized(function: Value) -> bool;
    pub(super) safe fn hgvn_can_stand_for(instruction: Value, other: Value) -> bool;
    pub(in crate::llvm) safe fn hgvn_move(instruction: Value, before: Value);
    fn hgvn_gather(join: Block, preds: *const Block, count: usize) -> Block;
    pub(super) safe fn hgvn_continues(instruction: Value) -> bool;
    pub(super) safe fn hgvn_can_place(
        instruction: Value,
        from: Block,
        to: Block,
        retreats: bool,
    ) -> bool;
    pub(in crate::llvm) safe fn hgvn_block_on_edge(from: Block, to: Block) -> Block;
    pub(in crate::llvm) safe fn hgvn_copy(like: Value, before: Value, keep_scopes: bool) -> Value;
    pub(in crate::llvm) safe fn hgvn_select(
        condition: Value,
        yes: Value,
        no: Value,
        before: Value,
    ) -> Value;
    pub(in crate::llvm) safe fn hgvn_jump(from: Block, to: Option<Block>);
    pub(in crate::llvm) safe fn hgvn_prune_phis(block: Block);
}

impl Algebra {
    /// The analyses of `function` must stay cached until the result is dropped.
    pub(super) fn new(
        analyses: Analyses<'_>,
        function: Value,
        assumptions: bool,
        approximates: bool,
    ) -> Self {
        hgvn_algebra_new(analyses, function, assumptions, approximates)
    }

    pub(super) fn simplify(
        &self,
        instruction: Value,
        operands: &[Value],
        assumptions: bool,
    ) -> Option<Value> {
        assert_eq!(operands.len(), instruction.operand_count() as usize);
        // SAFETY: the handle is owned by `self`, and the slice has one value for each operand.
        unsafe {
            hgvn_simplify(self.0, instruction, operands.as_ptr(), operands.len(), assumptions)
        }
    }

    pub(super) fn fold(&self, like: Value, operands: &[Value]) -> Option<Value> {
        assert_eq!(operands.len(), like.operand_count() as usize);
        // SAFETY: the handle is owned by `self`, and the slice has one value for each operand.
        unsafe { hgvn_fold(self.0, like, operands.as_ptr(), operands.len()) }
    }

    pub(super) fn compare(
        &self,
        like: Value,
        predicate: u32,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_compare(self.0, like, predicate, left, right) }
    }

    pub(super) fn is_zeroed(&self, allocation: Value) -> bool {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_is_zeroed(self.0, allocation) }
    }

    pub(super) fn read_fresh(&self, ty: Type, allocation: Option<Value>) -> Option<Value> {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_read_fresh(self.0, ty, allocation) }
    }
}

impl Drop for Algebra {
    fn drop(&mut self) {
        // SAFETY: the handle came from `hgvn_algebra_new` and is freed only here.
        unsafe { hgvn_algebra_free(self.0) }
    }
}

impl Aliases {
    /// The analyses of `function` must stay cached until the result is dropped.
    pub(super) fn new(analyses: Analyses<'_>, function: Value, returns_twice: bool) -> Self {
        hgvn_aliases_new(analyses, function, returns_twice)
    }

    pub(super) fn read_shows_type(&self, earlier: Value, write: Value) -> bool {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_read_shows_type(self.0, earlier, write) }
    }

    pub(super) fn ask(&self, query: &AliasQuery, offset: &mut i64) -> AliasAnswer {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_interference(self.0, query, offset) }
    }
}

impl Drop for Aliases {
    fn drop(&mut self) {
        // SAFETY: the handle came from `hgvn_aliases_new` and is freed only here.
        unsafe { hgvn_aliases_free(self.0) }
    }
}

/// Turns the indices of an address like `like` into their strides, and returns its fields' offset.
pub(super) fn strides(like: Value, steps: &mut [i64]) -> Option<i64> {
    assert_eq!(steps.len() + 1, like.operand_count() as usize);
    let mut offset = 0;
    // SAFETY: `steps` has one entry for each index, of which there is at least one.
    (steps.is_empty() || unsafe { hgvn_strides(like, steps.as_mut_ptr(), &mut offset) })
        .then_some(offset)
}

pub(super) fn read_bytes(function: Value, ty: Type, bytes: &[u8]) -> Option<Value> {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { hgvn_read_bytes(function, ty, bytes.as_ptr(), bytes.len()) }
}

/// The value of the condition that leads to each successor of a conditional branch or a switch.
pub(super) fn edge_values(block: Block) -> smallvec::SmallVec<[Option<Value>; 4]> {
    let mut values = smallvec::SmallVec::from_elem(None, block.successors().count());
    // SAFETY: there is one entry for each successor.
    unsafe { hgvn_edge_values(block.terminator(), values.as_mut_ptr()) };
    values
}

/// Leads the edges from `preds` to `join` through a new block.
pub(in crate::llvm) fn gather(join: Block, preds: &[Block]) -> Block {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { hgvn_gather(join, preds.as_ptr(), preds.len()) }
}

/// Takes the edges to `dead` from the switch that ends `from`. Returns a new block, which holds
/// just `unreachable`, if the default was among them.
pub(in crate::llvm) fn cut_cases(from: Block, dead: &[Block]) -> Option<Block> {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { hgvn_cut_cases(from, dead.as_ptr(), dead.len()) }
}

/// Deletes blocks that no other block leads to.
pub(in crate::llvm) fn delete_blocks(blocks: &[Block]) {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { hgvn_delete_blocks(blocks.as_ptr(), blocks.len()) }
}
