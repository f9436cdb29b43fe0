//! `--check`: confirms each equivalence that a rewrite relies on, independently of the solver.

use crate::llvm::{Printer, Round};

/// Checks the rounds of one run, and keeps count.
#[derive(Default)]
pub(super) struct Checker {}

impl Checker {
    /// Fails, naming the function and the values, if an equivalence does not hold.
    pub(super) fn round(&mut self, _: &Round<'_>, _: &mut Printer<'_>) -> anyhow::Result<()> {
        anyhow::bail!("`--check` is not available")
    }

    /// What was confirmed and what was not covered, for standard error.
    pub(super) fn summary(&self) -> String {
        String::new()
    }
}
