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

mod effect;
mod query;
mod walk;

use cranelift_entity::{PrimaryMap, SecondaryMap, packed_option::PackedOption};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::algebra::Operands;
use super::context::Context;
use super::program::{Kind, Role};
use super::solution::{Found, Site};
use super::theory::{Aliasing, Interference, Reader};
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, OpId, ValueId, few, sized};
use crate::term::TermId;
pub(super) use effect::Effect;
pub(super) use query::Query;
use walk::WRITE_COST;

/// How many writes each read may pass whatever the others have.
const FREE_WRITES: usize = 8;

/// What is known about one instruction or state.
#[derive(Clone, Copy, Default)]
struct Access {
    /// The state that the instruction finds.
    before: PackedOption<ValueId>,
    /// For a read: its term in the state that it finds.
    key: PackedOption<TermId>,
    /// For a state: whether a read finds it.
    is_read: bool,
    /// For a store: it writes what is there already.
    is_silent: bool,
    /// For a read or store: its result depends on a retreating edge.
    looks_back: bool,
    /// For a state: the last search that reached it.
    stamp: u32,
}

pub(super) struct Memory {
    accesses: SecondaryMap<ValueId, Access>,
    /// The state in which each block ends.
    after: PrimaryMap<BlockId, ValueId>,
    /// A recent read for each key. A hint, which is checked before use.
    readers: SecondaryMap<TermId, PackedOption<ValueId>>,
    /// The term last stored at each base and offset: a hint that a store may be silent.
    last_stored: FxHashMap<(TermId, i64), TermId>,
    /// The bases that have been filled or allocated, likewise.
    initialised: SecondaryMap<TermId, bool>,
    interferences: FxHashMap<(ValueId, Reader, bool), Interference>,
    stamp: u32,
    /// Whether the walk under way has met a loop header.
    looked_back: bool,
    budget: Budget,
}

impl Memory {
    pub(super) fn new(numbering: &mut Numbering, theory: &dyn Aliasing) -> Self {
        let (writes, joins) = theory.memory_ssa();
        let (mut writes, mut joins) = (writes.into_iter().peekable(), joins.into_iter().peekable());
        let blocks = numbering.function.cfg.len();
        let entry = numbering.add(Def::Argument, 0, BlockId::ENTRY, &[]);
        let mut accesses = sized::<ValueId, Access>(numbering.function.value_count() + blocks / 2);
        let mut after = PrimaryMap::<BlockId, ValueId>::with_capacity(blocks);
        let mut phis = Vec::new();
        for block in numbering.function.cfg.blocks() {
            let mut incoming =
                numbering.function.cfg.preds(block).iter().filter_map(|&pred| after.get(pred));
            let mut state = incoming.next().copied().unwrap_or(entry);
            if joins.next_if_eq(&block).is_some() || incoming.any(|&other| other != state) {
                state = numbering.add(Def::Phi, 0, block, &[]);
                phis.push(state);
            }
            for &value in numbering.function.body(block) {
                accesses[value].before = state.into();
                state = writes.next_if_eq(&value).unwrap_or(state);
            }
            after.push(state);
        }
        assert!(writes.next().is_none(), "writes come in the order of the instructions");
        let function = &mut numbering.function;
        for phi in phis {
            let incoming = few(function.cfg.preds(function.block(phi)), |pred| after[pred]);
            function.set_operands(phi, &incoming);
        }
        let looping = if function.cfg.has_loops() { function.value_count() } else { 0 };
        Self {
            accesses,
            after,
            readers: sized(2 * function.value_count()),
            last_stored: FxHashMap::with_capacity_and_hasher(
                function.value_count() / 16,
                FxBuildHasher,
            ),
            initialised: sized(function.value_count()),
            interferences: FxHashMap::with_capacity_and_hasher(looping / 4, FxBuildHasher),
            stamp: 0,
            looked_back: false,
            budget: Budget::tight(function.size()),
        }
    }

    pub(super) fn before(&self, instruction: ValueId) -> ValueId {
        self.accesses[instruction].before.expect("every instruction finds a state")
    }

    /// Notes that `read` has been resolved without a walk.
    pub(super) fn forget_read(&mut self, read: ValueId) {
        (self.accesses[read].key, self.accesses[read].looks_back) = (None.into(), false);
    }

    /// Whether `store` has been found to write what is there already.
    pub(super) fn is_silent(&self, store: ValueId) -> bool {
        self.accesses[store].is_silent
    }

    /// Whether what has been found about `access` depends on a retreating edge.
    pub(super) fn looks_back(&self, access: ValueId) -> bool {
        self.accesses[access].looks_back
    }

    pub(super) fn budget(&self) -> &Budget {
        &self.budget
    }

    pub(super) fn after(&self, block: BlockId) -> ValueId {
        self.after[block]
    }
}

impl Memory {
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
            exact: false,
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
    fn earlier_read(
        &mut self,
        cx: &mut Context<'_, '_>,
        query: &Query,
        state: ValueId,
    ) -> Option<ValueId> {
        if !self.accesses[state].is_read {
            return None;
        }
        let key = query.with_operands(cx.numbering.own_leaf(state), |operands| {
            cx.numbering.terms.find(query.read, operands)
        })?;
        let reader = self.readers[key].expand()?;
        let current = self.accesses[reader].key == key.into();
        // A load that was folded may have made up a number for undefined bytes.
        let inexact = query.exact
            && (cx.as_constant(cx.term(reader)).is_some() || !self.keeps_type(cx, query, reader));
        (current && !inexact && cx.solution.precedes(cx.numbering, reader, query.site))
            .then_some(reader)
    }

    /// Whether `access` leaves memory with the type that the query's own store gives it.
    fn keeps_type(&self, cx: &Context<'_, '_>, query: &Query, access: ValueId) -> bool {
        let (Reader::Instruction(own) | Reader::SourceOf(own)) = query.reader;
        cx.theory.alias_tags(own).by_type == cx.theory.alias_tags(access).by_type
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

    /// Finds out whether `store` is silent, and returns whether that has changed.
    pub(super) fn evaluate_store(
        &mut self,
        cx: &mut Context<'_, '_>,
        store: ValueId,
        op: OpId,
        pessimistic: bool,
    ) -> bool {
        let silent = self.rewrites(cx, store, op, pessimistic);
        std::mem::replace(&mut self.accesses[store].is_silent, silent) != silent
    }

    /// Whether `store` writes what memory holds already.
    fn rewrites(
        &mut self,
        cx: &mut Context<'_, '_>,
        store: ValueId,
        op: OpId,
        pessimistic: bool,
    ) -> bool {
        let &[value, pointer] = cx.numbering.function.operands(store) else { return false };
        let (stored, pointer) = (cx.term(value), cx.term(pointer));
        let (base, offset) = cx.split(pointer);
        let restored = cx.kind(stored) == Kind::Read { op, offset }
            && cx.numbering.terms.operands(stored)[0] == base;
        let repeated = self.last_stored.insert((base, offset), stored) == Some(stored);
        let refilled = self.initialised[base] && cx.as_constant(stored).is_some();
        let access = self.accesses[store];
        if cx.program.sanitized || !(restored || repeated || refilled || access.is_silent) {
            self.accesses[store].looks_back = false;
            return false;
        }
        let query = Query {
            exact: true,
            ..self.own_query(cx, store, pessimistic, (op, Operands::from_slice(&[pointer]), 0))
        };
        self.traced(cx, store, &query).term(cx.numbering) == stored
    }

    /// Whether something other than a store may tell what is at `base`.
    pub(super) fn has_known_content(&self, cx: &Context<'_, '_>, base: TermId) -> bool {
        self.initialised[base] || cx.as_constant(base).is_some()
    }

    /// Notes an instruction that gives memory a known content.
    pub(super) fn note_initialisation(&mut self, cx: &mut Context<'_, '_>, instruction: ValueId) {
        let pointer = match cx.program.roles[instruction] {
            Role::Fill | Role::Copy | Role::LifetimeStart => {
                cx.numbering.function.operands(instruction)[0]
            }
            _ => instruction,
        };
        let (base, _) = cx.split(cx.term(pointer));
        self.initialised[base] = true;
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
