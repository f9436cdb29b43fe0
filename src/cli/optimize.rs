//! The main command: rewrite a module.

use std::mem::ManuallyDrop;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use inkwell::context::Context;
use inkwell::module::Module;

use super::input::{self, Input};
use super::output::Output;
use super::stats::{Stats, timed};
use super::{console, proposal};
use crate::check::Checker;
use crate::llvm::io::{self, Format, crash};
use crate::llvm::{AnalysisHost, Change, Outcome, Printer, Round, Value, optimize, propose};
use crate::model::Model;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Write here, not to standard output; a name that ends in `.bc` gets bitcode
    #[arg(short, long, value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write text, whatever the output is called
    #[arg(short = 'S')]
    text: bool,
    /// What is known about instructions
    #[arg(long, value_name = "M", default_value_t)]
    model: Model,
    #[command(flatten)]
    input: Input,
    /// Print counts and times on standard error
    #[arg(long)]
    stats: bool,
    /// Prove each edit a second time before anything is written
    #[arg(long)]
    check: bool,
    /// Check this edit in place of the pass's own, and change nothing
    #[arg(long, value_name = "EDIT", hide = true, requires = "check")]
    propose: Vec<String>,
}

impl Arguments {
    fn format(&self) -> Format {
        let extension = self.output.as_ref().and_then(|path| path.extension());
        let bitcode = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("bc"));
        if bitcode && !self.text { Format::Bitcode } else { Format::Text }
    }
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let mut stats = Stats::default();
    // The process ends soon, and freeing a large module piece by piece is slow.
    let context = ManuallyDrop::new(Context::create());
    let module = ManuallyDrop::new(timed(&mut stats.reading, || arguments.input.load(&context))?);
    let name = arguments.input.name();
    let selection = arguments.input.select(&module)?;
    let output = Output::open(arguments.output.as_deref())?;
    selection.note_skipped();
    stats.skipped = selection.skipped.len();

    let mut pass = Pass::new(arguments, &module);
    let mut changed = Vec::new();
    for function in selection.functions.into_iter().map(Value::from) {
        let outcome = if arguments.propose.is_empty() {
            pass.run(function)?
        } else {
            pass.check(function, &arguments.propose)?
        };
        if outcome.change != Change::None || arguments.input.prepare {
            changed.push(function);
        }
        stats.add(&outcome);
    }

    let failure = format!("internal error: the IR made from {name} is invalid");
    let verify = || crash::blame(&failure, || io::verify_changes(&module, &changed));
    timed(&mut stats.verifying, verify)
        .map_err(|invalid| input::describe(&invalid).context(failure))?;
    // The verifier lets through some damage on which the writers crash.
    let failure = format!("LLVM cannot write out {name}, which may be damaged");
    let write = || output.fill(|file| io::write(&module, arguments.format(), file));
    timed(&mut stats.writing, || crash::blame(&failure, write))?;

    if let Some(checker) = pass.checker.as_ref().filter(|_| arguments.check) {
        console::tell(checker.summary().trim_end());
    }
    if arguments.stats {
        console::tell(stats);
    }
    Ok(ExitCode::SUCCESS)
}

/// The plugin's switch works here too, and prints nothing unless an edit is refuted.
fn is_checked_silently() -> bool {
    std::env::var_os("HERBRAND_GVN_CHECK").is_some_and(|value| value == "1" || value == "true")
}

/// The pass, with what it keeps from one function to the next.
struct Pass<'module> {
    file: String,
    model: Model,
    host: AnalysisHost,
    names: Printer<'module>,
    checker: Option<Checker>,
}

impl<'module> Pass<'module> {
    fn new(arguments: &Arguments, module: &'module Module<'_>) -> Self {
        Self {
            file: arguments.input.name(),
            model: arguments.model,
            host: AnalysisHost::new(module),
            names: Printer::new(module),
            checker: (arguments.check || is_checked_silently()).then(Checker::default),
        }
    }

    fn check(&mut self, function: Value, edits: &[String]) -> anyhow::Result<Outcome> {
        let checker = self.checker.get_or_insert_default();
        let write = |numbering: &mut _, source: &mut _| {
            proposal::read(edits, numbering, source, &mut self.names)
        };
        propose(function, self.model, self.host.analyses(), write, |round| checker.round(round))?;
        Ok(Outcome::default())
    }

    fn run(&mut self, function: Value) -> anyhow::Result<Outcome> {
        let name = self.names.function_name(function);
        let mut verdict = Ok(());
        let mut observe = |round: &Round<'_>| {
            if let Some(checker) = &mut self.checker {
                verdict = checker.round(round);
            }
            if verdict.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let analyses = self.host.analyses();
        let outcome = crash::blame(&format!("internal error in {name} of {}", self.file), || {
            optimize(function, self.model, analyses, &mut observe)
        });
        analyses.forget(function);
        if outcome.incomplete {
            console::warn(format_args!(
                "{name} used up its work budget; the result is correct, but may keep redundancies"
            ));
        }
        verdict.map(|()| outcome)
    }
}
