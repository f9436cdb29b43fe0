//! The function with a plan laid over it.
//!
//! New instructions stand where the plan puts them. Replaced ones stay in their places too, so that
//! a proof can speak of what they would have computed.

use std::cell::OnceCell;

use cranelift_entity::{EntityRef, SecondaryMap, packed_option::PackedOption};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::llvm::oracle::{Form, Oracle, Shape};
use crate::llvm::{Source, Value};
use crate::plan::{Place, Plan, Recipe, Weakening};
use crate::ssa::{BlockId, Def, Dominators, Flags, Function, ValueId, sized};

const MAX_SOURCES: usize = 32;

/// `nnan` and `ninf`: the fast-math flags that make poison, but change no number.
const EXACT_FLAGS: Flags = 0b110;

/// A place in a block, or on the edge that leaves it `toward` another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub(super) block: BlockId,
    pub(super) toward: Option<BlockId>,
    /// How many instructions of the block and then of the edge have run, phis aside.
    pub(super) index: usize,
}

pub(super) struct Edited<'r> {
    pub(super) function: &'r Function,
    pub(super) source: &'r Source,
    pub(super) oracle: Oracle<'r>,
    /// Over the live edges.
    pub(super) dominators: Dominators,
    replaced_by: SecondaryMap<ValueId, PackedOption<ValueId>>,
    recipes: FxHashMap<ValueId, Recipe>,
    weakenings: FxHashMap<ValueId, Vec<Weakening>>,
    removed: FxHashSet<ValueId>,
    shapes: SecondaryMap<ValueId, Shape>,
    cut_edges: FxHashSet<(BlockId, BlockId)>,
    reached: SecondaryMap<BlockId, bool>,
    has_scope_in_loop: OnceCell<bool>,
    approximates: OnceCell<bool>,
    is_irreducible: OnceCell<bool>,
    groups: OnceCell<FxHashMap<ValueId, Vec<ValueId>>>,
    bodies: Vec<Vec<ValueId>>,
    on_edge: FxHashMap<(BlockId, BlockId), Vec<ValueId>>,
    points: SecondaryMap<ValueId, Option<Point>>,
}

impl<'r> Edited<'r> {
    pub(super) fn new(
        function: &'r Function,
        source: &'r Source,
        plan: &Plan,
        oracle: Oracle<'r>,
    ) -> Self {
        let cfg = &function.cfg;
        let mut cut_edges: FxHashSet<_> = plan.dead_edges.iter().copied().collect();
        for &(block, target) in &plan.decided_branches {
            cut_edges
                .extend(cfg.succs(block).iter().filter(|&&to| to != target).map(|&to| (block, to)));
        }
        let mut reached = sized::<BlockId, bool>(cfg.len());
        let mut open = vec![BlockId::ENTRY];
        while let Some(block) = open.pop() {
            if !std::mem::replace(&mut reached[block], true) {
                open.extend(
                    cfg.succs(block).iter().filter(|&&to| !cut_edges.contains(&(block, to))),
                );
            }
        }
        // The tree of the whole graph claims less, and is there for any set of edges.
        let is_entered_forwards = |block: BlockId| {
            let mut preds = cfg.preds(block).iter();
            preds.any(|&pred| pred < block && reached[pred] && !cut_edges.contains(&(pred, block)))
        };
        let prunes =
            cfg.blocks().skip(1).all(|block| !reached[block] || is_entered_forwards(block));
        let dominators =
            Dominators::over(cfg, |from, to| !(prunes && cut_edges.contains(&(from, to))));
        let mut edited = Self {
            function,
            source,
            oracle,
            dominators,
            replaced_by: sized(function.value_count()),
            recipes: plan.insertions.iter().copied().collect(),
            weakenings: FxHashMap::default(),
            removed: plan.silent_stores.iter().copied().collect(),
            shapes: sized(function.value_count()),
            cut_edges,
            reached,
            has_scope_in_loop: OnceCell::new(),
            approximates: OnceCell::new(),
            is_irreducible: OnceCell::new(),
            groups: OnceCell::new(),
            bodies: Vec::new(),
            on_edge: FxHashMap::default(),
            points: sized(function.value_count()),
        };
        plan.replacements.iter().for_each(|edit| edited.replaced_by[edit.value] = edit.by.into());
        for &(value, weakening) in &plan.weakenings {
            // A replacement may rest on the promises that the value had.
            if !edited.is_replaced(value) {
                edited.weakenings.entry(value).or_default().push(weakening);
            }
        }
        edited.describe_values(plan);
        edited.place_instructions(plan);
        edited
    }

    fn describe_values(&mut self, plan: &Plan) {
        for id in self.function.values() {
            if let Some(value) = self.source.value(self.function, id) {
                self.shapes[id] = self.oracle.shape(value);
                // The loader leaves out operands of a read that it takes as an unknown.
                if self.shapes[id].form.reads()
                    && self.operands(id).len() < self.oracle.operand_count(value)
                {
                    self.shapes[id].form = Form::Other;
                }
            }
        }
        for &(id, recipe) in &plan.insertions {
            let like = self.shapes[recipe.like()];
            let Shape { ty, bits, is_pointer, .. } = like;
            let plain = Shape { ty, bits, is_pointer, continues: true, ..Shape::default() };
            self.shapes[id] = match recipe {
                Recipe::Copy { .. } | Recipe::Regroup { .. } => like,
                Recipe::Reload { .. } => Shape { has_promises: false, ..like },
                Recipe::Phi { .. } => plain,
                Recipe::Select { .. } => Shape { form: Form::Select, ..plain },
                Recipe::Extract { .. } | Recipe::Splat { .. } => {
                    Shape { passes_poison: true, ..plain }
                }
            };
        }
    }

    fn place_instructions(&mut self, plan: &Plan) {
        let mut before: FxHashMap<ValueId, Vec<ValueId>> = FxHashMap::default();
        let mut shared = Vec::new();
        for &(id, recipe) in &plan.insertions {
            match recipe.place() {
                Some(Place::Before(user)) => before.entry(user).or_default().push(id),
                Some(Place::Edge(from, to)) => self.on_edge.entry((from, to)).or_default().push(id),
                Some(Place::Shared(join)) => shared.push((join, id)),
                None => {}
            }
        }
        let groups: FxHashMap<BlockId, &[BlockId]> =
            plan.shared_edges.iter().map(|(join, preds)| (*join, &preds[..])).collect();
        for (join, id) in shared {
            for &pred in groups.get(&join).copied().unwrap_or_default() {
                self.on_edge.entry((pred, join)).or_default().push(id);
            }
        }
        for block in self.function.cfg.blocks() {
            let mut body = Vec::with_capacity(self.function.body(block).len());
            for &value in self.function.body(block) {
                body.extend(before.get(&value).into_iter().flatten());
                body.push(value);
            }
            for (index, &value) in body.iter().enumerate() {
                self.points[value] = Some(Point { block, toward: None, index });
            }
            self.bodies.push(body);
        }
    }

    /// The value that stands for `value` afterwards.
    pub(super) fn resolve(&self, value: ValueId) -> ValueId {
        self.replaced_by[value].expand().unwrap_or(value)
    }

    pub(super) fn is_replaced(&self, value: ValueId) -> bool {
        self.replaced_by[value].is_some()
    }

    pub(super) fn is_removed(&self, write: ValueId) -> bool {
        self.removed.contains(&write)
    }

    pub(super) fn recipe(&self, value: ValueId) -> Option<Recipe> {
        self.recipes.get(&value).copied()
    }

    pub(super) fn shape(&self, value: ValueId) -> Shape {
        self.shapes[value]
    }

    pub(super) fn operands(&self, value: ValueId) -> &'r [ValueId] {
        self.function.operands(value)
    }

    pub(super) fn is_constant(&self, value: ValueId) -> bool {
        matches!(self.function.def(value), Def::Constant(_))
    }

    /// LLVM's value for `id`, or for what it is modelled on if it is new.
    pub(super) fn llvm(&self, id: ValueId) -> Value {
        let id = self.recipe(id).map_or(id, Recipe::like);
        self.source.value(self.function, id).expect("a plan names only values that it has or makes")
    }

    /// The flags that `value` has afterwards.
    pub(super) fn flags(&self, value: ValueId) -> Flags {
        let kept = |flags: Flags, weakening: &Weakening| match weakening {
            Weakening::KeepFlags(kept) => flags & kept,
            _ => flags,
        };
        self.weakenings.get(&value).into_iter().flatten().fold(self.function.flags(value), kept)
    }

    /// Whether `value` may afterwards give one of several numbers.
    pub(super) fn is_approximate(&self, value: ValueId) -> bool {
        self.shape(value).is_floating
            && (self.flags(value) & !EXACT_FLAGS != 0 || self.promises_more(value, None))
    }

    /// Whether any value may.
    pub(super) fn approximates(&self) -> bool {
        *self.approximates.get_or_init(|| self.function.values().any(|it| self.is_approximate(it)))
    }

    pub(super) fn is_weakened(&self, value: ValueId) -> bool {
        self.flags(value) != self.function.flags(value)
            || self.shape(value).has_promises && self.weakenings.contains_key(&value)
    }

    /// Whether, afterwards, the metadata or attributes of `value` promise what `model`'s did not.
    pub(super) fn promises_more(&self, value: ValueId, model: Option<ValueId>) -> bool {
        let exceeds = |value: ValueId| {
            self.shape(value).has_promises
                && model.is_none_or(|model| {
                    self.oracle.promises_more(self.llvm(value), self.llvm(model))
                })
        };
        exceeds(value)
            && self.weakenings.get(&value).into_iter().flatten().all(|weakening| match *weakening {
                Weakening::KeepFlags(_) => true,
                Weakening::ShareAnnotations(other) => {
                    self.recipe(other).is_none() && exceeds(other)
                }
                Weakening::DropAnnotations => false,
            })
    }

    /// `value`, and some of the values that are not poison if it is not. `fixed` gives a condition
    /// that is known.
    pub(super) fn sources_of_poison(
        &self,
        value: ValueId,
        mut fixed: impl FnMut(ValueId) -> Option<i64>,
    ) -> Vec<ValueId> {
        let (mut sources, mut next) = (vec![value], 0);
        while let Some(&value) = sources.get(next).filter(|_| sources.len() < MAX_SOURCES) {
            next += 1;
            match (self.function.def(value), self.operands(value)) {
                (Def::Op(_), &[test, yes, no]) if self.shape(value).form == Form::Select => {
                    sources.push(test);
                    sources.extend(fixed(test).map(|taken| if taken == 0 { no } else { yes }));
                }
                (Def::Op(_), operands) if self.shape(value).passes_poison => {
                    sources.extend(operands)
                }
                _ => {}
            }
        }
        sources
    }

    pub(super) fn is_irreducible(&self) -> bool {
        let cfg = &self.function.cfg;
        *self.is_irreducible.get_or_init(|| Dominators::new(cfg).is_irreducible(cfg))
    }

    pub(super) fn has_scope_in_loop(&self) -> bool {
        *self.has_scope_in_loop.get_or_init(|| {
            let looping =
                self.function.cfg.blocks().filter(|&block| self.function.cfg.is_cyclic(block));
            looping
                .flat_map(|block| self.function.body(block))
                .any(|&value| self.oracle.declares_scope(self.llvm(value)))
        })
    }

    /// The loads and stores with `!invariant.group` that have the pointer of `access` afterwards.
    pub(super) fn group(&self, access: ValueId) -> &[ValueId] {
        let pointer = |access: ValueId| {
            let is_member = matches!(self.shape(access).form, Form::Load | Form::Store)
                && self.oracle.is_grouped(self.llvm(access));
            self.operands(access).last().filter(|_| is_member).map(|&pointer| self.resolve(pointer))
        };
        let members = pointer(access).and_then(|own| {
            let groups = self.groups.get_or_init(|| {
                let mut groups = FxHashMap::<ValueId, Vec<ValueId>>::default();
                for &other in self.function.instructions(0..self.function.cfg.len()) {
                    pointer(other)
                        .into_iter()
                        .for_each(|pointer| groups.entry(pointer).or_default().push(other));
                }
                groups
            });
            groups.get(&own)
        });
        members.map_or(&[], Vec::as_slice)
    }

    pub(super) fn is_reached(&self, block: BlockId) -> bool {
        self.reached[block]
    }

    pub(super) fn is_live(&self, from: BlockId, to: BlockId) -> bool {
        self.reached[from] && !self.cut_edges.contains(&(from, to))
    }

    /// The live edges into `join`, each as its slot and the point at its end.
    pub(super) fn entrances(&self, join: BlockId) -> Vec<(usize, Point)> {
        let preds = self.function.cfg.preds(join).iter().copied().enumerate();
        let live = preds.filter(|&(_, pred)| self.is_live(pred, join));
        live.map(|(slot, pred)| (slot, self.end_of_edge(pred, join))).collect()
    }

    pub(super) fn end_of_edge(&self, from: BlockId, to: BlockId) -> Point {
        let point = Point { block: from, toward: Some(to), index: 0 };
        Point { index: self.bodies[from.index()].len() + self.on_edge(point).len(), ..point }
    }

    fn on_edge(&self, point: Point) -> &[ValueId] {
        point.toward.and_then(|to| self.on_edge.get(&(point.block, to))).map_or(&[], Vec::as_slice)
    }

    /// The instruction that runs at `point`, unless the block or edge ends there.
    pub(super) fn instruction_at(&self, point: Point) -> Option<ValueId> {
        let body = &self.bodies[point.block.index()];
        body.get(point.index).or_else(|| self.on_edge(point).get(point.index - body.len())).copied()
    }

    /// Where `value` is computed. For a phi or an argument, the start of its block.
    pub(super) fn point_of(&self, value: ValueId) -> Point {
        self.points[value].unwrap_or(Point {
            block: self.function.block(value),
            toward: None,
            index: 0,
        })
    }

    /// Each place where a new instruction runs. One in a shared block has several.
    pub(super) fn points_of(&self, value: ValueId) -> Vec<Point> {
        let join = match self.recipe(value).and_then(Recipe::place) {
            Some(Place::Edge(_, join) | Place::Shared(join)) => join,
            _ => return vec![self.point_of(value)],
        };
        let on = |(_, end): (usize, Point)| {
            let position = self.on_edge(end).iter().position(|&other| other == value)?;
            Some(Point { index: self.bodies[end.block.index()].len() + position, ..end })
        };
        self.entrances(join).into_iter().filter_map(on).collect()
    }

    /// Whether `value` stands on every edge by which a join that dominates `point` is first entered.
    fn precedes_join(&self, value: ValueId, point: Point) -> bool {
        let Some(Place::Edge(_, join) | Place::Shared(join)) =
            self.recipe(value).and_then(Recipe::place)
        else {
            return false;
        };
        let has_it = |(_, end): (usize, Point)| {
            self.dominators.dominates(join, end.block) || self.on_edge(end).contains(&value)
        };
        self.dominators.dominates(join, point.block) && self.entrances(join).into_iter().all(has_it)
    }

    /// Whether every path to `point` has left `invoke` by its normal edge.
    fn has_returned(&self, invoke: ValueId, point: Point) -> bool {
        let from = self.function.block(invoke);
        let normal = self.oracle.cases(self.llvm(invoke)).next();
        normal.and_then(|(to, _)| self.source.block_id(self.function, to)).is_some_and(|to| {
            let is_inner = |(_, end): (usize, Point)| {
                end.block == from || self.dominators.dominates(to, end.block)
            };
            (point.block, point.toward) == (from, Some(to))
                || self.dominators.dominates(to, point.block)
                    && self.entrances(to).into_iter().all(is_inner)
        })
    }

    /// Whether `value` has been computed whenever `point` is reached.
    pub(super) fn is_available(&self, value: ValueId, point: Point) -> bool {
        let block = self.function.block(value);
        match (self.function.def(value), self.points[value]) {
            (Def::Argument | Def::Constant(_), _) => true,
            (Def::Phi, _) => self.dominators.dominates(block, point.block),
            _ if self.shape(value).is_invoke => self.has_returned(value, point),
            (_, Some(own)) if own.block == point.block => own.index < point.index,
            (_, Some(own)) => self.dominators.dominates(own.block, point.block),
            (_, None) => {
                let passed = point.index.saturating_sub(self.bodies[point.block.index()].len());
                self.on_edge(point).iter().take(passed).any(|&other| other == value)
                    || self.precedes_join(value, point)
            }
        }
    }
}
