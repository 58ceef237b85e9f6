//! Generated patterns.

use vmo::{Matrix, Preset, Values};

use crate::common::generators::{self, Stream};
pub use crate::common::{PRESETS, options};

pub type Edges = Vec<(u32, u32)>;

pub const REFINED: [Preset; 3] = [Preset::Default, Preset::Fast, Preset::Quality];

/// One entry for each edge, in whichever triangle it falls.
pub fn matrix(len: u32, edges: &[(u32, u32)]) -> Matrix<'static> {
    let (rows, cols): (Vec<u32>, Vec<u32>) = edges.iter().copied().unzip();
    Matrix::from_triplets(len as usize, len as usize, &rows, &cols, Values::Pattern).unwrap()
}

/// The edges of a grid with these sides, the first running fastest.
pub fn grid_edges(sides: &[u32]) -> Edges {
    let edges = generators::grid_edges(&Vec::from_iter(sides.iter().map(|&side| side as usize)));
    edges.into_iter().map(|(a, b)| (a as u32, b as u32)).collect()
}

pub fn grid(sides: &[u32]) -> Matrix<'static> {
    matrix(sides.iter().product(), &grid_edges(sides))
}

/// A seeded stream of numbers, each below the bound that it is given.
pub fn random(seed: u64) -> impl FnMut(u32) -> u32 {
    let mut stream = Stream(seed);
    move |bound| stream.below(bound as usize) as u32
}

pub fn random_edges(len: u32, count: u32, seed: u64) -> Edges {
    let mut below = random(seed);
    (0..count).map(|_| (below(len), below(len))).collect()
}

/// Something of everything: a mesh with twins, a tangle, trees, loose vertices and a dense row.
pub fn medley(seed: u64) -> Matrix<'static> {
    let mut below = random(seed);
    let (width, height, tangle) = (20 + below(40), 10 + below(40), 50 + below(600));
    let (mesh, mut edges) = (width * height, grid_edges(&[width, height]));
    let twins = edges
        .iter()
        .flat_map(|&(a, b)| [(a + mesh, b), (a, b + mesh), (a + mesh, b + mesh), (a, a + mesh)]);
    edges.extend(twins.collect::<Edges>());
    let start = 2 * mesh;
    edges
        .extend(random_edges(tangle, 3 * tangle, seed).iter().map(|(a, b)| (a + start, b + start)));
    edges.extend((0..below(3)).map(|k| (k, start + k)));
    let len = start + tangle + 600;
    edges.extend((start + tangle..len - 20).map(|leaf| (leaf, below(leaf))));
    edges.extend((0..len - 10).filter(|_| seed.is_multiple_of(3)).map(|v| (len - 1, v)));
    matrix(len, &edges)
}
