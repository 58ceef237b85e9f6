//! Principal axes of points in four dimensions, by Jacobi's eigenvalue method.

use std::array::from_fn;

type Square = [[f64; 4]; 4];

/// Jacobi's method converges quadratically; this is ample for a 4 by 4 matrix.
const SWEEPS: usize = 8;

/// The points along their three widest axes, centred and scaled to fit in the unit ball.
pub fn project(points: &[[f32; 4]]) -> Vec<[f32; 3]> {
    let count = points.len().max(1) as f64;
    let mean: [f64; 4] = from_fn(|k| points.iter().map(|p| f64::from(p[k])).sum::<f64>() / count);
    let centred = points.iter().map(|p| from_fn::<_, 4, _>(|k| f64::from(p[k]) - mean[k]));
    let scatter = centred
        .clone()
        .fold([[0.0; 4]; 4], |sum: Square, p| from_fn(|i| from_fn(|j| sum[i][j] + p[i] * p[j])));
    let axes = eigenvectors(scatter);
    let along = |p: [f64; 4]| from_fn(|i| (0..4).map(|k| axes[i][k] * p[k]).sum::<f64>() as f32);
    let mut projected: Vec<[f32; 3]> = centred.map(along).collect();
    let radius = projected.iter().map(|p| p.iter().map(|x| x * x).sum()).fold(0.0, f32::max).sqrt();
    if radius > 0.0 {
        projected.as_flattened_mut().iter_mut().for_each(|x| *x /= radius);
    }
    projected
}

/// The eigenvectors of a symmetric matrix, as rows, from the largest eigenvalue down.
fn eigenvectors(mut matrix: Square) -> Square {
    let mut vectors: Square = from_fn(|i| from_fn(|j| f64::from(i == j)));
    let planes = (0..4).flat_map(|q| (0..q).map(move |p| (p, q)));
    for (p, q) in std::iter::repeat_n(planes, SWEEPS).flatten() {
        let (sin, cos) = ((2.0 * matrix[p][q]).atan2(matrix[p][p] - matrix[q][q]) / 2.0).sin_cos();
        let rotate_rows = |m: &mut Square| {
            let (first, second) = (m[p], m[q]);
            m[p] = from_fn(|k| cos * first[k] + sin * second[k]);
            m[q] = from_fn(|k| cos * second[k] - sin * first[k]);
        };
        rotate_rows(&mut vectors);
        rotate_rows(&mut matrix);
        matrix = from_fn(|i| from_fn(|j| matrix[j][i]));
        rotate_rows(&mut matrix);
    }
    let mut order = [0, 1, 2, 3];
    order.sort_by(|&i, &j| matrix[j][j].total_cmp(&matrix[i][i]));
    order.map(|i| vectors[i])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tilted_cross_comes_out_along_the_axes_longest_first() {
        let arms = [[1.0, 1.0, -1.0, -1.0], [4.0, 4.0, 4.0, 4.0], [2.0, -2.0, 2.0, -2.0]];
        let points = arms.map(|arm: [f32; 4]| [arm.map(|x| 9.0 + x), arm.map(|x| 9.0 - x)]);
        let projected = project(points.as_flattened());
        let expected = [[0.0, 0.0, 0.25], [1.0, 0.0, 0.0], [0.0, 0.5, 0.0]];
        for (found, expected) in projected.iter().step_by(2).zip(expected) {
            assert!((0..3).all(|k| (found[k].abs() - expected[k]).abs() < 1e-6), "{found:?}");
        }
    }
}
