//! What a switch tells, and which of its edges the facts rule out.

use super::Facts;
use super::ranges::{Integer, read};
use crate::full::context::Context;
use crate::full::outcomes::Outcomes;
use crate::full::program::Role;
use crate::full::solution::Site;
use crate::ssa::{BlockId, ConstId, ValueId};
use crate::term::TermId;

/// The default of a wider switch tells nothing.
const MAX_EXCLUDED: usize = 8;
/// How many values without a case are looked at in search of one that reaches the default.
const MAX_GAPS: usize = 16;

const WIDE_SWITCH: usize = 32;
const MAX_WIDE_READINGS: u8 = 24;

impl Facts {
    /// Learns that the operand of the switch that ends `block` is none of its cases.
    pub(super) fn learn_default(&mut self, cx: &mut Context<'_, '_>, block: BlockId, since: Site) {
        let function = &cx.numbering.function;
        let Some(&switch) = function
            .body(block)
            .last()
            .filter(|_| function.cfg.succs(block).len() <= MAX_EXCLUDED + 1)
        else {
            return;
        };
        let operand = cx.solution.refined(function.operands(switch)[0]);
        let term = cx.term(operand);
        if cx.as_constant(term).is_some() {
            return;
        }
        let cases = self.cases(cx, block).into_iter().flatten();
        for case in cases.filter_map(|(case, _)| case).take(MAX_EXCLUDED) {
            let case = cx.numbering.constant_term(case);
            self.relate(cx, operand, (term, case), Outcomes::EQUAL.negated(), since);
        }
    }

    /// Nothing once a wide switch has been read in too many sweeps.
    fn cases(
        &mut self,
        cx: &Context<'_, '_>,
        block: BlockId,
    ) -> Option<Vec<(Option<ConstId>, u32)>> {
        (self.wide_readings[block] < MAX_WIDE_READINGS).then_some(())?;
        let cases = cx.theory.cases(block);
        self.wide_readings[block] += u8::from(cases.len() > WIDE_SWITCH);
        Some(cases)
    }

    /// The successors that `switch` can go to, in order, if the facts say anything of its operand.
    pub(in crate::full) fn possible_successors(
        &mut self,
        cx: &mut Context<'_, '_>,
        switch: ValueId,
    ) -> Option<Vec<BlockId>> {
        let (site, operand) =
            (Site::before(cx.numbering, switch), cx.numbering.function.operands(switch)[0]);
        let term = cx.term(operand);
        (self.mentions[term].related || self.bears_on(cx, term, site, 2)).then_some(())?;
        let cases = self.cases(cx, site.block)?;
        let (&(_, default), cases) = cases.split_first()?;
        let bits = cx.integer_bits(operand)?;
        let ranges =
            [false, true].map(|signed| self.range(cx, Integer { term, bits }, signed, site));
        let is_possible = |cx: &mut Context<'_, '_>, case: TermId| {
            let in_range = cx.as_integer(case).is_none_or(|number| {
                [false, true].into_iter().zip(ranges).all(|(signed, range)| {
                    (range.least..=range.greatest).contains(&read(number, bits, signed))
                })
            });
            in_range
                && self
                    .relation(cx, (term, case), site)
                    .is_none_or(|known| known.decides(Outcomes::EQUAL) != Some(false))
        };
        let (mut nodes, mut listed) = (Vec::new(), Vec::new());
        for &(case, node) in cases {
            let case = cx.numbering.constant_term(case?);
            listed.push(cx.as_integer(case)? & (u64::MAX >> (64 - bits)) as i64);
            nodes.extend(is_possible(cx, case).then_some(node));
        }
        listed.sort_unstable();
        let range = ranges.into_iter().min_by_key(|range| range.greatest - range.least)?;
        let unlisted =
            (range.least..=range.greatest).map(|number| number as i64).filter(|&number| {
                listed.binary_search(&(number & (u64::MAX >> (64 - bits)) as i64)).is_err()
            });
        let reaches_default = unlisted.enumerate().any(|(count, number)| {
            let value = cx.integer(bits, number);
            count == MAX_GAPS || is_possible(cx, cx.term(value))
        });
        // A default that is `unreachable` says as much as it can.
        let cfg = &cx.numbering.function.cfg;
        let is_empty = cfg.block_for(default).is_some_and(|to| cfg.succs(to).is_empty() && matches!(cx.numbering.function.body(to), &[only] if cx.program.roles[only] == Role::Unreachable));
        nodes.extend((reaches_default || is_empty && !nodes.is_empty()).then_some(default));
        let mut blocks: Vec<BlockId> = nodes
            .into_iter()
            .filter_map(|node| cx.numbering.function.cfg.block_for(node))
            .collect();
        blocks.sort_unstable();
        // Contradictory facts leave nothing, and a block must have a way out.
        (!blocks.is_empty()).then_some(blocks)
    }
}
