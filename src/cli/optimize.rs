//! The main command: rewrite a module.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use inkwell::context::Context;

use crate::llvm::{AnalysisHost, Outcome, optimize};
use crate::model::Model;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: super::input::Input,
    #[arg(short)]
    output: Option<PathBuf>,
    #[arg(long, default_value_t)]
    model: Model,
    #[arg(long)]
    stats: bool,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let context = Context::create();
    let module = arguments.input.load(&context)?;
    let host = AnalysisHost::new();
    let mut total = Outcome::default();
    for function in arguments.input.select(&module)?.functions {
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
    module
        .print_to_file(
            arguments
                .output
                .as_ref()
                .filter(|p| p.as_os_str() != "-")
                .unwrap_or(&PathBuf::from("/dev/stdout")),
        )
        .unwrap();
    module.verify().unwrap();
    Ok(ExitCode::SUCCESS)
}
