//! The fallback: clearing every promise that the two sides do not share.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Cover;
use super::views::Node;
use crate::plan::{Rules, Weakening};
use crate::ssa::{Def, ValueId};

/// How many operands of a differently shaped value are searched for the ones that it shares.
const SHARED_OPERANDS: usize = 32;

impl<R: Rules> Cover<'_, '_, R> {
    /// `root` and some of the values that make it poison whenever they are.
    pub(super) fn poisoned_by(&self, root: Node) -> SmallVec<[Node; 8]> {
        let mut shared = SmallVec::from_slice(&[root]);
        let mut next = 0;
        while let Some(&node) = shared.get(next).filter(|_| shared.len() < SHARED_OPERANDS) {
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
        shared
    }

    /// Clears every promise behind `survivor`, short of the values whose poison `replaced` shares.
    pub(super) fn strip_unshared(&mut self, survivor: Node, replaced: Node) {
        let shared = self.poisoned_by(replaced);
        // Beyond a phi, a shared value may be that of another trip.
        let mut near = vec![survivor];
        let mut seen = FxHashSet::default();
        while let Some(node) = near.pop() {
            if shared.contains(&node) || !seen.insert(node) {
                continue;
            }
            if matches!(self.def(node), Def::Op(_)) && seen.len() < SHARED_OPERANDS {
                self.clear(self.instruction(node));
                near.extend(self.operands(node));
            } else {
                self.strip(node);
            }
        }
    }

    /// Clears every promise behind `root`.
    pub(super) fn strip(&mut self, root: Node) {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            let computes = self.has_inputs(node);
            if (computes || self.reads_memory(node)) && self.stripped.insert(node) {
                self.clear(self.instruction(node));
                pending.extend(if computes { self.operands(node) } else { self.arguments(node) });
            }
        }
    }

    pub(super) fn clear(&mut self, value: ValueId) {
        self.cleared.push(value);
        if self.rules.has_annotations(value) {
            self.annotations.push((value, Weakening::DropAnnotations));
        }
    }
}
