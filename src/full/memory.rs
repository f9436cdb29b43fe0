//! Memory as one more variable.
//!
//! A memory state is a value: the state on entry, an instruction that may write, or a phi of
//! states. A read is an operator over its operands and the earliest state that gives its result.

use cranelift_entity::{PrimaryMap, SecondaryMap, packed_option::PackedOption};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::algebra::Operands;
use super::walk::WRITE_COST;
use super::{Found, Full, Interference, Kind, Reader, Role, Site, Theory};
use crate::budget::Budget;
use crate::solve::Numbering;
use crate::ssa::{BlockId, Def, OpId, ValueId, few, sized};
use crate::term::TermId;

/// How many writes each read may pass whatever the others have.
const FREE_WRITES: usize = 8;

/// What is known about one instruction or state.
#[derive(Clone, Copy, Default)]
pub(super) struct Access {
    /// The state that the instruction finds.
    before: PackedOption<ValueId>,
    /// For a read: its term in the state that it finds.
    key: PackedOption<TermId>,
    /// For a state: whether a read finds it.
    pub(super) is_read: bool,
    /// For a store: it writes what is there already.
    pub(super) is_silent: bool,
    /// For a read or store: its result depends on a retreating edge.
    pub(super) looks_back: bool,
    /// For a state: the last search that reached it.
    pub(super) stamp: u32,
}

pub(super) struct Memory {
    pub(super) accesses: SecondaryMap<ValueId, Access>,
    /// The state in which each block ends.
    after: PrimaryMap<BlockId, ValueId>,
    /// A recent read for each key. A hint, which is checked before use.
    readers: SecondaryMap<TermId, PackedOption<ValueId>>,
    /// The term last stored at each base and offset: a hint that a store may be silent.
    last_stored: FxHashMap<(TermId, i64), TermId>,
    /// The bases that have been filled or allocated, likewise.
    initialised: SecondaryMap<TermId, bool>,
    pub(super) interferences: FxHashMap<(ValueId, Reader, bool), Interference>,
    pub(super) stamp: u32,
    /// Whether the walk under way has met a loop header.
    pub(super) looked_back: bool,
    pub(super) budget: Budget,
}

/// A read whose memory is traced backwards.
#[derive(Clone)]
pub(super) struct Query {
    pub(super) reader: Reader,
    /// The load or call, and the [`Kind::Read`] made of it and `offset`.
    pub(super) op: OpId,
    read: OpId,
    /// For a load, its base alone.
    pub(super) operands: Operands,
    pub(super) offset: i64,
    /// The bytes that a load reads; 0 for a call, or if not fixed.
    pub(super) size: i64,
    /// Where the result is wanted.
    pub(super) site: Site,
    /// A loop may go round between the site and the reader itself.
    pub(super) lapped: bool,
    /// The reader is a store, which is silent only if memory has exactly its value and its type.
    pub(super) exact: bool,
    /// Loop headers end the walk.
    pub(super) blind: bool,
}

impl Memory {
    pub(super) fn new(numbering: &mut Numbering, theory: &mut dyn Theory) -> Self {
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

    pub(super) fn after(&self, block: BlockId) -> ValueId {
        self.after[block]
    }
}

impl Query {
    /// The term of the read in `state`.
    pub(super) fn term(&self, numbering: &mut Numbering, state: ValueId) -> TermId {
        let state = numbering.own_leaf(state);
        self.with_operands(state, |operands| numbering.terms.apply(self.read, operands))
    }

    fn with_operands<T>(&self, state: TermId, read: impl FnOnce(&[TermId]) -> T) -> T {
        match *self.operands {
            [base] => read(&[base, state]),
            _ => read(&[&self.operands[..], &[state]].concat()),
        }
    }
}

impl Full<'_> {
    /// The query for what `op` reads, with `offset` added if it is a load.
    pub(super) fn query(
        &mut self,
        numbering: &mut Numbering,
        reader: Reader,
        (op, mut operands, mut offset): (OpId, Operands, i64),
        site: Site,
    ) -> Query {
        let mut size = 0;
        if let Kind::Load { size: bytes, .. } = self.algebra.kind(op) {
            let (base, more) = self.split(numbering, operands[0]);
            (operands[0], offset, size) = (base, offset.wrapping_add(more), i64::from(bytes));
        }
        let read = self.algebra.canonical(Kind::Read { op, offset });
        Query {
            reader,
            op,
            read,
            operands,
            offset,
            size,
            site,
            lapped: false,
            exact: false,
            blind: self.pessimistic,
        }
    }

    /// A read term taken apart: its operator, operands and offset, and its state.
    pub(super) fn read_parts(
        &self,
        numbering: &Numbering,
        term: TermId,
    ) -> Option<((OpId, Operands, i64), ValueId)> {
        let Kind::Read { op, offset } = self.algebra.root_kind(numbering, term) else {
            return None;
        };
        let (&state, operands) = numbering.terms.operands(term).split_last()?;
        Some(((op, few(operands, |term| term), offset), numbering.leaf_value(state)?))
    }

    /// An earlier read of the same memory in `state`, on every path to the query's site.
    pub(super) fn earlier_read(
        &mut self,
        numbering: &Numbering,
        query: &Query,
        state: ValueId,
    ) -> Option<ValueId> {
        if !self.memory.accesses[state].is_read {
            return None;
        }
        let key = query.with_operands(numbering.own_leaf(state), |operands| {
            numbering.terms.find(query.read, operands)
        })?;
        let reader = self.memory.readers[key].expand()?;
        let current = self.memory.accesses[reader].key == key.into();
        // A load that was folded may have made up a number for undefined bytes.
        let inexact = query.exact
            && (numbering.as_constant(numbering.term_of[reader]).is_some()
                || !self.keeps_type(query, reader));
        (current && !inexact && self.precedes(numbering, reader, query.site)).then_some(reader)
    }

    /// Whether `access` leaves memory with the type that the query's own store gives it.
    pub(super) fn keeps_type(&mut self, query: &Query, access: ValueId) -> bool {
        let (Reader::Instruction(own) | Reader::SourceOf(own)) = query.reader;
        self.theory.alias_tags(own).by_type == self.theory.alias_tags(access).by_type
    }

    pub(super) fn evaluate_read(
        &mut self,
        numbering: &mut Numbering,
        read: ValueId,
        op: OpId,
    ) -> Found {
        let operands = numbering.terms_of(numbering.function.operands(read));
        let query = self.own_query(numbering, read, (op, operands, 0));
        let state = self.memory.before(read);
        self.memory.forget_read(read);
        if let Some(earlier) = self.earlier_read(numbering, &query, state) {
            return self.found(numbering, earlier);
        }
        let key = query.term(numbering, state);
        let found = self.traced(numbering, read, &query);
        self.memory.readers[key] = read.into();
        self.memory.accesses[read].key = key.into();
        self.memory.accesses[state].is_read = true;
        found
    }

    /// Whether `store` writes what memory holds already.
    pub(super) fn is_silent(
        &mut self,
        numbering: &mut Numbering,
        store: ValueId,
        op: OpId,
    ) -> bool {
        let &[value, pointer] = numbering.function.operands(store) else { return false };
        let (stored, pointer) = (numbering.term_of[value], numbering.term_of[pointer]);
        let (base, offset) = self.split(numbering, pointer);
        let restored = self.algebra.root_kind(numbering, stored) == Kind::Read { op, offset }
            && numbering.terms.operands(stored)[0] == base;
        let repeated = self.memory.last_stored.insert((base, offset), stored) == Some(stored);
        let refilled = self.memory.initialised[base] && numbering.as_constant(stored).is_some();
        let access = self.memory.accesses[store];
        if self.program.sanitized || !(restored || repeated || refilled || access.is_silent) {
            self.memory.accesses[store].looks_back = false;
            return false;
        }
        let query = Query {
            exact: true,
            ..self.own_query(numbering, store, (op, Operands::from_slice(&[pointer]), 0))
        };
        self.traced(numbering, store, &query).term(numbering) == stored
    }

    /// Whether something other than a store may tell what is at `base`.
    pub(super) fn has_known_content(&self, numbering: &Numbering, base: TermId) -> bool {
        self.memory.initialised[base] || numbering.as_constant(base).is_some()
    }

    /// Notes an instruction that gives memory a known content.
    pub(super) fn note_initialisation(&mut self, numbering: &mut Numbering, instruction: ValueId) {
        let pointer = match self.program.roles[instruction] {
            Role::Fill | Role::Copy | Role::Birth => numbering.function.operands(instruction)[0],
            _ => instruction,
        };
        let (base, _) = self.split(numbering, numbering.term_of[pointer]);
        self.memory.initialised[base] = true;
    }

    fn own_query(
        &mut self,
        numbering: &mut Numbering,
        access: ValueId,
        read: (OpId, Operands, i64),
    ) -> Query {
        let site = Site::before(numbering, access);
        let mut query = self.query(numbering, Reader::Instruction(access), read, site);
        query.blind |= self.is_restless(access);
        query
    }

    fn traced(&mut self, numbering: &mut Numbering, access: ValueId, query: &Query) -> Found {
        self.memory.looked_back = false;
        self.memory.budget.grant(FREE_WRITES * WRITE_COST);
        let found = self.walk(numbering, query, self.memory.before(access));
        self.memory.accesses[access].looks_back = self.memory.looked_back;
        found
    }
}
