//! The analysis for other compilers.
