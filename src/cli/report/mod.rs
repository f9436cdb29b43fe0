//! `herbrand-gvn report`: list redundancies.

use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_: &Arguments) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`report` is not available")
}
