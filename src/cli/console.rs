//! Standard output and standard error. Unlike `println!`, these survive a closed pipe.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use anyhow::Context;

/// Runs `write` on buffered standard output. A reader that has gone, as `head` does, is no error.
pub(super) fn print_with(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let written = write(&mut out).and_then(|()| out.flush());
    ignore_closed_pipe(written).context("cannot write to standard output")
}

/// Writes `text` to standard output, adding no line end.
pub(super) fn print(text: impl Display) -> anyhow::Result<()> {
    print_with(|out| write!(out, "{text}"))
}

pub(super) fn ignore_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub(super) fn warn(message: impl Display) {
    tell(format_args!("herbrand-gvn: warning: {message}"));
}

pub(super) fn note(message: impl Display) {
    tell(format_args!("herbrand-gvn: note: {message}"));
}

/// Writes a line to standard error, in one piece so that parallel runs do not interleave.
pub(super) fn tell(line: impl Display) {
    // There is nowhere left to report a failure.
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// `file` for one, and else `files`.
pub(super) fn noun_for(count: usize, noun: &str) -> String {
    format!("{noun}{}", if count == 1 { "" } else { "s" })
}

/// `1 file`, `2 files`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {}", noun_for(count, noun))
}
