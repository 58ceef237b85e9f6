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
    /// The picture and its caption, if the scene has what it shows.
    pub(super) fn draw(
        self,
        scene: &Scene<'_>,
        size: usize,
    ) -> vmo::Result<Option<(Canvas, &'static str)>> {
        Ok(match (self, &scene.permutations, &scene.cloud) {
            (Self::Before, ..) => Some((spy::draw(scene, None, size), "The matrix as given")),
            (Self::Layout, _, Some(cloud)) => {
                Some((cloud.draw(&scene.vertex_inks(), size), "Its layout"))
            }
            (Self::After, Some(both), _) => Some((spy::draw(scene, Some(both), size), "Reordered")),
            (Self::Factor, Some(both), _) if scene.has_factor() => {
                Some(spy::draw_factor(scene, both, size)?)
            }
            _ => None,
        })
    }
}

pub fn side_by_side(scene: &Scene<'_>, panels: &[Panel], size: u16) -> vmo::Result<Canvas> {
    let size = usize::from(size);
    let drawn = panels.iter().filter_map(|panel| panel.draw(scene, size).transpose());
    let pictures: vmo::Result<Vec<_>> = drawn.map(|drawn| Ok(drawn?.0)).collect();
    Ok(Canvas::in_a_row(&pictures?, size / MARGINS_PER_SIDE))
}
