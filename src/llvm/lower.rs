//! From an LLVM function to the paper's framework.
//!
//! What the model counts as an operator becomes one, and every other result is an unknown value.

use cranelift_entity::{EntityRef, PrimaryMap};
use inkwell::llvm_sys::{LLVMOpcode, LLVMTypeKind};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::block_numbers::BlockNumbers;
use super::ir::Signature;
use super::version::is_newer_cast;
use super::{Block, Source, Value};
use crate::model::Model;
use crate::ssa::{BlockId, Cfg, Def, Function, Lists, OpId, ValueId};

/// Lowers a function that has a body.
pub(crate) fn lower(function: Value, model: Model) -> (Function, Source) {
    Lowering::new(function).run(|lowering, instruction, opcode| {
        if computes(opcode, model) {
            lowering.operation(instruction);
        } else if instruction.type_kind() != LLVMTypeKind::LLVMVoidTypeKind {
            lowering.append(instruction, Def::Unknown, 0);
        }
    })
}

/// Whether `model` takes instructions with this opcode as operators.
#[rustfmt::skip]
pub(super) fn computes(opcode: LLVMOpcode, model: Model) -> bool {
    use LLVMOpcode::*;
    match opcode {
        LLVMAdd | LLVMSub | LLVMMul | LLVMUDiv | LLVMSDiv | LLVMURem | LLVMSRem
        | LLVMShl | LLVMLShr | LLVMAShr | LLVMAnd | LLVMOr | LLVMXor => true,
        LLVMFNeg | LLVMFAdd | LLVMFSub | LLVMFMul | LLVMFDiv | LLVMFRem
        | LLVMTrunc | LLVMZExt | LLVMSExt | LLVMFPToUI | LLVMFPToSI | LLVMUIToFP | LLVMSIToFP
        | LLVMFPTrunc | LLVMFPExt | LLVMPtrToInt | LLVMIntToPtr | LLVMBitCast
        | LLVMAddrSpaceCast | LLVMICmp | LLVMFCmp | LLVMSelect | LLVMGetElementPtr
        | LLVMExtractElement | LLVMInsertElement | LLVMShuffleVector
        | LLVMExtractValue | LLVMInsertValue => model != Model::Int,
        _ => model != Model::Int && is_newer_cast(opcode),
    }
}

/// A function being lowered.
pub(super) struct Lowering {
    pub(super) function: Function,
    pub(super) source: Source,
    operators: FxHashMap<Signature, OpId>,
    operands: Vec<ValueId>,
    pub(super) expected_values: usize,
}

impl Lowering {
    pub(super) fn new(function: Value) -> Self {
        let numbers = BlockNumbers::new(function);
        let (cfg, blocks, values) = outline(function, &numbers);
        // Arguments and constants come on top.
        let expected_values = values + values / 2 + 8;
        let mut lowering = Self {
            function: Function::new(cfg, expected_values),
            source: Source::new(function, numbers, blocks, values),
            operators: FxHashMap::with_capacity_and_hasher((values / 2).min(100), FxBuildHasher),
            operands: Vec::new(),
            expected_values,
        };
        for argument in function.arguments() {
            lowering.source.bind(lowering.function.argument(), argument);
        }
        lowering
    }

    /// Lowers the phis itself, and lets `lower` deal with each other instruction in order.
    pub(super) fn run(
        mut self,
        mut lower: impl FnMut(&mut Self, Value, LLVMOpcode),
    ) -> (Function, Source) {
        let mut slot_of = vec![0; self.function.cfg.len()];
        let mut headers = Vec::new();
        for block in self.function.cfg.blocks() {
            self.function.begin_block();
            for instruction in self.source.block(block).instructions() {
                match instruction.opcode() {
                    LLVMOpcode::LLVMPHI => drop(self.append(instruction, Def::Phi, 0)),
                    opcode => lower(&mut self, instruction, opcode),
                }
            }
            // As early as its inputs allow, while the block is still in the processor's cache.
            if self.function.cfg.is_header(block) {
                headers.push(block);
            } else {
                self.connect_phis(block, &mut slot_of);
            }
        }
        headers.into_iter().for_each(|header| self.connect_phis(header, &mut slot_of));
        (self.function, self.source)
    }

    /// The operator with this signature. Ids are handed out in order.
    pub(super) fn operator(&mut self, signature: Signature) -> OpId {
        let next = OpId::new(self.operators.len());
        *self.operators.entry(signature).or_insert(next)
    }

    fn operation(&mut self, instruction: Value) {
        let op = self.operator(instruction.signature());
        self.append(instruction, Def::Op(op), instruction.operand_count());
    }

    /// Adds `instruction` with the first `arity` of its operands.
    pub(super) fn append(&mut self, instruction: Value, def: Def, arity: u32) -> ValueId {
        self.operands.clear();
        for index in 0..arity {
            let operand = self.operand(instruction.operand(index));
            self.operands.push(operand);
        }
        let id = self.function.append(def, instruction.flags(), &self.operands);
        self.source.bind(id, instruction);
        id
    }

    fn operand(&mut self, value: Value) -> ValueId {
        // A reachable use comes after its definition, so what has no id yet is no instruction.
        let known = self.source.id(value);
        known.unwrap_or_else(|| self.function.constant(self.source.intern_constant(value)))
    }

    /// `slot_of` is scratch space, with an entry for each block.
    fn connect_phis(&mut self, block: BlockId, slot_of: &mut [u32]) {
        let preds = self.function.cfg.preds(block);
        let width = preds.len();
        preds.iter().zip(0..).for_each(|(pred, slot)| slot_of[pred.index()] = slot);
        for index in 0..self.function.phis(block).len() {
            let id = self.function.phis(block)[index];
            let phi = self.source.instruction(id).expect("phis are bound");
            self.operands.resize(width, id);
            for (operand, from) in phi.operands().zip(phi.incoming_blocks()) {
                if let Some(pred) = self.source.block_id(&self.function, from) {
                    self.operands[slot_of[pred.index()] as usize] = self.operand(operand);
                }
            }
            self.function.set_operands(id, &self.operands);
        }
    }
}

/// The graph, its blocks and the number of instructions, from one pass over the function.
fn outline(function: Value, numbers: &BlockNumbers) -> (Cfg, PrimaryMap<BlockId, Block>, usize) {
    let mut numbered = vec![None; numbers.limit()];
    let mut edges = Vec::with_capacity(2 * numbered.len());
    let mut instructions = 0;
    for block in function.blocks() {
        let from = numbers.of(block);
        numbered[from as usize] = Some(block);
        instructions += block.instruction_count();
        edges.extend(block.successors().map(|to| (from, numbers.of(to))));
    }
    let entry = function.blocks().next().expect("the function has a body");
    let cfg = Cfg::new(&Lists::grouped(numbered.len(), &edges), numbers.of(entry));
    let mut blocks = PrimaryMap::with_capacity(cfg.len());
    for block in cfg.blocks() {
        blocks.push(numbered[cfg.source(block) as usize].expect("edges lead to blocks"));
    }
    (cfg, blocks, instructions)
}
