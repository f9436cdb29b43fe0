//! A round's plan and classes in terms of LLVM's values.

use rustc_hash::{FxHashMap, FxHashSet};

use super::is_phi;
use crate::llvm::{Block, Round, Value};
use crate::plan::{Reason, Recipe};
use crate::ssa::ValueId;

/// How many values [`Holders::of`] visits. Many replacements may share one large web of phis.
const MAX_WEB: usize = 64;

/// An instruction, and what is about to happen to it.
#[derive(Clone, Copy)]
pub(crate) struct Finding {
    pub(crate) instruction: Value,
    pub(crate) edit: Edit,
}

#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Replace {
        reason: Reason,
        by: ValueId,
    },
    /// A branch or an assumption has established what an operand equals.
    Substitute {
        operand: Value,
        by: ValueId,
    },
    DropStore,
    /// The instruction is a terminator that always goes to `target`.
    DecideBranch {
        target: Block,
    },
    /// The instruction is a switch that never goes to `target`.
    CutEdge {
        target: Block,
    },
    /// The instruction is the first, phis aside, of a block that is never reached.
    DropBlock,
}

impl Round<'_> {
    /// What `id` stands for, unless the plan has yet to make it.
    pub(crate) fn existing(&self, id: ValueId) -> Option<Value> {
        self.source.value(&self.numbering.function, id)
    }

    /// The edits of the plan, in the order of the function's text.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let Self { source, plan, .. } = self;
        let mut findings = Vec::new();
        let mut add = |instruction: Option<Value>, edit| {
            findings.extend(instruction.map(|instruction| Finding { instruction, edit }));
        };
        for &block in &plan.dead_blocks {
            add(source.block(block).instructions().find(|&each| !is_phi(each)), Edit::DropBlock);
        }
        for edit in &plan.replacements {
            add(self.existing(edit.value), Edit::Replace { reason: edit.reason, by: edit.by });
        }
        for &(user, index, by) in &plan.substitutions {
            if let Some(operand) = self.existing(self.numbering.function.operands(user)[index]) {
                add(self.existing(user), Edit::Substitute { operand, by });
            }
        }
        for &store in &plan.silent_stores {
            add(self.existing(store), Edit::DropStore);
        }
        for &(block, target) in &plan.decided_branches {
            let edit = Edit::DecideBranch { target: source.block(target) };
            add(Some(source.block(block).terminator()), edit);
        }
        for &(block, target) in &plan.dead_edges {
            add(
                Some(source.block(block).terminator()),
                Edit::CutEdge { target: source.block(target) },
            );
        }
        if findings.len() > 1 {
            let instructions = source.function.blocks().flat_map(Block::instructions);
            let position: FxHashMap<Value, usize> = instructions.zip(0..).collect();
            findings.sort_by_key(|finding| position[&finding.instruction]);
        }
        findings
    }

    /// The groups of two or more existing values that have one term.
    pub(crate) fn classes(&self) -> Vec<Vec<Value>> {
        let function = &self.numbering.function;
        let dead: FxHashSet<_> = self.plan.dead_blocks.iter().collect();
        let mut members: Vec<_> = (function.values())
            .filter(|&id| !dead.contains(&function.block(id)))
            .filter_map(|id| Some((self.numbering.term_of[id], self.existing(id)?)))
            .filter(|(_, value)| value.has_result())
            .collect();
        members.sort_by_key(|&(term, _)| term);
        let groups = members.chunk_by(|left, right| left.0 == right.0);
        let shared = groups.filter(|group| group.len() > 1);
        shared.map(|group| group.iter().map(|&(_, value)| value).collect()).collect()
    }
}

/// Finds the existing values behind those that a round's plan adds.
pub(crate) struct Holders<'a> {
    round: &'a Round<'a>,
    /// The new values that pass on what their operands hold. A copy computes it anew.
    conduits: FxHashSet<ValueId>,
}

impl<'a> Holders<'a> {
    pub(crate) fn new(round: &'a Round<'a>) -> Self {
        let insertions = round.plan.insertions.iter();
        let conduits = insertions
            .filter(|(_, recipe)| !matches!(recipe, Recipe::Copy { .. } | Recipe::Reload { .. }));
        Self { round, conduits: conduits.map(|&(id, _)| id).collect() }
    }

    /// `id` if it exists, and otherwise the nearest existing values that it will be made from.
    pub(crate) fn of(&self, id: ValueId) -> Vec<Value> {
        let (mut web, mut seen, mut next) = (vec![id], FxHashSet::from_iter([id]), 0);
        while let Some(&member) = web.get(next).filter(|_| next < MAX_WEB) {
            next += 1;
            if self.conduits.contains(&member) {
                let operands = self.round.numbering.function.operands(member).iter().take(MAX_WEB);
                web.extend(operands.filter(|&&operand| seen.insert(operand)));
            }
        }
        web.into_iter().filter_map(|member| self.round.existing(member)).collect()
    }
}
