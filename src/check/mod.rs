//! `--check`: confirms each equivalence that a rewrite relies on, independently of the solver.

use anyhow::bail;

use crate::explain::{Failure, Prover};
use crate::llvm::{Printer, Round};
use crate::model::Model;
use crate::plan::Replacement;
use crate::ssa::{BlockId, Def, Dominators, Function, ValueId};

/// Checks the rounds of one run, and keeps count.
#[derive(Default)]
pub(crate) struct Checker {
    confirmed: usize,
    /// Replacements of the full model that Herbrand equivalence alone does not justify.
    uncovered: usize,
    /// The full model's edits that are not replacements.
    other_edits: usize,
}

impl Checker {
    /// Fails, naming the function and the values, if an equivalence does not hold.
    pub(crate) fn round(&mut self, round: &Round<'_>) -> anyhow::Result<()> {
        Printer::within(round.source.function, |printer| self.check(round, printer))
    }

    fn check(&mut self, round: &Round<'_>, printer: &mut Printer<'_>) -> anyhow::Result<()> {
        let (function, plan) = (&round.numbering.function, round.plan);
        self.other_edits +=
            plan.substitutions.len() + plan.silent_stores.len() + plan.decided_branches.len();
        if plan.replacements.is_empty() {
            return Ok(());
        }
        let dominators = Dominators::new(&function.cfg);
        let mut prover = Prover::new(function);
        let is_full = round.model == Model::Full;
        let is_new = |value| round.source.value(function, value).is_none();
        let misplaced = plan
            .insertions
            .iter()
            .find(|&&(phi, _)| !is_full && !inputs_reach(function, &dominators, phi));
        if let Some(&(phi, _)) = misplaced {
            let (name, phi) = (printer.name(round.source.function), describe(round, printer, phi));
            bail!("check failed in {name}: an input of {phi} is not available on its edge");
        }
        for &Replacement { value, by, .. } in &plan.replacements {
            // What the full model inserts may rely on dead edges, or stand on a split one.
            let fault = if (is_full && is_new(by)) || !precedes(function, &dominators, by, value) {
                "which does not dominate it"
            } else {
                match prover.prove([value, by]) {
                    Ok(()) => {
                        self.confirmed += 1;
                        continue;
                    }
                    Err(Failure::Refuted) => "which differs from it on some path",
                    Err(Failure::OutOfBudget) => {
                        "and the work budget ran out before that was confirmed"
                    }
                }
            };
            if !is_full {
                let name = printer.name(round.source.function);
                let [value, by] = [value, by].map(|id| describe(round, printer, id));
                bail!("check failed in {name}: {value} would be replaced by {by}, {fault}");
            }
            self.uncovered += 1;
        }
        Ok(())
    }

    /// What was confirmed and what was not covered, for standard error.
    pub(crate) fn summary(&self) -> String {
        let Self { confirmed, uncovered, other_edits } = *self;
        let plural = |count| if count == 1 { "" } else { "s" };
        let mut summary = format!("check: {confirmed} replacement{} confirmed", plural(confirmed));
        if uncovered + other_edits > 0 {
            summary += &format!(
                "; not covered: {uncovered} replacement{} and {other_edits} other edit{} that rest \
                 on the full model's algebra, memory, branch facts or insertions",
                plural(uncovered),
                plural(other_edits),
            );
        }
        summary
    }
}

/// Whether `by` may be used wherever `value` is.
fn precedes(function: &Function, dominators: &Dominators, by: ValueId, value: ValueId) -> bool {
    if function.block(by) != function.block(value) {
        return dominators.dominates(function.block(by), function.block(value));
    }
    let is_phi = |value| function.def(value) == Def::Phi;
    by != value && (function.is_global(by) || is_phi(by) || (by < value && !is_phi(value)))
}

/// Whether the new `phi` has an input for each edge, defined on every path to that edge.
fn inputs_reach(function: &Function, dominators: &Dominators, phi: ValueId) -> bool {
    let (inputs, preds) = (function.operands(phi), function.cfg.preds(function.block(phi)));
    let reaches =
        |(&input, &pred): (&ValueId, &BlockId)| dominators.dominates(function.block(input), pred);
    inputs.len() == preds.len() && inputs.iter().zip(preds).all(reaches)
}

fn describe(round: &Round<'_>, printer: &mut Printer<'_>, id: ValueId) -> String {
    let function = &round.numbering.function;
    printer.enter(round.source.function);
    match round.source.value(function, id) {
        Some(value) => printer.name(value),
        None => format!("a new phi in {}", printer.label(round.source.block(function.block(id)))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::explain::tests::with_function;
    use crate::llvm::lower;
    use crate::plan::{Plan, plan};
    use crate::solve::solve;

    /// `%again` is replaced by `%first`, and `%joined` by a new phi of `%l` and `%r`.
    const MODULE: &str = "
        define i32 @f(i32 %a, i32 %b, i1 %c) {
        entry:
          %first = add i32 %a, %b
          %swapped = add i32 %b, %a
          %again = add i32 %a, %b
          br i1 %c, label %left, label %right
        left:
          %l = mul i32 %a, 3
          br label %join
        right:
          %r = mul i32 %b, 3
          br label %join
        join:
          %p = phi i32 [ %a, %left ], [ %b, %right ]
          %joined = mul i32 %p, 3
          ret i32 %joined
        }";

    /// Checks the plan for [`MODULE`] after `spoil` has been at it.
    fn check(model: Model, spoil: impl Fn(&mut Function, &mut Plan)) -> Result<String, String> {
        with_function(MODULE, |function, _| {
            let host = crate::llvm::AnalysisHost::beside(Some(function));
            let (lowered, mut source) = lower(function, Model::Pure);
            let mut numbering = solve(lowered);
            let mut plan = plan(&mut numbering, &mut source);
            spoil(&mut numbering.function, &mut plan);
            let round = Round {
                model,
                source: &source,
                numbering: &numbering,
                plan: &plan,
                analyses: host.analyses(),
            };
            let mut checker = Checker::default();
            checker.round(&round).map_err(|error| error.to_string())?;
            Ok(checker.summary())
        })
    }

    fn merge_swapped(function: &mut Function, plan: &mut Plan) {
        plan.replacements[0].by = function.body(BlockId::ENTRY)[1];
    }

    #[test]
    fn confirms_a_right_plan() {
        assert_eq!(check(Model::Pure, |_, _| {}).unwrap(), "check: 2 replacements confirmed");
    }

    #[test]
    fn rejects_a_wrong_merge() {
        assert_eq!(
            check(Model::Pure, merge_swapped).unwrap_err(),
            "check failed in @f: %again would be replaced by %swapped, which differs from it on some path"
        );
    }

    #[test]
    fn rejects_an_equal_value_that_comes_too_late() {
        let error = check(Model::Pure, |_, plan| {
            let Replacement { value, by, .. } = &mut plan.replacements[0];
            std::mem::swap(value, by);
        });
        assert!(error.unwrap_err().ends_with("by %again, which does not dominate it"));
    }

    #[test]
    fn rejects_a_new_phi_with_a_wrong_input() {
        let error = check(Model::Pure, |function, plan| {
            let phi = plan.insertions[0].0;
            function.set_operands(phi, &[function.operands(phi)[0], plan.replacements[0].by]);
        });
        assert!(error.unwrap_err().contains("by a new phi in %join, which differs"));
    }

    #[test]
    fn rejects_a_new_phi_with_crossed_inputs() {
        let error = check(Model::Pure, |function, plan| {
            let phi = plan.insertions[0].0;
            function.set_operands(phi, &[function.operands(phi)[1], function.operands(phi)[0]]);
        });
        assert!(error.unwrap_err().ends_with("is not available on its edge"));
    }

    #[test]
    fn counts_what_it_cannot_confirm_in_the_full_model() {
        let summary = check(Model::Full, merge_swapped).unwrap();
        assert!(
            summary.starts_with("check: 0 replacements confirmed; not covered: 2 replacements")
        );
    }
}
