//! From a function that is being rewritten back to an untouched copy of it.

use std::ffi::c_void;
use std::ptr::NonNull;

use rustc_hash::FxHashMap;

use crate::llvm::{Block, Value};

/// An argument, a block or an instruction of the untouched copy.
#[derive(Clone, Copy)]
pub(crate) struct Original {
    /// Its place in the function's text.
    pub(crate) position: usize,
    pub(crate) value: Value,
}

/// Pairs the values of a function with those of its copy, for as long as they last.
pub(crate) struct Originals {
    copies: Vec<Value>,
    positions: FxHashMap<Value, usize>,
    /// An address alone would not do: a new instruction may take that of an erased one.
    watched: NonNull<c_void>,
}

// SAFETY: these match bridge/inspect.cpp.
unsafe extern "C" {
    fn hgvn_watch(values: *const Value, count: usize) -> NonNull<c_void>;
    fn hgvn_watched_is_live(handles: NonNull<c_void>, index: usize) -> bool;
    fn hgvn_unwatch(handles: NonNull<c_void>);
}

impl Originals {
    /// `function` must still be the same as `copy`.
    pub(crate) fn new(function: Value, copy: Value) -> Self {
        let values: Vec<Value> = locals(function).collect();
        // SAFETY: the slice holds live values.
        let watched = unsafe { hgvn_watch(values.as_ptr(), values.len()) };
        let positions = values.into_iter().zip(0..).collect();
        Self { copies: locals(copy).collect(), positions, watched }
    }

    /// `None` for a constant, and for what the pass has added.
    pub(crate) fn of(&self, value: Value) -> Option<Original> {
        let position = *self.positions.get(&value)?;
        // SAFETY: each position is that of a watched value.
        let live = unsafe { hgvn_watched_is_live(self.watched, position) };
        live.then(|| self.at(position))
    }

    pub(crate) fn of_block(&self, block: Block) -> Option<Original> {
        self.of(block.as_value())
    }

    pub(crate) fn at(&self, position: usize) -> Original {
        Original { position, value: self.copies[position] }
    }
}

impl Drop for Originals {
    fn drop(&mut self) {
        // SAFETY: the handles came from `hgvn_watch` and are freed only here.
        unsafe { hgvn_unwatch(self.watched) }
    }
}

/// The arguments, blocks and instructions of a function, in the order of its text.
pub(crate) fn locals(function: Value) -> impl Iterator<Item = Value> {
    let contents = |block: Block| std::iter::once(block.as_value()).chain(block.instructions());
    function.arguments().chain(function.blocks().flat_map(contents))
}
