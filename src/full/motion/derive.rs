//! Loads whose result can be computed from values at hand: a part of a wider store or load, a
//! repeated byte, the lanes of a masked store, or a choice between two loads.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Motion;
use crate::full::algebra::Operands;
use crate::full::memory::{Effect, Query};
use crate::full::program::{Kind, Role};
use crate::full::solution::{Found, Site};
use crate::full::theory::{Operand, Reader};
use crate::plan::{Place, Planner, Recipe, Rules};
use crate::ssa::{BlockId, Def, ValueId};
use crate::term::{Head, TermId};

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
        if self.solver.program().sanitized {
            return None;
        }
        match self.solver.algebra().kind(query.op) {
            Kind::MaskedLoad => return self.stored_lanes(planner, load, state),
            Kind::Load { size: 0, whole: true } => {
                return self.part_of_write(planner, &query, state, Place::Before(load));
            }
            _ if query.size == 0 => return None,
            _ => {}
        }
        let derived = (self.part_of_write(planner, &query, state, Place::Before(load)))
            .or_else(|| self.part_of_load(planner, &query, state))
            .or_else(|| {
                self.choice(planner, &query, self.solver.memory().before(load), (load, None))
            });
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
        let branch = *planner.numbering.function.body(pred).last()?;
        let jumps = matches!(self.solver.program().roles[branch], Role::Branch | Role::Jump);
        let place = match jumps && self.solver.solution().has_one_exit(planner.numbering, pred) {
            true => Place::Before(branch),
            false => Place::Edge(pred, join),
        };
        if let Some(part) = self.part_of_write(planner, query, state, place) {
            return self.can_insert(planner, pred, join).then_some(part);
        }
        // A `select` does no harm on the other ways out of the block.
        jumps.then_some(())?;
        self.solver.theory().can_place(self.subject, pred, join).then_some(())?;
        self.choice(planner, query, self.solver.memory().after(pred), (branch, Some(join)))
    }

    /// Whether the subject's address is poison whenever `condition` is: here, or on the edge from
    /// `pred` into `join`.
    fn address_needs(
        &self,
        planner: &Planner<'_>,
        condition: ValueId,
        (pred, join): (BlockId, Option<BlockId>),
    ) -> bool {
        let function = &planner.numbering.function;
        let mut open =
            vec![(function.operands(self.subject)[0], join.is_none(), 2 * SELECT_DEPTH + 1)];
        while let Some((value, has_crossed, depth)) = open.pop() {
            let value = planner.resolve(value);
            let operands = function.operands(value);
            match function.def(value) {
                _ if has_crossed && value == condition => return true,
                _ if depth == 0 => {}
                Def::Phi if !has_crossed && Some(function.block(value)) == join => {
                    open.push((
                        operands[function.cfg.slot(pred, function.block(value))],
                        true,
                        depth - 1,
                    ));
                }
                Def::Op(op) => open.extend(
                    (0..operands.len().min(3))
                        .filter(|&index| self.passes_poison(op, index))
                        .map(|index| (operands[index], has_crossed, depth - 1)),
                ),
                _ => {}
            }
        }
        false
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
                if self.solver.theory().can_extract(
                    query.op,
                    Operand::of(&planner.numbering.function, value),
                    offset,
                    false,
                ) =>
            {
                (value, Recipe::Extract { like, offset, place })
            }
            Effect::Repeats(byte) if self.solver.theory().can_splat(query.op) => {
                (byte, Recipe::Splat { like, place })
            }
            _ => return None,
        };
        Some(self.add(planner, query.site.block, &[source], recipe))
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
                    && self.solver.theory().can_extract(
                        query.op,
                        Operand::Value(load),
                        offset,
                        true,
                    );
                fits.then_some((load, offset))
            })?;
        let like = self.subject;
        let part = self.add(
            planner,
            query.site.block,
            &[source],
            Recipe::Extract { like, offset, place: Place::Before(like) },
        );
        Some(part)
    }

    /// What a masked `load` finds after `store`, if that has written just the lanes that it reads.
    fn stored_lanes(
        &mut self,
        planner: &mut Planner<'_>,
        load: ValueId,
        store: ValueId,
    ) -> Option<ValueId> {
        (self.solver.program().roles[store] == Role::MaskedStore).then_some(())?;
        let (read, written) =
            (self.resolved_operands(planner, load), self.resolved_operands(planner, store));
        let (&[from, .., mask, rest, _], &[vector, to, .., written_mask]) =
            (&read[..], &written[..])
        else {
            return None;
        };
        let fits = from == to
            && mask == written_mask
            && self
                .solver
                .theory()
                .have_one_type(Operand::of(&planner.numbering.function, vector), load);
        let recipe = Recipe::Select { like: load, place: Place::Before(load) };
        fits.then(|| {
            // The `select` may come to stand for a load that has other arguments of these terms.
            planner.demand_bare(mask);
            planner.demand_bare(rest);
            self.add(planner, planner.numbering.function.block(load), &[mask, vector, rest], recipe)
        })
    }

    /// If the address is one of two, and both have been read: a `select` between the results,
    /// which goes just before `user`, and serves the edge into `join` if there is one.
    fn choice(
        &mut self,
        planner: &mut Planner<'_>,
        query: &Query,
        state: ValueId,
        (user, join): (ValueId, Option<BlockId>),
    ) -> Option<ValueId> {
        let subject = self.subject;
        let held = |planner: &Planner<'_>, term: TermId| match user == subject {
            true => planner.held_before(term, user),
            false => planner.held_after(term, query.site.block),
        };
        let selection = self.selection(planner, query.operands[0])?;
        let parts = Operands::from_slice(planner.numbering.terms.operands(selection));
        let select = held(planner, selection)
            .filter(|&it| self.kind_of(planner.numbering, it) == Kind::Select)?;
        let condition = planner.resolve(planner.numbering.function.operands(select)[0]);
        (planner.numbering.term_of[condition] == parts[0]).then_some(())?;
        let mut operands = [condition; 3];
        for (operand, &arm) in operands[1..].iter_mut().zip(&parts[1..]) {
            let address = self.with_arm(planner, query.operands[0], (selection, arm), SELECT_DEPTH);
            let mut case = self.query(
                planner,
                query.reader,
                (query.op, Operands::from_slice(&[address]), query.offset),
                query.site,
            );
            case.cross_iteration = query.cross_iteration;
            *operand = match self.walk(planner, &case, state) {
                Found::Value(value) => value,
                Found::Term(term) => {
                    self.is_held_exactly(planner, term).then(|| held(planner, term))??
                }
            };
        }
        let recipe = Recipe::Select { like: subject, place: Place::Before(user) };
        self.solver.theory().fits_phi(subject).then_some(())?;
        // Another `select` with the same term may be poison where the subject's address is not.
        if !self.address_needs(planner, condition, (query.site.block, join)) {
            planner.demand_bare(condition);
        }
        Some(self.add(planner, query.site.block, &operands, recipe))
    }

    /// A `select` that `address` is computed from, and is poison with.
    pub(super) fn selection(&self, planner: &Planner<'_>, address: TermId) -> Option<TermId> {
        self.selection_within(planner, address, SELECT_DEPTH)
    }

    fn selection_within(&self, planner: &Planner<'_>, term: TermId, depth: u32) -> Option<TermId> {
        let Head::Op(op) = planner.numbering.terms.head(term) else { return None };
        match self.solver.algebra().kind(op) {
            Kind::Select => Some(term),
            Kind::Read { .. } => None,
            _ if depth == 1 || !self.solver.algebra().operator(op).passes_poison => None,
            _ => planner
                .numbering
                .terms
                .operands(term)
                .iter()
                .find_map(|&operand| self.selection_within(planner, operand, depth - 1)),
        }
    }

    /// `term` where `selection` gives `arm`.
    fn with_arm(
        &mut self,
        planner: &mut Planner<'_>,
        term: TermId,
        (selection, arm): (TermId, TermId),
        depth: u32,
    ) -> TermId {
        match planner.numbering.terms.head(term) {
            _ if term == selection => arm,
            Head::Op(op) if self.selection_within(planner, term, depth) == Some(selection) => {
                let mut operands = Operands::from_slice(planner.numbering.terms.operands(term));
                for operand in &mut operands {
                    *operand = self.with_arm(planner, *operand, (selection, arm), depth - 1);
                }
                self.solver.algebra_mut().fold(planner.numbering, op, &operands)
            }
            _ => term,
        }
    }

    fn add(
        &mut self,
        planner: &mut Planner<'_>,
        block: BlockId,
        operands: &[ValueId],
        recipe: Recipe,
    ) -> ValueId {
        let value = planner.numbering.add(Def::Unknown, 0, block, operands);
        self.copies.insert(planner, value, recipe);
        value
    }
}
