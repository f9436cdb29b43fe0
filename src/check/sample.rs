//! Refuting a claim about integers by trying inputs.
//!
//! Only values that can be anything count as inputs, and every test on the way must come out as it
//! does on that way. So an input that is found is a real one, unless the point cannot be reached.

use rustc_hash::FxHashMap;

use super::arithmetic::{Predicate, evaluate, signed, unsigned};
use super::edited::{Edited, Point};
use super::proof::Proof;
use super::verdict::Obstacle;
use crate::llvm::oracle::Form;
use crate::ssa::{Def, ValueId};

const TRIES: u64 = 400;
const MAX_VALUES: usize = 64;

/// The values that some are computed from.
#[derive(Clone, Default)]
struct Slice {
    inputs: Vec<ValueId>,
    numbers: Vec<i64>,
    values: Vec<ValueId>,
}

impl Slice {
    /// Adds `value` as it was, or as it will be. Fails if it cannot be computed here.
    fn add(&mut self, edited: &Edited<'_>, value: ValueId, is_old: bool) -> Option<()> {
        self.values.push(value);
        let shape = edited.shape(value);
        (self.values.len() <= MAX_VALUES && shape.bits > 0 && !shape.is_pointer).then_some(())?;
        match edited.function.def(value) {
            Def::Constant(_) => {
                let constant =
                    Some(edited.oracle.constant(edited.llvm(value))).filter(|it| it.is_integer)?;
                self.numbers.push(constant.number);
            }
            Def::Op(_) if is_understood(edited, value) => {
                for &operand in operands(edited, value) {
                    self.add(
                        edited,
                        if is_old { operand } else { edited.resolve(operand) },
                        is_old,
                    )?;
                }
            }
            // What replaces an operation need not be poison where that was.
            Def::Phi | Def::Unknown if edited.is_replaced(value) && !shape.has_promises => {
                self.add(edited, edited.resolve(value), is_old)?
            }
            _ if edited.recipe(value).is_some()
                || edited.is_replaced(value)
                || !edited.oracle.is_unconstrained(edited.llvm(value)) =>
            {
                return None;
            }
            _ if self.inputs.contains(&value) => {}
            _ => self.inputs.push(value),
        }
        Some(())
    }
}

fn operands<'r>(edited: &Edited<'r>, value: ValueId) -> &'r [ValueId] {
    let all = edited.operands(value);
    &all[..all.len().min(if edited.shape(value).form == Form::Select { 3 } else { 2 })]
}

/// Whether [`run`] knows the operator and all its flags.
fn is_understood(edited: &Edited<'_>, value: ValueId) -> bool {
    let shape = edited.shape(value);
    let knows_flags = edited.function.flags(value) == 0
        || matches!(
            shape.form,
            Form::Add | Form::Sub | Form::Mul | Form::Compare | Form::Or | Form::ZExt
        );
    let knows_form = matches!(shape.form, Form::Compare | Form::Select)
        || evaluate(shape.form, (8, 8), &[1, 1]).is_some();
    knows_flags && knows_form && !shape.has_promises
}

/// The number that `value` is, or none for poison.
fn run(
    edited: &Edited<'_>,
    inputs: &FxHashMap<ValueId, i64>,
    value: ValueId,
    is_old: bool,
) -> Option<i64> {
    let shape = edited.shape(value);
    let operand = |index: usize| {
        let operand = edited.operands(value)[index];
        run(edited, inputs, if is_old { operand } else { edited.resolve(operand) }, is_old)
    };
    let flags = if is_old { edited.function.flags(value) } else { edited.flags(value) };
    match (edited.function.def(value), shape.form) {
        (Def::Constant(_), _) => Some(edited.oracle.constant(edited.llvm(value)).number),
        (Def::Op(_), _) if !is_understood(edited, value) => Some(inputs[&value]),
        (Def::Op(_), Form::Compare) => {
            let (a, b) = (operand(0)?, operand(1)?);
            // The only flag is `samesign`.
            (flags == 0 || (a < 0) == (b < 0))
                .then(|| -i64::from(Predicate(shape.predicate).holds(a, b)))
        }
        (Def::Op(_), Form::Select) => operand(if operand(0)? == 0 { 2 } else { 1 }),
        (Def::Op(_), form) => {
            let numbers: Vec<i64> =
                (0..operands(edited, value).len()).map(operand).collect::<Option<_>>()?;
            let result = evaluate(
                form,
                (edited.shape(edited.operands(value)[0]).bits, shape.bits),
                &numbers,
            )?;
            let wraps = |read: &dyn Fn(i64) -> i128| {
                let (a, b) = (read(numbers[0]), read(numbers[1]));
                let exact = match form {
                    Form::Add => a.checked_add(b),
                    Form::Sub => a.checked_sub(b),
                    _ => a.checked_mul(b),
                };
                exact != Some(read(result))
            };
            let broken = match form {
                _ if flags == 0 => false,
                Form::Or => numbers[0] & numbers[1] != 0,
                Form::ZExt => numbers[0] < 0,
                // LLVM's bits for `nuw` and `nsw`.
                _ => {
                    flags & 1 != 0 && wraps(&|it| unsigned(it, shape.bits).into())
                        || flags & 2 != 0 && wraps(&|it| it.into())
                }
            };
            (!broken).then_some(result)
        }
        _ if edited.is_replaced(value) => run(edited, inputs, edited.resolve(value), is_old),
        _ => Some(inputs[&value]),
    }
}

impl Proof<'_> {
    /// An edge into the block of `phi`, and inputs for which it brings another value than `new`.
    pub(super) fn counterexample_on_edge(
        &mut self,
        new: ValueId,
        phi: ValueId,
    ) -> Option<Obstacle> {
        let (edited, join) = (self.edited, self.edited.function.block(phi));
        let is_beside = !edited.function.is_global(new) && edited.function.block(new) == join;
        edited.entrances(join).into_iter().find_map(|(slot, end)| {
            let new =
                if is_beside { edited.resolve(*edited.operands(new).get(slot)?) } else { new };
            self.counterexample(Some(new), edited.operands(phi)[slot], end, |_| false)
        })
    }

    /// Inputs for which `old` is not poison at `point`, and differs from `new` or is `forbidden`.
    pub(super) fn counterexample(
        &mut self,
        new: Option<ValueId>,
        old: ValueId,
        point: Point,
        forbidden: impl Fn(i64) -> bool,
    ) -> Option<Obstacle> {
        let edited = self.edited;
        let mut slice = Slice::default();
        // A replaced load or phi would be read as its replacement.
        (!edited.is_replaced(old) || self.symbols.computes(old) && is_understood(edited, old))
            .then_some(())?;
        slice.add(edited, old, true)?;
        new.map_or(Some(()), |new| slice.add(edited, new, false))?;
        let knowledge = self.knowledge(point);
        let everything = edited.function.instructions(0..edited.function.cfg.len());
        self.search(usize::MAX, |proof| proof.spend(everything.len() / 8 + TRIES as usize))
            .then_some(())?;
        // LLVM also uses an assumption that is certain to follow.
        let assumptions =
            everything.iter().filter(|&&value| edited.shape(value).form == Form::Assume);
        let mut tests = knowledge.tested.clone();
        tests.extend(assumptions.map(|&assume| (edited.operands(assume)[0], Some(-1))));
        for &(test, number) in &tests {
            number.and(slice.add(edited, test, true))?;
        }
        // And a division that is certain to follow.
        let divides = |&&value: &&ValueId| {
            matches!(edited.shape(value).form, Form::UDiv | Form::SDiv | Form::URem | Form::SRem)
        };
        let divisors: Vec<ValueId> =
            (everything.iter().filter(divides).map(|&it| edited.operands(it)[1]))
                .filter(|divisor| slice.values.contains(divisor))
                .collect();
        for &divisor in &divisors {
            slice.add(edited, divisor, true)?;
        }
        let loads = slice.inputs.iter().filter(|&&input| edited.shape(input).form == Form::Load);
        (loads.count() <= 1).then_some(())?;

        slice.numbers.extend([0, 2, 5]);
        (0..TRIES).find_map(|attempt| {
            let choose = |(position, &input): (u64, &ValueId)| {
                let noise = (attempt * 31 + position + 1)
                    .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                    .rotate_left(23)
                    .wrapping_mul(0xbf58_476d_1ce4_e5b9)
                    >> 32;
                let bits = edited.shape(input).bits;
                let near = if noise % 5 == 0 {
                    1 << (bits - 1)
                } else {
                    slice.numbers[(noise / 15) as usize % slice.numbers.len()]
                };
                (input, signed(near.wrapping_add((noise / 5 % 3) as i64 - 1), bits))
            };
            let inputs: Vec<(ValueId, i64)> = (0..).zip(&slice.inputs).map(choose).collect();
            let table = inputs.iter().copied().collect();
            tests
                .iter()
                .all(|&(test, number)| run(edited, &table, test, true) == number)
                .then_some(())?;
            divisors
                .iter()
                .all(|&it| run(edited, &table, it, true).is_some_and(|it| it != 0))
                .then_some(())?;
            let was = run(edited, &table, old, true)?;
            let is = new.map_or(Some(was), |new| run(edited, &table, new, false));
            (is != Some(was) || forbidden(was)).then_some(Obstacle::Counterexample {
                inputs,
                old: was,
                new: is,
            })
        })
    }
}
