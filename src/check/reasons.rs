//! The checker's proofs as explanations: why two values are merged, or what keeps them apart.

use rustc_hash::{FxHashMap, FxHashSet};

use super::accesses::pointer_of;
use super::edit::{Edit, prove};
use super::edited::Edited;
use super::proof::Proof;
use super::verdict::{Obstacle, Step};
use super::words::Words;
use crate::llvm::oracle::{Form, Oracle};
use crate::llvm::{Printer, Round, Value};
use crate::ssa::{Def, ValueId};

/// How many replaced operands a chain of reasons goes on into.
const MAX_LINKS: usize = 8;

pub(crate) struct Reasons<'a, 'r, 'module> {
    round: &'r Round<'r>,
    proof: Proof<'r>,
    words: Words<'a, 'module>,
}

pub(crate) enum Answer {
    Merged(Vec<String>),
    /// They are equal, for the reasons that follow the first line, which says why they stay apart.
    Equal(Vec<String>),
    Apart(Vec<String>),
}

/// A load that stays, although an earlier access has its address.
pub(crate) struct Kept {
    pub(crate) load: ValueId,
    pub(crate) cause: Cause,
}

pub(crate) enum Cause {
    Clobbered(ValueId),
    Unavailable,
    Unprofitable,
}

impl Reasons<'_, '_, '_> {
    pub(crate) fn with<T>(
        round: &Round<'_>,
        printer: &mut Printer<'_>,
        work: impl FnOnce(&mut Reasons<'_, '_, '_>) -> T,
    ) -> T {
        let edited = Edited::new(
            &round.numbering.function,
            round.source,
            round.plan,
            Oracle::new(round.source.function, round.analyses),
        );
        work(&mut Reasons {
            round,
            proof: Proof::new(&edited, round.model),
            words: Words::new(round, printer),
        })
    }

    /// The steps that prove `edit`, the earliest first.
    pub(crate) fn of(&mut self, edit: Edit) -> Vec<String> {
        self.steps(edit).unwrap_or_else(|_| {
            vec!["the pass finds this by a rule that the checker cannot follow".into()]
        })
    }

    fn steps(&mut self, edit: Edit) -> Result<Vec<String>, Obstacle> {
        self.proof.begin_edit();
        self.proof.record_steps();
        let outcome = prove(&mut self.proof, None, edit);
        let mut steps = self.proof.take_steps();
        outcome?;
        let mut seen = FxHashSet::default();
        steps.retain(|&step| seen.insert(step));
        let function = self.proof.edited.function;
        steps.sort_by_key(|&step| match step {
            Step::Wrote(it) | Step::Read(it) | Step::Group(it) | Step::ConstantMemory(it) => {
                (0, function.block(it), it.as_u32())
            }
            Step::Join(join) => (1, join, 0),
            Step::Passed(it) | Step::Test(it) => (1, function.block(it), it.as_u32()),
            Step::Congruent(_, it) | Step::Algebra(_, it) | Step::Simplified(it) => {
                (2, function.block(it), 0)
            }
        });
        Ok(steps.into_iter().map(|step| self.words.step(step)).collect())
    }

    pub(crate) fn between(&mut self, values: [ValueId; 2]) -> Answer {
        let edited = self.proof.edited;
        if edited.resolve(values[0]) == edited.resolve(values[1]) {
            return Answer::Merged(self.chain(&values));
        }
        let [new, old] = self.in_order(values);
        let stands_in = edited.is_available(new, edited.point_of(old));
        let same_term = self.round.numbering.term_of[new] == self.round.numbering.term_of[old];
        let attempt = if edited.function.is_global(old) {
            Err(Obstacle::Unknown)
        } else {
            self.steps(Edit::Replace { old, new: edited.resolve(new) })
        };
        let names = [new, old].map(|value| self.words.value(value));
        let mut lines = Vec::new();
        if self.round.plan.declined.contains(&old) {
            lines.push(format!("new phis could replace {}, but by the cost model they would cost more than they save", names[1]));
        }
        if edited.is_replaced(old) {
            lines.push(format!(
                "{} is replaced by {} instead",
                names[1],
                self.words.value(edited.resolve(old))
            ));
        }
        match attempt {
            Ok(steps) if stands_in => {
                lines.push(format!(
                    "no rule of the pass finds that {} can stand for {}",
                    names[0], names[1]
                ));
                Answer::Equal([lines, steps].concat())
            }
            _ if same_term && !stands_in || attempt.is_ok() => {
                lines.push(self.absence(new, old));
                Answer::Equal(lines)
            }
            Err(Obstacle::Unknown) | Ok(_) => {
                lines.extend((!stands_in).then(|| self.absence(new, old)));
                lines.extend(self.first_difference([new, old]));
                Answer::Apart(lines)
            }
            Err(obstacle) => Answer::Apart([lines, vec![self.words.obstacle(&obstacle)]].concat()),
        }
    }

    /// Why `value` is not `constant`, which the function does not mention.
    pub(crate) fn against_constant(&mut self, value: ValueId, constant: Value) -> Option<String> {
        let edited = self.proof.edited;
        let wanted = Some(edited.oracle.constant(constant)).filter(|it| it.is_integer)?.number;
        (!edited.function.is_global(value)).then_some(())?;
        self.proof.begin_edit();
        match self.proof.counterexample(None, value, edited.point_of(value), |it| it != wanted)? {
            Obstacle::Counterexample { inputs, old, .. } => {
                Some(self.words.obstacle(&Obstacle::Counterexample {
                    inputs,
                    old,
                    new: Some(wanted),
                }))
            }
            _ => None,
        }
    }

    /// The one that could replace the other comes first.
    fn in_order(&self, mut values: [ValueId; 2]) -> [ValueId; 2] {
        let function = self.proof.edited.function;
        values.sort_by_key(|&value| {
            (
                !self.proof.edited.is_constant(value),
                !function.is_global(value),
                function.block(value),
                value,
            )
        });
        values
    }

    /// Why each of `values` is replaced, and then the operands that this rests on.
    fn chain(&mut self, values: &[ValueId]) -> Vec<String> {
        let (edited, mut lines) = (self.proof.edited, Vec::new());
        let (mut links, mut next) = (values.to_vec(), 0);
        links.retain(|&value| edited.is_replaced(value));
        while let Some(&old) = links.get(next) {
            next += 1;
            let new = edited.resolve(old);
            lines.push(format!("{} becomes {}:", self.words.value(old), self.words.value(new)));
            lines.extend(
                self.of(Edit::Replace { old, new }).into_iter().map(|step| format!("  {step}")),
            );
            for &operand in edited.operands(old) {
                if edited.is_replaced(operand)
                    && links.len() < MAX_LINKS
                    && !links.contains(&operand)
                {
                    links.push(operand);
                }
            }
        }
        lines
    }

    /// An edge on the way to `old` that `new` has not been computed on.
    fn absence(&mut self, new: ValueId, old: ValueId) -> String {
        let edited = self.proof.edited;
        let above = std::iter::successors(Some(edited.function.block(old)), |&block| {
            edited.dominators.parent(block)
        });
        let lacking =
            above.take_while(|&join| join > edited.function.block(new)).find_map(|join| {
                let (having, lacking): (Vec<_>, Vec<_>) = edited
                    .entrances(join)
                    .into_iter()
                    .partition(|&(_, end)| edited.is_available(new, end));
                having.first().and(lacking.first()).map(|&(_, end)| (end.block, join))
            });
        let [new, old] = [new, old].map(|value| self.words.value(value));
        match lacking {
            Some((from, join)) => format!(
                "the edge {} -> {} lacks {new}",
                self.words.block(from),
                self.words.block(join)
            ),
            None => format!("{new} has not been computed on every path to {old}"),
        }
    }

    /// Follows two operations down to the first operands that are not merged.
    fn first_difference(&mut self, mut pair: [ValueId; 2]) -> Vec<String> {
        let (edited, mut lines) = (self.proof.edited, Vec::new());
        while lines.len() < MAX_LINKS
            && matches!(edited.function.def(pair[0]), Def::Op(_))
            && edited.function.def(pair[0]) == edited.function.def(pair[1])
            && let Some((&left, &right)) = edited
                .operands(pair[0])
                .iter()
                .zip(edited.operands(pair[1]))
                .find(|&(&a, &b)| edited.resolve(a) != edited.resolve(b))
        {
            pair = self.in_order([left, right]);
            lines.push(format!(
                "their operands {} and {} are not merged",
                self.words.value(pair[0]),
                self.words.value(pair[1])
            ));
        }
        let [new, old] = pair;
        let obstacle = match edited.shape(old).form {
            Form::Load | Form::ReadingCall | Form::MaskedLoad => {
                self.proof.reads(old, edited.resolve(new)).err()
            }
            _ => None,
        };
        lines.push(match obstacle {
            Some(obstacle) if obstacle != Obstacle::Unknown => self.words.obstacle(&obstacle),
            _ if edited.shape(old).form == Form::Other
                && edited.function.def(old) == Def::Unknown =>
            {
                format!("{} gives a new unknown value each time", self.words.instruction(old))
            }
            _ => format!(
                "no rule shows that {} equals {}",
                self.words.value(old),
                self.words.value(new)
            ),
        });
        lines
    }

    /// The loads that stay although the last access to their address may have had their value.
    pub(crate) fn kept_loads(&mut self) -> Vec<Kept> {
        let (edited, mut kept) = (self.proof.edited, Vec::new());
        let declined: FxHashSet<ValueId> = self.round.plan.declined.iter().copied().collect();
        let mut last_held = FxHashMap::default();
        for &access in edited.function.instructions(0..edited.function.cfg.len()) {
            let shape = edited.shape(access);
            if !matches!(shape.form, Form::Load | Form::Store)
                || !edited.is_reached(edited.function.block(access))
            {
                continue;
            }
            let held = edited.resolve(if shape.form == Form::Load {
                access
            } else {
                edited.operands(access)[0]
            });
            let earlier = last_held.insert(
                (self.proof.address(access, pointer_of(shape.form), false), shape.ty),
                held,
            );
            if shape.form != Form::Load || edited.is_replaced(access) {
                continue;
            }
            self.proof.begin_edit();
            let cause = match earlier.map(|earlier| self.proof.reads(access, earlier)) {
                _ if declined.contains(&access) => Cause::Unprofitable,
                Some(Err(
                    Obstacle::Clobber { write, .. } | Obstacle::Overwritten { write, .. },
                )) => Cause::Clobbered(write),
                Some(Err(Obstacle::Lacks { .. })) => Cause::Unavailable,
                _ => continue,
            };
            kept.push(Kept { load: access, cause });
        }
        kept
    }
}
