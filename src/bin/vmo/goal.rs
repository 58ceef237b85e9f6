//! What an ordering is for, and what it costs there.

use clap::ValueEnum;
use vmo::io::{Field, Format, MatrixFile};
use vmo::{Matrix, Permutation};

use crate::arguments::word;
use crate::cost::CholeskyCost;
use crate::failure::Outcome;
use crate::figures::{Figures, grouped, scientific};
use crate::invocation::Invocation;
use crate::structure::Mirroring;

/// The cache in which a product's misses are counted: 32 KiB, in lines of eight doubles.
const CACHE_LINES: usize = 512;
const LINE_VALUES: u32 = 8;

/// An inverse that costs less than this share is pointed out. Two orders that are equally
/// arbitrary differ by far less.
const FAR_BETTER: f64 = 0.8;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Goal {
    Cholesky,
    Lu,
    Spmv,
}

impl Goal {
    /// The goal that a matrix most likely has, and why.
    pub fn suited_to(file: &MatrixFile) -> (Self, &'static str) {
        match (file.format, Mirroring::of(file)) {
            (Format::Hmetis, _) => (Self::Spmv, "this is a hypergraph"),
            (_, None) => (Self::Spmv, "the matrix is not square"),
            _ if file.is_graph => (Self::Cholesky, "this is a graph"),
            (_, Some(Mirroring { values: 1.0, .. })) => (Self::Cholesky, "the matrix is symmetric"),
            (_, Some(Mirroring { is_triangle: true, .. })) => {
                (Self::Cholesky, "this looks like one triangle of a symmetric matrix")
            }
            _ if file.field == Field::Pattern => (Self::Lu, "the pattern is unsymmetric"),
            _ => (Self::Lu, "the matrix is square and unsymmetric"),
        }
    }

    /// The goal that was `asked` for, else that which another argument implies, else the likeliest.
    pub fn settle(
        asked: Option<Self>,
        implied: Option<(Self, &str)>,
        file: &MatrixFile,
        figures: &mut Figures,
    ) -> Self {
        let (goal, note) = match (asked, implied) {
            (Some(goal), _) => (goal, String::new()),
            (None, Some((goal, argument))) => (goal, format!(" (as {argument} implies)")),
            (None, None) => {
                let (goal, reason) = Self::suited_to(file);
                (goal, format!(" ({reason}; --for changes it)"))
            }
        };
        figures.line("ordered for", word(goal) + &note);
        figures.data("goal", word(goal));
        goal
    }

    /// Adds what the permuted matrix costs to the figures.
    pub fn add_costs(
        self,
        matrix: &Matrix<'_>,
        rows: &Permutation,
        cols: &Permutation,
        invocation: &mut Invocation,
    ) -> Outcome {
        let all_rows = Permutation::identity(rows.len())?;
        match self {
            Self::Cholesky => {
                let both = [
                    CholeskyCost::of(matrix, &all_rows, &all_rows)?,
                    CholeskyCost::of(matrix, rows, cols)?,
                ];
                let figures = &mut invocation.figures;
                figures.change("nnz_l", "nnz(L)", both.map(|cost| cost.nnz), grouped);
                figures.change("flops", "flops", both.map(|cost| cost.flops), scientific);
                let paths = both.map(|cost| cost.critical_path);
                figures.change("critical_path", "critical path", paths, scientific);
            }
            Self::Lu => {
                let count = |options: &_| vmo::count_lu_entries(matrix, rows, cols, options);
                let (entries, _) =
                    invocation.compute("counting", &invocation.plain_options(), count)?;
                let text = format!("{} with pivots on the diagonal", grouped(entries));
                invocation.figures.line("nnz(L + U)", text);
                invocation.figures.data("nnz_lu", entries);
            }
            Self::Spmv => {
                let before = cache_misses(matrix, &all_rows, &Permutation::identity(cols.len())?);
                let misses = [before, cache_misses(matrix, rows, cols)];
                invocation.figures.change("cache_misses", "cache misses", misses, grouped);
            }
        }
        Ok(())
    }

    /// Says so if the permutations, read the other way round, are far better: they were then most
    /// likely meant that way. LU's fill is judged by that of A + A', which bounds it and is counted
    /// in near-linear time however bad the order is.
    pub fn remark_on_inverse(
        self,
        matrix: &Matrix<'_>,
        [rows, cols]: [&Permutation; 2],
    ) -> Outcome<Option<String>> {
        let cost = |rows: &Permutation, cols: &Permutation| match self {
            Self::Spmv => Ok(cache_misses(matrix, rows, cols) as u64),
            _ => CholeskyCost::of(matrix, rows, cols).map(|cost| cost.nnz),
        };
        let (own, other) =
            (cost(rows, cols)?, cost(&rows.clone().inverse(), &cols.clone().inverse())?);
        let what = match self {
            Self::Cholesky => "nnz(L)",
            Self::Lu => "nnz(L) of A + A'",
            Self::Spmv => "cache misses",
        };
        let remark =
            format!("the inverse is far better ({what} {}, not {})", grouped(other), grouped(own));
        Ok(((other as f64) < FAR_BETTER * own as f64).then_some(remark))
    }
}

/// The reads of x that miss a direct-mapped cache in one product y = A x by rows.
fn cache_misses(matrix: &Matrix<'_>, rows: &Permutation, cols: &Permutation) -> usize {
    let mut held = [u32::MAX; CACHE_LINES];
    let reads = rows.new_to_old().iter().flat_map(|&row| matrix.row(row as usize));
    let lines = reads.map(|&col| cols.old_to_new()[col as usize] / LINE_VALUES);
    lines
        .filter(|&line| std::mem::replace(&mut held[line as usize % CACHE_LINES], line) != line)
        .count()
}
