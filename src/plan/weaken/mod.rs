//! Making each survivor no more poisonous than the value that it replaces.
//!
//! The two are unfolded side by side. Where both are the same operator, the survivor may keep only
//! the flags that the other has, and their operands are compared in turn. Where one is a phi, both
//! are carried across each edge of its block. The walk ends at values that the two share, so
//! removing a mere copy clears nothing. Where the shapes differ, or the budget is spent, the
//! survivor loses every flag that the two do not share.

mod choices;
mod strip;
mod views;

use std::collections::BTreeMap;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Planner, Rules, Weakening};
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Flags, Lists, ValueId};
pub(crate) use choices::Choice;
use views::{Node, Nodes, View, ViewId};

/// The longest run of steps; [`Rules::steps_forward`] relies on it.
const MAX_STEPS: usize = 8;

/// How many steps and folded views each merge may take whatever the others have.
const FREE_STEPS: usize = 64;
const FREE_FOLDS: usize = 32;

struct Cover<'p, 'a, R> {
    planner: &'p mut Planner<'a>,
    rules: &'p mut R,
    budget: Budget,
    /// Counts the views whose term has lost their shape. Terms bound only the number of the others.
    folds: Budget,
    views: PrimaryMap<ViewId, View>,
    view_index: FxHashMap<(ValueId, Nodes), ViewId>,
    carried: FxHashMap<(Node, usize), Option<Node>>,
    /// (survivor, replaced) pairs.
    pending: Vec<(Node, Node)>,
    seen: FxHashSet<(Node, Node)>,
    /// (model, follower): the follower keeps no flag that the model ends up without.
    limits: Vec<(u32, ValueId)>,
    cleared: Vec<ValueId>,
    stripped: FxHashSet<Node>,
    annotations: Vec<(ValueId, Weakening)>,
}

/// `survivor` must be no more poisonous than `replaced`, or than what that is on an edge.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub(super) survivor: ValueId,
    /// With none, the survivor is to be as its term is.
    pub(super) replaced: Option<ValueId>,
    pub(super) edge: Option<(BlockId, usize)>,
}

/// The weakenings that the merges need.
pub(super) fn cover(
    planner: &mut Planner<'_>,
    rules: &mut impl Rules,
    merges: &[Merge],
) -> Vec<(ValueId, Weakening)> {
    let mut cover = Cover {
        budget: Budget::tight(planner.numbering.function.size()),
        folds: Budget::of(planner.numbering.function.size() / 4),
        planner,
        rules,
        views: PrimaryMap::new(),
        view_index: FxHashMap::default(),
        carried: FxHashMap::default(),
        pending: Vec::new(),
        seen: FxHashSet::default(),
        limits: Vec::new(),
        cleared: Vec::new(),
        stripped: FxHashSet::default(),
        annotations: Vec::new(),
    };
    for &Merge { survivor, replaced, edge } in merges {
        cover.budget.grant(FREE_STEPS);
        cover.folds.grant(FREE_FOLDS);
        let survivor = Node::Value(cover.planner.resolve(survivor));
        let replaced = replaced.map(Node::Value);
        match edge.map_or(replaced, |(block, slot)| cover.carry(replaced?, block, slot, false)) {
            Some(replaced) => cover.compare(survivor, replaced),
            None => cover.strip(survivor),
        }
        while let Some((survivor, replaced)) = cover.pending.pop() {
            cover.compare(survivor, replaced);
        }
    }
    cover.finish()
}

impl<R: Rules> Cover<'_, '_, R> {
    fn require(&mut self, survivor: Node, replaced: Node) {
        if survivor != replaced && self.seen.insert((survivor, replaced)) {
            self.pending.push((survivor, replaced));
        }
    }

    fn compare(&mut self, survivor: Node, replaced: Node) {
        let (own, other) = (self.def(survivor), self.def(replaced));
        if survivor == replaced || !self.has_inputs(survivor) && !self.reads_memory(survivor) {
            return;
        }
        // To be computed from the survivor is to share its poison, but not its choice of a number.
        let instruction = self.instruction(survivor);
        let chooses = self.rules.is_approximate(instruction)
            || own == Def::Phi && self.planner.numbering.function.flags(instruction) != 0;
        if chooses && self.poisoned_by(replaced).contains(&survivor) {
            self.clear(instruction);
        }
        let matched = self.budget.spend(1)
            && match (own, other) {
                _ if self.reads_memory(replaced) => self.compare_with_read(survivor, replaced),
                (Def::Op(own), Def::Op(other)) => {
                    self.compare_operators(survivor, replaced, own == other)
                        || self.compare_choices(survivor, replaced)
                }
                (Def::Phi, _) | (_, Def::Phi) => {
                    self.poisoned_by(replaced).contains(&survivor)
                        || self.compare_choices(survivor, replaced)
                        || self.compare_on_edges(survivor, replaced).is_some()
                }
                _ => false,
            };
        if !matched {
            self.strip_unshared(survivor, replaced);
        }
    }

    /// Both hold what memory does, so only the promises of the reads behind the survivor count.
    fn compare_with_read(&mut self, survivor: Node, read: Node) -> bool {
        let numbering = &*self.planner.numbering;
        let is_computed = self.term(survivor).is_none_or(|it| self.rules.is_content(numbering, it));
        match self.def(survivor) {
            // It is the value that was stored, unless it only has a read's term, as `load + 8 - 8` does.
            Def::Op(_) if !is_computed && self.planner.is_replaced(self.instruction(read)) => {}
            Def::Op(_) => self.strip(survivor),
            _ if self.reads_memory(survivor) => {
                self.limit(survivor, read);
                let function = &self.planner.numbering.function;
                let [own, other] = [survivor, read].map(|node| self.instruction(node));
                let is_same_trip = own < other
                    && self
                        .planner
                        .dominators
                        .dominates(function.block(own), function.block(other));
                self.strip_own_arguments(survivor, read, is_same_trip);
            }
            _ => {
                self.cleared.push(self.instruction(survivor));
                let inputs = self.operands(survivor);
                self.budget.spend(inputs.len());
                for input in inputs {
                    // It may come round a loop, even if it dominates the read.
                    if self.reads_memory(input) {
                        self.strip_own_arguments(input, read, false);
                    }
                    self.require(input, read);
                }
            }
        }
        true
    }

    /// Strips the arguments of the call `survivor` that `read` does not have too.
    fn strip_own_arguments(&mut self, survivor: Node, read: Node, is_same_trip: bool) {
        let function = &self.planner.numbering.function;
        // Round a loop, one argument may be poison on one trip and not on the next.
        let is_steady = |it: Node| {
            is_same_trip || !function.cfg.is_cyclic(function.block(self.instruction(it)))
        };
        // The callee may ignore some arguments, so their positions count.
        let mut others = self.operands(read).into_iter();
        let mut arguments = self.arguments(survivor);
        arguments.retain(|&mut own| others.next() != Some(own) || !is_steady(own));
        arguments.into_iter().for_each(|argument| self.strip(argument));
    }

    fn compare_operators(&mut self, survivor: Node, replaced: Node, same_operator: bool) -> bool {
        let (own, mut other) = (self.operands(survivor), self.operands(replaced));
        let equal = |cover: &Self, other: &[Node]| {
            own.len() == other.len()
                && own.iter().zip(other).all(|(&a, &b)| {
                    a == b || cover.term(a).is_some_and(|term| cover.term(b) == Some(term))
                })
        };
        let mut matched = same_operator && equal(self, &other);
        if !matched
            && let (Def::Op(first), Def::Op(second)) = (self.def(survivor), self.def(replaced))
            && self.rules.are_mirrors(first, second)
        {
            other.swap(0, 1);
            matched = equal(self, &other);
        }
        if !matched {
            return self.compare_steps(survivor, replaced);
        }
        self.limit(survivor, replaced);
        own.into_iter().zip(other).for_each(|(a, b)| self.require(a, b));
        true
    }

    /// Two runs of constant, non-negative steps from one start overflow at the same total.
    fn compare_steps(&mut self, survivor: Node, replaced: Node) -> bool {
        let (own, other) = (self.steps(survivor), self.steps(replaced));
        let start = own.iter().enumerate().skip(1).find_map(|(own_length, node)| {
            Some((own_length, other.iter().position(|other| other == node)?))
        });
        let Some((own_length, other_length @ 1..)) = start else { return false };
        for &step in &own[..own_length] {
            // What has a constant's term may still be poison.
            self.operands(step).into_iter().skip(1).for_each(|amount| self.strip(amount));
            for &model in &other[..other_length] {
                self.limit(step, model);
            }
        }
        true
    }

    /// `node` and what it is reached from by non-negative steps, nearest first.
    fn steps(&mut self, mut node: Node) -> Nodes {
        let mut steps = Nodes::from_slice(&[node]);
        while let Def::Op(op) = self.def(node)
            && let operands = self.operands(node)
            && let Some(terms) = self.terms(&operands)
            && steps.len() <= MAX_STEPS
            && self.rules.steps_forward(self.planner.numbering, op, &terms)
        {
            node = operands[0];
            steps.push(node);
        }
        steps
    }

    fn compare_on_edges(&mut self, survivor: Node, replaced: Node) -> Option<()> {
        let block = self.last_join([survivor, replaced])?;
        let phi_here = |node: Node| {
            self.def(node) == Def::Phi
                && self.planner.numbering.function.block(self.instruction(node)) == block
        };
        let paired = phi_here(survivor) && phi_here(replaced);
        // A phi behind the replaced value stays, and with `nsz` could disagree with the survivor.
        let is_behind = !phi_here(replaced);
        if paired {
            self.limit(survivor, replaced);
        }
        let width = self.planner.numbering.function.cfg.preds(block).len();
        self.budget.spend(width).then_some(())?;
        for slot in 0..width {
            if self.planner.is_live(block, slot) {
                let own = self.carry(survivor, block, slot, !paired)?;
                let other = self.carry(replaced, block, slot, is_behind)?;
                self.require(own, other);
            }
        }
        Some(())
    }

    /// Lets `follower` promise no more than `model` does.
    fn limit(&mut self, follower: Node, model: Node) {
        let (follower, model) = (self.instruction(follower), self.instruction(model));
        if follower == model {
            return;
        }
        if self.planner.numbering.function.flags(follower) != 0 {
            self.limits.push((model.as_u32(), follower));
        }
        if self.rules.has_annotations(follower) {
            // A model that stays may yet lose annotations itself.
            let settled = self.planner.is_replaced(model);
            let edit = if settled {
                Weakening::ShareAnnotations(model)
            } else {
                Weakening::DropAnnotations
            };
            self.annotations.push((follower, edit));
        }
    }

    /// Passes lost flags on from models to followers, and lists what has changed.
    fn finish(self) -> Vec<(ValueId, Weakening)> {
        let Numbering { function, .. } = &*self.planner.numbering;
        let mut kept: BTreeMap<ValueId, Flags> = BTreeMap::new();
        let mut losses: Vec<(ValueId, Flags)> = (self.limits.iter())
            .map(|&(model, follower)| (follower, function.flags(ValueId::from_u32(model))))
            .chain(self.cleared.iter().map(|&value| (value, 0)))
            .filter(|&(value, allowed)| function.flags(value) & !allowed != 0)
            .collect();
        if !losses.is_empty() {
            let followers = Lists::grouped(function.value_count(), &self.limits);
            while let Some((value, allowed)) = losses.pop() {
                let flags = kept.get(&value).copied().unwrap_or(function.flags(value));
                if flags & !allowed != 0 {
                    kept.insert(value, flags & allowed);
                    losses.extend(
                        followers.get(value.index()).iter().map(|&next| (next, flags & allowed)),
                    );
                }
            }
        }
        let flags = kept.into_iter().map(|(value, flags)| (value, Weakening::KeepFlags(flags)));
        flags.chain(self.annotations).collect()
    }
}
