//! Patterns with a full diagonal, the same on every run.

use vmo::{Matrix, Permutation};

/// A linear congruential stream with Knuth's MMIX constants.
pub struct Stream(pub u64);

impl Stream {
    /// Uniform in [0, 1).
    pub fn fraction(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.fraction() * bound as f64) as usize
    }

    pub fn permutation(&mut self, len: usize) -> Permutation {
        let mut order: Vec<usize> = (0..len).collect();
        (1..len).rev().for_each(|last| order.swap(last, self.below(last + 1)));
        Permutation::from_new_to_old(&order).expect("swaps keep a permutation")
    }
}

/// The pattern whose rows `fill` lists, sorted and without repeats.
pub fn from_rows(
    rows: usize,
    cols: usize,
    mut fill: impl FnMut(usize, &mut Vec<usize>),
) -> Matrix<'static> {
    let (mut row_ptr, mut col_idx, mut entries) = (vec![0], Vec::new(), Vec::new());
    for row in 0..rows {
        fill(row, &mut entries);
        entries.sort_unstable();
        entries.dedup();
        col_idx.extend(entries.drain(..).map(|col| col as u32));
        row_ptr.push(col_idx.len());
    }
    Matrix::from_csr(rows, cols, &row_ptr, &col_idx).expect("columns are in range").into_owned()
}

/// A square matrix with its rows and columns numbered at random, alike.
pub fn shuffled(matrix: &Matrix<'_>) -> Matrix<'static> {
    let order = Stream(1).permutation(matrix.rows());
    matrix.permuted(&order, &order).expect("the matrix is square")
}

/// The 5-point stencil for two sides, the 7-point one for three.
pub fn grid(sides: &[usize]) -> Matrix<'static> {
    let len = sides.iter().product();
    from_rows(len, len, |point, row| {
        row.push(point);
        let mut stride = 1;
        for &side in sides {
            let along = point / stride % side;
            row.extend((along > 0).then(|| point - stride));
            row.extend((along + 1 < side).then_some(point + stride));
            stride *= side;
        }
    })
}

/// The cells of a cube of cells that share at least a corner with `cell`, and itself.
fn around(cell: usize, side: usize) -> impl Iterator<Item = usize> {
    let near = move |at: usize| at.saturating_sub(1)..side.min(at + 2);
    let rows = near(cell / side / side)
        .flat_map(move |z| near(cell / side % side).map(move |y| z * side + y));
    rows.flat_map(move |row| near(cell % side).map(move |x| row * side + x))
}

/// Elasticity on trilinear bricks: a cube of nodes with three unknowns each.
pub fn bricks(side: usize) -> Matrix<'static> {
    let len = 3 * side.pow(3);
    from_rows(len, len, |unknown, row| {
        row.extend(around(unknown / 3, side).flat_map(|node| 3 * node..3 * node + 3));
    })
}

/// A square of nodes, numbered at random, whose cells are halved by either diagonal at random.
pub fn triangles(side: usize) -> Matrix<'static> {
    let (len, mut stream) = (side * side, Stream(2));
    let is_rising: Vec<bool> = (0..len).map(|_| stream.fraction() < 0.5).collect();
    shuffled(&from_rows(len, len, |node, row| {
        let (x, y) = (node % side, node / side);
        for v in y.saturating_sub(1)..side.min(y + 2) {
            for u in x.saturating_sub(1)..side.min(x + 2) {
                if u == x || v == y || is_rising[v.min(y) * side + u.min(x)] == ((u > x) == (v > y))
                {
                    row.push(v * side + u);
                }
            }
        }
    }))
}

/// An unstructured solid, numbered at random: a random point in each cell of a cube, joined to those
/// in touching cells that lie within 1.6 cell widths.
pub fn cloud(side: usize) -> Matrix<'static> {
    let (len, mut stream) = (side.pow(3), Stream(3));
    let corner = |cell: usize| [cell % side, cell / side % side, cell / side / side];
    let points: Vec<[f64; 3]> =
        (0..len).map(|cell| corner(cell).map(|at| at as f64 + stream.fraction())).collect();
    shuffled(&from_rows(len, len, |cell, row| {
        let gap = |other: usize| {
            (0..3).map(|k| (points[cell][k] - points[other][k]).powi(2)).sum::<f64>()
        };
        row.extend(around(cell, side).filter(|&other| gap(other) < 1.6 * 1.6));
    }))
}

/// Unsymmetric links, numbered at random. Most stay within a site of a few hundred pages; the rest go
/// anywhere, and favour the first pages.
pub fn sites(pages: usize) -> Matrix<'static> {
    let (mut stream, mut site) = (Stream(4), 0..0);
    shuffled(&from_rows(pages, pages, |page, row| {
        if page == site.end {
            site = page..pages.min(page + 20 + stream.below(600));
        }
        row.push(page);
        for _ in 0..2 + stream.below(14) {
            let far = (pages as f64 * stream.fraction().powi(4)) as usize;
            let near = site.start + stream.below(site.len());
            row.push(if stream.fraction() < 0.08 { far } else { near });
        }
    }))
}
