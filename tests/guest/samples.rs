//! Square matrices of the shapes that break orderers, from a seeded stream.

use std::ops::Range;

use crate::common::generators::{Stream, grid_edges};

pub type Pairs = Vec<(usize, usize)>;

/// A matrix in compressed rows. Points, weights and costs are empty where it has none.
#[derive(Clone, Default)]
pub struct Sample {
    pub row_ptr: Vec<i32>,
    pub col_idx: Vec<i32>,
    pub values: Vec<f64>,
    pub points: Vec<[f64; 2]>,
    pub weights: Vec<i32>,
    pub costs: Vec<i32>,
}

impl Sample {
    /// Rows keep the order of `entries`. Any entry on the diagonal outweighs the rest of its row.
    pub fn new(n: usize, entries: &[(usize, usize)]) -> Self {
        let mut row_ptr = vec![0; n + 1];
        entries.iter().for_each(|entry| row_ptr[entry.0 + 1] += 1);
        (0..n).for_each(|row| row_ptr[row + 1] += row_ptr[row]);
        let (mut next, mut random) = (row_ptr.clone(), Stream(1));
        let (mut col_idx, mut values) = (vec![0; entries.len()], vec![0.0; entries.len()]);
        for &(row, col) in entries {
            let (at, length) = (next[row] as usize, f64::from(row_ptr[row + 1] - row_ptr[row]));
            col_idx[at] = col as i32;
            values[at] = if row == col { length } else { random.fraction() - 0.5 };
            next[row] += 1;
        }
        Self { row_ptr, col_idx, values, ..Self::default() }
    }

    /// A graph with its diagonal, numbered as it is.
    pub fn graph(n: usize, edges: &[(usize, usize)]) -> Self {
        Self::new(n, &both_ways(n, edges))
    }

    /// A graph with its diagonal, in a numbering that says nothing of its structure.
    pub fn scattered(n: usize, edges: &[(usize, usize)]) -> Self {
        let names = Stream(2).order(n);
        Self::graph(n, &edges.iter().map(|&(a, b)| (names[a], names[b])).collect::<Pairs>())
    }

    /// Values spread over eight powers of ten, so that the diagonal is no longer the best.
    pub fn with_wild_values(mut self) -> Self {
        let mut random = Stream(3);
        for value in &mut self.values {
            *value = value.signum() * 10f64.powf(8.0 * random.fraction() - 4.0);
        }
        self
    }

    pub fn len(&self) -> usize {
        self.row_ptr.len() - 1
    }

    pub fn span(&self, row: usize) -> Range<usize> {
        self.row_ptr[row] as usize..self.row_ptr[row + 1] as usize
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = usize> {
        self.col_idx[self.span(row)].iter().map(|&col| col as usize)
    }

    pub fn entries(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.len()).flat_map(|row| self.row(row).map(move |col| (row, col)))
    }
}

/// The entries of a graph's matrix.
pub fn both_ways(n: usize, edges: &[(usize, usize)]) -> Pairs {
    let arcs = edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
    (0..n).map(|vertex| (vertex, vertex)).chain(arcs).collect()
}

/// The vertices and edges of the largest square grid of at most `n` vertices.
pub fn grid(n: usize) -> (usize, Pairs) {
    let side = n.isqrt();
    (side * side, grid_edges(&[side; 2]))
}

/// A random tree, with one more edge for every thousand vertices.
pub fn near_tree(n: usize) -> Pairs {
    let mut random = Stream(4);
    let mut edges: Pairs = (1..n).map(|vertex| (vertex, random.below(vertex))).collect();
    edges.extend((0..n / 1000).map(|_| (random.below(n), random.below(n))));
    edges
}

/// The union of two random permutations.
pub fn expander(n: usize) -> Pairs {
    let mut random = Stream(5);
    (0..2).flat_map(|_| random.order(n).into_iter().zip(0..)).collect()
}

/// A grid with 40 more rows, each `share` times as long as the shortest that counts as dense.
pub fn bordered(n: usize, share: f64) -> Sample {
    let ((inner, mut edges), mut random) = (grid(n), Stream(6));
    let length = (share * 10.0 * (inner as f64).sqrt()) as usize;
    for hub in inner..inner + 40 {
        edges.extend(random.order(inner)[..length].iter().map(|&vertex| (hub, vertex)));
    }
    Sample::scattered(inner + 40, &edges)
}

/// A grid whose vertex in column x and row y is given the point `place(x, y)`.
pub fn placed(n: usize, place: impl Fn(f64, f64) -> [f64; 2]) -> Sample {
    let ((n, edges), side) = (grid(n), n.isqrt());
    let points = (0..n).map(|v| place((v % side) as f64, (v / side) as f64)).collect();
    Sample { points, ..Sample::graph(n, &edges) }
}

/// A grid whose weights are drawn from one list, and its costs from another.
pub fn weighted(n: usize, weights: &[i32], costs: &[i32]) -> Sample {
    let ((n, edges), mut random) = (grid(n), Stream(7));
    let mut draw = |from: &[i32]| (0..n).map(|_| from[random.below(from.len())]).collect();
    Sample { weights: draw(weights), costs: draw(costs), ..Sample::scattered(n, &edges) }
}
