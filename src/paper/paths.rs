//! Path congruences and the meet over all paths (section 10), by enumerating the paths.

use super::error::{MAX_PATHS, check_limit};
use super::{Congruence, Error, Framework, Iterate, Observer, Point, Universe};

impl Framework {
    /// The congruence at the end of `path`, a list of points that starts with the entry.
    ///
    /// # Errors
    ///
    /// [`Error::NotAPath`] if it starts elsewhere, or takes an edge that does not exist.
    pub fn path_congruence(
        &self,
        universe: &mut Universe,
        path: &[usize],
    ) -> Result<Congruence, Error> {
        let is_edge = |edge: &[usize]| {
            self.points.get(edge[1]).is_some_and(|to| to.predecessors().contains(&edge[0]))
        };
        if path.first() != Some(&0) || !path.windows(2).all(is_edge) {
            return Err(Error::NotAPath);
        }
        let extend = |before, &point: &usize| self.extend(universe, &before, point);
        Ok(path.iter().fold(Congruence::bottom(), extend))
    }

    fn extend(&self, universe: &mut Universe, before: &Congruence, point: usize) -> Congruence {
        match self.points[point] {
            Point::Function(_, transfer) => transfer.apply(universe, before),
            Point::Entry | Point::Confluence(_) => before.clone(),
        }
    }

    /// At each point, the meet over all paths to it with fewer than `length` edges.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] past a million paths, or the limits of [`Self::maximum_fixpoint`].
    pub fn meet_over_paths(
        &self,
        universe: &mut Universe,
        length: usize,
    ) -> Result<Vec<Congruence>, Error> {
        self.enumerate(universe, Some(length), &mut |_, _| {})
    }

    /// With no `length`, goes on until one more edge changes nothing at any point. The meets for
    /// one length decide those for the next, so no longer path can change anything either.
    pub(crate) fn enumerate(
        &self,
        universe: &mut Universe,
        length: Option<usize>,
        observe: Observer<'_>,
    ) -> Result<Vec<Congruence>, Error> {
        let mut meets = self.all_top(universe)?;
        // The last point and the congruence of each path with `number - 1` edges.
        let mut paths = vec![(0, Congruence::bottom())];
        let mut count = 1;
        universe.metered(|universe| {
            for number in 1..=length.unwrap_or(usize::MAX) {
                let mut changed = Vec::new();
                for (point, congruence) in &paths {
                    let meet = meets[*point].confluence(universe, congruence);
                    universe.check_steps()?;
                    if meet != meets[*point] {
                        meets[*point] = meet;
                        changed.push(*point);
                    }
                }
                changed.sort_unstable();
                changed.dedup();
                if !changed.is_empty() {
                    let (congruences, changed) = (&meets[..], &changed[..]);
                    observe(
                        universe,
                        Iterate { number, congruences, changed, looks_settled: false },
                    );
                }
                if paths.is_empty() || length.map_or(changed.is_empty(), |length| number == length)
                {
                    break;
                }
                for (point, congruence) in std::mem::take(&mut paths) {
                    for &next in self.successors.get(point) {
                        count += 1;
                        check_limit(count, MAX_PATHS, "paths")?;
                        universe.check_steps()?;
                        paths.push((
                            next as usize,
                            self.extend(universe, &congruence, next as usize),
                        ));
                    }
                }
            }
            Ok(meets)
        })
    }
}
