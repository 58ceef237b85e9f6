//! What all tasks of one dissection share, and the scratch space that each thread keeps.

use super::part::{Extractor, Part};
use super::problem::Problem;
use super::subset::Subset;
use crate::greedy::Region;
use crate::presets::Strategy;
use crate::runtime::{Buffer, Context, par};
use crate::separator::SplitWorkspace;

/// Scratch space for a part of up to this many vertices is always kept for the next.
const KEPT_SCRATCH: usize = 8192;

#[derive(Default)]
pub(super) struct Workspace {
    pub(super) split: SplitWorkspace,
    pub(super) extractor: Extractor,
    pub(super) places: Buffer<u32>,
    pub(super) region: Region,
}

pub(super) struct Dissector<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) strategy: &'a Strategy,
    pub(super) context: &'a Context,
    pub(super) scratch: par::Scratch<Workspace>,
}

impl Dissector<'_> {
    /// A large host gets scratch space of its own, which is freed at once. Kept by every thread, such
    /// spaces would take more memory than the graph.
    pub(super) fn with_scratch<R>(
        &self,
        part: &Subset<'_>,
        task: impl FnOnce(&mut Workspace) -> R,
    ) -> R {
        if self.is_too_large(part.host()) {
            task(&mut Workspace::default())
        } else {
            self.scratch.with(task)
        }
    }

    pub(super) fn is_too_large(&self, host: &Part<'_>) -> bool {
        host.ids.len() > KEPT_SCRATCH.max(self.problem.graph.len() / (par::threads() - 1).max(1))
    }

    /// Moves a part into a host of its own, unless it has one.
    pub(super) fn copy(&self, part: &mut Subset<'_>) {
        if part.len() < part.host().ids.len() {
            *part = self.with_scratch(part, |work| part.copied(&mut work.places));
        }
    }
}
