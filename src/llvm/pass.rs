//! The pass on one function: lower, solve, plan, apply.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::apply::apply;
use super::full::{self, LlvmTheory, Lowered};
use super::lower::lower;
use super::{Analyses, Source, Value};
use crate::model::Model;
use crate::plan::{Plan, plan};
use crate::solve::{Numbering, relate_phis, solve};
use crate::ssa::ValueId;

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
    /// Valid for the function as it is now.
    pub(crate) analyses: Analyses<'a>,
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
    analyses: Analyses<'_>,
    observe: &mut dyn FnMut(&Round<'_>) -> ControlFlow<()>,
) -> Outcome {
    let mut pass = Pass { function, analyses, observe, outcome: Outcome::default() };
    // Being stopped is not a failure; the observer knows why.
    let _ = match model {
        Model::Int | Model::Pure => pass.uninterpreted(model),
        Model::Full => pass.full(),
    };
    pass.outcome
}

/// Shows `observe` a plan that is made by `write` and not by the pass, and changes nothing.
pub(crate) fn propose<E>(
    function: Value,
    model: Model,
    analyses: Analyses<'_>,
    write: impl FnOnce(&mut Numbering, &mut Source) -> Result<Plan, E>,
    observe: impl FnOnce(&Round<'_>) -> Result<(), E>,
) -> Result<(), E> {
    let (function, mut source) = match model {
        Model::Int | Model::Pure => lower(function, model),
        Model::Full => {
            let Lowered { function, source, .. } = full::lower(function);
            (function, source)
        }
    };
    let mut numbering = Numbering::new(function);
    let plan = write(&mut numbering, &mut source)?;
    observe(&Round { model, source: &source, numbering: &numbering, plan: &plan, analyses })
}

struct Pass<'a, 'o> {
    function: Value,
    analyses: Analyses<'a>,
    observe: &'o mut dyn FnMut(&Round<'_>) -> ControlFlow<()>,
    outcome: Outcome,
}

impl Pass<'_, '_> {
    fn uninterpreted(&mut self, model: Model) -> ControlFlow<()> {
        let (function, mut source) =
            timed(&mut self.outcome.lowering, || lower(self.function, model));
        let mut numbering = timed(&mut self.outcome.solving, || solve(function));
        let plan = timed(&mut self.outcome.solving, || plan(&mut numbering, &mut source));
        self.carry_out(model, source, &numbering, &plan)
    }

    /// Folding can hide a Herbrand equality. So can an approximate operation, which is an atom
    /// here. Where one may have, a round of the pure model merges those first.
    fn full(&mut self) -> ControlFlow<()> {
        let mut lowered = timed(&mut self.outcome.lowering, || full::lower(self.function));
        let relations;
        (relations, lowered.function) =
            timed(&mut self.outcome.solving, || relate_phis(lowered.function));
        if !relations.any_operation
            && !lowered.survey.approximates
            && let Some(flow) = self.interpreted(lowered, Some(&relations.twins))
        {
            return flow;
        }
        self.uninterpreted(Model::Pure)?;
        self.analyses.instructions_changed(self.function);
        let lowered = timed(&mut self.outcome.lowering, || full::lower(self.function));
        self.interpreted(lowered, None).expect("only a comparison with the pure model can fail")
    }

    /// A round of the full model. Given `twins`, none if it would miss what the pure model finds.
    fn interpreted(
        &mut self,
        lowered: Lowered,
        twins: Option<&[(ValueId, ValueId)]>,
    ) -> Option<ControlFlow<()>> {
        let Lowered { function, mut source, program, survey } = lowered;
        let (numbering, plan) = timed(&mut self.outcome.solving, || {
            let mut numbering = Numbering::new(function);
            let theory = LlvmTheory::new(&mut source, survey, self.analyses);
            let plan = crate::full::optimize(&mut numbering, program, &theory, twins);
            (numbering, plan)
        });
        Some(self.carry_out(Model::Full, source, &numbering, &plan?))
    }

    fn carry_out(
        &mut self,
        model: Model,
        source: Source,
        numbering: &Numbering,
        plan: &Plan,
    ) -> ControlFlow<()> {
        let outcome = &mut self.outcome;
        outcome.incomplete |= numbering.budget.ran_out();
        (self.observe)(&Round {
            model,
            source: &source,
            numbering,
            plan,
            analyses: self.analyses,
        })?;
        if !plan.is_empty() {
            let (change, erased) =
                timed(&mut outcome.rewriting, || apply(&numbering.function, source, plan));
            outcome.change = outcome.change.max(change);
            outcome.replaced += plan.replacements.len();
            outcome.inserted += plan.insertions.len();
            outcome.erased += erased;
        }
        ControlFlow::Continue(())
    }
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total += start.elapsed();
    result
}
