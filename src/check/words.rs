//! Steps and obstacles in the terms of the IR.

use rustc_hash::FxHashMap;

use super::verdict::{Obstacle, Step};
use crate::llvm::{Printer, Round};
use crate::plan::Recipe;
use crate::ssa::{BlockId, Def, ValueId};

/// How many blocks of a long path are shown at each end.
const SHOWN_AT_EACH_END: usize = 6;

pub(crate) struct Words<'a, 'module> {
    round: &'a Round<'a>,
    printer: &'a mut Printer<'module>,
    recipes: FxHashMap<ValueId, Recipe>,
    /// Printing an instruction takes time that grows with the module.
    texts: FxHashMap<ValueId, String>,
}

impl<'a, 'module> Words<'a, 'module> {
    pub(crate) fn new(round: &'a Round<'a>, printer: &'a mut Printer<'module>) -> Self {
        printer.enter(round.source.function);
        Self {
            round,
            printer,
            texts: FxHashMap::default(),
            recipes: round.plan.insertions.iter().copied().collect(),
        }
    }

    pub(crate) fn function(&mut self) -> String {
        self.printer.function_name(self.round.source.function)
    }

    pub(crate) fn block(&mut self, block: BlockId) -> String {
        self.printer.label(self.round.source.block(block))
    }

    /// A value by its name, an instruction without one by its text, and a new one by what it is.
    pub(crate) fn value(&mut self, id: ValueId) -> String {
        let block = self.round.numbering.function.block(id);
        match (self.round.existing(id), self.recipes.get(&id).copied()) {
            (Some(value), _) if value.has_result() => self.printer.name(value),
            (Some(_), _) => self.instruction(id),
            (_, Some(Recipe::Phi { .. }) | None) => format!("a new phi in {}", self.block(block)),
            (_, Some(Recipe::Copy { like, .. })) => {
                format!("a copy of {} after {}", self.value(like), self.block(block))
            }
            (_, Some(recipe)) => format!("a new value for {}", self.value(recipe.like())),
        }
    }

    /// An instruction without its alignment and metadata, and its block.
    pub(crate) fn instruction(&mut self, id: ValueId) -> String {
        let function = &self.round.numbering.function;
        let Some(value) = self.round.existing(id).filter(|_| !function.is_global(id)) else {
            return self.value(id);
        };
        let text = self.texts.entry(id).or_insert_with(|| self.printer.instruction(value)).clone();
        let end = [", align ", ", !", " #", "\n"].iter().filter_map(|mark| text.find(mark)).min();
        format!("`{}` in {}", &text[..end.unwrap_or(text.len())], self.block(function.block(id)))
    }

    fn path(&mut self, path: &[BlockId]) -> String {
        let mut labels: Vec<String> = path.iter().map(|&block| self.block(block)).collect();
        if labels.len() > 2 * SHOWN_AT_EACH_END + 1 {
            labels.splice(SHOWN_AT_EACH_END..labels.len() - SHOWN_AT_EACH_END, ["...".to_owned()]);
        }
        labels.join(" -> ")
    }

    pub(crate) fn step(&mut self, step: Step) -> String {
        match step {
            Step::Congruent(new, old) if self.round.numbering.function.def(old) == Def::Phi => {
                format!(
                    "{} and {} take equal values on each edge",
                    self.value(old),
                    self.value(new)
                )
            }
            Step::Congruent(new, old) => format!(
                "{} and {} apply one operator to equal operands",
                self.value(old),
                self.value(new)
            ),
            Step::Algebra(new, old) => {
                format!("{} works out to {}", self.value(old), self.value(new))
            }
            Step::Simplified(value) => {
                format!("LLVM's simplifier reduces {}", self.instruction(value))
            }
            Step::Join(join) => {
                format!("through the join {}, on each of its edges", self.block(join))
            }
            Step::Test(test) => format!("under {}", self.instruction(test)),
            Step::Wrote(write) => format!("the memory is set by {}", self.instruction(write)),
            Step::Read(read) => format!("the same memory is read by {}", self.instruction(read)),
            Step::Group(access) => {
                format!("!invariant.group ties it to {}", self.instruction(access))
            }
            Step::Passed(write) => {
                format!("past {}, which does not alias", self.instruction(write))
            }
            Step::ConstantMemory(load) => format!("{} reads constant memory", self.value(load)),
        }
    }

    pub(crate) fn obstacle(&mut self, obstacle: &Obstacle) -> String {
        match obstacle {
            Obstacle::Unavailable(value) => {
                format!("{} does not dominate the place where it is wanted", self.value(*value))
            }
            Obstacle::Clobber { write, path } => format!(
                "{} may clobber the memory, on the path {}",
                self.instruction(*write),
                self.path(path)
            ),
            Obstacle::Overwritten { write, path } => format!(
                "{} leaves something else in the memory, on the path {}",
                self.instruction(*write),
                self.path(path)
            ),
            Obstacle::Lacks { path } => {
                format!("no access on the path {} shows that the memory holds it", self.path(path))
            }
            Obstacle::Retypes { access } => format!(
                "{} leaves the memory with another type or other padding",
                self.instruction(*access)
            ),
            Obstacle::ReturnsTwice => {
                "a call may return a second time, with other content in memory".into()
            }
            Obstacle::Spreads(value) => format!(
                "{} has other poison or provenance than the bytes that are read",
                self.value(*value)
            ),
            Obstacle::Promises(new, old) => format!(
                "{} keeps a flag or metadata that {} lacks",
                self.instruction(*new),
                self.instruction(*old)
            ),
            Obstacle::Speculated { path, barrier: Some(barrier) } => format!(
                "on the path {}, execution may stop at {} without having run it",
                self.path(path),
                self.instruction(*barrier)
            ),
            Obstacle::Speculated { path, barrier: None } => {
                format!("the path {} did not run it", self.path(path))
            }
            Obstacle::Counterexample { inputs, old, new } => {
                let inputs: Vec<String> = inputs
                    .iter()
                    .map(|&(input, number)| format!("{} = {number}", self.value(input)))
                    .collect();
                let lead = if inputs.is_empty() {
                    String::new()
                } else {
                    format!("for {} ", inputs.join(", "))
                };
                match new {
                    Some(new) if new == old => format!("{lead}the condition is {old}"),
                    Some(new) => format!("{lead}one is {old} and the other {new}"),
                    None => format!("{lead}one is {old} and the other poison"),
                }
            }
            Obstacle::Differs => "the two are different terms on some path".into(),
            Obstacle::Reached => "an edge that can be taken leads there".into(),
            Obstacle::Unknown => "no rule shows it".into(),
        }
    }
}
