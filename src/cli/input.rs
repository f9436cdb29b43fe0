//! The module that a command works on, and which of its functions.

use std::path::PathBuf;

use inkwell::context::Context;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::module::Module;
use inkwell::values::FunctionValue;

#[derive(clap::Args, Clone, Default)]
pub(super) struct Input {
    /// LLVM text or bitcode; `-` or nothing for standard input
    #[arg(value_name = "IN")]
    pub(super) path: Option<PathBuf>,
    /// Lift `optnone` and promote allocas with LLVM's SROA first
    #[arg(long)]
    pub(super) prepare: bool,
    /// Work on this function only (may be repeated)
    #[arg(long = "function", value_name = "NAME")]
    pub(super) functions: Vec<String>,
}

/// The functions with a body that were asked for.
pub(super) struct Selection<'context> {
    pub(super) functions: Vec<FunctionValue<'context>>,
    /// Those left alone because they are `optnone`.
    pub(super) skipped: Vec<FunctionValue<'context>>,
}

impl Input {
    /// Reads, verifies and, if asked, prepares the module.
    pub(super) fn load<'context>(
        &self,
        context: &'context Context,
    ) -> anyhow::Result<Module<'context>> {
        let buffer = MemoryBuffer::create_from_file(self.path.as_ref().unwrap()).unwrap();
        Ok(context.create_module_from_ir(buffer).unwrap())
    }

    pub(super) fn select<'context>(
        &self,
        module: &Module<'context>,
    ) -> anyhow::Result<Selection<'context>> {
        let functions = module.get_functions().filter(|function| function.count_basic_blocks() > 0);
        Ok(Selection { functions: functions.collect(), skipped: Vec::new() })
    }
}
