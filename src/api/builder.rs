//! Describing a function, in any order.

use std::sync::atomic::{AtomicU32, Ordering};

use rustc_hash::FxHashMap;

use super::{Block, BuildError, Function, Value};

/// Tells the handles of different builders apart. It has no effect on any result.
static NEXT_OWNER: AtomicU32 = AtomicU32::new(0);

#[derive(Debug)]
pub(super) enum Definition {
    Argument,
    Constant,
    Unknown,
    Operation { operator: u64, operands: Vec<Value> },
    Phi { inputs: Vec<(Block, Value)> },
}

/// Builds a [`Function`] in SSA form.
///
/// Blocks, edges and values may be added in any order. Within a block, the phis come first and the
/// other instructions follow in the order in which they were added. No method panics on a mistake:
/// [`finish`](Self::finish) reports it.
#[derive(Debug)]
pub struct FunctionBuilder {
    pub(super) owner: u32,
    pub(super) block_count: u32,
    pub(super) edges: Vec<(Block, Block)>,
    pub(super) values: Vec<(Block, Definition)>,
    constants: FxHashMap<u64, Value>,
    first_error: Option<BuildError>,
}

impl Default for FunctionBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl FunctionBuilder {
    /// A function with only an empty entry block.
    pub fn new() -> Self {
        Self {
            owner: NEXT_OWNER.fetch_add(1, Ordering::Relaxed),
            block_count: 1,
            edges: Vec::new(),
            values: Vec::new(),
            constants: FxHashMap::default(),
            first_error: None,
        }
    }

    /// The block where execution starts. No edge may enter it.
    pub fn entry(&self) -> Block {
        Block { owner: self.owner, index: 0 }
    }

    /// Adds a block. One that the entry does not reach is ignored.
    pub fn block(&mut self) -> Block {
        self.block_count += 1;
        Block { owner: self.owner, index: self.block_count - 1 }
    }

    /// Lets control pass from the end of `from` to `to`. Parallel edges count as one.
    pub fn edge(&mut self, from: Block, to: Block) {
        self.check_block(from);
        self.check_block(to);
        if to == self.entry() {
            self.fail(BuildError::EdgeIntoEntry { from });
        }
        self.edges.push((from, to));
    }

    /// Adds a value that is fixed on entry and about which nothing is known.
    pub fn argument(&mut self) -> Value {
        self.define(self.entry(), Definition::Argument)
    }

    /// The constant that the caller identifies by `key`. The same key gives the same value.
    ///
    /// The key is a name, not a number to compute with. Constants of different types need
    /// different keys.
    pub fn constant(&mut self, key: u64) -> Value {
        if let Some(&known) = self.constants.get(&key) {
            return known;
        }
        let value = self.define(self.entry(), Definition::Constant);
        self.constants.insert(key, value);
        value
    }

    /// Appends an instruction whose result may differ each time, such as a load or a call.
    pub fn unknown(&mut self, block: Block) -> Value {
        self.define(block, Definition::Unknown)
    }

    /// Appends an instruction whose result depends on `operator` and `operands` alone.
    ///
    /// `operator` must stand for everything else that decides the result: the opcode, the types,
    /// a predicate, overflow flags. It is uninterpreted, so not even commutative.
    pub fn operation(&mut self, block: Block, operator: u64, operands: &[Value]) -> Value {
        operands.iter().for_each(|&operand| self.check_value(operand));
        self.define(block, Definition::Operation { operator, operands: operands.to_vec() })
    }

    /// Adds a phi, which needs a [`phi_input`](Self::phi_input) for each predecessor of `block`.
    pub fn phi(&mut self, block: Block) -> Value {
        let phi = self.define(block, Definition::Phi { inputs: Vec::new() });
        if block == self.entry() {
            self.fail(BuildError::PhiInEntry { phi });
        }
        phi
    }

    /// Makes `phi` take `value` when control arrives from `from`.
    pub fn phi_input(&mut self, phi: Value, from: Block, value: Value) {
        self.check_value(phi);
        self.check_block(from);
        self.check_value(value);
        match self.values.get_mut(phi.index()) {
            Some((_, Definition::Phi { inputs })) => inputs.push((from, value)),
            _ => self.fail(BuildError::NotAPhi { value: phi }),
        }
    }

    /// Checks the function and makes it ready for analysis.
    ///
    /// # Errors
    ///
    /// The first mistake found, if the function is not in valid SSA form.
    pub fn finish(self) -> Result<Function, BuildError> {
        match self.first_error {
            Some(error) => Err(error),
            None => Function::new(self),
        }
    }

    fn define(&mut self, block: Block, definition: Definition) -> Value {
        self.check_block(block);
        self.values.push((block, definition));
        Value { owner: self.owner, index: self.values.len() as u32 - 1 }
    }

    fn check_block(&mut self, block: Block) {
        if block.owner != self.owner {
            self.fail(BuildError::ForeignBlock { block });
        }
    }

    fn check_value(&mut self, value: Value) {
        if value.owner != self.owner {
            self.fail(BuildError::ForeignValue { value });
        }
    }

    fn fail(&mut self, error: BuildError) {
        self.first_error.get_or_insert(error);
    }
}
