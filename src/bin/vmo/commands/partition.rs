//! `vmo partition`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use vmo::io::{MatrixFile, write_integers};
use vmo::partition::{
    MeshGraph, Partition, WeightedGraph, partition, partition_by_shares, partition_graph,
    partition_graph_by_shares,
};
use vmo::{Hypergraph, Objective, Options, Preset};

use crate::arguments::{
    Balance, MethodFlags, ModelName, Pictures, Source, parse_finite, word, words_for,
};
use crate::failure::{Failure, Outcome};
use crate::invocation::{Invocation, is_standard, unpacked_name};
use crate::models::{OTHER_WEIGHTS, add_model, check_weights_fit, hypergraph, natural_model};
use crate::partition_figures::{add_quality, graph_volume};
use crate::pictures::{self, Scene};

/// Split a graph, a hypergraph, a mesh or a matrix into balanced parts with a small cut
#[derive(Args)]
#[command(after_help = "\
Examples:
  vmo partition a.graph --parts 8                 Write a.graph.part.8, as gpmetis does
  vmo partition a.mesh --parts 8 --mesh dual --common-nodes 3 --connected
  vmo partition a.hgr --parts 2 --objective cut-net --imbalance 0.1
  vmo partition a.mtx --parts 64 --model column-net --balance entries -o rows.txt")]
pub struct PartitionArguments {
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
    /// A weight for each vertex; for a graph, repeat it to balance several
    #[arg(long, value_name = "FILE", conflicts_with = "balance", help_heading = "Method")]
    weights: Vec<PathBuf>,
    /// For a graph or a mesh: keep each part connected
    #[arg(long, help_heading = "Method")]
    connected: bool,
    /// For a graph or a mesh: lower the most neighbouring parts that a part has
    #[arg(long, help_heading = "Method")]
    few_neighbours: bool,
    #[command(flatten)]
    method: MethodFlags,
    /// With --preset paper: Kernighan-Lin passes after k-means
    #[arg(long, default_value_t = 0, value_name = "N", help_heading = "Method")]
    kernighan_lin_passes: u32,
    /// Read MATRIX as a METIS mesh, and partition this graph of it [default: dual, for NAME.mesh]
    #[arg(long, value_name = "GRAPH", help_heading = "Meshes")]
    #[arg(conflicts_with_all = ["model", "format"])]
    mesh: Option<MeshName>,
    /// The nodes that two elements must share to be neighbours in the dual graph [default: 1]
    #[arg(long, value_name = "N", help_heading = "Meshes")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    common_nodes: Option<u32>,
    /// Write the part of each node [default: NAME.npart.K; the elements' go to NAME.epart.K]
    #[arg(long, value_name = "FILE", help_heading = "Meshes")]
    node_output: Option<PathBuf>,
}

words_for!(Objective => ObjectiveName { Connectivity, CutNet, GraphVolume });

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MeshName {
    Dual,
    Nodal,
}

pub fn run(arguments: &PartitionArguments, invocation: &mut Invocation) -> Outcome {
    // Its lines could be those of other formats, so only a mesh's name gives it away.
    let is_named_a_mesh = unpacked_name(&arguments.source.path).ends_with(".mesh")
        && arguments.source.format.is_none()
        && arguments.model.is_none();
    if let Some(name) = arguments.mesh.or(is_named_a_mesh.then_some(MeshName::Dual)) {
        return run_on_mesh(arguments, name, invocation);
    }
    if let Some(flag) = arguments.flag_for_meshes() {
        return Err(Failure::usage(format!("{flag} needs --mesh, or a name that ends in .mesh")));
    }
    let file = invocation.read_matrix(&arguments.source)?;
    let model = arguments.model.unwrap_or_else(|| natural_model(&file));
    let mut hypergraph = hypergraph(&file, model, invocation)?;
    let is_graph = matches!(model, ModelName::Symmetric | ModelName::Bipartite)
        && Preset::from(arguments.method.preset) != Preset::Paper;
    if let (false, Some(flag)) = (is_graph, arguments.flag_for_graphs()) {
        let needs = "the symmetric or the bipartite model, and a preset other than paper";
        return Err(Failure::usage(format!("{flag} needs {needs}")));
    }
    let takes_the_files = arguments.weights.is_empty() && arguments.balance.is_none();
    let several = if arguments.weights.len() > 1 {
        arguments.read_weights(hypergraph.vertices(), invocation)?
    } else if is_graph && model == ModelName::Symmetric && takes_the_files {
        Some(&file.vertex_weights).filter(|all| all.len() > 1).cloned().unwrap_or_default()
    } else {
        Vec::new()
    };
    if several.is_empty() {
        hypergraph = arguments.weigh(hypergraph, &file, model, invocation)?;
    }
    add_model(&mut invocation.figures, model, hypergraph.vertices());
    let options = arguments.options(invocation)?;
    let output = arguments.output.clone().unwrap_or_else(|| arguments.default_output("part"));
    invocation.claim(arguments.pictures.paths().chain([&output]))?;

    let sizes = file.vertex_sizes.as_deref().filter(|_| model == ModelName::Symmetric);
    let (result, seconds) = if is_graph {
        let mut graph = with_weights(WeightedGraph::from_hypergraph(&hypergraph)?, &several)?;
        if let Some(sizes) = sizes {
            graph = graph.with_vertex_sizes(sizes)?;
        }
        arguments.split(&graph, &options, invocation)?
    } else {
        invocation.compute("partitioning", &options, |options| match arguments.parts {
            Some(parts) => partition(&hypergraph, parts as usize, options),
            None => partition_by_shares(&hypergraph, &arguments.shares, options),
        })?
    };
    warn_unless_balanced(&result, &options, invocation);
    let volume = match model {
        ModelName::Symmetric if !is_graph => graph_volume(&hypergraph, &result, sizes),
        // Its nets are its edges.
        ModelName::Bipartite => result.cut(),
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

fn run_on_mesh(
    arguments: &PartitionArguments,
    name: MeshName,
    invocation: &mut Invocation,
) -> Outcome {
    if let Some(flag) = arguments.flag_for_matrices() {
        return Err(Failure::usage(format!("{flag} cannot be used with a mesh")));
    }
    let file = invocation.read_mesh(&arguments.source)?;
    let (mesh, is_dual) = (&file.mesh, name == MeshName::Dual);
    let common = arguments.common_nodes.unwrap_or(1) as usize;
    let mut graph = mesh.graph(if is_dual { MeshGraph::Dual(common) } else { MeshGraph::Nodal })?;
    if !is_dual && arguments.common_nodes.is_some() {
        invocation.warn("--common-nodes does nothing without --mesh dual");
    }
    if !arguments.weights.is_empty() {
        let weights = arguments.read_weights(graph.vertices(), invocation)?;
        graph = with_weights(graph, &weights)?;
    } else if file.constraints > 0 && is_dual {
        graph = graph.with_vertex_weights(file.constraints, &file.element_weights)?;
    } else if file.constraints > 0 {
        invocation.warn("the weights on elements are not used: that takes --mesh dual");
    }
    invocation.figures.text("mesh", "graph", word(name));
    invocation.figures.data("vertices", graph.vertices());
    let options = arguments.options(invocation)?;
    let outputs = [(&arguments.output, "epart"), (&arguments.node_output, "npart")]
        .map(|(given, kind)| given.clone().unwrap_or_else(|| arguments.default_output(kind)));
    invocation.claim(&outputs)?;

    let (result, seconds) = arguments.split(&graph, &options, invocation)?;
    warn_unless_balanced(&result, &options, invocation);
    add_quality(&mut invocation.figures, &result, result.volume());
    invocation.figures.seconds("seconds", "time", seconds);
    let own = result.part_of();
    let others = if is_dual { mesh.node_parts(own)? } else { mesh.element_parts(own)? };
    let lists = if is_dual { [own, &others] } else { [&others, own] };
    for (output, parts) in outputs.iter().zip(lists) {
        invocation.write(output, |out| write_integers(out, parts))?;
    }
    Ok(())
}

impl PartitionArguments {
    /// A flag that was given, and that only a partition of a graph can honour.
    fn flag_for_graphs(&self) -> Option<&'static str> {
        first_given([
            (self.connected, "--connected"),
            (self.few_neighbours, "--few-neighbours"),
            (self.objective == ObjectiveName::GraphVolume, "--objective graph-volume"),
            (self.weights.len() > 1, "a second --weights"),
        ])
    }

    /// The same for a mesh. Clap cannot check these, since a name alone can make the file a mesh.
    fn flag_for_meshes(&self) -> Option<&'static str> {
        first_given([
            (self.common_nodes.is_some(), "--common-nodes"),
            (self.node_output.is_some(), "--node-output"),
        ])
    }

    /// A flag that was given, and that a partition of a mesh cannot honour.
    fn flag_for_matrices(&self) -> Option<&'static str> {
        first_given([
            (Preset::from(self.method.preset) == Preset::Paper, "--preset paper"),
            (self.balance.is_some(), "--balance"),
            (self.source.edge_base.is_some(), "--edge-base"),
            (self.source.variable.is_some(), "--variable"),
            (self.pictures.plot.is_some(), "--plot"),
            (self.pictures.report.is_some(), "--report"),
        ])
    }

    fn options(&self, invocation: &mut Invocation) -> Outcome<Options> {
        let mut options = invocation.options(&self.method)?;
        options.objective = self.objective.into();
        options.imbalance = self.imbalance.unwrap_or(options.imbalance);
        options.connected = self.connected;
        options.few_neighbours = self.few_neighbours;
        options.kernighan_lin_passes = self.kernighan_lin_passes;
        if options.kernighan_lin_passes > 0 && options.preset != Preset::Paper {
            invocation.warn("--kernighan-lin-passes does nothing without --preset paper");
        }
        Ok(options)
    }

    /// NAME.`kind`.K, in the current folder.
    fn default_output(&self, kind: &str) -> PathBuf {
        let parts = self.parts.map_or(self.shares.len(), |parts| parts as usize);
        let path = &self.source.path;
        let mut name =
            path.file_name().filter(|_| !is_standard(path)).unwrap_or("stdin".as_ref()).to_owned();
        name.push(format!(".{kind}.{parts}"));
        name.into()
    }

    fn read_weights(&self, vertices: usize, invocation: &mut Invocation) -> Outcome<Vec<Vec<u32>>> {
        self.weights.iter().map(|path| invocation.read_list(path, vertices, "vertices")).collect()
    }

    /// The hypergraph with the vertex weights that the flags or the file give it.
    fn weigh(
        &self,
        hypergraph: Hypergraph,
        file: &MatrixFile,
        model: ModelName,
        invocation: &mut Invocation,
    ) -> Outcome<Hypergraph> {
        if let Some(path) = self.weights.first() {
            let weights = invocation.read_list(path, hypergraph.vertices(), "vertices")?;
            return Ok(hypergraph.with_vertex_weights(&weights)?);
        }
        match (self.balance, &file.vertex_weights[..]) {
            (Some(Balance::Entries), _) => Ok(hypergraph.with_degree_weights()),
            (Some(Balance::Vertices), _) | (None, []) => Ok(hypergraph),
            (None, [weights]) => {
                check_weights_fit(file, model)?;
                Ok(hypergraph.with_vertex_weights(weights)?)
            }
            (None, several) => Err(Failure::usage(format!(
                "each vertex has {} weights, but this model and preset balance one; {OTHER_WEIGHTS}",
                several.len()
            ))),
        }
    }

    /// The partition of a graph, and its seconds. A part has one share under all constraints.
    fn split(
        &self,
        graph: &WeightedGraph,
        options: &Options,
        invocation: &mut Invocation,
    ) -> Outcome<(Partition, f64)> {
        invocation.figures.data("constraints", graph.constraints());
        let each = |&share| std::iter::repeat_n(share, graph.constraints());
        let shares: Vec<f64> = self.shares.iter().flat_map(each).collect();
        invocation.compute("partitioning", options, |options| match self.parts {
            Some(parts) => partition_graph(graph, parts as usize, options),
            None => partition_graph_by_shares(graph, &shares, options),
        })
    }
}

fn first_given<const N: usize>(flags: [(bool, &'static str); N]) -> Option<&'static str> {
    flags.into_iter().find_map(|(is_given, flag)| is_given.then_some(flag))
}

/// The graph with a constraint for each list of weights, if there is any.
fn with_weights(graph: WeightedGraph, lists: &[Vec<u32>]) -> vmo::Result<WeightedGraph> {
    if lists.is_empty() {
        return Ok(graph);
    }
    let of = |vertex: usize| lists.iter().map(move |list| list[vertex]);
    let weights: Vec<u32> = (0..graph.vertices()).flat_map(of).collect();
    graph.with_vertex_weights(lists.len(), &weights)
}

fn warn_unless_balanced(result: &Partition, options: &Options, invocation: &Invocation) {
    if !result.is_balanced() {
        let (found, asked) = (100.0 * result.imbalance(), 100.0 * options.imbalance);
        invocation
            .warn(&format!("the imbalance is {found:.2}%, more than the {asked:.2}% asked for"));
    }
}
