//! A framework as a table, with the classes at each point.

use std::io::{self, Write};

use crate::paper::{Congruence, Iterate, Point, Program, Term, Transfer, Universe};

const HEADINGS: [&str; 4] = ["point", "line", "from", "statement"];
/// A longer statement pushes its own classes to the right, and no others.
const MAX_COLUMN_WIDTH: usize = 44;

pub(super) struct Listing {
    heading: String,
    /// For each point, the label before it and its aligned columns.
    rows: Vec<(Option<String>, String)>,
    expressions: Vec<Term>,
}

impl Listing {
    /// Points count from 1, as in the paper.
    pub(super) fn new(program: &Program) -> Self {
        let mut table = vec![HEADINGS.map(str::to_owned)];
        for (point, origin) in program.framework.points().iter().zip(&program.origins) {
            let statement = statement(&program.universe, *point);
            let from: Vec<String> =
                point.predecessors().iter().map(|from| (from + 1).to_string()).collect();
            let line = origin.line.map(|line| line.to_string()).unwrap_or_default();
            table.push([table.len().to_string(), line, from.join(","), statement]);
        }
        let [points, lines, froms, statements] = [0, 1, 2, 3].map(|column| {
            let widths = table.iter().map(|row| row[column].chars().count());
            widths.filter(|&width| width <= MAX_COLUMN_WIDTH).max().unwrap_or(0)
        });
        let has_lines = program.origins.iter().any(|origin| origin.line.is_some());
        let mut aligned = table.iter().map(|[point, line, from, statement]| {
            let line = if has_lines { format!("{line:>lines$}  ") } else { String::new() };
            format!("{point:>points$}  {line}{from:>froms$}  {statement:statements$}")
        });
        Self {
            heading: aligned.next().unwrap_or_default(),
            rows: program.origins.iter().map(|origin| origin.label.clone()).zip(aligned).collect(),
            expressions: program.expressions.clone(),
        }
    }

    pub(super) fn result(
        &self,
        out: &mut dyn Write,
        universe: &mut Universe,
        congruences: &[Congruence],
    ) -> io::Result<()> {
        writeln!(out, "{}  classes", self.heading)?;
        for ((label, row), congruence) in self.rows.iter().zip(congruences) {
            label.iter().try_for_each(|label| writeln!(out, "{label}:"))?;
            self.row(out, universe, row, congruence)?;
        }
        Ok(())
    }

    /// The points that have changed.
    pub(super) fn iterate(
        &self,
        out: &mut dyn Write,
        universe: &mut Universe,
        heading: &str,
        iterate: &Iterate<'_>,
    ) -> io::Result<()> {
        let remark =
            if iterate.looks_settled { " (the printed algorithm would stop here)" } else { "" };
        writeln!(out, "{heading}{remark}")?;
        for &point in iterate.changed {
            self.row(out, universe, &self.rows[point].1, &iterate.congruences[point])?;
        }
        writeln!(out)
    }

    fn row(
        &self,
        out: &mut dyn Write,
        universe: &mut Universe,
        row: &str,
        congruence: &Congruence,
    ) -> io::Result<()> {
        let mut line = format!("{row} ");
        for class in classes(universe, congruence, &self.expressions) {
            line += &format!(" {{{}}}", class.join(", "));
        }
        writeln!(out, "{}", line.trim_end())
    }
}

pub(super) fn statement(universe: &Universe, point: Point) -> String {
    match point {
        Point::Entry => "entry".to_owned(),
        Point::Confluence(_) => "confluence".to_owned(),
        Point::Function(_, Transfer::Unknown(variable)) => {
            format!("{} = *", universe.display(variable.into()))
        }
        Point::Function(_, Transfer::Assign(variable, term)) => {
            format!("{} = {}", universe.display(variable.into()), universe.display(term))
        }
    }
}

/// Those with two members or more.
pub(super) fn classes(
    universe: &mut Universe,
    congruence: &Congruence,
    expressions: &[Term],
) -> Vec<Vec<String>> {
    let classes =
        congruence.classes(universe, expressions).into_iter().filter(|class| class.len() > 1);
    classes.map(|class| class.iter().map(|&term| universe.display(term)).collect()).collect()
}
