//! Values as LLVM prints them.

use std::borrow::Cow;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::ptr::NonNull;

use inkwell::llvm_sys::core::LLVMGetGlobalParent;
use inkwell::llvm_sys::prelude::LLVMModuleRef;
use inkwell::module::Module;

use super::{Block, Value};

/// Prints the values of a module. LLVM escapes odd bytes in names, so the result is always text.
pub(crate) struct Printer<'module>(NonNull<c_void>, PhantomData<&'module ()>);

/// The text of all instructions of a module. A [`Printer`] goes through all globals for each one.
pub(crate) struct Listing(NonNull<c_void>);

// SAFETY: these match bridge/text.cpp.
unsafe extern "C" {
    fn hgvn_printer_new(module: LLVMModuleRef) -> NonNull<c_void>;
    fn hgvn_printer_free(printer: NonNull<c_void>);
    fn hgvn_printer_enter(printer: NonNull<c_void>, function: Value);
    fn hgvn_print(
        printer: NonNull<c_void>,
        value: Value,
        whole: bool,
        length: &mut usize,
    ) -> *const u8;
    fn hgvn_listing_new(module: LLVMModuleRef) -> NonNull<c_void>;
    fn hgvn_listing_free(listing: NonNull<c_void>);
    fn hgvn_listed(listing: NonNull<c_void>, instruction: Value, length: &mut usize) -> *const u8;
}

impl<'module> Printer<'module> {
    pub(crate) fn new(module: &'module Module<'_>) -> Self {
        // SAFETY: the module outlives the printer.
        Self(unsafe { hgvn_printer_new(module.as_mut_ptr()) }, PhantomData)
    }

    /// Lends `work` a printer that has entered `function`, where no handle to its module is at hand.
    pub(crate) fn within<T>(function: Value, work: impl FnOnce(&mut Printer<'_>) -> T) -> T {
        // SAFETY: the function is live, and so is its module until `work` returns.
        let printer = unsafe { hgvn_printer_new(LLVMGetGlobalParent(function.raw())) };
        let mut printer = Printer(printer, PhantomData);
        printer.enter(function);
        work(&mut printer)
    }

    /// Prepares to print the values of `function`. Its unnamed values keep the numbers that they
    /// have when the first is printed, until another function is entered.
    pub(crate) fn enter(&mut self, function: Value) {
        // SAFETY: the printer and the function are live.
        unsafe { hgvn_printer_enter(self.0, function) }
    }

    /// `%x`, `%7`, `@f` or `42`.
    pub(crate) fn name(&mut self, value: Value) -> String {
        self.print(value, false)
    }

    /// `@f`, or `@_Z1fi (f(int))` for a symbol that is mangled.
    pub(crate) fn function_name(&mut self, function: Value) -> String {
        let symbol = self.name(function);
        function.demangled().map_or(symbol.clone(), |name| format!("{symbol} ({name})"))
    }

    pub(crate) fn label(&mut self, block: Block) -> String {
        self.print(block.as_value(), false)
    }

    /// A whole instruction, without its indentation.
    pub(crate) fn instruction(&mut self, instruction: Value) -> String {
        self.print(instruction, true)
    }

    fn print(&mut self, value: Value, whole: bool) -> String {
        let mut length = 0;
        // SAFETY: the bridge returns `length` bytes that stay put until the printer's next call.
        let bytes = unsafe {
            let text = hgvn_print(self.0, value, whole, &mut length);
            std::slice::from_raw_parts(text, length)
        };
        String::from_utf8_lossy(bytes).trim_start().to_owned()
    }
}

impl Drop for Printer<'_> {
    fn drop(&mut self) {
        // SAFETY: the printer came from `hgvn_printer_new` and is freed only here.
        unsafe { hgvn_printer_free(self.0) }
    }
}

impl Listing {
    pub(crate) fn new(module: &Module<'_>) -> Self {
        // SAFETY: the module is live, and the listing keeps only addresses of it.
        Self(unsafe { hgvn_listing_new(module.as_mut_ptr()) })
    }

    /// An instruction that the module had when it was listed.
    pub(crate) fn instruction(&self, instruction: Value) -> Cow<'_, str> {
        let mut length = 0;
        // SAFETY: the bridge returns `length` bytes that live as long as the listing.
        String::from_utf8_lossy(unsafe {
            let text = hgvn_listed(self.0, instruction, &mut length);
            std::slice::from_raw_parts(text, length)
        })
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        // SAFETY: the listing came from `hgvn_listing_new` and is freed only here.
        unsafe { hgvn_listing_free(self.0) }
    }
}
