//! System calls that the standard library lacks.

use std::ffi::CString;
use std::fs::{self, File};
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{io, mem, ptr};

/// Sets a soft limit to what `choose` makes of it, as far as allowed, and returns the former one.
fn adjust_limit(resource: i32, choose: impl FnOnce(libc::rlim_t) -> libc::rlim_t) -> libc::rlim_t {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is that of a local. The type of `resource` differs between C libraries.
    unsafe { libc::getrlimit(resource as _, &mut limit) };
    let former = limit.rlim_cur;
    limit.rlim_cur = choose(former).min(limit.rlim_max);
    // SAFETY: as above.
    unsafe { libc::setrlimit(resource as _, &limit) };
    former
}

/// Lets the main thread's stack grow to `bytes`.
pub(super) fn grow_stack(bytes: usize) {
    adjust_limit(libc::RLIMIT_STACK as _, |limit| limit.max(bytes as _));
}

/// Runs `work` so that its allocations fail once they add up to `bytes`.
pub(crate) fn with_memory_cap<T>(bytes: u64, work: impl FnOnce() -> T) -> T {
    let Some(in_use) = data_in_use() else { return work() };
    let former = adjust_limit(libc::RLIMIT_DATA as _, |limit| limit.min(in_use + bytes));
    let result = work();
    adjust_limit(libc::RLIMIT_DATA as _, |_| former);
    result
}

fn data_in_use() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let size = status.lines().find_map(|line| line.strip_prefix("VmData:"))?;
    Some(size.trim().strip_suffix(" kB")?.parse::<u64>().ok()? << 10)
}

/// Runs `work`, putting off Ctrl-C and every other signal that can wait until it is done.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: a signal set is plain data, and the pointers are those of locals.
    let former = unsafe {
        let (mut all, mut former) = (mem::zeroed(), mem::zeroed());
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut former);
        former
    };
    let result = work();
    // SAFETY: the pointer is that of a local.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &former, ptr::null_mut()) };
    result
}

/// Gives a name to a file that was created without one. Not every file system can.
pub(crate) fn link(file: &File, name: &Path) -> io::Result<()> {
    let from = CString::new(format!("/proc/self/fd/{}", file.as_raw_fd()))?;
    let to = CString::new(name.as_os_str().as_bytes())?;
    let (here, follow) = (libc::AT_FDCWD, libc::AT_SYMLINK_FOLLOW);
    // SAFETY: both paths are C strings.
    match unsafe { libc::linkat(here, from.as_ptr(), here, to.as_ptr(), follow) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}
