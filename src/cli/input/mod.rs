//! The module that a command works on, and which of its functions.

mod bitcode;
mod bytes;
mod encoding;
mod foreign;
mod lookup;
mod scan;
mod select;
mod several;
mod syntax_error;
mod text;
mod verify;

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use anyhow::Context as _;
use inkwell::context::Context;
use inkwell::module::Module;

pub(super) use self::encoding::clean as clean_text;
pub(super) use self::select::Selection;
pub(super) use self::several::Inputs;
pub(super) use self::syntax_error::SyntaxError;
pub(super) use self::verify::describe;
use crate::llvm::io::{self, crash};

const STANDARD_INPUT: &str = "<stdin>";

#[derive(clap::Args, Clone, Default)]
pub(super) struct Input {
    /// LLVM text or bitcode; `-` or nothing for standard input
    #[arg(value_name = "IN", value_hint = clap::ValueHint::FilePath)]
    pub(super) path: Option<PathBuf>,
    /// Lift `optnone` and promote allocas with LLVM's SROA first
    #[arg(long)]
    pub(super) prepare: bool,
    /// Work on this function only, by its symbol or its C++ or Rust name (may be repeated)
    #[arg(long = "function", value_name = "NAME")]
    pub(super) functions: Vec<String>,
}

impl Input {
    /// What messages call the input.
    pub(super) fn name(&self) -> String {
        self.identifier().display().to_string()
    }

    fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| path.as_os_str() != "-")
    }

    fn identifier(&self) -> &Path {
        self.file().unwrap_or(Path::new(STANDARD_INPUT))
    }

    /// Reads, verifies and, if asked, prepares the module.
    pub(super) fn load<'context>(
        &self,
        context: &'context Context,
    ) -> anyhow::Result<Module<'context>> {
        let module = self.read(context)?;
        self.prepare(&module)?;
        Ok(module)
    }

    fn read<'context>(&self, context: &'context Context) -> anyhow::Result<Module<'context>> {
        let name = self.name();
        let cannot_read = format!("cannot read {name}");
        let bytes = bytes::read(self.file()).context(cannot_read.clone())?;
        let identifier = CString::new(self.identifier().as_os_str().as_bytes())?;
        if foreign::is_bitcode(&bytes) {
            bitcode::load(context, &identifier, bytes)
        } else {
            crash::blame(&cannot_read, || text::load(context, &identifier, bytes))
        }
    }

    fn prepare(&self, module: &Module<'_>) -> anyhow::Result<()> {
        let name = self.name();
        if self.prepare {
            let functions = select::defined(module, &self.functions, &name)?;
            crash::blame(&format!("LLVM's SROA failed on {name}"), || io::prepare(&functions));
        }
        Ok(())
    }

    pub(super) fn select<'context>(
        &self,
        module: &Module<'context>,
    ) -> anyhow::Result<Selection<'context>> {
        select::defined(module, &self.functions, &self.name()).map(Selection::of)
    }
}
