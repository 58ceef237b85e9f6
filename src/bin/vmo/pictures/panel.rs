//! The pictures that can be asked for, alone or in a row.

use clap::ValueEnum;

use super::canvas::Canvas;
use super::scene::Scene;
use super::spy;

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
    pub(super) fn draw(self, scene: &Scene<'_>, size: usize) -> Option<Canvas> {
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
