use vmo::lu::{self, Factors, Transpose};
use vmo::{Complex64, Matrix, Options, Permutation, Values};

use crate::samples::{PRESETS, Random, awkward, laplacian, options, positions, square, values};

/// The normwise backward error, for entries as (row, column, value).
fn backward_error(entries: &[(usize, usize, Complex64)], x: &[Complex64], b: &[Complex64]) -> f64 {
    let (mut residual, mut norms) = (b.to_vec(), vec![0.0; b.len()]);
    for &(row, col, value) in entries {
        residual[row] -= value * x[col];
        norms[row] += value.norm();
    }
    assert!(residual.iter().all(|value| value.is_finite()));
    let largest =
        |values: &[Complex64]| values.iter().map(|value| value.norm()).fold(0.0, f64::max);
    largest(&residual)
        / (norms.into_iter().fold(1e-300, f64::max) * largest(x) + largest(b)).max(1e-300)
}

/// Solves with the matrix and with its transpose. Many steps of refinement would hide bad factors.
pub fn assert_solves(matrix: &Matrix<'_>, factors: &Factors<f64>) {
    let mut random = Random::new(30);
    let b: Vec<f64> = (0..matrix.rows()).map(|_| random.value()).collect();
    let complex =
        |values: &[f64]| -> Vec<Complex64> { values.iter().map(Complex64::from).collect() };
    for (transpose, matrix) in [(Transpose::No, matrix), (Transpose::Yes, &matrix.transposed())] {
        let solution = factors.solve_transposed(transpose, &b, &Options::default()).unwrap();
        let entries = positions(matrix).into_iter().zip(complex(values(matrix)));
        let entries: Vec<_> = entries.map(|((row, col), value)| (row, col, value)).collect();
        let error = backward_error(&entries, &complex(&solution.x), &complex(&b));
        assert!(
            error <= 1e-14 && error <= solution.backward_error * 1.001,
            "{error} {transpose:?}"
        );
        assert!(solution.refinement_steps <= 3, "{} steps", solution.refinement_steps);
    }
}

fn factor(matrix: &Matrix<'_>) -> Factors<f64> {
    lu::factor(matrix, &Options::default()).unwrap()
}

fn factor_as_given(matrix: &Matrix<'_>, threshold: f64) -> Factors<f64> {
    let (same, options) = (Permutation::identity(matrix.rows()).unwrap(), Options::default());
    let analysis = lu::analyse_ordered(matrix, &same, &same, &options).unwrap();
    analysis.with_pivot_threshold(threshold).unwrap().factor(values(matrix), &options).unwrap()
}

#[test]
fn tiny_systems_agree_with_complete_pivoting() {
    let mut random = Random::new(31);
    for (n, per_row) in (0..=20).flat_map(|n| (0..6).map(move |per_row| (n, per_row))) {
        let entries = random.regular(n, per_row);
        let (matrix, mut dense) = (square(n, &entries), vec![0.0; n * n]);
        entries.iter().for_each(|&(row, col, value)| dense[col * n + row] += value);
        let b: Vec<f64> = (0..n).map(|_| random.value()).collect();
        let expected = crate::dense::solve(&dense, &b);
        let ordered = PRESETS.map(|preset| lu::factor(&matrix, &Options::new(preset)).unwrap());
        for factors in ordered.into_iter().chain([factor_as_given(&matrix, 1.0)]) {
            assert_solves(&matrix, &factors);
            let x = factors.solve(&b, &Options::default()).unwrap().x;
            assert!(x.iter().zip(&expected).all(|(x, y)| (x - y).abs() <= 1e-9 * (1.0 + y.abs())));
        }
    }
}

#[test]
fn the_papers_singular_block_solves() {
    let rows =
        [[2, 1, 0, 0, 1], [4, 2, 0, 0, 1], [0, 0, 2, 1, 1], [0, 0, 1, 2, 1], [1, 1, 1, 1, 2]];
    let entries = (0..25).map(|at| (at / 5, at % 5, f64::from(rows[at / 5][at % 5])));
    let matrix = square(5, &entries.filter(|entry| entry.2 != 0.0).collect::<Vec<_>>());
    assert_solves(&matrix, &factor_as_given(&matrix, 0.01));
    for preset in PRESETS {
        assert_solves(&matrix, &lu::factor(&matrix, &Options::new(preset)).unwrap());
    }
}

/// The paper's example at a size where the blocks are fronts of their own.
#[test]
fn singular_blocks_pass_their_pivots_up() {
    let (mut random, mut entries, n) = (Random::new(32), Vec::new(), 20 * 64 + 30);
    for start in (0..20 * 64).step_by(64) {
        entries.extend(
            laplacian(8, 0.0)
                .into_iter()
                .map(|(row, col, value)| (row + start, col + start, value)),
        );
        for border in random.order(30).into_iter().take(5).map(|border| 20 * 64 + border) {
            entries.push((start + random.below(64), border, random.value()));
            entries.push((border, start + random.below(64), random.value()));
        }
    }
    entries.extend((20 * 64..n).map(|row| (row, row, 1.0)));
    let matrix = square(n, &entries);
    let factors = factor_as_given(&matrix, 0.01);
    assert!(factors.delayed_pivots() >= 10, "{}", factors.delayed_pivots());
    assert_solves(&matrix, &factors);
}

#[test]
fn values_that_the_analysis_never_saw_solve_at_any_threshold() {
    let matrix = square(3600, &Random::new(33).grid(60));
    let analysis = lu::analyse(&matrix.pattern(), &Options::default()).unwrap();
    let delayed = [1e-3, 0.1, 1.0].map(|threshold| {
        let analysis = analysis.clone().with_pivot_threshold(threshold).unwrap();
        let factors = analysis.factor(values(&matrix), &Options::default()).unwrap();
        assert_solves(&matrix, &factors);
        factors.delayed_pivots()
    });
    assert!(delayed.is_sorted() && delayed[2] > 100, "{delayed:?}");
}

#[test]
fn a_safe_diagonal_gives_the_predicted_factors_and_new_values_refactor() {
    let matrix = square(2500, &laplacian(50, 1.0));
    let mut factors = factor(&matrix);
    assert_eq!(
        (factors.entries(), factors.delayed_pivots()),
        (factors.analysis().predicted_entries(), 0)
    );
    assert!(factors.pivot_ratio() > 0.1);
    let other = square(2500, &Random::new(34).grid(50));
    factors.refactor(values(&other), &Options::default()).unwrap();
    assert_solves(&other, &factors);
}

#[test]
fn large_fronts_give_the_same_bits_at_every_thread_count() {
    let matrix = square(2500, &Random::new(35).regular(2500, 4));
    let b: Vec<f64> = (0..4 * 2500).map(f64::from).collect();
    let [one, three] = [1, 3].map(|threads| {
        let options = options(|o| o.threads = threads);
        let factors = lu::factor(&matrix, &options).unwrap();
        assert_solves(&matrix, &factors);
        let all = factors.solve(&b, &options).unwrap();
        assert!(all.x[5000..7500] == factors.solve(&b[5000..7500], &options).unwrap().x);
        all
    });
    assert!(one == three);
}

#[test]
fn complex_systems_solve_plain_transposed_and_conjugated() {
    let mut random = Random::new(36);
    for n in [1, 7, 900] {
        let real = square(n, &random.regular(n, 3));
        let complex: Vec<_> =
            values(&real).iter().map(|&im| Complex64::new(random.value(), im)).collect();
        let matrix = real.pattern().with_values(Values::Complex(complex[..].into())).unwrap();
        let factors = lu::factor::<Complex64>(&matrix, &Options::default()).unwrap();
        let b: Vec<_> = (0..n).map(|_| Complex64::new(random.value(), random.value())).collect();
        for transpose in [Transpose::No, Transpose::Yes, Transpose::Conjugate] {
            let entry = |((row, col), &value): ((usize, usize), &Complex64)| match transpose {
                Transpose::No => (row, col, value),
                Transpose::Yes => (col, row, value),
                _ => (col, row, value.conj()),
            };
            let entries: Vec<_> = positions(&matrix).into_iter().zip(&complex).map(entry).collect();
            let solution = factors.solve_transposed(transpose, &b, &Options::default()).unwrap();
            assert!(
                backward_error(&entries, &solution.x, &b) <= 1e-15
                    && solution.refinement_steps <= 2
            );
        }
    }
}

#[test]
fn wildly_scaled_rows_and_columns_solve() {
    let mut random = Random::new(37);
    let scales: Vec<f64> = (0..1800).map(|_| 10f64.powf(60.0 * random.value())).collect();
    let scaled = |(row, col, value): (usize, usize, f64)| {
        (row, col, scales[row] * value * scales[900 + col])
    };
    let matrix = square(900, &random.grid(30).into_iter().map(scaled).collect::<Vec<_>>());
    assert_solves(&matrix, &factor(&matrix));
    for size in [1e-300, 1e300] {
        let matrix = square(2, &[(0, 0, size), (0, 1, size), (1, 0, size), (1, 1, -size)]);
        let x = factor(&matrix).solve(&[3.0 * size, size], &Options::default()).unwrap().x;
        assert!((x[0] - 2.0).abs() + (x[1] - 1.0).abs() < 1e-14, "{x:?}");
    }
}

#[test]
fn awkward_shapes_solve_with_little_fill() {
    for (name, entries) in awkward(50_000) {
        let matrix = square(50_000, &entries);
        let factors = factor(&matrix);
        assert!(factors.entries() < 8 * matrix.entries(), "{name}: {}", factors.entries());
        let solution = factors.solve(&vec![1.0; 50_000], &Options::default()).unwrap();
        assert!(solution.backward_error <= 1e-14, "{name}: {}", solution.backward_error);
    }
}
