//! LLVM's answers to the checker. The full model gets its own, from other code.

mod memory;
mod shape;

use inkwell::llvm_sys::LLVMOpcode;

use super::{Analyses, Block, Value};
pub(crate) use memory::{Bytes, MemoryOracle, Overlap, Question};
pub(crate) use shape::{Constant, Form, Shape, TypeId};

// SAFETY: these match bridge/oracle.cpp. Those marked safe take only handles that are live.
unsafe extern "C" {
    safe fn hgvn_oracle_shape(function: Value, value: Value, out: &mut Shape);
    safe fn hgvn_oracle_promises_more(instruction: Value, model: Value) -> bool;
    fn hgvn_oracle_steps(address: Value, steps: *mut i64, fields: &mut i64) -> bool;
    safe fn hgvn_oracle_constant(function: Value, value: Value, out: &mut Constant);
    safe fn hgvn_oracle_integer(function: Value, bits: u8, number: i64) -> Value;
    safe fn hgvn_oracle_offset(function: Value, base: Value, offset: i64) -> Value;
    fn hgvn_oracle_simplify(
        analyses: Analyses<'_>,
        instruction: Value,
        operands: *const Value,
        count: usize,
    ) -> Option<Value>;
    fn hgvn_oracle_fold(instruction: Value, operands: *const Value, count: usize) -> Option<Value>;
    safe fn hgvn_oracle_compare(
        function: Value,
        predicate: u8,
        left: Value,
        right: Value,
    ) -> Option<Value>;
    safe fn hgvn_oracle_fan_in(value: Value, limit: usize) -> usize;
    safe fn hgvn_oracle_is_never_poison(value: Value) -> bool;
    safe fn hgvn_oracle_is_unconstrained(value: Value) -> bool;
    safe fn hgvn_oracle_case(branch: Value, successor: u32) -> Option<Value>;
}

/// Answers questions about one function, which must not change meanwhile.
#[derive(Clone, Copy)]
pub(crate) struct Oracle<'a> {
    function: Value,
    analyses: Analyses<'a>,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(function: Value, analyses: Analyses<'a>) -> Self {
        Self { function, analyses }
    }

    pub(crate) fn shape(self, value: Value) -> Shape {
        let mut shape = Shape::default();
        hgvn_oracle_shape(self.function, value, &mut shape);
        shape
    }

    pub(crate) fn operand_count(self, instruction: Value) -> usize {
        instruction.operand_count() as usize
    }

    pub(crate) fn constant(self, base: Value) -> Constant {
        let (is_integer, is_undef, is_poison, has_poison, has_undef, is_unique) =
            Default::default();
        let mut constant = Constant {
            base,
            number: 0,
            is_integer,
            is_undef,
            is_poison,
            has_poison,
            has_undef,
            is_unique,
        };
        hgvn_oracle_constant(self.function, base, &mut constant);
        constant
    }

    pub(crate) fn integer(self, bits: u8, number: i64) -> Value {
        hgvn_oracle_integer(self.function, bits, number)
    }

    pub(crate) fn offset(self, base: Value, offset: i64) -> Value {
        hgvn_oracle_offset(self.function, base, offset)
    }

    /// Whether the metadata or return attributes of `instruction` promise what `model`'s do not.
    pub(crate) fn promises_more(self, instruction: Value, model: Value) -> bool {
        hgvn_oracle_promises_more(instruction, model)
    }

    /// For a `getelementptr`: the bytes for a step of each index, and those that its fields add.
    pub(crate) fn steps(self, address: Value) -> Option<(Vec<i64>, i64)> {
        assert!(address.opcode() == LLVMOpcode::LLVMGetElementPtr);
        let (mut steps, mut fields) = (vec![0; address.operand_count() as usize - 1], 0);
        // SAFETY: there is one step for each index.
        unsafe { hgvn_oracle_steps(address, steps.as_mut_ptr(), &mut fields) }
            .then_some((steps, fields))
    }

    /// What InstSimplify makes of `instruction` over these operands.
    pub(crate) fn simplify(self, instruction: Value, operands: &[Value]) -> Option<Value> {
        // SAFETY: the pointer and the length are those of a slice.
        unsafe {
            hgvn_oracle_simplify(self.analyses, instruction, operands.as_ptr(), operands.len())
        }
    }

    pub(crate) fn fold(self, instruction: Value, operands: &[Value]) -> Option<Value> {
        // SAFETY: the pointer and the length are those of a slice.
        unsafe { hgvn_oracle_fold(instruction, operands.as_ptr(), operands.len()) }
    }

    pub(crate) fn compare(self, predicate: u8, left: Value, right: Value) -> Option<Value> {
        hgvn_oracle_compare(self.function, predicate, left, right)
    }

    /// About how many values a question about `value` may read. It counts no further than `limit`.
    pub(crate) fn fan_in(self, value: Value, limit: usize) -> usize {
        hgvn_oracle_fan_in(value, limit)
    }

    pub(crate) fn is_never_poison(self, value: Value) -> bool {
        hgvn_oracle_is_never_poison(value)
    }

    /// Whether `value` comes from outside, with nothing declared about it.
    pub(crate) fn is_unconstrained(self, value: Value) -> bool {
        hgvn_oracle_is_unconstrained(value)
    }

    /// The successors of a branch or a switch, each with the value that leads there, or none for
    /// a default.
    pub(crate) fn cases(self, branch: Value) -> impl Iterator<Item = (Block, Option<Value>)> {
        (0..)
            .zip(branch.parent().successors())
            .map(move |(index, to)| (to, hgvn_oracle_case(branch, index)))
    }
}
