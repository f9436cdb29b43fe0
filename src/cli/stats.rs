//! `--stats`: what a run did, and how long it took.

use std::fmt;
use std::time::{Duration, Instant};

use super::console::noun_for;
use crate::llvm::{Change, Outcome};

#[derive(Default)]
pub(super) struct Stats {
    analysed: usize,
    changed: usize,
    pub(super) skipped: usize,
    incomplete: usize,
    replaced: usize,
    inserted: usize,
    erased: usize,
    pub(super) reading: Duration,
    lowering: Duration,
    solving: Duration,
    rewriting: Duration,
    pub(super) verifying: Duration,
    pub(super) writing: Duration,
}

impl Stats {
    pub(super) fn add(&mut self, function: &Outcome) {
        self.analysed += 1;
        self.changed += usize::from(function.change != Change::None);
        self.incomplete += usize::from(function.incomplete);
        self.replaced += function.replaced;
        self.inserted += function.inserted;
        self.erased += function.erased;
        self.lowering += function.lowering;
        self.solving += function.solving;
        self.rewriting += function.rewriting;
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.analysed, "function", "analysed"),
            (self.changed, "function", "changed"),
            (self.skipped, "function", "skipped as optnone"),
            (self.incomplete, "function", "over the work budget"),
            (self.replaced, "instruction", "replaced"),
            (self.erased, "instruction", "erased"),
            (self.inserted, "instruction", "inserted"),
        ];
        let times = [
            (self.reading, "reading"),
            (self.lowering, "lowering"),
            (self.solving, "solving"),
            (self.rewriting, "rewriting"),
            (self.verifying, "verifying"),
            (self.writing, "writing"),
        ];
        let counts = counts
            .map(|(count, noun, what)| format!("{count:>10} {} {what}", noun_for(count, noun)));
        let times =
            times.map(|(time, what)| format!("{:>10.3} ms {what}", time.as_secs_f64() * 1e3));
        write!(formatter, "{}\n{}", counts.join("\n"), times.join("\n"))
    }
}

pub(super) fn timed<T>(time: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *time = start.elapsed();
    result
}
