//! The comparison as a table and lists of functions.

use std::io::{self, Write};

use super::peer::{FailureKind, GVN};
use super::summary::{Difference, Row, Summary};
use crate::cli::console::counted;

pub(super) fn write(out: &mut dyn Write, summary: &Summary<'_>, top: usize) -> io::Result<()> {
    let Summary { input, llvm, passes, .. } = summary;
    let files = counted(summary.files.len(), "file");
    writeln!(out, "{} in {files}; peers from LLVM {llvm}", counted(summary.functions, "function"))?;
    writeln!(out, "input: work {}, loads {}, phis {}\n", input.work, input.loads, input.phis)?;
    write_table(out, passes)?;
    for row in passes.iter().filter(|row| !row.failures.is_empty()) {
        writeln!(out)?;
        for each in &row.failures {
            let (verb, detail) = (verb(each.failure.kind), &each.failure.detail);
            writeln!(out, "{} {verb} on {} ({detail})", row.name, each.file)?;
        }
    }
    let lists = Lists { top, name_files: summary.files.len() > 1 };
    for row in passes[1..].iter().filter(|row| row.files_finished > 0) {
        lists.write(out, &format!("More than {}", row.name), &row.wins)?;
        lists.write(out, &format!("Less than {}", row.name), &row.losses)?;
    }
    Ok(())
}

fn write_table(out: &mut dyn Write, rows: &[Row<'_>]) -> io::Result<()> {
    let gvn = rows.iter().find(|row| row.name == GVN && row.failures.is_empty());
    let unit = gvn.map(|row| row.seconds).filter(|&seconds| seconds > 0.0);
    writeln!(out, "{:18}  work removed  loads removed  phis added   time (ms)  time/gvn", "pass")?;
    for row in rows {
        write!(out, "{:18}", row.name)?;
        if row.files_finished == 0 {
            let first = row.failures[0].failure.kind;
            let alike = row.failures.iter().all(|each| each.failure.kind == first);
            writeln!(out, "  {}", if alike { verb(first) } else { "failed" })?;
            continue;
        }
        write!(out, "{:14}{:15}{:12}", row.work_removed, row.loads_removed, row.phis_added)?;
        write!(out, "{:12.1}", row.seconds * 1000.0)?;
        match (row.failures.len(), unit) {
            (0, Some(unit)) => writeln!(out, "{:10.2}", row.seconds / unit)?,
            (0, None) => writeln!(out, "{:>10}", "-")?,
            (failed, _) => writeln!(out, "{:>10}  without {}", "-", counted(failed, "file"))?,
        }
    }
    Ok(())
}

fn verb(kind: FailureKind) -> &'static str {
    match kind {
        FailureKind::Timeout => "timed out",
        FailureKind::Crash => "crashed",
        FailureKind::InvalidOutput => "wrote invalid IR",
    }
}

struct Lists {
    top: usize,
    name_files: bool,
}

impl Lists {
    fn write(&self, out: &mut dyn Write, title: &str, list: &[Difference<'_>]) -> io::Result<()> {
        if list.is_empty() {
            return writeln!(out, "\n{title}: nowhere");
        }
        let margin: i64 = list.iter().map(Difference::margin).sum();
        writeln!(out, "\n{title}: {}, by {margin} in all", counted(list.len(), "function"))?;
        if self.top == 0 {
            return Ok(());
        }
        writeln!(out, "    ours    peer      of  function")?;
        for each in list.iter().take(self.top) {
            let Difference { work_removed, peer_work_removed, work, .. } = each;
            let function = each.demangled.unwrap_or(each.function);
            let file = if self.name_files { format!(" in {}", each.file) } else { String::new() };
            writeln!(out, "{work_removed:8}{peer_work_removed:8}{work:8}  {function}{file}")?;
        }
        if list.len() > self.top {
            writeln!(out, "{:26}and {} more (see --top)", "", list.len() - self.top)?;
        }
        Ok(())
    }
}
