//! The optimistic analysis: a term and a refinement for each value, and the edges that are live.
//!
//! Each loop is first assumed to change nothing and each edge to be dead, until shown otherwise.
//! What is left at the fix-point holds on every execution that has no undefined behaviour.
//!
//! ```text
//! loop:
//!   %x = phi i32 [ 1, %entry ], [ %y, %loop ]  ; 1
//!   %same = icmp eq i32 %x, 1                  ; true
//!   %y = select i1 %same, i32 1, i32 2         ; 1
//! ```

mod approximate;
mod choices;
mod evaluate;
mod herbrand;
mod infer;
mod phis;
mod races;
mod sweep;

use cranelift_entity::{SecondaryMap, packed_option::PackedOption};
use rustc_hash::FxHashMap;

use super::algebra::Algebra;
use super::context::{Context, Shared};
use super::facts::Facts;
use super::fan_in::FanIn;
use super::memory::Memory;
use super::program::Program;
use super::solution::Solution;
use super::theory::Theory;
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{Dominators, ValueId, sized};
use crate::term::TermId;

/// Whether what a value is found to be may rest on its flags, and on those behind it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flags {
    Trusted,
    Ignored,
}

pub(super) struct Solver<'a> {
    shared: Shared<'a>,
    facts: Facts,
    memory: Memory,
    simplified: SecondaryMap<ValueId, Option<evaluate::Simplified>>,
    /// How often a value that looks along retreating edges has changed.
    changes: SecondaryMap<ValueId, u8>,
    /// For each operation whose operands no fact bears on, its term before any simplification.
    unfolded: SecondaryMap<ValueId, PackedOption<TermId>>,
    /// A recent value for each choice. A hint, which is checked before use.
    choosers: FxHashMap<TermId, ValueId>,
    /// Likewise, a recent approximate value for each term that it would have if it were exact.
    approximations: FxHashMap<TermId, ValueId>,
    /// For an approximate value or a racy load, the term that it would have if it were neither.
    exact_terms: FxHashMap<ValueId, TermId>,
    /// Nothing is known about retreating edges.
    pessimistic: bool,
}

impl<'a> Solver<'a> {
    pub(super) fn new(
        numbering: &mut Numbering,
        mut program: Program,
        theory: &'a dyn Theory,
        dominators: &'a Dominators,
    ) -> Self {
        let function = &numbering.function;
        let values = function.value_count();
        let looping = if function.cfg.has_loops() { values } else { 0 };
        let writes = std::mem::take(&mut program.writes);
        Self {
            shared: Shared {
                algebra: Algebra::new(std::mem::take(&mut program.operators), theory),
                fan_in: FanIn::new(function, &program),
                solution: Solution::new(function, dominators),
                program,
                theory,
            },
            facts: Facts::new(function),
            simplified: sized(looping),
            memory: Memory::new(numbering, &writes),
            changes: sized(looping),
            unfolded: sized(values),
            choosers: FxHashMap::default(),
            approximations: FxHashMap::default(),
            exact_terms: FxHashMap::default(),
            pessimistic: false,
        }
    }

    pub(super) fn solution(&self) -> &Solution<'a> {
        &self.shared.solution
    }

    pub(super) fn program(&self) -> &Program {
        &self.shared.program
    }

    pub(super) fn theory(&self) -> &'a dyn Theory {
        self.shared.theory
    }

    pub(super) fn algebra(&self) -> &Algebra<'a> {
        &self.shared.algebra
    }

    pub(super) fn algebra_mut(&mut self) -> &mut Algebra<'a> {
        &mut self.shared.algebra
    }

    pub(super) fn memory(&self) -> &Memory {
        &self.memory
    }

    /// All that it takes to put further questions to the facts and to memory.
    pub(super) fn open<'c>(
        &'c mut self,
        numbering: &'c mut Numbering,
    ) -> (Context<'c, 'a>, &'c mut Facts, &'c mut Memory) {
        (self.shared.with(numbering), &mut self.facts, &mut self.memory)
    }

    /// Lets a planned `copy` do what `original` does.
    pub(super) fn add_copy(&mut self, copy: ValueId, original: ValueId) {
        self.shared.program.roles[copy] = self.shared.program.roles[original];
    }

    /// Whether `value` is an operation that no fact has told anything about an operand of.
    pub(super) fn has_plain_operands(&self, value: ValueId) -> bool {
        self.unfolded[value].is_some()
    }

    /// Passes on to `budget` whether any work was refused.
    pub(super) fn report_refusals(&self, budget: &mut Budget) {
        budget.absorb(self.facts.budget());
        budget.absorb(self.memory.budget());
    }
}
