//! The command line. Not part of the library's API.

mod check;
mod compare;
mod console;
mod explain;
mod flow;
mod input;
mod optimize;
mod report;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    optimize: optimize::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// List the redundant instructions, and change nothing
    Report(report::Arguments),
    /// Show why two values are equal, or a path on which they differ
    Explain(explain::Arguments),
    /// Run this pass beside LLVM's early-cse, gvn and newgvn
    Compare(compare::Arguments),
    /// Analyse a program in the paper's framework
    Flow(flow::Arguments),
}

/// Runs the command.
pub fn main() -> ExitCode {
    let arguments = CommandLine::parse();
    let result = match &arguments.command {
        None => optimize::run(&arguments.optimize),
        Some(Command::Report(arguments)) => report::run(arguments),
        Some(Command::Explain(arguments)) => explain::run(arguments),
        Some(Command::Compare(arguments)) => compare::run(arguments),
        Some(Command::Flow(arguments)) => flow::run(arguments),
    };
    result.unwrap_or_else(|error| {
        eprintln!("herbrand-gvn: error: {error:#}");
        ExitCode::FAILURE
    })
}
