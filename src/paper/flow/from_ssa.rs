//! A function in SSA form as a program: a variable for each value, and copies on edges for phis.

use cranelift_entity::EntityRef;

use super::{Block, Program, Statement, lower};
use crate::paper::{Term, Universe};
use crate::ssa::{BlockId, Def, Function, OpId, ValueId};

/// Names the parts of a function. Different things of one kind get different names.
pub(crate) trait Names {
    fn value(&mut self, value: ValueId) -> String;
    fn block(&mut self, block: BlockId) -> String;
    fn operator(&mut self, op: OpId) -> String;
}

impl Program {
    /// Its expressions are the function's values.
    pub(crate) fn from_ssa(function: &Function, names: &mut impl Names) -> Self {
        let mut universe = Universe::new();
        let named: Vec<String> = function.values().map(|value| names.value(value)).collect();
        let terms: Vec<Term> = (function.values().zip(&named))
            .map(|(value, name)| match function.def(value) {
                Def::Constant(_) => universe.constant(name),
                _ => universe.variable(name).into(),
            })
            .collect();

        let mut blocks: Vec<Block> = Vec::new();
        for block in function.cfg.blocks() {
            let statements = function.body(block).iter().map(|&value| {
                let variable = universe.variable(&named[value.index()]);
                let Def::Op(op) = function.def(value) else {
                    return (None, Statement::Unknown(variable));
                };
                let operands: Vec<Term> =
                    function.operands(value).iter().map(|id| terms[id.index()]).collect();
                (
                    None,
                    Statement::Assign(vec![(
                        variable,
                        universe.apply(&names.operator(op), &operands),
                    )]),
                )
            });
            let statements = statements.collect();
            blocks.push(Block {
                label: Some(names.block(block)),
                statements,
                successors: Vec::new(),
            });
        }
        for from in function.cfg.blocks() {
            for &to in function.cfg.succs(from) {
                let slot = function.cfg.slot(from, to);
                let copies = function.phis(to).iter().map(|&phi| {
                    (
                        universe.variable(&named[phi.index()]),
                        terms[function.operands(phi)[slot].index()],
                    )
                });
                let edge = blocks.len() as u32;
                blocks[from.index()].successors.push(edge);
                blocks.push(Block {
                    label: Some(format!("{} -> {}", names.block(from), names.block(to))),
                    statements: vec![(None, Statement::Assign(copies.collect()))],
                    successors: vec![to.as_u32()],
                });
            }
        }
        lower::lower(universe, blocks, terms)
    }
}
