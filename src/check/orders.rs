//! Deciding a comparison of integers from other comparisons, and from how its sides are computed.
//!
//! Each term gets a variable for its unsigned value and, if a signed order is involved, one for its
//! signed value. What holds only if nothing wraps is added once that has been shown.

use super::arithmetic::{Predicate, unsigned};
use super::knowledge::{Comparison, Knowledge};
use super::linear::{Linear, System};
use super::normal::Operator;
use super::symbols::Symbols;
use crate::llvm::oracle::Form;
use crate::ssa::ValueId;
use crate::term::TermId;

/// The most terms in a first try, and in a second.
const SIZES: [usize; 2] = [6, 24];

/// How many minima, maxima and selects are split into their cases, one within the other.
const SPLITS: usize = 3;

/// A sum that is known by its flags not to wrap: `sum = left + sign · right`.
#[derive(Clone, Copy)]
pub(super) struct Exact {
    pub(super) terms: [TermId; 3],
    pub(super) sign: i128,
    pub(super) signed: bool,
}

struct Orders<'a, 'r> {
    symbols: &'a mut Symbols<'r>,
    terms: Vec<TermId>,
    /// The readings that have variables: unsigned, and perhaps signed.
    readings: &'static [bool],
    system: System,
}

/// Whether no execution with this knowledge has all of `supposed`.
pub(super) fn excludes(
    symbols: &mut Symbols<'_>,
    knowledge: &Knowledge,
    exact: &[Exact],
    supposed: &[Comparison],
    used: &mut Vec<ValueId>,
) -> bool {
    let mut facts: Vec<Comparison> =
        knowledge.comparisons.iter().filter(|fact| fact.predicate.is_integer()).copied().collect();
    let equalities = knowledge.equalities.iter().filter(|fact| symbols.normal.bits(fact.0) > 1);
    facts.extend(equalities.map(|&(from, to, origin)| Comparison {
        predicate: Predicate::EQ,
        sides: [from, to],
        origin,
    }));
    SIZES.into_iter().any(|size| {
        let (terms, mut bearing) = gather(symbols, &facts, supposed, size);
        bearing.extend(supposed);
        let is_signed = bearing.iter().any(|fact| fact.predicate.0 >= Predicate::SGT.0)
            || terms.iter().any(|&term| {
                matches!(
                    symbols.normal.operator(term),
                    Some(Operator::Arithmetic(Form::SExt | Form::SMin | Form::SMax))
                )
            });
        let readings: &[bool] = if is_signed { &[false, true] } else { &[false] };
        let refuted =
            Orders { symbols, terms, readings, system: System::default() }.refute(&bearing, exact);
        used.extend(bearing.iter().filter(|_| refuted).filter_map(|fact| fact.origin));
        refuted
    })
}

/// The terms that `term` is directly related to by its operator.
fn relatives(symbols: &mut Symbols<'_>, term: TermId) -> Vec<TermId> {
    match symbols.normal.operator(term) {
        Some(Operator::Sum { .. }) => {
            let spelled =
                symbols.spelling(term).into_iter().flat_map(|(left, right, _)| [left, right]);
            spelled
                .chain([symbols.normal.split(term).0])
                .chain(symbols.normal.operands(term))
                .collect()
        }
        Some(Operator::Arithmetic(_)) => symbols.normal.operands(term).to_vec(),
        Some(Operator::Select) => symbols.normal.operands(term)[1..].to_vec(),
        _ => Vec::new(),
    }
}

/// The terms nearest to those of `supposed`, and the facts about them.
fn gather(
    symbols: &mut Symbols<'_>,
    facts: &[Comparison],
    supposed: &[Comparison],
    size: usize,
) -> (Vec<TermId>, Vec<Comparison>) {
    let mut mentions: Vec<(Comparison, Vec<TermId>)> = Vec::new();
    for &fact in facts.iter().rev() {
        let near: Vec<TermId> = fact
            .sides
            .iter()
            .flat_map(|&side| relatives(symbols, side))
            .chain(fact.sides)
            .collect();
        mentions.push((fact, near));
    }
    let mut queue: Vec<TermId> = supposed.iter().flat_map(|fact| fact.sides).collect();
    let (mut terms, mut bearing, mut next) = (Vec::new(), Vec::new(), 0);
    while let Some(&term) = queue.get(next).filter(|_| terms.len() < size) {
        next += 1;
        if terms.contains(&term) || symbols.normal.as_integer(term).is_some() {
            continue;
        }
        terms.push(term);
        for (fact, _) in mentions.extract_if(.., |(_, near)| near.contains(&term)) {
            queue.extend(fact.sides);
            bearing.push(fact);
        }
        queue.extend(relatives(symbols, term));
    }
    (terms, bearing)
}

/// The least and greatest number of this width.
fn limits(bits: u8, signed: bool) -> [Linear; 2] {
    let least = if signed { -(1 << (bits - 1)) } else { 0 };
    [least, least + (1 << bits) - 1].map(Linear::constant)
}

impl Orders<'_, '_> {
    fn value(&self, term: TermId, signed: bool) -> Option<Linear> {
        let normal = &self.symbols.normal;
        match normal.as_integer(term) {
            Some(number) if signed => Some(Linear::constant(number.into())),
            Some(number) => Some(Linear::constant(unsigned(number, normal.bits(term)).into())),
            None => {
                let index = self.terms.iter().position(|&other| other == term)?;
                self.readings
                    .contains(&signed)
                    .then(|| Linear::variable(2 * index as u32 + u32::from(signed)))
            }
        }
    }

    fn refute(mut self, facts: &[Comparison], exact: &[Exact]) -> bool {
        let mut terms = self.terms.clone();
        terms.sort_unstable();
        for &signed in self.readings {
            for &term in &terms {
                self.bound(term, signed);
            }
            for &Comparison { predicate, sides, .. } in facts {
                self.compare(predicate, sides, signed);
            }
        }
        for sum in exact {
            if let [Some(total), Some(left), Some(right)] =
                sum.terms.map(|term| self.value(term, sum.signed))
                && let Some(exact) = left.plus(sum.sign, &right)
            {
                self.system.equate(&total, &exact);
            }
        }
        for _ in 0..3 {
            if self.is_contradictory(&self.system, &terms, SPLITS) {
                return true;
            }
            for &term in &terms {
                self.readings.iter().for_each(|&signed| self.follow_sum(term, signed));
                self.join_readings(term);
            }
            for fact in facts.iter().filter(|fact| fact.predicate == Predicate::NE) {
                for &signed in self.readings {
                    self.separate(fact.sides, signed);
                }
            }
        }
        self.is_contradictory(&self.system, &terms, SPLITS)
    }

    fn compare(&mut self, predicate: Predicate, sides: [TermId; 2], signed: bool) -> Option<()> {
        let (left, right) = (self.value(sides[0], signed)?, self.value(sides[1], signed)?);
        match (predicate, signed) {
            (Predicate::EQ, _) => self.system.equate(&left, &right),
            (Predicate::ULT, false) | (Predicate::SLT, true) => self.system.order(&left, 1, &right),
            (Predicate::ULE, false) | (Predicate::SLE, true) => self.system.order(&left, 0, &right),
            (Predicate::UGT, false) | (Predicate::SGT, true) => self.system.order(&right, 1, &left),
            (Predicate::UGE, false) | (Predicate::SGE, true) => self.system.order(&right, 0, &left),
            _ => {}
        }
        Some(())
    }

    /// Of two unequal terms, one that is not above the other is below it.
    fn separate(&mut self, sides: [TermId; 2], signed: bool) -> Option<()> {
        let (left, right) = (self.value(sides[0], signed)?, self.value(sides[1], signed)?);
        for (low, high) in [(&left, &right), (&right, &left)] {
            if self.system.implies(low, 0, high) {
                self.system.order(low, 1, high);
            }
        }
        Some(())
    }

    /// What the width and the operator of `term` say without any condition.
    fn bound(&mut self, term: TermId, signed: bool) -> Option<()> {
        let (normal, own) = (&self.symbols.normal, self.value(term, signed)?);
        let bits = Some(normal.bits(term)).filter(|&bits| bits > 0)?;
        let [least, greatest] = limits(bits, signed);
        self.system.order(&least, 0, &own);
        self.system.order(&own, 0, &greatest);
        let &Operator::Arithmetic(form) = normal.operator(term)? else { return None };
        let operands = normal.operands(term);
        let second =
            operands.get(1).and_then(|&it| normal.as_integer(it)).map(|it| unsigned(it, bits));
        for (position, &operand) in operands.iter().enumerate() {
            let Some(part) = self.value(operand, signed) else { continue };
            match (form, signed, position) {
                (Form::ZExt, false, _) | (Form::SExt, true, _) => self.system.equate(&own, &part),
                (Form::And | Form::UMin | Form::Trunc, false, _) | (Form::SMin, true, _) => {
                    self.system.order(&own, 0, &part)
                }
                (Form::Or | Form::UMax, false, _) | (Form::SMax, true, _) => {
                    self.system.order(&part, 0, &own)
                }
                (Form::URem, false, _) => self.system.order(&own, position as i128, &part),
                (Form::LShr | Form::UDiv | Form::USubSat, false, 0) => {
                    let divisor = match (form, second) {
                        (Form::LShr, Some(shift @ ..64)) => 1 << shift,
                        (Form::UDiv, Some(divisor @ 1..)) => divisor.into(),
                        _ => {
                            self.system.order(&own, 0, &part);
                            continue;
                        }
                    };
                    let multiple = Linear::default().plus(divisor, &own)?;
                    self.system.order(&multiple, 0, &part);
                    self.system.order(&part, 1 - divisor, &multiple);
                }
                _ => {}
            }
        }
        Some(())
    }

    /// A sum is no more than its exact value if that is not too small, and no less if not too large.
    fn follow_sum(&mut self, term: TermId, signed: bool) {
        let Some(own) = self.value(term, signed) else { return };
        let mut spellings: Vec<(Vec<(TermId, i64)>, i64)> = Vec::new();
        match self.symbols.normal.operator(term) {
            Some(Operator::Sum { .. }) => {
                let (parts, constant) = self.symbols.normal.summands(term);
                spellings.push((parts.to_vec(), constant));
                spellings.push((vec![(self.symbols.normal.split(term).0, 1)], constant));
                spellings.extend(
                    self.symbols
                        .spelling(term)
                        .map(|(left, right, sign)| (vec![(left, 1), (right, sign)], 0)),
                );
                spellings.dedup();
            }
            Some(Operator::Arithmetic(Form::Trunc)) => {
                spellings.push((vec![(self.symbols.normal.operands(term)[0], 1)], 0))
            }
            _ => return,
        }
        let [least, greatest] = limits(self.symbols.normal.bits(term), signed);
        for (parts, constant) in spellings {
            let add = |sum: Linear, &(part, factor): &(TermId, i64)| {
                sum.plus(factor.into(), &self.value(part, signed)?)
            };
            let Some(exact) = parts.iter().try_fold(Linear::constant(constant.into()), add) else {
                continue;
            };
            if self.system.implies(&least, 0, &exact) {
                self.system.order(&own, 0, &exact);
            }
            if self.system.implies(&exact, 0, &greatest) {
                self.system.order(&exact, 0, &own);
            }
        }
    }

    /// The two readings of a term are one number if it is not negative, and else differ by a power of 2.
    fn join_readings(&mut self, term: TermId) -> Option<()> {
        let (plain, signed) = (self.value(term, false)?, self.value(term, true)?);
        let bits = Some(self.symbols.normal.bits(term)).filter(|&bits| bits > 0)?;
        let ([zero, _], [_, greatest]) = (limits(bits, false), limits(bits, true));
        if self.system.implies(&zero, 0, &signed) || self.system.implies(&plain, 0, &greatest) {
            self.system.equate(&plain, &signed);
        } else if self.system.implies(&signed, 1, &zero)
            || self.system.implies(&greatest, 1, &plain)
        {
            self.system.equate(&plain, &signed.plus(1, &Linear::constant(1 << bits))?);
        }
        Some(())
    }

    /// Tries each operand in turn for those of `terms` that are one of their operands.
    fn is_contradictory(&self, system: &System, terms: &[TermId], splits: usize) -> bool {
        use Form::{SMax, SMin, UMax, UMin};
        let normal = &self.symbols.normal;
        let is_choice = |&term: &TermId| {
            matches!(
                normal.operator(term),
                Some(Operator::Select | Operator::Arithmetic(UMin | UMax | SMin | SMax))
            )
        };
        system.clone().refute()
            || splits > 0
                && terms.iter().rposition(is_choice).is_some_and(|at| {
                    normal.operands(terms[at]).iter().rev().take(2).all(|&arm| {
                        let mut case = system.clone();
                        for &signed in self.readings {
                            if let (Some(own), Some(arm)) =
                                (self.value(terms[at], signed), self.value(arm, signed))
                            {
                                case.equate(&own, &arm);
                            }
                        }
                        self.is_contradictory(&case, &terms[..at], splits - 1)
                    })
                })
    }
}
