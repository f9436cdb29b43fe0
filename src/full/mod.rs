//! The full model: algebra, memory, branch facts and partial redundancy, behind one optimistic
//! analysis. What needs LLVM's knowledge is asked through [`Theory`].
//!
//! Two relations are kept for each value `v`, and every rule must preserve both:
//!
//! - its *term*: wherever `v` is not poison, it equals the term evaluated without any flags.
//!   Values with one term can stand for each other once the survivor is weakened;
//! - its *refinement*: a dominating value that `v` equals wherever `v` is not poison, as the
//!   function stands. It replaces `v` with no weakening.
//!
//! LLVM's simplifier reads flags, so it is shown refinements, never another member of a class.
//!
//! Each folder owns the state of one concern, and imports only from those before it: `algebra`,
//! `facts`, `memory`, `solve`, `motion`.

mod algebra;
mod context;
mod facts;
mod fan_in;
mod memory;
mod motion;
mod outcomes;
mod program;
mod solution;
mod solve;
mod theory;

use crate::budget::Budget;
use crate::plan::Plan;
use crate::solve::Numbering;
use crate::ssa::{Dominators, ValueId};
pub(crate) use outcomes::Outcomes;
pub(crate) use program::{Condition, IntegerOp, Kind, Operator, Program, Role};
use solve::Solver;
pub(crate) use theory::{
    AccessTags, Aliasing, Cost, Costs, Folding, Goal, Interference, Literal, LoopPlace, NoWrap,
    Operand, Placement, Reader, Theory,
};

/// Solves and plans a function. The numbering must have every value equal to itself alone.
///
/// Given the `twins` of the pure model, it returns nothing if folding has hidden an equality that
/// the pure model would find.
pub(crate) fn optimize(
    numbering: &mut Numbering,
    program: Program,
    theory: &dyn Theory,
    twins: Option<&[(ValueId, ValueId)]>,
) -> Option<Plan> {
    let dominators = Dominators::new(&numbering.function.cfg);
    let mut solver = Solver::new(numbering, program, theory, &dominators);
    solver.solve(numbering);
    if twins.is_some_and(|twins| solver.hides_equality(numbering, twins)) {
        return None;
    }
    let solving =
        std::mem::replace(&mut numbering.budget, Budget::tight(numbering.function.size()));
    let plan = motion::plan(&mut solver, numbering);
    numbering.budget.absorb(&solving);
    solver.report_refusals(&mut numbering.budget);
    Some(plan)
}
