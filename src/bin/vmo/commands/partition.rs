//! `vmo partition`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use vmo::io::{Format, MatrixFile, write_integers};
use vmo::partition::{Partition, partition, partition_by_shares};
use vmo::{Hypergraph, Model, Objective, Preset, Values};

use crate::arguments::{Method, ModelName, Pictures, Source, word, words_for};
use crate::failure::{Failure, Outcome};
use crate::figures::{Figures, grouped};
use crate::invocation::{Invocation, is_standard};
use crate::pictures::{self, Scene};
use crate::structure::Mirroring;

/// Split a graph, a hypergraph or a matrix into balanced parts with a small cut
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo partition a.graph --parts 8                 Write a.graph.part.8, as gpmetis does
  vmo partition a.hgr --parts 2 --objective cut-net --imbalance 0.1
  vmo partition a.mtx --parts 64 --model column-net --balance entries -o rows.txt")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The number of parts
    #[arg(short = 'k', long, value_name = "K", required_unless_present = "shares")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    parts: Option<u32>,
    /// Parts of unequal weight, in these proportions, separated by commas
    #[arg(long, value_delimiter = ',', conflicts_with = "parts", value_parser = parse_finite)]
    shares: Vec<f64>,
    /// Write the part of each vertex, from 0, one a line [default: NAME.part.K, in this folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pictures: Pictures,
    /// What the vertices are [default: symmetric for graphs and symmetric patterns, else row-net]
    #[arg(long, help_heading = "Method")]
    model: Option<ModelName>,
    /// What to minimise
    #[arg(long, default_value = "connectivity", help_heading = "Method")]
    objective: ObjectiveName,
    /// How far a part may exceed its share, as a fraction [default: 0.03]
    #[arg(long, value_name = "FRACTION", value_parser = parse_finite, help_heading = "Method")]
    imbalance: Option<f64>,
    /// What to share out evenly [default: the file's vertex weights, else vertices]
    #[arg(long, help_heading = "Method")]
    balance: Option<Balance>,
    /// A weight for each vertex
    #[arg(long, value_name = "FILE", conflicts_with = "balance", help_heading = "Method")]
    weights: Option<PathBuf>,
    #[command(flatten)]
    method: Method,
    /// With --preset paper: Kernighan-Lin passes after k-means
    #[arg(long, default_value_t = 0, value_name = "N", help_heading = "Method")]
    kernighan_lin_passes: u32,
}

words_for!(Objective => ObjectiveName { Connectivity, CutNet });

#[derive(Clone, Copy, ValueEnum)]
pub enum Balance {
    Vertices,
    Entries,
}

pub fn parse_finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("it must be a finite number")
}

pub fn run(arguments: &Arguments, invocation: &mut Invocation) -> Outcome {
    let file = invocation.read_matrix(&arguments.source)?;
    let model = arguments.model.unwrap_or_else(|| natural_model(&file));
    let hypergraph =
        arguments.weigh(hypergraph(&file, model, invocation)?, &file, model, invocation)?;
    add_model(&mut invocation.figures, model, hypergraph.vertices());
    let mut options = invocation.options(&arguments.method)?;
    options.objective = arguments.objective.into();
    options.imbalance = arguments.imbalance.unwrap_or(options.imbalance);
    options.kernighan_lin_passes = arguments.kernighan_lin_passes;
    if options.kernighan_lin_passes > 0 && options.preset != Preset::Paper {
        invocation.warn("--kernighan-lin-passes does nothing without --preset paper");
    }
    let parts = arguments.parts.map_or(arguments.shares.len(), |parts| parts as usize);
    let output = arguments.output.clone().unwrap_or_else(|| {
        let path = &arguments.source.path;
        let mut name =
            path.file_name().filter(|_| !is_standard(path)).unwrap_or("stdin".as_ref()).to_owned();
        name.push(format!(".part.{parts}"));
        name.into()
    });
    invocation.claim(arguments.pictures.paths().chain([&output]))?;

    let (result, seconds) =
        invocation.compute("partitioning", &options, |options| match arguments.parts {
            Some(_) => partition(&hypergraph, parts, options),
            None => partition_by_shares(&hypergraph, &arguments.shares, options),
        })?;
    if !result.is_balanced() {
        let (found, asked) = (100.0 * result.imbalance(), 100.0 * options.imbalance);
        invocation
            .warn(&format!("the imbalance is {found:.2}%, more than the {asked:.2}% asked for"));
    }
    let volume = match model {
        ModelName::Symmetric => graph_volume(&hypergraph, &result, file.vertex_sizes.as_deref()),
        _ => result.volume(),
    };
    add_quality(&mut invocation.figures, &result, volume);
    invocation.figures.seconds("seconds", "time", seconds);
    invocation.write(&output, |out| write_integers(out, result.part_of()))?;
    if arguments.pictures.paths().next().is_none() {
        return Ok(());
    }
    let mut scene = Scene::of_partition(&arguments.source, &file, model.into(), result.part_of())?;
    scene.lay_out(&options, invocation)?;
    pictures::write(&scene, &arguments.pictures, invocation)
}

pub fn natural_model(file: &MatrixFile) -> ModelName {
    match file.format {
        Format::Hmetis => ModelName::RowNet,
        _ if file.is_graph => ModelName::Symmetric,
        _ if Mirroring::of(file).is_some_and(|is| is.pattern == 1.0) => ModelName::Symmetric,
        _ => ModelName::RowNet,
    }
}

/// Says what the vertices of a model are.
pub fn add_model(figures: &mut Figures, model: ModelName, vertices: usize) {
    let things = match model {
        ModelName::Symmetric | ModelName::ColumnNet => "the rows",
        ModelName::Bipartite => "the rows and then the columns",
        ModelName::RowNet => "the columns",
        ModelName::Finegrain => "the entries",
    };
    figures.line("model", format!("{} ({} vertices: {things})", word(model), grouped(vertices)));
    figures.data("model", word(model));
    figures.data("vertices", vertices);
}

/// The model's hypergraph, with the file's edge weights or net costs where they apply to it.
pub fn hypergraph(
    file: &MatrixFile,
    model: ModelName,
    invocation: &Invocation,
) -> Outcome<Hypergraph> {
    let matrix = &file.matrix;
    let edge_weights = match matrix.values() {
        Values::Real(weights) if file.is_graph => Some(weights),
        _ => None,
    };
    let whole = |&weight: &f64| Some(weight as u32).filter(|&cost| f64::from(cost) == weight);
    let edge_costs: Option<Vec<u32>> = edge_weights.and_then(|all| all.iter().map(whole).collect());
    if let (Some(costs), ModelName::Symmetric) = (&edge_costs, model) {
        return Ok(Hypergraph::from_graph(
            matrix.rows(),
            matrix.row_ptr(),
            matrix.col_idx(),
            Some(costs),
        )?);
    }
    let hypergraph = Hypergraph::from_matrix(matrix, Model::from(model))?;
    if let (Some(costs), ModelName::RowNet) = (&file.net_costs, model) {
        return Ok(hypergraph.with_net_costs(costs)?);
    }
    if edge_weights.is_some() || file.net_costs.is_some() {
        invocation.warn(
            "the weights on edges or nets are not used: that takes whole numbers and the file's \
             own model",
        );
    }
    Ok(hypergraph)
}

impl Arguments {
    fn weigh(
        &self,
        hypergraph: Hypergraph,
        file: &MatrixFile,
        model: ModelName,
        invocation: &mut Invocation,
    ) -> Outcome<Hypergraph> {
        if let Some(path) = &self.weights {
            let weights = invocation.read_list(path, hypergraph.vertices(), "vertices")?;
            return Ok(hypergraph.with_vertex_weights(&weights)?);
        }
        let fits = model == ModelName::RowNet
            || (file.is_graph && matches!(model, ModelName::Symmetric | ModelName::ColumnNet));
        let instead = "choose what to balance with --balance or --weights";
        match (self.balance, &file.vertex_weights[..]) {
            (Some(Balance::Entries), _) => Ok(hypergraph.with_degree_weights()),
            (Some(Balance::Vertices), _) | (None, []) => Ok(hypergraph),
            (None, [weights]) if fits => Ok(hypergraph.with_vertex_weights(weights)?),
            (None, [_]) => {
                Err(Failure::usage(format!("the file's weights do not fit this model; {instead}")))
            }
            (None, several) => Err(Failure::usage(format!(
                "each vertex has {} weights, but only one can be balanced; {instead}",
                several.len()
            ))),
        }
    }
}

/// The communication volume of a graph as METIS counts it: each vertex is sent once to each other
/// part in which it has a neighbour.
pub fn graph_volume(graph: &Hypergraph, partition: &Partition, sizes: Option<&[u32]>) -> u64 {
    let part = |vertex: u32| partition.part_of()[vertex as usize];
    let mut sent = Vec::new();
    for edge in 0..graph.nets() {
        if let [a, b] = *graph.net(edge)
            && part(a) != part(b)
        {
            sent.extend([(a, part(b)), (b, part(a))]);
        }
    }
    sent.sort_unstable();
    sent.dedup();
    sent.iter().map(|&(vertex, _)| sizes.map_or(1, |sizes| u64::from(sizes[vertex as usize]))).sum()
}

pub fn add_quality(figures: &mut Figures, partition: &Partition, volume: u64) {
    figures.count("parts", "parts", partition.parts());
    figures.count("cut", "cut", partition.cut() as usize);
    figures.count("volume", "volume", volume as usize);
    let (least, most) = partition
        .part_weights()
        .fold((u64::MAX, 0), |(least, most), w| (w.min(least), w.max(most)));
    let (percent, low, high) = (100.0 * partition.imbalance(), grouped(least), grouped(most));
    figures.line("imbalance", format!("{percent:.2}% (parts weigh {low} to {high})"));
    figures.data("imbalance", partition.imbalance());
    figures.data("balanced", partition.is_balanced());
    figures.data("lightest_part", least);
    figures.data("heaviest_part", most);
}
