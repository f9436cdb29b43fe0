//! The one function that `explain` or `flow` looks at.

use std::path::Path;

use anyhow::bail;
use inkwell::context::Context;

use super::LlvmNames;
use crate::cli::console;
use crate::cli::input::{Input, Selection};
use crate::llvm::{Printer, Value, lower};
use crate::model::Model;
use crate::ssa::Function;

#[derive(clap::Args)]
pub(in crate::cli) struct Subject {
    /// The LLVM function to look at; not needed if the module defines only one
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    /// What is known about LLVM's instructions [default: pure]
    #[arg(long, value_name = "M")]
    model: Option<Model>,
    /// Lift `optnone` and promote allocas with LLVM's SROA first
    #[arg(long)]
    prepare: bool,
}

impl Subject {
    /// Whether any option was given, all of which are for LLVM input.
    pub(in crate::cli) fn is_given(&self) -> bool {
        self.function.is_some() || self.model.is_some() || self.prepare
    }

    /// Loads the function from `path`, lowers it and hands it to `work`.
    pub(in crate::cli) fn lowered<T>(
        &self,
        path: &Path,
        work: impl FnOnce(&Function, &mut LlvmNames<'_, '_>) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        self.loaded(path, |function, printer| {
            let (function, source) = lower(function, self.model());
            work(&function, &mut LlvmNames::new(&function, &source, printer))
        })
    }

    pub(in crate::cli) fn model(&self) -> Model {
        self.model.unwrap_or_default()
    }

    pub(super) fn loaded<T>(
        &self,
        path: &Path,
        work: impl FnOnce(Value, &mut Printer<'_>) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        let functions = self.function.iter().cloned().collect();
        let input = Input { path: Some(path.to_owned()), prepare: self.prepare, functions };
        let context = Context::create();
        let module = input.load(&context)?;
        let Selection { functions, skipped } = input.select(&module)?;
        let function = match [&functions[..], &skipped].concat()[..] {
            [function] => function,
            [] => bail!("{} defines no function", input.name()),
            ref all if self.function.is_some() => {
                let mut printer = Printer::new(&module);
                let names: Vec<String> =
                    all.iter().map(|&each| printer.function_name(each.into())).collect();
                bail!("several functions have that name: choose one of {}", names.join(", "))
            }
            ref all => bail!(
                "{} defines {} functions: choose one with --function",
                input.name(),
                all.len()
            ),
        };
        if !skipped.is_empty() {
            console::note(
                "the function is optnone, as from clang -O0; --prepare promotes its allocas",
            );
        }
        let mut printer = Printer::new(&module);
        printer.enter(function.into());
        work(function.into(), &mut printer)
    }
}
