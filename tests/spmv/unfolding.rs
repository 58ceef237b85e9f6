//! The paper's layout unfolds a surface: what is far apart on it is far apart in space.

use vmo::{Matrix, Model, Preset, lay_out};

use crate::checks::with;
use crate::common::generators::{Stream, from_rows, grid};

fn distance<const N: usize>(a: [f32; N], b: [f32; N]) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a - b).powi(2)).sum::<f64>().sqrt()
}

/// Compares distances in the layout of a shuffled copy with those between the true `places`. A fold
/// would bring some far pair together, and a tangle many.
fn assert_unfolds(mesh: &Matrix<'_>, places: &[[f32; 3]], far: f64) {
    for seed in 0..4 {
        let mut stream = Stream(seed);
        let order = stream.permutation(mesh.rows());
        let options = with(Preset::Paper, |o| o.seed = seed);
        let layout = lay_out(&mesh.permuted(&order, &order).unwrap(), Model::Symmetric, &options);
        let points = order.apply_inverse(layout.unwrap().coordinates()).unwrap();
        let pairs = (0..100_000).map(|_| (stream.below(points.len()), stream.below(points.len())));
        let mut stretches: Vec<f64> = pairs
            .filter(|&(a, b)| distance(places[a], places[b]) > far)
            .map(|(a, b)| distance(points[a], points[b]) / distance(places[a], places[b]))
            .collect();
        stretches.sort_by(f64::total_cmp);
        let least = stretches[0] / stretches[stretches.len() / 2];
        assert!(least > 0.55, "seed {seed}: a far pair is at {least} of the usual distance");
    }
}

#[test]
fn a_grid_lies_flat() {
    let places: Vec<_> = (0..80 * 60).map(|at| [(at % 80) as f32, (at / 80) as f32, 0.0]).collect();
    assert_unfolds(&grid(&[80, 60]), &places, 10.0);
}

#[test]
fn a_sphere_is_round() {
    // Steps of the golden angle spread points evenly; each is joined to those near it.
    const LEN: usize = 3000;
    let place = |at: usize| {
        let (height, angle) = ((2 * at + 1) as f32 / LEN as f32 - 1.0, at as f32 * 2.399_963);
        let radius = (1.0 - height * height).sqrt();
        [radius * angle.cos(), radius * angle.sin(), height]
    };
    let places: Vec<_> = (0..LEN).map(place).collect();
    let sphere = from_rows(LEN, LEN, |row, cols| {
        cols.extend((0..LEN).filter(|&col| distance(places[row], places[col]) < 0.09));
    });
    assert_unfolds(&sphere, &places, 0.5);
}
