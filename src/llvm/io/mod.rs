//! Reading, preparing and writing modules, and what else the command needs `unsafe` for.
//!
//! The plugin uses none of this: it changes state that belongs to the whole process.

pub(crate) mod crash;
mod module;
mod read;
mod sink;
pub(crate) mod system;

pub(crate) use module::{Format, Invalid, is_optnone, prepare, verify_changes, write};
pub(crate) use read::{DebugInfo, ParseError, admit, bitcode_producer, parse};

/// The major, minor and patch version of the LLVM library in use.
pub(crate) fn llvm_version() -> (u32, u32, u32) {
    inkwell::support::get_llvm_version()
}
