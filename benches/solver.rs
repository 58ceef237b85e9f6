//! The LU solver beside SuperLU and UMFPACK at their defaults: order + factor + solve, on two threads.
//! With `--orderings`, the fill that SuperLU gets under vmo's LU orderings and under its peers'.
//!
//! `cargo bench --bench solver -- [--orderings] [FILE | FOLDER]...` takes the files given; without
//! any, the `lu` set of `$VMO_DATA/corpus`; without that, a generated matrix. `VMO_RUNS` is the
//! number of timings of which the best is kept. Markdown goes to standard output.

mod common;
#[path = "solver/orderings.rs"]
mod orderings;
#[path = "solver/peers.rs"]
mod peers;

use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{env, fs};

use common::inputs::Input;
use common::{Result, Table, generators};
use peers::Peers;
use vmo::{Matrix, Options, Values, lu};

const THREADS: usize = 2;

const COLUMNS: [&str; 11] = [
    "vmo, ms",
    "SuperLU, ms",
    "UMFPACK, ms",
    "speed over SuperLU",
    "speed over UMFPACK",
    "vmo fill",
    "SuperLU fill",
    "UMFPACK fill",
    "vmo error",
    "SuperLU error",
    "UMFPACK error",
];

struct Outcome {
    seconds: f64,
    entries: f64,
    x: Vec<f64>,
}

fn main() -> Result<()> {
    let runs = env::var("VMO_RUNS").map_or(Ok(3), |runs| runs.parse())?;
    let (peers, inputs) = (Peers::build()?, inputs()?);
    let of_orderings = env::args().any(|argument| argument == "--orderings");
    let mut table = Table::new(if of_orderings { &orderings::COLUMNS } else { &COLUMNS });
    for Input { name, load } in inputs {
        let compare = if of_orderings { orderings::compare } else { compare };
        table.add(&name, compare(&load()?.canonical(), &peers, runs)?);
    }
    table.finish()
}

fn inputs() -> Result<Vec<Input>> {
    let given = env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let mut paths: Vec<PathBuf> = given.map(PathBuf::from).collect();
    if let Some(data) = env::var_os("VMO_DATA").filter(|_| paths.is_empty()) {
        let corpus = Path::new(&data).join("corpus");
        let member = |line: &str| {
            let mut cells = line.split('\t');
            let (name, sets) = (cells.next()?, cells.next()?);
            sets.split(' ').any(|set| set == "lu").then(|| corpus.join(format!("{name}.mtx.gz")))
        };
        paths.extend(fs::read_to_string(corpus.join("manifest.tsv"))?.lines().filter_map(member));
    }
    if paths.is_empty() {
        return Ok(vec![Input { name: "convection".into(), load: Box::new(|| convection(200)) }]);
    }
    let found: Result<Vec<_>> = paths.iter().map(|path| Input::at(path)).collect();
    Ok(found?.into_iter().flatten().collect())
}

/// Convection and diffusion on a square grid.
fn convection(side: usize) -> vmo::Result<Matrix<'static>> {
    let pattern = generators::grid(&[side; 2]);
    let value = |row: usize, col: usize| match (col.abs_diff(row), col < row) {
        (0, _) => 4.0,
        (1, true) => -1.6,
        (1, false) => -0.4,
        (_, true) => -1.3,
        (_, false) => -0.7,
    };
    let row = |row| pattern.row(row).iter().map(move |&col| value(row, col as usize));
    let values = Values::Real((0..pattern.rows()).flat_map(row).collect());
    pattern.with_values(values)
}

/// The sum over each row of `term(value, column)`.
fn row_sums(matrix: &Matrix<'_>, term: impl Fn(f64, usize) -> f64) -> Result<Vec<f64>> {
    let (values, cols) = (real_values(matrix)?, matrix.col_idx());
    let sum =
        |ends: &[usize]| (ends[0]..ends[1]).map(|at| term(values[at], cols[at] as usize)).sum();
    Ok(matrix.row_ptr().windows(2).map(sum).collect())
}

/// |b - A x| / (|A| |x| + |b|), in the max-norm.
fn backward_error(matrix: &Matrix<'_>, b: &[f64], x: &[f64]) -> Result<f64> {
    let norm = largest(row_sums(matrix, |value, _| value.abs())?.into_iter());
    let product = row_sums(matrix, |value, col| value * x[col])?;
    let residual = largest(b.iter().zip(product).map(|(b, product)| b - product));
    Ok(residual / (norm * largest(x.iter().copied()) + largest(b.iter().copied())))
}

/// One row of the table, for b = A (1, ..., 1).
fn compare(matrix: &Matrix<'_>, peers: &Peers, runs: usize) -> Result<Vec<f64>> {
    let b = row_sums(matrix, |value, _| value)?;
    let all = [
        ours(matrix, &b, runs)?,
        peers.solve("superlu", matrix, &b, runs)?,
        peers.solve("umfpack", matrix, &b, runs)?,
    ];
    let times = all.each_ref().map(|outcome| outcome.seconds * 1e3);
    let fills = all.each_ref().map(|outcome| outcome.entries / matrix.entries() as f64);
    let errors: Result<Vec<_>> = all.iter().map(|it| backward_error(matrix, &b, &it.x)).collect();
    Ok([&times[..], &[times[1] / times[0], times[2] / times[0]], &fills, &errors?].concat())
}

fn ours(matrix: &Matrix<'_>, b: &[f64], runs: usize) -> Result<Outcome> {
    let mut options = Options::default();
    options.threads = THREADS;
    let mut best = Outcome { seconds: f64::INFINITY, entries: 0.0, x: Vec::new() };
    for _ in 0..runs {
        let start = Instant::now();
        let factors = lu::factor(matrix, &options)?;
        (best.entries, best.x) = (factors.entries() as f64, factors.solve(b, &options)?.x);
        drop(factors);
        best.seconds = best.seconds.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}

fn real_values<'a>(matrix: &'a Matrix<'_>) -> Result<&'a [f64]> {
    match matrix.values() {
        Values::Real(values) => Ok(values),
        _ => Err("the benchmark takes real matrices".into()),
    }
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.map(f64::abs).fold(0.0, f64::max)
}
