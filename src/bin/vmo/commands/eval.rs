//! `vmo eval`, and the measures that `vmo order` shares with it.

use std::path::{Path, PathBuf};

use clap::Args;
use vmo::io::read_permutation;
use vmo::{Matrix, Permutation, analyse};

use crate::arguments::Source;
use crate::failure::{Failure, Outcome};
use crate::figures::{Figures, grouped, printable};
use crate::invocation::{Invocation, display_name};

/// Count the fill of anyone's permutation
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo eval a.mtx a.perm
  ndmetis a.graph && vmo eval a.graph a.graph.iperm
  vmo eval a.mtx a.row.perm a.col.perm")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The old index of each new row, counted from 0 or from 1
    #[arg(value_name = "PERMUTATION")]
    rows: PathBuf,
    /// The same for the columns [default: as the rows]
    #[arg(value_name = "COLUMN_PERMUTATION")]
    cols: Option<PathBuf>,
    /// The files hold the new place of each old index; assumed for names that end in .iperm
    #[arg(long)]
    inverse: bool,
}

pub fn run(arguments: &Arguments, invocation: &mut Invocation) -> Outcome {
    let Arguments { source, rows, cols, inverse } = arguments;
    let matrix = invocation.read_matrix(source)?.matrix;
    let [rows, cols] = read_permutations(invocation, &matrix, rows, cols.as_deref(), *inverse)?;
    add_fill(&mut invocation.figures, &matrix, &rows, &cols)
}

/// Reads the permutations of the rows and the columns. One file can serve for both.
pub fn read_permutations(
    invocation: &mut Invocation,
    matrix: &Matrix<'_>,
    rows: &Path,
    cols: Option<&Path>,
    inverse: bool,
) -> Outcome<[Permutation; 2]> {
    let mut read = |path: &Path, key: &str, label| {
        let (listed, name) = (invocation.read(path, read_permutation)?, display_name(path));
        let is_inverse =
            inverse || name.trim_end_matches(".gz").trim_end_matches(".bz2").ends_with(".iperm");
        let direction =
            if is_inverse { "the new place of each index" } else { "the old index of each place" };
        invocation.figures.line(label, format!("{name} ({direction})"));
        invocation.figures.data(key, name);
        Outcome::Ok(if is_inverse { listed.inverse() } else { listed })
    };
    let of_rows = read(rows, "permutation", "permutation")?;
    let of_cols = cols
        .map_or_else(|| Ok(of_rows.clone()), |cols| read(cols, "col_permutation", "of columns"))?;
    for (path, listed, size, things) in [
        (rows, of_rows.len(), matrix.rows(), "rows"),
        (cols.unwrap_or(rows), of_cols.len(), matrix.cols(), "columns"),
    ] {
        if listed != size {
            let name = printable(&display_name(path));
            let message = format!("{name}: it has {listed} indices, but there are {size} {things}");
            return Err(Failure::malformed(message));
        }
    }
    Ok([of_rows, of_cols])
}

/// The exact size and cost of the Cholesky factor of the pattern of A + A', before and after.
pub fn add_fill(
    figures: &mut Figures,
    matrix: &Matrix<'_>,
    rows: &Permutation,
    cols: &Permutation,
) -> Outcome {
    let (pattern, identity) = (matrix.pattern(), Permutation::identity(matrix.rows())?);
    let before = analyse(&pattern, &identity)?;
    let after = match rows == cols {
        true => analyse(&pattern, rows)?,
        false => analyse(&pattern.permuted(rows, cols)?, &identity)?,
    };
    figures.change("nnz_l", "nnz(L)", [before.nnz(), after.nnz()], grouped);
    figures
        .change("flops", "flops", [before.flops(), after.flops()], |flops| format!("{flops:.3e}"));
    Ok(())
}
