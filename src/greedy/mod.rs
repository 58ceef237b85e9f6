//! Orderings that eliminate one vertex after another, each time the cheapest.

mod band;
mod deferral;
mod elimination;
mod hubs;
mod markowitz;
mod peel;
mod pivot;
mod quotient;
mod region;
mod score;
mod score_queue;
mod supervariables;
mod tails;

pub(crate) use band::{is_full_band, share_in_bands};
pub(crate) use elimination::{Elimination, Limit, eliminate};
pub(crate) use markowitz::markowitz;
pub(crate) use peel::Peeled;
pub(crate) use region::Region;
pub(crate) use score::Score;
pub(crate) use tails::without_tails;
