//! Lowering what the paper excludes.
//!
//! A join of n edges becomes n - 1 confluence points. A term that contains a variable which its
//! statement assigns, as in `x = x + 1` or a swap of two phis, goes through a temporary.

use cranelift_entity::EntityRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, Origin, Program, Statement};
use crate::paper::{Framework, Point, Term, Transfer, Universe, Variable};
use crate::ssa::{Cfg, Lists};

pub(super) fn lower(universe: Universe, mut blocks: Vec<Block>, expressions: Vec<Term>) -> Program {
    let mut successors = Lists::with_capacity(blocks.len(), blocks.len());
    blocks.iter().for_each(|block| successors.push(block.successors.iter().copied()));
    let cfg = Cfg::new(&successors, 0);
    let mut lowering = Lowering {
        names: universe.variables.iter().map(|(_, name)| name.clone()).collect(),
        universe,
        points: vec![Point::Entry],
        origins: vec![Origin::default()],
        current: 0,
        origin: Origin::default(),
    };
    let (mut labels, mut assertions) = (FxHashMap::default(), Vec::new());
    // The point at the end of each block, and (confluence point, block) for each open second edge.
    let (mut ends, mut open_edges) = (Vec::new(), Vec::new());
    for id in cfg.blocks() {
        let block = std::mem::take(&mut blocks[cfg.source(id) as usize]);
        lowering.origin = Origin { label: block.label.clone(), line: None };
        if let Some((first, others)) = cfg.preds(id).split_first() {
            lowering.current = ends[first.index()];
            for other in others {
                lowering.push(Point::Confluence([lowering.current; 2]));
                open_edges.push((lowering.current, other.index()));
            }
        }
        labels.extend(block.label.map(|label| (label, lowering.current)));
        for (line, statement) in block.statements {
            lowering.origin.line = line;
            match statement {
                Statement::Assign(assignments) => lowering.assign_all(assignments),
                Statement::Unknown(variable) => lowering.transfer(Transfer::Unknown(variable)),
                Statement::Assert(assertion) => {
                    assertions.push((assertion, Some(lowering.current)))
                }
            }
        }
        ends.push(lowering.current);
    }
    let Lowering { universe, mut points, origins, .. } = lowering;
    for (point, block) in open_edges {
        points[point] = Point::Confluence([points[point].predecessors()[0], ends[block]]);
    }

    // The reachable blocks have been emptied.
    let unreachable = blocks.iter().filter_map(|block| block.statements.first()?.0);
    let warnings = unreachable.map(|line| (line, "no path reaches this line".to_owned())).collect();
    for (_, statement) in blocks.into_iter().flat_map(|block| block.statements) {
        if let Statement::Assert(assertion) = statement {
            assertions.push((assertion, None));
        }
    }
    assertions.sort_by_key(|(assertion, _)| assertion.line);
    let framework = Framework::new(&universe, points).expect("lowering keeps the paper's rules");
    Program { universe, framework, labels, origins, expressions, assertions, warnings }
}

struct Lowering {
    /// Those of the program's own variables.
    names: FxHashSet<String>,
    universe: Universe,
    points: Vec<Point>,
    origins: Vec<Origin>,
    /// The point that the next one follows.
    current: usize,
    /// The origin of the next point.
    origin: Origin,
}

impl Lowering {
    fn push(&mut self, point: Point) {
        self.current = self.points.len();
        self.points.push(point);
        self.origins.push(Origin { label: self.origin.label.take(), line: self.origin.line });
    }

    fn transfer(&mut self, transfer: Transfer) {
        self.push(Point::Function(self.current, transfer));
    }

    fn assign_all(&mut self, mut assignments: Vec<(Variable, Term)>) {
        assignments.retain(|&(variable, term)| term != variable.into());
        let targets: FxHashSet<Variable> =
            assignments.iter().map(|&(variable, _)| variable).collect();
        for (variable, term) in &mut assignments {
            if self.universe.variables_in(*term).iter().any(|used| targets.contains(used)) {
                let mut name = self.universe.display((*variable).into());
                name.push('\'');
                while self.names.contains(&name) {
                    name.push('\'');
                }
                let temporary = self.universe.variable(&name);
                self.transfer(Transfer::Assign(temporary, *term));
                *term = temporary.into();
            }
        }
        for (variable, term) in assignments {
            self.transfer(Transfer::Assign(variable, term));
        }
    }
}
