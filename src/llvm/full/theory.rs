//! LLVM's answers to the full model's questions.

use cranelift_entity::EntityRef;
use llvm_sys::LLVMTypeKind;
use smallvec::SmallVec;

use super::bridge::{self, Algebra, AliasAnswer, AliasQuery, Aliases, LiteralKind, Type};
use super::lower::{Example, INTEGER_PREDICATES, Survey, integer_outcomes};
use crate::full::{AliasTags, Interference, Literal, Operand, Outcomes, Reader, Theory};
use crate::llvm::{Analyses, Source, Value};
use crate::ssa::{BlockId, ConstId, OpId, ValueId, few};

/// The most assumptions that the simplifier is told of. It scans those of a value on each query.
const MAX_ASSUMPTIONS: usize = 256;

/// Asks for each analysis only when it is first needed. The function must not change meanwhile.
pub(in crate::llvm) struct LlvmTheory<'a> {
    function: Value,
    source: &'a mut Source,
    survey: Survey,
    analyses: Analyses<'a>,
    algebra: Option<Algebra>,
    aliases: Option<Aliases>,
    /// `false` and `true`, which are asked for all the time.
    truths: [Option<ConstId>; 2],
}

impl<'a> LlvmTheory<'a> {
    pub(in crate::llvm) fn new(
        source: &'a mut Source,
        survey: Survey,
        analyses: Analyses<'a>,
    ) -> Self {
        Self {
            function: source.function,
            source,
            survey,
            analyses,
            algebra: None,
            aliases: None,
            truths: [None; 2],
        }
    }

    fn algebra(&mut self) -> &Algebra {
        self.algebra.get_or_insert_with(|| {
            Algebra::new(
                self.analyses,
                self.function,
                (1..=MAX_ASSUMPTIONS).contains(&self.survey.assumptions),
            )
        })
    }

    fn instruction(&self, value: ValueId) -> Value {
        self.source.instruction(value).expect("only the function's own values are asked about")
    }

    fn operand(&self, operand: Operand) -> Value {
        match operand {
            Operand::Value(value) => self.instruction(value),
            Operand::Constant(constant) => self.source.constant(constant),
        }
    }

    fn intern(&mut self, constant: Option<Value>) -> Option<ConstId> {
        constant.map(|constant| self.source.intern_constant(constant))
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

impl Theory for LlvmTheory<'_> {
    fn simplify(&mut self, instruction: ValueId, operands: &[Operand]) -> Option<Operand> {
        let operands = few(operands, |operand| self.operand(operand));
        let instruction = self.instruction(instruction);
        let result = self.algebra().simplify(instruction, &operands)?;
        match self.source.id(result) {
            Some(value) => Some(Operand::Value(value)),
            None => (!result.is_instruction())
                .then(|| Operand::Constant(self.source.intern_constant(result))),
        }
    }

    fn fold(&mut self, op: OpId, operands: &[ConstId]) -> Option<ConstId> {
        let like = self.example(op)?;
        let operands: SmallVec<[Value; 4]> =
            operands.iter().map(|&operand| self.source.constant(operand)).collect();
        let result = self.algebra().fold(like, &operands);
        self.intern(result)
    }

    fn compare(&mut self, outcomes: Outcomes, left: ConstId, right: ConstId) -> Option<ConstId> {
        let integer = || {
            INTEGER_PREDICATES
                .into_iter()
                .find(|&predicate| integer_outcomes(predicate) == outcomes)
        };
        let predicate = outcomes.as_float().map(u32::from).or_else(|| Some(integer()? as u32))?;
        let (left, right) = (self.source.constant(left), self.source.constant(right));
        let like = self.source.block(BlockId::ENTRY).terminator();
        let result = self.algebra().compare(like, predicate, left, right);
        self.intern(result)
    }

    fn literal(&mut self, constant: ConstId) -> Literal {
        let constant = self.source.constant(constant);
        let (mut number, mut base) = (0, constant);
        match bridge::hgvn_literal(self.function, constant, &mut number, &mut base) {
            LiteralKind::Other => Literal::Other,
            LiteralKind::Integer => Literal::Integer(number),
            LiteralKind::Address => Literal::Address(self.source.intern_constant(base), number),
            LiteralKind::Exact => Literal::Exact,
            LiteralKind::Undef => Literal::Undef,
            LiteralKind::Poison => Literal::Poison,
        }
    }

    fn integer(&mut self, bits: u8, value: i64) -> ConstId {
        let mut make =
            || self.source.intern_constant(bridge::hgvn_integer(self.function, bits.into(), value));
        if bits == 1 { *self.truths[(value & 1) as usize].get_or_insert_with(make) } else { make() }
    }

    fn address(&mut self, base: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_address(self.function, self.source.constant(base), offset))
    }

    fn strides(&mut self, op: OpId, indices: &[Option<i64>]) -> Option<(i64, SmallVec<[i64; 4]>)> {
        // No field has the index -1, so a field that is not constant is refused.
        let mut steps = few(indices, |index| index.unwrap_or(-1));
        Some((bridge::strides(self.example(op)?, &mut steps)?, steps))
    }

    fn is_integer(&mut self, value: ValueId) -> bool {
        self.instruction(value).type_kind() == LLVMTypeKind::LLVMIntegerTypeKind
    }

    fn is_never_poison(&mut self, value: Operand) -> bool {
        bridge::hgvn_is_never_poison(self.operand(value))
    }

    fn successor(&mut self, block: BlockId, constant: ConstId) -> Option<u32> {
        let successor = bridge::hgvn_successor(
            self.source.block(block).terminator(),
            self.source.constant(constant),
        );
        successor.map(|successor| successor.number())
    }

    fn memory_ssa(&mut self) -> (Vec<ValueId>, Vec<BlockId>) {
        let (mut writes, mut joins) = (Vec::new(), Vec::new());
        if !self.survey.needs_memory_states() {
            return (writes, joins);
        }
        // Without a loop the states follow from one pass, at a fraction of MemorySSA's cost.
        if !self.survey.has_loops {
            return (std::mem::take(&mut self.survey.writes), joins);
        }
        let blocks = self.source.blocks.as_values_slice();
        for (block, write) in bridge::memory_ssa(self.analyses, self.function, blocks) {
            match write {
                Some(write) => {
                    writes.push(self.source.id(write).expect("every instruction is lowered"))
                }
                None => joins.push(BlockId::new(block as usize)),
            }
        }
        (writes, joins)
    }

    fn interference(&mut self, write: ValueId, reader: Reader, lapped: bool) -> Interference {
        let (Reader::Instruction(instruction) | Reader::SourceOf(instruction)) = reader;
        let query = AliasQuery {
            write: self.instruction(write),
            reader: self.instruction(instruction),
            source: matches!(reader, Reader::SourceOf(_)),
            lapped,
            ignore_scopes: lapped && self.source.has_looping_scopes,
        };
        let mut offset = 0;
        match self
            .aliases
            .get_or_insert_with(|| Aliases::new(self.analyses, self.function))
            .ask(&query, &mut offset)
        {
            AliasAnswer::None => Interference::None,
            AliasAnswer::Possible => Interference::Possible,
            AliasAnswer::At => Interference::At(offset),
        }
    }

    fn alias_tags(&mut self, access: ValueId) -> AliasTags {
        let mut tags = [0; 4];
        bridge::hgvn_alias_tags(self.instruction(access), &mut tags);
        let [by_type, others @ ..] = tags;
        AliasTags { by_type, others }
    }

    fn is_naturally_aligned(&mut self, access: ValueId) -> bool {
        bridge::hgvn_is_naturally_aligned(self.instruction(access))
    }

    fn read_value(&mut self, op: OpId, constant: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_read_value(
            self.function,
            self.loaded_type(op),
            self.source.constant(constant),
            offset,
        ))
    }

    fn read_global(&mut self, op: OpId, pointer: ConstId, offset: i64) -> Option<ConstId> {
        self.intern(bridge::hgvn_read_global(
            self.function,
            self.loaded_type(op),
            self.source.constant(pointer),
            offset,
        ))
    }

    fn read_fresh(&mut self, op: OpId, allocation: Option<ValueId>) -> Option<ConstId> {
        let (ty, allocation) =
            (self.loaded_type(op), allocation.map(|allocation| self.instruction(allocation)));
        let result = self.algebra().read_fresh(ty, allocation);
        self.intern(result)
    }

    fn read_bytes(&mut self, op: OpId, bytes: &[u8]) -> Option<ConstId> {
        self.intern(bridge::read_bytes(self.function, self.loaded_type(op), bytes))
    }

    fn byte_of(&mut self, constant: ConstId, offset: i64) -> Option<u8> {
        u8::try_from(bridge::hgvn_byte_of(self.function, self.source.constant(constant), offset))
            .ok()
    }

    fn can_extract(&mut self, op: OpId, source: ValueId, offset: u32, loaded: bool) -> bool {
        bridge::hgvn_can_extract(
            self.function,
            self.loaded_type(op),
            self.instruction(source),
            offset,
            loaded,
        )
    }

    fn can_splat(&mut self, op: OpId) -> bool {
        bridge::hgvn_can_splat(self.function, self.loaded_type(op))
    }

    fn continues(&mut self, instruction: ValueId) -> bool {
        bridge::hgvn_continues(self.instruction(instruction))
    }

    fn can_place(&mut self, instruction: ValueId, from: BlockId, to: BlockId) -> bool {
        bridge::hgvn_can_place(
            self.instruction(instruction),
            self.source.block(from),
            self.source.block(to),
        )
    }

    fn can_stand_for(&mut self, instruction: ValueId, other: ValueId) -> bool {
        bridge::hgvn_can_stand_for(self.instruction(instruction), self.instruction(other))
    }

    fn has_annotations(&self, value: ValueId) -> bool {
        self.source.instruction(value).is_none_or(Value::has_annotations)
    }

    fn fits_phi(&self, value: ValueId) -> bool {
        self.instruction(value).fits_phi()
    }
}
