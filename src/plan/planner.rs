//! The function as it will be after the edits decided so far.

use cranelift_entity::{EntityRef, SecondaryMap, packed_option::PackedOption};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::leaders::Leaders;
use super::weaken::Merge;
use super::{Plan, Reason, Recipe, Replacement, Rules, weaken};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Dominators, ValueId, sized};
use crate::term::TermId;

type Inputs = SmallVec<[Option<ValueId>; 4]>;

/// Collects replacements and insertions, and says what is available where.
pub(crate) struct Planner<'a> {
    pub(crate) numbering: &'a mut Numbering,
    pub(crate) dominators: &'a Dominators,
    /// By [`crate::ssa::Cfg::edge`]; nothing if all edges are live.
    live_edges: Option<&'a [bool]>,
    pub(super) leaders: Leaders<'a>,
    /// (term, edge) to the term on that edge, if it has one.
    pub(super) translations: FxHashMap<(TermId, u32), Option<TermId>>,
    replaced_by: SecondaryMap<ValueId, PackedOption<ValueId>>,
    replaced: Vec<Replaced>,
    insertions: Vec<(ValueId, Recipe)>,
    demands: Vec<Merge>,
    /// The phis of the blocks that have been offered a new one.
    phis_by_inputs: FxHashMap<(BlockId, Inputs), ValueId>,
    indexed_blocks: SecondaryMap<BlockId, bool>,
    first_new: usize,
}

#[derive(Clone, Copy)]
struct Replaced {
    value: ValueId,
    reason: Reason,
    /// Whether the replacement is merely equivalent, and may be more poisonous.
    needs_cover: bool,
}

impl<'a> Planner<'a> {
    /// `dominators` are those of the graph of live edges.
    pub(crate) fn new(
        numbering: &'a mut Numbering,
        dominators: &'a Dominators,
        live_edges: Option<&'a [bool]>,
    ) -> Self {
        let replaced_by = sized(numbering.function.value_count());
        Self {
            leaders: Leaders::new(dominators, numbering.terms.len()),
            translations: FxHashMap::default(),
            replaced_by,
            replaced: Vec::new(),
            insertions: Vec::new(),
            demands: Vec::new(),
            phis_by_inputs: FxHashMap::default(),
            indexed_blocks: SecondaryMap::new(),
            live_edges,
            first_new: numbering.function.value_count(),
            numbering,
            dominators,
        }
    }

    pub(crate) fn is_replaced(&self, value: ValueId) -> bool {
        self.replaced_by[value].is_some()
    }

    /// The value that will stand where `value` does.
    pub(crate) fn resolve(&self, mut value: ValueId) -> ValueId {
        while let Some(next) = self.replaced_by[value].expand() {
            value = next;
        }
        value
    }

    pub(crate) fn is_new(&self, value: ValueId) -> bool {
        value.index() >= self.first_new && !self.numbering.function.is_global(value)
    }

    /// Replaces `value` by an equivalent one, which will be weakened to suit.
    pub(crate) fn replace(&mut self, value: ValueId, by: ValueId, reason: Reason) {
        self.redirect(value, by);
        self.replaced.push(Replaced { value, reason, needs_cover: true });
    }

    /// Replaces `value` by one that is known to be no more poisonous.
    pub(crate) fn refine(&mut self, value: ValueId, by: ValueId, reason: Reason) {
        self.redirect(value, by);
        self.replaced.push(Replaced { value, reason, needs_cover: false });
    }

    /// Requires `survivor` to be no more poisonous than what `replaced` is on an edge into a join.
    pub(crate) fn demand(&mut self, survivor: ValueId, replaced: ValueId, edge: (BlockId, usize)) {
        self.demands.push(Merge { survivor, replaced: Some(replaced), edge: Some(edge) });
    }

    /// Requires `survivor` to be no more poisonous than `other`, which has the same term.
    pub(crate) fn demand_here(&mut self, survivor: ValueId, other: ValueId) {
        self.demands.push(Merge { survivor, replaced: Some(other), edge: None });
    }

    /// Requires `survivor`, and all that it is computed from, to lose their flags.
    pub(crate) fn demand_bare(&mut self, survivor: ValueId) {
        self.demands.push(Merge { survivor, replaced: None, edge: None });
    }

    /// Lets `by` stand for `value` without recording an edit.
    pub(super) fn redirect(&mut self, value: ValueId, by: ValueId) {
        let by = self.resolve(by);
        assert_ne!(value, by, "a value cannot replace itself");
        self.replaced_by[value] = by.into();
    }

    /// Records how to make a new value. It is made only if something comes to use it.
    pub(crate) fn insert(&mut self, value: ValueId, recipe: Recipe) {
        self.insertions.push((value, recipe));
    }

    pub(crate) fn new_phis(&self) -> impl Iterator<Item = ValueId> {
        let phis =
            self.insertions.iter().filter(|(_, recipe)| matches!(recipe, Recipe::Phi { .. }));
        phis.map(|&(phi, _)| phi)
    }

    /// The value that holds `term` at the end of `block`.
    pub(crate) fn held_after(&self, term: TermId, block: BlockId) -> Option<ValueId> {
        let leader = self.numbering.leaf_value(term).or_else(|| self.leaders.at(term, block));
        leader.map(|leader| self.resolve(leader))
    }

    /// The instruction that was first found to hold `term` at the end of `block`.
    pub(crate) fn leader(&self, term: TermId, block: BlockId) -> Option<ValueId> {
        self.leaders.at(term, block)
    }

    /// The highest join whose start has `term` available exactly if the start of `block` has.
    pub(crate) fn deciding_join(&mut self, term: TermId, mut block: BlockId) -> Option<BlockId> {
        let home = self.numbering.home(term);
        let from_phis = self.numbering.terms.level(term) == Numbering::phi_level(home);
        // Between two blocks with no leader in between, some path computes nothing new.
        while let Some(holding) = self.leaders.last_before(term, block).filter(|&at| at >= home) {
            block = self.dominators.highest_from(block, BlockId::from_u32(holding.as_u32() + 1));
            match *self.numbering.function.cfg.preds(block) {
                [only] if self.numbering.budget.spend(1) => block = only,
                [_] => return None,
                _ => return Some(block),
            }
        }
        (from_phis && home != BlockId::ENTRY).then_some(home)
    }

    pub(crate) fn has_insertions(&self) -> bool {
        !self.insertions.is_empty()
    }

    /// Whether `term` is held once the phis of `block` have been computed.
    pub(super) fn is_held_at_start(&self, term: TermId, block: BlockId) -> bool {
        let function = &self.numbering.function;
        let early =
            |leader: ValueId| function.block(leader) != block || function.def(leader) == Def::Phi;
        self.numbering.leaf_value(term).is_some() || self.leaders.at(term, block).is_some_and(early)
    }

    /// Makes a new `value` at the end of `block` the leader of `term`, in place of all below it,
    /// and returns those.
    pub(crate) fn supersede(
        &mut self,
        term: TermId,
        block: BlockId,
        value: ValueId,
    ) -> SmallVec<[ValueId; 4]> {
        self.numbering.term_of[value] = term;
        let below: SmallVec<[ValueId; 4]> = self.leaders.below(term, block).collect();
        self.leaders.insert(term, block, value);
        for &leader in &below {
            if !self.is_replaced(leader) {
                self.replace(leader, value, Reason::Partial);
            }
        }
        below
    }

    /// Another value that holds `term` where `user` stands.
    pub(crate) fn held_before(&self, term: TermId, user: ValueId) -> Option<ValueId> {
        let function = &self.numbering.function;
        let block = function.block(user);
        let leader = self.numbering.leaf_value(term).or_else(|| {
            self.leaders.at(term, block).filter(|&leader| {
                function.block(leader) != block || leader < user || function.def(leader) == Def::Phi
            })
        })?;
        Some(self.resolve(leader)).filter(|&leader| leader != user)
    }

    /// Replaces `value` if its term is held already, and otherwise makes it the leader.
    pub(crate) fn replace_if_held(&mut self, value: ValueId) -> bool {
        let term = self.numbering.term_of[value];
        if term == self.numbering.own_leaf(value) {
            return false;
        }
        if let Some(leader) = self.held_before(term, value) {
            self.replace(value, leader, Reason::Dominated);
            return true;
        }
        self.hold(term, value);
        false
    }

    /// Offers `value` as the leader of `term` for all that it dominates.
    pub(crate) fn hold(&mut self, term: TermId, value: ValueId) {
        let block = self.numbering.function.block(value);
        let outranked =
            |leader: ValueId| leader == value || self.numbering.function.block(leader) != block;
        if !self.leaders.at(term, block).is_some_and(outranked) {
            self.leaders.insert(term, block, value);
        }
    }

    /// The one value besides itself that reaches a new phi, if there is only one.
    pub(super) fn sole_input(&self, phi: ValueId) -> Option<ValueId> {
        let operands = self.numbering.function.operands(phi).iter();
        let mut inputs = operands.map(|&input| self.resolve(input)).filter(|&input| input != phi);
        let first = inputs.next()?;
        inputs.all(|input| input == first).then_some(first)
    }

    /// Lets an earlier phi of its block stand for a new phi that has the same inputs.
    pub(super) fn reuse_twin(&mut self, phi: ValueId) {
        if self.is_replaced(phi) {
            return;
        }
        let block = self.numbering.function.block(phi);
        if !std::mem::replace(&mut self.indexed_blocks[block], true) {
            for index in 0..self.numbering.function.phis(block).len() {
                let own = self.numbering.function.phis(block)[index];
                if !self.is_replaced(own) && self.numbering.function.flags(own) == 0 {
                    self.phis_by_inputs.entry((block, self.inputs(own))).or_insert(own);
                }
            }
        }
        let twin = *self.phis_by_inputs.entry((block, self.inputs(phi))).or_insert(phi);
        if twin != phi {
            self.redirect(phi, twin);
        }
    }

    /// The resolved inputs of `phi`, with none where it is its own input or the edge is dead.
    fn inputs(&self, phi: ValueId) -> Inputs {
        let function = &self.numbering.function;
        let block = function.block(phi);
        let input = |(slot, &input): (usize, &ValueId)| {
            Some(self.resolve(input)).filter(|&input| input != phi && self.is_live(block, slot))
        };
        function.operands(phi).iter().enumerate().map(input).collect()
    }

    /// Whether the edge that enters `block` at `slot` can be taken.
    pub(crate) fn is_live(&self, block: BlockId, slot: usize) -> bool {
        self.live_edges.is_none_or(|live| live[self.numbering.function.cfg.edge(block, slot)])
    }

    pub(crate) fn finish(
        mut self,
        rules: &mut impl Rules,
        mut substitutions: Vec<(ValueId, usize, ValueId)>,
    ) -> Plan {
        if self.replaced.is_empty() {
            substitutions.retain(|&(user, ..)| !self.is_new(user));
            return Plan { substitutions, ..Plan::default() };
        }
        for index in 0..self.insertions.len() {
            if let (phi, Recipe::Phi { .. }) = self.insertions[index]
                && !self.is_replaced(phi)
                && let Some(input) = self.sole_input(phi)
            {
                self.redirect(phi, input);
            }
        }
        let mut replacements: Vec<Replacement> =
            self.replaced.iter().map(|&replaced| self.settle(replaced)).collect();
        let merges = self.replaced.iter().zip(&replacements).filter(|(old, _)| old.needs_cover);
        let merges = merges.map(|(_, new)| Merge {
            survivor: new.by,
            replaced: Some(new.value),
            edge: None,
        });
        // A demand's model may have been replaced since, and then it is its survivor that is weakened.
        let demands = (self.demands.iter())
            .map(|&it| Merge { replaced: it.replaced.map(|model| self.resolve(model)), ..it });
        let merges: Vec<Merge> = merges.chain(demands).collect();
        substitutions.iter_mut().for_each(|(_, _, operand)| *operand = self.resolve(*operand));
        let weakenings = weaken::cover(&mut self, rules, &merges);
        replacements.retain(|edit| !self.is_new(edit.value));
        let insertions = self.used_insertions(&replacements);
        let made: FxHashSet<ValueId> = insertions.iter().map(|&(new, _)| new).collect();
        substitutions.retain(|&(user, ..)| !self.is_new(user) || made.contains(&user));
        Plan { replacements, insertions, weakenings, substitutions, ..Plan::default() }
    }

    fn settle(&self, Replaced { value, reason, .. }: Replaced) -> Replacement {
        let by = self.resolve(value);
        let reason = match self.numbering.function.def(by) {
            Def::Constant(_) => Reason::Constant,
            _ if reason == Reason::EveryPath && !self.is_new(by) => Reason::Dominated,
            _ => reason,
        };
        Replacement { value, by, reason }
    }

    /// The insertions that replacements lead to, with their operands resolved: phis first, and
    /// the others after their operands.
    fn used_insertions(&mut self, replacements: &[Replacement]) -> Vec<(ValueId, Recipe)> {
        let mut recipes: FxHashMap<ValueId, Recipe> = self.insertions.drain(..).collect();
        let (mut phis, mut others) = (Vec::new(), Vec::new());
        let mut roots: Vec<ValueId> = replacements.iter().rev().map(|edit| edit.by).collect();
        let mut path: Vec<(ValueId, Recipe)> = Vec::new();
        loop {
            let operands =
                path.last().map_or(&[][..], |&(user, _)| self.numbering.function.operands(user));
            let next = match operands.iter().find(|operand| recipes.contains_key(operand)) {
                Some(&operand) => operand,
                None if !path.is_empty() => {
                    others.extend(path.pop());
                    continue;
                }
                None => match roots.pop() {
                    Some(root) => root,
                    None => break,
                },
            };
            let Some(recipe) = recipes.remove(&next) else { continue };
            let operands = self.numbering.function.operands(next).iter();
            let operands: SmallVec<[ValueId; 4]> =
                operands.map(|&operand| self.resolve(operand)).collect();
            self.numbering.function.set_operands(next, &operands);
            if let Recipe::Phi { .. } = recipe {
                phis.push((next, recipe));
                roots.extend(operands);
            } else {
                path.push((next, recipe));
            }
        }
        phis.sort_by_key(|&(phi, _)| phi);
        phis.append(&mut others);
        phis
    }
}
