//! The full model: algebra, memory, branch facts and partial redundancy, behind one optimistic
//! analysis. What needs LLVM's knowledge is asked through [`Theory`].
//!
//! Two relations are kept for each value `v`, and every rule must preserve both:
//!
//! - its *term*: wherever `v` is not poison, it equals the term evaluated without any flags.
//!   Values with one term can stand for each other once the survivor is weakened;
//! - its *root*: a dominating value that `v` equals wherever `v` is not poison, as the function
//!   stands. A root replaces `v` with no weakening.
//!
//! LLVM's simplifier reads flags, so it is shown roots alone, never another member of a class.

mod algebra;
mod compare;
mod cones;
mod copy;
mod derive;
mod effect;
mod evaluate;
mod facts;
mod herbrand;
mod learn;
mod memory;
mod partial;
mod phis;
mod plan;
mod profit;
mod program;
mod reads;
mod sweep;
mod theory;
mod walk;

use cranelift_entity::{SecondaryMap, packed_option::PackedOption};

use crate::budget::Budget;
use crate::plan::Plan;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Dominators, ValueId, sized};
use crate::term::TermId;
use algebra::Algebra;
pub(crate) use compare::Outcomes;
use cones::Cones;
use facts::Facts;
use memory::Memory;
pub(crate) use program::{Condition, Kind, Operator, Program, Role};
pub(crate) use theory::{AliasTags, Interference, Literal, Operand, Reader, Theory};

/// Solves and plans a function. The numbering must have every value equal to itself alone.
///
/// Given the `twins` of the pure model, it returns nothing if folding has hidden an equality that
/// the pure model would find.
pub(crate) fn optimize(
    numbering: &mut Numbering,
    program: Program,
    theory: &mut dyn Theory,
    twins: Option<&[(ValueId, ValueId)]>,
) -> Option<Plan> {
    let dominators = Dominators::new(&numbering.function.cfg);
    let mut full = Full::new(numbering, program, theory, &dominators);
    full.solve(numbering);
    if twins.is_some_and(|twins| full.hides_equality(numbering, twins)) {
        return None;
    }
    let solving =
        std::mem::replace(&mut numbering.budget, Budget::tight(numbering.function.size()));
    let plan = full.plan(numbering);
    numbering.budget.absorb(&solving);
    numbering.budget.absorb(&full.facts.budget);
    numbering.budget.absorb(&full.memory.budget);
    Some(plan)
}

/// The state of the analysis, beside the [`Numbering`].
struct Full<'a> {
    theory: &'a mut dyn Theory,
    program: Program,
    /// Of the whole graph, dead edges included.
    dominators: &'a Dominators,
    algebra: Algebra,
    cones: Cones,
    facts: Facts,
    memory: Memory,
    roots: SecondaryMap<ValueId, PackedOption<ValueId>>,
    /// A recent value with each term. A hint, which is checked before use.
    last_holder: SecondaryMap<TermId, PackedOption<ValueId>>,
    simplified: SecondaryMap<ValueId, Option<evaluate::Simplified>>,
    /// How often a value that looks along retreating edges has changed.
    changes: SecondaryMap<ValueId, u8>,
    /// For each operation whose operands no fact bears on, its term before any simplification.
    unfolded: SecondaryMap<ValueId, PackedOption<TermId>>,
    live_edges: Vec<bool>,
    /// Nothing is known about retreating edges.
    pessimistic: bool,
}

impl<'a> Full<'a> {
    fn new(
        numbering: &mut Numbering,
        mut program: Program,
        theory: &'a mut dyn Theory,
        dominators: &'a Dominators,
    ) -> Self {
        let values = numbering.function.value_count();
        let has_loops = numbering.function.cfg.has_loops();
        Self {
            algebra: Algebra::new(std::mem::take(&mut program.operators)),
            cones: Cones::new(&numbering.function, &program.links),
            facts: Facts::new(&numbering.function),
            memory: Memory::new(numbering, theory),
            roots: sized(values + values / 4),
            last_holder: sized(2 * values),
            simplified: sized(if has_loops { values } else { 0 }),
            changes: sized(values),
            unfolded: sized(values),
            live_edges: vec![false; numbering.function.cfg.edge_count()],
            pessimistic: false,
            theory,
            program,
            dominators,
        }
    }

    fn root(&self, value: ValueId) -> ValueId {
        self.roots[value].expand().unwrap_or(value)
    }

    /// The slots of the edges into `block` that can be taken.
    fn live_slots(
        &self,
        numbering: &Numbering,
        block: BlockId,
    ) -> impl Iterator<Item = usize> + use<'_> {
        let cfg = &numbering.function.cfg;
        let live = &self.live_edges[cfg.edge(block, 0)..][..cfg.preds(block).len()];
        (0..live.len()).filter(|&slot| live[slot])
    }

    fn is_reached(&self, numbering: &Numbering, block: BlockId) -> bool {
        block == BlockId::ENTRY || self.live_slots(numbering, block).next().is_some()
    }

    /// Whether `value`, one of the function's own, has been computed whenever `site` is reached.
    fn precedes(&self, numbering: &Numbering, value: ValueId, site: Site) -> bool {
        let block = numbering.function.block(value);
        numbering.function.is_global(value)
            || if block == site.block {
                value.as_u32() < site.position
            } else {
                self.dominators.dominates(block, site.block)
            }
    }
}

/// A point in the function.
#[derive(Clone, Copy, Debug)]
struct Site {
    block: BlockId,
    /// The instructions of the block with a smaller id come before the point.
    position: u32,
}

impl Site {
    fn start(block: BlockId) -> Self {
        Self { block, position: 0 }
    }

    fn before(numbering: &Numbering, value: ValueId) -> Self {
        Self { block: numbering.function.block(value), position: value.as_u32() }
    }

    fn end(block: BlockId) -> Self {
        Self { block, position: u32::MAX }
    }
}

/// What a value has been found to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Found {
    Term(TermId),
    /// A value that can replace it as it stands.
    Root(ValueId),
}

impl Found {
    fn term(self, numbering: &Numbering) -> TermId {
        match self {
            Self::Term(term) => term,
            Self::Root(root) => numbering.term_of[root],
        }
    }
}
