//! Spy plots, views of a layout, and the page that holds them.

mod canvas;
mod cloud;
mod colouring;
mod principal_axes;
mod report;
mod scene;
mod spy;

use std::path::PathBuf;

use clap::ValueEnum;

use self::canvas::Canvas;
pub use self::colouring::depths;
pub use self::scene::Scene;
use crate::arguments::Pictures;
use crate::failure::Outcome;
use crate::invocation::Invocation;

/// The side of a panel, in pixels.
pub const DEFAULT_SIZE: u16 = 640;

/// A panel's side over the margin round it.
const MARGINS_PER_SIDE: usize = 32;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Panel {
    Before,
    Layout,
    After,
}

impl Panel {
    /// The picture, if the scene has what it shows.
    fn draw(self, scene: &Scene<'_>, size: usize) -> Option<Canvas> {
        match self {
            Self::Before => Some(spy::draw(scene, None, size)),
            Self::Layout => Some(scene.cloud.as_ref()?.draw(&scene.vertex_inks(), size)),
            Self::After => Some(spy::draw(scene, Some(scene.permutations.as_ref()?), size)),
        }
    }
}

pub fn side_by_side(scene: &Scene<'_>, panels: &[Panel], size: u16) -> Canvas {
    let size = usize::from(size);
    let drawn: Vec<_> = panels.iter().filter_map(|panel| panel.draw(scene, size)).collect();
    Canvas::in_a_row(&drawn, size / MARGINS_PER_SIDE)
}

impl Pictures {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.plot.iter().chain(&self.report)
    }
}

/// Writes what `--plot` and `--report` ask for.
pub fn write(scene: &Scene<'_>, pictures: &Pictures, invocation: &mut Invocation) -> Outcome {
    if let Some(path) = &pictures.plot {
        let picture = side_by_side(scene, Panel::value_variants(), DEFAULT_SIZE);
        invocation.write(path, |out| picture.write_png(out))?;
    }
    if let Some(path) = &pictures.report {
        let figures = invocation.figures.lines().to_vec();
        invocation.write(path, |out| report::write(out, scene, &figures))?;
    }
    Ok(())
}
