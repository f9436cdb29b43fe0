//! Memory as one more variable.
//!
//! A memory state is a value: the state on entry, an instruction that may write, or a phi of
//! states. A read is an operator over its operands and the earliest state that gives its result.
//! A write that may change what a read gives *clobbers* it. LLVM's alias analyses are trusted.
//!
//! ```text
//! store i32 1, ptr %p                          ; state 1
//! %a = load i32, ptr %q                        ; read(%q, state 1), since %p may be %q
//! store i32 2, ptr %local                      ; state 2
//! %b = load i32, ptr %q                        ; read(%q, state 1)
//! ```

mod claim;
mod effect;
mod premises;
mod query;
mod silent;
mod states;
mod walk;

use cranelift_entity::{SecondaryMap, packed_option::PackedOption};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::algebra::Operands;
use super::context::Context;
use super::facts::Facts;
use super::program::{Kind, Role};
use super::solution::{Found, Site};
use super::theory::{Interference, Reader};
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, OpId, ValueId, few, sized};
use crate::term::TermId;
pub(super) use effect::Effect;
pub(super) use premises::{Premises, ReadPhis};
pub(super) use query::Query;
use silent::Verdict;
use states::States;
use walk::WRITE_COST;

/// How many writes each read may pass whatever the others have.
const FREE_WRITES: usize = 8;

/// What is known about one instruction or state.
#[derive(Clone, Copy, Default)]
struct Access {
    /// For a read: its term in the state that it finds.
    key: PackedOption<TermId>,
    /// For a state: whether a read finds it.
    is_read: bool,
    /// For a write: what is known of whether it changes anything.
    verdict: Verdict,
    /// For a read: its result depends on a retreating edge.
    looks_back: bool,
    /// For a state: the last search that reached it.
    stamp: u32,
}

pub(super) struct Memory {
    accesses: SecondaryMap<ValueId, Access>,
    states: States,
    /// A recent read for each key. A hint, which is checked before use.
    readers: SecondaryMap<TermId, PackedOption<ValueId>>,
    /// The term last stored at each base and offset: a hint that a store may be silent.
    last_stored: FxHashMap<(TermId, i64), TermId>,
    /// The last load from each base, likewise.
    last_load: SecondaryMap<TermId, PackedOption<ValueId>>,
    /// The bases that have been filled or allocated, likewise.
    initialised: SecondaryMap<TermId, bool>,
    /// Those of them that have got more than undefined bytes.
    filled: SecondaryMap<TermId, bool>,
    /// The first copy between two bases, in either direction.
    copied: FxHashMap<(TermId, TermId), ValueId>,
    /// An access with `!invariant.group` for each address and type, which is checked before use.
    groups: FxHashMap<(TermId, OpId), ValueId>,
    interferences: FxHashMap<(ValueId, Reader, bool), Interference>,
    has_marked_store: Option<bool>,
    stamp: u32,
    /// Whether the walk under way has met a loop header.
    looked_back: bool,
    budget: Budget,
}

impl Memory {
    pub(super) fn new(numbering: &mut Numbering, writes: &[ValueId]) -> Self {
        let states = States::new(numbering, writes);
        let function = &numbering.function;
        let looping = if function.cfg.has_loops() { function.value_count() } else { 0 };
        Self {
            accesses: sized(function.value_count()),
            states,
            last_load: sized(function.value_count()),
            readers: sized(2 * function.value_count()),
            last_stored: FxHashMap::with_capacity_and_hasher(
                function.value_count() / 16,
                FxBuildHasher,
            ),
            initialised: sized(function.value_count()),
            interferences: FxHashMap::with_capacity_and_hasher(looping / 4, FxBuildHasher),
            groups: FxHashMap::default(),
            filled: SecondaryMap::new(),
            copied: FxHashMap::default(),
            has_marked_store: None,
            stamp: 0,
            looked_back: false,
            budget: Budget::tight(function.size()),
        }
    }

    pub(super) fn before(&self, instruction: ValueId) -> ValueId {
        self.states.before(instruction)
    }

    /// Notes that `read` has been resolved without a walk.
    pub(super) fn forget_read(&mut self, read: ValueId) {
        (self.accesses[read].key, self.accesses[read].looks_back) = (None.into(), false);
    }

    /// Whether `store` has been found to write what is there already.
    pub(super) fn is_silent(&self, store: ValueId) -> bool {
        self.accesses[store].verdict == Verdict::Silent
    }

    /// Whether what has been found about `access` depends on a retreating edge.
    pub(super) fn looks_back(&self, access: ValueId) -> bool {
        self.accesses[access].looks_back
    }

    pub(super) fn budget(&self) -> &Budget {
        &self.budget
    }

    pub(super) fn after(&self, block: BlockId) -> ValueId {
        self.states.after(block)
    }

    /// The query for what `op` reads, with `offset` added if it is a load.
    pub(super) fn query(
        &mut self,
        cx: &mut Context<'_, '_>,
        reader: Reader,
        (op, mut operands, mut offset): (OpId, Operands, i64),
        site: Site,
    ) -> Query {
        let mut size = 0;
        if let Kind::Load { size: bytes, .. } = cx.algebra.kind(op) {
            let (base, more) = cx.split(operands[0]);
            (operands[0], offset, size) = (base, offset.wrapping_add(more), i64::from(bytes));
        }
        let read = cx.algebra.canonical(Kind::Read { op, offset });
        Query {
            reader,
            op,
            read,
            operands,
            offset,
            size,
            site,
            cross_iteration: false,
            pessimistic: false,
        }
    }

    /// A read term taken apart: its operator, operands and offset, and its state.
    pub(super) fn read_parts(
        &self,
        cx: &Context<'_, '_>,
        term: TermId,
    ) -> Option<((OpId, Operands, i64), ValueId)> {
        let Kind::Read { op, offset } = cx.kind(term) else {
            return None;
        };
        let (&state, operands) = cx.numbering.terms.operands(term).split_last()?;
        Some(((op, few(operands, |term| term), offset), cx.numbering.leaf_value(state)?))
    }

    /// An earlier read of the same memory in `state`, on every path to the query's site.
    #[inline(always)]
    fn earlier_read(&self, cx: &Context<'_, '_>, query: &Query, state: ValueId) -> Option<ValueId> {
        self.accesses[state].is_read.then(|| self.find_reader(cx, query, state))?
    }

    fn find_reader(&self, cx: &Context<'_, '_>, query: &Query, state: ValueId) -> Option<ValueId> {
        let key = query.with_operands(cx.numbering.own_leaf(state), |operands| {
            cx.numbering.terms.find(query.read, operands)
        })?;
        let reader = self.readers[key].expand()?;
        let current = self.accesses[reader].key == key.into();
        (current && cx.solution.precedes(cx.numbering, reader, query.site)).then_some(reader)
    }

    pub(super) fn evaluate_read(
        &mut self,
        cx: &mut Context<'_, '_>,
        read: ValueId,
        op: OpId,
        pessimistic: bool,
    ) -> Found {
        let operands = cx.numbering.terms_of(cx.numbering.function.operands(read));
        let query = self.own_query(cx, read, pessimistic, (op, operands, 0));
        let state = self.before(read);
        self.forget_read(read);
        self.last_load[query.operands[0]] = read.into();
        if let Some(earlier) = self.earlier_read(cx, &query, state) {
            return cx.solution.found(cx.numbering, earlier);
        }
        let key = query.term(cx.numbering, state);
        let found = self.traced(cx, read, &query);
        self.readers[key] = read.into();
        self.accesses[read].key = key.into();
        self.accesses[state].is_read = true;
        found
    }

    /// What an earlier access has seen or stored, if both have `!invariant.group` and one pointer.
    pub(super) fn by_group(
        &mut self,
        cx: &Context<'_, '_>,
        access: ValueId,
        op: OpId,
    ) -> Option<Found> {
        cx.program.grouped.binary_search(&access).ok()?;
        let function = &cx.numbering.function;
        let address =
            |access: ValueId| function.operands(access).last().map(|&pointer| cx.term(pointer));
        let earlier = self.groups.entry((address(access)?, op)).or_insert(access);
        if address(*earlier) != address(access)
            || !cx.solution.precedes(cx.numbering, *earlier, Site::before(cx.numbering, access))
        {
            *earlier = access;
            return None;
        }
        let found = match *function.operands(*earlier) {
            [stored, _] => Found::Value(cx.solution.refined(stored)),
            _ => cx.solution.found(cx.numbering, *earlier),
        };
        self.forget_read(access);
        Some(found)
    }

    /// Finds out whether `write` is silent, as far as that takes no retreating edge. Returns whether
    /// the answer has changed.
    pub(super) fn evaluate_write(
        &mut self,
        cx: &mut Context<'_, '_>,
        facts: &mut Facts,
        write: ValueId,
    ) -> bool {
        let verdict = if cx.program.may_remove_writes() && self.may_be_silent(cx, facts, write) {
            self.budget.grant(FREE_WRITES * WRITE_COST);
            silent::judge(self, facts, cx, write, false)
        } else {
            Verdict::Needed
        };
        let before = std::mem::replace(&mut self.accesses[write].verdict, verdict);
        (before == Verdict::Silent) != (verdict == Verdict::Silent)
    }

    /// Whether `write` is silent, by a solution that is final.
    pub(super) fn settle_write(
        &mut self,
        cx: &mut Context<'_, '_>,
        facts: &mut Facts,
        write: ValueId,
    ) -> bool {
        if self.accesses[write].verdict == Verdict::Deferred {
            self.accesses[write].verdict = silent::judge(self, facts, cx, write, true);
        }
        matches!(self.accesses[write].verdict, Verdict::Silent | Verdict::SilentWhenMerged)
    }

    /// A cheap guess, which spares most writes the search.
    fn may_be_silent(&mut self, cx: &mut Context<'_, '_>, facts: &Facts, write: ValueId) -> bool {
        let (Role::Store(op), &[value, pointer]) =
            (cx.program.roles[write], cx.numbering.function.operands(write))
        else {
            let (base, _) = cx.split(cx.term(cx.numbering.function.operands(write)[0]));
            let (source, _) = cx.split(cx.term(cx.numbering.function.operands(write)[1]));
            if cx.program.roles[write] == Role::Fill {
                return self.filled[base] || self.accesses[write].verdict != Verdict::Needed;
            }
            return *self.copied.entry((base.min(source), base.max(source))).or_insert(write)
                != write;
        };
        let (stored, (base, offset)) = (cx.term(value), cx.split(cx.term(pointer)));
        let is_own_read = |term: TermId| {
            cx.kind(term) == Kind::Read { op, offset }
                && cx.numbering.terms.operands(term)[0] == base
        };
        let last_stored = self.last_stored.insert((base, offset), stored);
        let last_read =
            self.last_load[base].map(|load| cx.term(load)).filter(|&term| is_own_read(term));
        let is_phi = cx.numbering.function.def(value) == Def::Phi;
        is_own_read(stored)
            || [last_stored, last_read].into_iter().flatten().any(|held| {
                held == stored || is_phi || facts.has_equality(held) || facts.has_equality(stored)
            })
            || self.filled[base]
                && (cx.as_constant(stored).is_some()
                    || matches!(cx.kind(stored), Kind::Read { .. }))
            || self.accesses[write].verdict != Verdict::Needed
    }

    /// Whether something other than a store may tell what is at `base`.
    pub(super) fn has_known_content(&self, cx: &Context<'_, '_>, base: TermId) -> bool {
        self.initialised[base] || cx.as_constant(base).is_some()
    }

    /// Notes an instruction that gives memory a known content.
    pub(super) fn note_initialisation(&mut self, cx: &mut Context<'_, '_>, instruction: ValueId) {
        let operands = cx.numbering.function.operands(instruction);
        let pointer = match cx.program.roles[instruction] {
            Role::Fill | Role::Copy { .. } => operands[0],
            Role::LifetimeStart => operands[operands.len() - 1],
            _ => instruction,
        };
        let (base, _) = cx.split(cx.term(pointer));
        self.initialised[base] = true;
        if !matches!(cx.program.roles[instruction], Role::Alloca | Role::LifetimeStart) {
            self.filled[base] = true;
        }
    }

    fn own_query(
        &mut self,
        cx: &mut Context<'_, '_>,
        access: ValueId,
        pessimistic: bool,
        read: (OpId, Operands, i64),
    ) -> Query {
        let site = Site::before(cx.numbering, access);
        let mut query = self.query(cx, Reader::Instruction(access), read, site);
        query.pessimistic = pessimistic;
        query
    }

    fn traced(&mut self, cx: &mut Context<'_, '_>, access: ValueId, query: &Query) -> Found {
        self.looked_back = false;
        self.budget.grant(FREE_WRITES * WRITE_COST);
        let found = self.walk(cx, query, self.before(access));
        self.accesses[access].looks_back = self.looked_back;
        found
    }
}
