//! Nested dissection of a graph whose rows lie on many ranks.
//!
//! The graph is coarsened and laid out once, where it lies. The top of the separator tree is then
//! found a level at a time, for all parts of a level at once: planes and a cut of the coarsest graph
//! give candidates, and each is refined in a narrow band on a rank of its own. Only then does the
//! graph move, each subtree to one rank, which orders it as a serial call would. With m entries on p
//! ranks, a rank reads O(m log p / p) of them before that, beside its bands, in O(log p) collectives.
//!
//! A vertex's *name* is its global number. A rank's *shard* is its own vertices with their *ghosts*,
//! the neighbours that other ranks own.
//!
//! Every rank makes the same sequence of collective calls. So whatever decides that sequence is
//! computed from reduced values, and with operations that round alike on every machine.

mod band;
mod bisection;
mod blocks;
mod call;
mod cells;
mod clusters;
mod coarse_cut;
mod contraction;
mod dense;
mod driver;
mod embedding;
mod gather;
mod input;
mod level;
mod migration;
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

pub(crate) use driver::{RankRequest, order_across_ranks};
pub(crate) use team::{Collectives, Outcome, Reduction, Team};
