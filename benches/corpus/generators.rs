//! Patterns with a full diagonal, the same on every run.

use vmo::{Matrix, Permutation};

use super::delaunay::{Point, triangulate};
pub use super::lattice::grid_edges;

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

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.below(last + 1)));
    }

    /// `0..len` in a random order.
    pub fn order(&mut self, len: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..len).collect();
        self.shuffle(&mut order);
        order
    }

    pub fn permutation(&mut self, len: usize) -> Permutation {
        Permutation::from_new_to_old(&self.order(len)).expect("swaps keep a permutation")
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

/// The symmetric pattern in which the members of each clique, such as an edge, are all joined.
pub fn from_cliques(
    len: usize,
    cliques: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
) -> Matrix<'static> {
    let (mut rows, mut members) = (vec![Vec::<u32>::new(); len], Vec::new());
    for clique in cliques {
        members.splice(.., clique.into_iter().map(|member| member as u32));
        members.iter().for_each(|&member| rows[member as usize].extend(&members));
    }
    from_rows(len, len, |at, row| {
        row.extend(std::mem::take(&mut rows[at]).into_iter().map(|col| col as usize).chain([at]));
    })
}

/// Each row and column repeated, as for `count` unknowns on each node of a mesh.
pub fn with_unknowns(nodes: &Matrix<'_>, count: usize) -> Matrix<'static> {
    from_rows(count * nodes.rows(), count * nodes.cols(), |unknown, row| {
        let firsts = nodes.row(unknown / count).iter().map(|&node| count * node as usize);
        row.extend(firsts.flat_map(|first| first..first + count));
    })
}

/// The 5-point stencil for two sides, the 7-point one for three.
pub fn grid(sides: &[usize]) -> Matrix<'static> {
    from_cliques(sides.iter().product(), grid_edges(sides).into_iter().map(<[usize; 2]>::from))
}

/// The Delaunay triangles or tetrahedra of `len` random points in a square or a cube.
pub fn simplices(len: usize, dimensions: usize, stream: &mut Stream) -> Vec<Vec<usize>> {
    let mut coordinate = |axis| if axis < dimensions { stream.fraction() } else { 0.0 };
    let mut points: Vec<Point> = (0..len).map(|_| [0, 1, 2].map(&mut coordinate)).collect();
    // In Morton's order, with the bits of the coordinates interleaved, each is near the last.
    let bit = |point: &Point, k: usize| ((point[k % 3] * 1024.0) as u32 >> (k / 3) & 1) << k;
    points.sort_by_cached_key(|point| (0..30).map(|k| bit(point, k)).sum::<u32>());
    triangulate(&points, dimensions)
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
    let len = side.pow(3);
    with_unknowns(&from_rows(len, len, |node, row| row.extend(around(node, side))), 3)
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
