//! `vmo compare`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use vmo::{Matrix, Permutation};

use super::eval::read_directed;
use crate::arguments::{PresetName, Source, word};
use crate::cost::CholeskyCost;
use crate::failure::{Failure, Outcome};
use crate::figures::printable;
use crate::goal::Goal;
use crate::invocation::{Invocation, check_fit, display_name, short_name};
use crate::peers::{PeerRequest, graph_of};
use crate::pictures::write_chart;
use crate::ranking::{Origin, RankedOrdering, Ranking};
use crate::structure::is_square;

/// Set vmo's Cholesky orderings beside METIS's, AMD's, Scotch's and your own
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo compare a.mtx
  vmo compare a.mtx mine.perm a.graph.iperm --report a.html
  vmo compare a.mtx --presets default --peers metis=/opt/lib/libmetis.so --runs 3")]
pub struct CompareArguments {
    #[command(flatten)]
    source: Source,
    /// Permutations to set beside them, read as by `vmo eval`
    #[arg(value_name = "PERM")]
    permutations: Vec<PathBuf>,
    /// The presets to run, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "default,fast,quality,paper")]
    presets: Vec<PresetName>,
    /// Any of metis, amd and scotch, each perhaps with =LIBRARY [default: all that are installed]
    #[arg(long, value_delimiter = ',', value_parser = PeerRequest::parse)]
    peers: Vec<PeerRequest>,
    /// Run no other library
    #[arg(long, conflicts_with = "peers")]
    no_peers: bool,
    /// Time each ordering this often, and keep the shortest
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The start of vmo's random choices
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
    /// Write one page with a chart of each figure
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

pub fn run(arguments: &CompareArguments, invocation: &mut Invocation) -> Outcome {
    let file = invocation.read_matrix(&arguments.source)?;
    if !is_square(&file.matrix) || file.matrix.rows() == 0 {
        return Err(Failure::usage("orderings are compared on a square matrix that has rows"));
    }
    if let (Goal::Lu | Goal::Spmv, reason) = Goal::suited_to(&file) {
        invocation.figures.line("counted on", format!("the pattern of A + A' ({reason})"));
    }
    let graph = graph_of(&file.matrix)?;
    drop(file);
    let ranked = |name: String, origin, order: &Permutation, seconds| {
        CholeskyCost::of(&graph, order, order).map(|cost| RankedOrdering {
            name,
            origin,
            cost,
            seconds,
        })
    };
    let mut files = Vec::new();
    for path in &arguments.permutations {
        let order = read_directed(invocation, path, false)?;
        check_fit(path, order.len(), graph.rows(), "rows")?;
        if let Some(remark) = Goal::Cholesky.remark_on_inverse(&graph, [&order; 2])? {
            let (name, rule) =
                (printable(&display_name(path)), "names that end in .iperm are read as inverses");
            invocation.warn(&format!("{name}: {remark}; {rule}"));
        }
        let is_alone =
            arguments.permutations.iter().filter(|it| short_name(it) == short_name(path)).count()
                == 1;
        let name = if is_alone { short_name(path) } else { display_name(path) };
        files.push(ranked(name, Origin::File, &order, None)?);
    }
    invocation.claim(&arguments.report)?;

    let mut ranking = Ranking::default();
    let given = Permutation::identity(graph.rows())?;
    ranking.orderings.push(ranked("as given".into(), Origin::Given, &given, None)?);
    for &preset in &arguments.presets {
        let mut options = invocation.plain_options();
        (options.preset, options.seed) = (preset.into(), arguments.seed);
        let (ordering, seconds) = fastest(arguments.runs, || {
            invocation.compute("ordering", &options, |options| vmo::order_cholesky(&graph, options))
        })?;
        ranking.orderings.push(ranked(
            word(preset),
            Origin::Preset,
            ordering.row_perm(),
            Some(seconds),
        )?);
    }
    for (name, order, seconds) in arguments.run_peers(&graph, invocation) {
        ranking.orderings.push(ranked(name.into(), Origin::Peer, &order, Some(seconds))?);
    }
    ranking.orderings.append(&mut files);

    let figures = &mut invocation.figures;
    ranking.verdict().into_iter().for_each(|verdict| figures.line("verdict", verdict));
    figures.line("ratios", format!("over {}; less is better", ranking.baseline().label()));
    let threads = "METIS and AMD use one thread, and under -j 1 so do the others";
    figures.line("times", format!("by the clock; {threads}"));
    figures.table(ranking.table());
    figures.data("orderings", ranking.json());
    let Some(path) = &arguments.report else { return Ok(()) };
    let source = &arguments.source.path;
    let lines = invocation.lines_for_page(source);
    invocation.write(path, |out| write_chart(out, &short_name(source), &ranking, &lines))
}

impl CompareArguments {
    /// The name, the ordering and the seconds of each peer that runs. The figures name the others.
    fn run_peers(
        &self,
        graph: &Matrix<'_>,
        invocation: &mut Invocation,
    ) -> Vec<(&'static str, Permutation, f64)> {
        let requests = if self.peers.is_empty() && !self.no_peers {
            PeerRequest::all()
        } else {
            self.peers.clone()
        };
        if let threads @ 1.. = invocation.plain_options().threads {
            // SAFETY: the program has one thread between the library's calls.
            unsafe { std::env::set_var("SCOTCH_PTHREAD_NUMBER", threads.to_string()) };
        }
        let (mut ran, mut left_out) = (Vec::new(), Vec::new());
        for request in requests {
            let name = request.name();
            match request.load().and_then(|order| fastest(self.runs, || order(graph))) {
                Ok((order, seconds)) => ran.push((name, order, seconds)),
                Err(cause) => {
                    invocation.figures.line("left out", format!("{name}: {cause}"));
                    left_out.push(json!({"name": name, "cause": cause}));
                }
            }
        }
        invocation.figures.data("left_out", left_out);
        ran
    }
}

/// The first result of `runs` calls, with the least of their seconds.
fn fastest<T, E>(runs: u32, call: impl Fn() -> Result<(T, f64), E>) -> Result<(T, f64), E> {
    let (result, seconds) = call()?;
    Ok((result, (1..runs).try_fold(seconds, |least, _| call().map(|(_, it)| least.min(it)))?))
}
