//! The pass plugin: what `opt`, `clang` and `lld` call through `bridge/plugin.cpp`.
//!
//! ThinLTO runs the pass on several threads at once, so nothing here outlives a call.

mod remarks;
mod settings;

use std::borrow::Cow;
use std::ffi::{c_char, c_void};
use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

use super::version::PLUGIN_INFO_WORDS;
use super::{Analyses, Change, Value, optimize};
use crate::check::Checker;
use settings::{PARAMETER, Settings};

/// LLVM's `PassPluginLibraryInfo`, which the bridge fills.
#[repr(C)]
struct PluginInfo([usize; PLUGIN_INFO_WORDS]);

/// The pass's parameter in a pipeline, and the values of the plugin's options.
#[repr(C)]
struct Options<'a> {
    parameter: Text<'a>,
    place: Text<'a>,
    model: Text<'a>,
    older_model: Text<'a>,
    check: Text<'a>,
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

// SAFETY: these match bridge/plugin.cpp and remarks.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    safe fn hgvn_plugin_info(out: &mut PluginInfo, size: usize) -> bool;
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
    let mut info = PluginInfo([0; PLUGIN_INFO_WORDS]);
    // If the sizes differ it stays empty, and the host refuses it.
    hgvn_plugin_info(&mut info, size_of::<PluginInfo>());
    info
}

// SAFETY: here and below, the prefix keeps the name apart from every other library's.
#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// `settings` comes with the default place.
#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_settings(
    options: &Options<'_>,
    settings: &mut Settings,
    error: ErrorSlot,
) {
    let value_of = |name: &str| match name {
        PARAMETER => options.parameter.decode().into_owned(),
        "-gvn-herbrand-place" => options.place.decode().into_owned(),
        "-gvn-herbrand-model" => options.model.decode().into_owned(),
        "-herbrand-gvn-model" => options.older_model.decode().into_owned(),
        "-gvn-herbrand-check" => options.check.decode().into_owned(),
        variable => std::env::var_os(variable).unwrap_or_default().to_string_lossy().into_owned(),
    };
    match Settings::read(settings.place, value_of) {
        Ok(read) => *settings = read,
        Err(cause) => hgvn_set_string(error, Text::new(&cause)),
    }
}

#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_model_name(settings: &Settings) -> Text<'static> {
    Text::new(settings.model.name())
}

#[unsafe(no_mangle)]
extern "C" fn hgvn_plugin_run(
    function: Value,
    settings: &Settings,
    analyses: Analyses<'_>,
    remarks: bool,
) -> Preserved {
    match catch_panic(|| run(function, settings, analyses, remarks)).flatten() {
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

fn run(
    function: Value,
    settings: &Settings,
    analyses: Analyses<'_>,
    remarks: bool,
) -> Result<Change, String> {
    let mut verdict = Ok(());
    let outcome = optimize(function, settings.model, analyses, &mut |round| {
        if settings.check {
            verdict = Checker::default().round(round);
        }
        if verdict.is_err() {
            return ControlFlow::Break(());
        }
        if remarks {
            remarks::edits(round);
            remarks::kept_loads(round);
        }
        ControlFlow::Continue(())
    });
    if remarks && outcome.incomplete {
        remarks::budget_exhausted(function);
    }
    verdict.map(|()| outcome.change).map_err(|error| error.to_string())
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
    use inkwell::llvm_sys::core;
    use inkwell::llvm_sys::prelude::LLVMDiagnosticInfoRef;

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
        let host = AnalysisHost::new(&module);
        let settings = Settings::read(settings::Place::Late, |_| String::new()).unwrap();
        let preserved = hgvn_plugin_run(function.into(), &settings, host.analyses(), false);
        assert!(matches!(preserved, Preserved::None));
        assert!(log.starts_with("LLVMDSError"), "{log}");
        assert!(log.contains("herbrand-gvn failed in function") && log.contains("internal error"));
    }
}
