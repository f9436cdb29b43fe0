//! Proving that a new instruction may stand where it does, and that an edge is never taken.

use super::arithmetic::Predicate;
use super::edited::Point;
use super::poison::View;
use super::proof::Proof;
use super::verdict::{Obstacle, Outcome, unless};
use crate::llvm::oracle::{Bytes, Form, Overlap};
use crate::plan::{Place, Recipe};
use crate::ssa::{BlockId, ValueId};
use crate::term::TermId;

const FUEL: usize = 1 << 14;

/// The most blocks between a copy and the instruction that it stands for.
const MAX_PATH: usize = 300;

/// The way from a copy to the point that the search has reached.
#[derive(Default)]
struct Way {
    blocks: Vec<BlockId>,
    writes: Vec<ValueId>,
}

impl Proof<'_> {
    /// Whether the operands of a new instruction have been computed where it stands.
    pub(super) fn has_operands(&self, new: ValueId) -> Outcome {
        let (edited, operands) = (self.edited, self.edited.operands(new));
        // A walk back through a shared block would not see that the copy is another trip's.
        if let Some(Place::Shared(join)) = edited.recipe(new).and_then(Recipe::place) {
            unless(!(edited.function.cfg.is_cyclic(join) && edited.is_irreducible()))?;
        }
        let uses: Vec<(ValueId, Point)> = match edited.recipe(new).and_then(|recipe| recipe.place())
        {
            Some(_) => edited
                .points_of(new)
                .into_iter()
                .flat_map(|point| operands.iter().map(move |&it| (it, point)))
                .collect(),
            None => edited
                .entrances(edited.function.block(new))
                .into_iter()
                .map(|(slot, end)| (operands[slot], end))
                .collect(),
        };
        let missing = uses.into_iter().find(|&(operand, point)| {
            edited.is_replaced(operand) || !edited.is_available(operand, point)
        });
        missing.map_or(Ok(()), |(operand, _)| Err(Obstacle::Unavailable(operand)))
    }

    /// Whether `copy` can do no harm, or else was certain to be done on every path from its place.
    pub(super) fn is_certain(&mut self, copy: ValueId) -> Outcome {
        if !self.edited.shape(copy).may_trap {
            return Ok(());
        }
        if let Some(Recipe::Reload { like, .. }) = self.edited.recipe(copy) {
            return self.was_readable(copy, like);
        }
        self.edited.points_of(copy).into_iter().try_for_each(|start| {
            let mut way = Way { blocks: vec![start.block], writes: Vec::new() };
            self.search(FUEL, |proof| proof.leads_to_original(copy, start, start, &mut way))
        })
    }

    /// Whether `load` has read the memory that `reload` does, and nothing can have freed it since.
    fn was_readable(&self, reload: ValueId, load: ValueId) -> Outcome {
        let edited = self.edited;
        let holds = edited.shape(load).form == Form::Load
            && edited.operands(reload) == [edited.resolve(edited.operands(load)[0])]
            && edited.points_of(reload).into_iter().all(|point| edited.is_available(load, point))
            && edited.oracle.outlives_function(edited.llvm(load));
        if holds {
            Ok(())
        } else {
            Err(Obstacle::Speculated { path: vec![edited.function.block(reload)], barrier: None })
        }
    }

    fn leads_to_original(
        &mut self,
        copy: ValueId,
        start: Point,
        mut point: Point,
        way: &mut Way,
    ) -> Outcome {
        let edited = self.edited;
        let mut is_doubtful = false;
        let speculated = |way: &Way, barrier, is_doubtful| match is_doubtful {
            true => Obstacle::Unknown,
            false => Obstacle::Speculated { path: way.blocks.clone(), barrier },
        };
        while let Some(instruction) = edited.instruction_at(point) {
            point.index += 1;
            let shape = edited.shape(instruction);
            if edited.recipe(instruction).is_some() {
                continue;
            }
            unless(self.spend(1))?;
            if edited.shape(copy).form == shape.form
                && edited.shape(copy).ty == shape.ty
                && edited.oracle.assumes_no_more(edited.llvm(copy), edited.llvm(instruction))
            {
                match self.is_original(copy, instruction, start, way) {
                    Some(true) => return Ok(()),
                    Some(false) => {}
                    None => is_doubtful = true,
                }
            }
            if !shape.continues {
                return Err(speculated(way, Some(instruction), is_doubtful));
            }
            way.writes
                .extend((shape.writes && !edited.is_removed(instruction)).then_some(instruction));
        }
        let all = edited.function.cfg.succs(point.block).iter().copied();
        let next: Vec<BlockId> = all
            .filter(|&to| edited.is_live(point.block, to) && point.toward.is_none_or(|it| it == to))
            .collect();
        if next.is_empty()
            || way.blocks.len() > MAX_PATH
            || next.iter().any(|to| way.blocks[1..].contains(to))
        {
            return Err(speculated(way, None, is_doubtful));
        }
        let writes = way.writes.len();
        for block in next {
            way.blocks.push(block);
            let outcome =
                self.leads_to_original(copy, start, Point { block, toward: None, index: 0 }, way);
            outcome.map_err(|obstacle| if is_doubtful { Obstacle::Unknown } else { obstacle })?;
            way.blocks.pop();
            way.writes.truncate(writes);
        }
        Ok(())
    }

    /// Whether `original`, at the end of `way`, does what `copy` does. None if that is not clear.
    fn is_original(
        &mut self,
        copy: ValueId,
        original: ValueId,
        start: Point,
        way: &Way,
    ) -> Option<bool> {
        let edited = self.edited;
        for (&new, &old) in edited.operands(copy).iter().zip(edited.operands(original)) {
            let mut old = View::old(old);
            for edge in way.blocks.windows(2).rev() {
                old = self.carry(&old, (edge[1], edited.function.cfg.slot(edge[0], edge[1])), 0)?;
            }
            let sides = [self.symbols.term(new), self.term_of_view(&old)];
            (self.are_equal(sides, start, None)
                && self.is_no_more_poisonous(View::new(new), old, start).is_ok())
            .then_some(())?;
        }
        // If the copy does not come back, the writes on the way never happen.
        if !edited.shape(copy).continues && !way.writes.is_empty() {
            return Some(false);
        }
        // A write on the way may be what makes the memory readable, or its metadata true.
        let reads = edited.shape(copy).form.reads();
        let loops = way.blocks.windows(2).any(|edge| edge[1] <= edge[0]);
        let is_plain_load = edited.shape(copy).form == Form::Load
            && !edited.oracle.is_never_poison(edited.llvm(copy));
        let mut is_clear = true;
        for &write in way.writes.iter().filter(|_| reads) {
            let only_stores = matches!(
                edited.shape(write).form,
                Form::Store | Form::Fill | Form::Copy | Form::Move
            );
            if only_stores && is_plain_load
                || self.overlap(write, (original, Bytes::Read), loops) == Overlap::None
            {
                continue;
            } else if !only_stores {
                return Some(false);
            }
            is_clear = false;
        }
        is_clear.then_some(true)
    }

    /// Whether the branch or switch that ends `block` never goes to a block that `is_cut`.
    pub(super) fn never_takes(
        &mut self,
        block: BlockId,
        is_cut: impl Fn(BlockId) -> bool,
    ) -> Outcome {
        let edited = self.edited;
        let last = edited.function.body(block).last().copied();
        let branch = last
            .filter(|&last| edited.shape(last).form == Form::Branch)
            .ok_or(Obstacle::Reached)?;
        let (condition, point) = (edited.operands(branch)[0], edited.point_of(branch));
        let term = self.symbols.term(condition);
        let (mut cases, mut cuts_default) = (Vec::<(TermId, bool)>::new(), false);
        for (to, value) in edited.oracle.cases(edited.llvm(branch)) {
            let cut = edited.source.block_id(edited.function, to).is_some_and(&is_cut);
            match value {
                Some(value) => cases.push((self.symbols.normal.constant(value), cut)),
                None => cuts_default = cut,
            }
        }
        let is_forbidden = |value: TermId| {
            cases.iter().find(|case| case.0 == value).map_or(cuts_default, |case| case.1)
        };
        let knowledge = self.knowledge(point);
        let known = self.rewrite(&knowledge, term);
        // A constant expression may turn out to be any number.
        let normal = &self.symbols.normal;
        let is_number = normal.as_integer(known).is_some()
            || normal.as_other_constant(known).is_some_and(|it| it.is_unique || it.is_undef);
        let holds = match cases[..] {
            _ if is_number => !is_forbidden(known) || knowledge.is_impossible,
            [(value, false), (_, true)] | [(_, true), (value, false)]
                if edited.shape(condition).bits == 1 =>
            {
                self.are_equal([value, term], point, Some(condition))
            }
            _ => {
                let others: Vec<_> =
                    cases.iter().map(|&(value, _)| (Predicate::NE, [term, value])).collect();
                cases.iter().all(|&(value, cut)| {
                    !cut || self.excludes(
                        &knowledge,
                        Some(condition),
                        &[(Predicate::EQ, [term, value])],
                    )
                }) && (!cuts_default || self.excludes(&knowledge, Some(condition), &others))
            }
        };
        unless(holds).map_err(|unknown| {
            let numbers: Vec<_> = cases
                .iter()
                .map(|&(value, cut)| (self.symbols.normal.as_integer(value), cut))
                .collect();
            let forbidden = |number: i64| {
                numbers
                    .iter()
                    .find(|case| case.0 == Some(number))
                    .map_or(cuts_default, |case| case.1)
            };
            self.counterexample(None, condition, point, forbidden).unwrap_or(unknown)
        })
    }
}
