//! The pass plugin: what `opt`, `clang` and `lld` call through `bridge/plugin.cpp`.
//!
//! ThinLTO runs the pass on several threads at once, so nothing here outlives a call.

mod remarks;

use std::borrow::Cow;
use std::ffi::{c_char, c_void};
use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

use super::{Analyses, Change, Value, optimize};
use crate::model::Model;

/// Chooses the model where no option can: `lld` parses `-mllvm` before it loads plugins.
const MODEL_VARIABLE: &str = "HERBRAND_GVN_MODEL";

/// LLVM's `PassPluginLibraryInfo`.
#[repr(C)]
struct PluginInfo {
    api_version: u32,
    name: *const c_char,
    version: *const c_char,
    register: unsafe extern "C" fn(builder: *mut c_void),
    before_code_generation: Option<unsafe extern "C" fn()>,
}

/// Borrowed bytes, in a form that C++ can take and give.
#[derive(Clone, Copy)]
#[repr(C)]
struct Text<'a>(NonNull<u8>, usize, PhantomData<&'a [u8]>);

/// A `std::string` of the caller's, to put an error in.
#[repr(transparent)]
struct ErrorSlot(NonNull<c_void>);

/// Which analyses are still valid.
#[repr(u8)]
enum Preserved {
    All,
    ControlFlow,
    None,
}

// SAFETY: these match bridge/plugin.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    fn hgvn_plugin_register(builder: *mut c_void);
    safe fn hgvn_set_string(string: ErrorSlot, text: Text<'_>);
    safe fn hgvn_emit_error(function: Value, message: Text<'_>);
}

impl<'a> Text<'a> {
    fn new(text: &'a str) -> Self {
        Self(NonNull::from(text.as_bytes()).cast(), text.len(), PhantomData)
    }

    fn decode(self) -> Cow<'a, str> {
        // SAFETY: both sides make a `Text` only from a string that outlives it.
        String::from_utf8_lossy(unsafe { std::slice::from_raw_parts(self.0.as_ptr(), self.1) })
    }
}

// SAFETY: LLVM looks for this name in each plugin on its own, so it clashes with no other.
#[unsafe(export_name = "llvmGetPassPluginInfo")]
extern "C" fn plugin_info() -> PluginInfo {
    PluginInfo {
        api_version: 2,
        name: c"herbrand-gvn".as_ptr(),
        version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
        register: hgvn_plugin_register,
        before_code_generation: None,
    }
}

// SAFETY: here and below, the prefix keeps the name apart from every other library's.
#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_parse_model(name: Text<'_>, error: ErrorSlot) -> i32 {
    model_index(name.decode().parse(), error)
}

#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_default_model(option: Text<'_>, error: ErrorSlot) -> i32 {
    let variable = std::env::var_os(MODEL_VARIABLE).unwrap_or_default();
    model_index(default_model(&option.decode(), &variable.to_string_lossy()), error)
}

#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_model_name(model: i32) -> Text<'static> {
    Text::new(Model::ALL[model as usize].name())
}

#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_run(
    function: Value,
    model: i32,
    analyses: Analyses<'_>,
    remarks: bool,
) -> Preserved {
    match catch_panic(|| run(function, Model::ALL[model as usize], analyses, remarks)) {
        Ok(Change::None) => Preserved::All,
        Ok(Change::Instructions) => Preserved::ControlFlow,
        Ok(Change::ControlFlow) => Preserved::None,
        Err(message) => {
            // An error, not a warning: the function may be half rewritten.
            hgvn_emit_error(function, Text::new(&message));
            Preserved::None
        }
    }
}

fn run(function: Value, model: Model, analyses: Analyses<'_>, remarks: bool) -> Change {
    let outcome = optimize(function, model, analyses, &mut |round| {
        if remarks {
            remarks::edits(round);
        }
        ControlFlow::Continue(())
    });
    if remarks && outcome.incomplete {
        remarks::budget_exhausted(function);
    }
    outcome.change
}

/// The model for a pipeline that names none. An empty setting counts as absent.
fn default_model(option: &str, variable: &str) -> Result<Model, String> {
    let settings = [("-herbrand-gvn-model", option), (MODEL_VARIABLE, variable)];
    match settings.into_iter().find(|(_, name)| !name.is_empty()) {
        Some((setting, name)) => name.parse().map_err(|cause| format!("{setting}: {cause}")),
        None => Ok(Model::default()),
    }
}

/// The model's place in [`Model::ALL`], or -1 with the cause in `error`.
fn model_index(model: Result<Model, String>, error: ErrorSlot) -> i32 {
    match model {
        Ok(model) => Model::ALL.iter().take_while(|&&other| other != model).count() as i32,
        Err(cause) => {
            hgvn_set_string(error, Text::new(&cause));
            -1
        }
    }
}

/// Turns a panic into its message, since LLVM is built without unwinding.
fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().copied();
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        format!("internal error: {}", literal.or(formatted).unwrap_or("panic"))
    })
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use inkwell::context::Context;
    use llvm_sys::core;
    use llvm_sys::prelude::LLVMDiagnosticInfoRef;

    use super::*;
    use crate::llvm::AnalysisHost;

    extern "C" fn record(diagnostic: LLVMDiagnosticInfoRef, log: *mut c_void) {
        // SAFETY: LLVM passes a live diagnostic, and the test's `String` as `log`.
        unsafe {
            let text = core::LLVMGetDiagInfoDescription(diagnostic);
            let severity = core::LLVMGetDiagInfoSeverity(diagnostic);
            *log.cast::<String>() += &format!("{severity:?}: {:?}", CStr::from_ptr(text));
            core::LLVMDisposeMessage(text);
        }
    }

    #[test]
    fn a_panic_becomes_an_error_diagnostic() {
        let mut log = String::new();
        let context = Context::create();
        // SAFETY: `log` outlives the context.
        unsafe {
            core::LLVMContextSetDiagnosticHandler(
                context.raw(),
                Some(record),
                (&raw mut log).cast(),
            );
        }
        let module = context.create_module("m");
        // Running on a function without a body breaks the pass's precondition.
        let function = module.add_function("f", context.void_type().fn_type(&[], false), None);
        let host = AnalysisHost::new();
        let preserved = hgvn_plugin_run(function.into(), 1, host.analyses(), false);
        assert!(matches!(preserved, Preserved::None));
        assert!(log.starts_with("LLVMDSError"), "{log}");
        assert!(log.contains("herbrand-gvn failed in function") && log.contains("internal error"));
    }
}
