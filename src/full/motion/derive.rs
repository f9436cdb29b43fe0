//! Loads whose result can be computed from values at hand: a part of a wider store or load, a
//! repeated byte, or a choice between two loads.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Motion;
use crate::full::algebra::Operands;
use crate::full::memory::{Effect, Query};
use crate::full::program::{Kind, Role};
use crate::full::solution::{Found, Site};
use crate::full::theory::Reader;
use crate::plan::{Place, Planner, Recipe};
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::TermId;

/// How far above a load's address a `select` is looked for: a `getelementptr` and a cast.
const SELECT_DEPTH: u32 = 3;

/// How many recent loads from one object in one state are tried as the source of a narrower one.
const NEIGHBOURS: usize = 8;

/// The loads that have stayed, by base and memory state.
#[derive(Default)]
pub(super) struct Loads(FxHashMap<(TermId, ValueId), SmallVec<[Load; 2]>>);

/// A load with its offset and size.
type Load = (ValueId, i64, i64);

impl Motion<'_, '_> {
    /// A new value that gives what `load` does.
    pub(super) fn derive(&mut self, planner: &mut Planner<'_>, load: ValueId) -> Option<ValueId> {
        let (read, state) = self.read_parts(planner, planner.numbering.term_of[load])?;
        let site = Site::before(planner.numbering, load);
        let query = self.query(planner, Reader::Instruction(load), read, site);
        if query.size == 0 || self.solver.program().sanitized {
            return None;
        }
        let derived = (self.part_of_write(planner, &query, state, Place::Before(load)))
            .or_else(|| self.part_of_load(planner, &query, state))
            .or_else(|| self.choice(planner, &query, load));
        if derived.is_none() {
            self.loads.0.entry((query.operands[0], state)).or_default().push((
                load,
                query.offset,
                query.size,
            ));
        }
        derived
    }

    /// A new value on the edge from the query's site to `join`, where the subject reads `term`.
    pub(super) fn derive_on_edge(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        term: TermId,
        join: BlockId,
    ) -> Option<ValueId> {
        let pred = query.site.block;
        let (_, state) = self.read_parts(planner, term)?;
        if query.size == 0
            || self.solver.program().sanitized
            || planner.held_after(term, pred).is_some()
        {
            return None;
        }
        let part = self.part_of_write(planner, query, state, Place::Edge(pred, join))?;
        self.can_insert(planner, pred, join).then_some(part)
    }

    fn part_of_write(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        write: ValueId,
        place: Place,
    ) -> Option<ValueId> {
        if !matches!(self.solver.program().roles[write], Role::Store(_) | Role::Fill) {
            return None;
        }
        let like = self.subject;
        let (source, recipe) = match self.effect(planner, query, write, query.cross_iteration) {
            Effect::Contains { value, offset }
                if self.solver.theory().can_extract(query.op, value, offset, false) =>
            {
                (value, Recipe::Extract { like, offset, place })
            }
            Effect::Repeats(byte) if self.solver.theory().can_splat(query.op) => {
                (byte, Recipe::Splat { like, place })
            }
            _ => return None,
        };
        Some(add(planner, query.site.block, &[source], recipe))
    }

    fn part_of_load(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        state: ValueId,
    ) -> Option<ValueId> {
        let neighbours = self.loads.0.get(&(query.operands[0], state))?;
        let (source, offset) =
            neighbours.iter().rev().take(NEIGHBOURS).find_map(|&(load, start, size)| {
                let offset = u32::try_from(query.offset.checked_sub(start)?).ok()?;
                let fits = i64::from(offset) + query.size <= size
                    && self.solver.solution().precedes(planner.numbering, load, query.site)
                    && self.solver.theory().can_extract(query.op, load, offset, true);
                fits.then_some((load, offset))
            })?;
        let like = self.subject;
        let part = add(
            planner,
            query.site.block,
            &[source],
            Recipe::Extract { like, offset, place: Place::Before(like) },
        );
        Some(part)
    }

    /// If the address is one of two, and both have been read: a `select` between the results.
    fn choice(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        load: ValueId,
    ) -> Option<ValueId> {
        let pointer = planner.numbering.function.operands(load)[0];
        let (condition, addresses) = self.alternatives(planner, pointer, SELECT_DEPTH)?;
        let mut operands = [condition; 3];
        for (operand, address) in operands[1..].iter_mut().zip(addresses) {
            let read = (query.op, Operands::from_slice(&[address]), 0);
            let query = self.query(planner, query.reader, read, query.site);
            *operand = match self.walk(planner, &query, self.solver.memory().before(load)) {
                Found::Value(value) => value,
                Found::Term(term) => self
                    .is_held_exactly(planner, term)
                    .then(|| planner.held_before(term, load))??,
            };
        }
        let fits = self.solver.theory().fits_phi(load);
        fits.then(|| {
            add(
                planner,
                query.site.block,
                &operands,
                Recipe::Select { like: load, place: Place::Before(load) },
            )
        })
    }

    /// The condition that `value` depends on through a `select`, and its term in either case.
    fn alternatives(
        &mut self,
        planner: &mut Planner<'_>,
        value: ValueId,
        depth: u32,
    ) -> Option<(ValueId, [TermId; 2])> {
        let value = planner.resolve(value);
        let Def::Op(op) = planner.numbering.function.def(value) else { return None };
        let operands =
            SmallVec::<[ValueId; 4]>::from_slice(planner.numbering.function.operands(value));
        let mut terms: Operands =
            operands.iter().map(|&operand| planner.numbering.term_of[operand]).collect();
        let operator = self.solver.algebra().operator(op);
        if operator.kind == Kind::Select {
            return Some((operands[0], [terms[1], terms[2]]));
        }
        if depth == 1 || !operator.passes_poison {
            return None;
        }
        let (index, (condition, arms)) =
            (operands.iter().enumerate()).find_map(|(index, &operand)| {
                Some((index, self.alternatives(planner, operand, depth - 1)?))
            })?;
        let arms = arms.map(|arm| {
            terms[index] = arm;
            self.solver.algebra_mut().fold(planner.numbering, op, &terms)
        });
        Some((condition, arms))
    }
}

fn add(planner: &mut Planner<'_>, block: BlockId, operands: &[ValueId], recipe: Recipe) -> ValueId {
    let value = planner.numbering.add(Def::Unknown, 0, block, operands);
    planner.insert(value, recipe);
    value
}
