//! The results as Markdown, in ratios to the first orderer.

use crate::child::Orderer;
use crate::common::{figure, geometric_mean, print_head, print_row};

#[derive(Clone, Copy)]
pub struct Outcome {
    pub seconds: f64,
    pub bytes: f64,
    pub nnz: f64,
    pub flops: f64,
    /// The flops on the elimination tree's heaviest path.
    pub path: f64,
    pub height: f64,
}

/// One matrix, with an outcome for each orderer. That of one that failed is NaN throughout, and so
/// is each summary that it enters, which would otherwise flatter the orderer.
pub struct Case {
    pub vertices: usize,
    pub outcomes: Vec<Outcome>,
}

/// A real matrix, or the members of a generated family.
pub struct Row {
    pub name: String,
    pub sets: &'static str,
    pub cases: Vec<Case>,
}

type Measure = fn(&Outcome) -> f64;

/// Less memory than this is lost among the pages that a process holds anyway.
const LEAST_BYTES: f64 = 65536.0;

/// The fill over the better peer's beyond which a matrix counts as lost.
const LOST: f64 = 1.05;

const COUNTS: [(&str, Measure); 4] = [
    ("nnz(L)", |it| it.nnz),
    ("Flops", |it| it.flops),
    ("Critical path", |it| it.path),
    ("Tree height", |it| it.height),
];

pub struct Tables<'a> {
    pub orderers: &'a [Orderer],
    pub threads: &'a [usize],
    pub sets: &'a [&'a str],
    pub rows: &'a [Row],
}

impl Tables<'_> {
    pub fn print(&self) {
        let base = self.orderers[0];
        println!("Geometric means over {base}. Less is better, except for speed.\n");
        let titles = [self.titles("Speed"), self.titles("Memory")].concat();
        self.print_by_set(
            &COUNTS.map(|it| it.0.into()),
            &titles,
            self.runners().skip(1),
            |rows, runs| {
                let bytes: Measure = |it| it.bytes.clamp(LEAST_BYTES, f64::MAX);
                let memory =
                    self.by_threads(runs, |run| mean(rows, |case| ratio(case, run, bytes)));
                [self.counts(rows, runs[0]), self.speeds(rows, runs), memory].concat()
            },
        );
        let peers: Vec<usize> = (0..self.orderers.len()).filter(|&it| self.is_peer(it)).collect();
        if !peers.is_empty() {
            self.print_spread(&peers);
        }
        self.runners().skip(peers.len()).for_each(|runs| self.print_each_matrix(&runs, &peers));
    }

    fn print_spread(&self, peers: &[usize]) {
        let names: Vec<String> = peers.iter().map(|&it| self.orderers[it].to_string()).collect();
        println!("nnz(L) over the least of {} on each matrix.\n", names.join(" and "));
        let titles = ["Mean", "Best", "Median", "9 in 10 at most", "Worst"].map(String::from);
        let last = [format!("Above {LOST}"), "Flops, worst".into()];
        self.print_by_set(&titles, &last, self.runners().skip(peers.len()), |rows, runs| {
            let over_best = |case: &Case, of: Measure| {
                let best = peers.iter().map(|&it| of(&case.outcomes[it])).fold(f64::NAN, f64::min);
                of(&case.outcomes[runs[0]]) / best
            };
            let sorted = |of| sorted(rows, |case| over_best(case, of));
            let (nnz, flops) = (sorted(|it| it.nnz), sorted(|it| it.flops));
            let last = nnz.len() - 1;
            let mut cells = vec![cell(mean(rows, |case| over_best(case, |it| it.nnz)))];
            cells.extend([0, 5, 9, 10].map(|tenths| cell(nnz[(last * tenths).div_ceil(10)])));
            let lost = nnz.iter().filter(|&&it| it > LOST || it.is_nan()).count();
            cells.extend([format!("{lost} of {}", nnz.len()), cell(flops[last])]);
            cells
        });
    }

    fn print_each_matrix(&self, runs: &[usize], peers: &[usize]) {
        let (base, others) = (self.orderers[0], peers.get(1..).unwrap_or_default());
        println!("Each matrix under {}, over {base}.\n", self.orderers[runs[0]].label());
        let mut head = vec!["Matrix".into(), "Rows".into(), format!("{base}, s")];
        head.extend(others.iter().map(|&it| format!("{} nnz(L)", self.orderers[it])));
        head.extend(COUNTS.map(|it| it.0.into()));
        print_head(&[head, vec!["Range of flops".into()], self.titles("Speed")].concat());
        for row in self.rows {
            let (rows, vertices) = (&[row], sorted(&[row], |case| case.vertices as f64));
            let mut cells = vec![row.name.clone(), range(&vertices, |it| it.to_string())];
            cells.push(figure(mean(rows, |case| case.outcomes[0].seconds)));
            cells.extend(others.iter().map(|&it| self.counts(rows, it).swap_remove(0)));
            cells.extend(self.counts(rows, runs[0]));
            let flops = sorted(rows, |case| ratio(case, runs[0], |it| it.flops));
            cells.push(if flops.len() > 1 { range(&flops, cell) } else { String::new() });
            print_row(&[cells, self.speeds(rows, runs)].concat());
        }
        println!();
    }

    pub fn print_time_per_vertex(&self) {
        println!("Nanoseconds for each vertex.\n");
        print_head(
            &[vec!["Matrix".into()], self.orderers.iter().map(|it| it.to_string()).collect()]
                .concat(),
        );
        for row in self.rows {
            let nanos =
                |run: usize| mean(&[row], |it| it.outcomes[run].seconds * 1e9 / it.vertices as f64);
            print_row(
                &[
                    vec![row.name.clone()],
                    (0..self.orderers.len()).map(nanos).map(figure).collect(),
                ]
                .concat(),
            );
        }
    }

    /// A table with a line for each set and runner.
    fn print_by_set(
        &self,
        titles: &[String],
        more_titles: &[String],
        runners: impl Iterator<Item = Vec<usize>> + Clone,
        cells: impl Fn(&[&Row], &[usize]) -> Vec<String>,
    ) {
        print_head(&[&["Matrices".into(), "Orderer".into()], titles, more_titles].concat());
        for set in self.sets {
            let rows: Vec<&Row> = self.rows.iter().filter(|it| is_in(it.sets, set)).collect();
            for runs in runners.clone().filter(|_| !rows.is_empty()) {
                let names = vec![format!("{set} ({})", rows.len()), self.orderers[runs[0]].label()];
                print_row(&[names, cells(&rows, &runs)].concat());
            }
        }
        println!();
    }

    fn is_peer(&self, orderer: usize) -> bool {
        matches!(self.orderers[orderer], Orderer::Peer(_))
    }

    /// The orderers, with those that differ only in their threads taken together.
    fn runners(&self) -> impl Iterator<Item = Vec<usize>> + Clone {
        let all: Vec<usize> = (0..self.orderers.len()).collect();
        let together = all.chunk_by(|&a, &b| self.orderers[a].label() == self.orderers[b].label());
        together.map(<[_]>::to_vec).collect::<Vec<_>>().into_iter()
    }

    fn titles(&self, title: &str) -> Vec<String> {
        let plural = |count| if count == 1 { "" } else { "s" };
        self.threads
            .iter()
            .map(|&count| format!("{title}, {count} thread{}", plural(count)))
            .collect()
    }

    /// A cell for each thread count. A peer, which has one thread, fills only the first.
    fn by_threads(&self, runs: &[usize], value: impl Fn(usize) -> f64) -> Vec<String> {
        let cell = |at| runs.get(at).map_or(String::new(), |&run| cell(value(run)));
        (0..self.threads.len()).map(cell).collect()
    }

    fn speeds(&self, rows: &[&Row], runs: &[usize]) -> Vec<String> {
        self.by_threads(runs, |run| mean(rows, |case| ratio(case, run, |it| it.seconds)).recip())
    }

    fn counts(&self, rows: &[&Row], run: usize) -> Vec<String> {
        COUNTS.map(|(_, of)| cell(mean(rows, |case| ratio(case, run, of)))).into()
    }
}

pub fn is_in(sets: &str, set: &str) -> bool {
    sets.split(' ').any(|it| it == set)
}

fn ratio(case: &Case, orderer: usize, of: Measure) -> f64 {
    of(&case.outcomes[orderer]) / of(&case.outcomes[0])
}

/// The geometric mean, in which a family counts as much as one real matrix.
fn mean(rows: &[&Row], of: impl Fn(&Case) -> f64) -> f64 {
    let of_row = |row: &&Row| geometric_mean(&row.cases.iter().map(&of).collect::<Vec<_>>());
    geometric_mean(&rows.iter().map(of_row).collect::<Vec<_>>())
}

/// Rising, with failures last.
fn sorted(rows: &[&Row], of: impl Fn(&Case) -> f64) -> Vec<f64> {
    let mut values: Vec<f64> =
        rows.iter().flat_map(|row| &row.cases).map(|it| of(it).abs()).collect();
    values.sort_by(f64::total_cmp);
    values
}

fn range(sorted: &[f64], show: fn(f64) -> String) -> String {
    let [least, most] = [0, sorted.len() - 1].map(|at| show(sorted[at]));
    if least == most { least } else { format!("{least} to {most}") }
}

fn cell(ratio: f64) -> String {
    if ratio.is_nan() { "failed".into() } else { format!("{ratio:.2}") }
}
