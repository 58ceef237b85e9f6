//! Every call and preset on every shape: a good result, in near-linear time, on a small stack.

use crate::calls::{Caller, Model, Orders, PRESETS, Preset};
use crate::common::generators::Stream;
use crate::measures::*;
use crate::samples::*;
use crate::small_stack::on_small_stack;

const SMALL: usize = 7_000;
/// About the least size at which a second thread starts.
const MEDIUM: usize = 13_000;
const LARGE: usize = 100_000;
const HUGE: usize = 3_000_000;

const CLUSTERS: usize = 8;

/// A shape, and what a good result is on it.
#[derive(Clone, Copy)]
struct Shape {
    make: fn(usize) -> Sample,
    full_size: usize,
    /// The most entries in L over those of the reference, for the refined presets and for the
    /// paper's. The reference is AMD, or where there are points or weights, the run without them.
    fill: [f64; 2],
    /// The factor by which the paper's fill may exceed that on [`HUGE`] rows.
    paper_growth: f64,
    /// Whether the pattern is symmetric with a dominant diagonal, so that LU fills as Cholesky does.
    is_like_cholesky: bool,
    /// Whether the factors fit in memory.
    can_be_factored: bool,
    /// The most of [`reads_of_x`].
    reads: f64,
    /// The most volume, given the rows and the parts.
    volume: fn(f64, f64) -> f64,
    /// The most [`stretch`] of a layout.
    stretch: f64,
}

/// A square grid. Straight cuts would have a volume of 4 (sqrt(parts) - 1) sqrt(n).
const MESH: Shape = Shape {
    make: |n| {
        let (n, edges) = grid(n);
        Sample::scattered(n, &edges)
    },
    full_size: MEDIUM,
    fill: [1.0, 1.45],
    paper_growth: 1.0,
    is_like_cholesky: true,
    can_be_factored: true,
    reads: 3.0,
    volume: |n, parts| 6.0 * (parts.sqrt() - 1.0) * n.sqrt(),
    stretch: 0.1,
};

/// A graph that need neither fill nor be cut.
const LOOSE: Shape = Shape { fill: [1.0; 2], reads: 1.2, volume: |_, _| 0.0, ..MESH };

/// A graph with no small cut and no short edges.
const TIGHT: Shape = Shape { fill: [1.0; 2], stretch: 1.5, ..MESH };

const STAR: Shape = Shape {
    make: |n| Sample::scattered(n, &(1..n).map(|leaf| (0, leaf)).collect::<Pairs>()),
    full_size: HUGE,
    volume: |n, parts| n * (1.0 - 1.0 / parts) + parts,
    ..TIGHT
};

const BORDER: Shape = Shape {
    full_size: LARGE,
    fill: [1.1, 4.0],
    reads: 5.0,
    volume: |n, parts| 0.7 * n * parts.sqrt(),
    stretch: 1.0,
    ..MESH
};

/// A grid with points or weights that should make little difference.
const MISLED: Shape = Shape { fill: [1.35; 2], ..MESH };

macro_rules! shapes {
    ($($name:ident: $shape:expr,)*) => {
        $(#[test]
        fn $name() {
            $shape.check();
        })*
    };
}

shapes! {
    no_rows: Shape { make: |_| Sample::new(0, &[]), ..LOOSE },
    one_row: Shape { make: |_| Sample::graph(1, &[]), ..LOOSE },
    one_empty_row: Shape { make: |_| Sample::new(1, &[]), ..LOOSE },
    no_entries: Shape { make: |n| Sample::new(4 * n, &[]), ..LOOSE },
    only_a_diagonal: Shape { make: |n| Sample::graph(2 * n, &[]), ..LOOSE },
    isolated_vertices: Shape { make: |n| Sample::scattered(n, &grid(n / 2).1), ..MESH },
    small_components: Shape {
        make: |n| Sample::scattered(n, &(0..n).map(|v| (v, v / 4 * 4 + (v + 1) % 4)).collect::<Pairs>()),
        full_size: 4 * LARGE,
        ..LOOSE
    },
    loops_and_duplicates_in_unsorted_rows: Shape {
        make: |n| {
            let ((n, edges), mut random) = (grid(n), Stream(9));
            let mut entries = both_ways(n, &edges);
            (0..3 * n).for_each(|_| entries.push(entries[random.below(entries.len())]));
            random.shuffle(&mut entries);
            Sample::new(n, &entries)
        },
        ..MESH
    },
    missing_reverse_edges: Shape {
        make: |n| {
            let ((n, edges), mut random) = (grid(n), Stream(10));
            let arcs = edges.iter().map(|&(a, b)| [(a, b), (b, a)][random.below(2)]);
            Sample::new(n, &arcs.chain((0..n).map(|v| (v, v))).collect::<Pairs>())
        },
        is_like_cholesky: false,
        ..MESH
    },
    star: STAR,
    smaller_star: Shape { full_size: 5 * LARGE, ..STAR },
    path: Shape {
        make: |n| Sample::scattered(n, &(1..n).map(|v| (v, v - 1)).collect::<Pairs>()),
        full_size: HUGE,
        fill: [1.0, 1.7],
        volume: |_, parts| 3.0 * parts,
        ..LOOSE
    },
    almost_a_tree: Shape {
        make: |n| Sample::scattered(n, &near_tree(n)),
        full_size: HUGE,
        fill: [1.02, 1.7],
        // The stray edges make an expander, whose fill grows as its square unless it is peeled.
        paper_growth: 2.0,
        reads: 3.5,
        volume: |n, parts| n / 500.0 + 6.0 * parts,
        ..MESH
    },
    clique: Shape {
        make: |entries| {
            let n = entries.isqrt().max(240);
            Sample::new(n, &(0..n * n).map(|at| (at / n, at % n)).collect::<Pairs>())
        },
        full_size: HUGE,
        reads: 4.0,
        volume: |n, parts| n * (parts - 1.0),
        ..TIGHT
    },
    one_net: Shape {
        make: |n| Sample::new(n, &(0..n).flat_map(|v| [(0, v), (v, v)]).collect::<Pairs>()),
        full_size: HUGE,
        is_like_cholesky: false,
        volume: |_, parts| parts - 1.0,
        ..TIGHT
    },
    random_expander: Shape {
        make: |n| Sample::graph(n, &expander(n)),
        full_size: LARGE,
        fill: [1.05, 1.7],
        can_be_factored: false,
        reads: 25.0,
        volume: |n, parts| 0.4 * n * parts.sqrt(),
        ..TIGHT
    },
    border_just_under_dense: Shape { make: |n| bordered(n, 0.95), ..BORDER },
    border_just_over_dense: Shape { make: |n| bordered(n, 1.05), ..BORDER },
    equal_points: Shape { make: |n| placed(n, |_, _| [3.0, 3.0]), ..MISLED },
    collinear_points: Shape { make: |n| placed(n, |x, _| [x, 2.0 * x]), ..MISLED },
    distant_points: Shape { make: |n| placed(n, |x, y| [x + 1e12, y - 1e12]), ..MISLED },
    zero_weights: Shape { make: |n| weighted(n, &[0], &[1]), ..MISLED },
    huge_weights_and_costs: Shape { make: |n| weighted(n, &[i32::MAX], &[i32::MAX]), ..MISLED },
    zero_and_huge_costs: Shape { make: |n| weighted(n, &[1], &[0, i32::MAX]), ..MISLED },
}

/// A weight of 0 makes a row nearly free, so the unweighted fill says nothing here.
#[test]
fn zero_and_huge_weights() {
    let make = |n| weighted(n, &[0, i32::MAX], &[1]);
    Shape { make, fill: [f64::INFINITY; 2], ..MESH }.check();
}

/// A matching takes these far from symmetric, and their factors are too large even to count.
#[test]
fn expanders_with_wild_values() {
    let n = LARGE;
    let sample = Sample::graph(n, &expander(n)).with_wild_values();
    let run = Run { sample: &sample, preset: Preset::Default, is_repeated: false };
    assert_eq!(diagonal(&sample, &run.call("LU", |caller| caller.lu(true))), n);
}

impl Shape {
    fn check(&self) {
        if let Ok(wanted) = std::env::var("VMO_FULL_SIZE") {
            let named = PRESETS.iter().find(|it| format!("{it:?}").eq_ignore_ascii_case(&wanted));
            let presets = named.map_or(&PRESETS[..], std::slice::from_ref);
            return self.check_at(self.full_size, presets, true);
        }
        self.check_at(SMALL, &PRESETS[1..], false);
        self.check_at(MEDIUM, &[Preset::Default], true);
        if self.full_size > MEDIUM {
            self.check_at(self.full_size, &[Preset::Default], false);
        }
    }

    /// Makes the calls that read all that the sample has.
    fn check_at(&self, size: usize, presets: &[Preset], is_repeated: bool) {
        let sample = &(self.make)(size);
        let bare = Sample { points: Vec::new(), weights: Vec::new(), ..sample.clone() };
        let is_bare = sample.points.is_empty() && sample.weights.is_empty();
        let fill_of = |caller: Caller<'_>, perm: fn(&Caller<'_>) -> Vec<i32>| {
            caller.analyse(&perm(&caller)).0
        };
        let amd = fill_of(Caller::new(&bare, Preset::Default, 1), |caller| caller.amd());
        for &preset in presets {
            let run = Run { sample, preset, is_repeated };
            let plain = || fill_of(Caller::new(&bare, preset, 1), |caller| caller.cholesky());
            let reference = if is_bare { amd } else { plain() };
            let growth = if size == HUGE { self.paper_growth } else { 1.0 };
            let ratio = if preset == Preset::Paper { growth * self.fill[1] } else { self.fill[0] };
            let most_fill = ratio * reference as f64;
            let perm = run.call("Cholesky", |caller| caller.cholesky());
            run.at_most("the fill of Cholesky", run.fill(&perm), most_fill);
            if sample.len() == HUGE && !is_repeated {
                self.check_lu(&run, &perm, most_fill);
                self.check_products(&run);
                continue;
            }
            self.check_partitions(&run);
            if sample.weights.is_empty() {
                self.check_lu(&run, &perm, most_fill);
                self.check_products(&run);
                self.check_layouts(&run);
            }
            if is_bare {
                let sides = run.call("separator", |caller| caller.separator());
                // The nets that a bisection cuts are a separator.
                let most = (self.volume)(sample.len() as f64, 2.0) + 1.0;
                run.at_most("the separator", separator_size(sample, &sides) as f64, 2.0 * most);
            }
            if is_bare && self.can_be_factored {
                check_solver(&run, most_fill);
            }
        }
    }

    fn check_lu(&self, run: &Run<'_>, cholesky: &[i32], most_fill: f64) {
        let sample = run.sample;
        let rank = if sample.col_idx.is_empty() { 0 } else { sample.len() };
        let mates = run.call("matching", |caller| caller.matching());
        assert_eq!(mates.iter().zip(0..).filter(|(col, row)| *col == row).count(), rank);
        for with_values in [true, false].into_iter().take(run.variants()) {
            let orders = run.call("LU", |caller| caller.lu(with_values));
            assert_eq!((diagonal(sample, &orders), orders.warned), (rank, rank < sample.len()));
            assert!(orders.rows == orders.cols, "a dominant diagonal is kept");
            if self.is_like_cholesky && orders.rows != cholesky {
                run.at_most("the fill of LU", run.fill(&orders.rows), most_fill);
            }
        }
    }

    fn check_products(&self, run: &Run<'_>) {
        let orders = run.call("product", |caller| caller.spmv());
        let mut most = self.reads;
        if matches!(run.preset, Preset::Fast | Preset::Quality) && run.sample.len() < LARGE {
            // While x fits the second cache, the order given may be left as it is.
            let given: Vec<i32> = (0..run.sample.len() as i32).collect();
            let given = Orders { rows: given.clone(), cols: given, warned: false };
            most = most.max(1.01 * reads_of_x(run.sample, &given));
        }
        run.at_most("the reads of x", reads_of_x(run.sample, &orders), most);
        if run.preset != Preset::Paper && run.is_repeated {
            let orders = run.call("product's dissection", |caller| caller.with_depth(6).spmv());
            run.at_most("the reads in blocks", reads_of_x(run.sample, &orders), 2.0 * self.reads);
        }
    }

    fn check_partitions(&self, run: &Run<'_>) {
        let (sample, n) = (run.sample, run.sample.len() as f64);
        // Two parts take a way of their own.
        for parts in [13, 2].into_iter().take(run.variants()) {
            let (part_of, warned) = run.call("partition", |caller| caller.partition(parts));
            let used = part_of.iter().fold(0u64, |used, part| used | 1 << part);
            assert_eq!(
                used,
                (1 << parts.min(sample.len())) - 1,
                "{:?}: the parts used",
                run.preset
            );
            let mut most = (self.volume)(n, parts as f64);
            if run.preset == Preset::Paper {
                // k-means neither balances nor looks at the nets.
                most = 2.0 * most + n / 10.0;
            } else {
                assert!(!warned && is_balanced(sample, &part_of, parts), "{:?}", run.preset);
            }
            run.at_most("the volume", volume(sample, &part_of) as f64, most);
        }
    }

    fn check_layouts(&self, run: &Run<'_>) {
        for model in [Model::Symmetric, Model::RowNet].into_iter().take(run.variants()) {
            let clusters = run.call("layout", |caller| caller.clusters(model, CLUSTERS));
            assert!(are_nearest(&clusters), "{:?}, {model:?}", run.preset);
            run.at_most("the stretch", stretch(run.sample, &clusters.points), self.stretch);
        }
    }
}

fn check_solver(run: &Run<'_>, most_fill: f64) {
    let (sample, mut random) = (run.sample, Stream(11));
    let b: Vec<f64> = (0..sample.len()).map(|_| random.fraction() + 1.0).collect();
    let Some((x, entries)) = run.call("solver", |caller| caller.solve(&b)) else {
        return assert!(sample.col_idx.is_empty() && sample.len() > 0);
    };
    run.at_most("the backward error", backward_error(sample, &x, &b), 1e-14);
    // Small fronts are merged, at the price of some zeros a row.
    run.at_most("the factors", entries as f64, 2.5 * most_fill + 8.0 * sample.len() as f64);
}

/// One sample under one preset.
struct Run<'a> {
    sample: &'a Sample,
    preset: Preset,
    /// Whether each call is made again with two threads.
    is_repeated: bool,
}

impl Run<'_> {
    /// How many of a call's two variants are made: one where that saves much, unless all is repeated.
    fn variants(&self) -> usize {
        if self.is_repeated || self.sample.len() <= MEDIUM { 2 } else { 1 }
    }

    fn name(&self, what: &str) -> String {
        format!("{what} ({:?}, {} rows)", self.preset, self.sample.len())
    }

    fn call<T: PartialEq + Send>(&self, what: &str, call: impl Fn(Caller<'_>) -> T + Sync) -> T {
        let (name, items) = (self.name(what), self.sample.len() + self.sample.col_idx.len());
        let with = |threads| {
            on_small_stack(&name, items, || call(Caller::new(self.sample, self.preset, threads)))
        };
        let result = with(1);
        assert!(!self.is_repeated || result == with(2), "{name} differs on two threads");
        result
    }

    /// The entries of L under what must be a permutation.
    fn fill(&self, perm: &[i32]) -> f64 {
        inverse(perm);
        self.call("analysis", |caller| caller.analyse(perm).0) as f64
    }

    #[track_caller]
    fn at_most(&self, what: &str, found: f64, most: f64) {
        assert!(found <= most, "{} is {found}, above {most}", self.name(what));
    }
}
