//! Making each survivor no more poisonous than the value that it replaces.
//!
//! The two are unfolded side by side. Where both are the same operator, the survivor may keep only
//! the flags that the other has, and their operands are compared in turn. Where one is a phi, both
//! are carried across each edge of its block. The walk ends at values that the two share, so
//! removing a mere copy clears nothing. Where the shapes differ, or the budget is spent, the
//! survivor loses every flag that the two do not share.

use std::collections::BTreeMap;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Planner, Rules, Weakening};
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Flags, Lists, OpId, ValueId, id};
use crate::term::TermId;

/// How many operands of a differently shaped value are searched for the ones that it shares.
const SHARED_CONE: usize = 32;

/// The longest run of steps; [`Rules::steps_forward`] relies on it.
const MAX_STEPS: usize = 8;

id!(
    /// An instruction with other operands: what it computes, seen from before a join.
    ViewId, "view"
);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Value(ValueId),
    View(ViewId),
}

type Nodes = SmallVec<[Node; 4]>;

struct View {
    instruction: ValueId,
    operands: Nodes,
    term: Option<TermId>,
}

struct Cover<'p, 'a, R> {
    planner: &'p mut Planner<'a>,
    rules: &'p mut R,
    budget: Budget,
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
    pub(super) replaced: ValueId,
    pub(super) edge: Option<(BlockId, usize)>,
}

/// The weakenings that the merges need.
pub(super) fn cover(
    planner: &mut Planner<'_>,
    rules: &mut impl Rules,
    merges: &[Merge],
) -> Vec<(ValueId, Weakening)> {
    let mut cover = Cover {
        budget: Budget::for_size(planner.numbering.function.size()),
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
        let survivor = Node::Value(cover.planner.resolve(survivor));
        let replaced = Node::Value(replaced);
        match edge.map_or(Some(replaced), |(block, slot)| cover.carry(replaced, block, slot, false))
        {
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
    fn instruction(&self, node: Node) -> ValueId {
        match node {
            Node::Value(value) => value,
            Node::View(view) => self.views[view].instruction,
        }
    }

    fn def(&self, node: Node) -> Def {
        self.planner.numbering.function.def(self.instruction(node))
    }

    fn operands(&self, node: Node) -> Nodes {
        match node {
            Node::View(view) => self.views[view].operands.clone(),
            Node::Value(value) => (self.planner.numbering.function.operands(value).iter())
                .map(|&operand| Node::Value(self.planner.resolve(operand)))
                .collect(),
        }
    }

    fn term(&self, node: Node) -> Option<TermId> {
        match node {
            Node::Value(value) => Some(self.planner.numbering.term_of[value]),
            Node::View(view) => self.views[view].term,
        }
    }

    fn terms(&self, nodes: &[Node]) -> Option<SmallVec<[TermId; 4]>> {
        nodes.iter().map(|&node| self.term(node)).collect()
    }

    fn reads_memory(&self, node: Node) -> bool {
        self.rules.reads_memory(self.instruction(node))
    }

    /// Whether `node` is computed from its operands, which may pass poison on to it.
    fn has_inputs(&self, node: Node) -> bool {
        match self.def(node) {
            Def::Op(_) | Def::Phi => true,
            _ => self.planner.is_new(self.instruction(node)) && !self.reads_memory(node),
        }
    }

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
        let matched = self.budget.spend(1)
            && match (own, other) {
                _ if self.reads_memory(replaced) => self.compare_with_read(survivor, replaced),
                (Def::Op(own), Def::Op(other)) => {
                    self.compare_operators(survivor, replaced, own == other)
                }
                (Def::Phi, _) | (_, Def::Phi) => {
                    self.compare_on_edges(survivor, replaced).is_some()
                }
                _ => false,
            };
        if !matched {
            self.strip_unshared(survivor, replaced);
        }
    }

    /// Both hold what memory does, so only the promises of the reads behind the survivor count.
    fn compare_with_read(&mut self, survivor: Node, read: Node) -> bool {
        match self.def(survivor) {
            Def::Op(_) => {}
            _ if self.reads_memory(survivor) => self.limit(survivor, read),
            _ => {
                self.cleared.push(self.instruction(survivor));
                let inputs = self.operands(survivor);
                self.budget.spend(inputs.len());
                inputs.into_iter().for_each(|input| self.require(input, read));
            }
        }
        true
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
        if paired {
            self.limit(survivor, replaced);
        }
        for slot in 0..self.planner.numbering.function.cfg.preds(block).len() {
            if self.planner.is_live(block, slot) {
                let own = self.carry(survivor, block, slot, !paired)?;
                let other = self.carry(replaced, block, slot, false)?;
                self.require(own, other);
            }
        }
        Some(())
    }

    /// The last block with a phi that one of `roots`, of which one is a phi, is computed from.
    fn last_join(&mut self, roots: [Node; 2]) -> Option<BlockId> {
        let block_of = |cover: &Self, node: Node| {
            cover.planner.numbering.function.block(cover.instruction(node))
        };
        let phis = roots.into_iter().filter(|&root| self.def(root) == Def::Phi);
        let mut last = phis.map(|phi| block_of(self, phi)).max()?;
        let mut pending = Nodes::from_slice(&roots);
        let mut seen = FxHashSet::default();
        while let Some(node) = pending.pop() {
            match self.def(node) {
                Def::Phi => last = last.max(block_of(self, node)),
                Def::Op(_) if matches!(node, Node::View(_)) || block_of(self, node) > last => {
                    self.budget.spend(1).then_some(())?;
                    pending
                        .extend(self.operands(node).into_iter().filter(|&next| seen.insert(next)));
                }
                _ => {}
            }
        }
        Some(last)
    }

    /// `root` as seen from the edge that enters `block` at `slot`. With `clear`, the phis that it
    /// passes lose their own flags, since nothing on the other side answers for them.
    fn carry(&mut self, root: Node, block: BlockId, slot: usize, clear: bool) -> Option<Node> {
        let edge = 2 * self.planner.numbering.function.cfg.edge(block, slot) + usize::from(clear);
        let mut pending = Nodes::from_slice(&[root]);
        while let Some(&node) = pending.last() {
            if self.carried.contains_key(&(node, edge)) {
                pending.pop();
                continue;
            }
            self.budget.spend(1).then_some(())?;
            let function = &self.planner.numbering.function;
            let instruction = self.instruction(node);
            let result = match self.def(node) {
                _ if node == Node::Value(instruction) && function.block(instruction) < block => {
                    Some(node)
                }
                Def::Phi if function.block(instruction) == block => {
                    self.cleared.extend(clear.then_some(instruction));
                    Some(Node::Value(self.planner.resolve(function.operands(instruction)[slot])))
                }
                Def::Op(op) => {
                    let operands = self.operands(node);
                    let waiting = pending.len();
                    pending.extend(
                        operands
                            .iter()
                            .copied()
                            .filter(|&next| !self.carried.contains_key(&(next, edge))),
                    );
                    if pending.len() > waiting {
                        continue;
                    }
                    let operands: Option<Nodes> =
                        operands.iter().map(|&next| self.carried[&(next, edge)]).collect();
                    operands.map(|operands| self.view(instruction, op, operands))
                }
                _ => None,
            };
            self.carried.insert((node, edge), result);
        }
        self.carried[&(root, edge)]
    }

    fn view(&mut self, instruction: ValueId, op: OpId, operands: Nodes) -> Node {
        let key = (instruction, operands);
        if let Some(&view) = self.view_index.get(&key) {
            return Node::View(view);
        }
        let terms = self.terms(&key.1);
        let term = terms.and_then(|terms| self.rules.compose(self.planner.numbering, op, &terms));
        let view = self.views.push(View { instruction, operands: key.1.clone(), term });
        self.view_index.insert(key, view);
        Node::View(view)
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

    /// Clears every promise behind `survivor`, short of the values whose poison `replaced` shares.
    fn strip_unshared(&mut self, survivor: Node, replaced: Node) {
        let mut shared = vec![replaced];
        let mut next = 0;
        while let Some(&node) = shared.get(next).filter(|_| shared.len() < SHARED_CONE) {
            next += 1;
            if let Def::Op(op) = self.def(node) {
                let operands = self.operands(node);
                let same_arms = self.rules.is_choice(op) && operands[1] == operands[2];
                let passed =
                    |&(index, _): &(usize, Node)| same_arms || self.rules.passes_poison(op, index);
                shared
                    .extend(operands.into_iter().enumerate().filter(passed).map(|(_, node)| node));
            }
        }
        // Beyond a phi, a shared value may be that of another trip.
        let mut near = vec![survivor];
        let mut seen = FxHashSet::default();
        while let Some(node) = near.pop() {
            if shared.contains(&node) || !seen.insert(node) {
                continue;
            }
            if matches!(self.def(node), Def::Op(_)) && seen.len() < SHARED_CONE {
                self.clear(self.instruction(node));
                near.extend(self.operands(node));
            } else {
                self.strip(node);
            }
        }
    }

    /// Clears every promise behind `root`.
    fn strip(&mut self, root: Node) {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            let computes = self.has_inputs(node);
            if (computes || self.reads_memory(node)) && self.stripped.insert(node) {
                self.clear(self.instruction(node));
                if computes {
                    pending.extend(self.operands(node));
                }
            }
        }
    }

    fn clear(&mut self, value: ValueId) {
        self.cleared.push(value);
        if self.rules.has_annotations(value) {
            self.annotations.push((value, Weakening::DropAnnotations));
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
