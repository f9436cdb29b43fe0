//! The production solver on a framework, so that its answer can be held against the definition.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::{Congruence, Error, Framework, Point, Transfer, Universe, fold};
use crate::solve::solve;
use crate::ssa::{Cfg, ConstId, Def, Function, ValueId};
use crate::term::{Head, TermId};

/// A framework in SSA form: a block for each point, with a phi for each variable at each join.
pub(super) struct SsaForm {
    pub(super) function: Function,
    /// For each point, the value that each variable has there.
    pub(super) values: Vec<Vec<ValueId>>,
}

impl Framework {
    /// The solver's congruence at each point, and whether it kept within its budget.
    pub(crate) fn solve_sparsely(
        &self,
        universe: &mut Universe,
    ) -> Result<(Vec<Congruence>, bool), Error> {
        let mut state = self.all_top(universe)?;
        let SsaForm { function, values } = self.to_ssa(universe);
        let numbering = solve(function);
        let (mut imported, mut atoms) = (FxHashMap::default(), 0);
        let mut import = |universe: &mut Universe, value: ValueId| {
            fold(numbering.term_of[value], &mut imported, |term, parts| {
                Some(if let Head::Op(op) = numbering.terms.head(term) {
                    let operands = parts.all(numbering.terms.operands(term).iter().copied())?;
                    universe.terms.apply(op, &operands)
                } else if let Some(constant) = numbering.as_constant(term) {
                    universe.constants[constant.index()].0.0
                } else {
                    atoms += 1;
                    universe.anonymous(atoms - 1)
                })
            })
        };
        universe.metered(|universe| {
            for (congruence, values) in state.iter_mut().zip(&values) {
                let terms: Vec<TermId> =
                    values.iter().map(|&value| import(universe, value)).collect();
                *congruence = Congruence::of_values(universe, &terms);
                universe.check_steps()?;
            }
            Ok((state, !numbering.budget.ran_out()))
        })
    }

    pub(super) fn to_ssa(&self, universe: &Universe) -> SsaForm {
        self.to_ssa_with(universe, &mut |_, _, _| {})
    }

    /// `extend` may add to the block of each point, given the value of each variable there.
    pub(super) fn to_ssa_with(
        &self,
        universe: &Universe,
        extend: &mut dyn FnMut(&mut Function, usize, &[ValueId]),
    ) -> SsaForm {
        let mut function = Function::new(Cfg::new(&self.successors, 0), self.points.len());
        let mut values = vec![Vec::new(); self.points.len()];
        let variables = universe.variables.iter();
        for block in function.cfg.blocks() {
            function.begin_block();
            let point = function.cfg.source(block) as usize;
            values[point] = match self.points[point] {
                Point::Entry => variables.clone().map(|_| function.argument()).collect(),
                Point::Confluence(_) => {
                    variables.clone().map(|_| function.append(Def::Phi, 0, &[])).collect()
                }
                Point::Function(from, transfer) => {
                    let mut after: Vec<ValueId> = values[from].clone();
                    let (variable, value) = match transfer {
                        Transfer::Assign(variable, term) => {
                            (variable, compute(&mut function, universe, term.0, &after))
                        }
                        Transfer::Unknown(variable) => {
                            (variable, function.append(Def::Unknown, 0, &[]))
                        }
                    };
                    after[variable.index as usize] = value;
                    after
                }
            };
            extend(&mut function, point, &values[point]);
        }
        for block in function.cfg.blocks() {
            for (variable, phi) in function.phis(block).to_vec().into_iter().enumerate() {
                let preds = function.cfg.preds(block).iter();
                let inputs: Vec<ValueId> = preds
                    .map(|&pred| values[function.cfg.source(pred) as usize][variable])
                    .collect();
                function.set_operands(phi, &inputs);
            }
        }
        SsaForm { function, values }
    }
}

/// Appends the operations of `term`, given the value of each variable.
pub(super) fn compute(
    function: &mut Function,
    universe: &Universe,
    term: TermId,
    values: &[ValueId],
) -> ValueId {
    fold(term, &mut FxHashMap::default(), |term, parts| {
        Some(match universe.terms.head(term) {
            Head::Atom(variable) => values[variable as usize],
            Head::Constant(constant) => function.constant(ConstId::from_u32(constant)),
            Head::Op(op) => {
                let operands = parts.all(universe.terms.operands(term).iter().copied())?;
                function.append(Def::Op(op), 0, &operands)
            }
        })
    })
}
