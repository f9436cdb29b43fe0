//! The report as compiler diagnostics.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::schema::{Finding, Function, Kind, Report, Status};
use crate::cli::report::counted;
use crate::llvm::inspect::Location;

pub(super) fn write(out: &mut dyn Write, report: &Report, colour: bool) -> io::Result<()> {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let mut sources = Sources::default();
    for function in &report.functions {
        for finding in &function.findings {
            writeln!(out, "{}\n", renderer.render(&[diagnostic(function, finding, &mut sources)]))?;
        }
    }
    for Function { name, status, .. } in &report.functions {
        let message = match status {
            Status::Complete => continue,
            Status::Incomplete => {
                format!("{name} hit the work budget: redundancies may be missing")
            }
            Status::Skipped => format!("{name} was skipped: it is optnone"),
        };
        let note = Group::with_title(Level::NOTE.primary_title(message));
        writeln!(out, "{}", renderer.render(&[note]))?;
    }
    writeln!(out, "{}", summary(report))
}

fn diagnostic<'a>(function: &Function, finding: &'a Finding, sources: &mut Sources) -> Group<'a> {
    let level = Level::WARNING.with_name("redundant");
    let title = format!("in {}, {}", function.name, message(finding));
    let mut group = Group::with_title(level.primary_title(title));
    if let Some(location) = &finding.location {
        group = match sources.excerpt(location) {
            Some((line, span)) => group.element(
                Snippet::source(line)
                    .path(printable(&location.file))
                    .line_start(location.line as usize)
                    .annotation(AnnotationKind::Primary.span(span)),
            ),
            None => group.element(Origin::path(place(location))),
        };
    }
    let instruction = format!("{}: {}", finding.block, finding.instruction);
    group = group.element(Level::NOTE.no_name().message(instruction));
    group.elements(finding.equals.iter().filter_map(|holder| {
        let note = format!("{} is at {}", holder.value, place(holder.location.as_ref()?));
        Some(Level::NOTE.no_name().message(note))
    }))
}

fn message(finding: &Finding) -> String {
    let value = finding.value.as_deref().unwrap_or("an operand");
    let names: Vec<&str> = finding.equals.iter().map(|holder| holder.value.as_str()).collect();
    let holders = if names.is_empty() { "a value that the pass adds" } else { &names.join(", ") };
    match finding.kind {
        Kind::Constant => format!("{value} equals the constant {holders}"),
        Kind::Dominated => format!("{value} equals {holders}, which dominates it"),
        Kind::EveryPath => format!("{value} is available on every path, as {holders}"),
        Kind::Partial if names.is_empty() => format!("{value} can be computed earlier, and shared"),
        Kind::Partial => format!("{value} is available on some paths, as {holders}"),
        Kind::Derived => format!("{value} follows from {holders}"),
        Kind::KnownOperand => format!("{value} is known to equal {holders} here"),
        Kind::SilentStore => "a store writes what memory holds already".to_owned(),
        Kind::DecidedBranch => {
            let target = finding.target.as_deref().unwrap_or("one successor");
            format!("{} always goes to {target}", finding.block)
        }
        Kind::DeadEdge => todo!(),
        Kind::DeadBlock => format!("{} is never reached", finding.block),
    }
}

fn summary(report: &Report) -> String {
    let functions = report.functions.iter();
    let analysed = functions.clone().filter(|function| function.status != Status::Skipped).count();
    let affected = functions.clone().filter(|function| !function.findings.is_empty()).count();
    let findings = functions.map(|function| function.findings.len()).sum();
    let (findings, analysed) = (counted(findings, "finding"), counted(analysed, "function"));
    format!("{findings} in {affected} of {analysed}, with --model {}", report.model)
}

fn place(Location { file, line, column, .. }: &Location) -> String {
    match column {
        0 => format!("{}:{line}", printable(file)),
        _ => format!("{}:{line}:{column}", printable(file)),
    }
}

/// Debug info can hold any byte, and a terminal would act on some.
fn printable(path: &str) -> String {
    let mut text = String::new();
    for character in path.chars() {
        if character.is_control() {
            text.extend(character.escape_default());
        } else {
            text.push(character);
        }
    }
    text
}

/// The lines of each source file that has been asked for; none if it cannot be read.
#[derive(Default)]
struct Sources(HashMap<PathBuf, Vec<Vec<u8>>>);

impl Sources {
    /// The line of `location`, and the token in it that the column points at.
    fn excerpt(&mut self, location: &Location) -> Option<(String, Range<usize>)> {
        // The name alone still finds the file in a tree that has been moved.
        let recorded = Path::new(&location.directory).join(&location.file);
        let lines = self.0.entry(recorded).or_insert_with_key(|recorded| {
            read_lines(recorded).or_else(|| read_lines(location.file.as_ref())).unwrap_or_default()
        });
        let line = lines.get(location.line as usize - 1)?.trim_ascii_end();
        let start = match location.column {
            0 => line.len() - line.trim_ascii_start().len(),
            column => column as usize - 1,
        };
        let (before, rest) = line.split_at_checked(start)?;
        let (before, rest) = (String::from_utf8_lossy(before), String::from_utf8_lossy(rest));
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let length = word.max(rest.chars().next()?.len_utf8());
        Some((format!("{before}{rest}"), before.len()..before.len() + length))
    }
}

/// Reads regular files only: debug info may name `/dev/stdin` or a pipe.
fn read_lines(path: &Path) -> Option<Vec<Vec<u8>>> {
    let bytes = path.is_file().then(|| std::fs::read(path))?.ok()?;
    Some(bytes.split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect())
}
