//! A round's plan and classes in terms of LLVM's values.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::llvm::{Block, Round, Value};
use crate::plan::{Reason, Recipe};
use crate::ssa::ValueId;

/// How many values [`Origins::of`] visits. Many replacements may share one large set of phis.
const MAX_VISITED: usize = 64;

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
        index: usize,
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
            add(source.block(block).instructions().find(|&each| !each.is_phi()), Edit::DropBlock);
        }
        for edit in &plan.replacements {
            add(self.existing(edit.value), Edit::Replace { reason: edit.reason, by: edit.by });
        }
        for &(user, index, by) in &plan.substitutions {
            if let Some(operand) = self.existing(self.numbering.function.operands(user)[index]) {
                add(self.existing(user), Edit::Substitute { operand, index, by });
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
pub(crate) struct Origins<'a> {
    round: &'a Round<'a>,
    recipes: FxHashMap<ValueId, Recipe>,
}

/// What a value is made from.
pub(crate) struct Origin {
    /// The nearest existing values.
    pub(crate) values: Vec<Value>,
    /// [`Reason::EveryPath`] if it is always one of them, [`Reason::Partial`] if it is computed
    /// anew on some path, and [`Reason::Derived`] if it is computed from them.
    pub(crate) reason: Reason,
    pub(crate) is_complete: bool,
}

impl<'a> Origins<'a> {
    pub(crate) fn new(round: &'a Round<'a>) -> Self {
        Self { round, recipes: round.plan.insertions.iter().copied().collect() }
    }

    pub(crate) fn exists(&self, id: ValueId) -> bool {
        !self.recipes.contains_key(&id)
    }

    pub(crate) fn of(&self, id: ValueId) -> Origin {
        let mut origin =
            Origin { values: Vec::new(), reason: Reason::EveryPath, is_complete: true };
        let (mut queue, mut seen, mut next) = (vec![id], FxHashSet::from_iter([id]), 0);
        while let Some(&member) = queue.get(next) {
            next += 1;
            match self.recipes.get(&member) {
                None => origin.values.extend(self.round.existing(member)),
                Some(Recipe::Copy { .. } | Recipe::Reload { .. })
                    if origin.reason == Reason::Derived => {}
                Some(Recipe::Copy { .. } | Recipe::Reload { .. }) => {
                    origin.reason = Reason::Partial
                }
                Some(recipe) => {
                    if !matches!(recipe, Recipe::Phi { .. }) {
                        origin.reason = Reason::Derived;
                    }
                    let operands = self.round.numbering.function.operands(member);
                    let room = MAX_VISITED.saturating_sub(queue.len());
                    origin.is_complete &= operands.len() <= room;
                    queue.extend(
                        operands.iter().take(room).filter(|&&operand| seen.insert(operand)),
                    );
                }
            }
        }
        origin
    }
}
