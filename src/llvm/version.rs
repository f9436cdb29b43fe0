//! How the C interfaces of the supported versions of LLVM differ. `bridge/version.h` has the rest.

use inkwell::llvm_sys::LLVMOpcode;

/// The words of a `PassPluginLibraryInfo`.
pub(super) const PLUGIN_INFO_WORDS: usize = if cfg!(feature = "llvm19") { 4 } else { 5 };

pub(super) fn is_newer_cast(opcode: LLVMOpcode) -> bool {
    #[cfg(feature = "llvm19")]
    let casts = [];
    #[cfg(not(feature = "llvm19"))]
    let casts = [LLVMOpcode::LLVMPtrToAddr];
    casts.contains(&opcode)
}
