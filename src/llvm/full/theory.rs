//! LLVM's answers to the full model's questions.

use std::cell::{OnceCell, RefCell};

use inkwell::llvm_sys::{LLVMOpcode, LLVMTypeKind};
use smallvec::SmallVec;

use super::bridge::{self, Algebra, AliasAnswer, AliasQuery, Aliases, LiteralKind, Side, Type};
use super::costs::Loops;
use super::lower::{Example, INTEGER_PREDICATES, Survey, integer_outcomes, small_bits};
use crate::full::{
    AccessTags, Aliasing, Folding, Interference, Literal, NoWrap, Operand, Outcomes, Placement,
    Reader,
};
use crate::llvm::{Analyses, Block, Source, Value};
use crate::ssa::{BlockId, ConstId, OpId, ValueId, few};

/// The most assumptions that the simplifier is told of. It scans those of a value on each query.
const MAX_ASSUMPTIONS: usize = 256;

/// Asks for each analysis only when it is first needed. The function must not change meanwhile.
pub(in crate::llvm) struct LlvmTheory<'a> {
    pub(super) function: Value,
    source: RefCell<&'a mut Source>,
    pub(super) survey: Survey,
    pub(super) analyses: Analyses<'a>,
    pub(super) loops: OnceCell<Loops>,
    pub(super) registers: OnceCell<f32>,
    algebra: OnceCell<Algebra>,
    aliases: OnceCell<Aliases>,
    /// `false` and `true`, which are asked for all the time.
    truths: [OnceCell<ConstId>; 2],
}

impl<'a> LlvmTheory<'a> {
    pub(in crate::llvm) fn new(
        source: &'a mut Source,
        survey: Survey,
        analyses: Analyses<'a>,
    ) -> Self {
        Self {
            function: source.function,
            source: RefCell::new(source),
            survey,
            analyses,
            loops: OnceCell::new(),
            registers: OnceCell::new(),
            algebra: OnceCell::new(),
            aliases: OnceCell::new(),
            truths: Default::default(),
        }
    }

    fn algebra(&self) -> &Algebra {
        self.algebra.get_or_init(|| {
            Algebra::new(
                self.analyses,
                self.function,
                (1..=MAX_ASSUMPTIONS).contains(&self.survey.assumptions),
                self.survey.approximates || self.survey.has_flagged_phi,
            )
        })
    }

    fn aliases(&self) -> &Aliases {
        self.aliases
            .get_or_init(|| Aliases::new(self.analyses, self.function, self.survey.returns_twice))
    }

    pub(super) fn block(&self, block: BlockId) -> Block {
        self.source.borrow().block(block)
    }

    pub(super) fn node(&self, block: Block) -> u32 {
        self.source.borrow().numbers.of(block)
    }

    pub(super) fn instruction(&self, value: ValueId) -> Value {
        self.source
            .borrow()
            .instruction(value)
            .expect("only the function's own values are asked about")
    }

    fn operand(&self, operand: Operand) -> Value {
        match operand {
            Operand::Value(value) => self.instruction(value),
            Operand::Constant(constant) => self.constant(constant),
        }
    }

    fn constant(&self, constant: ConstId) -> Value {
        self.source.borrow().constant(constant)
    }

    fn constant_id(&self, constant: Value) -> ConstId {
        self.source.borrow_mut().intern_constant(constant)
    }

    fn intern(&self, constant: Option<Value>) -> Option<ConstId> {
        constant.map(|constant| self.constant_id(constant))
    }

    fn example(&self, op: OpId) -> Option<Value> {
        match self.survey.examples.get(op)? {
            Example::Instruction(instruction) => Some(*instruction),
            Example::Load(_) => None,
        }
    }

    fn loaded_type(&self, op: OpId) -> Type {
        match self.survey.examples[op] {
            Example::Load(ty) => ty,
            Example::Instruction(_) => unreachable!("only loads are asked what they read"),
        }
    }
}

impl Folding for LlvmTheory<'_> {
    fn simplify(&self, instruction: ValueId, operands: &[Operand]) -> Option<Operand> {
        let operands = few(operands, |operand| self.operand(operand));
        let assumptions = !self.survey.assumed[instruction];
        let result =
            self.algebra().simplify(self.instruction(instruction), &operands, assumptions)?;
        let id = self.source.borrow().id(result);
        match id {
            Some(value) => Some(Operand::Value(value)),
            None => (!result.is_instruction()).then(|| Operand::Constant(self.constant_id(result))),
        }
    }

    fn fold(&self, op: OpId, operands: &[ConstId]) -> Option<ConstId> {
        let like = self.example(op)?;
        let operands: SmallVec<[Value; 4]> =
            operands.iter().map(|&operand| self.constant(operand)).collect();
        let result = self.algebra().fold(like, &operands);
        self.intern(result)
    }

    fn compare(&self, outcomes: Outcomes, left: ConstId, right: ConstId) -> Option<ConstId> {
        let integer = || {
            INTEGER_PREDICATES
                .into_iter()
                .find(|&predicate| integer_outcomes(predicate) == outcomes)
        };
        let predicate = outcomes.as_float().map(u32::from).or_else(|| Some(integer()? as u32))?;
        let (left, right) = (self.constant(left), self.constant(right));
        let like = self.source.borrow().block(BlockId::ENTRY).terminator();
        let result = self.algebra().compare(like, predicate, left, right);
        self.intern(result)
    }

    fn literal(&self, constant: ConstId) -> Literal {
        let constant = self.constant(constant);
        let (mut number, mut base) = (0, constant);
        match bridge::hgvn_literal(self.function, constant, &mut number, &mut base) {
            LiteralKind::Other => Literal::Other,
            LiteralKind::Integer => Literal::Integer(number),
            LiteralKind::Address => Literal::Address(self.constant_id(base), number),
            LiteralKind::Exact => Literal::Exact,
            LiteralKind::Undef => Literal::Undef,
            LiteralKind::Poison => Literal::Poison,
        }
    }

    fn integer(&self, bits: u8, value: i64) -> ConstId {
        let make = || self.constant_id(bridge::hgvn_integer(self.function, bits.into(), value));
        if bits == 1 { *self.truths[(value & 1) as usize].get_or_init(make) } else { make() }
    }

    fn address(&self, base: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_address(self.function, self.constant(base), offset))
    }

    fn strides(&self, op: OpId, indices: &[Option<i64>]) -> Option<(i64, SmallVec<[i64; 4]>)> {
        // No field has the index -1, so a field that is not constant is refused.
        let mut steps = few(indices, |index| index.unwrap_or(-1));
        Some((bridge::strides(self.example(op)?, &mut steps)?, steps))
    }

    fn is_integer(&self, value: ValueId) -> bool {
        self.instruction(value).type_kind() == LLVMTypeKind::LLVMIntegerTypeKind
    }

    fn integer_bits(&self, value: Operand) -> Option<u8> {
        let value = self.operand(value);
        small_bits(self.function, value)
            .filter(|_| value.type_kind() == LLVMTypeKind::LLVMIntegerTypeKind)
    }

    fn have_one_type(&self, first: Operand, second: ValueId) -> bool {
        let first = match first {
            Operand::Value(value) => self.source.borrow().instruction(value),
            Operand::Constant(constant) => Some(self.constant(constant)),
        };
        first.is_some_and(|first| first.has_type_of(self.instruction(second)))
    }

    fn no_wrap(&self, instruction: ValueId) -> NoWrap {
        let mut promised = NoWrap::default();
        bridge::hgvn_no_wrap(self.instruction(instruction), &mut promised);
        promised
    }

    fn cases(&self, block: BlockId) -> Vec<(Option<ConstId>, u32)> {
        let block = self.block(block);
        if block.terminator().opcode() != LLVMOpcode::LLVMSwitch {
            return Vec::new();
        }
        let cases = bridge::edge_values(block).into_iter().zip(block.successors());
        cases.map(|(value, to)| (self.intern(value), self.node(to))).collect()
    }

    fn is_never_poison(&self, value: Operand) -> bool {
        bridge::hgvn_is_never_poison(self.operand(value))
    }

    fn successor(&self, block: BlockId, constant: ConstId) -> Option<u32> {
        let successor = bridge::hgvn_successor(
            self.source.borrow().block(block).terminator(),
            self.constant(constant),
        );
        successor.map(|successor| self.source.borrow().numbers.of(successor))
    }
}

impl Aliasing for LlvmTheory<'_> {
    fn interference(&self, write: ValueId, reader: Reader, cross_iteration: bool) -> Interference {
        let query = AliasQuery {
            write: self.instruction(write),
            reader: self.instruction(reader.instruction()),
            side: match reader {
                Reader::Instruction(_) => Side::Read,
                Reader::SourceOf(_) => Side::Source,
                Reader::DestinationOf(_) => Side::Destination,
            },
            cross_iteration,
            ignore_scopes: cross_iteration && self.source.borrow().has_looping_scopes,
            may_mask: self.survey.may_mask,
        };
        let mut offset = 0;
        match self.aliases().ask(&query, &mut offset) {
            AliasAnswer::None => Interference::None,
            AliasAnswer::Possible => Interference::Possible,
            AliasAnswer::At => Interference::At(offset),
        }
    }

    fn access_tags(&self, load: ValueId) -> AccessTags {
        let mut tags = AccessTags::default();
        bridge::hgvn_access_tags(self.instruction(load), &mut tags.0);
        tags
    }

    fn may_remove(&self, write: ValueId) -> bool {
        bridge::hgvn_may_remove(self.instruction(write))
    }

    fn write_shows_type(&self, earlier: ValueId, write: ValueId) -> bool {
        bridge::hgvn_write_shows_type(self.instruction(earlier), self.instruction(write))
    }

    fn read_shows_type(&self, earlier: ValueId, write: ValueId) -> bool {
        self.aliases().read_shows_type(self.instruction(earlier), self.instruction(write))
    }

    fn is_zeroed(&self, allocation: ValueId) -> bool {
        self.algebra().is_zeroed(self.instruction(allocation))
    }

    fn is_naturally_aligned(&self, access: ValueId) -> bool {
        bridge::hgvn_is_naturally_aligned(self.instruction(access))
    }

    fn read_value(&self, op: OpId, constant: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_read_value(
            self.function,
            self.loaded_type(op),
            self.constant(constant),
            offset,
        ))
    }

    fn read_global(&self, op: OpId, pointer: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_read_global(
            self.function,
            self.loaded_type(op),
            self.constant(pointer),
            offset,
            false,
        ))
    }

    fn read_at_address(&self, op: OpId, pointer: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_read_global(
            self.function,
            self.loaded_type(op),
            self.constant(pointer),
            offset,
            true,
        ))
    }

    fn object_size(&self, object: Operand) -> Option<u64> {
        Some(bridge::hgvn_object_size(self.function, self.operand(object))).filter(|&size| size > 0)
    }

    fn read_fresh(&self, op: OpId, allocation: Option<ValueId>) -> Option<ConstId> {
        let (ty, allocation) =
            (self.loaded_type(op), allocation.map(|allocation| self.instruction(allocation)));
        let result = self.algebra().read_fresh(ty, allocation);
        self.intern(result)
    }

    fn read_bytes(&self, op: OpId, bytes: &[u8]) -> Option<ConstId> {
        self.intern(bridge::read_bytes(self.function, self.loaded_type(op), bytes))
    }

    fn byte_of(&self, constant: ConstId, offset: i64) -> Option<u8> {
        u8::try_from(bridge::hgvn_byte_of(self.function, self.constant(constant), offset)).ok()
    }

    fn can_extract(&self, op: OpId, source: Operand, offset: u32, loaded: bool) -> bool {
        bridge::hgvn_can_extract(
            self.function,
            self.loaded_type(op),
            self.operand(source),
            offset,
            loaded,
        )
    }

    fn can_splat(&self, op: OpId) -> bool {
        bridge::hgvn_can_splat(self.function, self.loaded_type(op))
    }
}

impl Placement for LlvmTheory<'_> {
    fn continues(&self, instruction: ValueId) -> bool {
        bridge::hgvn_continues(self.instruction(instruction))
    }

    fn can_place(&self, instruction: ValueId, from: BlockId, to: BlockId) -> bool {
        bridge::hgvn_can_place(
            self.instruction(instruction),
            self.source.borrow().block(from),
            self.source.borrow().block(to),
            from >= to,
        )
    }

    fn stays_readable(&self, load: ValueId) -> bool {
        bridge::hgvn_stays_readable(self.instruction(load))
    }

    fn can_stand_for(&self, instruction: ValueId, other: ValueId) -> bool {
        bridge::hgvn_can_stand_for(self.instruction(instruction), self.instruction(other))
    }

    fn has_annotations(&self, value: ValueId) -> bool {
        self.source.borrow().instruction(value).is_none_or(Value::has_annotations)
    }

    fn fits_phi(&self, value: ValueId) -> bool {
        self.instruction(value).fits_phi()
    }
}
