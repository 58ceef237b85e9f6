//! What results are worth, found without the library.

use crate::calls::{Clusters, Orders};
use crate::common::generators::Stream;
use crate::samples::Sample;

/// The inverse of what must be a permutation.
pub fn inverse(perm: &[i32]) -> Vec<usize> {
    let mut places = vec![usize::MAX; perm.len()];
    perm.iter().enumerate().for_each(|(place, &old)| places[old as usize] = place);
    assert!(!places.contains(&usize::MAX), "not a permutation");
    places
}

/// How many of the pairs of a row and a column are entries.
pub fn entries_among(sample: &Sample, pairs: impl Iterator<Item = (i32, i32)>) -> usize {
    pairs.filter(|(row, col)| sample.col_idx[sample.span(*row as usize)].contains(col)).count()
}

/// The entries that the permutations put on the diagonal.
pub fn diagonal(sample: &Sample, orders: &Orders) -> usize {
    assert_eq!(inverse(&orders.rows).len(), inverse(&orders.cols).len());
    entries_among(sample, orders.rows.iter().copied().zip(orders.cols.iter().copied()))
}

/// The rows of a separator, across which there must be no entry.
pub fn separator_size(sample: &Sample, sides: &[i32]) -> usize {
    const SEPARATOR: i32 = 2;
    assert!(sides.iter().all(|side| (0..=SEPARATOR).contains(side)));
    assert!(sample.entries().all(|(row, col)| sides[row] + sides[col] != 1), "an entry crosses");
    sides.iter().filter(|&&side| side == SEPARATOR).count()
}

/// How often a product reads each cache line of x, if it keeps lines for 512 rows.
pub fn reads_of_x(sample: &Sample, orders: &Orders) -> f64 {
    let (places, mut reads) = (inverse(&orders.cols), 0);
    let mut last_strip = vec![usize::MAX; inverse(&orders.rows).len().div_ceil(8)];
    for (strip, rows) in orders.rows.chunks(512).enumerate() {
        for col in rows.iter().flat_map(|&row| sample.row(row as usize)) {
            reads += u32::from(std::mem::replace(&mut last_strip[places[col] / 8], strip) != strip);
        }
    }
    f64::from(reads) / last_strip.len().max(1) as f64
}

/// The sum of (parts touched - 1) over the nets that cost anything, for up to 64 parts.
pub fn volume(sample: &Sample, part_of: &[i32]) -> usize {
    let touched = |net| sample.row(net).fold(0u64, |parts, pin| parts | 1 << part_of[pin]);
    let paid = (0..sample.len()).filter(|&net| sample.costs.get(net) != Some(&0));
    paid.map(|net| touched(net).count_ones().saturating_sub(1) as usize).sum()
}

/// Whether no part is more than 3% above its share. If nothing weighs anything, vertices count.
pub fn is_balanced(sample: &Sample, part_of: &[i32], parts: usize) -> bool {
    let is_weighted = sample.weights.iter().any(|&weight| weight > 0);
    let mut weights = vec![0u64; parts];
    for (vertex, &part) in part_of.iter().enumerate() {
        weights[part as usize] += if is_weighted { sample.weights[vertex] as u64 } else { 1 };
    }
    let share = weights.iter().sum::<u64>().div_ceil(parts as u64);
    weights.iter().all(|&weight| weight as f64 <= 1.03 * share as f64)
}

fn distance(a: [f32; 4], b: [f32; 4]) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a - b).powi(2)).sum::<f64>().sqrt()
}

/// The mean length of an entry in a layout, over the mean distance between any two points.
pub fn stretch(sample: &Sample, points: &[[f32; 4]]) -> f64 {
    let mut random = Stream(8);
    let (mut near, mut far) = (0.0, f64::MIN_POSITIVE);
    for (row, col) in sample.entries().filter(|(row, col)| row != col).step_by(7) {
        near += distance(points[row], points[col]);
        far += distance(points[row], points[random.below(points.len())]);
    }
    near / far
}

/// Whether all points are finite, and each has the nearest centre to within rounding.
pub fn are_nearest(Clusters { points, labels, centres }: &Clusters) -> bool {
    points.iter().zip(labels).all(|(&point, &label)| {
        let own = distance(point, centres[label as usize]);
        centres.iter().all(|&centre| own <= 1.001 * distance(point, centre))
    })
}

/// The largest `|b - A x|_i / (|A_i| |x| + |b_i|)`; infinite if x is not finite.
pub fn backward_error(sample: &Sample, x: &[f64], b: &[f64]) -> f64 {
    let size = x.iter().fold(0.0, |size: f64, x| size.max(x.abs()));
    let of_row = |row: usize| {
        let entries = sample.row(row).zip(&sample.values[sample.span(row)]);
        let (residual, norm) = entries.fold((b[row], 0.0), |sums, (col, value)| {
            (sums.0 - value * x[col], sums.1 + value.abs())
        });
        residual.abs() / (norm * size + b[row].abs())
    };
    let start = if x.iter().all(|x| x.is_finite()) { 0.0 } else { f64::INFINITY };
    (0..sample.len()).map(of_row).fold(start, f64::max)
}
