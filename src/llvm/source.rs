//! The way back from ids to LLVM's objects.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::block_numbers::BlockNumbers;
use super::by_address::ValueMap;
use super::{Block, Value};
use crate::plan::Rules;
use crate::ssa::{BlockId, ConstId, Def, Function, ValueId, sized};

/// What the ids of a lowered function stand for.
pub(crate) struct Source {
    pub(crate) function: Value,
    pub(super) blocks: PrimaryMap<BlockId, Block>,
    /// An alias scope begins anew on each trip of some loop. Only the full model looks.
    pub(super) has_looping_scopes: bool,
    pub(super) numbers: BlockNumbers,
    values: SecondaryMap<ValueId, Option<Value>>,
    ids: ValueMap<ValueId>,
    constants: PrimaryMap<ConstId, Value>,
    constant_ids: FxHashMap<Value, ConstId>,
}

impl Source {
    pub(super) fn new(
        function: Value,
        numbers: BlockNumbers,
        blocks: PrimaryMap<BlockId, Block>,
        values: usize,
    ) -> Self {
        let constants = (values / 2).min(256);
        Self {
            function,
            blocks,
            numbers,
            has_looping_scopes: false,
            values: sized(values + values / 2 + 8),
            ids: ValueMap::with_capacity_and_hasher(values + 8, Default::default()),
            constants: PrimaryMap::with_capacity(constants),
            constant_ids: FxHashMap::with_capacity_and_hasher(constants, FxBuildHasher),
        }
    }

    /// Records the argument or instruction that `id` stands for.
    #[inline(always)]
    pub(super) fn bind(&mut self, id: ValueId, value: Value) {
        self.values[id] = Some(value);
        self.ids.insert(value, id);
    }

    /// The id for anything that is neither an argument nor an instruction.
    pub(crate) fn intern_constant(&mut self, constant: Value) -> ConstId {
        *self.constant_ids.entry(constant).or_insert_with(|| self.constants.push(constant))
    }

    pub(super) fn constant(&self, constant: ConstId) -> Value {
        self.constants[constant]
    }

    /// The id of an argument or a lowered instruction.
    #[inline(always)]
    pub(crate) fn id(&self, value: Value) -> Option<ValueId> {
        self.ids.get(&value).copied()
    }

    /// The argument or instruction that `id` stands for, unless it is only planned.
    pub(crate) fn instruction(&self, id: ValueId) -> Option<Value> {
        self.values[id]
    }

    /// What `id` stands for, unless it is only planned.
    pub(crate) fn value(&self, function: &Function, id: ValueId) -> Option<Value> {
        match function.def(id) {
            Def::Constant(constant) => Some(self.constants[constant]),
            _ => self.values[id],
        }
    }

    /// The id of `block`, unless it is unreachable or new.
    pub(crate) fn block_id(&self, function: &Function, block: Block) -> Option<BlockId> {
        function.cfg.block_for(self.numbers.of(block))
    }

    pub(crate) fn block(&self, block: BlockId) -> Block {
        self.blocks[block]
    }
}

impl Rules for Source {
    fn has_annotations(&self, value: ValueId) -> bool {
        self.values[value].is_some_and(Value::has_annotations)
    }

    fn fits_phi(&self, value: ValueId) -> bool {
        self.values[value].is_some_and(Value::fits_phi)
    }
}
