//! From bytes to a valid module.

use std::ffi::{CStr, c_char, c_int};
use std::sync::Once;

use inkwell::context::Context;
use inkwell::llvm_sys::prelude::{LLVMContextRef, LLVMModuleRef};
use inkwell::module::Module;

use super::module::{Invalid, verify};
use super::sink::{Sink, capture};

// SAFETY: these match bridge/io.cpp, which reads only the first field of a `Sink`.
#[expect(improper_ctypes)]
unsafe extern "C" {
    safe fn hgvn_leave_debug_info_to_caller();
    fn hgvn_parse(
        context: LLVMContextRef,
        name: *const c_char,
        bytes: *const u8,
        length: usize,
        position: &mut [c_int; 2],
        message: &mut Sink<'_>,
    ) -> LLVMModuleRef;
    fn hgvn_bitcode_producer(bytes: *const u8, length: usize, out: &mut Sink<'_>);
    fn hgvn_debug_info_is_current(module: LLVMModuleRef) -> bool;
    fn hgvn_strip_debug_info(module: LLVMModuleRef) -> bool;
}

pub(crate) struct ParseError {
    pub(crate) message: String,
    /// The line, and the byte within it, both counted from 0.
    pub(crate) position: Option<(usize, usize)>,
}

/// Parses text or bitcode. The module must pass [`admit`] before any other use.
pub(crate) fn parse<'context>(
    context: &'context Context,
    name: &CStr,
    bytes: &mut Vec<u8>,
) -> Result<Module<'context>, ParseError> {
    static SET_UP: Once = Once::new();
    SET_UP.call_once(|| hgvn_leave_debug_info_to_caller());
    let (length, mut position) = (bytes.len(), [-1; 2]);
    bytes.push(0);
    // SAFETY: a zero follows the `length` bytes, and the module keeps no pointer to them.
    let (module, message) = capture(|message| unsafe {
        hgvn_parse(context.raw(), name.as_ptr(), bytes.as_ptr(), length, &mut position, message)
    });
    bytes.pop();
    if module.is_null() {
        let [line, column] = [position[0] - 1, position[1]].map(|at| usize::try_from(at).ok());
        return Err(ParseError { message, position: line.zip(column) });
    }
    // SAFETY: the module is new, and belongs to `context`.
    Ok(unsafe { Module::new(module) })
}

/// What wrote the bitcode, such as `LLVM14.0.6`, or nothing if it does not say.
pub(crate) fn bitcode_producer(bytes: &[u8]) -> String {
    // SAFETY: the pointer and the length are those of a slice.
    capture(|out| unsafe { hgvn_bitcode_producer(bytes.as_ptr(), bytes.len(), out) }).1
}

/// What became of a module's debug info.
pub(crate) enum DebugInfo {
    Unchanged,
    /// Dropped, as its `Debug Info Version` flag is missing or old.
    Outdated,
    /// Dropped, for the reason that the verifier gives.
    Invalid(String),
}

/// Verifies a parsed module. Like `opt`, drops debug info that is unusable, and accepts the rest.
pub(crate) fn admit(module: &Module<'_>) -> Result<DebugInfo, Invalid> {
    let raw = module.as_mut_ptr();
    // SAFETY: the module is live, and nothing holds a handle into it yet.
    let strip = || unsafe { hgvn_strip_debug_info(raw) };
    // SAFETY: the module is live.
    let outdated = !unsafe { hgvn_debug_info_is_current(raw) } && strip();
    let mut bad_debug_info = false;
    let complaints = verify(module, Some(&mut bad_debug_info))?;
    if bad_debug_info {
        strip();
        verify(module, None)?;
        return Ok(DebugInfo::Invalid(complaints));
    }
    Ok(if outdated { DebugInfo::Outdated } else { DebugInfo::Unchanged })
}
