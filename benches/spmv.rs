//! The time of y = Ax in compressed rows: as given, under reverse Cuthill-McKee and under vmo.
//!
//! `cargo bench --bench spmv -- --help` says how to run it. Products run on one thread, and the best
//! of many is kept, taken in turns so that drift meets every order alike.

mod common;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use common::generators::{bricks, cloud, grid, sites, triangles};
use common::inputs::Input;
use common::{Result, Table, number, preset};
use vmo::{Matrix, Options, Permutation, order_spmv};

const USAGE: &str = "\
cargo bench --bench spmv -- [OPTION]... [FILE | FOLDER]...

Without files or folders, it takes five generated matrices. Markdown goes to standard output.

  --preset NAME   default, fast, quality or paper [default]
  --threads N     threads of the ordering [all CPUs]
  --depth N       dissect to this depth
  --symmetric     one permutation for rows and columns
  --small         generated matrices of a hundredth of the size";

const COLUMNS: [&str; 5] =
    ["given (ms)", "RCM / given", "vmo / given", "vmo / better", "cost in products"];
/// Rounds of timings, and the products that each order gets in a round.
const ROUNDS: [usize; 2] = [5, 3];

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run() -> Result<()> {
    let (mut options, mut inputs) = (Options::default(), Vec::new());
    // `cargo test --benches` passes no `--bench`, and wants only to see that this runs.
    let mut is_small = !std::env::args().any(|argument| argument == "--bench");
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(flag) = arguments.next() {
        let mut value = || arguments.next().ok_or_else(|| format!("{flag} needs a value"));
        match flag.as_str() {
            "--preset" => options.preset = preset(&value()?)?,
            "--threads" => options.threads = number(&flag, &value()?)?,
            "--depth" => options.max_depth = Some(number(&flag, &value()?)?),
            "--symmetric" => options.symmetric = true,
            "--small" => is_small = true,
            "--help" => {
                println!("{USAGE}");
                return Ok(());
            }
            _ if flag.starts_with('-') => {
                return Err(format!("unknown option {flag}\n\n{USAGE}").into());
            }
            path => inputs.extend(Input::at(path.as_ref())?),
        }
    }
    if inputs.is_empty() {
        inputs = generated(if is_small { 0.01 } else { 1.0 });
    }
    let mut table = Table::new(&COLUMNS);
    for Input { name, load } in inputs {
        match load().and_then(|matrix| compare(&matrix.pattern(), &options)) {
            Ok(row) => table.add(&name, row.into()),
            Err(error) => eprintln!("{name} is left out: {error}"),
        }
    }
    table.finish()
}

fn generated(scale: f64) -> Vec<Input> {
    let side = |vertices: f64, dimensions: f64| {
        (vertices * scale).powf(dimensions.recip()).round() as usize
    };
    let (flat, solid, nodes, pages) =
        (side(1e6, 2.0), side(3e5, 3.0), side(2.7e4, 3.0), side(1e6, 1.0));
    vec![
        Input::generated(format!("grid {flat}^2"), move || grid(&[flat; 2])),
        Input::generated(format!("bricks 3 x {nodes}^3"), move || bricks(nodes)),
        Input::generated(format!("triangles {flat}^2"), move || triangles(flat)),
        Input::generated(format!("cloud {solid}^3"), move || cloud(solid)),
        Input::generated(format!("sites {pages}"), move || sites(pages)),
    ]
}

/// The numbers of one row of the table.
fn compare(matrix: &Matrix<'_>, options: &Options) -> vmo::Result<[f64; 5]> {
    let start = Instant::now();
    let ordering = order_spmv(matrix, options)?;
    let cost = start.elapsed().as_secs_f64();
    let (rows, cols) = reverse_cuthill_mckee(matrix)?;
    let versions = [
        matrix,
        &matrix.permuted(&rows, &cols)?,
        &matrix.permuted(ordering.row_perm(), ordering.col_perm())?,
    ];
    let [values, x, mut y] =
        [matrix.entries(), matrix.cols(), matrix.rows()].map(|len| vec![1.0; len]);
    let mut best = [f64::INFINITY; 3];
    for _ in 0..ROUNDS[0] {
        for (version, best) in versions.iter().zip(&mut best) {
            for _ in 0..ROUNDS[1] {
                let start = Instant::now();
                multiply(version, &values, &x, black_box(&mut y));
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
    }
    let [given, rcm, vmo] = best;
    Ok([given * 1e3, rcm / given, vmo / given, vmo / given.min(rcm), cost / given])
}

#[inline(never)]
fn multiply(matrix: &Matrix<'_>, values: &[f64], x: &[f64], y: &mut [f64]) {
    for (sum, ends) in y.iter_mut().zip(matrix.row_ptr().windows(2)) {
        let entries = matrix.col_idx()[ends[0]..ends[1]].iter().zip(&values[ends[0]..ends[1]]);
        *sum = entries.map(|(&col, value)| value * x[col as usize]).sum();
    }
}

/// Of A + A' for a square matrix and of the bipartite graph otherwise, from vertices of least degree.
fn reverse_cuthill_mckee(matrix: &Matrix<'_>) -> vmo::Result<(Permutation, Permutation)> {
    let (mirror, rows) = (matrix.transposed(), matrix.rows());
    let first_col = if rows == matrix.cols() { 0 } else { rows };
    let neighbours = |vertex: usize| {
        let own = if vertex < rows { matrix.row(vertex) } else { &[] };
        let mirrored = vertex.checked_sub(first_col).map_or(&[][..], |col| mirror.row(col));
        let own = own.iter().map(move |&col| col as usize + first_col);
        own.chain(mirrored.iter().map(|&row| row as usize))
    };
    let degrees: Vec<usize> =
        (0..first_col + matrix.cols()).map(|v| neighbours(v).count()).collect();
    let mut roots: Vec<usize> = (0..degrees.len()).collect();
    roots.sort_by_key(|&vertex| degrees[vertex]);
    let (mut order, mut is_reached, mut head) = (Vec::new(), vec![false; degrees.len()], 0);
    let mut is_new = |vertex: &usize| !std::mem::replace(&mut is_reached[*vertex], true);
    for root in roots {
        order.extend(Some(root).filter(&mut is_new));
        while let Some(&vertex) = order.get(head) {
            let start = order.len();
            order.extend(neighbours(vertex).filter(&mut is_new));
            order[start..].sort_by_key(|&vertex| degrees[vertex]);
            head += 1;
        }
    }
    let reversed = order.iter().rev().copied();
    let row_order: Vec<usize> = reversed.clone().filter(|&vertex| vertex < rows).collect();
    let col_order: Vec<usize> =
        reversed.filter_map(|vertex| vertex.checked_sub(first_col)).collect();
    Ok((Permutation::from_new_to_old(&row_order)?, Permutation::from_new_to_old(&col_order)?))
}
