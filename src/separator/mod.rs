//! Vertex separators: cut from a layout by planes, then refined.

mod balance;
mod band;
mod directions;
mod domain;
mod fiduccia;
mod flow;
mod gain_queue;
mod hubs;
mod multilevel;
mod patches;
mod plane;
mod refined;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use balance::Split;
pub(crate) use directions::frame;
pub(crate) use domain::{Domain, Extent, Side, VertexMass, is_poor};
pub(crate) use hubs::{dense_or_pinned, hub_separator};
pub(crate) use plane::plane_rule;
pub(crate) use refined::{SplitWorkspace, refined_separator};

pub(crate) use crate::presets::SeparatorEffort;
