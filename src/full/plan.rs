//! From the solution to edits.
//!
//! First each value that has a root or a dominating holder is replaced. Then the rest are tried in
//! order for availability. A value that becomes a new phi takes that phi's atom as its term and its
//! users are evaluated again, so one removal leads to the next within a single pass.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::derive::Loads;
use super::partial::Motion;
use super::profit::Uses;
use super::reads::Reads;
use super::{Full, Kind, Role, Site};
use crate::plan::{Need, Plan, Planner, Reason, Rules, Search};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Dominators, OpId, ValueId, sized};
use crate::term::TermId;

/// The most phis that one value is worth where each stands for a different computation.
const MAX_TRANSLATED_PHIS: usize = 16;

/// The same for a read, where it is enough that the memory states differ.
const MAX_MEMORY_PHIS: usize = 256;

/// What each value may spend on its search whatever the others have.
const STEPS_PER_VALUE: usize = 8;

/// How many joins one value is moved across, one after the other.
const MAX_MOVES: usize = 8;

/// The full model's rules, while `subject` is being made available.
pub(super) struct Planning<'f, 'a> {
    pub(super) full: &'f mut Full<'a>,
    /// One of the function's own instructions, also while a copy of it is at work.
    pub(super) subject: ValueId,
    pub(super) loads: Loads,
    pub(super) motion: Motion,
    pub(super) reads: Reads,
    /// Empty until it is needed.
    pub(super) uses: SecondaryMap<ValueId, Uses>,
}

impl Full<'_> {
    pub(super) fn plan(&mut self, numbering: &mut Numbering) -> Plan {
        let cfg = &numbering.function.cfg;
        let live = |from: BlockId, to: BlockId| self.live_edges[cfg.edge(to, cfg.slot(from, to))];
        let pruned = self.live_edges.contains(&false).then(|| Dominators::over(cfg, live));
        let (reached, dead_blocks): (Vec<BlockId>, _) =
            cfg.blocks().partition(|&block| self.is_reached(numbering, block));
        let decided_branches = (reached.iter())
            .filter(|&&block| {
                pruned.is_some() && cfg.succs(block).iter().any(|&to| !live(block, to))
            })
            .filter_map(|&block| {
                let mut targets = cfg.succs(block).iter().filter(|&&to| live(block, to));
                Some((block, *targets.next()?))
            })
            .collect();
        let mut values = Vec::with_capacity(numbering.function.value_count());
        for block in reached.iter().map(|block| block.index()) {
            values.extend_from_slice(numbering.function.instructions(block..block + 1));
        }

        let live_edges = pruned.is_some().then(|| self.live_edges.clone());
        let mut planner = Planner::new(
            numbering,
            pruned.as_ref().unwrap_or(self.dominators),
            live_edges.as_deref(),
        );
        let Some(&subject) = values.first() else { return Plan::default() };
        let mut planning = Planning {
            full: self,
            subject,
            loads: Loads::default(),
            motion: Motion::default(),
            reads: Reads::with_capacity(values.len() / 4),
            uses: SecondaryMap::new(),
        };
        for &value in &values {
            if !planning.replace_if_known(&mut planner, value) {
                planning.note_access(planner.numbering, value);
            }
        }
        planning.make_available(&mut planner, &values);
        let users: Vec<ValueId> = values
            .iter()
            .copied()
            .chain(planner.new_phis())
            .filter(|&user| planning.full.unfolded[user].is_none() && !planner.is_replaced(user))
            .collect();
        let substitutions = planning.substitutions(&mut planner, &users);
        let silent = |&store: &ValueId| planning.full.memory.accesses[store].is_silent;
        let silent_stores = values.iter().copied().filter(silent).collect();
        let plan = planner.finish(&mut planning, substitutions);
        let shared_edges = planning.motion.shared_edges(&numbering.function.cfg, &plan.insertions);
        Plan { shared_edges, silent_stores, decided_branches, dead_blocks, ..plan }
    }
}

impl Planning<'_, '_> {
    fn replace_if_known(&mut self, planner: &mut Planner<'_>, value: ValueId) -> bool {
        match self.full.roots[value].expand() {
            Some(root) => planner.refine(value, root, Reason::Dominated),
            None => return planner.replace_if_held(value),
        }
        true
    }

    fn make_available(&mut self, planner: &mut Planner<'_>, values: &[ValueId]) {
        let mut operations = Search::for_operations(Some(MAX_TRANSLATED_PHIS));
        let mut reads = Search::for_reads(Some(MAX_MEMORY_PHIS));
        let mut renumbered = sized::<ValueId, bool>(planner.numbering.function.value_count());
        let mut any_renumbered = false;
        for &value in values {
            let function = &planner.numbering.function;
            let is_read = self.reads_memory(value);
            let computes = is_read || matches!(function.def(value), Def::Op(_));
            let term = planner.numbering.term_of[value];
            if !planner.is_replaced(value) {
                let outdated = any_renumbered
                    && function.operands(value).iter().any(|&operand| renumbered[operand]);
                if outdated {
                    self.note_access(planner.numbering, value);
                }
                if outdated && computes {
                    self.full.evaluate(planner.numbering, value);
                }
                // Only new values can have come to hold it since the first look.
                let may_be_known = outdated || planner.has_insertions();
                self.subject = value;
                if computes && !(may_be_known && self.replace_if_known(planner, value)) {
                    self.replace_by_new(
                        planner,
                        if is_read { &mut reads } else { &mut operations },
                        value,
                    );
                }
            }
            let now = planner.numbering.term_of[planner.resolve(value)];
            if now != term {
                planner.numbering.term_of[value] = now;
                (renumbered[value], any_renumbered) = (true, true);
            }
        }
    }

    /// Replaces `value`, which no dominator holds, by new instructions if that pays.
    fn replace_by_new(&mut self, planner: &mut Planner<'_>, search: &mut Search, value: ValueId) {
        planner.numbering.budget.grant(STEPS_PER_VALUE);
        let is_read = self.reads_memory(value);
        if is_read && let Some(derived) = self.derive(planner, value) {
            return planner.replace(value, derived, Reason::Derived);
        }
        let (term, block) =
            (planner.numbering.term_of[value], planner.numbering.function.block(value));
        let deciding = planner.deciding_join(term, block);
        let deciding = deciding.filter(|_| !is_read || self.may_be_provided(planner, value));
        let cfg = &planner.numbering.function.cfg;
        if deciding.is_none() && !cfg.is_cyclic(block) {
            return;
        }
        let movable = self.movable_to(planner.numbering, value);
        // With no holder in sight, it can only be its own, on the next trip of a loop.
        if deciding.is_none() && !movable.is_some_and(|join| cfg.is_header(join)) {
            return;
        }
        if is_read {
            search.set_class(self.alias_class(planner.numbering, value));
        }
        // A search with gaps at the same join covers this one.
        let deciding = deciding.filter(|&join| Some(join) != movable);
        if deciding.is_some_and(|join| search.on_every_path(planner, self, term, join)) {
            self.replace_if_worth(planner, search, value);
        } else {
            self.move_up(planner, search, value);
        }
    }

    /// Moves `value` across the join above it, and then its copies across theirs.
    fn move_up(&mut self, planner: &mut Planner<'_>, search: &mut Search, value: ValueId) {
        self.motion.unsettled.push(value);
        for _ in 0..MAX_MOVES {
            let Some(next) = self.motion.unsettled.pop() else { break };
            match self.fill_gaps(planner, search, next) {
                Some(0) => self.replace_if_worth(planner, search, next),
                Some(_) => self.replace_by_web(planner, search, next, Reason::Partial),
                None => {}
            }
        }
        self.motion.unsettled.clear();
    }

    fn replace_if_worth(&mut self, planner: &mut Planner<'_>, search: &mut Search, value: ValueId) {
        if self.fits_phi(value)
            && self.is_worth_phis(planner, search, value)
            && !self.motion.is_torn(search)
        {
            self.replace_by_web(planner, search, value, Reason::EveryPath);
        }
    }

    fn replace_by_web(
        &mut self,
        planner: &mut Planner<'_>,
        search: &mut Search,
        value: ValueId,
        reason: Reason,
    ) {
        // A copy that was put above the value has replaced it already.
        if planner.is_replaced(value) {
            return;
        }
        let root = search.build(planner, value, self.subject);
        if self.reads_memory(value) {
            search.keep_for_class();
        } else {
            search.publish(planner, self.subject);
        }
        planner.replace(value, root, reason);
    }

    /// The operands that a branch or an assumption has fixed.
    fn substitutions(
        &mut self,
        planner: &mut Planner<'_>,
        users: &[ValueId],
    ) -> Vec<(ValueId, usize, ValueId)> {
        let mut substitutions = Vec::new();
        for &user in users {
            let site = Site::before(planner.numbering, user);
            if self.full.program.roles[user] == Role::Branch
                && self.has_one_exit(planner.numbering, site.block)
            {
                continue;
            }
            let is_phi = planner.numbering.function.def(user) == Def::Phi;
            for index in 0..planner.numbering.function.operands(user).len() {
                let operand = planner.numbering.function.operands(user)[index];
                let current = planner.resolve(operand);
                if matches!(planner.numbering.function.def(current), Def::Constant(_)) {
                    continue;
                }
                let better = if !is_phi {
                    Some(self.full.seen_from(planner.numbering, operand, site))
                } else if planner.is_live(site.block, index) {
                    let term = planner.numbering.term_of[operand];
                    self.full.constant_on_edge(planner.numbering, term, site.block, index)
                } else {
                    None
                };
                if let Some(better) = better.filter(|&better| planner.resolve(better) != current) {
                    substitutions.push((user, index, better));
                }
            }
        }
        substitutions
    }
}

impl Rules for Planning<'_, '_> {
    fn compose(
        &mut self,
        numbering: &mut Numbering,
        op: OpId,
        operands: &[TermId],
    ) -> Option<TermId> {
        let is_read = matches!(self.full.algebra.kind(op), Kind::Read { .. });
        (!is_read).then(|| self.full.fold(numbering, op, operands))
    }

    fn across(
        &mut self,
        planner: &mut Planner<'_>,
        term: TermId,
        block: BlockId,
        slot: usize,
    ) -> Option<Need> {
        if self.reads_memory(self.subject) {
            self.read_across(planner, term, (block, slot), true)
        } else {
            planner.translate(self, term, block, slot).map(Need::Term)
        }
    }

    fn reads_memory(&self, value: ValueId) -> bool {
        matches!(self.full.program.roles[value], Role::Read(_))
    }

    fn passes_poison(&self, op: OpId, index: usize) -> bool {
        let operator = self.full.algebra.operator(op);
        operator.passes_poison || operator.kind == Kind::Select && index == 0
    }

    fn are_mirrors(&self, first: OpId, second: OpId) -> bool {
        self.full.algebra.are_mirrors(first, second)
    }

    fn is_choice(&self, op: OpId) -> bool {
        self.full.algebra.kind(op) == Kind::Select
    }

    fn steps_forward(&mut self, numbering: &Numbering, op: OpId, operands: &[TermId]) -> bool {
        self.full.steps_forward(numbering, op, operands)
    }

    fn has_annotations(&self, value: ValueId) -> bool {
        self.full.theory.has_annotations(value)
    }

    fn fits_phi(&self, value: ValueId) -> bool {
        self.full.theory.fits_phi(self.motion.original(value))
    }
}
