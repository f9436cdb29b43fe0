//! Values and their definitions.

use std::ops::Range;

use cranelift_entity::{EntityRef, PrimaryMap, packed_option::PackedOption};

use super::{BlockId, Cfg, ConstId, OpId, ValueId};

/// How a value comes about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Def {
    Argument,
    Constant(ConstId),
    /// The paper's `y = *`. Only the full model looks at its operands, or lists it at all when it
    /// has no result.
    Unknown,
    Op(OpId),
    /// Has one operand for each predecessor, in the order of [`Cfg::preds`].
    Phi,
}

/// Promises that make a result poison when broken, one bit each. The analysis never reads them;
/// a rewrite may only clear them.
pub(crate) type Flags = u8;

#[derive(Clone, Debug)]
struct Value {
    def: Def,
    flags: Flags,
    block: BlockId,
    operands: Range<u32>,
}

/// A function, filled block by block in the order of its [`Cfg`].
///
/// The ids of a block's instructions ascend, phis first. Arguments and constants belong to the
/// entry block but to no block's list; nor do the values that a plan adds.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub(crate) cfg: Cfg,
    values: PrimaryMap<ValueId, Value>,
    operands: Vec<ValueId>,
    constants: Vec<PackedOption<ValueId>>,
    instructions: Vec<ValueId>,
    /// For each block, where its phis and its other instructions begin in `instructions`.
    starts: Vec<[u32; 2]>,
}

impl Function {
    pub(crate) fn new(cfg: Cfg, expected_values: usize) -> Self {
        Self {
            values: PrimaryMap::with_capacity(expected_values),
            operands: Vec::with_capacity(2 * expected_values),
            constants: vec![None.into(); (expected_values / 2).min(256)],
            instructions: Vec::with_capacity(expected_values),
            starts: Vec::with_capacity(cfg.len()),
            cfg,
        }
    }

    /// Opens the next block, which [`Self::append`] then fills.
    pub(crate) fn begin_block(&mut self) {
        self.starts.push([self.instructions.len() as u32; 2]);
    }

    /// Adds an instruction to the open block. Phis come first.
    #[inline(always)]
    pub(crate) fn append(&mut self, def: Def, flags: Flags, operands: &[ValueId]) -> ValueId {
        let block = self.starts.len() - 1;
        let value = self.add(def, flags, BlockId::new(block), operands);
        self.instructions.push(value);
        if def == Def::Phi {
            self.starts[block][1] += 1;
        }
        value
    }

    /// Adds a value that is in no block's list.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        def: Def,
        flags: Flags,
        block: BlockId,
        operands: &[ValueId],
    ) -> ValueId {
        let operands = self.pool(operands);
        self.values.push(Value { def, flags, block, operands })
    }

    pub(crate) fn argument(&mut self) -> ValueId {
        self.add(Def::Argument, 0, BlockId::ENTRY, &[])
    }

    /// The one value that stands for `constant`.
    #[inline]
    pub(crate) fn constant(&mut self, constant: ConstId) -> ValueId {
        if self.constants.len() <= constant.index() {
            self.constants.resize(2 * constant.index() + 16, None.into());
        }
        self.constants[constant.index()].expand().unwrap_or_else(|| {
            let value = self.add(Def::Constant(constant), 0, BlockId::ENTRY, &[]);
            self.constants[constant.index()] = value.into();
            value
        })
    }

    /// Gives a phi its operands, once they all exist.
    pub(crate) fn set_operands(&mut self, value: ValueId, operands: &[ValueId]) {
        self.values[value].operands = self.pool(operands);
    }

    #[inline(always)]
    fn pool(&mut self, operands: &[ValueId]) -> Range<u32> {
        let start = self.operands.len() as u32;
        // For so few, a loop beats a call to `memcpy`.
        operands.iter().for_each(|&operand| self.operands.push(operand));
        start..self.operands.len() as u32
    }

    pub(crate) fn value_count(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = ValueId> + use<> {
        (0..self.values.len()).map(ValueId::new)
    }

    /// Values, operands and edges together: what work budgets are proportional to.
    pub(crate) fn size(&self) -> usize {
        self.values.len() + self.operands.len() + self.cfg.edge_count()
    }

    pub(crate) fn def(&self, value: ValueId) -> Def {
        self.values[value].def
    }

    pub(crate) fn flags(&self, value: ValueId) -> Flags {
        self.values[value].flags
    }

    pub(crate) fn block(&self, value: ValueId) -> BlockId {
        self.values[value].block
    }

    pub(crate) fn operands(&self, value: ValueId) -> &[ValueId] {
        let range = &self.values[value].operands;
        &self.operands[range.start as usize..range.end as usize]
    }

    /// Whether `value` is an argument or a constant, and so available everywhere.
    pub(crate) fn is_global(&self, value: ValueId) -> bool {
        matches!(self.def(value), Def::Argument | Def::Constant(_))
    }

    pub(crate) fn phis(&self, block: BlockId) -> &[ValueId] {
        let [start, body] = self.starts[block.index()];
        &self.instructions[start as usize..body as usize]
    }

    /// The instructions of `block` after its phis.
    pub(crate) fn body(&self, block: BlockId) -> &[ValueId] {
        &self.instructions[self.starts[block.index()][1] as usize..self.end(block.index())]
    }

    /// The instructions of a run of blocks, phis included.
    pub(crate) fn instructions(&self, blocks: Range<usize>) -> &[ValueId] {
        &self.instructions[self.starts[blocks.start][0] as usize..self.end(blocks.end - 1)]
    }

    fn end(&self, block: usize) -> usize {
        self.starts.get(block + 1).map_or(self.instructions.len(), |next| next[0] as usize)
    }
}
