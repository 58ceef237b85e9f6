//! Nested dissection: the recursion, its tree, and the block forms that come of it.

mod bisect;
mod candidate;
mod choice;
mod codes;
mod cut;
mod dissector;
mod forms;
mod improve;
mod multisection;
mod ordering;
mod orders;
mod part;
mod place;
mod problem;
mod recursion;
mod restore;
mod strategy;
mod subset;
mod subtrees;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use bisect::Bisector;
pub(crate) use candidate::Choice;
pub use candidate::{Candidate, Method};
pub(crate) use choice::choose_order;
pub(crate) use forms::Vertices;
pub use ordering::{Block, Ordering};
pub(crate) use problem::Problem;
pub(crate) use recursion::dissect;
pub(crate) use tree::Dissection;

pub(crate) use crate::presets::{Rule, Strategy};
