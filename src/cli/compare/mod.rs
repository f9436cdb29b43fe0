//! `herbrand-gvn compare`: run this pass beside LLVM's.

use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: &Arguments) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`compare` is not available")
}
