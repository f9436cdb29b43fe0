//! From the solution to edits.
//!
//! First each value that has a refinement or a dominating leader is replaced. Then the rest are tried in
//! order for availability. A value that becomes a new phi takes that phi's atom as its term and its
//! users are evaluated again, without their flags, so one removal leads to the next within a single pass. No path comes
//! to run an instruction that it did not run before, other than address arithmetic, a `select`
//! that stands for a load, and what [`reload`] adds. [`cost`] decides each edit that adds anything.
//!
//! ```text
//! left:   %a = load i32, ptr %p
//! right:                                       ; gets %b.pre = load i32, ptr %p
//! join:   %b = load i32, ptr %p                ; becomes phi [ %a, %left ], [ %b.pre, %right ]
//! ```

mod copies;
mod copy;
mod cost;
mod derive;
mod frequency;
mod hoist;
mod partial;
mod reads;
mod regroup;
mod reload;
mod uses;

use std::cell::OnceCell;

use cranelift_entity::{EntityRef, SecondaryMap};

use super::facts::TermConstant;
use super::memory::{Premises, ReadPhis};
use super::program::{Kind, Role};
use super::solution::Site;
use super::solve::{Flags, Solver};
use crate::plan::{Choice, Need, Plan, Planner, Reason, Rules, Search};
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, Dominators, OpId, ValueId, sized};
use crate::term::TermId;
use copies::Copies;
use derive::Loads;
use frequency::Frequencies;
use reads::Reads;
use uses::Uses;

/// The most phis that one value is worth where each stands for a different computation.
const MAX_TRANSLATED_PHIS: usize = 16;

/// The same for a read, where it is enough that the memory states differ.
const MAX_MEMORY_PHIS: usize = 256;

/// What each value may spend on its search whatever the others have.
const STEPS_PER_VALUE: usize = 8;

/// How many joins one value is moved across, one after the other.
const MAX_MOVES: usize = 8;

/// The full model's rules, while `subject` is being made available.
struct Motion<'s, 'a> {
    solver: &'s mut Solver<'a>,
    /// One of the function's own instructions, also while a copy of it is at work.
    subject: ValueId,
    /// Those of the subject, if it is a read.
    premises: Option<Premises>,
    read_phis: ReadPhis,
    loads: Loads,
    copies: Copies,
    reads: Reads,
    /// These two are empty until they are needed.
    uses: SecondaryMap<ValueId, Uses>,
    pressures: Vec<i32>,
    frequencies: OnceCell<Frequencies>,
    irreducible: OnceCell<bool>,
    declined: Vec<ValueId>,
    /// The operations that are computed from a load or a call which stays in their block.
    anchored: SecondaryMap<ValueId, bool>,
    /// For each block, its first instruction after which execution may not go on.
    first_barrier: SecondaryMap<BlockId, Option<u32>>,
}

/// The edits that follow from a finished solution.
pub(super) fn plan(solver: &mut Solver<'_>, numbering: &mut Numbering) -> Plan {
    let (cfg, solution) = (&numbering.function.cfg, solver.solution());
    let live = |from: BlockId, to: BlockId| solution.live_edges()[cfg.edge(to, cfg.slot(from, to))];
    let pruned = solution.live_edges().contains(&false).then(|| Dominators::over(cfg, live));
    let (reached, dead_blocks): (Vec<BlockId>, _) =
        cfg.blocks().partition(|&block| solution.is_reached(numbering, block));
    let (mut decided_branches, mut dead_edges) = (Vec::new(), Vec::new());
    for &block in reached.iter().filter(|_| pruned.is_some()) {
        let dead = cfg.succs(block).iter().filter(|&&to| !live(block, to));
        if !solution.has_one_exit(numbering, block) {
            dead_edges.extend(dead.map(|&to| (block, to)));
        } else if dead.count() > 0 {
            decided_branches.extend(solution.live_successors(cfg, block).map(|to| (block, to)));
        }
    }
    let mut values = Vec::with_capacity(numbering.function.value_count());
    for block in reached.iter().map(|block| block.index()) {
        values.extend_from_slice(numbering.function.instructions(block..block + 1));
    }

    let live_edges = pruned.is_some().then(|| solution.live_edges().to_vec());
    let dominators = pruned.as_ref().unwrap_or(solution.dominators());
    let (mut cx, facts, memory) = solver.open(numbering);
    let silent_stores = values
        .iter()
        .copied()
        .filter(|&write| memory.settle_write(&mut cx, facts, write))
        .collect();
    let mut planner = Planner::new(numbering, dominators, live_edges.as_deref());
    let Some(&subject) = values.first() else { return Plan::default() };
    let mut motion = Motion {
        solver,
        subject,
        premises: None,
        read_phis: ReadPhis::default(),
        loads: Loads::default(),
        copies: Copies::default(),
        reads: Reads::with_capacity(values.len() / 4),
        uses: SecondaryMap::new(),
        pressures: Vec::new(),
        frequencies: OnceCell::new(),
        irreducible: OnceCell::new(),
        declined: Vec::new(),
        anchored: sized(planner.numbering.function.value_count()),
        first_barrier: SecondaryMap::new(),
    };
    for &value in &values {
        let is_known = motion.with_racy_term(&mut planner, value, |motion, planner| {
            motion.replace_if_known(planner, value)
        });
        if !is_known {
            motion.note_access(planner.numbering, value);
            motion.bare_if_content(&mut planner, value);
        }
    }
    motion.make_available(&mut planner, &values);
    let users: Vec<ValueId> = (values.iter().copied())
        .chain(planner.new_phis())
        .filter(|&user| !motion.solver.has_plain_operands(user) && !planner.is_replaced(user))
        .collect();
    let substitutions = motion.substitutions(&mut planner, &users);
    let plan = planner.finish(&mut motion, substitutions);
    let shared_edges = motion.copies.shared_edges(&numbering.function.cfg, &plan.insertions);
    let mut declined = motion.declined;
    declined.dedup();
    Plan {
        shared_edges,
        silent_stores,
        decided_branches,
        dead_edges,
        dead_blocks,
        declined,
        ..plan
    }
}

impl Motion<'_, '_> {
    /// Runs `search` while `value`, if it is a racy load, has the term of what it reads. Its users
    /// never see that term.
    #[inline(always)]
    fn with_racy_term<T>(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        search: impl FnOnce(&mut Self, &mut Planner<'_>) -> T,
    ) -> T {
        let atom = (self.solver.racy_term(planner.numbering, value))
            .map(|term| std::mem::replace(&mut planner.numbering.term_of[value], term));
        let result = search(self, planner);
        if let Some(atom) = atom {
            planner.numbering.term_of[value] = atom;
        }
        result
    }

    fn replace_if_known(&mut self, planner: &mut Planner<'_>, value: ValueId) -> bool {
        match self.solver.solution().refinement(value) {
            Some(refinement) => planner.refine(value, refinement, Reason::Dominated),
            None => return planner.replace_if_held(value),
        }
        true
    }

    /// An operation with a read's term, such as `load + 8 - 8`, may come to stand for that read. By
    /// the time that survivors are weakened it may have another term, so it loses its flags now.
    fn bare_if_content(&self, planner: &mut Planner<'_>, value: ValueId) {
        let numbering = &*planner.numbering;
        if matches!(numbering.function.def(value), Def::Op(_))
            && self.is_content(numbering, numbering.term_of[value])
        {
            planner.demand_bare(value);
        }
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
                    // It may stand in for another value by now, and be about to lose its flags.
                    self.solver.evaluate(planner.numbering, value, Flags::Ignored);
                    self.bare_if_content(planner, value);
                }
                // Only new or renumbered values can have come to hold it since the first look.
                let may_be_known = any_renumbered || planner.has_insertions();
                self.subject = value;
                let search = if is_read { &mut reads } else { &mut operations };
                self.with_racy_term(planner, value, |motion, planner| {
                    if computes && !(may_be_known && motion.replace_if_known(planner, value)) {
                        motion.replace_by_new(planner, search, value);
                    }
                });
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
        if planner.numbering.term_of[value] == planner.numbering.own_leaf(value)
            && !self.reads_memory(value)
        {
            return;
        }
        planner.numbering.budget.grant(STEPS_PER_VALUE);
        let is_read = self.reads_memory(value);
        self.anchored[value] = !is_read && self.is_anchored(planner, value);
        if let Some(derived) =
            if is_read { self.derive(planner, value) } else { self.regroup(planner, value) }
        {
            let reason = if planner.is_new(derived) { Reason::Derived } else { Reason::Dominated };
            return planner.replace(value, derived, reason);
        }
        if self.hoist(planner, value) {
            return;
        }
        let (term, block) =
            (planner.numbering.term_of[value], planner.numbering.function.block(value));
        let deciding = planner.deciding_join(term, block);
        let deciding = deciding.filter(|_| !is_read || self.may_be_provided(planner, value));
        let cfg = &planner.numbering.function.cfg;
        if deciding.is_none() && !cfg.is_cyclic(block) {
            return;
        }
        let movable =
            (!self.anchored[value]).then(|| self.movable_to(planner.numbering, value)).flatten();
        // With no leader in sight, it can only be its own, on the next trip of a loop.
        if deciding.is_none() && !movable.is_some_and(|join| cfg.is_header(join)) {
            return;
        }
        self.premises =
            is_read.then(|| Premises::of(&self.solver.open(planner.numbering).0, value));
        // A search with gaps at the same join covers this one.
        let deciding = deciding.filter(|&join| Some(join) != movable);
        if deciding.is_some_and(|join| search.on_every_path(planner, self, term, join)) {
            self.replace_if_worth(planner, search, value);
        } else if movable.is_some() {
            self.move_up(planner, search, value);
        }
        if let Some(header) = movable.filter(|_| is_read && !planner.is_replaced(value))
            && self.reload_on_rare_path(planner, search, value, header).is_some()
        {
            self.move_up(planner, search, value);
        }
    }

    fn is_anchored(&self, planner: &Planner<'_>, value: ValueId) -> bool {
        let function = &planner.numbering.function;
        function.operands(value).iter().map(|&operand| planner.resolve(operand)).any(|operand| {
            function.block(operand) == function.block(value)
                && (self.anchored[operand] || function.def(operand) == Def::Unknown)
        })
    }

    /// Moves `value` across the join above it, and then its copies across theirs.
    fn move_up(&mut self, planner: &mut Planner<'_>, search: &mut Search, value: ValueId) {
        self.copies.unsettled.push(value);
        for _ in 0..MAX_MOVES {
            let Some(next) = self.copies.unsettled.pop() else { break };
            match self.fill_gaps(planner, search, next) {
                Some(0) => self.replace_if_worth(planner, search, next),
                Some(_) => self.replace_by_phis(planner, search, next, Reason::Partial),
                None => {}
            }
        }
        self.copies.unsettled.clear();
    }

    fn replace_if_worth(&mut self, planner: &mut Planner<'_>, search: &mut Search, value: ValueId) {
        if self.fits_phi(value)
            && self.phis_pay(planner, search, value, &[])
            && !self.copies.splits_shared_block(search)
        {
            self.replace_by_phis(planner, search, value, Reason::EveryPath);
        }
    }

    fn replace_by_phis(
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
        let root = search.build(planner, Some(value), self.subject);
        if let Some(premises) = self.premises {
            self.note_read_phis(planner, search, premises);
        } else {
            search.publish(planner, self.subject);
        }
        planner.replace(value, root, reason);
    }

    fn note_read_phis(&mut self, planner: &mut Planner<'_>, search: &Search, premises: Premises) {
        for (term, join, phi) in search.built() {
            self.read_phis.insert(premises, term, join, phi);
            self.hide_racy_term(planner, phi, self.subject);
        }
    }

    /// Makes an atom of `new` if the value that it stands for is a racy load.
    fn hide_racy_term(&self, planner: &mut Planner<'_>, new: ValueId, original: ValueId) {
        if self.solver.is_racy(original) {
            planner.numbering.term_of[new] = planner.numbering.own_leaf(new);
        }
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
            let keeps_operands =
                match (planner.numbering.function.def(user), self.solver.program().roles[user]) {
                    (Def::Op(op), _) | (_, Role::Read(op)) => {
                        self.solver.algebra().operator(op).opaque
                    }
                    (_, Role::Branch) => {
                        self.solver.solution().has_one_exit(planner.numbering, site.block)
                    }
                    (_, role) => matches!(role, Role::Opaque | Role::Barrier | Role::LifetimeStart),
                };
            if keeps_operands {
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
                    let (mut cx, facts, _) = self.solver.open(planner.numbering);
                    Some(facts.seen_from(&mut cx, operand, site))
                } else if planner.is_live(site.block, index) {
                    let term = planner.numbering.term_of[operand];
                    let (mut cx, facts, _) = self.solver.open(planner.numbering);
                    facts
                        .constant_on_edge(&mut cx, term, site.block, index)
                        .map(TermConstant::replacement)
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

impl Rules for Motion<'_, '_> {
    fn compose(
        &mut self,
        numbering: &mut Numbering,
        op: OpId,
        operands: &[TermId],
    ) -> Option<TermId> {
        let is_read = matches!(self.solver.algebra().kind(op), Kind::Read { .. });
        (!is_read).then(|| self.solver.algebra_mut().fold(numbering, op, operands))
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

    fn earlier_phi(&self, term: TermId, join: BlockId) -> Option<ValueId> {
        self.read_phis.get(self.premises?, term, join)
    }

    fn reads_memory(&self, value: ValueId) -> bool {
        matches!(self.solver.program().roles[value], Role::Read(_))
    }

    fn passes_poison(&self, op: OpId, index: usize) -> bool {
        let operator = self.solver.algebra().operator(op);
        operator.passes_poison || operator.kind == Kind::Select && index == 0
    }

    fn are_mirrors(&self, first: OpId, second: OpId) -> bool {
        self.solver.algebra().are_mirrors(first, second)
    }

    fn crosses_flagged_phis(&self) -> bool {
        false
    }

    fn is_approximate(&self, value: ValueId) -> bool {
        self.solver.program().approximate.binary_search(&value).is_ok()
    }

    fn is_content(&self, numbering: &Numbering, term: TermId) -> bool {
        matches!(self.solver.algebra().root_kind(numbering, term), Kind::Read { .. })
    }

    fn is_choice(&self, op: OpId) -> bool {
        self.solver.algebra().kind(op) == Kind::Select
    }

    fn same_choice(
        &mut self,
        numbering: &mut Numbering,
        values: [ValueId; 2],
    ) -> Option<[Choice; 2]> {
        let (tree, own) = self.solver.choice(numbering, values[0])?;
        let (other_tree, other) = self.solver.choice(numbering, values[1])?;
        (tree == other_tree).then_some([own, other])
    }

    fn steps_forward(&mut self, numbering: &Numbering, op: OpId, operands: &[TermId]) -> bool {
        self.solver.algebra_mut().steps_forward(numbering, op, operands)
    }

    fn has_annotations(&self, value: ValueId) -> bool {
        self.solver.theory().has_annotations(value)
    }

    fn fits_phi(&self, value: ValueId) -> bool {
        self.solver.theory().fits_phi(self.copies.original(value))
    }
}
