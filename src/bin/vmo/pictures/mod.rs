//! Spy plots, views of a layout, and the page that holds them.

mod canvas;
mod chart;
mod cloud;
mod colouring;
mod fill;
mod page;
mod panel;
mod principal_axes;
mod report;
mod scene;
mod spy;

use std::path::PathBuf;

pub use self::chart::write_chart;
pub use self::colouring::depths;
pub use self::panel::{DEFAULT_SIZE, Panel, side_by_side};
pub use self::scene::Scene;
use crate::arguments::Pictures;
use crate::failure::Outcome;
use crate::invocation::Invocation;

impl Pictures {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.plot.iter().chain(&self.report)
    }
}

/// Writes what `--plot` and `--report` ask for.
pub fn write(scene: &Scene<'_>, pictures: &Pictures, invocation: &mut Invocation) -> Outcome {
    if let Some(path) = &pictures.plot {
        let picture =
            side_by_side(scene, &[Panel::Before, Panel::Layout, Panel::After], DEFAULT_SIZE)?;
        invocation.write(path, |out| picture.write_png(out))?;
    }
    if let Some(path) = &pictures.report {
        let figures = invocation.lines_for_page(&scene.path);
        invocation.write(path, |out| report::write(out, scene, &figures))?;
    }
    Ok(())
}
