//! Reading a file or standard input, up to a limit.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::path::Path;

use anyhow::ensure;

use super::foreign;
use crate::cli::console;

const MAX_GIB: u64 = 4;
/// Enough to recognise a file by.
const HEAD_SIZE: u64 = 512;

/// Reads `path`, or else standard input. Stops early on what is plainly not IR.
pub(super) fn read(path: Option<&Path>) -> anyhow::Result<Vec<u8>> {
    let file = match path {
        Some(path) => File::open(path)?,
        None => File::from(io::stdin().as_fd().try_clone_to_owned()?),
    };
    if file.is_terminal() {
        console::note("reading IR from the terminal; Ctrl-D ends it, and --help shows the usage");
        // A terminal's end of file does not last, so there can be no second read.
        return Ok(io::read_to_string(file)?.into_bytes());
    }
    let metadata = file.metadata()?;
    ensure!(!metadata.is_dir(), "it is a directory");
    check_size(metadata.len())?;
    let mut bytes = Vec::new();
    (&file).take(HEAD_SIZE).read_to_end(&mut bytes)?;
    foreign::refuse_binary(&bytes)?;
    // With room for the zero that LLVM's lexer needs at the end.
    bytes.try_reserve_exact(metadata.len() as usize + 1)?;
    file.take(MAX_GIB << 30).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_size(size: u64) -> anyhow::Result<()> {
    ensure!(
        size <= MAX_GIB << 30,
        "it is larger than the limit of {MAX_GIB} GiB; use bitcode, or split it with llvm-split"
    );
    Ok(())
}
