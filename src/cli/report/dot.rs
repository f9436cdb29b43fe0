//! The report as a Graphviz drawing: one cluster for each function.

use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::schema::{Block, Function, Kind, Report, Status};
use crate::cli::graphviz::escape;

const TABLE: &str = r#"<table border="1" cellborder="0" cellspacing="0" cellpadding="3">"#;
const DEAD: &str = "gray55";

/// Without `all`, a function that has no finding is left out.
pub(super) fn write(out: &mut dyn Write, report: &Report, all: bool) -> io::Result<()> {
    writeln!(out, "digraph report {{")?;
    writeln!(out, r#"  graph [fontname="monospace", labeljust=l, color=gray70];"#)?;
    writeln!(out, r#"  node [shape=plain, fontname="monospace", fontsize=10];"#)?;
    let drawn = report.functions.iter().filter(|function| {
        all || !function.findings.is_empty() || function.status == Status::Incomplete
    });
    for (id, function) in drawn.enumerate() {
        Drawing::new(id, function).write(out)?;
    }
    writeln!(out, "}}")
}

struct Drawing<'a> {
    id: usize,
    function: &'a Function,
    class_of: FxHashMap<&'a str, usize>,
    /// The positions of the instructions that go.
    removed: FxHashSet<usize>,
    dead_blocks: FxHashSet<&'a str>,
    /// From a block to the one successor that it can reach.
    decided: FxHashMap<&'a str, &'a str>,
    cut: FxHashSet<(&'a str, &'a str)>,
}

impl<'a> Drawing<'a> {
    fn new(id: usize, function: &'a Function) -> Self {
        let classes = function.classes.iter().enumerate();
        let findings = function.findings.iter();
        let removed = findings.clone().filter(|each| each.kind.removes_instruction());
        let dead = findings.clone().filter(|each| each.kind == Kind::DeadBlock);
        Self {
            id,
            function,
            class_of: classes
                .flat_map(|(class, members)| members.iter().map(move |name| (name.as_str(), class)))
                .collect(),
            removed: removed.map(|each| each.position).collect(),
            dead_blocks: dead.map(|each| each.block.as_str()).collect(),
            cut: findings
                .clone()
                .filter(|each| each.kind == Kind::DeadEdge)
                .filter_map(|each| Some((each.block.as_str(), each.target.as_deref()?)))
                .collect(),
            decided: findings
                .filter(|each| each.kind == Kind::DecidedBranch)
                .filter_map(|each| Some((each.block.as_str(), each.target.as_deref()?)))
                .collect(),
        }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (id, function) = (self.id, self.function);
        writeln!(out, "  subgraph cluster_{id} {{")?;
        writeln!(out, "    label=<{}>;", escape(function.title()))?;
        match function.status {
            Status::Complete => {}
            Status::Incomplete => writeln!(out, r#"    f{id} [label="hit the work budget"];"#)?,
            Status::Skipped => writeln!(out, r#"    f{id} [label="skipped: optnone"];"#)?,
        }
        self.write_inputs(out)?;
        for (index, block) in function.body.blocks.iter().enumerate() {
            self.write_block(out, index, block)?;
        }
        writeln!(out, "  }}")
    }

    /// The constants and arguments that belong to a class, in a box above the entry.
    fn write_inputs(&self, out: &mut dyn Write) -> io::Result<()> {
        let members = self.function.classes.iter().flatten();
        let constants = members.filter(|name| !name.starts_with('%'));
        let arguments = self.function.body.arguments.iter();
        let arguments = arguments.filter(|name| self.class_of.contains_key(name.as_str()));
        let inputs: Vec<&String> = arguments.chain(constants).collect();
        if inputs.is_empty() {
            return Ok(());
        }
        let id = self.id;
        writeln!(out, "    f{id}inputs [label=<{TABLE}")?;
        for name in inputs {
            self.write_row(out, Some(name), &escape(name))?;
        }
        writeln!(out, "    </table>>];")?;
        writeln!(out, "    f{id}inputs -> f{id}b0 [style=dotted, arrowhead=none];")
    }

    fn write_block(&self, out: &mut dyn Write, index: usize, block: &Block) -> io::Result<()> {
        let (id, dead) = (self.id, self.dead_blocks.contains(block.label.as_str()));
        let ink = if dead { DEAD } else { "black" };
        writeln!(out, "    f{id}b{index} [color={ink}, fontcolor={ink}, label=<{TABLE}")?;
        self.write_row(out, None, &format!("<b>{}</b>", escape(&block.label)))?;
        for line in &block.lines {
            let text = escape(&line.text);
            let struck = self.removed.contains(&line.position);
            let text = if struck { format!("<s>{text}</s>") } else { text };
            self.write_row(out, line.value.as_deref(), &text)?;
        }
        writeln!(out, "    </table>>];")?;
        let taken = self.decided.get(block.label.as_str());
        let mut drawn = FxHashSet::default();
        for &successor in block.successors.iter().filter(|&&each| drawn.insert(each)) {
            let label = &self.function.body.blocks[successor].label;
            write!(out, "    f{id}b{index} -> f{id}b{successor}")?;
            if dead
                || self.cut.contains(&(&block.label, label))
                || taken.is_some_and(|taken| taken != label)
            {
                write!(out, " [style=dashed, color={DEAD}]")?;
            }
            writeln!(out, ";")?;
        }
        Ok(())
    }

    /// A class also has a number, since similar colours are hard to tell apart.
    fn write_row(&self, out: &mut dyn Write, value: Option<&str>, html: &str) -> io::Result<()> {
        let class = value.and_then(|value| self.class_of.get(value));
        let fill = class.map_or(String::new(), |&class| format!(r#" bgcolor="{}""#, colour(class)));
        let number = class.map_or(String::new(), |class| format!("[{class}]"));
        writeln!(out, r#"      <tr><td align="left"{fill}>{html}</td><td{fill}>{number}</td></tr>"#)
    }
}

/// Hue, saturation and value. Steps of the golden ratio keep successive hues far apart.
fn colour(class: usize) -> String {
    format!("{:.3} 0.35 1.0", (0.14 + class as f64 * 0.618_034).fract())
}
