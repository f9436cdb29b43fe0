//! The state that the proofs about one plan share.

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::edited::{Edited, Point};
use super::knowledge::{Established, Knowledge};
use super::symbols::Symbols;
use super::verdict::Step;
use crate::budget::Budget;
use crate::llvm::Value;
use crate::llvm::oracle::MemoryOracle;
use crate::model::Model;
use crate::ssa::{Def, Lists, ValueId, sized};
use crate::term::TermId;

/// What each edit may spend whatever the others have.
const STEPS_PER_EDIT: usize = 256;
/// A question to LLVM that reads fewer values than the first is always asked, and one that reads
/// more than the second never is.
const FREE_READS: usize = 1 << 11;
const MOST_READS: usize = 1 << 19;
const READS_PER_STEP: usize = 16;

pub(super) struct Proof<'r> {
    pub(super) edited: &'r Edited<'r>,
    pub(super) symbols: Symbols<'r>,
    established: Established,
    memory: Option<Rc<MemoryOracle>>,
    budget: Budget,
    /// What is left for the search under way.
    fuel: usize,
    /// The reasons so far, if they are wanted.
    steps: Option<Vec<Step>>,
    /// The values that the function, as it stands, may compute with flags that the plan takes away.
    unsettled: Option<SecondaryMap<ValueId, bool>>,
    /// The base and offset that each access uses: as written, and by what is known where it stands.
    pub(super) addresses: [FxHashMap<(ValueId, usize), (TermId, i64)>; 2],
}

impl<'r> Proof<'r> {
    pub(super) fn new(edited: &'r Edited<'r>, model: Model) -> Self {
        Self {
            edited,
            symbols: Symbols::new(edited, model == Model::Full),
            established: Established::default(),
            memory: None,
            budget: Budget::for_size(4 * edited.function.size()),
            fuel: 0,
            steps: None,
            unsettled: None,
            addresses: Default::default(),
        }
    }

    pub(super) fn begin_edit(&mut self) {
        self.budget.grant(STEPS_PER_EDIT);
    }

    /// Runs a search that may take `steps`.
    pub(super) fn search<T>(&mut self, steps: usize, search: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.fuel, steps);
        let result = search(self);
        self.fuel = outer;
        result
    }

    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(steps);
        self.fuel > 0 && self.budget.spend(steps)
    }

    /// Whether LLVM may be asked about `value`. Phis of phis can make one answer take hours.
    pub(super) fn may_ask(&mut self, value: Value) -> bool {
        let limit = if self.budget.ran_out() { FREE_READS } else { MOST_READS };
        let reads = self.edited.oracle.fan_in(value, limit);
        (reads < FREE_READS || self.budget.spend(reads / READS_PER_STEP)) && reads < limit
    }

    pub(super) fn knowledge(&mut self, point: Point) -> Rc<Knowledge> {
        self.established.at(self.edited, &mut self.symbols, point)
    }

    pub(super) fn rewrite(&mut self, knowledge: &Knowledge, term: TermId) -> TermId {
        let mut used = Vec::new();
        let rewritten = knowledge.rewrite(&mut self.symbols.normal, term, &mut used);
        if rewritten != term {
            used.into_iter().for_each(|test| self.note(Step::Test(test)));
        }
        rewritten
    }

    /// The number that `value` is known to be.
    pub(super) fn fixed(&mut self, knowledge: &Knowledge, value: ValueId) -> Option<i64> {
        let term = self.symbols.term(value);
        let known = knowledge.rewrite(&mut self.symbols.normal, term, &mut Vec::new());
        self.symbols.normal.as_integer(known)
    }

    /// Some values that the tests on the way have shown not to be poison.
    pub(super) fn tested(&mut self, knowledge: &Knowledge) -> Vec<ValueId> {
        let edited = self.edited;
        let sources = |&(test, _): &(ValueId, _)| {
            edited.sources_of_poison(test, |it| self.fixed(knowledge, it))
        };
        knowledge.tested.iter().flat_map(sources).collect()
    }

    pub(super) fn memory(&mut self) -> Rc<MemoryOracle> {
        self.memory.get_or_insert_with(|| Rc::new(MemoryOracle::new(self.edited.oracle))).clone()
    }

    /// Whether LLVM, which sees the function as it stands, may be shown `value` for another.
    pub(super) fn is_settled(&mut self, value: ValueId) -> bool {
        let edited = self.edited;
        edited.recipe(value).is_none()
            && !self.unsettled.get_or_insert_with(|| unsettled(edited))[value]
    }

    pub(super) fn record_steps(&mut self) {
        self.steps = Some(Vec::new());
    }

    pub(super) fn is_recording(&self) -> bool {
        self.steps.is_some()
    }

    pub(super) fn take_steps(&mut self) -> Vec<Step> {
        self.steps.take().unwrap_or_default()
    }

    pub(super) fn note(&mut self, step: Step) {
        if let Some(steps) = &mut self.steps {
            steps.push(step);
        }
    }

    /// Runs `attempt`, and forgets its steps if it fails.
    pub(super) fn attempt<E>(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        let before = self.steps.as_ref().map_or(0, Vec::len);
        attempt(self)
            .inspect_err(|_| self.steps.iter_mut().for_each(|steps| steps.truncate(before)))
    }
}

/// As deep as LLVM's analyses look.
const LLVM_DEPTH: usize = 6;

fn unsettled(edited: &Edited<'_>) -> SecondaryMap<ValueId, bool> {
    let function = edited.function;
    let instructions = function.instructions(0..function.cfg.len());
    let loses_flags = |&value: &ValueId| {
        let by = edited.resolve(value);
        edited.is_weakened(value)
            || by != value
                && !edited.is_constant(by)
                && (function.flags(value) & !edited.flags(by) != 0
                    || edited.shape(value).has_promises
                        && (edited.is_weakened(by) || !edited.shape(by).has_promises))
    };
    let passes_on = |&&user: &&ValueId| matches!(function.def(user), Def::Op(_) | Def::Phi);
    let uses = instructions
        .iter()
        .filter(passes_on)
        .flat_map(|&user| function.operands(user).iter().map(move |it| (it.as_u32(), user)));
    let users = Lists::grouped(function.value_count(), &uses.collect::<Vec<_>>());
    let mut unsettled = sized(function.value_count());
    let mut reached: Vec<ValueId> = instructions.iter().copied().filter(loses_flags).collect();
    for _ in 0..=LLVM_DEPTH {
        reached.retain(|&value| !std::mem::replace(&mut unsettled[value], true));
        reached =
            reached.iter().flat_map(|value| users.get(value.as_u32() as usize)).copied().collect();
    }
    unsettled
}
