//! `vmo eval`.

use std::path::{Path, PathBuf};

use clap::Args;
use vmo::io::read_permutation;
use vmo::{Matrix, Permutation};

use super::eval_partition::PartitionFlags;
use crate::arguments::Source;
use crate::failure::Outcome;
use crate::goal::Goal;
use crate::invocation::{Invocation, check_fit, display_name, unpacked_name};
use crate::structure::is_square;

/// Score anyone's permutation or partition
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo eval a.mtx a.perm
  ndmetis a.graph && vmo eval a.graph a.graph.iperm
  vmo eval a.mtx a.row.perm a.col.perm
  gpmetis a.graph 8 && vmo eval a.graph a.graph.part.8")]
pub struct EvalArguments {
    #[command(flatten)]
    source: Source,
    /// The old index of each new row, counted from 0 or from 1; or the part of each vertex
    #[arg(value_name = "PERM")]
    rows: PathBuf,
    /// The same for the columns [default: as the rows]
    #[arg(value_name = "COL_PERM")]
    cols: Option<PathBuf>,
    /// The files hold the new place of each old index; assumed for names that end in .iperm
    #[arg(long)]
    inverse: bool,
    /// What the ordering is for [default: lu for two permutations, else chosen from the matrix]
    #[arg(long = "for", value_name = "GOAL")]
    goal: Option<Goal>,
    #[command(flatten)]
    partition: PartitionFlags,
}

pub fn run(arguments: &EvalArguments, invocation: &mut Invocation) -> Outcome {
    let EvalArguments { source, rows: path, cols, inverse, goal, partition } = arguments;
    let file = invocation.read_matrix(source)?;
    let matrix = &file.matrix;
    let may_be_partition = cols.is_none() && !inverse && goal.is_none();
    if may_be_partition && partition.is_asked_for(path) {
        return partition.score(&file, path, invocation);
    }
    let [rows, cols] = match read_permutations(invocation, matrix, path, cols.as_deref(), *inverse)
    {
        Err(failure) if may_be_partition && failure.is_malformed() => {
            return partition.score_instead(&file, path, failure, invocation);
        }
        read => read?,
    };
    let implied = (is_square(matrix) && rows != cols).then_some((Goal::Lu, "COL_PERM"));
    let goal = Goal::settle(*goal, implied, &file, &mut invocation.figures);
    goal.add_costs(matrix, &rows, &cols, invocation)?;
    let remark = goal.remark_on_inverse(matrix, [&rows, &cols])?;
    invocation.figures.data("inverse_is_far_better", remark.is_some());
    if let Some(remark) = remark {
        let remedy = match (is_named_inverse(path), inverse) {
            (true, _) => "a name that does not end in .iperm",
            (false, true) => "leaving out --inverse",
            (false, false) => "--inverse",
        };
        invocation.warn(&format!("{remark}; {remedy} reads the file the other way round"));
    }
    Ok(())
}

fn is_named_inverse(path: &Path) -> bool {
    unpacked_name(path).ends_with(".iperm")
}

/// Reads a permutation, which is an inverse if the caller or its name says so.
pub fn read_directed(
    invocation: &mut Invocation,
    path: &Path,
    inverse: bool,
) -> Outcome<Permutation> {
    let listed = invocation.read(path, read_permutation)?;
    Ok(if inverse || is_named_inverse(path) { listed.inverse() } else { listed })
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
        let (permutation, name) = (read_directed(invocation, path, inverse)?, display_name(path));
        let is_inverse = inverse || is_named_inverse(path);
        let direction = if is_inverse { " (the new place of each index)" } else { "" };
        invocation.figures.line(label, format!("{name}{direction}"));
        invocation.figures.data(key, name);
        Outcome::Ok(permutation)
    };
    let of_rows = read(rows, "perm", "permutation")?;
    let of_cols =
        cols.map_or_else(|| Ok(of_rows.clone()), |cols| read(cols, "col_perm", "of columns"))?;
    check_fit(rows, of_rows.len(), matrix.rows(), "rows")?;
    check_fit(cols.unwrap_or(rows), of_cols.len(), matrix.cols(), "columns")?;
    Ok([of_rows, of_cols])
}
