//! Names for the parts of a lowered function.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::llvm::{Printer, Source};
use crate::paper::flow::Names;
use crate::ssa::{BlockId, Def, Function, OpId, ValueId};

/// What may stand between `icmp` or `fcmp` and its predicate.
const COMPARE_FLAGS: [&str; 9] =
    ["samesign", "fast", "nnan", "ninf", "nsz", "arcp", "contract", "afn", "reassoc"];

/// LLVM's own names. Operators and constants that would read the same, such as the `zext`s to two
/// types, become `zext` and `zext'2` in the order of their first use.
pub(in crate::cli) struct LlvmNames<'a, 'module> {
    function: &'a Function,
    source: &'a Source,
    printer: &'a mut Printer<'module>,
    /// The first instruction with each operator.
    examples: FxHashMap<OpId, ValueId>,
    /// The names given, by example instruction or constant.
    given: FxHashMap<ValueId, String>,
    /// The example instructions and constants that share each plain name.
    namesakes: BTreeMap<String, Vec<ValueId>>,
}

impl<'a, 'module> LlvmNames<'a, 'module> {
    pub(in crate::cli) fn new(
        function: &'a Function,
        source: &'a Source,
        printer: &'a mut Printer<'module>,
    ) -> Self {
        printer.enter(source.function);
        let mut examples = FxHashMap::default();
        for value in function.values() {
            if let Def::Op(op) = function.def(value) {
                examples.entry(op).or_insert(value);
            }
        }
        let (given, namesakes) = Default::default();
        Self { function, source, printer, examples, given, namesakes }
    }

    /// As LLVM prints `id` where it is used.
    pub(super) fn spelling(&mut self, id: ValueId) -> String {
        self.printer.name(self.source.value(self.function, id).expect("nothing is planned"))
    }

    /// The whole instruction, or the type and the name of anything else.
    fn definition(&mut self, id: ValueId) -> String {
        self.printer.instruction(self.source.value(self.function, id).expect("nothing is planned"))
    }

    /// A line for each name that needed telling apart.
    pub(in crate::cli) fn legend(&mut self) -> Vec<String> {
        let ambiguous = self.namesakes.values().filter(|namesakes| namesakes.len() > 1);
        let ambiguous: Vec<ValueId> = ambiguous.flatten().copied().collect();
        let line = |id| {
            let verb = if self.function.is_global(id) { "is" } else { "is the operator of" };
            let definition = self.definition(id);
            format!("{} {verb} `{definition}`", self.given[&id])
        };
        ambiguous.into_iter().map(line).collect()
    }

    fn distinct(&mut self, id: ValueId, plain: fn(&mut Self, ValueId) -> String) -> String {
        if !self.given.contains_key(&id) {
            let mut name = plain(self, id);
            let namesakes = self.namesakes.entry(name.clone()).or_default();
            namesakes.push(id);
            if namesakes.len() > 1 {
                name += &format!("'{}", namesakes.len());
            }
            self.given.insert(id, name);
        }
        self.given[&id].clone()
    }

    fn mnemonic(&mut self, instruction: ValueId) -> String {
        let (name, text) = (self.spelling(instruction), self.definition(instruction));
        let mut words = text[name.len()..].split_whitespace().skip(1);
        match words.next().unwrap_or_default() {
            opcode @ ("icmp" | "fcmp") => {
                let predicate = words.find(|word| !COMPARE_FLAGS.contains(word));
                format!("{opcode}.{}", predicate.unwrap_or_default())
            }
            opcode => opcode.to_owned(),
        }
    }
}

impl Names for LlvmNames<'_, '_> {
    fn value(&mut self, value: ValueId) -> String {
        match self.function.def(value) {
            Def::Constant(_) => self.distinct(value, Self::spelling),
            _ => self.spelling(value),
        }
    }

    fn block(&mut self, block: BlockId) -> String {
        self.printer.label(self.source.block(block))
    }

    fn operator(&mut self, op: OpId) -> String {
        self.distinct(self.examples[&op], Self::mnemonic)
    }
}
