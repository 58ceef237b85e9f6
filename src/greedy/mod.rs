//! Orderings that eliminate one vertex after another, each time the cheapest.

mod markowitz;
mod min_fill;
mod peel;
mod region;
mod score_queue;

pub(crate) use markowitz::markowitz;
pub(crate) use min_fill::{Limits, entries, min_fill};
pub(crate) use peel::Peeled;
pub(crate) use region::Region;
