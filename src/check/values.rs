//! Proving that one value can stand for another.

use super::edited::Point;
use super::poison::View;
use super::proof::Proof;
use super::verdict::{Obstacle, Outcome, Step};
use crate::llvm::Value;
use crate::ssa::{Def, ValueId};
use crate::term::TermId;

impl Proof<'_> {
    /// Whether `new` can replace the instruction `old`.
    pub(super) fn replaces(&mut self, new: ValueId, old: ValueId) -> Outcome {
        let (edited, point) = (self.edited, self.edited.point_of(old));
        let reads = edited.shape(old).form.reads();
        let first = if reads {
            self.attempt(|proof| proof.reads(old, new))
        } else {
            self.by_congruence(new, old)
        };
        let Err(obstacle) = first else { return Ok(()) };
        let by_simplifier = |proof: &mut Self| proof.attempt(|proof| proof.by_simplifier(new, old));
        // The simplifier is the cheaper, but cannot tell which branch it has used.
        if (reads || !self.is_recording()) && by_simplifier(self).is_ok() {
            return Ok(());
        }
        if reads {
            return Err(obstacle);
        }
        let sides = [self.term_for(new, old), self.symbols.own_term(old)];
        self.attempt(|proof| {
            proof.by_terms(sides, [View::new(new), View::subject(old)], point, old)
        })
        .inspect(|()| self.note(Step::Algebra(new, old)))
        .or_else(|obstacle| {
            if self.is_recording() { by_simplifier(self).or(Err(obstacle)) } else { Err(obstacle) }
        })
        .or_else(|obstacle| self.by_known_operands(new, old, obstacle))
        .map_err(|obstacle| match obstacle {
            Obstacle::Unknown if edited.function.def(old) == Def::Phi => {
                self.counterexample_on_edge(new, old).unwrap_or(obstacle)
            }
            _ => self.strengthen(obstacle, new, old, point),
        })
    }

    /// The term of `new`. An approximate operation shows its own only to a twin that allows as much.
    fn term_for(&mut self, new: ValueId, old: ValueId) -> TermId {
        let (edited, function) = (self.edited, self.edited.function);
        let is_twin = self.symbols.computes(new)
            && self.symbols.is_hidden(new)
            && function.def(new) == function.def(old)
            && edited.flags(new) & !function.flags(old) == 0
            && !edited.promises_more(new, Some(old));
        if !is_twin {
            return self.symbols.term(new);
        }
        let operands = self.symbols.operand_terms(new);
        self.symbols.compose(new, &operands)
    }

    /// Whether `new` can be used for `old` at `point`.
    pub(super) fn substitutes(&mut self, new: ValueId, old: ValueId, point: Point) -> Outcome {
        let sides = [new, old].map(|value| self.symbols.term(value));
        let old_view =
            if self.edited.recipe(old).is_some() { View::new(old) } else { View::old(old) };
        self.by_terms(sides, [View::new(new), old_view], point, old)
            .map_err(|obstacle| self.strengthen(obstacle, new, old, point))
    }

    fn by_terms(
        &mut self,
        sides: [TermId; 2],
        [new, old]: [View; 2],
        point: Point,
        given: ValueId,
    ) -> Outcome {
        if !self.are_equal(sides, point, Some(given)) {
            return Err(Obstacle::Unknown);
        }
        self.is_no_more_poisonous(new, old, point)
    }

    /// A fact about the whole of an operand is lost once that is part of a sum.
    fn by_known_operands(&mut self, new: ValueId, old: ValueId, obstacle: Obstacle) -> Outcome {
        let point = self.edited.point_of(old);
        if obstacle != Obstacle::Unknown || !self.symbols.computes(old) {
            return Err(obstacle);
        }
        let knowledge = self.knowledge(point);
        let operands = self.symbols.operand_terms(old);
        let known: Vec<TermId> =
            operands.iter().map(|&term| self.rewrite(&knowledge, term)).collect();
        if known[..] == operands[..] {
            return Err(obstacle);
        }
        let sides = [self.symbols.term(new), self.symbols.compose(old, &known)];
        self.by_terms(sides, [View::new(new), View::subject(old)], point, old)
    }

    /// The usual case: the same instruction over again.
    fn by_congruence(&mut self, new: ValueId, old: ValueId) -> Outcome {
        let (edited, function) = (self.edited, self.edited.function);
        let same_place =
            function.def(old) != Def::Phi || function.block(new) == function.block(old);
        let operands =
            |value: ValueId| edited.operands(value).iter().map(|&operand| edited.resolve(operand));
        let holds = matches!(function.def(old), Def::Op(_) | Def::Phi)
            && function.def(new) == function.def(old)
            && same_place
            && operands(new).eq(operands(old))
            && edited.flags(new) & !function.flags(old) == 0
            && !edited.promises_more(new, Some(old));
        if !holds {
            return Err(Obstacle::Unknown);
        }
        self.note(Step::Congruent(new, old));
        Ok(())
    }

    /// Asks InstSimplify, showing it only operands that are no more poisonous than the real ones.
    fn by_simplifier(&mut self, new: ValueId, old: ValueId) -> Outcome {
        let (edited, point) = (self.edited, self.edited.point_of(old));
        if edited.function.def(old) == Def::Phi {
            return Err(Obstacle::Unknown);
        }
        let written: Vec<Value> =
            edited.operands(old).iter().map(|&operand| edited.llvm(operand)).collect();
        let mut tried: Vec<Vec<Value>> = Vec::new();
        for boldness in [1, 0, 2, 3, 4] {
            let operands =
                if boldness == 0 { written.clone() } else { self.shown_operands(old, boldness) };
            if tried.contains(&operands) || !operands.iter().all(|&operand| self.may_ask(operand)) {
                continue;
            }
            let result = edited.oracle.simplify(edited.llvm(old), &operands);
            tried.push(operands);
            let holds = match result.map(|result| (result, edited.source.id(result))) {
                Some((_, Some(result))) if result != old => {
                    edited.resolve(result) == new || self.substitutes(new, result, point).is_ok()
                }
                Some((constant, None)) if constant.is_constant_value() => {
                    edited.oracle.constant(constant).is_poison
                        || edited.is_constant(new)
                            && self.symbols.term(new) == self.symbols.normal.constant(constant)
                }
                _ => false,
            };
            if holds {
                self.note(Step::Simplified(old));
                return Ok(());
            }
        }
        Err(Obstacle::Unknown)
    }

    /// The operands of `user`. From a boldness of 1 they are replaced; from 2, by what tests have
    /// shown too; at 3 and 4, one is taken from within the other.
    fn shown_operands(&mut self, user: ValueId, boldness: u8) -> Vec<Value> {
        let edited = self.edited;
        let mut operands = edited.operands(user).to_vec();
        for operand in &mut operands {
            let by = edited.resolve(*operand);
            if by != *operand && (edited.is_constant(by) || self.is_settled(by)) {
                *operand = by;
            }
        }
        let mut shown: Vec<Value> = operands.iter().map(|&operand| edited.llvm(operand)).collect();
        if boldness >= 2 {
            let knowledge = self.knowledge(edited.point_of(user));
            let tested = self.tested(&knowledge);
            for (shown, &operand) in shown.iter_mut().zip(&operands) {
                let own = self.symbols.term(operand);
                let known = self.rewrite(&knowledge, own);
                let is_equal =
                    |&&other: &&ValueId| known != own && self.symbols.term(other) == known;
                let equal = tested.iter().find(is_equal).map(|&other| edited.llvm(other));
                *shown = self
                    .symbols
                    .normal
                    .as_constant(known)
                    .filter(|_| known != own)
                    .or(equal)
                    .unwrap_or(*shown);
            }
        }
        // Poison in either of two equal values would be poison in the result.
        if boldness >= 3 && operands.len() >= 2 && edited.shape(user).passes_poison {
            let (kept, other) = if boldness == 3 { (0, 1) } else { (1, 0) };
            let outer = operands[kept];
            let inner = if edited.shape(outer).passes_poison && self.symbols.computes(outer) {
                edited.operands(outer)
            } else {
                &[]
            };
            let term = self.symbols.term(operands[other]);
            if let Some(&equal) =
                std::iter::once(&outer).chain(inner).find(|&&it| self.symbols.term(it) == term)
            {
                (shown[kept], shown[other]) = (edited.llvm(outer), edited.llvm(equal));
            }
        }
        shown
    }

    /// Looks for a counterexample where there is only a lack of proof.
    fn strengthen(
        &mut self,
        obstacle: Obstacle,
        new: ValueId,
        old: ValueId,
        point: Point,
    ) -> Obstacle {
        match obstacle {
            Obstacle::Unknown => {
                self.counterexample(Some(new), old, point, |_| false).unwrap_or(obstacle)
            }
            _ => obstacle,
        }
    }
}
