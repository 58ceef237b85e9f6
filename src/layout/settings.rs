//! What the presets ask of the layout.

use crate::options::Preset;

#[derive(Clone, Copy, Debug)]
pub(crate) struct LayoutSettings {
    /// Forces act on levels of up to this many times the square root of the finest level's size;
    /// finer levels are only smoothed. Infinite for forces on every level.
    pub(crate) force_levels: f32,
    /// Steps of descent on a level with forces.
    pub(crate) steps: usize,
    /// Steps on levels small enough for all-pairs forces, where the shape unfolds.
    pub(crate) coarse_steps: usize,
    /// The share of the last move that a step repeats. Zero is steepest descent.
    pub(crate) momentum: f32,
    /// The factor on the step size from one step to the next.
    pub(crate) cooling: f32,
    /// Spring sweeps on a level without forces. More of them make cuts worse.
    pub(crate) sweeps: usize,
    /// Larger levels than this merge whole neighbourhoods, not pairs: a third of the levels, and
    /// rougher cuts.
    pub(crate) clump_above: usize,
    /// The share of the call's progress that the layout is.
    pub(crate) share: f64,
}

impl LayoutSettings {
    pub(crate) fn of(preset: Preset) -> Self {
        let cheap = Self {
            force_levels: 3.0,
            steps: 10,
            coarse_steps: 20,
            momentum: 0.7,
            cooling: 1.0,
            sweeps: 2,
            clump_above: usize::MAX,
            share: 0.0,
        };
        match preset {
            Preset::Default => Self { clump_above: 100_000, coarse_steps: 12, ..cheap },
            Preset::Quality => cheap,
            Preset::Fast => {
                Self { force_levels: 2.0, steps: 8, coarse_steps: 12, clump_above: 1000, ..cheap }
            }
            Preset::Paper => Self {
                force_levels: f32::INFINITY,
                steps: 8,
                coarse_steps: 40,
                momentum: 0.0,
                cooling: 0.9,
                sweeps: 0,
                ..cheap
            },
        }
    }
}
