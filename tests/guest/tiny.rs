//! Every tiny graph and every tiny unsymmetric pattern, against brute force.

use vmo::{Matrix, Options, Ordering, Values, order_cholesky, order_lu, order_spmv};

use crate::calls::{Caller, PRESETS, Preset};
use crate::common::generators::Stream;
use crate::measures::*;
use crate::samples::{Pairs, Sample};

/// Every subset of `pairs`.
fn subsets(pairs: Pairs) -> impl Iterator<Item = Pairs> {
    (0..1u32 << pairs.len()).map(move |chosen| {
        pairs.iter().zip(0..).filter(|(_, at)| chosen >> at & 1 == 1).map(|at| *at.0).collect()
    })
}

/// Every graph of up to `most` vertices, with its diagonal.
fn graphs(most: usize) -> impl Iterator<Item = Sample> {
    (0..=most).flat_map(|n| {
        let pairs = (0..n).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        subsets(pairs).map(move |edges| Sample::graph(n, &edges))
    })
}

/// Every pattern of up to 3 rows and then seeded ones of up to 7, with values of any size.
fn patterns() -> impl Iterator<Item = Sample> {
    let all = (0..=3).flat_map(|n| {
        let places = (0..n * n).map(|at| (at / n, at % n)).collect();
        subsets(places).map(move |entries| Sample::new(n, &entries))
    });
    let mut random = Stream(12);
    let drawn = (0..3000).map(move |case| {
        let (n, density) = (4 + case % 4, random.fraction());
        let places = (0..n * n).map(|at| (at / n, at % n));
        Sample::new(n, &places.filter(|_| random.fraction() < density).collect::<Pairs>())
    });
    all.chain(drawn).map(Sample::with_wild_values)
}

/// The rows of L + U, as bits, by elimination on the diagonal.
fn eliminate(sample: &Sample, rows: &[i32], cols: &[i32]) -> Vec<u32> {
    let places = inverse(cols);
    let bits = |&row: &i32| sample.row(row as usize).fold(0, |bits, col| bits | 1 << places[col]);
    let mut lines: Vec<u32> = rows.iter().map(bits).collect();
    for pivot in 0..lines.len() {
        lines[pivot] |= 1 << pivot;
        let upper = lines[pivot] >> pivot << pivot;
        lines[pivot..]
            .iter_mut()
            .filter(|line| **line >> pivot & 1 == 1)
            .for_each(|line| *line |= upper);
    }
    lines
}

/// The size of the largest matching of the rows from `row` on with the columns not `taken`, and
/// the largest product of one that has all of those rows.
fn best_matching(sample: &Sample, row: usize, taken: u32) -> (usize, f64) {
    if row == sample.len() {
        return (0, 1.0);
    }
    let mut best = (best_matching(sample, row + 1, taken).0, 0.0);
    for (col, value) in sample.row(row).zip(&sample.values[sample.span(row)]) {
        if taken >> col & 1 == 0 {
            let (size, product) = best_matching(sample, row + 1, taken | 1 << col);
            best = (best.0.max(size + 1), (product * value.abs()).max(best.1));
        }
    }
    best
}

#[test]
fn counts_equal_an_explicit_elimination_on_every_graph() {
    for sample in graphs(6) {
        for preset in PRESETS {
            let caller = Caller::new(&sample, preset, 1);
            separator_size(&sample, &caller.separator());
            let perm = caller.cholesky();
            let lines = eliminate(&sample, &perm, &perm);
            let counts = lines.iter().zip(0..).map(|(line, at)| (line >> at).count_ones() as i32);
            assert_eq!(caller.analyse(&perm).1, counts.collect::<Vec<_>>());
        }
    }
}

#[test]
fn every_pattern_gets_its_fullest_and_heaviest_diagonal() {
    for sample in patterns() {
        let (rank, best) = best_matching(&sample, 0, 0);
        let mates = Caller::new(&sample, Preset::Default, 1).matching();
        assert_eq!(entries_among(&sample, (0..).zip(mates)), rank);
        for (preset, with_values) in PRESETS.into_iter().flat_map(|it| [(it, false), (it, true)]) {
            let orders = Caller::new(&sample, preset, 1).lu(with_values);
            assert_eq!((diagonal(&sample, &orders), orders.warned), (rank, rank < sample.len()));
            let (rows, cols) = (inverse(&orders.rows), inverse(&orders.cols));
            let entries = sample.entries().zip(&sample.values);
            let pivots = entries.filter(|((row, col), _)| rows[*row] == cols[*col]);
            let product: f64 = pivots.map(|(_, value)| value.abs()).product();
            assert!(!with_values || preset == Preset::Paper || product >= 0.9999 * best);
        }
    }
}

#[test]
fn every_pattern_of_full_rank_is_solved() {
    for sample in patterns() {
        let (b, rank) = (vec![1.0; sample.len()], best_matching(&sample, 0, 0).0);
        for preset in PRESETS {
            match Caller::new(&sample, preset, 1).solve(&b) {
                Some((x, _)) => assert!(backward_error(&sample, &x, &b) < 1e-15),
                None => assert!(rank < sample.len(), "{preset:?}: {:?}", sample.col_idx),
            }
        }
    }
}

#[test]
fn every_pattern_is_bisected_evenly() {
    let (mut found, mut least) = (0, 0);
    for sample in patterns().filter(|sample| sample.len() > 1) {
        let halves = |bits: u32| (0..sample.len()).map(|at| (bits >> at & 1) as i32).collect();
        let all = (0..1 << sample.len()).map(halves);
        let even = all.filter(|part_of: &Vec<i32>| is_balanced(&sample, part_of, 2));
        let best = even.map(|part_of| volume(&sample, &part_of)).min().unwrap();
        for preset in [Preset::Default, Preset::Fast, Preset::Quality] {
            let (part_of, warned) = Caller::new(&sample, preset, 1).partition(2);
            assert!(!warned && is_balanced(&sample, &part_of, 2));
            (found, least) = (found + volume(&sample, &part_of), least + best);
        }
    }
    assert!(found <= least + least / 100, "{found} against the best, {least}");
}

/// No entry joins two blocks of which neither is above the other.
fn assert_separated(sample: &Sample, ordering: &Ordering) {
    let blocks = ordering.blocks();
    for (row, col) in sample.entries() {
        let row = ordering.row_perm().old_to_new()[row] as usize;
        let col = ordering.col_perm().old_to_new()[col] as usize;
        let is_covered = |block: &vmo::Block| {
            (block.own_rows.contains(&row) && block.cols.contains(&col))
                || (block.own_cols.contains(&col) && block.rows.contains(&row))
        };
        assert!(blocks.iter().any(is_covered), "({row}, {col}) in {:?}", sample.col_idx);
    }
}

#[test]
fn no_entry_crosses_a_separator_of_any_graph_or_pattern() {
    use vmo::Preset::{Default, Fast, Paper, Quality};
    for sample in graphs(5).chain(patterns()) {
        let n = sample.len();
        let pattern = Matrix::from_csr(n, n, &sample.row_ptr, &sample.col_idx).unwrap();
        let matrix = pattern.with_values(Values::Real(sample.values[..].into())).unwrap();
        for (preset, symmetric) in
            [Default, Fast, Quality, Paper].map(|it| [(it, false), (it, true)]).concat()
        {
            let mut options = Options::new(preset);
            (options.max_depth, options.symmetric) = (Some(3), symmetric);
            let factorisation = if symmetric { order_cholesky } else { order_lu };
            assert_separated(&sample, &factorisation(&matrix, &options).unwrap());
            assert_separated(&sample, &order_spmv(&matrix, &options).unwrap());
        }
    }
}
