//! `vmo eval` on a partition.

use std::path::{Path, PathBuf};

use clap::Args;
use vmo::Hypergraph;
use vmo::io::{MatrixFile, read_integers};
use vmo::partition::Partition;

use crate::arguments::{Balance, ModelName, parse_finite};
use crate::failure::{Failure, Outcome};
use crate::invocation::{Invocation, check_fit, display_name, is_standard, unpacked_name};
use crate::models::{add_model, check_weights_fit, hypergraph, natural_model};
use crate::partition_figures::{add_quality, graph_volume};

/// Each of these says that the file is a partition.
#[derive(Args)]
#[command(next_help_heading = "Partitions")]
#[group(conflicts_with_all = ["cols", "inverse", "goal"])]
pub struct PartitionFlags {
    /// The file holds the part of each vertex; assumed for names such as a.part.8 and a.map
    #[arg(long)]
    partition: bool,
    /// The number of parts, empty ones included [default: from the name, else the highest part]
    #[arg(short = 'k', long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    parts: Option<u32>,
    /// What the vertices are [default: as for `vmo partition`]
    #[arg(long)]
    model: Option<ModelName>,
    /// How far a part may exceed its share and count as balanced [default: 0.03]
    #[arg(long, value_name = "FRACTION", value_parser = parse_finite)]
    imbalance: Option<f64>,
    /// What is shared out [default: the file's vertex weights, else vertices]
    #[arg(long)]
    balance: Option<Balance>,
    /// A weight for each vertex
    #[arg(long, value_name = "FILE", conflicts_with = "balance")]
    weights: Option<PathBuf>,
}

impl PartitionFlags {
    pub fn is_asked_for(&self, path: &Path) -> bool {
        let Self { partition, parts, model, imbalance, balance, weights } = self;
        let has_flag = parts.is_some()
            || model.is_some()
            || imbalance.is_some()
            || balance.is_some()
            || weights.is_some();
        *partition || has_flag || parts_by_name(path).is_some()
    }

    pub fn score(&self, file: &MatrixFile, path: &Path, invocation: &mut Invocation) -> Outcome {
        let part_of = invocation.read(path, read_integers)?;
        self.add_figures(file, path, part_of, invocation)
    }

    /// Scores a file that `failed` as a permutation, if it has at most half as many parts as
    /// vertices. One with more is likelier a damaged permutation.
    pub fn score_instead(
        &self,
        file: &MatrixFile,
        path: &Path,
        failed: Failure,
        invocation: &mut Invocation,
    ) -> Outcome {
        // A stream cannot be read twice.
        let can_reread = !is_standard(path) && path.is_file();
        let are_few = |list: &Vec<u32>| {
            let span = list.iter().max().zip(list.iter().min().filter(|&&least| least <= 1));
            span.is_some_and(|(most, least)| ((most - least) as usize) < list.len() / 2)
        };
        match can_reread.then(|| invocation.read(path, read_integers)) {
            Some(Ok(part_of)) if are_few(&part_of) => {
                self.add_figures(file, path, part_of, invocation)
            }
            Some(Err(_)) => Err(failed),
            _ => Err(failed.with_remark("if it is a partition, say so with --partition")),
        }
    }

    fn add_figures(
        &self,
        file: &MatrixFile,
        path: &Path,
        mut part_of: Vec<u32>,
        invocation: &mut Invocation,
    ) -> Outcome {
        let model = self.model.unwrap_or_else(|| natural_model(file));
        let mut hypergraph = hypergraph(file, model, invocation)?;
        check_fit(path, part_of.len(), hypergraph.vertices(), "vertices")?;
        if let Some(Balance::Entries) = self.balance {
            hypergraph = hypergraph.with_degree_weights();
        }
        let weights = self.weights(file, model, &hypergraph, invocation)?;

        // MATLAB, R and Julia count from 1. With K known, part 0 may just be empty.
        let (known, highest) = (
            self.parts.or(parts_by_name(path).flatten()),
            part_of.iter().max().copied().unwrap_or(0),
        );
        let base =
            u32::from(highest > 0 && !part_of.contains(&0) && known.is_none_or(|k| k == highest));
        part_of.iter_mut().for_each(|part| *part -= base);
        let parts = known.map_or((highest - base) as usize + 1, |parts| parts as usize);
        let name = display_name(path);
        invocation.figures.line("partition", format!("{name} (parts count from {base})"));
        invocation.figures.data("partition", name);
        add_model(&mut invocation.figures, model, hypergraph.vertices());

        let mut options = invocation.plain_options();
        options.imbalance = self.imbalance.unwrap_or(options.imbalance);
        let mut measured = Partition::measure(&hypergraph, &part_of, parts, &options)?;
        // Of several weights, the one that is balanced worst is shown.
        for (index, weights) in weights.iter().enumerate() {
            hypergraph = hypergraph.with_vertex_weights(weights)?;
            let own = Partition::measure(&hypergraph, &part_of, parts, &options)?;
            if index == 0 || own.imbalance() > measured.imbalance() {
                measured = own;
            }
        }
        let volume = match model {
            ModelName::Symmetric => {
                graph_volume(&hypergraph, &measured, file.vertex_sizes.as_deref())
            }
            _ => measured.volume(),
        };
        add_quality(&mut invocation.figures, &measured, volume);
        Ok(())
    }

    /// The vertex weights of each constraint; none where the hypergraph's own apply.
    fn weights(
        &self,
        file: &MatrixFile,
        model: ModelName,
        hypergraph: &Hypergraph,
        invocation: &mut Invocation,
    ) -> Outcome<Vec<Vec<u32>>> {
        if let Some(path) = &self.weights {
            return Ok(vec![invocation.read_list(path, hypergraph.vertices(), "vertices")?]);
        }
        if self.balance.is_some() || file.vertex_weights.is_empty() {
            return Ok(Vec::new());
        }
        check_weights_fit(file, model).map(|()| file.vertex_weights.clone())
    }
}

/// Whether the name is that of a partition, and the K of `NAME.part.K`.
fn parts_by_name(path: &Path) -> Option<Option<u32>> {
    let name = unpacked_name(path);
    let mut endings = name.rsplit('.');
    match (endings.next()?, endings.next()?) {
        ("part" | "map", _) => Some(None),
        (count, "part" | "epart") => count.parse().ok().filter(|&count| count > 0).map(Some),
        _ => None,
    }
}
