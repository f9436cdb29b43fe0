//! `herbrand-gvn explain`: why two values are equal, or a path on which they differ.

mod answer;
mod names;
mod subject;
#[cfg(test)]
pub(crate) mod tests;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;

use super::console;
use crate::explain::{Verdict, explain};
use crate::ssa::{Function, ValueId};
pub(super) use names::LlvmNames;
pub(super) use subject::Subject;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// LLVM text or bitcode; `-` for standard input
    #[arg(value_name = "IN", value_hint = clap::ValueHint::FilePath)]
    path: PathBuf,
    /// An instruction, an argument or a constant of the function, such as %x, %7 or 0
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
    arguments.subject.lowered(&arguments.path, |function, names| {
        let spellings: Vec<String> = function.values().map(|value| names.spelling(value)).collect();
        let firsts = find(function, &spellings, &arguments.first)?;
        let seconds = find(function, &spellings, &arguments.second)?;
        // `0` names a constant of each type, and at most one of them can be equivalent.
        let pairs =
            firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| [first, second]));
        let (values, explanation) = pairs
            .map(|values| (values, explain(function, values)))
            .min_by_key(|(_, explanation)| match explanation.verdict {
                Verdict::Equivalent(_) => 0,
                Verdict::Undecided => 1,
                _ => 2,
            })
            .expect("both were found");
        console::print_with(|out| answer::write(out, values, &explanation, names, arguments.all))
    })?;
    Ok(ExitCode::SUCCESS)
}

/// The values that LLVM prints as `name`, or else as `%name`. There is at least one.
fn find(function: &Function, spellings: &[String], name: &str) -> anyhow::Result<Vec<ValueId>> {
    let bare = name.strip_prefix('%').unwrap_or(name);
    let matching = |wanted: &str| -> Vec<ValueId> {
        let named = function.values().zip(spellings);
        named.filter(|&(_, spelling)| spelling == wanted).map(|(value, _)| value).collect()
    };
    let forms = [name.to_owned(), format!("%{bare}"), format!("%\"{bare}\"")];
    let found = forms.iter().map(|form| matching(form)).find(|found| !found.is_empty());
    found.with_context(|| {
        format!(
            "the function has no value `{name}`: expected an argument, an instruction in a \
             reachable block, or a constant that an operator or a phi uses"
        )
    })
}
