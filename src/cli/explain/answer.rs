//! A verdict in words.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::LlvmNames;
use crate::explain::{Explanation, Invariant, Symbols, Verdict, Witness};
use crate::paper::flow::Names;
use crate::paper::render;
use crate::ssa::{BlockId, Dominators, ValueId};
use crate::term::{Head, TermId, Terms};

/// How many invariants, or steps of a path, are shown at each end of a long list.
const SHOWN_AT_EACH_END: usize = 12;

pub(super) fn write(
    out: &mut dyn Write,
    values: [ValueId; 2],
    Explanation { verdict, symbols }: &Explanation<'_>,
    names: &mut LlvmNames<'_, '_>,
    all: bool,
) -> io::Result<()> {
    let [a, b] = values.map(|value| names.value(value));
    let mut answer = Answer { out, symbols, names, all };
    match verdict {
        Verdict::Equivalent(invariants) => {
            writeln!(answer.out, "{a} and {b} are equivalent.")?;
            answer.invariants(invariants)?;
        }
        Verdict::Different(witness) => {
            writeln!(answer.out, "{a} and {b} are not equivalent.")?;
            match witness {
                Some(witness) => answer.witness(values, witness)?,
                None => {
                    writeln!(answer.out, "The path that shows it is too long for the work budget.")?
                }
            }
        }
        Verdict::Apart => writeln!(
            answer.out,
            "{a} and {b} are not equivalent.\nNeither dominates the other, and each depends on an \
             unknown value or a choice of path\nthat the other cannot see, so there is no point at \
             which to compare them."
        )?,
        Verdict::Undecided => {
            writeln!(answer.out, "{a} and {b} are undecided: the work budget ran out.")?
        }
    }
    let legend = names.legend();
    if !legend.is_empty() {
        writeln!(out, "\nwhere\n  {}", legend.join("\n  "))?;
    }
    Ok(())
}

struct Answer<'a, 'n, 'module> {
    out: &'a mut dyn Write,
    symbols: &'a Symbols<'a>,
    names: &'a mut LlvmNames<'n, 'module>,
    all: bool,
}

impl Answer<'_, '_, '_> {
    fn invariants(&mut self, invariants: &[Invariant]) -> io::Result<()> {
        if invariants.is_empty() {
            return writeln!(self.out, "They are the same term, whatever happens at joins.");
        }
        let lines = self.abridged(invariants, |answer, &Invariant { join, sides }| {
            let [left, right] = sides.map(|side| answer.term(side, &FxHashMap::default()));
            format!("{}: {left} == {right}", answer.names.block(join))
        });
        writeln!(
            self.out,
            "\nThese invariants hold on every edge into their block:\n  {}",
            lines.join("\n  ")
        )
    }

    fn witness(
        &mut self,
        values: [ValueId; 2],
        Witness { path, terms, visit_of }: &Witness,
    ) -> io::Result<()> {
        let runs: Vec<&[BlockId]> = path.chunk_by(|a, b| a == b).collect();
        let steps = self.abridged(&runs, |answer, run| match run.len() {
            1 => answer.names.block(run[0]),
            times => format!("{} ({times} times)", answer.names.block(run[0])),
        });
        writeln!(self.out, "\nAt the end of the path\n  {}\nthey hold", steps.join(" -> "))?;
        for (value, term) in values.into_iter().zip(terms) {
            let (name, term) = (self.names.value(value), self.term(*term, visit_of));
            writeln!(self.out, "  {name} = {term}")?;
        }
        if let (depth @ 1.., parts) = first_difference(&self.symbols.terms, *terms) {
            let [left, right] = parts.map(|part| self.term(part, visit_of));
            writeln!(self.out, "which first differ at depth {depth}: {left} against {right}")?;
        }
        let function = self.symbols.function;
        let [a, b] = values.map(|value| function.block(value));
        if !Dominators::new(&function.cfg).dominates(a.min(b), a.max(b)) {
            writeln!(
                self.out,
                "Neither dominates the other, so both are taken as computed there."
            )?;
        }
        Ok(())
    }

    /// Describes `items`, leaving out the middle of a long list.
    fn abridged<T>(
        &mut self,
        items: &[T],
        describe: impl Fn(&mut Self, &T) -> String,
    ) -> Vec<String> {
        let left_out = items.len().saturating_sub(2 * SHOWN_AT_EACH_END);
        if self.all || left_out < 2 {
            return items.iter().map(|item| describe(self, item)).collect();
        }
        let shown = items[..SHOWN_AT_EACH_END].iter().chain(&items[SHOWN_AT_EACH_END + left_out..]);
        let mut lines: Vec<String> = shown.map(|item| describe(self, item)).collect();
        lines.insert(SHOWN_AT_EACH_END, format!("[{left_out} more; --all shows them]"));
        lines
    }

    fn term(&mut self, term: TermId, visit_of: &FxHashMap<TermId, usize>) -> String {
        let Self { symbols, names, .. } = self;
        render(&symbols.terms, term, &mut |term| match symbols.terms.head(term) {
            Head::Op(op) => names.operator(op),
            _ => {
                let name = names.value(symbols.value(term).expect("the term is a leaf"));
                visit_of.get(&term).map_or(name.clone(), |visit| format!("{name}#{visit}"))
            }
        })
    }
}

/// The leftmost subterms of two different terms whose roots differ, and how deep they lie.
fn first_difference(terms: &Terms, mut pair: [TermId; 2]) -> (usize, [TermId; 2]) {
    let mut depth = 0;
    while terms.head(pair[0]) == terms.head(pair[1])
        && let [left, right] = pair.map(|term| terms.operands(term))
        && let Some((&a, &b)) = left.iter().zip(right).find(|(a, b)| a != b)
    {
        (depth, pair) = (depth + 1, [a, b]);
    }
    (depth, pair)
}
