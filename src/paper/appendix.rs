//! The algorithm of Appendix C, procedure by procedure.
//!
//! The listing leaves some things open. Here ⊤ passes through assignments and is the identity of
//! confluence; operators may have any arity; and the id of a nested term is built from its parts.

use rustc_hash::FxHashMap;

use super::error::{MAX_TABLE_ENTRIES, check_limit};
use super::{
    Congruence, Error, Framework, Iterate, Observer, Point, Term, Transfer, Universe, Variable,
};
use crate::ssa::OpId;
use crate::term::TermId;

/// The listing's `IdArray`: an id for each variable, then each constant, then each operator over
/// those. An id is a term, so compound ids are equal when their parts are.
type Ids = Vec<TermId>;

impl Framework {
    /// What the algorithm of Appendix C finds at each point: a refinement of the Herbrand
    /// congruence, and often a strict one.
    ///
    /// It departs from the listing in one way. That stops when the partition of its table no longer
    /// changes, which can be too early to be sound. This goes on until no congruence changes.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] past a million table entries at all points together, or the limits of
    /// [`Self::maximum_fixpoint`].
    pub fn appendix_c(&self, universe: &mut Universe) -> Result<Vec<Congruence>, Error> {
        self.tabulate(universe, &mut |_, _| {})
    }

    /// The listing's `Main`.
    pub(crate) fn tabulate(
        &self,
        universe: &mut Universe,
        observe: Observer<'_>,
    ) -> Result<Vec<Congruence>, Error> {
        let mut state = self.all_top(universe)?;
        let mut partitions: Vec<Option<Ids>> = vec![None; self.points.len()];
        universe.metered(|universe| {
            let mut table = Table::new(universe, self.points.len())?;
            for number in 1.. {
                let (mut changed, mut looks_settled) = (Vec::new(), true);
                for (index, point) in self.points.iter().enumerate() {
                    let Some(ids) = table.visit(point, &partitions) else { continue };
                    looks_settled &=
                        partitions[index].as_ref().is_some_and(|old| is_same(old, &ids));
                    let congruence = Congruence::of_values(table.universe, &ids[..table.variables]);
                    table.universe.check_steps()?;
                    if congruence != state[index] {
                        state[index] = congruence;
                        changed.push(index);
                    }
                    partitions[index] = Some(ids);
                }
                if changed.is_empty() {
                    break;
                }
                let (congruences, changed) = (&state[..], &changed[..]);
                observe(table.universe, Iterate { number, congruences, changed, looks_settled });
            }
            Ok(state)
        })
    }
}

/// What the entries of every [`Ids`] stand for.
struct Table<'a> {
    universe: &'a mut Universe,
    variables: usize,
    /// The ids of the variables and constants at the entry. There are at least two constants.
    leaves: Ids,
    /// The operator and the indices of the operands, for each entry after the leaves.
    compounds: Vec<(OpId, Vec<usize>)>,
    counter: usize,
}

impl<'a> Table<'a> {
    fn new(universe: &'a mut Universe, points: usize) -> Result<Self, Error> {
        let variables = universe.variables.len();
        let mut leaves: Ids =
            universe.variables.iter().map(|(variable, _)| variable.leaf).collect();
        leaves.extend(universe.constants.iter().map(|(constant, _)| constant.0));
        let counter = 2usize.saturating_sub(universe.constants.len());
        leaves.extend((0..counter).map(|index| universe.anonymous(index)));

        let tuples =
            |arity: usize| leaves.len().saturating_pow(arity.try_into().unwrap_or(u32::MAX));
        let entries = universe.operators.values().map(|&(_, arity)| tuples(arity));
        let entries = entries.fold(leaves.len(), usize::saturating_add);
        check_limit(entries.saturating_mul(points), MAX_TABLE_ENTRIES, "table entries")?;
        let mut compounds = Vec::new();
        for (op, &(_, arity)) in &universe.operators {
            let digits =
                |tuple| (0..arity).map(|place| tuple / tuples(place) % leaves.len()).collect();
            compounds.extend((0..tuples(arity)).map(|tuple: usize| (op, digits(tuple))));
        }
        Ok(Self { universe, variables, leaves, compounds, counter })
    }

    /// The ids at `point`, unless it is still ⊤.
    fn visit(&mut self, point: &Point, partitions: &[Option<Ids>]) -> Option<Ids> {
        Some(match *point {
            Point::Entry => self.with_compounds(self.leaves.clone()),
            Point::Function(from, Transfer::Assign(variable, term)) => {
                self.assign_statement(partitions[from].as_ref()?, variable, term)
            }
            Point::Function(from, Transfer::Unknown(variable)) => {
                self.non_deterministic_assign(partitions[from].as_ref()?, variable)
            }
            Point::Confluence([a, b]) => match (&partitions[a], &partitions[b]) {
                (Some(a), Some(b)) => self.confluence(a, b),
                (a, b) => a.as_ref().or(b.as_ref())?.clone(),
            },
        })
    }

    fn assign_statement(&mut self, ids: &Ids, variable: Variable, term: Term) -> Ids {
        let id_of = |variable: Variable| ids[variable.index as usize];
        let id = self.universe.instantiate(term.0, &mut FxHashMap::default(), id_of);
        self.with_id(ids, variable, id)
    }

    fn non_deterministic_assign(&mut self, ids: &Ids, variable: Variable) -> Ids {
        let [first, second] =
            [0, 1].map(|constant| self.with_id(ids, variable, ids[self.variables + constant]));
        let either = self.confluence(&first, &second);
        self.confluence(&either, ids)
    }

    /// Variables whose ids differ get a new atomic id, which is where their structure is lost.
    fn confluence(&mut self, a: &Ids, b: &Ids) -> Ids {
        let mut class_ids = FxHashMap::default();
        let meet = |leaf: usize| match a[leaf] == b[leaf] {
            true => a[leaf],
            false => *class_ids.entry((a[leaf], b[leaf])).or_insert_with(|| {
                self.counter += 1;
                self.universe.anonymous(self.counter - 1)
            }),
        };
        let leaves = (0..self.leaves.len()).map(meet).collect();
        self.with_compounds(leaves)
    }

    fn with_id(&mut self, ids: &Ids, variable: Variable, id: TermId) -> Ids {
        let mut leaves = ids[..self.leaves.len()].to_vec();
        leaves[variable.index as usize] = id;
        self.with_compounds(leaves)
    }

    /// The listing's loops over `AssignCompoundId`.
    fn with_compounds(&mut self, mut ids: Ids) -> Ids {
        self.universe.budget.spend(self.compounds.len());
        let mut operands = Vec::new();
        for (op, indices) in &self.compounds {
            operands.clear();
            operands.extend(indices.iter().map(|&index| ids[index]));
            ids.push(self.universe.terms.apply(*op, &operands));
        }
        ids
    }
}

/// Whether both split the table into the same classes.
fn is_same(a: &Ids, b: &Ids) -> bool {
    let (mut first_in_a, mut first_in_b) = (FxHashMap::default(), FxHashMap::default());
    (0..a.len()).all(|entry| {
        first_in_a.entry(a[entry]).or_insert(entry) == first_in_b.entry(b[entry]).or_insert(entry)
    })
}
