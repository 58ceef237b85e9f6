//! Nested dissection of a graph whose rows lie on many ranks.
//!
//! The graph is coarsened and laid out once, where it lies. The top of the separator tree is then
//! found a level at a time, for all parts of a level at once: planes and a cut of the coarsest graph
//! give candidates, and each is refined in a narrow band on a rank of its own. Only then does the
//! graph move, each subtree to one rank, which orders it as a serial call would.
//!
//! Every rank makes the same sequence of collective calls. So whatever decides that sequence is
//! computed from reduced values, and with operations that round alike on every machine.

mod band;
mod bisection;
mod blocks;
mod call;
mod clusters;
mod contraction;
mod dense;
mod driver;
mod embedding;
mod input;
mod level;
mod names;
mod numbering;
mod planes;
mod ragged;
mod refinement;
mod rows;
mod separators;
mod shard;
mod subtree;
mod team;
mod tree;

pub(crate) use driver::{Request, order_across_ranks};
pub(crate) use team::{Collectives, Outcome, Reduction, Team};
