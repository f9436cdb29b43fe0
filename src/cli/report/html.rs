//! The report as one page that needs nothing else. `page/` has the script that draws it.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use super::places::{own_location, path_of, place};
use super::schema::{Body, Function, Kind, Report};
use super::sources::Sources;
use super::view::{self, Folded};
use crate::llvm::inspect::Location;

/// The lines of source that are shown round each that the function has code for.
const CONTEXT: u32 = 4;

#[derive(Serialize)]
struct Page<'a> {
    inputs: &'a [String],
    notes: Vec<String>,
    files: Vec<File>,
    functions: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct File {
    name: String,
    /// By number, and only those that some function shows.
    lines: BTreeMap<u32, String>,
}

/// An index into [`Page::files`], and a line.
type Place = (usize, u32);

#[derive(Serialize)]
struct Entry<'a> {
    title: &'a str,
    symbol: &'a str,
    input: &'a str,
    saved: [usize; 2],
    classes: &'a [Vec<String>],
    before: Vec<Row<'a>>,
    after: Vec<Row<'a>>,
    source: Vec<Place>,
    findings: Vec<Item<'a>>,
}

/// The text of a label, or that of an instruction with its position, its result and its place.
#[derive(Serialize)]
#[serde(untagged)]
enum Row<'a> {
    Label(&'a str),
    Instruction(&'a str, usize, Option<&'a str>, Option<Place>),
}

#[derive(Serialize)]
struct Item<'a> {
    kind: Kind,
    message: String,
    position: usize,
    removes: bool,
    loop_depth: u32,
    place: Option<Place>,
    location: Option<String>,
    notes: Vec<String>,
    reasons: &'a [String],
}

#[derive(Default)]
struct Builder {
    sources: Sources,
    files: Vec<File>,
    indices: BTreeMap<String, usize>,
    /// The lines that the function at hand shows.
    shown: Vec<Place>,
}

/// Without `all`, a function that has no finding is left out.
pub(super) fn write(
    out: &mut dyn Write,
    report: &Report,
    folded: &Folded,
    all: bool,
) -> io::Result<()> {
    let mut builder = Builder::default();
    let rest = report
        .functions
        .iter()
        .filter(|function| all && function.findings.is_empty() && !function.body.blocks.is_empty());
    let functions = view::ranked(report)
        .into_iter()
        .chain(rest)
        .map(|function| builder.entry(function))
        .collect();
    let notes = [view::totals(report)]
        .into_iter()
        .chain(folded.note())
        .chain(report.functions.iter().filter_map(view::status_note));
    let page =
        Page { inputs: &report.inputs, notes: notes.collect(), files: builder.files, functions };
    // `<` can only stand in a string, and nothing else can end a script.
    let data = serde_json::to_string(&page)?.replace('<', "\\u003c");
    write!(
        out,
        include_str!("page/index.html"),
        style = include_str!("page/style.css"),
        data = data,
        script = include_str!("page/script.js")
    )
}

impl Builder {
    fn entry<'a>(&mut self, function: &'a Function) -> Entry<'a> {
        let (before, after) = (self.rows(&function.body), self.rows(&function.after));
        let findings = function.findings.iter().map(|finding| {
            let location = own_location(&finding.frames);
            Item {
                kind: finding.kind,
                message: view::message(finding),
                position: finding.position,
                removes: finding.kind.removes_instruction(),
                loop_depth: finding.loop_depth,
                place: location.map(|location| self.place(location)),
                location: location.map(place),
                notes: view::notes(finding),
                reasons: &finding.reasons,
            }
        });
        let findings = findings.collect();
        let mut source = std::mem::take(&mut self.shown);
        source.sort_unstable();
        source.dedup();
        Entry {
            title: function.title(),
            symbol: &function.name,
            input: &function.input,
            saved: function.saved(),
            classes: &function.classes,
            before,
            after,
            source,
            findings,
        }
    }

    fn rows<'a>(&mut self, body: &'a Body) -> Vec<Row<'a>> {
        let mut rows = Vec::new();
        for block in &body.blocks {
            rows.push(Row::Label(&block.label));
            for line in &block.lines {
                let place = line.location.as_ref().map(|location| self.place(location));
                rows.push(Row::Instruction(
                    &line.text,
                    line.position,
                    line.value.as_deref(),
                    place,
                ));
            }
        }
        rows
    }

    /// Also takes in the source round `location`.
    fn place(&mut self, location: &Location) -> Place {
        let file = *self.indices.entry(path_of(location)).or_insert_with(|| {
            self.files.push(File { name: location.file.clone(), lines: BTreeMap::new() });
            self.files.len() - 1
        });
        let lines = self.sources.lines(location);
        for number in
            location.line.saturating_sub(CONTEXT).max(1)..=location.line.saturating_add(CONTEXT)
        {
            let Some(text) = lines.get(number as usize - 1) else { break };
            self.files[file]
                .lines
                .entry(number)
                .or_insert_with(|| String::from_utf8_lossy(text.trim_ascii_end()).into_owned());
            self.shown.push((file, number));
        }
        (file, location.line)
    }
}
