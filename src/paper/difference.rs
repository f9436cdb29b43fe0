//! A path on which two terms differ, found by the engine behind `explain`.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::sparse::compute;
use super::{Framework, Point, Term, Transfer, Universe};
use crate::explain::{Verdict, explain};
use crate::ssa::{Def, OpId};
use crate::term::TermId;

pub(crate) enum Difference {
    /// The points of the path, and what the two terms are at its end.
    OnPath {
        path: Vec<usize>,
        values: [String; 2],
    },
    Nowhere,
    /// The work budget ran out.
    Unknown,
}

impl Framework {
    pub(crate) fn difference(
        &self,
        universe: &Universe,
        point: usize,
        sides: [Term; 2],
    ) -> Difference {
        // An operator of its own around each side makes the path go on to the point.
        let (wrapper, mut wrapped) = (Def::Op(OpId::new(universe.operators.len())), None);
        let form = self.to_ssa_with(universe, &mut |function, at, values| {
            if at == point {
                let computed = sides.map(|side| compute(function, universe, side.0, values));
                wrapped = Some(computed.map(|value| function.append(wrapper, 0, &[value])));
            }
        });
        match explain(&form.function, wrapped.expect("every point has a block")).verdict {
            Verdict::Different(Some(witness)) => {
                let path: Vec<usize> = witness
                    .path
                    .iter()
                    .map(|&block| form.function.cfg.source(block) as usize)
                    .collect();
                Difference::OnPath {
                    values: self.values_after(universe.clone(), &path, sides),
                    path,
                }
            }
            Verdict::Equivalent(_) => Difference::Nowhere,
            _ => Difference::Unknown,
        }
    }

    /// A variable stands for its value on entry, and `x#2` for the second unknown value that it got.
    fn values_after(
        &self,
        mut universe: Universe,
        path: &[usize],
        sides: [Term; 2],
    ) -> [String; 2] {
        let mut values: Vec<TermId> =
            universe.variables.iter().map(|(variable, _)| variable.leaf).collect();
        let mut unknowns = vec![0; values.len()];
        let evaluate = |universe: &mut Universe, values: &[TermId], term: Term| {
            universe.instantiate(term.0, &mut FxHashMap::default(), |variable| {
                values[variable.index as usize]
            })
        };
        for &point in path {
            match self.points[point] {
                Point::Function(_, Transfer::Assign(variable, term)) => {
                    values[variable.index as usize] = evaluate(&mut universe, &values, term)
                }
                Point::Function(_, Transfer::Unknown(variable)) => {
                    let index = variable.index as usize;
                    unknowns[index] += 1;
                    values[index] = universe
                        .variable(&format!("{}#{}", universe.variables[index].1, unknowns[index]))
                        .leaf;
                }
                Point::Entry | Point::Confluence(_) => {}
            }
        }
        sides.map(|side| {
            let value = evaluate(&mut universe, &values, side);
            universe.display(Term(value))
        })
    }
}
