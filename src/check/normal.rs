//! Expressions in a normal form, so that most equal ones are the same term.
//!
//! Sums and addresses are flattened to `c₁·t₁ + c₂·t₂ + … + k`. Flags play no part.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::arithmetic::{Predicate, evaluate, signed};
use crate::llvm::Value;
use crate::llvm::oracle::{Constant, Form, Oracle, Shape};
use crate::ssa::{OpId, ValueId};
use crate::term::{Head, TermId, Terms};

/// A longer sum or product is kept as two parts.
const MAX_PARTS: usize = 16;

pub(super) type Operands = SmallVec<[TermId; 4]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    Integer(i64),
    /// A factor for each operand.
    Sum {
        factors: SmallVec<[i64; 4]>,
        constant: i64,
    },
    Arithmetic(Form),
    Compare(Predicate),
    /// A comparison of vectors.
    CompareLanes(Predicate),
    Select,
    /// Any other, by the first instruction that was seen with it.
    Other {
        example: Value,
        form: Form,
        is_floating: bool,
        is_pointer: bool,
    },
}

pub(super) struct Normal<'r> {
    oracle: Oracle<'r>,
    terms: Terms,
    operators: PrimaryMap<OpId, (Operator, u8)>,
    operator_ids: FxHashMap<(Operator, u8), OpId>,
    constants: Vec<Value>,
    constant_terms: FxHashMap<Value, TermId>,
    widths: SecondaryMap<TermId, u8>,
    is_pointer: SecondaryMap<TermId, bool>,
}

impl<'r> Normal<'r> {
    pub(super) fn new(oracle: Oracle<'r>) -> Self {
        let (terms, operators, operator_ids, constants, constant_terms, widths, is_pointer) =
            Default::default();
        Self {
            oracle,
            terms,
            operators,
            operator_ids,
            constants,
            constant_terms,
            widths,
            is_pointer,
        }
    }

    /// A new unknown, which comes to be at `level`.
    pub(super) fn atom(&mut self, value: ValueId, level: u32, shape: Shape) -> TermId {
        self.leaf(Head::Atom(value.as_u32()), level, shape)
    }

    fn leaf(&mut self, head: Head, level: u32, shape: Shape) -> TermId {
        let term = self.terms.leaf(head, level);
        (self.widths[term], self.is_pointer[term]) = (shape.bits, shape.is_pointer);
        term
    }

    pub(super) fn integer(&mut self, bits: u8, number: i64) -> TermId {
        self.apply(Operator::Integer(signed(number, bits)), bits, &[])
    }

    pub(super) fn truth(&mut self, truth: bool) -> TermId {
        self.integer(1, truth.into())
    }

    pub(super) fn constant(&mut self, value: Value) -> TermId {
        if let Some(&term) = self.constant_terms.get(&value) {
            return term;
        }
        let (constant, bits) = (self.oracle.constant(value), self.oracle.shape(value).bits);
        let term = if constant.is_integer {
            self.integer(bits, constant.number)
        } else if constant.base != value {
            let base = self.constant(constant.base);
            self.sum(bits, &[(base, 1)], constant.number)
        } else {
            self.constants.push(value);
            self.leaf(Head::Constant(self.constants.len() as u32 - 1), 0, self.oracle.shape(value))
        };
        self.constant_terms.insert(value, term);
        term
    }

    fn apply(&mut self, operator: Operator, bits: u8, operands: &[TermId]) -> TermId {
        let is_pointer = match operator {
            Operator::Sum { .. } | Operator::Select => {
                operands.iter().any(|&operand| self.is_pointer[operand])
            }
            Operator::Other { is_pointer, .. } => is_pointer,
            _ => false,
        };
        let entry = self.operator_ids.entry((operator, bits));
        let op = *entry.or_insert_with_key(|key| self.operators.push(key.clone()));
        let term = self.terms.apply(op, operands);
        (self.widths[term], self.is_pointer[term]) = (bits, is_pointer);
        term
    }

    pub(super) fn operator(&self, term: TermId) -> Option<&Operator> {
        let Head::Op(op) = self.terms.head(term) else { return None };
        Some(&self.operators[op].0)
    }

    pub(super) fn operands(&self, term: TermId) -> Operands {
        Operands::from_slice(self.terms.operands(term))
    }

    pub(super) fn have_one_operator(&self, first: TermId, second: TermId) -> bool {
        self.operator(first).is_some()
            && self.terms.head(first) == self.terms.head(second)
            && self.terms.operands(first).len() == self.terms.operands(second).len()
    }

    /// Twice the last block that has one of its unknowns, plus one unless those are phis.
    pub(super) fn level(&self, term: TermId) -> u32 {
        self.terms.level(term)
    }

    /// 0 unless it is an integer or a pointer of at most 64 bits.
    pub(super) fn bits(&self, term: TermId) -> u8 {
        self.widths[term]
    }

    /// Whether `term` is an integer that has not just been made from a pointer.
    pub(super) fn is_plain_integer(&self, term: TermId) -> bool {
        !self.is_pointer[term]
            && !matches!(self.operator(term), Some(Operator::Other { form: Form::ToInteger, .. }))
    }

    pub(super) fn is_pointer(&self, term: TermId) -> bool {
        self.is_pointer[term]
    }

    pub(super) fn as_atom(&self, term: TermId) -> Option<ValueId> {
        let Head::Atom(value) = self.terms.head(term) else { return None };
        Some(ValueId::from_u32(value))
    }

    pub(super) fn as_integer(&self, term: TermId) -> Option<i64> {
        let &Operator::Integer(number) = self.operator(term)? else { return None };
        Some(number)
    }

    /// What LLVM knows of a constant that is neither a small integer nor an offset.
    pub(super) fn as_other_constant(&self, term: TermId) -> Option<Constant> {
        let Head::Constant(index) = self.terms.head(term) else { return None };
        Some(self.oracle.constant(self.constants[index as usize]))
    }

    pub(super) fn as_constant(&self, term: TermId) -> Option<Value> {
        match (self.terms.head(term), self.operator(term), self.terms.operands(term)) {
            (Head::Constant(index), ..) => Some(self.constants[index as usize]),
            (_, Some(&Operator::Integer(number)), _) => {
                Some(self.oracle.integer(self.bits(term), number))
            }
            (_, Some(Operator::Sum { factors, constant }), &[base]) if factors[0] == 1 => {
                let base = self.as_other_constant(base)?.base;
                self.oracle.shape(base).is_pointer.then(|| self.oracle.offset(base, *constant))
            }
            _ => None,
        }
    }

    /// The parts of `term` with their factors, and its constant.
    pub(super) fn summands(&self, term: TermId) -> (SmallVec<[(TermId, i64); 4]>, i64) {
        match self.operator(term) {
            Some(&Operator::Integer(number)) => (SmallVec::new(), number),
            Some(Operator::Sum { factors, constant }) => (
                self.terms.operands(term).iter().copied().zip(factors.iter().copied()).collect(),
                *constant,
            ),
            _ => (SmallVec::from_slice(&[(term, 1)]), 0),
        }
    }

    /// The pointer that an address is an offset from.
    pub(super) fn object(&self, address: TermId) -> TermId {
        self.summands(address)
            .0
            .into_iter()
            .find(|&(part, _)| self.is_pointer[part])
            .map_or(address, |(part, _)| part)
    }

    pub(super) fn negation(&mut self, test: TermId) -> TermId {
        let truth = self.truth(true);
        match self.operator(test) {
            Some(&Operator::Compare(predicate)) => {
                self.make(Operator::Compare(predicate.negated()), 1, &self.operands(test))
            }
            _ => self.make(Operator::Arithmetic(Form::Xor), 1, &[test, truth]),
        }
    }

    /// `term` without its constant, and that.
    pub(super) fn split(&mut self, term: TermId) -> (TermId, i64) {
        match self.summands(term) {
            (parts, constant) if constant != 0 => (self.sum(self.bits(term), &parts, 0), constant),
            _ => (term, 0),
        }
    }

    pub(super) fn sum(&mut self, bits: u8, given: &[(TermId, i64)], mut constant: i64) -> TermId {
        let mut parts = SmallVec::<[(TermId, i64); 8]>::new();
        for &(term, factor) in given {
            let (inner, more) = self.summands(term);
            if inner.len() > MAX_PARTS {
                parts.push((term, factor));
                continue;
            }
            constant = constant.wrapping_add(more.wrapping_mul(factor));
            parts.extend(inner.into_iter().map(|(part, own)| (part, own.wrapping_mul(factor))));
        }
        parts.sort_unstable();
        parts.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 = kept.1.wrapping_add(next.1);
                true
            }
        });
        parts.retain(|(_, factor)| {
            *factor = signed(*factor, bits);
            *factor != 0
        });
        match (&parts[..], signed(constant, bits)) {
            ([], constant) => self.integer(bits, constant),
            (&[(only, factor)], 0) if factor == signed(1, bits) => only,
            (_, constant) => {
                let (operands, factors): (Operands, _) = parts.into_iter().unzip();
                self.apply(Operator::Sum { factors, constant }, bits, &operands)
            }
        }
    }

    /// The term with the operator of `term` over other operands.
    pub(super) fn rebuild(&mut self, term: TermId, operands: &[TermId]) -> TermId {
        match self.operator(term) {
            Some(operator) if self.terms.operands(term) != operands => {
                self.make(operator.clone(), self.bits(term), operands)
            }
            _ => term,
        }
    }

    pub(super) fn make(&mut self, operator: Operator, bits: u8, operands: &[TermId]) -> TermId {
        let made = match operator {
            Operator::Sum { ref factors, constant } => {
                let parts: SmallVec<[_; 4]> =
                    operands.iter().copied().zip(factors.iter().copied()).collect();
                Some(self.sum(bits, &parts, constant))
            }
            Operator::Arithmetic(form) => self.arithmetic(form, bits, operands),
            Operator::Compare(predicate) => self.comparison(predicate, operands[0], operands[1]),
            Operator::CompareLanes(predicate) if operands[0] < operands[1] => Some(self.apply(
                Operator::CompareLanes(predicate.swapped()),
                0,
                &[operands[1], operands[0]],
            )),
            Operator::Select => match self.as_integer(operands[0]) {
                Some(test) => Some(operands[if test == 0 { 2 } else { 1 }]),
                None => (operands[1] == operands[2]).then_some(operands[1]),
            },
            Operator::Other { example, form, .. } => self.other(example, form, bits, operands),
            _ => None,
        };
        made.unwrap_or_else(|| {
            let mut operands = Operands::from_slice(operands);
            if matches!(
                operator,
                Operator::Other {
                    form: Form::Commutative | Form::CheckedAdd | Form::CheckedMul,
                    ..
                }
            ) || matches!(
                operator,
                Operator::Arithmetic(Form::UMin | Form::UMax | Form::SMin | Form::SMax)
            ) {
                operands[..2].sort_unstable();
            }
            self.apply(operator, bits, &operands)
        })
    }

    fn arithmetic(&mut self, form: Form, bits: u8, operands: &[TermId]) -> Option<TermId> {
        let numbers: SmallVec<[_; 4]> =
            operands.iter().map(|&term| self.as_integer(term)).collect();
        Some(match (form, &numbers[..]) {
            (Form::Add, _) => self.sum(bits, &[(operands[0], 1), (operands[1], 1)], 0),
            (Form::Sub, _) => self.sum(bits, &[(operands[0], 1), (operands[1], -1)], 0),
            (Form::Mul, &[_, Some(factor)]) => self.sum(bits, &[(operands[0], factor)], 0),
            (Form::Mul, &[Some(factor), _]) => self.sum(bits, &[(operands[1], factor)], 0),
            (Form::Shl, &[_, Some(shift)]) if (0..i64::from(bits)).contains(&shift) => {
                self.sum(bits, &[(operands[0], 1 << shift)], 0)
            }
            (Form::Mul | Form::And | Form::Or | Form::Xor, _) => {
                self.associative(form, bits, operands)
            }
            _ => {
                let numbers: SmallVec<[i64; 4]> = numbers.into_iter().collect::<Option<_>>()?;
                self.integer(bits, evaluate(form, (self.bits(operands[0]), bits), &numbers)?)
            }
        })
    }

    fn associative(&mut self, form: Form, bits: u8, operands: &[TermId]) -> TermId {
        let (neutral, absorbing) = match form {
            Form::And => (-1, Some(0)),
            Form::Or => (0, Some(-1)),
            Form::Xor => (0, None),
            _ => (signed(1, bits), Some(0)),
        };
        let (mut parts, mut constant) = (Operands::new(), neutral);
        for &operand in operands {
            let inner = self.terms.operands(operand);
            let nests = self.operator(operand) == Some(&Operator::Arithmetic(form))
                && inner.len() <= MAX_PARTS;
            for &part in if nests { inner } else { std::slice::from_ref(&operand) } {
                match self
                    .as_integer(part)
                    .and_then(|number| evaluate(form, (bits, bits), &[constant, number]))
                {
                    Some(folded) => constant = folded,
                    None => parts.push(part),
                }
            }
        }
        parts.sort_unstable();
        if matches!(form, Form::And | Form::Or) {
            parts.dedup();
        }
        match parts[..] {
            _ if parts.is_empty() || Some(constant) == absorbing => self.integer(bits, constant),
            [only] if constant == neutral => only,
            _ => {
                parts.extend((constant != neutral).then(|| self.integer(bits, constant)));
                self.apply(Operator::Arithmetic(form), bits, &parts)
            }
        }
    }

    fn comparison(&mut self, predicate: Predicate, left: TermId, right: TermId) -> Option<TermId> {
        if predicate.is_integer() {
            let ((left_base, a), (right_base, b)) = (self.split(left), self.split(right));
            let for_equality = predicate == Predicate::EQ || predicate == Predicate::NE;
            if left_base == right_base
                && (for_equality || a == b || self.as_integer(left).is_some())
            {
                return Some(self.truth(predicate.holds(a, b)));
            }
        }
        let constants =
            self.as_constant(left).and_then(|left| Some((left, self.as_constant(right)?)));
        if let Some(result) = constants.and_then(|(a, b)| self.oracle.compare(predicate.0, a, b)) {
            return Some(self.constant(result));
        }
        (left < right)
            .then(|| self.apply(Operator::Compare(predicate.swapped()), 1, &[right, left]))
    }

    fn other(
        &mut self,
        example: Value,
        form: Form,
        bits: u8,
        operands: &[TermId],
    ) -> Option<TermId> {
        if let (Form::FirstField, Some(&Operator::Other { form: inner, .. })) =
            (form, self.operator(operands[0]))
        {
            let plain = [
                (Form::CheckedAdd, Form::Add),
                (Form::CheckedSub, Form::Sub),
                (Form::CheckedMul, Form::Mul),
            ];
            if let Some(&(_, plain)) = plain.iter().find(|(checked, _)| *checked == inner) {
                return self.arithmetic(plain, bits, &self.operands(operands[0])[..2]);
            }
        }
        if matches!(form, Form::ReadingCall | Form::MaskedLoad)
            || operands.iter().any(|&term| self.level(term) > 0)
        {
            return None;
        }
        let constants: SmallVec<[Value; 4]> =
            operands.iter().map(|&term| self.as_constant(term)).collect::<Option<_>>()?;
        let folded = self.oracle.fold(example, &constants)?;
        Some(self.constant(folded))
    }
}
