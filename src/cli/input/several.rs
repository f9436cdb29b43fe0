//! Several modules, of which each may define only some of the functions that were asked for.

use std::path::PathBuf;

use anyhow::bail;
use inkwell::context::Context;
use inkwell::module::Module;

use super::{Input, lookup};

#[derive(clap::Args)]
pub(in crate::cli) struct Inputs {
    /// LLVM text or bitcode; `-` for standard input
    #[arg(value_name = "IN", value_hint = clap::ValueHint::FilePath)]
    pub(in crate::cli) paths: Vec<PathBuf>,
    /// Lift `optnone` and promote allocas with LLVM's SROA first
    #[arg(long)]
    prepare: bool,
    /// Look at this function only, by its symbol or its C++ or Rust name (may be repeated)
    #[arg(long = "function", value_name = "NAME")]
    pub(in crate::cli) functions: Vec<String>,
}

impl Inputs {
    /// Loads one module after the other, and leaves out those with none of the functions.
    pub(in crate::cli) fn each<T>(
        &self,
        mut work: impl FnMut(&Input, &Module<'_>) -> anyhow::Result<T>,
    ) -> anyhow::Result<Vec<T>> {
        let paths: Vec<Option<PathBuf>> = if self.paths.is_empty() {
            vec![None]
        } else {
            self.paths.iter().cloned().map(Some).collect()
        };
        let (mut results, mut missing) = (Vec::new(), self.functions.clone());
        for path in &paths {
            let mut input = Input {
                path: path.clone(),
                prepare: self.prepare,
                functions: self.functions.clone(),
            };
            let context = Context::create();
            let module = input.read(&context)?;
            // For one file, the complaint about a name can say more.
            if paths.len() > 1 {
                input.functions.retain(|name| !lookup::bodies_called(&module, name).is_empty());
            }
            missing.retain(|name| !input.functions.contains(name));
            if input.functions.is_empty() == self.functions.is_empty() {
                input.prepare(&module)?;
                results.push(work(&input, &module)?);
            }
        }
        if let Some(name) = missing.first() {
            bail!("none of the {} files defines a function {name}", paths.len());
        }
        Ok(results)
    }
}
