//! Shares the rows of a matrix among 2 to 16 processors, from one layout.

use vmo::partition::Partitioner;
use vmo::{Hypergraph, Matrix, Model, Options, Values};

/// The nine-point stencil on a square grid.
fn stencil(side: usize) -> vmo::Result<Matrix<'static>> {
    let near = |at: usize| at.saturating_sub(1)..side.min(at + 2);
    let (rows, cols): (Vec<_>, Vec<_>) = (0..side * side)
        .flat_map(|row| {
            near(row / side).flat_map(move |y| near(row % side).map(move |x| (row, y * side + x)))
        })
        .unzip();
    Matrix::from_triplets(side * side, side * side, &rows, &cols, Values::Pattern)
}

fn main() -> vmo::Result<()> {
    // A row weighs as much as it has entries, so that balanced parts have equal work.
    let rows = Hypergraph::from_matrix(&stencil(200)?, Model::ColumnNet)?.with_degree_weights();
    let options = Options::default();
    let partitioner = Partitioner::new(rows, &options)?;
    for processors in [2, 3, 8, 16] {
        let partition = partitioner.partition(processors, &options)?;
        let (words, excess) = (partition.volume(), 100.0 * partition.imbalance());
        println!("{processors:2} processors send {words:4} words ({excess:.1}% imbalance)");
    }
    Ok(())
}
