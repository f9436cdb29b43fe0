//! Backward unification: confirms an equality, or finds a path that refutes it.
