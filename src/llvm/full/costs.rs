//! LLVM's answers to the cost model. `bridge/full_costs.cpp` says what each means.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::LlvmTheory;
use crate::full::{Cost, Costs, Goal, LoopPlace};
use crate::llvm::{Analyses, Block, Value};
use crate::ssa::{BlockId, ValueId};

/// LLVM's loop analysis of a function. It stays valid while the function is unchanged.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Loops(NonNull<c_void>);

// SAFETY: these match bridge/full_costs.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    safe fn hgvn_goal(function: Value) -> Goal;
    safe fn hgvn_cost(analyses: Analyses<'_>, instruction: Value, out: &mut Cost);
    safe fn hgvn_registers(analyses: Analyses<'_>, function: Value) -> u32;
    safe fn hgvn_loops(analyses: Analyses<'_>, function: Value) -> Loops;
    safe fn hgvn_loop_place(loops: Option<Loops>, block: Block, out: &mut LoopPlace);
    safe fn hgvn_profiled_frequency(analyses: Analyses<'_>, block: Block) -> f32;
    fn hgvn_branch_weights(terminator: Value, out: *mut f32) -> bool;
    safe fn hgvn_may_vectorise(analyses: Analyses<'_>, header: Block, lane: Value) -> bool;
}

impl Costs for LlvmTheory<'_> {
    fn goal(&self) -> Goal {
        hgvn_goal(self.function)
    }

    fn cost(&self, instruction: ValueId) -> Cost {
        let mut cost = Cost::default();
        hgvn_cost(self.analyses, self.instruction(instruction), &mut cost);
        cost
    }

    fn registers(&self) -> f32 {
        *self.registers.get_or_init(|| hgvn_registers(self.analyses, self.function).max(1) as f32)
    }

    fn loop_place(&self, block: BlockId) -> LoopPlace {
        let loops = self
            .survey
            .has_loops
            .then(|| *self.loops.get_or_init(|| hgvn_loops(self.analyses, self.function)));
        let mut place = LoopPlace::default();
        hgvn_loop_place(loops, self.block(block), &mut place);
        place
    }

    fn profiled_frequency(&self, block: BlockId) -> Option<f32> {
        Some(hgvn_profiled_frequency(self.analyses, self.block(block))).filter(|&it| it >= 0.0)
    }

    fn branch_weights(&self, block: BlockId) -> Vec<(u32, f32)> {
        let block = self.block(block);
        let mut weights = vec![0.0; block.successors().count()];
        // SAFETY: there is one weight for each successor.
        if !unsafe { hgvn_branch_weights(block.terminator(), weights.as_mut_ptr()) } {
            weights.clear();
        }
        block.successors().map(|to| self.node(to)).zip(weights).collect()
    }

    fn may_vectorise(&self, header: BlockId, value: ValueId) -> bool {
        hgvn_may_vectorise(self.analyses, self.block(header), self.instruction(value))
    }
}
