//! `vmo solve`.

use std::path::PathBuf;

use clap::Args;
use vmo::io::{Vectors, read_vectors, write_vectors};
use vmo::lu::{self, Analysis, Scalar, Transpose};
use vmo::{Complex64, Matrix, Options, Values};

use crate::arguments::{MethodFlags, Source, words_for};
use crate::failure::{Failure, Outcome};
use crate::figures::grouped;
use crate::invocation::Invocation;
use crate::structure::{positions, value_at};

/// A larger backward error means that refinement did not converge.
const DOUBTFUL_ERROR: f64 = 1e-10;

/// Solve A x = b by sparse LU, with iterative refinement
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo solve a.mtx b.mtx -o x.mtx
  vmo solve a.tar.gz a.tar.gz -o x.mtx    Use the right-hand sides in a SuiteSparse archive
  vmo solve a.mtx                         Try the solver on b = A times a vector of ones")]
pub struct SolveArguments {
    #[command(flatten)]
    source: Source,
    /// A column for each right-hand side [default: those in MATRIX, else A times ones]
    #[arg(value_name = "RHS")]
    rhs: Option<PathBuf>,
    /// Write the solutions as a Matrix Market array; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Solve with the transpose of A, or with its conjugate transpose
    #[arg(long, default_value = "no", value_name = "HOW")]
    transpose: TransposeName,
    #[command(flatten)]
    method: MethodFlags,
    /// The least pivot, as a fraction of the largest in its column: above 0, and at most 1
    #[arg(long, value_name = "FRACTION", help_heading = "Method")]
    pivot_threshold: Option<f64>,
}

words_for!(Transpose => TransposeName { No, Yes, Conjugate });

pub fn run(arguments: &SolveArguments, invocation: &mut Invocation) -> Outcome {
    let file = invocation.read_matrix(&arguments.source)?;
    let matrix = &file.matrix;
    if *matrix.values() == Values::Pattern {
        return Err(Failure::usage("solving needs values, but the matrix is only a pattern"));
    }
    let options = invocation.options(&arguments.method)?;
    let given =
        arguments.rhs.as_ref().map(|path| invocation.read(path, read_vectors)).transpose()?;
    // One row can only be meant as one right-hand side. SciPy saves a vector so for MATLAB.
    let upright = |b: Vectors| match (b.rows(), b.cols()) {
        (1, cols) if cols == matrix.rows() => Vectors::new(cols, 1, b.values().clone()),
        _ => Ok(b),
    };
    let given = given.map(upright).transpose()?;
    let given = given.as_ref().or(file.right_hand_sides.as_ref());
    if let Some(rows) = given.map(Vectors::rows).filter(|&rows| rows != matrix.rows()) {
        let message =
            format!("the right-hand side has {rows} rows, but the matrix has {}", matrix.rows());
        return Err(Failure::usage(message));
    }
    invocation.claim(&arguments.output)?;

    let (analysis, seconds) = invocation.compute("ordering", &options, |options| {
        let analysis = lu::analyse(matrix, options)?;
        arguments.pivot_threshold.into_iter().try_fold(analysis, Analysis::with_pivot_threshold)
    })?;
    invocation.figures.seconds("order_seconds", "time to order", seconds);
    let solver = Solver { analysis, options, transpose: arguments.transpose.into() };
    let rhs = given.map_or_else(|| times_ones(matrix, solver.transpose), |b| b.values().clone());
    let x = match (matrix.values(), &rhs) {
        (Values::Real(a), Values::Real(b)) => Values::Real(solver.solve(a, b, invocation)?.into()),
        (a, b) => Values::Complex(solver.solve(&complex(a), &complex(b), invocation)?.into()),
    };
    let count = given.map_or(1, Vectors::cols);
    invocation.figures.data("right_hand_sides", count);
    if given.is_none() {
        let error = complex(&x).iter().map(|x| (x - 1.0).norm()).fold(0.0, f64::max);
        invocation
            .figures
            .line("right-hand side", format!("A times ones; x is within {error:.1e} of ones"));
        invocation.figures.data("forward_error", error);
    } else {
        invocation.figures.line("right-hand sides", grouped(count));
    }
    let solutions = Vectors::new(matrix.rows(), count, x)?;
    arguments
        .output
        .iter()
        .try_for_each(|path| invocation.write(path, |out| write_vectors(out, &solutions)))
}

struct Solver {
    analysis: Analysis,
    options: Options,
    transpose: Transpose,
}

impl Solver {
    fn solve<T: Scalar>(
        &self,
        values: &[T],
        rhs: &[T],
        invocation: &mut Invocation,
    ) -> Outcome<Vec<T>> {
        let factor = |options: &_| self.analysis.factor(values, options);
        let (factors, to_factor) = invocation.compute("factoring", &self.options, factor)?;
        let solve = |options: &_| factors.solve_transposed(self.transpose, rhs, options);
        let (solution, to_solve) = invocation.compute("solving", &self.options, solve)?;
        let (error, steps) = (solution.backward_error, solution.refinement_steps);
        if error > DOUBTFUL_ERROR {
            invocation.warn("the backward error is large; try a higher --pivot-threshold");
        }
        let figures = &mut invocation.figures;
        figures.seconds("factor_seconds", "time to factor", to_factor);
        figures.seconds("solve_seconds", "time to solve", to_solve);
        figures.count("factor_entries", "stored in L and U", factors.entries());
        figures.count("delayed_pivots", "delayed pivots", factors.delayed_pivots());
        figures.count("refinement_steps", "refinement steps", steps);
        figures.line("backward error", format!("{error:.1e}"));
        figures.data("backward_error", error);
        Ok(solution.x)
    }
}

/// The right-hand side whose solution is a vector of ones.
fn times_ones(matrix: &Matrix<'_>, transpose: Transpose) -> Values<'static> {
    let mut sums = vec![Complex64::ZERO; matrix.rows()];
    for (entry, (row, col)) in positions(matrix).enumerate() {
        let value = value_at(matrix, entry);
        match transpose {
            Transpose::Yes => sums[col] += value,
            Transpose::Conjugate => sums[col] += value.conj(),
            _ => sums[row] += value,
        }
    }
    match matrix.values() {
        Values::Complex(_) => Values::Complex(sums.into()),
        _ => Values::Real(sums.iter().map(|sum| sum.re).collect()),
    }
}

fn complex(values: &Values<'_>) -> Vec<Complex64> {
    match values {
        Values::Real(values) => values.iter().map(Complex64::from).collect(),
        Values::Complex(values) => values.to_vec(),
        _ => Vec::new(),
    }
}
