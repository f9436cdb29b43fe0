//! The composite transfer function and its maximum fix-point (section 9).

use super::{Congruence, Error, Framework, Iterate, Observer, Point, Universe};

impl Framework {
    /// The composite transfer function: applies every point's function at once.
    ///
    /// Applied `l` times to ⊤ at every point, it gives the `l`-th iterate.
    ///
    /// # Panics
    ///
    /// If `before` does not have one congruence for each point.
    pub fn composite(&self, universe: &mut Universe, before: &[Congruence]) -> Vec<Congruence> {
        assert_eq!(before.len(), self.points.len(), "one congruence for each point");
        (0..before.len()).map(|point| self.component(universe, point, before)).collect()
    }

    fn component(
        &self,
        universe: &mut Universe,
        point: usize,
        before: &[Congruence],
    ) -> Congruence {
        match self.points[point] {
            Point::Entry => Congruence::bottom(),
            Point::Function(from, transfer) => transfer.apply(universe, &before[from]),
            Point::Confluence([a, b]) => before[a].confluence(universe, &before[b]),
        }
    }

    /// The Herbrand congruence at each point: the maximum fix-point of [`Self::composite`].
    ///
    /// The iterates reach it in finitely many steps. A congruence can be refined only so often,
    /// because each refinement turns one more variable into an atom.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] past 4 million points times variables, or 50 million steps.
    pub fn maximum_fixpoint(&self, universe: &mut Universe) -> Result<Vec<Congruence>, Error> {
        self.iterate(universe, &mut |_, _| {})
    }

    pub(crate) fn iterate(
        &self,
        universe: &mut Universe,
        observe: Observer<'_>,
    ) -> Result<Vec<Congruence>, Error> {
        let mut state = self.all_top(universe)?;
        // A point can differ from the last iterate only if a predecessor has just changed.
        let mut stale = vec![0];
        universe.metered(|universe| {
            for number in 1.. {
                let next = |&point: &usize| {
                    // Past the limit, the points that are left are not worth working out.
                    universe.check_steps()?;
                    Ok((point, self.component(universe, point, &state)))
                };
                let mut updates = stale.iter().map(next).collect::<Result<Vec<_>, _>>()?;
                universe.check_steps()?;
                updates.retain(|(point, congruence)| *congruence != state[*point]);
                if updates.is_empty() {
                    break;
                }
                let changed: Vec<usize> = updates.iter().map(|&(point, _)| point).collect();
                updates.into_iter().for_each(|(point, congruence)| state[point] = congruence);
                let successors = changed.iter().flat_map(|&point| self.successors.get(point));
                stale = successors.map(|&point| point as usize).collect();
                stale.sort_unstable();
                stale.dedup();
                let (congruences, changed) = (&state[..], &changed[..]);
                observe(universe, Iterate { number, congruences, changed, looks_settled: false });
            }
            Ok(state)
        })
    }
}
