//! Canonical terms.
//!
//! Every rule here is an identity of the operators without flags. None drops an operand that could
//! be poison unless the result is a constant, so any instruction that has a term, once its flags
//! are gone, computes exactly that term. It assumes nothing about where a term is evaluated.
//!
//! ```text
//! %a = add i64 %i, 1
//! %p = getelementptr i32, ptr %base, i64 %a    ; (%base + 4 * %i) + 4
//! %q = getelementptr i32, ptr %base, i64 %i
//! %r = getelementptr i8, ptr %q, i64 4         ; the same term
//! ```

mod sums;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::outcomes::Outcomes;
use super::program::{IntegerOp, Kind, Operator};
use super::theory::{Folding, Literal};
use crate::solve::Numbering;
use crate::ssa::{ConstId, OpId, few, sized};
use crate::term::{Head, TermId};

pub(super) type Operands = SmallVec<[TermId; 4]>;

/// The function's operators, and those that canonical terms are made of.
pub(super) struct Algebra<'a> {
    theory: &'a dyn Folding,
    operators: PrimaryMap<OpId, Operator>,
    by_kind: FxHashMap<Kind, OpId>,
    literals: SecondaryMap<ConstId, Option<Literal>>,
}

impl<'a> Algebra<'a> {
    pub(super) fn new(mut operators: PrimaryMap<OpId, Operator>, theory: &'a dyn Folding) -> Self {
        let mut by_kind = FxHashMap::with_capacity_and_hasher(2 * operators.len(), FxBuildHasher);
        let extends = |kind: Kind| {
            matches!(
                kind,
                Kind::Integer { op: IntegerOp::ZExt { .. } | IntegerOp::SExt { .. }, .. }
            )
        };
        by_kind.extend(
            operators.iter().map(|(op, it)| (it.kind, op)).filter(|&(kind, _)| extends(kind)),
        );
        operators.reserve(2 * operators.len());
        Self { theory, literals: sized(operators.len() * 4), operators, by_kind }
    }

    pub(super) fn operator(&self, op: OpId) -> Operator {
        self.operators[op]
    }

    pub(super) fn kind(&self, op: OpId) -> Kind {
        self.operators[op].kind
    }

    /// The kind of the operator at the root of `term`.
    #[inline(always)]
    pub(super) fn root_kind(&self, numbering: &Numbering, term: TermId) -> Kind {
        match numbering.terms.head(term) {
            Head::Op(op) => self.kind(op),
            _ => Kind::Other,
        }
    }

    /// The one operator for a kind that says all there is to say about it.
    pub(super) fn canonical(&mut self, kind: Kind) -> OpId {
        let operator = Operator { kind, passes_poison: true, opaque: false, floating: false };
        *self.by_kind.entry(kind).or_insert_with(|| self.operators.push(operator))
    }

    /// The operator of a `zext` or `sext`, if the function has one of this kind.
    pub(super) fn extension(&self, kind: Kind) -> Option<OpId> {
        self.by_kind.get(&kind).copied()
    }

    /// Whether exchanging the first two operands of `first` gives `second`.
    pub(super) fn are_mirrors(&self, first: OpId, second: OpId) -> bool {
        match self.kind(first) {
            Kind::Compare(outcomes) => self.kind(second) == Kind::Compare(outcomes.mirrored()),
            Kind::LaneCompare(outcomes) => {
                self.kind(second) == Kind::LaneCompare(outcomes.mirrored())
            }
            kind => first == second && commutes(kind),
        }
    }
}

fn commutes(kind: Kind) -> bool {
    kind.is_associative()
        || matches!(kind, Kind::Commutative | Kind::CheckedAdd { .. } | Kind::CheckedMul { .. })
}

/// `value` cut to `bits` and sign-extended.
pub(super) fn wrap(value: i64, bits: u8) -> i64 {
    value << (64 - bits) >> (64 - bits)
}

/// Whether two operands are in canonical order: the one that is known later first.
pub(super) fn in_order(numbering: &Numbering, first: TermId, second: TermId) -> bool {
    let rank = |term: TermId| {
        let constant = matches!(numbering.terms.head(term), Head::Constant(_));
        (!constant, numbering.terms.level(term), term)
    };
    rank(first) >= rank(second)
}

impl Algebra<'_> {
    #[inline(always)]
    pub(super) fn literal(&mut self, numbering: &Numbering, term: TermId) -> Option<Literal> {
        let constant = numbering.as_constant(term)?;
        Some(self.literals[constant].unwrap_or_else(|| self.read_literal(constant)))
    }

    #[inline(never)]
    fn read_literal(&mut self, constant: ConstId) -> Literal {
        *self.literals[constant].insert(self.theory.literal(constant))
    }

    #[inline(always)]
    pub(super) fn as_integer(&mut self, numbering: &Numbering, term: TermId) -> Option<i64> {
        match self.literal(numbering, term)? {
            Literal::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn integer(&mut self, numbering: &mut Numbering, bits: u8, value: i64) -> TermId {
        numbering.constant_term(self.theory.integer(bits, value))
    }

    pub(super) fn truth(&mut self, numbering: &mut Numbering, truth: bool) -> TermId {
        self.integer(numbering, 1, -i64::from(truth))
    }

    /// `term` as a base that is no sum with a constant, and that constant.
    #[inline(always)]
    pub(super) fn split(&mut self, numbering: &mut Numbering, term: TermId) -> (TermId, i64) {
        if let Kind::Plus { offset, .. } = self.root_kind(numbering, term) {
            (numbering.terms.operands(term)[0], offset)
        } else if let Some(Literal::Address(base, offset)) = self.literal(numbering, term) {
            (numbering.constant_term(base), offset)
        } else {
            (term, 0)
        }
    }

    /// The canonical term for `op` over `operands`.
    pub(super) fn make(
        &mut self,
        numbering: &mut Numbering,
        op: OpId,
        operands: &[TermId],
    ) -> TermId {
        let made = match self.kind(op) {
            kind @ (Kind::Add { .. } | Kind::Sub { .. } | Kind::Mul { .. }) => {
                Some(self.arithmetic(numbering, kind, operands[0], operands[1]))
            }
            Kind::Plus { bits, offset } => Some(self.plus(numbering, bits, operands[0], offset)),
            Kind::Scaled { bits, scale } => {
                Some(self.scaled(numbering, bits, operands[0], operands[1], scale))
            }
            Kind::Address { bits } => self.address(numbering, op, bits, operands),
            Kind::Compare(outcomes) => {
                Some(self.comparison(numbering, outcomes, operands[0], operands[1]))
            }
            Kind::LaneCompare(outcomes) => Some(self.mirrored(
                numbering,
                Kind::LaneCompare,
                outcomes,
                [operands[0], operands[1]],
            )),
            Kind::FirstResult => self.unchecked(numbering, operands[0]),
            _ => None,
        };
        made.unwrap_or_else(|| self.ordered(numbering, op, operands))
    }

    /// As [`Self::make`], for operands that no instruction has, so that constants are left to fold.
    pub(super) fn fold(
        &mut self,
        numbering: &mut Numbering,
        op: OpId,
        operands: &[TermId],
    ) -> TermId {
        let all_constant = operands.iter().all(|&operand| numbering.as_constant(operand).is_some());
        let constants: Option<SmallVec<[ConstId; 4]>> = all_constant.then(|| {
            operands.iter().filter_map(|&operand| numbering.as_constant(operand)).collect()
        });
        let folded = constants.and_then(|constants| match self.kind(op) {
            Kind::Compare(outcomes) => self.theory.compare(outcomes, constants[0], constants[1]),
            Kind::Address { .. } | Kind::Add { .. } | Kind::Sub { .. } | Kind::Mul { .. } => None,
            Kind::Plus { .. } | Kind::Scaled { .. } => None,
            // The result may reach other objects than the constant with its address.
            Kind::FromInteger => None,
            _ => self.theory.fold(op, &constants),
        });
        match folded {
            Some(constant) => numbering.constant_term(constant),
            None => self.make(numbering, op, operands),
        }
    }

    fn ordered(&self, numbering: &mut Numbering, op: OpId, operands: &[TermId]) -> TermId {
        if !commutes(self.kind(op)) || in_order(numbering, operands[0], operands[1]) {
            return numbering.terms.apply(op, operands);
        }
        let mut exchanged = Operands::from_slice(operands);
        exchanged.swap(0, 1);
        numbering.terms.apply(op, &exchanged)
    }

    fn arithmetic(
        &mut self,
        numbering: &mut Numbering,
        kind: Kind,
        left: TermId,
        right: TermId,
    ) -> TermId {
        match (kind, self.as_integer(numbering, left), self.as_integer(numbering, right)) {
            (Kind::Add { bits }, _, Some(offset)) => {
                return self.plus(numbering, bits, left, offset);
            }
            (Kind::Add { bits }, Some(offset), _) => {
                return self.plus(numbering, bits, right, offset);
            }
            (Kind::Sub { bits }, _, Some(offset)) => {
                return self.plus(numbering, bits, left, offset.wrapping_neg());
            }
            (Kind::Sub { bits }, None, None) => {
                let (left, right) = (self.split(numbering, left), self.split(numbering, right));
                if left.0 == right.0 {
                    return self.integer(numbering, bits, left.1.wrapping_sub(right.1));
                }
            }
            (Kind::Mul { bits }, Some(left), Some(right)) => {
                return self.integer(numbering, bits, left.wrapping_mul(right));
            }
            _ => {}
        }
        let op = self.canonical(kind);
        self.ordered(numbering, op, &[left, right])
    }

    pub(super) fn plus(
        &mut self,
        numbering: &mut Numbering,
        bits: u8,
        term: TermId,
        offset: i64,
    ) -> TermId {
        if let Some(value) = self.as_integer(numbering, term) {
            return self.integer(numbering, bits, value.wrapping_add(offset));
        }
        let (base, earlier) = self.split(numbering, term);
        let offset = wrap(earlier.wrapping_add(offset), bits);
        if offset == 0 {
            return base;
        }
        match numbering.as_constant(base).and_then(|base| self.theory.address(base, offset)) {
            Some(address) => numbering.constant_term(address),
            None => numbering.terms.apply(self.canonical(Kind::Plus { bits, offset }), &[base]),
        }
    }

    /// `pointer + scale * index`, with all constant parts moved to the outside.
    fn scaled(
        &mut self,
        numbering: &mut Numbering,
        bits: u8,
        pointer: TermId,
        mut index: TermId,
        mut scale: i64,
    ) -> TermId {
        if let Some(index) = self.as_integer(numbering, index) {
            return self.plus(numbering, bits, pointer, index.wrapping_mul(scale));
        }
        let (base, mut offset) = self.split(numbering, pointer);
        // A narrower index is extended first, which does not distribute. Two steps reach through
        // `(i + 1) * 4` and `i * 4 + 4`, and keep a long chain from being walked.
        for _ in 0..2 {
            let kind = self.root_kind(numbering, index);
            let second = numbering.terms.operands(index).get(1).copied();
            match (kind, second.and_then(|second| self.as_integer(numbering, second))) {
                (Kind::Plus { bits: own, offset: step }, _) if own == bits => {
                    offset = offset.wrapping_add(step.wrapping_mul(scale));
                }
                (Kind::Mul { bits: own }, Some(factor)) if own == bits => {
                    scale = scale.wrapping_mul(factor)
                }
                (Kind::Shl { bits: own }, Some(shift))
                    if own == bits && (0..i64::from(bits)).contains(&shift) =>
                {
                    scale <<= shift;
                }
                _ => break,
            }
            index = numbering.terms.operands(index)[0];
        }
        let op = self.canonical(Kind::Scaled { bits, scale: wrap(scale, bits) });
        let indexed = numbering.terms.apply(op, &[base, index]);
        self.plus(numbering, bits, indexed, offset)
    }

    fn address(
        &mut self,
        numbering: &mut Numbering,
        op: OpId,
        bits: u8,
        operands: &[TermId],
    ) -> Option<TermId> {
        let indices = few(&operands[1..], |index| self.as_integer(numbering, index));
        let (mut offset, strides) = self.theory.strides(op, &indices)?;
        let mut pointer = operands[0];
        for ((&index, &constant), &stride) in operands[1..].iter().zip(&indices).zip(&strides) {
            match constant {
                Some(steps) => offset = offset.wrapping_add(steps.wrapping_mul(stride)),
                None => pointer = self.scaled(numbering, bits, pointer, index, stride),
            }
        }
        Some(self.plus(numbering, bits, pointer, offset))
    }

    fn comparison(
        &mut self,
        numbering: &mut Numbering,
        outcomes: Outcomes,
        left: TermId,
        right: TermId,
    ) -> TermId {
        if outcomes == Outcomes::EQUAL || outcomes == Outcomes::EQUAL.negated() {
            let (left, right) = (self.split(numbering, left), self.split(numbering, right));
            if left.0 == right.0 {
                return self.truth(numbering, (left.1 == right.1) == (outcomes == Outcomes::EQUAL));
            }
        }
        self.mirrored(numbering, Kind::Compare, outcomes, [left, right])
    }

    /// A comparison with its operands in order.
    fn mirrored(
        &mut self,
        numbering: &mut Numbering,
        kind: fn(Outcomes) -> Kind,
        outcomes: Outcomes,
        [left, right]: [TermId; 2],
    ) -> TermId {
        let (outcomes, operands) = if in_order(numbering, left, right) {
            (outcomes, [left, right])
        } else {
            (outcomes.mirrored(), [right, left])
        };
        numbering.terms.apply(self.canonical(kind(outcomes)), &operands)
    }

    /// The first result of `pair`, if that comes from an overflow intrinsic.
    fn unchecked(&mut self, numbering: &mut Numbering, pair: TermId) -> Option<TermId> {
        let plain = match self.root_kind(numbering, pair) {
            Kind::CheckedAdd { bits } => Kind::Add { bits },
            Kind::CheckedSub { bits } => Kind::Sub { bits },
            Kind::CheckedMul { bits } => Kind::Mul { bits },
            _ => return None,
        };
        let operands = numbering.terms.operands(pair);
        Some(self.arithmetic(numbering, plain, operands[0], operands[1]))
    }

    /// Whether `op` adds to its first operand constants that are not negative, and so small that
    /// eight such steps cannot wrap round.
    pub(super) fn steps_forward(
        &mut self,
        numbering: &Numbering,
        op: OpId,
        operands: &[TermId],
    ) -> bool {
        let steps: SmallVec<[Option<i64>; 4]> =
            operands[1..].iter().map(|&operand| self.as_integer(numbering, operand)).collect();
        let (bits, layout) = match self.kind(op) {
            Kind::Add { bits } => (bits, Some((0, SmallVec::from_slice(&[1])))),
            Kind::Address { bits } => (bits, self.theory.strides(op, &steps)),
            _ => return false,
        };
        let total = layout.and_then(|(fields, strides)| {
            steps.iter().zip(strides).try_fold(fields, |total, (&step, stride)| {
                // Even with a stride of 0, an index that has to be truncated breaks the flags.
                let step = step.filter(|&step| {
                    step >= 0 && step >> (bits - 1) == 0 && stride >= 0 && fields >= 0
                })?;
                total.checked_add(step.checked_mul(stride)?)
            })
        });
        total.is_some_and(|total| total >= 0 && total >> bits.saturating_sub(4) == 0)
    }
}
