//! Values as they are seen from before a join.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Cover;
use crate::plan::Rules;
use crate::ssa::{BlockId, Def, OpId, ValueId, few, id};
use crate::term::TermId;

id!(
    /// An instruction with other operands: what it computes, seen from before a join.
    ViewId, "view"
);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Value(ValueId),
    View(ViewId),
}

pub(super) type Nodes = SmallVec<[Node; 4]>;

pub(super) struct View {
    instruction: ValueId,
    operands: Nodes,
    term: Option<TermId>,
}

impl<R: Rules> Cover<'_, '_, R> {
    pub(super) fn instruction(&self, node: Node) -> ValueId {
        match node {
            Node::Value(value) => value,
            Node::View(view) => self.views[view].instruction,
        }
    }

    pub(super) fn def(&self, node: Node) -> Def {
        self.planner.numbering.function.def(self.instruction(node))
    }

    pub(super) fn operands(&self, node: Node) -> Nodes {
        match node {
            Node::View(view) => self.views[view].operands.clone(),
            Node::Value(value) => few(self.planner.numbering.function.operands(value), |operand| {
                Node::Value(self.planner.resolve(operand))
            }),
        }
    }

    pub(super) fn term(&self, node: Node) -> Option<TermId> {
        match node {
            Node::Value(value) => Some(self.planner.numbering.term_of[value]),
            Node::View(view) => self.views[view].term,
        }
    }

    pub(super) fn terms(&self, nodes: &[Node]) -> Option<SmallVec<[TermId; 4]>> {
        nodes.iter().map(|&node| self.term(node)).collect()
    }

    pub(super) fn reads_memory(&self, node: Node) -> bool {
        self.rules.reads_memory(self.instruction(node))
    }

    /// The operands of a read that may be poison: a call's, but not a load's address.
    pub(super) fn arguments(&self, read: Node) -> Nodes {
        Some(self.operands(read)).filter(|operands| operands.len() > 1).unwrap_or_default()
    }

    /// Whether `node` is computed from its operands, which may pass poison on to it.
    pub(super) fn has_inputs(&self, node: Node) -> bool {
        match self.def(node) {
            Def::Op(_) | Def::Phi => true,
            _ => self.planner.is_new(self.instruction(node)) && !self.reads_memory(node),
        }
    }

    /// The last block with a phi that one of `roots`, of which one is a phi, is computed from.
    pub(super) fn last_join(&mut self, roots: [Node; 2]) -> Option<BlockId> {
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
    pub(super) fn carry(
        &mut self,
        root: Node,
        block: BlockId,
        slot: usize,
        clear: bool,
    ) -> Option<Node> {
        let edge = 2 * self.planner.numbering.function.cfg.edge(block, slot) + usize::from(clear);
        let known = |cover: &mut Self, node: Node| -> Option<Option<Node>> {
            let function = &cover.planner.numbering.function;
            let instruction = cover.instruction(node);
            match function.def(instruction) {
                _ if node == Node::Value(instruction) && function.block(instruction) < block => {
                    Some(Some(node))
                }
                Def::Phi if function.block(instruction) == block => {
                    cover.cleared.extend(clear.then_some(instruction));
                    let incoming = function.operands(instruction)[slot];
                    Some(Some(Node::Value(cover.planner.resolve(incoming))))
                }
                Def::Op(_) => cover.carried.get(&(node, edge)).copied(),
                _ => Some(None),
            }
        };
        let mut pending = Nodes::from_slice(&[root]);
        while let Some(&node) = pending.last() {
            let (Def::Op(op), None) = (self.def(node), known(self, node)) else {
                pending.pop();
                continue;
            };
            self.budget.spend(1).then_some(())?;
            let (own, waiting) = (self.operands(node), pending.len());
            let mut operands = Nodes::new();
            for &operand in &own {
                match known(self, operand) {
                    Some(carried) => operands.extend(carried),
                    None => pending.push(operand),
                }
            }
            if pending.len() == waiting {
                let view = if operands.len() == own.len() {
                    Some(self.view(self.instruction(node), op, operands)?)
                } else {
                    None
                };
                self.carried.insert((node, edge), view);
            }
        }
        known(self, root).flatten()
    }

    /// Nothing if too many have been folded.
    fn view(&mut self, instruction: ValueId, op: OpId, operands: Nodes) -> Option<Node> {
        let key = (instruction, operands);
        if let Some(&view) = self.view_index.get(&key) {
            return Some(Node::View(view));
        }
        let terms = self.terms(&key.1).unwrap_or_default();
        let numbering = &mut *self.planner.numbering;
        let term = (!terms.is_empty()).then(|| self.rules.compose(numbering, op, &terms)).flatten();
        let keeps_shape = term.is_some_and(|term| numbering.terms.operands(term) == &terms[..]);
        (keeps_shape || self.folds.spend(1)).then_some(())?;
        let view = self.views.push(View { instruction, operands: key.1.clone(), term });
        self.view_index.insert(key, view);
        Some(Node::View(view))
    }
}
