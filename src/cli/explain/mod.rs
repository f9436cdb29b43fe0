//! `herbrand-gvn explain`: why two values are equal or not.

use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: &Arguments) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`explain` is not available")
}
