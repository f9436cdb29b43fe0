//! Carries bytes from the bridge to a Rust writer.

use std::io::{self, Write};

/// The bridge knows only the first field, as `HgvnSink`.
#[repr(C)]
pub(super) struct Sink<'out> {
    write: unsafe extern "C" fn(&mut Self, *const u8, usize),
    out: &'out mut dyn Write,
    result: io::Result<()>,
}

impl<'out> Sink<'out> {
    pub(super) fn new(out: &'out mut dyn Write) -> Self {
        Self { write: Self::write, out, result: Ok(()) }
    }

    /// The first error that the writer gave. Nothing was written after it.
    pub(super) fn finish(self) -> io::Result<()> {
        self.result
    }

    /// # Safety
    /// `bytes` must point to `length` bytes.
    unsafe extern "C" fn write(&mut self, bytes: *const u8, length: usize) {
        if self.result.is_ok() && length > 0 {
            // SAFETY: the caller's promise.
            self.result = self.out.write_all(unsafe { std::slice::from_raw_parts(bytes, length) });
        }
    }
}

/// Runs `work`, and returns what it wrote as text beside its result.
pub(super) fn capture<T>(work: impl FnOnce(&mut Sink<'_>) -> T) -> (T, String) {
    let mut bytes = Vec::new();
    let result = work(&mut Sink::new(&mut bytes));
    (result, String::from_utf8_lossy(&bytes).trim_end().to_owned())
}
