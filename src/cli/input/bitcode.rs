//! Loading bitcode, which LLVM's reader trusts too much.

use std::ffi::CStr;

use anyhow::{anyhow, ensure};
use inkwell::context::Context;
use inkwell::module::Module;

use super::syntax_error::excerpt;
use super::verify::admit;
use crate::llvm::io::{self, crash, system};

/// A damaged count can make the reader fill all memory. Sound bitcode grows about twentyfold.
const MEMORY_FLOOR: u64 = 512 << 20;
const MEMORY_PER_BYTE: u64 = 256;

pub(super) fn load<'context>(
    context: &'context Context,
    identifier: &CStr,
    mut bytes: Vec<u8>,
) -> anyhow::Result<Module<'context>> {
    let name = identifier.to_string_lossy();
    let damaged = format!("cannot read {name}: the bitcode is cut off or damaged");
    let memory = MEMORY_FLOOR + MEMORY_PER_BYTE * bytes.len() as u64;
    let read = || {
        refuse_newer(&name, &io::bitcode_producer(&bytes))?;
        let module = io::parse(context, identifier, &mut bytes)
            .map_err(|error| anyhow!("{damaged}: {}", excerpt(&error.message)))?;
        drop(bytes);
        admit(&module, &name)?;
        Ok(module)
    };
    crash::blame(&damaged, || system::with_memory_cap(memory, read))
}

/// LLVM promises nothing about bitcode from its future, not even an error.
fn refuse_newer(name: &str, producer: &str) -> anyhow::Result<()> {
    let (own, ..) = io::llvm_version();
    let major = producer.strip_prefix("LLVM").and_then(|version| version.split_once('.'));
    let major = major.and_then(|(major, _)| major.parse().ok()).unwrap_or(own);
    ensure!(
        major <= own,
        "cannot read {name}: it is bitcode from LLVM {major}, which is newer than this program's \
         LLVM {own}; compile with clang-{own}, or try the text from that version's llvm-dis"
    );
    Ok(())
}
