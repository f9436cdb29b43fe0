//! Dense numbers for the blocks of a function.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::{Block, Value};

/// Knows the blocks that the function had when it was made.
pub(super) struct BlockNumbers(NonNull<c_void>);

// SAFETY: these match bridge/ir.cpp. The one marked safe takes only a live handle.
unsafe extern "C" {
    safe fn hgvn_block_numbers_new(function: Value) -> NonNull<c_void>;
    fn hgvn_block_numbers_free(numbers: NonNull<c_void>);
    fn hgvn_block_number(numbers: NonNull<c_void>, block: Block) -> u32;
    fn hgvn_block_limit(numbers: NonNull<c_void>) -> u32;
}

impl BlockNumbers {
    pub(super) fn new(function: Value) -> Self {
        Self(hgvn_block_numbers_new(function))
    }

    /// Below [`Self::limit`], unless the block is newer.
    pub(super) fn of(&self, block: Block) -> u32 {
        // SAFETY: the handle is owned by `self`, and the block is live.
        unsafe { hgvn_block_number(self.0, block) }
    }

    pub(super) fn limit(&self) -> usize {
        // SAFETY: the handle is owned by `self`.
        unsafe { hgvn_block_limit(self.0) as usize }
    }
}

impl Drop for BlockNumbers {
    fn drop(&mut self) {
        // SAFETY: the handle came from `hgvn_block_numbers_new` and is freed only here.
        unsafe { hgvn_block_numbers_free(self.0) }
    }
}
