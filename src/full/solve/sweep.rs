//! The optimistic fix-point.
//!
//! Each outermost loop is swept until nothing changes. Only two things look along a retreating
//! edge: the phis of headers, and reads whose walk meets a header. Each of them may
//! change a fixed number of times and then stops looking, and an edge that is live stays live. So
//! the sweeps end whether or not the rules are monotone. The last one changes nothing, so it has
//! confirmed every assumption about a retreating edge, which makes the result sound by induction
//! over any execution.

use std::ops::Range;

use cranelift_entity::{EntityRef, SecondaryMap};

use super::{Flags, Solver};
use crate::full::facts::Mark;
use crate::full::program::Role;
use crate::full::solution::Site;
use crate::solve::{Joins, Numbering, Stance};
use crate::ssa::{BlockId, Cfg, Dominators, ValueId, sized};

/// How often a value may change before it gives up on retreating edges.
const MAX_CHANGES: u8 = 12;

/// The budget's steps for evaluating one operand, relative to the uninterpreted solver.
const OPERAND_COST: usize = 2;

struct Sweeps {
    joins: Joins,
    /// The facts as they were when each block was last entered.
    marks: SecondaryMap<BlockId, Mark>,
    /// Edges that count as live whenever their source is. Empty until they are needed.
    pinned: Vec<bool>,
    /// A retreating edge has led to a block that no forward edge does. Only an irreducible loop
    /// allows that, and the sweeps have to start over with pinned edges.
    entered_sideways: bool,
}

impl Solver<'_> {
    pub(in crate::full) fn solve(&mut self, numbering: &mut Numbering) {
        let marks = sized(numbering.function.cfg.len());
        let mut sweeps =
            Sweeps { joins: Joins::default(), marks, pinned: Vec::new(), entered_sideways: false };
        self.solve_components(numbering, &mut sweeps);
        if std::mem::take(&mut sweeps.entered_sideways) {
            sweeps.pinned =
                pinned_edges(&numbering.function.cfg, self.shared.solution.dominators());
            self.facts.rewind(Mark::default());
            self.solve_components(numbering, &mut sweeps);
        }
    }

    fn solve_components(&mut self, numbering: &mut Numbering, sweeps: &mut Sweeps) {
        for blocks in numbering.function.cfg.components() {
            self.sweep(numbering, sweeps, blocks.clone(), Stance::First);
            if numbering.function.cfg.is_cyclic(BlockId::new(blocks.start))
                && !sweeps.entered_sideways
            {
                self.settle(numbering, sweeps, blocks);
            }
            if sweeps.entered_sideways {
                return;
            }
        }
    }

    fn settle(&mut self, numbering: &mut Numbering, sweeps: &mut Sweeps, blocks: Range<usize>) {
        let cost = OPERAND_COST * numbering.sweep_cost(blocks.clone());
        while numbering.budget.spend(cost) {
            sweeps.joins.remember(numbering, blocks.clone());
            if !self.sweep(numbering, sweeps, blocks.clone(), Stance::Again)
                || sweeps.entered_sideways
            {
                return;
            }
        }
        self.pessimistic = true;
        self.facts.rewind(sweeps.marks[BlockId::new(blocks.start)]);
        self.sweep(numbering, sweeps, blocks, Stance::Pessimistic);
        self.pessimistic = false;
    }

    /// Visits the reached ones of `blocks`, and returns whether anything changed.
    fn sweep(
        &mut self,
        numbering: &mut Numbering,
        sweeps: &mut Sweeps,
        blocks: Range<usize>,
        stance: Stance,
    ) -> bool {
        // Until something that looks back changes, the rest would come out as it did last time.
        let mut changed = stance != Stance::Again;
        for block in blocks.map(BlockId::new) {
            if !changed
                && self.shared.solution.is_reached(numbering, block)
                && self.looks_different(numbering, sweeps, block)
            {
                changed = true;
                self.facts.rewind(sweeps.marks[block]);
                self.visit_body(numbering, sweeps, block);
            } else if changed {
                sweeps.marks[block] = self.facts.mark();
                if self.shared.solution.is_reached(numbering, block) {
                    self.evaluate_phis(numbering, &mut sweeps.joins, block, stance);
                    self.visit_body(numbering, sweeps, block);
                }
            }
        }
        changed
    }

    /// Evaluates what looks back in `block`, until something changes.
    fn looks_different(
        &mut self,
        numbering: &mut Numbering,
        sweeps: &mut Sweeps,
        block: BlockId,
    ) -> bool {
        if numbering.function.cfg.is_header(block)
            && self.evaluate_phis(numbering, &mut sweeps.joins, block, Stance::Again)
        {
            return true;
        }
        (0..numbering.function.body(block).len()).any(|index| {
            let value = numbering.function.body(block)[index];
            self.memory.looks_back(value) && self.reevaluate(numbering, value)
        })
    }

    fn reevaluate(&mut self, numbering: &mut Numbering, value: ValueId) -> bool {
        let looked_back = self.memory.looks_back(value);
        let changed = self.evaluate(numbering, value, Flags::Trusted);
        if changed && looked_back {
            self.note_change(value);
        }
        changed
    }

    pub(super) fn note_change(&mut self, value: ValueId) {
        self.changes[value] = self.changes[value].saturating_add(1);
    }

    pub(super) fn is_unstable(&self, value: ValueId) -> bool {
        self.changes[value] > MAX_CHANGES
    }

    fn visit_body(&mut self, numbering: &mut Numbering, sweeps: &mut Sweeps, block: BlockId) {
        if let Some(slot) = self.sole_entrance(numbering, block) {
            self.facts.learn_edge(&mut self.shared.with(numbering), block, slot);
        }
        let mut possible = None;
        for index in 0..numbering.function.body(block).len() {
            let value = numbering.function.body(block)[index];
            match self.shared.program.roles[value] {
                Role::Assume => {
                    self.facts.learn_assumption(&mut self.shared.with(numbering), value)
                }
                Role::Branch => possible = self.possible_successors(numbering, value),
                _ => drop(self.reevaluate(numbering, value)),
            }
        }
        let cfg = &numbering.function.cfg;
        let edges = cfg.succs(block).iter().map(|&to| (to, cfg.edge(to, cfg.slot(block, to))));
        for (to, edge) in edges {
            if possible.as_ref().is_none_or(|it| it.binary_search(&to).is_ok())
                || sweeps.pinned.get(edge) == Some(&true)
            {
                if to <= block && !self.shared.solution.is_reached(numbering, to) {
                    sweeps.entered_sideways = true;
                } else {
                    self.shared.solution.mark_live(edge);
                }
            }
        }
    }

    /// The slot of the only live edge into `block` that does not come from its own subtree.
    fn sole_entrance(&self, numbering: &Numbering, block: BlockId) -> Option<usize> {
        let preds = numbering.function.cfg.preds(block);
        let first_edge = numbering.function.cfg.edge(block, 0);
        let mut entrances = (0..preds.len()).filter(|&slot| {
            if preds[slot] < block {
                self.shared.solution.live_edges()[first_edge + slot]
            } else {
                !self.shared.solution.dominators().dominates(block, preds[slot])
            }
        });
        entrances.next().filter(|_| entrances.next().is_none())
    }

    /// In order. Nothing if the branch can go anywhere.
    fn possible_successors(
        &mut self,
        numbering: &mut Numbering,
        branch: ValueId,
    ) -> Option<Vec<BlockId>> {
        let site = Site::before(numbering, branch);
        let operand = numbering.function.operands(branch)[0];
        let cx = &mut self.shared.with(numbering);
        let condition = self.facts.seen_from(cx, operand, site);
        let Some(constant) = cx.as_constant(cx.term(condition)) else {
            return self.facts.possible_successors(cx, branch);
        };
        Some(vec![cx.numbering.function.cfg.block_for(cx.theory.successor(site.block, constant)?)?])
    }
}

/// A forward path to each block that an irreducible loop comes back to. With those kept live, a
/// reached block is always reached from an earlier one.
fn pinned_edges(cfg: &Cfg, dominators: &Dominators) -> Vec<bool> {
    let mut pinned = vec![false; cfg.edge_count()];
    let mut headers: Vec<BlockId> =
        cfg.blocks().filter(|&block| dominators.is_entered_sideways(cfg, block)).collect();
    // Highest dominators first, so that a path can stop where it meets another.
    headers.sort_by_key(|&header| dominators.parent(header));
    for header in headers {
        let mut block = header;
        while Some(block) != dominators.parent(header)
            && !std::mem::replace(&mut pinned[cfg.edge(block, 0)], true)
        {
            block = cfg.preds(block)[0];
        }
    }
    pinned
}
