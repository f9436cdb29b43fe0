//! Data flow frameworks (section 8).

use super::error::{Error, MAX_CELLS, check_limit};
use super::{Congruence, Term, Universe, Variable};
use crate::ssa::Lists;

/// What a function point does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transfer {
    /// `y = β`, where `β` does not contain `y`.
    Assign(Variable, Term),
    /// `y = *`.
    Unknown(Variable),
}

impl Transfer {
    /// The congruence after this assignment.
    pub fn apply(self, universe: &mut Universe, before: &Congruence) -> Congruence {
        match self {
            Self::Assign(variable, term) => before.assign(universe, variable, term),
            Self::Unknown(variable) => before.assign_unknown(universe, variable),
        }
    }
}

/// A vertex of a [`Framework`]. Points are named by their index, which starts at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Point {
    /// The first point, where nothing is known.
    Entry,
    /// A function point: its predecessor, and the assignment that follows that.
    Function(usize, Transfer),
    /// A confluence point, with its two predecessors.
    Confluence([usize; 2]),
}

impl Point {
    pub(crate) fn predecessors(&self) -> &[usize] {
        match self {
            Self::Entry => &[],
            Self::Function(predecessor, _) => std::slice::from_ref(predecessor),
            Self::Confluence([a, b]) if a == b => std::slice::from_ref(a),
            Self::Confluence(predecessors) => predecessors,
        }
    }
}

/// A control flow graph in which each point is the entry, an assignment or a two-way join.
#[derive(Clone, Debug)]
pub struct Framework {
    pub(super) points: Vec<Point>,
    pub(super) successors: Lists<u32>,
}

/// One state on an engine's way to its result.
pub(crate) struct Iterate<'a> {
    /// Counts from 1. State 0 is ⊤ everywhere.
    pub(crate) number: usize,
    pub(crate) congruences: &'a [Congruence],
    /// The points that differ from the state before, in order.
    pub(crate) changed: &'a [usize],
    /// Appendix C's own test for convergence passes here, and yet something has changed.
    pub(crate) looks_settled: bool,
}

pub(crate) type Observer<'a> = &'a mut dyn FnMut(&mut Universe, Iterate<'_>);

impl Framework {
    /// Makes a framework of `points`.
    ///
    /// # Errors
    ///
    /// If they break one of the paper's rules: the first point is the only entry, it reaches all
    /// others, and no assigned term contains its variable. [`Program`](super::Program) lowers
    /// programs that are less strict.
    pub fn new(universe: &Universe, points: Vec<Point>) -> Result<Self, Error> {
        let mut edges = Vec::new();
        for (index, point) in points.iter().enumerate() {
            if (index == 0) != (*point == Point::Entry) {
                return Err(Error::MisplacedEntry(index));
            }
            if point.predecessors().iter().any(|&predecessor| predecessor >= points.len()) {
                return Err(Error::NoSuchPredecessor(index));
            }
            if let Point::Function(_, Transfer::Assign(variable, term)) = *point
                && universe.variables_in(term).contains(&variable)
            {
                return Err(Error::SelfReference(index));
            }
            edges.extend(point.predecessors().iter().map(|&from| (from as u32, index as u32)));
        }
        if points.is_empty() {
            return Err(Error::MisplacedEntry(0));
        }
        let successors = Lists::grouped(points.len(), &edges);
        let (mut reached, mut pending) = (vec![false; points.len()], vec![0]);
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut reached[point as usize], true) {
                pending.extend(successors.get(point as usize));
            }
        }
        match reached.iter().position(|&reached| !reached) {
            Some(point) => Err(Error::Unreachable(point)),
            None => Ok(Self { points, successors }),
        }
    }

    /// The points, entry first.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// ⊤ at every point, where every engine starts, if that many congruences are within the limit.
    pub(super) fn all_top(&self, universe: &Universe) -> Result<Vec<Congruence>, Error> {
        let cells = self.points.len().saturating_mul(universe.variables.len());
        check_limit(cells, MAX_CELLS, "points times variables")?;
        Ok(vec![Congruence::top(); self.points.len()])
    }
}
