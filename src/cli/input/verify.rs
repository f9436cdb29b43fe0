//! Holding a module against LLVM's verifier.

use anyhow::anyhow;
use inkwell::module::Module;

use super::syntax_error::excerpt;
use crate::cli::console;
use crate::llvm::io::{self, DebugInfo, Invalid};

/// Verifies a module that has just been parsed.
pub(super) fn admit(module: &Module<'_>, name: &str) -> anyhow::Result<()> {
    let reason = match io::admit(module) {
        Ok(DebugInfo::Unchanged) => return Ok(()),
        Ok(DebugInfo::Outdated) => "its \"Debug Info Version\" is missing or old".to_owned(),
        Ok(DebugInfo::Invalid(complaints)) => complaints.lines().take(1).collect(),
        Err(invalid) => return Err(describe(&invalid).context(format!("{name} is not valid IR"))),
    };
    console::warn(format_args!("ignoring the debug info of {name}: {reason}"));
    Ok(())
}

/// The verifier's complaints, of which there can be one for every instruction, cut to a screenful.
pub(in crate::cli) fn describe(invalid: &Invalid) -> anyhow::Error {
    const MAX_LINES: usize = 20;
    let mut lines = invalid.complaints.lines();
    let mut shown: Vec<_> = lines.by_ref().take(MAX_LINES).map(excerpt).collect();
    if let more @ 1.. = lines.count() {
        shown.push(format!("({more} more lines)"));
    }
    let error = anyhow!(shown.join("\n"));
    match &invalid.function {
        Some(function) => error.context(format!("in {function}")),
        None => error,
    }
}
