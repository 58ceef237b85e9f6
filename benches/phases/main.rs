//! Work and critical path by phase, and from them an estimate of the time on 16 and 64 cores.
//!
//! ```sh
//! cargo bench --features phases --bench phases -- [FILE | FOLDER]... [--call CALL] [--preset NAME] [--runs N] [--brief]
//! ```
//!
//! `CALL` is `cholesky`, `counts`, `layout`, `lu`, `matching`, `spmv` or `partition`. The call's
//! fork-join graph is recorded on one core, and a work-stealing schedule of it is simulated. The
//! estimate does not see memory bandwidth, or caches that cores share.

#[path = "../common/mod.rs"]
mod common;
mod schedule;

use common::generators::{self, Stream};
use common::inputs::Input;
use common::{Result, figure, geometric_mean, number, preset, print_head, print_row};
use schedule::Shares;
use vmo::trace::{Strand, record};
use vmo::{Hypergraph, Matrix, Model, Options, Values};

const CORES: [usize; 3] = [2, 16, 64];
const PARTS: usize = 64;

fn generated() -> Vec<Input> {
    vec![
        Input::generated("grid 1000^2", || generators::grid(&[1000, 1000])),
        Input::generated("grid 80^3", || generators::grid(&[80, 80, 80])),
        Input::generated("bricks 48^3", || generators::bricks(48)),
        Input::generated("triangles 1000^2", || generators::triangles(1000)),
        Input::generated("cloud 67^3", || generators::cloud(67)),
    ]
}

/// The strands of one call, and the flops of its ordering if it is for Cholesky.
fn trace(call: &str, matrix: &Matrix<'_>, options: &Options) -> Result<(Vec<Strand>, Option<f64>)> {
    fn strands<T>(call: impl FnOnce() -> vmo::Result<T>) -> Result<(T, Vec<Strand>)> {
        let (result, strands) = record(CORES[CORES.len() - 1], call);
        Ok((result?, strands))
    }
    let with_values = || {
        let mut stream = Stream(5);
        let values = (0..matrix.entries()).map(|_| stream.fraction()).collect();
        matrix.pattern().with_values(Values::Real(values))
    };
    let strands = match call {
        "cholesky" => {
            let (rows, cols) = (matrix.rows(), matrix.cols());
            let read = || Matrix::from_csr(rows, cols, matrix.row_ptr(), matrix.col_idx());
            let (ordering, strands) = strands(|| vmo::order_cholesky(&read()?, options))?;
            let flops = vmo::analyse_cholesky(matrix, ordering.row_perm())?.flops();
            return Ok((strands, Some(flops)));
        }
        "counts" => {
            let ordering = vmo::order_cholesky(matrix, options)?;
            strands(|| vmo::analyse_cholesky(matrix, ordering.row_perm()))?.1
        }
        "layout" => strands(|| vmo::lay_out(matrix, Model::Symmetric, options))?.1,
        "lu" => with_values().map(|matrix| strands(|| vmo::order_lu(&matrix, options)))??.1,
        "matching" => with_values().map(|it| strands(|| vmo::match_diagonal(&it, options)))??.1,
        "spmv" => strands(|| vmo::order_spmv(matrix, options))?.1,
        "partition" => {
            let hypergraph = Hypergraph::from_matrix(matrix, Model::RowNet)?;
            strands(|| vmo::partition::partition(&hypergraph, PARTS, options))?.1
        }
        _ => return Err(format!("{call} is no call that this benchmark knows").into()),
    };
    Ok((strands, None))
}

/// Prints each phase's milliseconds in every column.
fn print_phases(name: &str, columns: &[Shares]) {
    let head = [name.into(), "work, ms".into(), "critical path".into()].into_iter();
    print_head(&head.chain(CORES.map(|cores| format!("on {cores} cores"))).collect::<Vec<_>>());
    for &phase in columns[0].keys() {
        let cell = |column: &Shares| format!("{:.1}", 1e3 * column.get(phase).unwrap_or(&0.0));
        print_row(&[phase.into()].into_iter().chain(columns.iter().map(cell)).collect::<Vec<_>>());
    }
    println!();
}

fn main() -> Result<()> {
    let (mut inputs, mut options) = (Vec::new(), Options::default());
    let (mut call, mut runs, mut is_brief) = ("cholesky".to_owned(), 1, false);
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--bench" => {}
            "--brief" => is_brief = true,
            "--call" => call = value()?,
            "--preset" => options.preset = preset(&value()?)?,
            "--runs" => runs = number("--runs", &value()?)?,
            "--seed" => options.seed = number("--seed", &value()?)?,
            path => inputs.extend(Input::at(path.as_ref())?),
        }
    }
    let mut summary = Vec::new();
    for input in if inputs.is_empty() { generated() } else { inputs } {
        let matrix = (input.load)()?;
        let (mut strands, flops) = trace(&call, &matrix, &options)?;
        // Every run has the same strands, so each can keep its own best time.
        for _ in 1..runs {
            for (best, again) in strands.iter_mut().zip(trace(&call, &matrix, &options)?.0) {
                best.seconds = best.seconds.min(again.seconds);
            }
        }
        let mut columns = vec![schedule::work(&strands), schedule::critical_path(&strands)];
        columns.extend(CORES.map(|cores| schedule::elapsed(&strands, cores)));
        if !is_brief {
            print_phases(&input.name, &columns);
        }
        let totals: Vec<f64> = columns.iter().map(|column| column.values().sum()).collect();
        let speedups = totals[1..].iter().map(|total| totals[0] / total);
        let figures = [1e3 * totals[0]].into_iter().chain(speedups).chain(flops);
        summary.push((input.name, figures.collect::<Vec<f64>>()));
    }
    let count = summary[0].1.len();
    let mean = |at: usize| geometric_mean(&summary.iter().map(|it| it.1[at]).collect::<Vec<_>>());
    summary.push(("geometric mean".into(), (0..count).map(mean).collect()));
    let head = ["matrix", "work, ms", "work over critical path"].map(String::from).into_iter();
    let head = head.chain(CORES.map(|cores| format!("speedup on {cores}"))).chain(["flops".into()]);
    print_head(&head.take(1 + count).collect::<Vec<_>>());
    for (name, figures) in summary {
        print_row(&[name].into_iter().chain(figures.into_iter().map(figure)).collect::<Vec<_>>());
    }
    Ok(())
}
