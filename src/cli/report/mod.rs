//! `herbrand-gvn report`: list redundancies.
//!
//! The pass really runs, on a module that is never written, since each round of the full model
//! works on the result of the last. All names and text come from an untouched copy.

mod classes;
mod dot;
mod schema;
mod survey;
mod text;

use std::io::IsTerminal;
use std::process::ExitCode;

use inkwell::context::Context;
use rustc_hash::FxHashSet;

use super::console;
use super::input::Input;
use crate::llvm::Value;
use crate::llvm::inspect::bodies;
use crate::model::Model;
use schema::Report;
use survey::Surveyor;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// What is known about instructions
    #[arg(long, value_name = "M", default_value_t)]
    model: Model,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// One diagnostic for each redundancy
    #[default]
    Text,
    /// The redundancies and the congruence classes
    Json,
    /// Control flow for Graphviz, with congruent values in one colour
    Dot,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { input, model, format } = arguments;
    let context = Context::create();
    let module = input.load(&context)?;
    let selection = input.select(&module)?;
    selection.note_skipped();
    let selected: FxHashSet<Value> = selection.functions.into_iter().map(Value::from).collect();
    let skipped: FxHashSet<Value> = selection.skipped.into_iter().map(Value::from).collect();
    let untouched = module.clone();
    let mut surveyor = Surveyor::new(&module, &untouched, *model, matches!(format, Format::Dot));
    let pairs: Vec<_> = bodies(&module).zip(bodies(&untouched)).collect();
    let mut functions = Vec::new();
    for (function, copy) in pairs {
        if selected.contains(&function) {
            functions.push(surveyor.survey(function, copy));
        } else if skipped.contains(&function) {
            functions.push(surveyor.skip(copy));
        }
    }
    let report = Report::new(input.name(), *model, functions);
    console::print_with(|out| match format {
        Format::Text => text::write(out, &report, wants_colour()),
        Format::Dot => dot::write(out, &report),
        Format::Json => {
            serde_json::to_writer_pretty(&mut *out, &report)?;
            writeln!(out)
        }
    })?;
    Ok(ExitCode::SUCCESS)
}

/// `1 file`, `2 files`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn wants_colour() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    std::io::stdout().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}
