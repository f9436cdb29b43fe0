//! Totals and differences. These types are the JSON format: see docs/compare.md.

use std::cmp::Reverse;

use serde::Serialize;

use super::peer::{Failure, PEERS};
use super::{Run, Trial};
use crate::llvm::inspect::Census;
use crate::model::Model;

/// Fields may be added under one version, but never removed or given another meaning.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub(super) struct Summary<'a> {
    version: u32,
    model: &'static str,
    pub(super) llvm: &'a str,
    pub(super) files: Vec<&'a str>,
    pub(super) functions: usize,
    pub(super) input: Census,
    /// This pass, then the peers.
    pub(super) passes: Vec<Row<'a>>,
}

/// One pass, over the files that it finished.
#[derive(Default, Serialize)]
pub(super) struct Row<'a> {
    pub(super) name: String,
    pub(super) files_finished: usize,
    pub(super) work_removed: i64,
    pub(super) loads_removed: i64,
    pub(super) phis_added: i64,
    pub(super) seconds: f64,
    pub(super) failures: Vec<FileFailure<'a>>,
    /// Where herbrand-gvn removes more work than this row's pass, by falling margin.
    pub(super) wins: Vec<Difference<'a>>,
    pub(super) losses: Vec<Difference<'a>>,
}

#[derive(Serialize)]
pub(super) struct FileFailure<'a> {
    pub(super) file: &'a str,
    #[serde(flatten)]
    pub(super) failure: &'a Failure,
}

#[derive(Serialize)]
pub(super) struct Difference<'a> {
    pub(super) file: &'a str,
    pub(super) function: &'a str,
    pub(super) demangled: Option<&'a str>,
    pub(super) work: i64,
    pub(super) work_removed: i64,
    pub(super) peer_work_removed: i64,
    pub(super) loads_removed: i64,
    pub(super) peer_loads_removed: i64,
}

impl<'a> Summary<'a> {
    pub(super) fn new(trials: &'a [Trial], model: Model, llvm: &'a str) -> Self {
        let mut passes = vec![Row::new(format!("herbrand-gvn<{model}>"), trials, |t| Ok(&t.ours))];
        passes.extend(PEERS.iter().enumerate().map(|(index, peer)| {
            Row::new(peer.pipeline.to_owned(), trials, |trial| trial.peers[index].as_ref())
        }));
        Self {
            version: VERSION,
            model: model.name(),
            llvm,
            files: trials.iter().map(|trial| trial.file.as_str()).collect(),
            functions: trials
                .iter()
                .map(|trial| trial.is_chosen.iter().filter(|&&chosen| chosen).count())
                .sum(),
            input: trials.iter().flat_map(|trial| &trial.input).copied().sum(),
            passes,
        }
    }
}

impl<'a> Row<'a> {
    fn new(
        name: String,
        trials: &'a [Trial],
        result: impl Fn(&'a Trial) -> Result<&'a Run, &'a Failure>,
    ) -> Self {
        let mut row = Self { name, ..Self::default() };
        for trial in trials {
            match result(trial) {
                Ok(run) => row.add(trial, run),
                Err(failure) => row.failures.push(FileFailure { file: &trial.file, failure }),
            }
        }
        // Of equal margins, the smallest function is the easiest to study.
        for list in [&mut row.wins, &mut row.losses] {
            list.sort_by_key(|difference| (Reverse(difference.margin()), difference.work));
        }
        row
    }

    fn add(&mut self, trial: &'a Trial, run: &Run) {
        self.files_finished += 1;
        self.seconds += run.time.as_secs_f64();
        for (index, &input) in trial.input.iter().enumerate() {
            let (ours, theirs) = (input - trial.ours.left[index], input - run.left[index]);
            self.work_removed += theirs.work;
            self.loads_removed += theirs.loads;
            self.phis_added -= theirs.phis;
            if ours.work != theirs.work {
                let list = if ours.work > theirs.work { &mut self.wins } else { &mut self.losses };
                list.push(Difference {
                    file: &trial.file,
                    function: &trial.functions[index],
                    demangled: trial.demangled[index].as_deref(),
                    work: input.work,
                    work_removed: ours.work,
                    peer_work_removed: theirs.work,
                    loads_removed: ours.loads,
                    peer_loads_removed: theirs.loads,
                });
            }
        }
    }
}

impl Difference<'_> {
    pub(super) fn margin(&self) -> i64 {
        (self.work_removed - self.peer_work_removed).abs()
    }
}
