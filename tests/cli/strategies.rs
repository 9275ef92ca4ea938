//! The strategies, and external solvers.
