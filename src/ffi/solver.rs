//! The sparse LU solver.

use super::Int;
use super::arrays::{
    Base, CIndex, Output, choice, count, create, dimension, input, permutation, required, size,
};
use super::matrices::vmo_matrix;
use super::options::{settings, vmo_options};
use super::status::{guard, vmo_status};
use super::values::{Field, doubles, finite};
use crate::lu::{self, Analysis, DenseFactors, Factors, Scalar, Transpose};
use crate::{Complex64, Error, Options, Result};

/// An ordered matrix and its tree of fronts, ready for any values on its pattern.
pub struct vmo_lu_analysis {
    analysis: Analysis,
    base: Base,
}

/// L and U of a real or complex matrix, with a copy of its values to refine against.
pub struct vmo_lu_factors {
    factors: AnyFactors,
    base: Base,
}

/// Solve A x = b.
pub const VMO_TRANSPOSE_NO: i32 = 0;
/// Solve A' x = b. This is A x = b for a matrix that was handed over in compressed columns.
pub const VMO_TRANSPOSE_YES: i32 = 1;
/// Solve with the conjugate transpose.
pub const VMO_TRANSPOSE_CONJUGATE: i32 = 2;

enum AnyFactors {
    Real(Factors<f64>),
    Complex(Factors<Complex64>),
}

/// Evaluates an expression on factors of either field.
macro_rules! either {
    ($any:expr, |$factors:ident| $body:expr) => {
        match $any {
            AnyFactors::Real($factors) => $body,
            AnyFactors::Complex($factors) => $body,
        }
    };
}

impl AnyFactors {
    unsafe fn new(
        analysis: &Analysis,
        field: i32,
        values: *const f64,
        options: &Options,
    ) -> Result<Self> {
        let entries = analysis.pattern().entries();
        Ok(if is_complex(field)? {
            Self::Complex(analysis.factor(input("values", values.cast(), entries)?, options)?)
        } else {
            Self::Real(analysis.factor(input("values", values, entries)?, options)?)
        })
    }

    fn analysis(&self) -> &Analysis {
        either!(self, |factors| factors.analysis())
    }

    fn field(&self) -> Field {
        if matches!(self, Self::Real(_)) { Field::Real } else { Field::Complex }
    }
}

fn is_complex(field: i32) -> Result<bool> {
    match Field::read(field)? {
        Field::Pattern => Err(Error::refusing("field", "VMO_FIELD_PATTERN", "LU needs values")),
        field => Ok(field == Field::Complex),
    }
}

/// Orders a square matrix and plans its factorisation. Give it typical values if there are any:
/// they choose the diagonal, and so keep pivoting from adding fill.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_analysis_from_matrix(
    matrix: Option<&vmo_matrix>,
    options: Option<&vmo_options>,
    analysis: *mut *mut vmo_lu_analysis,
) -> vmo_status {
    create("analysis", analysis, || {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        Ok(vmo_lu_analysis { analysis: lu::analyse(matrix, &settings(options))?, base: *base })
    })
}

/// Plans a factorisation in the caller's order, which should suit the pattern of B + B' for the
/// permuted matrix B.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_analysis_from_perms(
    matrix: Option<&vmo_matrix>,
    row_perm: *const Int,
    col_perm: *const Int,
    options: Option<&vmo_options>,
    analysis: *mut *mut vmo_lu_analysis,
) -> vmo_status {
    create("analysis", analysis, || {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let rows = permutation("row_perm", row_perm, matrix.rows(), *base)?;
        let cols = permutation("col_perm", col_perm, matrix.cols(), *base)?;
        let analysis = lu::analyse_ordered(matrix, &rows, &cols, &settings(options))?;
        Ok(vmo_lu_analysis { analysis, base: *base })
    })
}

/// Frees an analysis. Factors that were made from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_analysis_free(analysis: Option<Box<vmo_lu_analysis>>) {
    drop(analysis);
}

/// Sets the least size of a pivot, as a fraction of the largest entry in its scaled column. The
/// default is 0.01; 1 is partial pivoting.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_analysis_set_pivot_threshold(
    analysis: Option<&mut vmo_lu_analysis>,
    threshold: f64,
) -> vmo_status {
    guard(|| {
        let held = &mut required("analysis", analysis)?.analysis;
        held.clone()
            .with_pivot_threshold(finite("threshold", threshold)?)
            .map(|changed| *held = changed)
    })
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_analysis_num_rows(analysis: Option<&vmo_lu_analysis>) -> i64 {
    size(analysis, |it| it.analysis.pattern().rows())
}

/// The number of values that a factorisation takes: the entries of the analysed matrix.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_analysis_num_values(analysis: Option<&vmo_lu_analysis>) -> i64 {
    size(analysis, |it| it.analysis.pattern().entries())
}

/// The number of diagonal blocks in the block triangular form. Only they are factored.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_analysis_num_blocks(analysis: Option<&vmo_lu_analysis>) -> i64 {
    size(analysis, |it| it.analysis.blocks())
}

/// What vmo_lu_factors_num_entries will be if no pivot is delayed.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_analysis_num_predicted_entries(analysis: Option<&vmo_lu_analysis>) -> i64 {
    size(analysis, |it| it.analysis.predicted_entries())
}

/// Writes the order of the rows and of the columns, before any pivoting. Both are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_analysis_get_perms(
    analysis: Option<&vmo_lu_analysis>,
    row_perm: *mut Int,
    col_perm: *mut Int,
) -> vmo_status {
    guard(|| {
        let vmo_lu_analysis { analysis, base } = required("analysis", analysis)?;
        let (rows, cols) = (analysis.row_perm().new_to_old(), analysis.col_perm().new_to_old());
        let row_perm = Output::optional("row_perm", row_perm, rows.len())?;
        Output::optional("col_perm", col_perm, cols.len())?.fill_indices(cols, *base);
        row_perm.fill_indices(rows, *base);
        Ok(())
    })
}

/// Factors the analysed pattern with these values, in the order of vmo_matrix_get_csr. A singular
/// matrix gets VMO_ERROR_SINGULAR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_factors_from_analysis(
    analysis: Option<&vmo_lu_analysis>,
    field: i32,
    values: *const f64,
    options: Option<&vmo_options>,
    factors: *mut *mut vmo_lu_factors,
) -> vmo_status {
    create("factors", factors, || {
        let vmo_lu_analysis { analysis, base } = required("analysis", analysis)?;
        let factors = AnyFactors::new(analysis, field, values, &settings(options))?;
        Ok(vmo_lu_factors { factors, base: *base })
    })
}

/// Analyses a matrix, and factors it with its own values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_factors_from_matrix(
    matrix: Option<&vmo_matrix>,
    options: Option<&vmo_options>,
    factors: *mut *mut vmo_lu_factors,
) -> vmo_status {
    create("factors", factors, || {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let factors = match doubles(matrix.values()).0 {
            Field::Complex => AnyFactors::Complex(lu::factor(matrix, &settings(options))?),
            _ => AnyFactors::Real(lu::factor(matrix, &settings(options))?),
        };
        Ok(vmo_lu_factors { factors, base: *base })
    })
}

/// Factors the same pattern with new values, pivoting anew. After an error the old factors stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_factors_refactor(
    factors: Option<&mut vmo_lu_factors>,
    field: i32,
    values: *const f64,
    options: Option<&vmo_options>,
) -> vmo_status {
    guard(|| {
        let held = &mut required("factors", factors)?.factors;
        AnyFactors::new(held.analysis(), field, values, &settings(options)).map(|new| *held = new)
    })
}

/// Solves for `rhs_count` right-hand sides, which `rhs` holds one after another, and refines for as
/// long as that pays. `transpose` is a VMO_TRANSPOSE_*, `field` must be that of the factors, and
/// `x` may be `rhs`. The largest backward error and the most steps of refinement are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_factors_solve(
    factors: Option<&vmo_lu_factors>,
    transpose: i32,
    field: i32,
    rhs_count: i64,
    rhs: *const f64,
    options: Option<&vmo_options>,
    x: *mut f64,
    backward_error: *mut f64,
    refinement_steps: *mut i32,
) -> vmo_status {
    let systems = [
        (VMO_TRANSPOSE_NO, Transpose::No),
        (VMO_TRANSPOSE_YES, Transpose::Yes),
        (VMO_TRANSPOSE_CONJUGATE, Transpose::Conjugate),
    ];
    guard(|| {
        let (factors, options) = (&required("factors", factors)?.factors, settings(options));
        let transpose = choice("transpose", transpose, &systems)?;
        factors.field().expect(field, "the factors")?;
        let len =
            factors.analysis().pattern().rows().saturating_mul(count("rhs_count", rhs_count)?);
        let backward_error = Output::optional("backward_error", backward_error, 1)?;
        let refinement_steps = Output::optional("refinement_steps", refinement_steps, 1)?;
        either!(factors, |factors| {
            let (rhs, x) = (input("rhs", rhs.cast(), len)?, Output::new("x", x.cast(), len)?);
            let solution = factors.solve_transposed(transpose, rhs, &options)?;
            x.fill(solution.x);
            backward_error.fill([solution.backward_error]);
            refinement_steps.fill([solution.refinement_steps as i32]);
        });
        Ok(())
    })
}

/// Frees factors.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_factors_free(factors: Option<Box<vmo_lu_factors>>) {
    drop(factors);
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_factors_num_rows(factors: Option<&vmo_lu_factors>) -> i64 {
    size(factors, |it| it.factors.analysis().pattern().rows())
}

/// The number of values that vmo_lu_factors_refactor takes.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_factors_num_values(factors: Option<&vmo_lu_factors>) -> i64 {
    size(factors, |it| it.factors.analysis().pattern().entries())
}

/// The numbers stored for L and U, with the zeros that pad fronts.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_factors_num_entries(factors: Option<&vmo_lu_factors>) -> i64 {
    size(factors, |it| either!(&it.factors, |factors| factors.entries()))
}

/// How many pivots were passed up the tree. If new values make these many, analyse again.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_factors_num_delayed_pivots(factors: Option<&vmo_lu_factors>) -> i64 {
    size(factors, |it| either!(&it.factors, |factors| factors.delayed_pivots()))
}

/// The smallest scaled pivot over the largest: a rough reciprocal of the condition number.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_lu_factors_pivot_ratio(factors: Option<&vmo_lu_factors>) -> f64 {
    factors.map_or(0.0, |it| either!(&it.factors, |factors| factors.pivot_ratio()))
}

/// A new handle to the analysis that these factors follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_lu_analysis_from_factors(
    factors: Option<&vmo_lu_factors>,
    analysis: *mut *mut vmo_lu_analysis,
) -> vmo_status {
    create("analysis", analysis, || {
        let vmo_lu_factors { factors, base } = required("factors", factors)?;
        Ok(vmo_lu_analysis { analysis: factors.analysis().clone(), base: *base })
    })
}

/// P A Q = L U by complete pivoting, for the small dense `n` by `n` matrix that `values` holds
/// column after column. Pivots come from the first `leading` rows and columns only. In `result`,
/// which may be `values`, the first `rank` rows and columns hold U, and L without its unit
/// diagonal; the rest is their Schur complement. The permutations count from `base`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_factor_dense(
    n: Int,
    field: i32,
    values: *const f64,
    leading: Int,
    base: i32,
    options: Option<&vmo_options>,
    result: *mut f64,
    row_perm: *mut Int,
    col_perm: *mut Int,
    rank: *mut Int,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let dense = Dense {
            n,
            leading: dimension("leading", leading)?,
            base: Base::read(base)?,
            row_perm: Output::new("row_perm", row_perm, n)?,
            col_perm: Output::new("col_perm", col_perm, n)?,
            rank: Output::new("rank", rank, 1)?,
        };
        if is_complex(field)? {
            dense.factor::<Complex64>(values.cast(), &settings(options), result.cast())
        } else {
            dense.factor(values, &settings(options), result)
        }
    })
}

/// The arguments of [`vmo_factor_dense`] that do not depend on the field.
struct Dense<I> {
    n: usize,
    leading: usize,
    base: Base,
    row_perm: Output<I>,
    col_perm: Output<I>,
    rank: Output<I>,
}

impl<I: CIndex> Dense<I> {
    unsafe fn factor<T: Scalar>(
        self,
        values: *const T,
        options: &Options,
        result: *mut T,
    ) -> Result<()> {
        let len = self.n.saturating_mul(self.n);
        let (values, result) = (input("values", values, len)?, Output::new("result", result, len)?);
        let factors = DenseFactors::new(self.n, values, self.leading, options)?;
        result.fill(factors.values().iter().copied());
        self.row_perm.fill_indices(factors.row_perm().new_to_old(), self.base);
        self.col_perm.fill_indices(factors.col_perm().new_to_old(), self.base);
        self.rank.fill_numbers([factors.rank() as i64]);
        Ok(())
    }
}

twins!("solver.rs");
