//! The result of `flow` as JSON and as a drawing. These types are the JSON format: see docs/flow.md.

use std::io::{self, Write};

use serde::Serialize;

use super::listing::{classes, statement};
use super::verdicts::Verdict;
use crate::cli::graphviz::escape;
use crate::paper::{Congruence, Program};

/// Fields may be added under one version, but never removed or given another meaning.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub(super) struct Analysis<'a> {
    version: u32,
    input: &'a str,
    points: Vec<Row>,
    assertions: &'a [Verdict],
    warnings: Vec<Warning>,
}

#[derive(Serialize)]
struct Row {
    point: usize,
    label: Option<String>,
    line: Option<usize>,
    from: Vec<usize>,
    statement: String,
    classes: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct Warning {
    line: usize,
    message: String,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(
        input: &'a str,
        program: &mut Program,
        congruences: &[Congruence],
        assertions: &'a [Verdict],
    ) -> Self {
        let Program { framework, universe, origins, expressions, warnings, .. } = program;
        let points = framework.points().iter().enumerate().map(|(index, point)| Row {
            point: index + 1,
            label: origins[index].label.clone(),
            line: origins[index].line,
            from: point.predecessors().iter().map(|from| from + 1).collect(),
            statement: statement(universe, *point),
            classes: classes(universe, &congruences[index], expressions),
        });
        let warnings = warnings
            .iter()
            .map(|(line, message)| Warning { line: *line, message: message.clone() });
        Self {
            version: VERSION,
            input,
            points: points.collect(),
            assertions,
            warnings: warnings.collect(),
        }
    }

    pub(super) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph flow {{")?;
        writeln!(out, r#"  node [shape=plain, fontname="monospace", fontsize=10];"#)?;
        for Row { point, label, from, statement, classes, .. } in &self.points {
            let label = label.as_ref().map_or(String::new(), |label| format!("{label}: "));
            writeln!(
                out,
                r#"  p{point} [label=<<table border="1" cellborder="0" cellspacing="0" cellpadding="3">"#
            )?;
            writeln!(
                out,
                r#"    <tr><td align="left" bgcolor="gray90"><b>{point}</b>  {}</td></tr>"#,
                escape(&format!("{label}{statement}"))
            )?;
            for class in classes {
                writeln!(
                    out,
                    r#"    <tr><td align="left">{{{}}}</td></tr>"#,
                    class.iter().map(|member| escape(member)).collect::<Vec<_>>().join(", ")
                )?;
            }
            writeln!(out, "  </table>>];")?;
            from.iter().try_for_each(|from| writeln!(out, "  p{from} -> p{point};"))?;
        }
        writeln!(out, "}}")
    }
}
