"""The real programs of scripts/programs, with the drivers and workloads that they run."""
