//! Verifying, preparing and writing a module.

use std::io::{self, Write};

use inkwell::llvm_sys::prelude::LLVMModuleRef;
use inkwell::module::Module;
use inkwell::values::FunctionValue;

use super::sink::{Sink, capture};
use crate::llvm::{Analyses, AnalysisHost, Printer, Value};

// SAFETY: these match bridge/io.cpp, which reads only the first field of a `Sink`. Those marked
// safe take only handles that are live.
#[expect(improper_ctypes)]
unsafe extern "C" {
    fn hgvn_module_is_valid(
        module: LLVMModuleRef,
        bad_debug_info: Option<&mut bool>,
        message: &mut Sink<'_>,
    ) -> bool;
    safe fn hgvn_function_is_valid(function: Value) -> bool;
    safe fn hgvn_is_optnone(function: Value) -> bool;
    safe fn hgvn_prepare(function: Value, analyses: Analyses<'_>);
    fn hgvn_write(module: LLVMModuleRef, bitcode: bool, sink: &mut Sink<'_>);
}

/// Why a module fails LLVM's verifier.
pub(crate) struct Invalid {
    /// The first function at fault, as LLVM prints its name.
    pub(crate) function: Option<String>,
    pub(crate) complaints: String,
}

/// With `bad_debug_info`, faults in debug info only set that flag, and their text is returned.
pub(super) fn verify(
    module: &Module<'_>,
    bad_debug_info: Option<&mut bool>,
) -> Result<String, Invalid> {
    // SAFETY: the module is live.
    let (valid, complaints) = capture(|message| unsafe {
        hgvn_module_is_valid(module.as_mut_ptr(), bad_debug_info, message)
    });
    if valid {
        return Ok(complaints);
    }
    let defined = |function: &FunctionValue<'_>| function.get_first_basic_block().is_some();
    let mut functions = module.get_functions().filter(defined).map(Value::from);
    let culprit = functions.find(|&function| !hgvn_function_is_valid(function));
    Err(Invalid {
        function: culprit.map(|function| Printer::new(module).name(function)),
        complaints,
    })
}

/// Verifies a module that was valid until the functions in `changed` were edited.
pub(crate) fn verify_changes(module: &Module<'_>, changed: &[Value]) -> Result<(), Invalid> {
    // Verifying one function walks all debug info that it refers to, its whole unit included.
    let one_by_one = changed.len() <= 1 || module.get_global_metadata_size("llvm.dbg.cu") == 0;
    if one_by_one && changed.iter().all(|&function| hgvn_function_is_valid(function)) {
        return Ok(());
    }
    verify(module, None).map(drop)
}

pub(crate) fn is_optnone(function: FunctionValue<'_>) -> bool {
    hgvn_is_optnone(function.into())
}

/// Lifts `optnone` from functions that have a body, and runs SROA on them.
pub(crate) fn prepare(functions: &[FunctionValue<'_>]) {
    let host = AnalysisHost::beside(functions.first().map(|&function| function.into()));
    for &function in functions {
        hgvn_prepare(function.into(), host.analyses());
        host.analyses().forget(function.into());
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Bitcode,
}

/// Streams the module to `out` in large pieces, so that `out` needs no buffer.
pub(crate) fn write(module: &Module<'_>, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let mut sink = Sink::new(out);
    // SAFETY: the module is live.
    unsafe { hgvn_write(module.as_mut_ptr(), format == Format::Bitcode, &mut sink) };
    sink.finish()
}
