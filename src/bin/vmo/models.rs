//! The hypergraph that stands for a file, under each model.

use vmo::io::{Format, MatrixFile};
use vmo::{Hypergraph, Matrix, Model, Values};

use crate::arguments::{ModelName, word};
use crate::failure::{Failure, Outcome};
use crate::figures::{Figures, grouped};
use crate::invocation::Invocation;
use crate::structure::{Mirroring, is_square};

/// The remedy where the file's vertex weights cannot be used.
pub const OTHER_WEIGHTS: &str = "choose what to balance with --balance or --weights";

/// The graph of a matrix: that of A + A' if it is square, and else the bipartite one.
pub fn graph_model(matrix: &Matrix<'_>) -> ModelName {
    if is_square(matrix) { ModelName::Symmetric } else { ModelName::Bipartite }
}

/// The model that is partitioned unless another is named.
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

/// Refuses a model whose vertices are not those that the file gives weights to.
pub fn check_weights_fit(file: &MatrixFile, model: ModelName) -> Outcome {
    match (model, file.is_graph) {
        (ModelName::RowNet, _) | (ModelName::Symmetric | ModelName::ColumnNet, true) => Ok(()),
        _ => Err(Failure::usage(format!(
            "the file's weights do not fit this model; {OTHER_WEIGHTS}"
        ))),
    }
}
