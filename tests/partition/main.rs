//! Hypergraphs, their layouts and their partitions.

mod balance;
mod degenerate;
mod hypergraphs;
mod layouts;
mod quality;
mod samples;
mod ways_in;
