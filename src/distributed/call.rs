//! What the steps of one call share: the ranks, the settings, the threads and the progress.

use std::cell::Cell;

use super::team::Team;
use crate::dissection::{Rule, Strategy};
use crate::error::Result;
use crate::options::Options;
use crate::runtime::{self, Context, Progress, Random};
use crate::separator::SeparatorEffort;

pub(super) struct Call<'a> {
    pub(super) team: &'a Team<'a>,
    /// For the subtrees.
    pub(super) strategy: Strategy,
    /// For the separators above them.
    pub(super) effort: SeparatorEffort,
    /// For the layout in which those are found.
    pub(super) top: Strategy,
    pub(super) random: Random,
    threads: usize,
    progress: Option<Progress>,
    done: Cell<f64>,
}

impl<'a> Call<'a> {
    pub(super) fn new(team: &'a Team<'a>, options: &Options) -> Result<Self> {
        let strategy = Strategy::of(options)?;
        // A preset without refinement has no way to keep the top of the tree in balance.
        let mut top = strategy;
        let effort = loop {
            match top.rule {
                Rule::Refined { major, .. } => break major,
                Rule::Plane => top = Strategy::of(&Options::default())?,
            }
        };
        let (threads, progress) = (options.threads, options.progress.clone());
        let random = Random::new(options.seed);
        Ok(Self { team, strategy, effort, top, random, threads, progress, done: Cell::new(0.0) })
    }

    /// Runs a step without communication on this rank's threads. It reads about `work` entries, and
    /// is `share` of the call's progress. Collectives stay outside, on the calling thread.
    pub(super) fn locally<T: Send>(
        &self,
        work: usize,
        share: f64,
        step: impl FnOnce(&Context) -> Result<T> + Send,
    ) -> Result<T> {
        let start = self.done.replace((self.done.get() + share).min(1.0));
        let progress = self.progress.as_ref().map(|whole| whole.between(start, self.done.get()));
        runtime::run(self.threads, progress.as_ref(), work, step)
    }

    /// Records that a further `share` of the call is done, and fails if the caller cancels.
    pub(super) fn advance(&self, share: f64) -> Result<()> {
        self.locally(0, share, |_| Ok(()))
    }
}
