//! Hypergraphs, their layouts and their partitions.

mod balance;
#[path = "../common/mod.rs"]
mod common;
mod degenerate;
mod hypergraphs;
mod layouts;
mod quality;
mod samples;
mod ways_in;
