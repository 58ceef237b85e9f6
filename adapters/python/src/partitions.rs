//! Partitions and layouts, which both see a matrix through one of the five models.

use pyo3::prelude::*;
use vmo::partition::{self as split, Partition, WeightedGraph};
use vmo::{Hypergraph, Model};

use crate::arrays::{Array, Compressed, Output, index_output, optional_slice, output};
use crate::options::{Options, choose};

const MODELS: &[(&str, Model)] = &[
    ("symmetric", Model::Symmetric),
    ("bipartite", Model::Bipartite),
    ("column-net", Model::ColumnNet),
    ("row-net", Model::RowNet),
    ("finegrain", Model::Finegrain),
];

/// The `Hypergraph` of `_partitions.py`.
#[derive(FromPyObject)]
pub struct Description<'py> {
    matrix: Compressed<'py>,
    model: String,
    weights: Option<Array<'py, u32>>,
    is_weighted_by_degree: bool,
    /// One for each entry under the symmetric model, and otherwise one for each net.
    costs: Option<Array<'py, u32>>,
}

impl Description<'_> {
    /// What builds the hypergraph, and can run without the interpreter.
    fn builder(&self) -> PyResult<impl FnOnce() -> vmo::Result<Hypergraph> + Send> {
        let (rows, model) = (self.matrix.rows()?, choose("model", &self.model, MODELS)?);
        let (weights, costs) = (optional_slice(&self.weights)?, optional_slice(&self.costs)?);
        let is_weighted_by_degree = self.is_weighted_by_degree;
        Ok(move || {
            let matrix = rows.into_matrix()?;
            let hypergraph = match costs {
                None => Hypergraph::from_matrix(&matrix, model)?,
                Some(_) if model == Model::Symmetric => {
                    let (starts, ends) = (matrix.row_ptr(), matrix.col_idx());
                    Hypergraph::from_graph(matrix.rows(), starts, ends, costs)?
                }
                Some(costs) => Hypergraph::from_matrix(&matrix, model)?.with_net_costs(costs)?,
            };
            match weights {
                Some(weights) => hypergraph.with_vertex_weights(weights),
                None if is_weighted_by_degree => Ok(hypergraph.with_degree_weights()),
                None => Ok(hypergraph),
            }
        })
    }
}

/// The part of each vertex, the imbalance, and whether that is within the limit. `as_graph` asks for
/// the partitioner of graphs, which needs a model whose nets are edges.
#[pyfunction]
pub fn partition<'py>(
    py: Python<'py>,
    hypergraph: Description<'py>,
    parts: usize,
    shares: Option<Array<'py, f64>>,
    as_graph: bool,
    options: &mut Options,
) -> PyResult<(Output<'py, i32>, f64, bool)> {
    let (build, shares) = (hypergraph.builder()?, optional_slice(&shares)?);
    let found = options.run(py, |options| {
        if !as_graph {
            return match shares {
                Some(shares) => split::partition_by_shares(&build()?, shares, options),
                None => split::partition(&build()?, parts, options),
            };
        }
        let graph = WeightedGraph::from_hypergraph(&build()?)?;
        match shares {
            Some(shares) => split::partition_graph_by_shares(&graph, shares, options),
            None => split::partition_graph(&graph, parts, options),
        }
    })?;
    Ok((index_output(py, found.part_of())?, found.imbalance(), found.is_balanced()))
}

/// The cut, the volume, the imbalance and the weight of each part.
#[pyfunction]
pub fn measure_partition<'py>(
    py: Python<'py>,
    hypergraph: Description<'py>,
    part: Array<'py, i64>,
    parts: usize,
    options: &mut Options,
) -> PyResult<(u64, u64, f64, Output<'py, i64>)> {
    let (build, part) = (hypergraph.builder()?, part.as_slice()?);
    let found = options.run(py, |options| Partition::measure(&build()?, part, parts, options))?;
    let weights = output(py, found.part_weights().map(u64::cast_signed))?;
    Ok((found.cut(), found.volume(), found.imbalance(), weights))
}

/// The four coordinates of each vertex in turn.
#[pyfunction]
pub fn lay_out<'py>(
    py: Python<'py>,
    matrix: Compressed<'py>,
    model: &str,
    options: &mut Options,
) -> PyResult<Output<'py, f32>> {
    let (rows, model) = (matrix.rows()?, choose("model", model, MODELS)?);
    let layout = options.run(py, |options| vmo::lay_out(&rows.into_matrix()?, model, options))?;
    output(py, layout.coordinates().as_flattened().iter().copied())
}
