//! `herbrand-gvn report`: list redundancies.
//!
//! The pass really runs, on a module that is never written, since each round of the full model
//! works on the result of the last. All names and text come from an untouched copy.

mod body;
mod classes;
mod describe;
mod dot;
mod html;
mod places;
mod schema;
mod sources;
mod survey;
mod text;
mod view;

use std::io::{BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;
use inkwell::module::Module;
use rustc_hash::FxHashSet;

use super::input::{Input, Inputs};
use super::output::Output;
use crate::llvm::Value;
use crate::llvm::inspect::bodies;
use crate::llvm::io::{self, crash};
use crate::model::Model;
use schema::{Function, Report};
use survey::{Detail, Surveyor};
use view::Filter;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// What is known about instructions
    #[arg(long, value_name = "M", default_value_t)]
    model: Model,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write the report here, not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write the prepared module, whose names the report uses, to this file
    #[arg(long, value_name = "FILE", requires = "prepare", value_hint = clap::ValueHint::FilePath)]
    save_prepared: Option<PathBuf>,
    #[command(flatten)]
    filter: Filter,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// A summary by function, and a diagnostic for each redundancy
    #[default]
    Text,
    /// The redundancies and the congruence classes
    Json,
    /// Control flow for Graphviz, with congruent values in one colour
    Dot,
    /// One page with the source beside the IR, before and after
    Html,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { inputs, model, format, output, filter, save_prepared } = arguments;
    ensure!(
        save_prepared.is_none() || inputs.paths.len() <= 1,
        "--save-prepared takes one input, since it writes one module"
    );
    for written in output.iter().chain(save_prepared).filter_map(|path| path.canonicalize().ok()) {
        let is_input = inputs
            .paths
            .iter()
            .any(|input| input.canonicalize().is_ok_and(|input| input == written));
        ensure!(!is_input, "{} is an input, and would be lost", written.display());
    }
    let destination = Output::open(output.as_deref())?;
    let surveys =
        inputs.each(|input, module| Ok((input.name(), survey(input, module, arguments)?)))?;
    let (names, functions): (Vec<String>, Vec<Vec<Function>>) = surveys.into_iter().unzip();
    let mut report = Report::new(names, *model, functions.into_iter().flatten().collect());
    let folded = filter.apply(&mut report, matches!(format, Format::Text | Format::Html));
    let all = filter.all || !inputs.functions.is_empty();
    destination.fill(|file| {
        let mut out = BufWriter::new(file);
        match format {
            Format::Text => text::write(
                &mut out,
                &report,
                &folded,
                filter.all,
                output.is_none() && wants_colour(),
            )?,
            Format::Dot => dot::write(&mut out, &report, all)?,
            Format::Html => html::write(&mut out, &report, &folded, all)?,
            Format::Json => {
                serde_json::to_writer_pretty(&mut out, &report)?;
                writeln!(out)?;
            }
        }
        out.flush()
    })?;
    Ok(ExitCode::SUCCESS)
}

fn survey(
    input: &Input,
    module: &Module<'_>,
    arguments: &Arguments,
) -> anyhow::Result<Vec<Function>> {
    let selection = input.select(module)?;
    selection.note_skipped();
    if let Some(path) = &arguments.save_prepared {
        let format = if path.extension().is_some_and(|end| end == "bc") {
            io::Format::Bitcode
        } else {
            io::Format::Text
        };
        let (output, failure) =
            (Output::open(Some(path))?, format!("LLVM cannot write out {}", input.name()));
        crash::blame(&failure, || output.fill(|file| io::write(module, format, file)))?;
    }
    let selected: FxHashSet<Value> = selection.functions.into_iter().map(Value::from).collect();
    let skipped: FxHashSet<Value> = selection.skipped.into_iter().map(Value::from).collect();
    let untouched = module.clone();
    let detail = match arguments.format {
        Format::Text | Format::Json => Detail::Findings,
        Format::Dot => Detail::Bodies,
        Format::Html => Detail::Page,
    };
    let mut surveyor = Surveyor::new(input.name(), module, &untouched, arguments.model, detail);
    for (function, copy) in bodies(module).zip(bodies(&untouched)).collect::<Vec<_>>() {
        if selected.contains(&function) {
            surveyor.survey(function, copy);
        } else if skipped.contains(&function) {
            surveyor.skip(copy);
        }
    }
    Ok(surveyor.finish(module))
}

fn wants_colour() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    std::io::stdout().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}
