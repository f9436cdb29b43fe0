//! A cap on work, linear in the size of the function.

/// Steps allowed for each value, operand and edge.
const STEPS_PER_UNIT: usize = 48;
const TIGHT_STEPS_PER_UNIT: usize = 4;
/// Steps allowed on top, so that small functions are solved completely whatever their shape.
const FLOOR: usize = 1 << 20;

/// Counts steps. Whoever finds it spent must stop with an answer that is still sound.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    left: usize,
    refused: bool,
}

impl Budget {
    pub(crate) fn for_size(size: usize) -> Self {
        Self::of(FLOOR + STEPS_PER_UNIT * size)
    }

    /// For work whose steps are dear, and whose loss only leaves some redundancy in place.
    pub(crate) fn tight(size: usize) -> Self {
        Self::of(FLOOR / 2 + TIGHT_STEPS_PER_UNIT * size)
    }

    /// Adds steps, so that cheap work goes on after dear work has used up the rest. Callers grant a
    /// constant for each unit of the function, which keeps the total linear.
    pub(crate) fn grant(&mut self, steps: usize) {
        self.left += steps;
    }

    pub(crate) fn of(steps: usize) -> Self {
        Self { left: steps, refused: false }
    }

    /// Takes `steps`, or returns false if fewer are left.
    pub(crate) fn spend(&mut self, steps: usize) -> bool {
        let granted = steps <= self.left;
        self.left = self.left.saturating_sub(steps);
        self.refused |= !granted;
        granted
    }

    /// Takes on the refusals of a budget for another part of the work.
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.refused |= other.refused;
    }

    /// Whether any work was refused, which makes the result incomplete.
    pub(crate) fn ran_out(&self) -> bool {
        self.refused
    }
}
