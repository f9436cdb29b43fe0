//! The command line. Not part of the library's API.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use inkwell::context::Context;
use inkwell::memory_buffer::MemoryBuffer;

use crate::llvm::{AnalysisHost, Outcome, optimize};
use crate::model::Model;

#[derive(Parser)]
struct Arguments {
    input: PathBuf,
    #[arg(short)]
    output: PathBuf,
    #[arg(long, default_value_t)]
    model: Model,
    #[arg(long)]
    stats: bool,
}

/// Runs the command.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let context = Context::create();
    let buffer = MemoryBuffer::create_from_file(&arguments.input).unwrap();
    let module = context.create_module_from_ir(buffer).unwrap();
    let host = AnalysisHost::new();
    let mut total = Outcome::default();
    for function in module.get_functions().filter(|function| function.count_basic_blocks() > 0) {
        let outcome = optimize(function.into(), arguments.model, host.analyses(), &mut |_| {
            ControlFlow::Continue(())
        });
        host.analyses().forget(function.into());
        if outcome.incomplete {
            eprintln!("warning: {:?} hit the work budget", function.get_name());
        }
        total.replaced += outcome.replaced;
        total.inserted += outcome.inserted;
        total.erased += outcome.erased;
        total.lowering += outcome.lowering;
        total.solving += outcome.solving;
        total.rewriting += outcome.rewriting;
    }
    if arguments.stats {
        eprintln!("{total:?}");
    }
    module.print_to_file(&arguments.output).unwrap();
    module.verify().unwrap();
    ExitCode::SUCCESS
}
