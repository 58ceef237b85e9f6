//! A parallel sparse LU solver.
