//! Order + factor + solve on two threads, beside SuperLU and UMFPACK at their defaults.
//!
//! `cargo bench --bench solver -- [FILE]...` takes the files given; without any, the `lu` set of
//! `$VMO_DATA/corpus`; without that, a generated matrix. `VMO_RUNS` is the number of timings of
//! which the best is kept.

mod corpus;
#[path = "solver/peers.rs"]
mod peers;

use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{env, fs};

use peers::Peers;
use vmo::{Matrix, Options, Values, lu};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const THREADS: usize = 2;

const COLUMNS: [&str; 11] = [
    "vmo ms",
    "slu ms",
    "umf ms",
    "slu/vmo",
    "umf/vmo",
    "vmo fill",
    "slu fill",
    "umf fill",
    "vmo error",
    "slu error",
    "umf error",
];

struct Outcome {
    seconds: f64,
    entries: f64,
    x: Vec<f64>,
}

fn main() -> Result<()> {
    let runs = env::var("VMO_RUNS").map_or(Ok(3), |runs| runs.parse())?;
    let (peers, files) = (Peers::build()?, files()?);
    println!("{:16}{}", "matrix", COLUMNS.map(|column| format!("{column:>10}")).concat());
    if files.is_empty() {
        show("convection", compare(&convection(200)?, &peers, runs)?);
        return Ok(());
    }
    let mut means = [1.0; COLUMNS.len()];
    for file in &files {
        let row = compare(&vmo::io::read_matrix(file)?.canonical(), &peers, runs)?;
        show(&file.file_name().unwrap_or_default().to_string_lossy().replace(".mtx.gz", ""), row);
        means
            .iter_mut()
            .zip(row)
            .for_each(|(mean, cell)| *mean *= cell.powf(1.0 / files.len() as f64));
    }
    show("geometric mean", means);
    Ok(())
}

fn files() -> Result<Vec<PathBuf>> {
    let given = env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let given: Vec<PathBuf> = given.map(PathBuf::from).collect();
    let Some(data) = env::var_os("VMO_DATA").filter(|_| given.is_empty()) else { return Ok(given) };
    let corpus = Path::new(&data).join("corpus");
    let member = |line: &str| {
        let mut cells = line.split('\t');
        let (name, sets) = (cells.next()?, cells.next()?);
        sets.split(' ').any(|set| set == "lu").then(|| corpus.join(format!("{name}.mtx.gz")))
    };
    Ok(fs::read_to_string(corpus.join("manifest.tsv"))?.lines().filter_map(member).collect())
}

/// Convection and diffusion on a square grid.
fn convection(side: usize) -> Result<Matrix<'static>> {
    let pattern = corpus::generators::grid(&[side; 2]);
    let value = |row: usize, col: usize| match (col.abs_diff(row), col < row) {
        (0, _) => 4.0,
        (1, is_upwind) => {
            if is_upwind {
                -1.6
            } else {
                -0.4
            }
        }
        (_, is_upwind) => {
            if is_upwind {
                -1.3
            } else {
                -0.7
            }
        }
    };
    let row = |row| pattern.row(row).iter().map(move |&col| value(row, col as usize));
    let values = Values::Real((0..pattern.rows()).flat_map(row).collect());
    Ok(pattern.with_values(values)?)
}

/// One row of the table, for b = A (1, ..., 1).
fn compare(matrix: &Matrix<'_>, peers: &Peers, runs: usize) -> Result<[f64; COLUMNS.len()]> {
    let values = real_values(matrix)?;
    let spans = || matrix.row_ptr().windows(2).map(|ends| ends[0]..ends[1]);
    let b: Vec<f64> = spans().map(|span| values[span].iter().sum()).collect();
    let norm = largest(spans().map(|span| values[span].iter().map(|value| value.abs()).sum()));
    let backward_error = |x: &[f64]| {
        let term = |at: usize| values[at] * x[matrix.col_idx()[at] as usize];
        let residual = spans().zip(&b).map(|(span, b)| b - span.map(term).sum::<f64>());
        largest(residual) / (norm * largest(x.iter().copied()) + largest(b.iter().copied()))
    };
    let all = [
        ours(matrix, &b, runs)?,
        peers.solve("superlu", matrix, &b, runs)?,
        peers.solve("umfpack", matrix, &b, runs)?,
    ];
    let times = all.each_ref().map(|outcome| outcome.seconds * 1e3);
    let fills = all.each_ref().map(|outcome| outcome.entries / values.len() as f64);
    let errors = all.each_ref().map(|outcome| backward_error(&outcome.x));
    let cells = [&times[..], &[times[1] / times[0], times[2] / times[0]], &fills, &errors].concat();
    Ok(cells[..].try_into()?)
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

fn show(label: &str, row: [f64; COLUMNS.len()]) {
    let cell =
        |cell: f64| if cell < 1e-3 { format!("{cell:10.1e}") } else { format!("{cell:10.2}") };
    println!("{label:16}{}", row.map(cell).concat());
}
