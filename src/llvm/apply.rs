//! Carrying out a plan.

use inkwell::llvm_sys::LLVMOpcode;
use rustc_hash::{FxHashMap, FxHashSet};

use super::erase::Eraser;
use super::full::bridge::{
    cut_cases, delete_blocks, gather, hgvn_block_on_edge, hgvn_copy, hgvn_extract, hgvn_jump,
    hgvn_move, hgvn_prune_phis, hgvn_reload, hgvn_select, hgvn_splat,
};
use super::ir::{
    hgvn_insert_phi, hgvn_keep_flags, hgvn_locate_calls, hgvn_share_annotations, hgvn_shield_uses,
    hgvn_substitute, hgvn_take_name,
};
use super::{Block, Change, Source, Value};
use crate::plan::{Place, Plan, Recipe, Weakening};
use crate::ssa::{BlockId, Def, Function, ValueId};

/// Edits the function. Returns what that touched, and how many instructions were erased.
pub(super) fn apply(function: &Function, source: Source, plan: &Plan) -> (Change, usize) {
    let mut editor = Editor {
        function,
        source,
        edge_blocks: FxHashMap::default(),
        split_from: FxHashMap::default(),
        eraser: Eraser::default(),
    };
    let block = |block: BlockId| editor.source.block(block);
    let jumps: Vec<_> =
        plan.decided_branches.iter().map(|&(from, to)| (block(from), Some(block(to)))).collect();
    editor.redirect(jumps.into_iter());
    editor.cut_edges(&plan.dead_edges);
    editor.insert(&plan.insertions);
    editor.weaken(&plan.weakenings);
    editor.substitute(&plan.substitutions);
    editor.share_edges(plan);
    editor.replace(plan);
    if !plan.dead_blocks.is_empty() {
        editor.delete_unreached(&plan.dead_blocks);
    }
    editor.eraser.sweep(|value| {
        let block = editor.source.block_id(function, value.parent());
        block.is_some_and(|block| function.cfg.is_cyclic(block))
    });
    hgvn_locate_calls(editor.source.function);
    let same_graph = plan.decided_branches.is_empty()
        && plan.dead_edges.is_empty()
        && editor.split_from.is_empty();
    (if same_graph { Change::Instructions } else { Change::ControlFlow }, editor.eraser.count())
}

struct Editor<'f> {
    function: &'f Function,
    source: Source,
    /// The block that takes the instructions for an edge.
    edge_blocks: FxHashMap<(BlockId, BlockId), Block>,
    /// The source of the edge that each new block splits.
    split_from: FxHashMap<Block, BlockId>,
    eraser: Eraser,
}

impl Editor<'_> {
    fn value(&self, id: ValueId) -> Value {
        self.source.value(self.function, id).expect("the value has been made")
    }

    /// The slot of `join` that the edge from LLVM's block `from` stands for, if that is reachable.
    fn slot(&self, from: Block, join: BlockId) -> Option<usize> {
        let cfg = &self.function.cfg;
        let pred = self
            .source
            .block_id(self.function, from)
            .or_else(|| self.split_from.get(&from).copied())?;
        Some(cfg.slot(pred, join))
    }

    /// Makes each block jump to its one target, or end in `unreachable` if it has none.
    fn redirect(&mut self, jumps: impl Iterator<Item = (Block, Option<Block>)>) {
        let (mut successors, mut seen) = (Vec::new(), FxHashSet::default());
        for (block, target) in jumps {
            successors.extend(block.successors().filter(|&successor| seen.insert(successor)));
            let terminator = block.terminator();
            terminator.operands().for_each(|operand| self.eraser.suspect(operand));
            let id = self.source.id(terminator);
            hgvn_jump(block, target);
            // New instructions may be placed before it.
            if let Some(id) = id {
                self.source.bind(id, block.terminator());
            }
        }
        self.prune_phis(successors);
    }

    /// Those of one switch are next to each other.
    fn cut_edges(&mut self, edges: &[(BlockId, BlockId)]) {
        let mut successors = Vec::new();
        for edges in edges.chunk_by(|a, b| a.0 == b.0) {
            let dead: Vec<Block> = edges.iter().map(|&(_, to)| self.source.block(to)).collect();
            let never = cut_cases(self.source.block(edges[0].0), &dead);
            self.split_from.extend(never.map(|never| (never, edges[0].0)));
            successors.extend(dead);
        }
        let mut seen = FxHashSet::default();
        successors.retain(|&successor| seen.insert(successor));
        self.prune_phis(successors);
    }

    fn prune_phis(&mut self, blocks: Vec<Block>) {
        for successor in blocks {
            let phis =
                successor.instructions().take_while(|phi| phi.opcode() == LLVMOpcode::LLVMPHI);
            phis.flat_map(Value::operands).for_each(|input| self.eraser.suspect(input));
            hgvn_prune_phis(successor);
        }
    }

    fn insert(&mut self, insertions: &[(ValueId, Recipe)]) {
        // Edges are split first and phis made next, so that each phi sees its final predecessors.
        for (_, recipe) in insertions {
            if let Some(Place::Edge(from, to)) = recipe.place() {
                self.open_edge(from, to);
            }
        }
        for &(id, recipe) in insertions {
            if let Recipe::Phi { like } = recipe {
                let block = self.source.block(self.function.block(id));
                self.source.bind(id, hgvn_insert_phi(block, self.value(like)));
            }
        }
        for &(id, recipe) in insertions {
            if let Some(made) = self.make(id, recipe) {
                self.source.bind(id, made);
            }
        }
        for &(id, recipe) in insertions {
            if let Recipe::Phi { .. } = recipe {
                self.connect(id);
            }
            self.eraser.suspect(self.value(id));
        }
    }

    fn open_edge(&mut self, from: BlockId, to: BlockId) {
        let source = self.source.block(from);
        let open = || hgvn_block_on_edge(source, self.source.block(to));
        let block = *self.edge_blocks.entry((from, to)).or_insert_with(open);
        if block != source {
            self.split_from.insert(block, from);
        }
    }

    /// Makes a value that is not a phi.
    fn make(&self, id: ValueId, recipe: Recipe) -> Option<Value> {
        let before = match recipe.place()? {
            Place::Before(user) => self.value(user),
            // Until the shared block exists.
            Place::Shared(join) => self.source.block(join).terminator(),
            Place::Edge(from, to) => self.edge_blocks[&(from, to)].terminator(),
        };
        let operands = self.function.operands(id);
        let operand = |index: usize| self.value(operands[index]);
        Some(match recipe {
            Recipe::Phi { .. } => return None,
            Recipe::Extract { like, offset, .. } => {
                hgvn_extract(operand(0), offset, self.value(like), before)
            }
            Recipe::Reload { like, .. } => hgvn_reload(self.value(like), operand(0), before),
            Recipe::Splat { like, .. } => hgvn_splat(operand(0), self.value(like), before),
            Recipe::Select { .. } => hgvn_select(operand(0), operand(1), operand(2), before),
            Recipe::Copy { like, .. } | Recipe::Regroup { like } => {
                let copy = hgvn_copy(self.value(like), before, !self.source.has_looping_scopes);
                (0..operands.len())
                    .for_each(|index| copy.set_operand(index as u32, operand(index)));
                hgvn_keep_flags(copy, self.function.flags(id));
                copy
            }
        })
    }

    fn connect(&self, id: ValueId) {
        let phi = self.value(id);
        for (index, from) in (0..).zip(phi.incoming_blocks()) {
            if let Some(slot) = self.slot(from, self.function.block(id)) {
                phi.set_operand(index, self.value(self.function.operands(id)[slot]));
            }
        }
    }

    fn weaken(&self, weakenings: &[(ValueId, Weakening)]) {
        for &(id, weakening) in weakenings {
            // A value that was planned may not have been needed, or have folded to a constant.
            let Some(value) = self.source.instruction(id).filter(|value| value.is_instruction())
            else {
                continue;
            };
            match weakening {
                Weakening::KeepFlags(flags) => hgvn_keep_flags(value, flags),
                Weakening::ShareAnnotations(model) => {
                    hgvn_share_annotations(value, self.source.instruction(model))
                }
                Weakening::DropAnnotations => hgvn_share_annotations(value, None),
            }
        }
    }

    /// Those of one user are next to each other, by ascending index.
    fn substitute(&mut self, substitutions: &[(ValueId, usize, ValueId)]) {
        for edits in substitutions.chunk_by(|a, b| a.0 == b.0) {
            let id = edits[0].0;
            let user = self.value(id);
            let set = |editor: &mut Self, index: u32, operand: ValueId| {
                editor.eraser.suspect(user.operand(index));
                hgvn_substitute(user, index, editor.value(operand));
            };
            if self.function.def(id) != Def::Phi {
                edits.iter().for_each(|&(_, index, operand)| set(self, index as u32, operand));
                // An assumption of `true` is dead.
                self.eraser.suspect(user);
                continue;
            }
            for (index, from) in (0..).zip(user.incoming_blocks()) {
                if let Some(slot) = self.slot(from, self.function.block(id))
                    && let Ok(edit) = edits.binary_search_by_key(&slot, |&(_, slot, _)| slot)
                {
                    set(self, index, edits[edit].2);
                }
            }
        }
    }

    fn share_edges(&mut self, plan: &Plan) {
        let mut shared_blocks = FxHashMap::default();
        for (join, preds) in &plan.shared_edges {
            let last_block = |&pred: &BlockId| {
                self.edge_blocks.get(&(pred, *join)).copied().unwrap_or(self.source.block(pred))
            };
            let block =
                gather(self.source.block(*join), &preds.iter().map(last_block).collect::<Vec<_>>());
            self.split_from.insert(block, preds[0]);
            shared_blocks.insert(*join, block);
        }
        for &(id, recipe) in &plan.insertions {
            if let Some(Place::Shared(join)) = recipe.place() {
                hgvn_move(self.value(id), shared_blocks[&join].terminator());
            }
        }
    }

    fn replace(&mut self, plan: &Plan) {
        let mut unnamed: FxHashSet<ValueId> = plan.insertions.iter().map(|&(new, _)| new).collect();
        for edit in &plan.replacements {
            let (value, by) = (self.value(edit.value), self.value(edit.by));
            hgvn_shield_uses(value, by);
            value.replace_uses(by);
            if unnamed.remove(&edit.by) && by.is_instruction() {
                hgvn_take_name(by, value);
            }
        }
        let replaced = plan.replacements.iter().map(|edit| &edit.value);
        let redundant: Vec<Value> =
            replaced.chain(&plan.silent_stores).map(|&id| self.value(id)).collect();
        self.eraser.erase_all(&redundant);
    }

    /// Deletes the dead blocks, with those that were unreachable all along and may lead to them.
    fn delete_unreached(&mut self, dead: &[BlockId]) {
        let unreached = |block: &Block| match self.source.block_id(self.function, *block) {
            Some(id) => dead.binary_search(&id).is_ok(),
            None => !self.split_from.contains_key(block),
        };
        let blocks: Vec<Block> = self.source.function.blocks().filter(unreached).collect();
        let instructions = blocks.iter().flat_map(|block| block.instructions());
        for instruction in instructions {
            self.eraser.forget(instruction);
        }
        self.redirect(blocks.iter().map(|&block| (block, None)));
        delete_blocks(&blocks);
    }
}
