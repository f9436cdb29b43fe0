//! `herbrand-gvn compare`: run this pass beside LLVM's.

mod peer;
mod summary;
mod text;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use inkwell::module::Module;
use rustc_hash::FxHashSet;

use super::console;
use super::input::{Input, Inputs};
use crate::llvm::inspect::{Census, bodies, sweep_and_count};
use crate::llvm::io::crash;
use crate::llvm::{AnalysisHost, Printer, Value, optimize};
use crate::model::Model;
use peer::{Failure, Opt, PEERS, Sample};
use summary::Summary;

#[derive(clap::Args)]
#[command(mut_arg("paths", |paths| paths.required(true)))]
pub(super) struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// What is known about instructions
    #[arg(long, value_name = "M", default_value_t)]
    model: Model,
    /// A table to read, or JSON that lists every function that differs
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The opt of this command's version of LLVM [default: such as opt-22, or else opt]
    #[arg(long, value_name = "PROGRAM")]
    opt: Option<PathBuf>,
    /// Time allowed to each peer for each file [default: 10, and 2 more for each MB of IR]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// How many functions each list of the text format shows
    #[arg(long, value_name = "N", default_value_t = 5)]
    top: usize,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}

/// What one pass made of one file.
struct Run {
    /// One count for each function that has a body.
    left: Vec<Census>,
    time: Duration,
}

/// All measurements of one file.
struct Trial {
    file: String,
    functions: Vec<String>,
    demangled: Vec<Option<String>>,
    /// The others have been emptied.
    is_chosen: Vec<bool>,
    input: Vec<Census>,
    ours: Run,
    /// In the order of [`PEERS`].
    peers: Vec<Result<Run, Failure>>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let opt = Opt::find(arguments.opt.as_deref())?;
    let progress = progress_bar(arguments.inputs.paths.len() * (1 + PEERS.len()));
    let trials = arguments
        .inputs
        .each(|input, module| measure(input, module, arguments, &opt, &progress))?;
    drop(progress);
    let summary = Summary::new(&trials, arguments.model, &opt.version);
    console::print_with(|out| match arguments.format {
        Format::Text => text::write(out, &summary, arguments.top),
        Format::Json => {
            serde_json::to_writer_pretty(&mut *out, &summary)?;
            writeln!(out)
        }
    })?;
    Ok(ExitCode::SUCCESS)
}

fn measure(
    input: &Input,
    module: &Module<'_>,
    arguments: &Arguments,
    opt: &Opt,
    progress: &ProgressBar,
) -> anyhow::Result<Trial> {
    let file = input.name();
    progress.set_message(format!("herbrand-gvn on {file}"));
    let selection = input.select(module)?;
    progress.suspend(|| selection.note_skipped());
    let chosen: FxHashSet<Value> =
        selection.functions.iter().chain(&selection.skipped).map(|&it| it.into()).collect();
    let is_chosen: Vec<bool> = bodies(module).map(|function| chosen.contains(&function)).collect();
    // The peers take a whole module, and must not spend time on the rest of it.
    bodies(module).filter(|function| !chosen.contains(function)).for_each(Value::empty_body);
    let mut printer = Printer::new(module);
    let functions: Vec<String> = bodies(module).map(|function| printer.name(function)).collect();
    let demangled = bodies(module).map(Value::demangled).collect();
    let sample = Sample::new(module, functions.len(), arguments.timeout)?;
    let before = sweep_and_count(&module.clone());
    let host = AnalysisHost::new(module);
    let mut time = Duration::ZERO;
    for function in selection.functions.into_iter().map(Value::from) {
        let place = format!("{} of {file}", printer.function_name(function));
        let start = Instant::now();
        let outcome = crash::blame(&format!("internal error in {place}"), || {
            optimize(function, arguments.model, host.analyses(), &mut |_| ControlFlow::Continue(()))
        });
        // As with `-time-passes`, making the analyses counts and freeing them does not.
        time += start.elapsed();
        host.analyses().forget(function);
        if outcome.incomplete {
            progress.suspend(|| console::warn(format_args!("{place} used up its work budget")));
        }
    }
    let ours = Run { left: sweep_and_count(module), time };
    let peers = PEERS.iter().map(|peer| {
        progress.inc(1);
        progress.set_message(format!("{} on {file}", peer.pipeline));
        opt.run(peer, &sample)
    });
    let peers = peers.collect::<anyhow::Result<_>>()?;
    progress.inc(1);
    Ok(Trial { file, functions, demangled, is_chosen, input: before, ours, peers })
}

/// Draws on standard error, and only if that is a terminal.
fn progress_bar(steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("[{bar:20}] {pos}/{len} {wide_msg}");
    let style = style.expect("the template is valid").progress_chars("=> ");
    ProgressBar::new(steps as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const YEAR: f64 = 365.0 * 24.0 * 3600.0;
    let number = text.parse::<f64>().ok().filter(|&number| number > 0.0);
    // The cap keeps the deadline within what the clock can express.
    number.map(|number| Duration::from_secs_f64(number.min(YEAR))).ok_or("not a positive number")
}
