//! The command line. Not part of the library's API.

mod compare;
mod console;
pub(crate) mod explain;
mod flags;
mod flow;
mod graphviz;
mod input;
mod manual;
mod optimize;
mod output;
mod proposal;
mod report;
mod stats;
mod usage;

use std::process::ExitCode;
use std::sync::LazyLock;

use clap::builder::PossibleValue;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};

use crate::llvm::io::{crash, llvm_version};
use crate::model::Model;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    let (major, minor, patch) = llvm_version();
    format!("{} (LLVM {major}.{minor}.{patch})", env!("CARGO_PKG_VERSION"))
});

const EXAMPLES: &str = "\
Examples:
  herbrand-gvn in.ll -o out.ll
  herbrand-gvn --model full --stats in.bc -o out.bc
  clang-22 -S -emit-llvm x.c -o - | herbrand-gvn --prepare

Exit status: 0 success, 1 bad input or a failed check, 2 wrong usage.";

/// Remove redundant computations from LLVM IR by global value numbering
///
/// Without a subcommand, reads a module, replaces each value that is Herbrand
/// equivalent to one already at hand, and writes the result. An output file is
/// replaced in one step or not at all, so it may be the input.
#[derive(Parser)]
#[command(name = "herbrand-gvn", version = VERSION.as_str(), after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, verbatim_doc_comment)]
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
    /// Print what makes clang, opt, lld or rustc run this pass in place of gvn
    Flags(flags::Arguments),
    /// Print a completion script for a shell
    Completions(manual::Completions),
    /// Print the manual page
    Man(manual::Man),
}

impl ValueEnum for Model {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(match self {
            Self::Int => "Integer binary operators, uninterpreted",
            Self::Pure => "Every instruction that only computes, uninterpreted",
            Self::Full => "Also algebra, memory, pure calls, branch facts and partial redundancy",
        }))
    }
}

/// Runs the command. It takes over the process's handlers for crashes and panics.
pub fn main() -> ExitCode {
    crash::contain(|| {
        run(&usage::parse()).unwrap_or_else(|error| {
            let located = error.chain().next().is_some_and(|top| top.is::<input::SyntaxError>());
            let label = if located { "" } else { "error: " };
            console::tell(format_args!("herbrand-gvn: {label}{error:#}"));
            ExitCode::FAILURE
        })
    })
}

fn run(arguments: &CommandLine) -> anyhow::Result<ExitCode> {
    match &arguments.command {
        None => optimize::run(&arguments.optimize),
        Some(Command::Report(arguments)) => report::run(arguments),
        Some(Command::Explain(arguments)) => explain::run(arguments),
        Some(Command::Compare(arguments)) => compare::run(arguments),
        Some(Command::Flow(arguments)) => flow::run(arguments),
        Some(Command::Flags(arguments)) => flags::run(arguments),
        Some(Command::Completions(arguments)) => {
            manual::completions(arguments, CommandLine::command())
        }
        Some(Command::Man(arguments)) => manual::man(arguments, CommandLine::command()),
    }
}
