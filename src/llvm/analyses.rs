//! Access to LLVM's analyses of a function.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::ptr::NonNull;

use inkwell::module::Module;

use super::Value;

/// A function analysis manager: that of the running pipeline, or an [`AnalysisHost`]'s.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Analyses<'manager>(NonNull<c_void>, PhantomData<&'manager ()>);

/// Owns analysis managers, set up as in `opt`, where no pipeline provides them.
pub(crate) struct AnalysisHost(NonNull<c_void>);

// SAFETY: these match bridge/analyses.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    safe fn hgvn_host_new(function: Option<Value>) -> NonNull<c_void>;
    fn hgvn_host_free(host: NonNull<c_void>);
    fn hgvn_host_analyses(host: NonNull<c_void>) -> NonNull<c_void>;
    safe fn hgvn_invalidate(analyses: Analyses<'_>, function: Value, keep_cfg: bool);
}

impl Analyses<'_> {
    /// Drops the results that an edit to the instructions of `function` outdates.
    pub(super) fn instructions_changed(self, function: Value) {
        hgvn_invalidate(self, function, true);
    }

    /// Drops all results for `function`.
    pub(crate) fn forget(self, function: Value) {
        hgvn_invalidate(self, function, false);
    }
}

impl AnalysisHost {
    /// With the alias analysis and the costs of the module's target.
    pub(crate) fn new(module: &Module<'_>) -> Self {
        Self::beside(module.get_first_function().map(Value::from))
    }

    /// The same for the module of `function`.
    pub(crate) fn beside(function: Option<Value>) -> Self {
        Self(hgvn_host_new(function))
    }

    /// Call [`Analyses::forget`] on each function when done with it.
    pub(crate) fn analyses(&self) -> Analyses<'_> {
        // SAFETY: the host lives until `self` is dropped, which the result's lifetime rules out.
        Analyses(unsafe { hgvn_host_analyses(self.0) }, PhantomData)
    }
}

impl Drop for AnalysisHost {
    fn drop(&mut self) {
        // SAFETY: the host came from `hgvn_host_new` and is freed only here.
        unsafe { hgvn_host_free(self.0) }
    }
}
