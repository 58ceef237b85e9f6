//! The ordering across ranks, with threads as ranks. `adapters/mpi/test.sh` runs it on real MPI.

#[path = "../common/mod.rs"]
mod common;

mod checks;
mod faults;
mod heap;
mod inputs;
mod network;
mod ranks;
mod scaling;
mod trees;
