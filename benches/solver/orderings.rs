//! The fill, (nnz(L) + nnz(U) - n) / nnz(A), that SuperLU gets on the equilibrated matrix.
//!
//! COLAMD and MMD on A'A go with partial pivoting. AMD and METIS order A + A' after a matching of
//! largest product, and like vmo's orderings go with diagonal pivots at a threshold of 1e-6. vmo's
//! time includes its matching, and METIS's does not.

use vmo::{Matrix, Options, Permutation, Preset, Values, match_diagonal, order_lu};

use crate::common::{Result, fastest};
use crate::peers::Peers;
use crate::{THREADS, backward_error, real_values, row_sums};

pub const COLUMNS: [&str; 9] = [
    "COLAMD",
    "MMD",
    "AMD",
    "METIS",
    "`paper`",
    "vmo",
    "over the best peer",
    "backward error",
    "speed over METIS",
];

pub fn compare(matrix: &Matrix<'_>, peers: &Peers, runs: usize) -> Result<Vec<f64>> {
    let matrix = &equilibrated(matrix)?;
    // The fill and the backward error, for b = A (1, ..., 1).
    let factor = |peer: &str, matrix: &Matrix<'_>| -> Result<[f64; 2]> {
        let b = row_sums(matrix, |value, _| value)?;
        let outcome = peers.solve(peer, matrix, &b, 1)?;
        Ok([outcome.entries / matrix.entries() as f64, backward_error(matrix, &b, &outcome.x)?])
    };
    let ours = |preset, runs| -> Result<_> {
        let mut options = Options::new(preset);
        options.threads = THREADS;
        let (ordering, seconds) = fastest(runs, || order_lu(matrix, &options))?;
        Ok((factor("given", &matrix.permuted(ordering.row_perm(), ordering.col_perm())?)?, seconds))
    };

    let matching = match_diagonal(matrix, &Options::default())?;
    let mates = Permutation::from_new_to_old(matching.col_of_row())?;
    let matched = matrix.permuted(&Permutation::identity(matrix.rows())?, &mates)?;
    let graph = graph_of(&matched)?;
    let symmetric = |peer| -> Result<_> {
        let outcome = peers.solve(peer, &graph, &vec![0.0; graph.rows()], runs)?;
        let order: Vec<u32> = outcome.x.iter().map(|&old| old as u32).collect();
        let order = Permutation::from_new_to_old(&order)?;
        Ok((factor("given", &matched.permuted(&order, &order)?)?[0], outcome.seconds))
    };

    let (metis, metis_seconds) = symmetric("metis")?;
    let theirs =
        [factor("colamd", matrix)?[0], factor("mmd", matrix)?[0], symmetric("amd")?.0, metis];
    let best = theirs.into_iter().fold(f64::MAX, f64::min);
    let (([paper, _], _), ([fill, error], seconds)) =
        (ours(Preset::Paper, 1)?, ours(Preset::Default, runs)?);
    Ok([&theirs[..], &[paper, fill, fill / best, error, metis_seconds / seconds]].concat())
}

/// The row and the column of each entry.
fn positions(matrix: &Matrix<'_>) -> Vec<[usize; 2]> {
    let row = |row| matrix.row(row).iter().map(move |&col| [row, col as usize]);
    (0..matrix.rows()).flat_map(row).collect()
}

/// With each row, and then each column, divided by its largest entry.
fn equilibrated<'a>(matrix: &'a Matrix<'_>) -> Result<Matrix<'a>> {
    let (positions, mut values) = (positions(matrix), real_values(matrix)?.to_vec());
    for (axis, lines) in [matrix.rows(), matrix.cols()].into_iter().enumerate() {
        let mut largest = vec![f64::MIN_POSITIVE; lines];
        for (position, value) in positions.iter().zip(&values) {
            largest[position[axis]] = value.abs().max(largest[position[axis]]);
        }
        positions.iter().zip(&mut values).for_each(|(at, value)| *value /= largest[at[axis]]);
    }
    Ok(matrix.pattern().with_values(Values::Real(values.into()))?)
}

/// The pattern of A + A' without its diagonal. It has values only because the peers read some.
fn graph_of(matrix: &Matrix<'_>) -> Result<Matrix<'static>> {
    let edges = positions(matrix).into_iter().filter(|[row, col]| row != col);
    let (from, to): (Vec<_>, Vec<_>) =
        edges.flat_map(|[row, col]| [(row, col), (col, row)]).unzip();
    let ones = Values::Real(vec![1.0; from.len()].into());
    Ok(Matrix::from_triplets(matrix.rows(), matrix.cols(), &from, &to, ones)?.canonical())
}
