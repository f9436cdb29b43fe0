//! The term of each value, and terms as they were before a join.

use rustc_hash::FxHashMap;

use super::arithmetic::Predicate;
use super::edited::Edited;
use super::normal::{Normal, Operands, Operator};
use crate::llvm::oracle::Form;
use crate::llvm::{Signature, Value};
use crate::paper::fold;
use crate::plan::Recipe;
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

/// The most nodes of one term that are carried across an edge.
const MAX_CARRIED: usize = 1024;

pub(super) struct Symbols<'r> {
    pub(super) normal: Normal<'r>,
    edited: &'r Edited<'r>,
    /// Whether an approximate operation is an unknown, so that no fact about it serves another.
    hides_approximations: bool,
    of_value: FxHashMap<ValueId, TermId>,
    examples: FxHashMap<Signature, Value>,
    on_edge: FxHashMap<(TermId, usize), Option<TermId>>,
    /// For a sum, two terms that an `add` (1) or a `sub` (-1) has made it from.
    spellings: FxHashMap<TermId, (TermId, TermId, i64)>,
}

impl<'r> Symbols<'r> {
    pub(super) fn new(edited: &'r Edited<'r>, hides_approximations: bool) -> Self {
        let (of_value, examples, on_edge, spellings) = Default::default();
        Self {
            normal: Normal::new(edited.oracle),
            edited,
            hides_approximations,
            of_value,
            examples,
            on_edge,
            spellings,
        }
    }

    pub(super) fn spelling(&self, sum: TermId) -> Option<(TermId, TermId, i64)> {
        self.spellings.get(&sum).copied()
    }

    /// Whether the result of `value` follows from its operands.
    pub(super) fn computes(&self, value: ValueId) -> bool {
        matches!(self.edited.function.def(value), Def::Op(_))
            || matches!(self.edited.recipe(value), Some(Recipe::Select { .. }))
                && self.edited.shape(self.edited.operands(value)[0]).bits == 1
    }

    pub(super) fn is_hidden(&self, value: ValueId) -> bool {
        self.hides_approximations && self.edited.is_approximate(value)
    }

    /// The term of what stands for `value` afterwards. This relies on earlier edits being right.
    pub(super) fn term(&mut self, value: ValueId) -> TermId {
        let (edited, value) = (self.edited, self.edited.resolve(value));
        if let Some(&term) = self.of_value.get(&value) {
            return term;
        }
        let mut known = std::mem::take(&mut self.of_value);
        let term = fold(value, &mut known, |value, parts| {
            if !self.computes(value) || self.is_hidden(value) {
                return Some(self.leaf(value));
            }
            let operands =
                parts.all(edited.operands(value).iter().map(|&operand| edited.resolve(operand)))?;
            Some(self.compose(value, &operands))
        });
        self.of_value = known;
        term
    }

    pub(super) fn operand_terms(&mut self, value: ValueId) -> Operands {
        self.edited.operands(value).iter().map(|&operand| self.term(operand)).collect()
    }

    /// The term of what `value` itself computes, which does not rely on its own replacement.
    pub(super) fn own_term(&mut self, value: ValueId) -> TermId {
        if !self.edited.is_replaced(value) {
            return self.term(value);
        }
        if !self.computes(value) {
            return self.leaf(value);
        }
        let operands = self.operand_terms(value);
        self.compose(value, &operands)
    }

    fn leaf(&mut self, value: ValueId) -> TermId {
        let level = 2 * self.edited.function.block(value).as_u32();
        let shape = self.edited.shape(value);
        match self.edited.function.def(value) {
            Def::Constant(_) => self.normal.constant(self.edited.llvm(value)),
            Def::Argument | Def::Phi => self.normal.atom(value, level, shape),
            _ => self.normal.atom(value, level + 1, shape),
        }
    }

    /// What the instruction `value` gives for these operands.
    pub(super) fn compose(&mut self, value: ValueId, operands: &[TermId]) -> TermId {
        use Form::*;
        let shape = self.edited.shape(value);
        let operator = match shape.form {
            Address if let Some(address) = self.address(value, operands) => return address,
            Compare if shape.bits == 1 => Operator::Compare(Predicate(shape.predicate)),
            Compare => Operator::CompareLanes(Predicate(shape.predicate)),
            Select if self.normal.bits(operands[0]) == 1 => Operator::Select,
            UMin | UMax | SMin | SMax | USubSat => {
                return self.normal.make(
                    Operator::Arithmetic(shape.form),
                    shape.bits,
                    &operands[..2],
                );
            }
            Add | Sub | Mul | Shl | LShr | AShr | And | Or | Xor | UDiv | SDiv | URem | SRem
            | ZExt | SExt | Trunc => Operator::Arithmetic(shape.form),
            form => {
                let instruction = self.edited.llvm(value);
                let example = *self.examples.entry(instruction.signature()).or_insert(instruction);
                // Calls of different functions can have one signature, but not one form.
                Operator::Other {
                    example,
                    form,
                    is_floating: shape.is_floating,
                    is_pointer: shape.is_pointer,
                }
            }
        };
        let term = self.normal.make(operator, shape.bits, operands);
        if matches!(shape.form, Add | Sub)
            && !operands.contains(&term)
            && !self.cancels_operation(operands, term)
        {
            self.spellings.entry(term).or_insert((
                operands[0],
                operands[1],
                if shape.form == Add { 1 } else { -1 },
            ));
        }
        term
    }

    /// Whether a part that cancels in `sum` has an operator. It may be a division, which tells of its
    /// divisor only where it has run.
    fn cancels_operation(&self, operands: &[TermId], sum: TermId) -> bool {
        let kept = self.normal.summands(sum).0;
        let mut parts = operands.iter().flat_map(|&operand| self.normal.summands(operand).0);
        parts.any(|(part, _)| {
            self.normal.operator(part).is_some() && kept.iter().all(|it| it.0 != part)
        })
    }

    fn address(&mut self, value: ValueId, operands: &[TermId]) -> Option<TermId> {
        let (steps, fields) = self.edited.oracle.steps(self.edited.llvm(value))?;
        let bits = self.edited.shape(value).bits;
        let mut parts = vec![(operands[0], 1)];
        for (&index, step) in operands[1..].iter().zip(steps) {
            let index = match self.normal.bits(index) {
                0 => return None,
                own if own == bits => index,
                own => self.normal.make(
                    Operator::Arithmetic(if own < bits { Form::SExt } else { Form::Trunc }),
                    bits,
                    &[index],
                ),
            };
            parts.push((index, step));
        }
        Some(self.normal.sum(bits, &parts, fields))
    }

    /// The block whose phis are the last of the unknowns in these terms to get their values.
    pub(super) fn last_join(&self, terms: [TermId; 2]) -> Option<BlockId> {
        let level = self.normal.level(terms[0]).max(self.normal.level(terms[1]));
        (level > 0 && level.is_multiple_of(2)).then(|| BlockId::from_u32(level / 2))
    }

    /// `term` at the end of the edge into `join` at `slot`, unless it has a later unknown.
    pub(super) fn across(&mut self, term: TermId, join: BlockId, slot: usize) -> Option<TermId> {
        let level = 2 * join.as_u32();
        if self.normal.level(term) != level {
            return (self.normal.level(term) < level).then_some(term);
        }
        let edge = self.edited.function.cfg.edge(join, slot);
        let (mut known, mut visits) = (std::mem::take(&mut self.on_edge), 0);
        let carried = fold((term, edge), &mut known, |(term, _), parts| {
            visits += 1;
            if self.normal.level(term) < level || visits > MAX_CARRIED {
                return Some((visits <= MAX_CARRIED).then_some(term));
            }
            if let Some(phi) = self.normal.as_atom(term) {
                let input = self.edited.operands(phi)[slot];
                return Some((!self.is_hidden(phi)).then(|| self.term(input)));
            }
            let operands =
                parts.all(self.normal.operands(term).into_iter().map(|operand| (operand, edge)))?;
            let operands: Option<Operands> = operands.into_iter().collect();
            Some(operands.map(|operands| self.normal.rebuild(term, &operands)))
        });
        self.on_edge = known;
        carried
    }
}
