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
    Factor,
}

impl Panel {
    /// The picture, if the scene has what it shows.
    pub(super) fn draw(self, scene: &Scene<'_>, size: usize) -> vmo::Result<Option<Canvas>> {
        let permutations = scene.permutations.as_ref();
        Ok(match self {
            Self::Before => Some(spy::draw(scene, None, size)),
            Self::Layout => {
                scene.cloud.as_ref().map(|cloud| cloud.draw(&scene.vertex_inks(), size))
            }
            Self::After => permutations.map(|both| spy::draw(scene, Some(both), size)),
            Self::Factor => {
                let permutations = permutations.filter(|_| scene.has_factor());
                permutations.map(|both| spy::draw_factor(scene, both, size)).transpose()?
            }
        })
    }
}

pub fn side_by_side(scene: &Scene<'_>, panels: &[Panel], size: u16) -> vmo::Result<Canvas> {
    let size = usize::from(size);
    let drawn = panels.iter().filter_map(|panel| panel.draw(scene, size).transpose());
    Ok(Canvas::in_a_row(&drawn.collect::<vmo::Result<Vec<_>>>()?, size / MARGINS_PER_SIDE))
}
