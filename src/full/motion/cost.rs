//! The cost model: whether a phi, a copy or a hoist is better than computing a value again.
//!
//! An edit has a [`Balance`] in simple instructions: those that it saves or adds at run time,
//! weighted by how often they run, and those that it saves or adds in the code. A value that is
//! reused has to live somewhere, so its time in a register counts, and more so across a call.

use std::ops::Range;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Motion;
use super::copies::Target;
use super::frequency::Frequencies;
use crate::full::program::Role;
use crate::full::theory::Goal;
use crate::plan::{Link, Place, Planner, Search};
use crate::ssa::{BlockId, Def, ValueId};

/// What a cycle of latency beyond the first is worth.
const LATENCY: f32 = 0.15;
/// The share of a phi's inputs that the register allocator has to copy.
const MOVE: f32 = 0.15;
/// The same for a value that is carried round a loop, where the old one is often still needed.
const CARRY: f32 = 1.0;
/// The jump out of a block that is put on an edge.
const JUMP: f32 = 0.5;
/// Putting a value on the stack and reading it back.
const SPILL: f32 = 1.5;
/// The share of the registers that survives a call.
const CALLEE_SAVED: f32 = 0.4;
/// A value that is alive for fewer instructions than this is less likely to be spilled.
const LONG_STRETCH: f32 = 16.0;
/// What is left of a load that becomes an operand of its user.
const FOLDED: f32 = 0.5;
/// The code that sets up a constant for a phi, which often takes the place of a jump.
const CONSTANT_SIZE: f32 = 0.5;
/// What a constant is worth to a branch, which can then be threaded.
const THREAD: f32 = 2.0;
/// One instruction of code, beside one that runs as often as the replaced value did.
const SIZE: f32 = 0.15;
/// How many blocks of a live range are looked at.
const MAX_RANGE: usize = 48;

/// What an edit saves. A loss is negative.
#[derive(Clone, Copy, Default)]
struct Balance {
    time: f32,
    size: f32,
}

impl Balance {
    fn spend(&mut self, frequency: f32, price: Balance) {
        self.time -= frequency * price.time;
        self.size -= price.size;
    }

    fn of(instructions: f32) -> Self {
        Self { time: instructions, size: instructions }
    }
}

impl Motion<'_, '_> {
    pub(super) fn frequencies(&self, planner: &Planner<'_>) -> &Frequencies {
        self.frequencies
            .get_or_init(|| Frequencies::new(&planner.numbering.function.cfg, self.solver.theory()))
    }

    /// What it takes to compute `value` where it stands.
    fn price(&mut self, planner: &Planner<'_>, value: ValueId) -> Balance {
        if self.is_free(planner.numbering, value) {
            return Balance::of(if self.uses(planner, value).absorbed { 0.0 } else { 1.0 });
        }
        let original = self.copies.original(value);
        let mut cost = self.solver.theory().cost(original);
        if self.is_load(value) && self.uses(planner, original).takes_memory {
            cost.size *= FOLDED;
        }
        Balance { time: cost.size + LATENCY * (cost.latency - 1.0).max(0.0), size: cost.size }
    }

    /// `frequency` is that of what the edit removes.
    fn pays(&self, balance: Balance, frequency: f32) -> bool {
        let time = balance.time / frequency;
        match self.solver.theory().goal() {
            Goal::Speed => time + SIZE * balance.size > 0.0,
            Goal::Size => SIZE * time + balance.size > 0.0,
            Goal::LeastSize => balance.size > 0.0,
        }
    }

    /// Whether the phis that `search` has found, with copies at `targets`, are better than `value`.
    pub(super) fn phis_pay(
        &mut self,
        planner: &Planner<'_>,
        search: &Search,
        value: ValueId,
        targets: &[Target],
    ) -> bool {
        let links = search.links(planner, value);
        if targets.is_empty() && links.iter().all(|link| link.is_trivial) {
            return true;
        }
        let (price, uses) = (self.price(planner, value), self.uses(planner, self.subject));
        let (function, cfg) = (&planner.numbering.function, &planner.numbering.function.cfg);
        let frequency = self.frequencies(planner).of(function.block(value));
        let mut balance = Balance { time: frequency * price.time, size: price.size };
        for target in targets {
            balance.spend(self.frequency_at(planner, target), price);
            if !matches!(target.place, Place::Before(_)) {
                balance.spend(self.frequency_at(planner, target), Balance::of(JUMP));
            }
        }
        let certain_from = self.certain_from(planner.numbering, value);
        // Edges that bring one value share its register, and the code that sets it up.
        let mut seen = FxHashSet::default();
        // A phi that only `value` uses goes with it, and the new one takes over its moves.
        let operands = self.resolved_operands(planner, value);
        let dying = operands.into_iter().find(|&it| {
            function.def(it) == Def::Phi && price.size > 0.0 && self.uses(planner, it).count == 1
        });
        let is_new = |link: &&Link| {
            !link.is_trivial && dying.is_none_or(|phi| function.block(phi) != link.join)
        };
        for link in links.iter().filter(is_new) {
            let size = f32::from(u8::from(seen.insert((link.join, link.from, link.input))));
            let often = self.frequencies(planner).of_edge(cfg, link.join, link.slot);
            let retreats = cfg.preds(link.join)[link.slot] >= link.join;
            if link.input.is_some_and(|input| matches!(function.def(input), Def::Constant(_))) {
                let threads =
                    uses.decides && Some(link.join) == certain_from && !cfg.is_header(link.join);
                balance.spend(
                    often,
                    if threads {
                        Balance { time: -THREAD, size: 0.0 }
                    } else {
                        Balance { time: 1.0, size: size * CONSTANT_SIZE }
                    },
                );
            } else if link.from != link.join || link.input.is_some() {
                let overlaps = retreats
                    && link.input.is_some_and(|input| self.is_computed_like(planner, input, value));
                let copies = if overlaps { CARRY } else { MOVE };
                balance.spend(often, Balance { time: copies, size: size * copies });
            }
        }
        // A phi of conditions has to put each in a register.
        if price.size == 0.0 && self.is_free(planner.numbering, value) {
            let computed = links.iter().filter(|link| {
                link.input.is_some_and(|input| !matches!(function.def(input), Def::Constant(_)))
            });
            computed.for_each(|link| {
                balance.spend(
                    self.frequencies(planner).of_edge(cfg, link.join, link.slot),
                    Balance::of(THREAD + 1.0),
                )
            });
        }
        let pays = self.pays(balance, frequency) && !self.stops_vectorising(planner, &links) && {
            self.hold(planner, &links, value, &mut balance);
            self.pays(balance, frequency)
        };
        if !pays && value == self.subject {
            self.declined.push(value);
        }
        pays
    }

    /// Whether `input` is the same computation as `value`, done a trip early while `value` is alive.
    fn is_computed_like(&self, planner: &Planner<'_>, input: ValueId, value: ValueId) -> bool {
        let (function, roles) = (&planner.numbering.function, &self.solver.program().roles);
        function.def(input) == function.def(value)
            && roles[input] == roles[value]
            && !self.is_stored(planner, input, function.block(input))
    }

    fn is_stored(&self, planner: &Planner<'_>, value: ValueId, block: BlockId) -> bool {
        let function = &planner.numbering.function;
        let mut stores = function
            .body(block)
            .iter()
            .rev()
            .take(MAX_RANGE)
            .filter(|&&user| matches!(self.solver.program().roles[user], Role::Store(_)));
        stores.any(|&store| planner.resolve(function.operands(store)[0]) == value)
    }

    fn frequency_at(&self, planner: &Planner<'_>, target: &Target) -> f32 {
        let (cfg, frequencies) = (&planner.numbering.function.cfg, self.frequencies(planner));
        // A copy above a branch serves the other way too, so only these edges pay for it.
        target.slots.iter().map(|&slot| frequencies.of_edge(cfg, target.join, slot)).sum()
    }

    /// Whether a phi would carry a value from one trip to the next of a loop that has no such
    /// dependence yet. A value that was stored is one already.
    fn stops_vectorising(&self, planner: &Planner<'_>, links: &[Link]) -> bool {
        let function = &planner.numbering.function;
        links.iter().any(|link| {
            let latch = function.cfg.preds(link.join)[link.slot];
            !link.is_trivial
                && latch >= link.join
                && link.input.is_some_and(|input| {
                    !self.is_stored(planner, input, latch)
                        && !self.is_stored(planner, input, link.from)
                })
                && self.solver.theory().may_vectorise(link.join, self.subject)
        })
    }

    /// Charges for the blocks through which the phis and their inputs have to be kept.
    fn hold(
        &mut self,
        planner: &Planner<'_>,
        links: &[Link],
        value: ValueId,
        balance: &mut Balance,
    ) {
        let function = &planner.numbering.function;
        let mut open = SmallVec::<[(BlockId, BlockId, Option<ValueId>); 16]>::new();
        for link in links {
            let pred = function.cfg.preds(link.join)[link.slot];
            let is_live_anyway = link.input.is_some_and(|input| {
                matches!(function.def(input), Def::Constant(_))
                    || self.uses(planner, input).until > link.join.as_u32()
            });
            open.extend((!is_live_anyway).then_some((pred, link.from, link.input)));
        }
        let root = links.first().map_or(function.block(value), |link| link.join);
        if function.block(value) != root {
            open.extend(
                function.cfg.preds(function.block(value)).iter().map(|&pred| (pred, root, None)),
            );
        }
        let (own, first) = (function.block(value), function.body(function.block(value))[0]);
        let mut stretches = SmallVec::<[(BlockId, Range<u32>); 16]>::new();
        stretches.extend((!planner.is_new(value)).then(|| (own, first.as_u32()..value.as_u32())));
        let mut seen = FxHashSet::default();
        while let Some((block, from, input)) = open.pop().filter(|_| seen.len() < MAX_RANGE) {
            if !seen.insert(block) {
                continue;
            }
            let body = function.body(block);
            let (start, end) = (body[0].as_u32(), body[body.len() - 1].as_u32() + 1);
            stretches.push((
                block,
                input
                    .filter(|_| block == from)
                    .map_or(start, |input| (input.as_u32() + 1).clamp(start, end))
                    ..end,
            ));
            if block != from {
                open.extend(
                    function
                        .cfg
                        .preds(block)
                        .iter()
                        .filter(|&&pred| pred >= from)
                        .map(|&pred| (pred, from, input)),
                );
            }
        }
        let limit = self.frequencies(planner).of(own);
        balance.spend(1.0, self.keeping(planner, &stretches, limit));
    }

    /// The price of one more value being alive over these runs of instructions. At worst it stays
    /// on the stack, and is read back `limit` times.
    fn keeping(
        &mut self,
        planner: &Planner<'_>,
        stretches: &[(BlockId, Range<u32>)],
        limit: f32,
    ) -> Balance {
        let (mut time, mut worst) = (0.0, 0.0_f32);
        for (block, instructions) in stretches {
            let calls = &self.solver.program().calls;
            let next_call =
                calls.get(calls.partition_point(|call| call.as_u32() < instructions.start));
            let has_call = next_call.is_some_and(|call| instructions.contains(&call.as_u32()));
            let risk = self.risk(planner, *block, has_call);
            let length =
                if has_call { 1.0 } else { (instructions.len() as f32 / LONG_STRETCH).min(1.0) };
            time += self.frequencies(planner).of(*block) * risk * length;
            worst = worst.max(risk * length);
        }
        Balance { time: SPILL * time.min(worst * limit), size: worst }
    }

    /// How likely one more value is to be spilled: from 0 where half of the registers are in use,
    /// to 1 at one and a half times as many values.
    fn risk(&mut self, planner: &Planner<'_>, block: BlockId, across_call: bool) -> f32 {
        let registers =
            self.solver.theory().registers() * if across_call { CALLEE_SAVED } else { 1.0 };
        (self.pressure(planner, block) / registers - 0.5).clamp(0.0, 1.0)
    }

    /// Whether one copy above a branch is better than `members`, one in each of its successors.
    pub(super) fn hoist_pays(&mut self, planner: &Planner<'_>, members: &[ValueId]) -> bool {
        let function = &planner.numbering.function;
        let (price, mut balance, mut frequency) =
            (self.price(planner, members[0]), Balance::default(), 0.0);
        balance.size = price.size * (members.len() - 1) as f32;
        for &member in members {
            let (block, first) = (function.block(member), function.body(function.block(member))[0]);
            let often = self.frequencies(planner).of(block);
            frequency += often;
            // Nothing is saved at run time, so even a short stretch in a crowded place is a loss.
            let crowded = often * SPILL * self.risk(planner, block, false);
            let kept = self.keeping(planner, &[(block, first.as_u32()..member.as_u32())], often);
            balance.spend(1.0, Balance { time: kept.time.max(crowded), ..kept });
        }
        self.pays(balance, frequency)
    }

    /// Whether `value`, in a loop, is better read again on the edge into `join` at `slot` alone.
    pub(super) fn reload_pays(
        &mut self,
        planner: &Planner<'_>,
        value: ValueId,
        (join, slot): (BlockId, usize),
    ) -> bool {
        let (price, function) = (self.price(planner, value), &planner.numbering.function);
        let frequencies = self.frequencies(planner);
        let (frequency, rarely) =
            (frequencies.of(function.block(value)), frequencies.of_edge(&function.cfg, join, slot));
        let mut balance = Balance { time: frequency * price.time, size: 0.0 };
        balance.spend(rarely, price);
        frequencies.depth(join) == frequencies.depth(function.block(value))
            && self.pays(balance, frequency)
    }
}
