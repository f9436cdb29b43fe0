//! What the paper's definitions say about a random function. Nothing here is the solver's.

use std::collections::{HashSet, VecDeque};

use super::graphs::dominates;
use super::{Kind, RandomFunction};
use crate::paper::{Congruence, Program, Term};

/// Going round a loop can yield new terms for ever, so a search for availability may give up.
const MAX_SEARCHED: usize = 300;

pub(super) struct Oracle<'f> {
    function: &'f RandomFunction,
    program: Program,
    /// The Herbrand congruence at the end of each block.
    at_end: Vec<Congruence>,
}

impl<'f> Oracle<'f> {
    pub(super) fn new(function: &'f RandomFunction) -> Self {
        let mut program = Program::parse(&to_flow(function)).unwrap();
        let congruences = program.framework.maximum_fixpoint(&mut program.universe).unwrap();
        let end = |block| congruences[program.point(&format!("end{block}")).unwrap()].clone();
        Self { function, at_end: (0..function.successors.len()).map(end).collect(), program }
    }

    /// Whether `a` is computed before `b` on every path to `b`.
    pub(super) fn precedes(&self, a: usize, b: usize) -> bool {
        let [above, below] = [a, b].map(|value| self.function.values[value].0);
        if above == below { a < b } else { dominates(&self.function.successors, above, below) }
    }

    /// Whether `b` equals `a`, which precedes it.
    pub(super) fn equal(&mut self, a: usize, b: usize) -> bool {
        let [left, right] = [a, b].map(|value| self.variable(value));
        self.at_end[self.function.values[b].0].relates(&mut self.program.universe, left, right)
    }

    /// Whether phis can bring the operation `value` from instructions that every path has run.
    pub(super) fn on_every_path(&mut self, value: usize) -> Option<bool> {
        let start = (self.variable(value), self.function.values[value].0);
        // Each is a term, as it stands at the end of a block that does not hold it.
        let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([start]));
        while let Some((term, block)) = queue.pop_front() {
            if block == 0 {
                return Some(false);
            }
            for pred in self.function.preds(block) {
                let Some(term) = self.before(term, block, pred) else { return Some(false) };
                if !self.is_held(term, pred) && seen.insert((term, pred)) {
                    queue.push_back((term, pred));
                }
            }
            if seen.len() > MAX_SEARCHED {
                return None;
            }
        }
        Some(true)
    }

    fn is_held(&mut self, term: Term, block: usize) -> bool {
        let function = self.function;
        (0..function.values.len()).any(|holder| {
            let variable = self.variable(holder);
            dominates(&function.successors, function.values[holder].0, block)
                && self.at_end[block].relates(&mut self.program.universe, variable, term)
        })
    }

    /// `term`, taken at the end of `block`, as a term at the end of `pred`, if there is one.
    fn before(&mut self, mut term: Term, block: usize, pred: usize) -> Option<Term> {
        let members: Vec<usize> = self.function.members(block).collect();
        for &value in members.iter().rev() {
            match &self.function.values[value].1 {
                Kind::Operation(op, operands) => {
                    let operands: Vec<Term> =
                        operands.iter().map(|&operand| self.variable(operand)).collect();
                    let definition = self.program.universe.apply(&format!("f{op}"), &operands);
                    term = self.replace(term, &format!("v{value}"), definition);
                }
                Kind::Unknown => {
                    let other = self.variable(0);
                    if self.replace(term, &format!("v{value}"), other) != term {
                        return None;
                    }
                }
                _ => {}
            }
        }
        let copies = self.function.copies(pred, block);
        for (phi, _) in &copies {
            let incoming = self.program.universe.variable(&format!("in{phi}")).into();
            term = self.replace(term, &format!("v{phi}"), incoming);
        }
        for &(phi, input) in &copies {
            let input = self.variable(input);
            term = self.replace(term, &format!("in{phi}"), input);
        }
        Some(term)
    }

    fn replace(&mut self, term: Term, name: &str, by: Term) -> Term {
        let variable = self.program.universe.variable(name);
        self.program.universe.substitute(term, variable, by)
    }

    fn variable(&mut self, value: usize) -> Term {
        self.program.universe.variable(&format!("v{value}")).into()
    }
}

/// Value n is the variable `vn`. A phi's input waits in `inn` while the other phis read theirs.
fn to_flow(function: &RandomFunction) -> String {
    let mut lines = Vec::new();
    for (block, successors) in function.successors.iter().enumerate() {
        lines.push(format!("block{block}:"));
        lines.extend(function.members(block).map(|value| match &function.values[value].1 {
            Kind::Argument | Kind::Unknown => format!("v{value} = *"),
            Kind::Constant => format!("v{value} = {value}"),
            Kind::Phi(_) => format!("v{value} = in{value}"),
            Kind::Operation(op, operands) => {
                let operands: Vec<_> =
                    operands.iter().map(|operand| format!("v{operand}")).collect();
                format!("v{value} = f{op}({})", operands.join(", "))
            }
        }));
        let edges: String = successors.iter().map(|to| format!(", edge{block}.{to}")).collect();
        lines.push(format!("end{block}: goto exit{edges}"));
        for &to in successors {
            lines.push(format!("edge{block}.{to}:"));
            lines.extend(
                function.copies(block, to).iter().map(|(phi, input)| format!("in{phi} = v{input}")),
            );
            lines.push(format!("goto block{to}"));
        }
    }
    lines.join("\n") + "\nexit:"
}
