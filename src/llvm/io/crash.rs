//! Turns crashes and panics into an error message and exit status 1.
//!
//! LLVM's readers trust their input: damaged bitcode can make them fault, abort or allocate without
//! end, and deep nesting overflows their stack. The process cannot go on after that, but it can say
//! what it was doing. Output files have no name until they are complete, so none is left behind.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{mem, ptr};

use super::system;

/// Linux keeps at least 128 MiB free for the main thread's stack to grow into.
const STACK_SIZE: usize = 96 << 20;

/// An address near the top of the main thread's stack.
static STACK_TOP: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// How the message starts if this thread crashes now.
    static FAILURE: Cell<*const str> = const { Cell::new("internal error") };
}

type FatalErrorHandler = unsafe extern "C" fn(*mut c_void, *const c_char, bool);

// SAFETY: this matches bridge/io.cpp.
unsafe extern "C" {
    safe fn hgvn_on_fatal_error(handler: FatalErrorHandler, out_of_memory: FatalErrorHandler);
}

/// Runs the whole command, on the main thread.
pub(crate) fn contain(command: impl FnOnce() -> ExitCode) -> ExitCode {
    STACK_TOP.store(ptr::from_ref(&command).addr(), Ordering::Relaxed);
    system::grow_stack(STACK_SIZE);
    hgvn_on_fatal_error(on_fatal_error, on_out_of_memory);
    panic::set_hook(Box::new(on_panic));
    // SAFETY: zero is an empty mask, and the handler only makes calls that are safe in one. It runs
    // on the spare stack that Rust's runtime gives each thread.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = on_signal as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        for (signal, _) in CRASHES {
            libc::sigaction(signal, &action, ptr::null_mut());
        }
        // A write past `ulimit -f` then fails like any other.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    panic::catch_unwind(AssertUnwindSafe(command)).unwrap_or(ExitCode::FAILURE)
}

/// Runs `work`. If it crashes or panics, the message is `failure`, a colon and the cause.
pub(crate) fn blame<T>(failure: &str, work: impl FnOnce() -> T) -> T {
    struct Restore(*const str);
    impl Drop for Restore {
        fn drop(&mut self) {
            FAILURE.set(self.0);
        }
    }
    let _restore = Restore(FAILURE.replace(failure));
    work()
}

const CRASHES: [(c_int, &str); 6] = [
    (libc::SIGSEGV, "crashed on a bad address"),
    (libc::SIGBUS, "crashed on a bus error"),
    (libc::SIGILL, "crashed on an illegal instruction"),
    (libc::SIGTRAP, "crashed on a trap"),
    (libc::SIGFPE, "crashed on an arithmetic fault"),
    (libc::SIGABRT, "aborted"),
];

extern "C" fn on_signal(signal: c_int, details: &libc::siginfo_t, _: *mut c_void) {
    // SAFETY: the field is plain data, and is only compared.
    let address = unsafe { details.si_addr() }.addr();
    let depth = STACK_TOP.load(Ordering::Relaxed).wrapping_sub(address);
    if signal == libc::SIGSEGV && depth < 2 * STACK_SIZE {
        die(b"out of stack: types, constants or metadata are nested too deeply");
    }
    let cause = CRASHES.iter().find(|crash| crash.0 == signal).map_or("crashed", |crash| crash.1);
    die(cause.as_bytes())
}

/// # Safety
/// `reason` must be a C string.
unsafe extern "C" fn on_fatal_error(_: *mut c_void, reason: *const c_char, _: bool) {
    // SAFETY: the caller's promise.
    die(unsafe { CStr::from_ptr(reason) }.to_bytes().trim_ascii_end())
}

extern "C" fn on_out_of_memory(_: *mut c_void, _: *const c_char, _: bool) {
    die(b"out of memory")
}

fn on_panic(panic: &PanicHookInfo<'_>) {
    let mut cause = panic.payload_as_str().unwrap_or("panic").to_owned();
    if let Some(location) = panic.location() {
        cause += &format!(" ({location})");
    }
    cause += "\nherbrand-gvn: note: this is a bug; please report it with the input";
    let backtrace = Backtrace::capture();
    if backtrace.status() == BacktraceStatus::Captured {
        cause += &format!("\n{backtrace}");
    }
    report(cause.as_bytes());
}

fn die(cause: &[u8]) -> ! {
    report(cause);
    // SAFETY: this call is safe anywhere, unlike `exit`, which runs destructors.
    unsafe { libc::_exit(1) }
}

/// Neither allocates nor locks: the heap may be corrupt.
fn report(cause: &[u8]) {
    // SAFETY: `blame` puts the former text back before its own goes out of scope.
    let failure = unsafe { &*FAILURE.get() };
    for part in [b"herbrand-gvn: error: ", failure.as_bytes(), b": ", cause, b"\n"] {
        // SAFETY: the pointer and the length are those of a slice.
        unsafe { libc::write(libc::STDERR_FILENO, part.as_ptr().cast(), part.len()) };
    }
}
