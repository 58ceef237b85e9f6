use vmo::{Complex64, Error, ErrorKind, Matrix, Options, Permutation, Progress, Values, lu};

use crate::samples::{PRESETS, Random, laplacian, options, rectangular, square, values};
use crate::solver::assert_solves;

#[track_caller]
fn assert_refused<T>(result: Result<T, Error>, kind: ErrorKind, words: &str) {
    let Err(error) = result else { panic!("accepted, where \"{words}\" was due") };
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}

fn factor(matrix: &Matrix<'_>) -> Result<lu::Factors<f64>, Error> {
    lu::factor(matrix, &Options::default())
}

#[test]
fn singular_matrices_get_an_error() {
    assert_refused(
        factor(&square(3, &[(0, 0, 1.0), (1, 0, 1.0), (2, 2, 1.0)])),
        ErrorKind::Singular,
        "rank 2",
    );
    let counting: Vec<_> = (0..9).map(|at| (at / 3, at % 3, 0.1 * (at + 1) as f64)).collect();
    let mut copied_row = Random::new(40).grid(30);
    copied_row.retain(|entry| entry.0 != 5);
    copied_row.extend(
        copied_row
            .clone()
            .into_iter()
            .filter(|entry| entry.0 == 700)
            .map(|(_, col, value)| (5, col, 0.7 * value)),
    );
    let mut matrices = vec![
        square(1, &[(0, 0, 0.0)]),
        square(1, &[(0, 0, 1.0), (0, 0, -1.0)]),
        square(3, &counting),
        square(900, &copied_row),
    ];
    matrices.extend([2, 5, 30, 100].map(|side| square(side * side, &laplacian(side, 0.0))));
    for (matrix, preset) in
        matrices.iter().flat_map(|matrix| PRESETS.map(|preset| (matrix, preset)))
    {
        let outcome = lu::factor::<f64>(matrix, &Options::new(preset));
        let ratio = outcome.as_ref().map(lu::Factors::pivot_ratio);
        assert!(ratio.is_err(), "{} rows, {preset:?}: {ratio:?}", matrix.rows());
        assert_refused(outcome, ErrorKind::Singular, "has no pivot");
    }
}

#[test]
fn nearly_singular_matrices_solve() {
    for (side, shift) in [(2, 1e-13), (100, 1e-13)] {
        let matrix = square(side * side, &laplacian(side, shift));
        assert_solves(&matrix, &factor(&matrix).unwrap());
    }
}

#[test]
fn a_failed_refactor_keeps_the_factors() {
    let (matrix, options) = (square(25, &laplacian(5, 1.0)), Options::default());
    let (mut factors, mut bad) = (factor(&matrix).unwrap(), vec![0.0; matrix.entries()]);
    assert_refused(factors.refactor(&bad, &options), ErrorKind::Singular, "singular");
    assert_refused(factors.refactor(&bad[1..], &options), ErrorKind::Argument, "104 items");
    bad[3] = f64::NAN;
    assert_refused(
        factors.refactor(&bad, &options),
        ErrorKind::NotFinite,
        "values[3] is NaN (row 1",
    );
    assert_solves(&matrix, &factors);
}

#[test]
fn bad_right_hand_sides_are_named() {
    let factors = factor(&square(2, &[(0, 0, 1e-200), (1, 1, 1.0)])).unwrap();
    let solve = |rhs: &[f64]| factors.solve(rhs, &Options::default());
    assert_refused(solve(&[1.0; 3]), ErrorKind::Argument, "3 items");
    assert_refused(solve(&[1.0, f64::INFINITY]), ErrorKind::NotFinite, "rhs[1] is inf");
    assert_refused(solve(&[1e200, 1.0]), ErrorKind::Singular, "overflows");
    assert_eq!(solve(&[]).unwrap().x, []);
    assert_eq!(solve(&[0.0; 2]).unwrap().backward_error, 0.0);
}

#[test]
fn bad_matrices_and_settings_are_named() {
    let (one, defaults) = (square(1, &[(0, 0, 2.0)]), Options::default());
    assert_refused(factor(&rectangular(1, 2, &[])), ErrorKind::Argument, "1 by 2");
    assert_refused(factor(&one.pattern()), ErrorKind::Argument, "only a pattern");
    let complex = one.pattern().with_values(Values::Complex(vec![Complex64::I].into())).unwrap();
    assert_refused(factor(&complex), ErrorKind::Argument, "is complex");
    assert_eq!(
        lu::factor(&one, &defaults).unwrap().solve(&[Complex64::I], &defaults).unwrap().x,
        [Complex64::I / 2.0]
    );
    let two = Permutation::identity(2).unwrap();
    assert_refused(
        lu::analyse_ordered(&one, &two, &two, &defaults),
        ErrorKind::Argument,
        "2 items",
    );
    let analysis = lu::analyse(&one, &defaults).unwrap();
    for threshold in [0.0, 1.5, f64::NAN] {
        assert_refused(
            analysis.clone().with_pivot_threshold(threshold),
            ErrorKind::Argument,
            "threshold",
        );
    }
    let cancelling = options(|o| o.progress = Some(Progress::new(|_| false)));
    assert_refused(analysis.factor(values(&one), &cancelling), ErrorKind::Cancelled, "cancelled");
}
