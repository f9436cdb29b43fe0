//! The pass on one function: lower, solve, plan, apply.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::apply::apply;
use super::lower::lower;
use super::{Analyses, Source, Value};
use crate::model::Model;
use crate::plan::{Plan, plan};
use crate::solve::{Numbering, solve};

/// How much of a function an edit has touched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    #[default]
    None,
    Instructions,
    ControlFlow,
}

/// An analysis and the edits that follow from it, just before they are made.
///
/// `int` and `pure` take one round. `full` may take several, each on the result of the last.
pub(crate) struct Round<'a> {
    /// `Pure` for a round of the full model that relies on Herbrand equivalence alone.
    pub(crate) model: Model,
    pub(crate) source: &'a Source,
    /// Its function also holds the values that the plan adds.
    pub(crate) numbering: &'a Numbering,
    pub(crate) plan: &'a Plan,
}

/// What the pass did to a function.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) change: Change,
    /// The work budget ran out: the result is sound, but redundancies may be left.
    pub(crate) incomplete: bool,
    pub(crate) replaced: usize,
    pub(crate) inserted: usize,
    /// The replaced instructions and those that this left dead.
    pub(crate) erased: usize,
    pub(crate) lowering: Duration,
    /// Solving and planning, with the analyses that they ask LLVM for.
    pub(crate) solving: Duration,
    pub(crate) rewriting: Duration,
}

/// Optimises a function that has a body, whatever its attributes say.
///
/// `observe` sees each round, and may stop the pass before that round changes anything.
pub(crate) fn optimize(
    function: Value,
    model: Model,
    _analyses: Analyses<'_>,
    observe: &mut dyn FnMut(&Round<'_>) -> ControlFlow<()>,
) -> Outcome {
    let mut outcome = Outcome::default();
    let (lowered, mut source) = timed(&mut outcome.lowering, || lower(function, model));
    let (numbering, plan) = timed(&mut outcome.solving, || {
        let mut numbering = solve(lowered);
        let plan = plan(&mut numbering, &mut source);
        (numbering, plan)
    });
    outcome.incomplete = numbering.budget.ran_out();
    let round = Round { model, source: &source, numbering: &numbering, plan: &plan };
    if observe(&round).is_continue() && !plan.is_empty() {
        outcome.change = Change::Instructions;
        outcome.replaced += plan.replacements.len();
        outcome.inserted += plan.insertions.len();
        outcome.erased +=
            timed(&mut outcome.rewriting, || apply(&numbering.function, source, &plan));
    }
    outcome
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total += start.elapsed();
    result
}
