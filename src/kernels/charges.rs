//! Repulsion. In four dimensions it falls off as r / |r|^4, so it takes no square root.

use super::dispatch::Kernel;
use super::lanes::{GROUP, Lanes, add_scaled, difference, dot_axes, padded, splat_axes};
use super::{Path, Point};

/// Points that repel, each with its charge.
#[derive(Clone, Copy)]
pub(crate) struct Charges<'a> {
    pub(crate) points: &'a [Point],
    pub(crate) charges: &'a [f32],
    /// Added to every squared distance. Positive, so a point exerts no force on itself.
    pub(crate) softening: f32,
}

/// Sets `fields[i]` to the sum over sources of `charge * d / (|d|^2 + softening)^2`, where `d` runs
/// from the source to `targets[i]`.
pub(crate) fn repel(path: Path, sources: Charges<'_>, targets: &[Point], fields: &mut [Point]) {
    path.run(Repel { sources, targets, fields });
}

struct Repel<'a> {
    sources: Charges<'a>,
    targets: &'a [Point],
    fields: &'a mut [Point],
}

impl Kernel for Repel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let softening = L::splat(self.sources.softening);
        for (targets, fields) in self.targets.chunks(GROUP).zip(self.fields.chunks_mut(GROUP)) {
            let mut group = padded(targets);
            for lanes in group.chunks_exact_mut(L::WIDTH).take(targets.len().div_ceil(L::WIDTH)) {
                let (here, mut field) = (L::load_axes(lanes), [L::splat(0.0); 4]);
                for (source, &charge) in self.sources.points.iter().zip(self.sources.charges) {
                    let away = difference(here, splat_axes(source));
                    let squared = dot_axes(away, away) + softening;
                    field = add_scaled(field, away, L::splat(charge) / (squared * squared));
                }
                L::store_axes(field, lanes);
            }
            fields.copy_from_slice(&group[..fields.len()]);
        }
    }
}
