//! `herbrand-gvn explain`: why two values are equal, or a path on which they differ.

mod answer;
mod full;
mod lookup;
mod names;
mod subject;
#[cfg(test)]
pub(crate) mod tests;

use std::path::PathBuf;
use std::process::ExitCode;

use super::console;
use crate::explain::{Verdict, explain};
use crate::llvm::{Printer, Value, lower};
use crate::model::Model;
use crate::ssa::Dominators;
pub(super) use names::LlvmNames;
pub(super) use subject::Subject;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// LLVM text or bitcode; `-` for standard input
    #[arg(value_name = "IN", value_hint = clap::ValueHint::FilePath)]
    path: PathBuf,
    /// A value such as %x or %7, a variable from debug info, or a constant such as 0 or "i64 0"
    #[arg(value_name = "A", allow_negative_numbers = true)]
    first: String,
    /// The value to compare it with
    #[arg(value_name = "B", allow_negative_numbers = true)]
    second: String,
    #[command(flatten)]
    subject: Subject,
    /// Print every invariant and every block of the path, however many there are
    #[arg(long)]
    all: bool,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    arguments.subject.loaded(&arguments.path, |function, printer| {
        let values = lookup::find(function, printer, [&arguments.first, &arguments.second])?;
        if !values[0].has_type_of(values[1]) {
            let [a, b] = values.map(|value| printer.name(value));
            return console::print(format_args!(
                "{a} and {b} are not equivalent.\nThey have different types.\n"
            ));
        }
        let is_full = arguments.subject.model() == Model::Full;
        if !by_terms(arguments, function, values, printer, is_full)? {
            console::print(full::explain(function, values, printer, arguments.all))?;
        }
        Ok(())
    })?;
    Ok(ExitCode::SUCCESS)
}

/// Answers by Herbrand equivalence, and returns whether it has. With `only_equal`, it answers
/// only for values that this merges.
fn by_terms(
    arguments: &Arguments,
    function: Value,
    values: [Value; 2],
    printer: &mut Printer<'_>,
    only_equal: bool,
) -> anyhow::Result<bool> {
    let (mut lowered, mut source) =
        lower(function, if only_equal { Model::Pure } else { arguments.subject.model() });
    let ids = values.map(|value| match source.id(value) {
        None if value.is_constant_value() => Ok(lowered.constant(source.intern_constant(value))),
        id => id.ok_or_else(|| anyhow::anyhow!("no path reaches {}", printer.name(value))),
    });
    let [first, second] = ids;
    let ids = [first?, second?];
    let explanation = explain(&lowered, ids);
    let [early, late] = ids.map(|id| lowered.block(id));
    let is_merged = || Dominators::new(&lowered.cfg).dominates(early.min(late), early.max(late));
    if only_equal && !(matches!(explanation.verdict, Verdict::Equivalent(_)) && is_merged()) {
        return Ok(false);
    }
    let names = &mut LlvmNames::new(&lowered, &source, printer);
    console::print_with(|out| answer::write(out, ids, &explanation, names, arguments.all))?;
    Ok(true)
}
