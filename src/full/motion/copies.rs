//! Where copies stand.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::plan::{Place, Planner, Recipe, Search};
use crate::ssa::{BlockId, Cfg, ValueId};
use crate::term::TermId;

/// Some edges into a join, and the one place that serves them.
pub(super) struct Target {
    pub(super) join: BlockId,
    pub(super) slots: Slots,
    pub(super) place: Place,
    /// The term of the copy, if it is known.
    pub(super) term: Option<TermId>,
}

pub(super) type Slots = SmallVec<[usize; 2]>;

/// The instructions that have been copied onto edges.
#[derive(Default)]
pub(super) struct Copies {
    /// The slots of each join that share a block.
    pub(super) groups: FxHashMap<BlockId, Slots>,
    /// The join in whose shared block each of these copies stands.
    pub(super) shared: FxHashMap<ValueId, BlockId>,
    /// The new values that stand on an edge, and not in the block that they are counted to.
    pub(super) off_block: FxHashSet<ValueId>,
    /// The instruction that each copy is made from.
    pub(super) originals: FxHashMap<ValueId, ValueId>,
    /// Copies that may be partially redundant in their turn.
    pub(super) unsettled: Vec<ValueId>,
}

impl Copies {
    /// Plans a new instruction other than a phi.
    pub(super) fn insert(&mut self, planner: &mut Planner<'_>, value: ValueId, recipe: Recipe) {
        if !matches!(recipe.place(), Some(Place::Before(_))) {
            self.off_block.insert(value);
        }
        planner.insert(value, recipe);
    }

    pub(super) fn original(&self, value: ValueId) -> ValueId {
        self.originals.get(&value).copied().unwrap_or(value)
    }

    /// The groups whose block some insertion goes into, in order.
    pub(super) fn shared_edges(
        &self,
        cfg: &Cfg,
        insertions: &[(ValueId, Recipe)],
    ) -> Vec<(BlockId, Vec<BlockId>)> {
        let joins: BTreeSet<BlockId> =
            insertions.iter().filter_map(|(copy, _)| self.shared.get(copy).copied()).collect();
        let preds =
            |join: BlockId| self.groups[&join].iter().map(|&slot| cfg.preds(join)[slot]).collect();
        joins.into_iter().map(|join| (join, preds(join))).collect()
    }

    /// Whether the search wants a shared copy on only some of the edges that share it.
    pub(super) fn splits_shared_block(&self, search: &Search) -> bool {
        search.inputs().any(|input| {
            self.shared
                .get(&input)
                .is_some_and(|join| !search.is_uniform(input, *join, &self.groups[join]))
        })
    }
}
