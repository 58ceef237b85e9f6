//! Cholesky orderings by vmo beside METIS, AMD and Scotch: the tables of docs/performance.md.
//!
//! `cargo bench --bench ordering -- --help` says how to run it. Each orderer gets the pattern of
//! A + A' without its diagonal, in a process of its own, and only its ordering call is measured.
//! The peers run on one thread with their default settings.

mod child;
#[path = "../common/mod.rs"]
mod common;
mod graph;
mod peers;
mod tables;

use std::process::ExitCode;

use child::Orderer;
use common::corpus::collection::{Store, manifest};
use common::corpus::families::families;
use common::generators::grid;
use common::inputs::Input;
use common::{Result, number, preset};
use graph::Graph;
use peers::Peer;
use tables::{Case, Outcome, Row, Tables, is_in};
use vmo::{CholeskyAnalysis, Matrix};

const USAGE: &str = "\
cargo bench --bench ordering -- [OPTION]... [FILE | FOLDER]...

Without files or folders, it orders every set. Markdown goes to standard output.

  --set LIST       among meshes,large,irregular,solids,unstructured,kinds
  --only LIST      only the matrices whose names hold one of these texts
  --preset LIST    vmo's presets, among default,fast,quality,paper [default]
  --threads LIST   vmo's thread counts [1 and all CPUs]
  --peers LIST     among metis,amd,scotch, or none; ratios are to the first [metis,amd]
  --runs N         timings of which the best is kept [3]
  --members N      sizes, each with its own seed, of a generated family [3]
  --generated      leave out the real matrices, and download nothing
  --small          the same, at a hundredth of the size
  --scaling        grids of 1 and 10 million vertices, with the time for each vertex

Real matrices come from $VMO_DATA/corpus, or else curl downloads them into $VMO_CACHE [target/tmp/corpus].
On Debian: apt-get install curl libmetis-dev libsuitesparse-dev libscotch-dev";

const SETS: [&str; 6] = ["meshes", "large", "irregular", "solids", "unstructured", "kinds"];

/// A real matrix or a generated family, made only when its turn comes.
struct Source {
    name: String,
    sets: &'static str,
    members: usize,
    load: Box<dyn Fn(usize) -> Result<Matrix<'static>>>,
}

#[derive(Default)]
struct Plan<'a> {
    sets: Vec<&'a str>,
    only: Vec<&'a str>,
    files: Vec<Input>,
    orderers: Vec<Orderer>,
    threads: Vec<usize>,
    runs: usize,
    members: usize,
    is_generated: bool,
    is_small: bool,
    is_scaling: bool,
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.split_first() {
        Some((first, rest)) if first == child::FLAG => child::serve(rest),
        _ if arguments.iter().any(|argument| argument == "--help") => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Plan::parse(&arguments).and_then(Plan::run),
    };
    outcome
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

impl<'a> Plan<'a> {
    fn parse(arguments: &'a [String]) -> Result<Self> {
        let threads = vec![1, std::thread::available_parallelism().map_or(1, usize::from)];
        // `cargo test --benches` passes no `--bench`, and wants only to see that this runs.
        let is_small = !arguments.iter().any(|argument| argument == "--bench");
        let mut plan = Self { threads, is_small, runs: 3, members: 3, ..Self::default() };
        let (mut presets, mut peers) = (vec!["default"], vec!["metis", "amd"]);
        let mut arguments = arguments.iter().filter(|argument| *argument != "--bench");
        while let Some(flag) = arguments.next() {
            let mut value = || arguments.next().ok_or_else(|| format!("{flag} needs a value"));
            match flag.as_str() {
                "--set" => plan.sets.extend(value()?.split(',')),
                "--only" => plan.only.extend(value()?.split(',')),
                "--preset" => presets = value()?.split(',').collect(),
                "--threads" => {
                    plan.threads =
                        value()?.split(',').map(|n| number(flag, n)).collect::<Result<_>>()?;
                }
                "--peers" => peers = value()?.split(',').filter(|&name| name != "none").collect(),
                "--runs" => plan.runs = number::<usize>(flag, value()?)?.max(1),
                "--members" => plan.members = number::<usize>(flag, value()?)?.max(1),
                "--generated" => plan.is_generated = true,
                "--small" => plan.is_small = true,
                "--scaling" => plan.is_scaling = true,
                _ if flag.starts_with('-') => {
                    return Err(format!("unknown option {flag}\n\n{USAGE}").into());
                }
                path => plan.files.extend(Input::at(path.as_ref())?),
            }
        }
        if let Some(set) = plan.sets.iter().find(|set| !SETS.contains(set)) {
            return Err(format!("{set} is no set: choose among {}", SETS.join(", ")).into());
        }
        if plan.sets.is_empty() && plan.files.is_empty() && !plan.is_scaling {
            plan.sets = SETS.into();
        } else if plan.sets.contains(&"solids") && !plan.sets.contains(&"unstructured") {
            plan.sets.push("unstructured");
        }
        plan.threads.dedup();
        for peer in peers.into_iter().map(Peer::named) {
            let peer = peer?;
            drop(peer.load().map_err(|error| format!("{error}; --peers can leave it out"))?);
            plan.orderers.push(Orderer::Peer(peer));
        }
        for preset in presets.into_iter().map(preset) {
            let preset = preset?;
            plan.orderers
                .extend(plan.threads.iter().map(|&threads| Orderer::Vmo { preset, threads }));
        }
        Ok(plan)
    }

    /// What is to be measured, and the names of the real matrices that cannot be had.
    fn sources(&mut self) -> (Vec<Source>, Vec<&'static str>) {
        let (mut sources, mut missing, store) = (Vec::new(), Vec::new(), Store::from_environment());
        let (members, scale) = (self.members, if self.is_small { 0.01 } else { 1.0 });
        let is_wanted = |name: &str, sets: &str| {
            let is_named = self.only.is_empty() || self.only.iter().any(|it| name.contains(it));
            is_named && self.sets.iter().any(|set| is_in(sets, set))
        };
        let real = manifest().filter(|_| !self.is_generated && !self.is_small);
        for entry in real.filter(|it| is_wanted(it.name, it.sets)) {
            if !store.can_supply(entry) {
                missing.push(entry.name);
                continue;
            }
            let store = store.clone();
            let load = Box::new(move |_| store.load(entry));
            sources.push(Source { name: entry.name.into(), sets: entry.sets, members: 1, load });
        }
        for family in families().into_iter().filter(|it| is_wanted(it.name, it.sets)) {
            let (name, sets) = (family.name.into(), family.sets);
            let load = Box::new(move |index| Ok(family.member(index, members, scale)));
            sources.push(Source { name, sets, members, load });
        }
        for (axes, vertices) in [(2, 1e6), (2, 1e7), (3, 1e6), (3, 1e7)] {
            let side = f64::powf(vertices * scale, 1.0 / axes as f64).round() as usize;
            let make = move || grid(&vec![side; axes]);
            self.files.extend(
                self.is_scaling.then(|| Input::generated(format!("grid {side}^{axes}"), make)),
            );
        }
        self.sets.push("given");
        sources.extend(self.files.drain(..).map(|Input { name, load }| Source {
            name,
            sets: "given",
            members: 1,
            load: Box::new(move |_| Ok(load()?)),
        }));
        (sources, missing)
    }

    fn run(mut self) -> Result<()> {
        let ((sources, missing), mut rows, mut failed) = (self.sources(), Vec::new(), Vec::new());
        for Source { name, sets, members, load } in sources {
            let case = |member| self.compare(&name, &Graph::of(&load(member)?)?);
            match (0..members).map(case).collect() {
                Ok(cases) => rows.push(Row { name, sets, cases }),
                Err(error) => {
                    eprintln!("{name} is left out: {error}");
                    // A folder that the user names may well hold files that are no square matrix.
                    failed.extend((sets != "given").then_some(name));
                }
            }
        }
        if !missing.is_empty() {
            println!("Left out, since no public collection has them: {}.\n", missing.join(", "));
        }
        if !failed.is_empty() {
            println!("Left out, since they could not be loaded: {}.\n", failed.join(", "));
        }
        if rows.is_empty() {
            return Err("there is no square matrix to order".into());
        }
        let tables = Tables {
            orderers: &self.orderers,
            threads: &self.threads,
            sets: &self.sets,
            rows: &rows,
        };
        tables.print();
        if self.is_scaling {
            tables.print_time_per_vertex();
        }
        let outcomes = rows.iter().flat_map(|row| &row.cases).flat_map(|case| &case.outcomes);
        match failed.len() + outcomes.filter(|outcome| outcome.nnz.is_nan()).count() {
            0 => Ok(()),
            failures => Err(format!("{failures} matrices or orderings failed").into()),
        }
    }

    fn compare(&self, name: &str, graph: &Graph) -> Result<Case> {
        let (file, pattern) = (graph.save()?, graph.pattern()?);
        let measure = |orderer: &Orderer| -> Result<Outcome> {
            let (seconds, bytes, permutation) = child::measure(*orderer, file.path(), self.runs)?;
            let analysis = vmo::analyse_cholesky(&pattern, &permutation)?;
            eprintln!("{name}, {} rows: {orderer} took {seconds:.3} s", graph.len());
            let (nnz, flops) = (analysis.nnz() as f64, analysis.flops());
            let path = heaviest_path(&analysis, |count| count * count);
            Ok(Outcome {
                seconds,
                bytes,
                nnz,
                flops,
                path,
                height: heaviest_path(&analysis, |_| 1.0),
            })
        };
        let outcomes = self.orderers.iter().map(|orderer| {
            measure(orderer).unwrap_or_else(|error| {
                eprintln!("{name}: {orderer} failed: {error}");
                let [seconds, bytes, nnz, flops, path, height] = [f64::NAN; 6];
                Outcome { seconds, bytes, nnz, flops, path, height }
            })
        });
        Ok(Case { vertices: graph.len(), outcomes: outcomes.collect() })
    }
}

/// The most weight on a path from a leaf of the elimination tree to a root. A column's weight
/// follows from its count of entries.
fn heaviest_path(analysis: &CholeskyAnalysis, weight: fn(f64) -> f64) -> f64 {
    let mut paths = vec![0.0f64; analysis.column_counts().len()];
    for (column, &count) in analysis.column_counts().iter().enumerate().rev() {
        paths[column] = weight(count.into()) + analysis.parent(column).map_or(0.0, |it| paths[it]);
    }
    paths.into_iter().fold(0.0, f64::max)
}
