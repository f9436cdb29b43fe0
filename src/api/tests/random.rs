//! Random functions in SSA form, and running them symbolically along a path.
//!
//! Purely random code has next to no equivalences after a join. So a function works on a few
//! registers, and its blocks draw their statements from one small stock. Branches then tend to
//! establish the same relations between different values.

use std::collections::HashMap;

use fastrand::Rng;

use crate::{Block, Function, FunctionBuilder, Value};

/// The arity of each operator.
const ARITIES: [usize; 4] = [1, 2, 2, 3];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Argument,
    Constant,
    Unknown,
    Operation(usize, Vec<usize>),
    /// (predecessor, input).
    Phi(Vec<(usize, usize)>),
}

/// Blocks and values are indices. Block 0 is the entry and reaches all others.
#[derive(Clone, Debug)]
pub(crate) struct RandomFunction {
    pub(crate) successors: Vec<Vec<usize>>,
    /// The block and the definition of each value. A block's values are in order, phis first.
    pub(crate) values: Vec<(usize, Kind)>,
}

#[derive(Clone)]
enum Statement {
    Copy(usize),
    Unknown,
    Operation(usize, Vec<usize>),
}

/// Any shape of graph, irreducible ones included, in which each block has an earlier predecessor.
pub(super) fn random_graph(rng: &mut Rng, blocks: usize) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); blocks];
    for block in 1..blocks {
        successors[rng.usize(block.saturating_sub(3)..block)].push(block);
    }
    let acyclic = rng.u8(..3) == 0;
    for _ in 0..rng.usize(..blocks) {
        let to = rng.usize(1..blocks);
        let from = rng.usize(..if acyclic { to } else { blocks });
        if !successors[from].contains(&to) {
            successors[from].push(to);
        }
    }
    successors
}

impl RandomFunction {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        let (blocks, registers) = (rng.usize(2..9), rng.usize(2..6));
        let globals = [Kind::Argument, Kind::Argument, Kind::Constant, Kind::Constant];
        let values = globals.into_iter().map(|kind| (0, kind)).collect();
        let mut function = Self { successors: random_graph(rng, blocks), values };
        let stock = Stock::new(rng, registers);

        // What each register holds at the end of each block. The last two hold the constants.
        let mut at_end: Vec<Vec<usize>> = Vec::new();
        let mut phis = Vec::new();
        for block in 0..blocks {
            let mut held = match function.preds(block)[..] {
                [] => (0..registers).map(|_| rng.usize(..3)).chain([2, 3]).collect(),
                [pred] if rng.u8(..8) > 0 => at_end[pred].clone(),
                _ => {
                    let new = (0..registers).map(|_| function.define(block, Kind::Phi(Vec::new())));
                    let held: Vec<usize> = new.chain([2, 3]).collect();
                    phis.extend(held[..registers].iter().copied().enumerate());
                    held
                }
            };
            for (target, statement) in stock.draw(rng) {
                let value = match statement {
                    Statement::Copy(source) => held[source],
                    Statement::Unknown => function.define(block, Kind::Unknown),
                    Statement::Operation(op, sources) => {
                        let operands = sources.iter().map(|&source| held[source]).collect();
                        function.define(block, Kind::Operation(op, operands))
                    }
                };
                target.into_iter().for_each(|target| held[target] = value);
            }
            at_end.push(held);
        }
        for (register, phi) in phis {
            let preds = function.preds(function.values[phi].0).into_iter();
            function.values[phi].1 =
                Kind::Phi(preds.map(|pred| (pred, at_end[pred][register])).collect());
        }
        function
    }

    fn define(&mut self, block: usize, kind: Kind) -> usize {
        self.values.push((block, kind));
        self.values.len() - 1
    }

    pub(crate) fn preds(&self, block: usize) -> Vec<usize> {
        (0..self.successors.len()).filter(|&from| self.successors[from].contains(&block)).collect()
    }

    pub(crate) fn members(&self, block: usize) -> impl Iterator<Item = usize> {
        (0..self.values.len()).filter(move |&value| self.values[value].0 == block)
    }

    /// What the phis of `to` receive from `from`, as (phi, input).
    pub(crate) fn copies(&self, from: usize, to: usize) -> Vec<(usize, usize)> {
        let copy = |phi: usize| match &self.values[phi].1 {
            Kind::Phi(inputs) => {
                inputs.iter().find(|input| input.0 == from).map(|input| (phi, input.1))
            }
            _ => None,
        };
        self.members(to).filter_map(copy).collect()
    }

    /// Handles have the same indices as this function's blocks and values.
    pub(crate) fn build(&self) -> (Function, Vec<Value>) {
        let mut builder = FunctionBuilder::new();
        let mut blocks: Vec<Block> = vec![builder.entry()];
        blocks.resize_with(self.successors.len(), || builder.block());
        for (from, successors) in self.successors.iter().enumerate() {
            successors.iter().for_each(|&to| builder.edge(blocks[from], blocks[to]));
        }
        let mut values: Vec<Value> = Vec::new();
        for (block, kind) in &self.values {
            values.push(match kind {
                Kind::Argument => builder.argument(),
                Kind::Constant => builder.constant(values.len() as u64),
                Kind::Unknown => builder.unknown(blocks[*block]),
                Kind::Phi(_) => builder.phi(blocks[*block]),
                Kind::Operation(op, operands) => {
                    let operands: Vec<Value> =
                        operands.iter().map(|&operand| values[operand]).collect();
                    builder.operation(blocks[*block], *op as u64, &operands)
                }
            });
        }
        for (&phi, (_, kind)) in values.iter().zip(&self.values) {
            let Kind::Phi(inputs) = kind else { continue };
            inputs
                .iter()
                .for_each(|&(from, input)| builder.phi_input(phi, blocks[from], values[input]));
        }
        (builder.finish().expect("the function is valid"), values)
    }
}

/// What the blocks of one function are made of.
struct Stock {
    registers: usize,
    runs: Vec<Vec<(usize, Statement)>>,
    /// Most blocks start or end with this operation, so that it is often available on every path.
    favourite: (Option<usize>, Statement),
}

impl Stock {
    fn new(rng: &mut Rng, registers: usize) -> Self {
        let runs = (0..rng.usize(1..4)).map(|_| random_statements(rng, registers)).collect();
        let operation = Statement::Operation(1, vec![0, rng.usize(..registers + 2)]);
        Self { registers, runs, favourite: (rng.bool().then_some(registers - 1), operation) }
    }

    /// The statements of a block, each with its target register if it has one.
    fn draw(&self, rng: &mut Rng) -> Vec<(Option<usize>, Statement)> {
        let mut statements = Vec::from_iter(rng.bool().then(|| self.favourite.clone()));
        for _ in 0..rng.usize(..4) {
            let run = match rng.u8(..4) {
                0 => random_statements(rng, self.registers),
                _ => self.runs[rng.usize(..self.runs.len())].clone(),
            };
            statements.extend(run.into_iter().map(|(target, statement)| (Some(target), statement)));
        }
        statements.extend((rng.u8(..4) > 0).then(|| self.favourite.clone()));
        statements
    }
}

/// A few statements, as (target register, statement). Often each reads what the last one wrote.
fn random_statements(rng: &mut Rng, registers: usize) -> Vec<(usize, Statement)> {
    let mut statements: Vec<(usize, Statement)> = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let last = statements.last().map(|last| last.0);
        let source =
            |rng: &mut Rng| last.filter(|_| rng.bool()).unwrap_or(rng.usize(..registers + 2));
        let (target, op) = (rng.usize(..registers), rng.usize(..ARITIES.len()));
        match rng.u8(..8) {
            0 => statements.push((target, Statement::Unknown)),
            1 | 2 => statements.push((target, Statement::Copy(source(rng)))),
            // Two registers advance in step.
            3 => statements.extend(
                [target, (target + 1) % registers]
                    .map(|own| (own, Statement::Operation(0, vec![own]))),
            ),
            _ => statements.push((
                target,
                Statement::Operation(op, (0..ARITIES[op]).map(|_| source(rng)).collect()),
            )),
        }
    }
    statements
}

/// An execution in which each value is the number of a term.
pub(crate) struct Run<'f> {
    function: &'f RandomFunction,
    pub(crate) block: usize,
    /// The latest term of each value that has been computed.
    pub(crate) held: HashMap<usize, usize>,
    numbers: HashMap<Kind, usize>,
    count: usize,
}

impl<'f> Run<'f> {
    /// Runs the entry block.
    pub(crate) fn new(function: &'f RandomFunction) -> Self {
        let mut run =
            Self { function, block: 0, held: HashMap::new(), numbers: HashMap::new(), count: 0 };
        run.run_body();
        run
    }

    pub(crate) fn step(&mut self, to: usize) {
        assert!(self.function.successors[self.block].contains(&to), "there is no such edge");
        let copies = self.function.copies(self.block, to).into_iter();
        let received: Vec<_> = copies.map(|(phi, input)| (phi, self.held[&input])).collect();
        self.held.extend(received);
        self.block = to;
        self.run_body();
    }

    fn run_body(&mut self) {
        for value in self.function.members(self.block) {
            self.count += 1;
            let term = match &self.function.values[value].1 {
                Kind::Phi(_) => continue,
                Kind::Operation(op, operands) => {
                    let operands = operands.iter().map(|operand| self.held[operand]).collect();
                    *self.numbers.entry(Kind::Operation(*op, operands)).or_insert(self.count)
                }
                _ => self.count,
            };
            self.held.insert(value, term);
        }
    }
}
