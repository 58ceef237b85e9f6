//! Hypergraphs, their layouts and their partitions.

mod balance;
#[path = "../common/mod.rs"]
mod common;
mod degenerate;
mod graph_quality;
mod graphs;
mod hypergraphs;
mod layouts;
mod meshes;
mod quality;
mod samples;
mod ways_in;
