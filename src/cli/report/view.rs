//! Which findings a person is shown, in what order, and in what words.

use std::cmp::Reverse;

use super::places::{is_all_system, own_frame, path_of, place, printable};
use super::schema::{Finding, Function, Kind, Report, Status};
use crate::cli::console::counted;

#[derive(clap::Args)]
pub(super) struct Filter {
    /// Only findings in a source file whose path has this text (may be repeated)
    #[arg(long = "file", value_name = "TEXT")]
    files: Vec<String>,
    /// Only findings of this kind (may be repeated)
    #[arg(long = "kind", value_name = "KIND", value_delimiter = ',')]
    kinds: Vec<Kind>,
    /// Also show findings in system headers, free address arithmetic and, in html and dot, functions with no finding
    #[arg(long)]
    pub(super) all: bool,
}

/// The findings that were left out because they seldom matter.
#[derive(Default)]
pub(super) struct Folded {
    system: usize,
    free: usize,
}

impl Filter {
    /// Drops what was not asked for and, if `folds`, what seldom matters.
    pub(super) fn apply(&self, report: &mut Report, folds: bool) -> Folded {
        let mut folded = Folded::default();
        for function in &mut report.functions {
            function.findings.retain(|finding| {
                let is_in = |file: &String| {
                    finding.frames.iter().any(|frame| path_of(&frame.location).contains(file))
                };
                let is_wanted = (self.files.is_empty() || self.files.iter().any(is_in))
                    && (self.kinds.is_empty() || self.kinds.contains(&finding.kind));
                match () {
                    _ if !is_wanted || !folds || self.all => return is_wanted,
                    _ if self.files.is_empty() && is_all_system(&finding.frames) => {
                        folded.system += 1
                    }
                    _ if finding.is_free => folded.free += 1,
                    _ => return true,
                }
                false
            });
        }
        folded
    }
}

impl Folded {
    pub(super) fn note(&self) -> Option<String> {
        let parts = [
            (self.system, "in system headers"),
            (self.free, "of address arithmetic that costs nothing"),
        ];
        let parts: Vec<String> = parts
            .iter()
            .filter(|part| part.0 > 0)
            .map(|&(count, what)| format!("{} {what}", counted(count, "finding")))
            .collect();
        (!parts.is_empty()).then(|| format!("--all also shows {}", parts.join(" and ")))
    }
}

impl Function {
    /// How many instructions go: all, and those in loops.
    pub(super) fn saved(&self) -> [usize; 2] {
        let removed = self.findings.iter().filter(|finding| finding.kind.removes_instruction());
        [removed.clone().count(), removed.filter(|finding| finding.loop_depth > 0).count()]
    }
}

/// The functions that have a finding: by what is saved in loops, then by what is saved.
pub(super) fn ranked(report: &Report) -> Vec<&Function> {
    let mut functions: Vec<&Function> =
        report.functions.iter().filter(|function| !function.findings.is_empty()).collect();
    functions.sort_by_cached_key(|function| {
        Reverse((function.saved()[1], function.saved()[0], function.findings.len()))
    });
    functions
}

pub(super) fn totals(report: &Report) -> String {
    let functions = report.functions.iter();
    let analysed = functions.clone().filter(|function| function.status != Status::Skipped).count();
    let affected = functions.clone().filter(|function| !function.findings.is_empty()).count();
    let findings = functions.map(|function| function.findings.len()).sum();
    let (findings, analysed) = (counted(findings, "finding"), counted(analysed, "function"));
    format!("{findings} in {affected} of {analysed}, with --model {}", report.model)
}

pub(super) fn status_note(function: &Function) -> Option<String> {
    match function.status {
        Status::Complete => None,
        Status::Incomplete => {
            Some(format!("{} hit the work budget: redundancies may be missing", function.title()))
        }
        Status::Skipped => Some(format!("{} was skipped: it is optnone", function.title())),
    }
}

/// `%7`, or `total (%7)` if a variable holds it under another name.
fn named(value: &str, variable: Option<&String>) -> String {
    match variable {
        Some(variable) if value[1..] != **variable => format!("{variable} ({value})"),
        _ => value.to_owned(),
    }
}

pub(super) fn message(finding: &Finding) -> String {
    let value = finding
        .value
        .as_ref()
        .map_or("an operand".to_owned(), |value| named(value, finding.variable.as_ref()));
    let names: Vec<String> =
        finding.equals.iter().map(|equal| named(&equal.value, equal.variable.as_ref())).collect();
    let others = match (&names[..], finding.has_more) {
        ([], _) => "values that the pass adds".to_owned(),
        (_, more) => names.join(", ") + if more { " and others" } else { "" },
    };
    let target = finding.target.as_deref().unwrap_or("one successor");
    match finding.kind {
        Kind::Constant => format!("{value} equals the constant {others}"),
        Kind::Dominated => format!("{value} equals {others}, which dominates it"),
        Kind::EveryPath => format!("{value} is available on every path, as {others}"),
        Kind::Partial if names.is_empty() => format!("{value} can be computed earlier, and shared"),
        Kind::Partial => format!("{value} is available on some paths, as {others}"),
        Kind::Derived => format!("{value} follows from {others}"),
        Kind::KnownOperand => format!("{value} is known to equal {others} here"),
        Kind::SilentStore => "a store writes what memory holds already".to_owned(),
        Kind::DecidedBranch => format!("{} always goes to {target}", finding.block),
        Kind::DeadEdge => format!("{} never goes to {target}", finding.block),
        Kind::DeadBlock => format!("{} is never reached", finding.block),
    }
}

/// The instruction, the chain of inlined calls that it is in, and where its equals are.
pub(super) fn notes(finding: &Finding) -> Vec<String> {
    let mut notes = vec![format!("{}: {}", finding.block, finding.instruction)];
    if finding.frames.len() > 1 {
        notes.extend(finding.frames.iter().enumerate().map(|(depth, frame)| {
            format!(
                "{} {} at {}",
                if depth == 0 { "written in" } else { "inlined into" },
                printable(&frame.function),
                place(&frame.location)
            )
        }));
    }
    notes.extend(finding.equals.iter().filter_map(|equal| {
        Some(format!(
            "{} is at {}",
            equal.value,
            place(&equal.frames.get(own_frame(&equal.frames))?.location)
        ))
    }));
    notes
}
