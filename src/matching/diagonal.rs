//! Choosing the entries that go on the diagonal.

use super::heavy_edge::heavy_edge_matching;
use super::hopcroft_karp::Mates;
use super::max_product::{log2, max_product_matching};
use super::moduli::{modulus, without_repeats};
use crate::error::{Error, Result, check_length};
use crate::options::{Options, Preset};
use crate::runtime::{Buffer, Context, ToBuffer, buffer, par};
use crate::sparse::{Lists, Matrix, NONE, Permutation, Values};

/// Scalings stay within this many factors of two from 1, so that each is a normal double.
const SCALING_OCTAVES: f64 = 1020.0;

/// Entries of which no two share a row or a column, as many as the matrix has, with scalings.
#[derive(Clone, Debug, PartialEq)]
pub struct Matching {
    mates: Mates,
    row_scaling: Buffer<f64>,
    col_scaling: Buffer<f64>,
}

impl Matching {
    /// What [`col_of_row`](Self::col_of_row) and [`row_of_col`](Self::row_of_col) hold
    /// for a row or column that has no mate.
    pub const UNMATCHED: u32 = NONE;

    /// The column matched with each row.
    pub fn col_of_row(&self) -> &[u32] {
        &self.mates.col_of_row
    }

    /// The row matched with each column.
    pub fn row_of_col(&self) -> &[u32] {
        &self.mates.row_of_col
    }

    /// The number of matched entries: the most that any permutation can put on the diagonal.
    pub fn structural_rank(&self) -> usize {
        self.mates.size()
    }

    /// The factor `r[i]` of each row. No `|r[i] * a[i][j] * c[j]|` is above 1, and those of a
    /// perfect matching without zeros are 1, both to five digits. The second is given up where
    /// it would take factors outside the range of doubles.
    pub fn row_scaling(&self) -> &[f64] {
        &self.row_scaling
    }

    /// The factor `c[j]` of each column.
    pub fn col_scaling(&self) -> &[f64] {
        &self.col_scaling
    }
}

/// Finds the entries to put on the diagonal, and the structural rank, of a matrix of any shape.
///
/// With values, a perfect matching has the largest product of moduli (to a part in a million for
/// each entry), and holds a stored zero only if every perfect matching does. Without values, the
/// matching grows from the diagonal, and the scalings are 1.
///
/// ```
/// use vmo::{Matrix, Options, Values, match_diagonal};
///
/// let values = Values::Real(vec![1.0, 5.0, 4.0, 2.0].into());
/// let matrix = Matrix::from_csr(2, 2, &[0, 2, 4], &[0, 1, 0, 1])?.with_values(values)?;
/// assert_eq!(match_diagonal(&matrix, &Options::default())?.col_of_row(), [1, 0]);
/// # Ok::<(), vmo::Error>(())
/// ```
///
/// # Errors
/// If a value is NaN or infinite, or the call is cancelled.
pub fn match_diagonal(matrix: &Matrix<'_>, options: &Options) -> Result<Matching> {
    options.run(matrix.work(), |context| {
        matrix.check_finite()?;
        let matrix = without_repeats(matrix);
        let (mates, col_logs) = best_matching(&matrix, context)?;
        let (row_scaling, col_scaling) = match col_logs {
            Some(col_logs) => scalings(&matrix, col_logs),
            None => (buffer![1.0; matrix.rows()], buffer![1.0; matrix.cols()]),
        };
        Ok(Matching { mates, row_scaling, col_scaling })
    })
}

/// The diagonal of an LU ordering.
pub(crate) struct Diagonal {
    /// Pairs every row with a column, also where the matrix is structurally singular.
    pub(crate) mates: Mates,
    pub(crate) structural_rank: usize,
    /// The base-2 logarithms of the column scalings, from a matching of largest product.
    pub(crate) col_logs: Option<Buffer<f64>>,
}

impl Diagonal {
    /// The caller's matching or the preset's, for a square matrix.
    pub(crate) fn choose(
        matrix: &Matrix<'_>,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        matrix.check_finite()?;
        let (mut mates, col_logs) = match (&options.matching, options.preset) {
            (Some(cols), _) => (supplied_matching(matrix, cols)?, None),
            (None, Preset::Paper) => {
                (heavy_edge_matching(&without_repeats(matrix), context)?, None)
            }
            (None, _) => best_matching(&without_repeats(matrix), context)?,
        };
        let structural_rank = mates.size();
        mates.pair_the_rest();
        Ok(Self { mates, structural_rank, col_logs })
    }
}

fn best_matching(matrix: &Matrix<'_>, context: &Context) -> Result<(Mates, Option<Buffer<f64>>)> {
    if matches!(matrix.values(), Values::Pattern) {
        return Ok((Mates::maximum(matrix, context)?, None));
    }
    max_product_matching(matrix, context).map(|(mates, col_logs)| (mates, Some(col_logs)))
}

fn supplied_matching(matrix: &Matrix<'_>, cols: &[u32]) -> Result<Mates> {
    check_length("matching", cols.len(), matrix.rows(), "rows")?;
    let row_of_col = Permutation::read("matching", cols, 0)?.old_to_new().to_buffer();
    if let Some(row) = (0..cols.len()).find(|&row| !matrix.row(row).contains(&cols[row])) {
        let col = cols[row];
        return Err(Error::argument(format!(
            "matching[{row}] is {col}, but row {row} has no entry in that column (counted from 0)"
        )));
    }
    Ok(Mates { col_of_row: cols.to_buffer(), row_of_col })
}

/// Centres the columns' logarithms on the rows', and scales each row to a largest entry of 1.
fn scalings(matrix: &Matrix<'_>, mut col_logs: Buffer<f64>) -> (Buffer<f64>, Buffer<f64>) {
    let row_logs = |col_logs: &[f64]| -> Buffer<f64> {
        let row_log = |row| {
            let entries = matrix.span(row).filter(|&at| modulus(matrix, at) > 0.0);
            let scaled = |at| log2(modulus(matrix, at)) + col_logs[matrix.col_idx()[at] as usize];
            -entries.map(scaled).reduce(f64::max).unwrap_or(0.0)
        };
        par::tabulate(matrix.rows(), row_log)
    };
    let range = |rows: &[f64], cols: &[f64]| {
        let logs = rows.iter().map(|log| -log).chain(cols.iter().copied());
        logs.fold((f64::MAX, f64::MIN), |(low, high), log| (log.min(low), log.max(high)))
    };
    let mut rows = row_logs(&col_logs);
    let (mut low, mut high) = range(&rows, &col_logs);
    if high - low > 2.0 * SCALING_OCTAVES {
        col_logs.fill(0.0);
        rows = row_logs(&col_logs);
        (low, high) = range(&rows, &col_logs);
    }
    let centre = ((low + high) / 2.0).max(high - SCALING_OCTAVES);
    let factor = |log: f64| log.clamp(-SCALING_OCTAVES, SCALING_OCTAVES).exp2();
    let rows = par::tabulate(rows.len(), |row| factor(rows[row] + centre));
    (rows, par::tabulate(col_logs.len(), |col| factor(col_logs[col] - centre)))
}

impl Mates {
    /// The matrix with each column moved to its mate's number, and an entry, if only a zero, all
    /// along the diagonal. Its values, if wanted, are the moduli.
    pub(crate) fn on_diagonal(&self, matrix: &Matrix<'_>, with_values: bool) -> Matrix<'static> {
        let matrix = without_repeats(matrix);
        let rows = Lists::build(matrix.rows(), |row, items| {
            items.extend(matrix.row(row).iter().map(|&col| self.row_of_col[col as usize]));
            items.push(row as u32);
        });
        let pattern = Matrix::from_lists(matrix.cols(), rows);
        if !with_values {
            return pattern;
        }
        let moduli = |row| matrix.span(row).map(|at| modulus(&matrix, at)).chain([0.0]);
        pattern.with_trusted_values(Values::Real((0..matrix.rows()).flat_map(moduli).collect()))
    }
}
