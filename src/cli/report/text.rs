//! The report as a summary and compiler diagnostics.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::places::{own_location, place, printable};
use super::schema::{Finding, Function, Report};
use super::sources::Sources;
use super::view::{self, Folded};

/// How many functions the summary has, unless all are asked for.
const MAX_ROWS: usize = 20;
/// The name of a template's instance can fill a screen.
const MAX_TITLE: usize = 120;

pub(super) fn write(
    out: &mut dyn Write,
    report: &Report,
    folded: &Folded,
    all: bool,
    colour: bool,
) -> io::Result<()> {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let (mut sources, ranked) = (Sources::default(), view::ranked(report));
    write_summary(out, &ranked, if all { usize::MAX } else { MAX_ROWS }, report.inputs.len() > 1)?;
    for function in ranked {
        for finding in &function.findings {
            writeln!(out, "{}\n", renderer.render(&[diagnostic(function, finding, &mut sources)]))?;
        }
    }
    for note in report.functions.iter().filter_map(view::status_note).chain(folded.note()) {
        writeln!(
            out,
            "{}",
            renderer.render(&[Group::with_title(Level::NOTE.primary_title(note))])
        )?;
    }
    writeln!(out, "{}", view::totals(report))
}

fn write_summary(
    out: &mut dyn Write,
    ranked: &[&Function],
    rows: usize,
    names_inputs: bool,
) -> io::Result<()> {
    if ranked.is_empty() {
        return Ok(());
    }
    writeln!(out, "saved  in loops  findings  function")?;
    for function in ranked.iter().take(rows) {
        let [saved, looping] = function.saved();
        let file = function
            .findings
            .iter()
            .find_map(|finding| finding.frames.last())
            .map(|frame| &frame.location.file);
        let file = file
            .or(names_inputs.then_some(&function.input))
            .map_or(String::new(), |file| format!(" in {}", printable(file)));
        writeln!(
            out,
            "{saved:5}  {looping:8}  {:8}  {}{file}",
            function.findings.len(),
            title(function)
        )?;
    }
    if ranked.len() > rows {
        writeln!(out, "{:27}and {} more", "", ranked.len() - rows)?;
    }
    writeln!(out)
}

fn title(function: &Function) -> String {
    match function.demangled.as_ref().and_then(|name| name.char_indices().nth(MAX_TITLE)) {
        Some((end, _)) => format!("{}...", &function.title()[..end]),
        None => function.title().to_owned(),
    }
}

fn diagnostic<'a>(function: &Function, finding: &'a Finding, sources: &mut Sources) -> Group<'a> {
    let level = Level::WARNING.with_name("redundant");
    let mut group = Group::with_title(level.primary_title(format!(
        "in {}, {}",
        title(function),
        view::message(finding)
    )));
    if let Some(location) = own_location(&finding.frames) {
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
    group.elements(view::notes(finding).into_iter().map(|note| Level::NOTE.no_name().message(note)))
}
