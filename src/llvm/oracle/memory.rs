//! The checker's questions about memory. `bridge/oracle_memory.cpp` says what each means.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::{Oracle, TypeId};
use crate::llvm::{Analyses, Value};

/// Which memory of an instruction is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum Bytes {
    Read,
    /// The source of a copy, under whatever type.
    Source,
    /// What it writes to, under whatever type.
    Written,
}

#[repr(C)]
pub(crate) struct Question {
    pub(crate) write: Value,
    pub(crate) access: Value,
    pub(crate) bytes: Bytes,
    pub(crate) cross_iteration: bool,
    pub(crate) ignore_scopes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlap {
    None,
    Possible,
    /// The write begins this many bytes into the access.
    At(i64),
}

#[repr(u8)]
#[expect(dead_code, reason = "the bridge makes the values")]
enum Answer {
    Apart,
    Possible,
    At,
}

type Handle = NonNull<c_void>;

// SAFETY: these match bridge/oracle_memory.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    safe fn hgvn_oracle_memory_new(analyses: Analyses<'_>, function: Value) -> Handle;
    fn hgvn_oracle_memory_free(memory: Handle);
    fn hgvn_oracle_returns_twice(memory: Handle) -> bool;
    fn hgvn_oracle_clobbers(memory: Handle, question: &Question, offset: &mut i64) -> Answer;
    fn hgvn_oracle_keeps_type(
        memory: Handle,
        earlier: Value,
        only_read: bool,
        write: Value,
    ) -> bool;
    fn hgvn_oracle_initial_byte(memory: Handle, object: Value) -> Option<Value>;
    safe fn hgvn_oracle_declares_scope(instruction: Value) -> bool;
    safe fn hgvn_oracle_is_aligned(access: Value) -> bool;
    safe fn hgvn_oracle_is_grouped(access: Value) -> bool;
    safe fn hgvn_oracle_outlives(function: Value, load: Value) -> bool;
    safe fn hgvn_oracle_lies_within(
        function: Value,
        ty: TypeId,
        pointer: Value,
        offset: i64,
    ) -> bool;
    safe fn hgvn_oracle_read(
        function: Value,
        ty: TypeId,
        source: Value,
        offset: i64,
        through: bool,
    ) -> Option<Value>;
    safe fn hgvn_oracle_object_size(function: Value, object: Value) -> u64;
    safe fn hgvn_oracle_can_cut(
        function: Value,
        ty: TypeId,
        source: Value,
        offset: u32,
        was_loaded: bool,
    ) -> bool;
    safe fn hgvn_oracle_assumes_no_more(copy: Value, original: Value) -> bool;
}

/// Holds the alias analyses of a function, which must stay cached until it is dropped.
pub(crate) struct MemoryOracle(Handle);

impl MemoryOracle {
    pub(crate) fn new(oracle: Oracle<'_>) -> Self {
        Self(hgvn_oracle_memory_new(oracle.analyses, oracle.function))
    }

    pub(crate) fn returns_twice(&self) -> bool {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_oracle_returns_twice(self.0) }
    }

    pub(crate) fn overlap(&self, question: &Question) -> Overlap {
        let mut offset = 0;
        // SAFETY: the handle is owned by `self`.
        match unsafe { hgvn_oracle_clobbers(self.0, question, &mut offset) } {
            Answer::Apart => Overlap::None,
            Answer::Possible => Overlap::Possible,
            Answer::At => Overlap::At(offset),
        }
    }

    pub(crate) fn keeps_type(&self, earlier: Value, only_read: bool, write: Value) -> bool {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_oracle_keeps_type(self.0, earlier, only_read, write) }
    }

    pub(crate) fn initial_byte(&self, object: Value) -> Option<Value> {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_oracle_initial_byte(self.0, object) }
    }
}

impl Drop for MemoryOracle {
    fn drop(&mut self) {
        // SAFETY: the handle came from `hgvn_oracle_memory_new` and is freed only here.
        unsafe { hgvn_oracle_memory_free(self.0) }
    }
}

impl Oracle<'_> {
    pub(crate) fn declares_scope(self, instruction: Value) -> bool {
        hgvn_oracle_declares_scope(instruction)
    }

    pub(crate) fn is_aligned(self, access: Value) -> bool {
        hgvn_oracle_is_aligned(access)
    }

    pub(crate) fn is_grouped(self, access: Value) -> bool {
        hgvn_oracle_is_grouped(access)
    }

    /// Whether nothing can free the object that `load` reads before the function returns.
    pub(crate) fn outlives_function(self, load: Value) -> bool {
        hgvn_oracle_outlives(self.function, load)
    }

    /// As [`Self::read_through`], if all the bytes are those of the constant.
    pub(crate) fn read_within(self, ty: TypeId, pointer: Value, offset: i64) -> Option<Value> {
        hgvn_oracle_lies_within(self.function, ty, pointer, offset)
            .then(|| self.read_through(ty, pointer, offset))?
    }

    /// What a load of `ty` reads from the bytes of a constant.
    pub(crate) fn read(self, ty: TypeId, constant: Value, offset: i64) -> Option<Value> {
        hgvn_oracle_read(self.function, ty, constant, offset, false)
    }

    /// What it reads through a pointer to constant memory.
    pub(crate) fn read_through(self, ty: TypeId, pointer: Value, offset: i64) -> Option<Value> {
        hgvn_oracle_read(self.function, ty, pointer, offset, true)
    }

    pub(crate) fn byte(self, constant: Value, offset: i64) -> Option<u8> {
        let byte = self.constant(self.read(TypeId::default(), constant, offset)?);
        byte.is_integer.then_some(byte.number as u8)
    }

    pub(crate) fn object_size(self, object: Value) -> u64 {
        hgvn_oracle_object_size(self.function, object)
    }

    pub(crate) fn can_cut(self, ty: TypeId, source: Value, offset: u32, was_loaded: bool) -> bool {
        hgvn_oracle_can_cut(self.function, ty, source, offset, was_loaded)
    }

    pub(crate) fn assumes_no_more(self, copy: Value, original: Value) -> bool {
        hgvn_oracle_assumes_no_more(copy, original)
    }
}
