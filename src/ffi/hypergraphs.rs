//! The hypergraph handle.

use super::Int;
use super::arrays::{
    Base, CIndex, CompressedArrays, CompressedOutput, Output, choice, create, dimension, input,
    optional, required, size,
};
use super::matrices::vmo_matrix;
use super::status::{guard, vmo_status};
use super::widths::hinted;
use crate::{Hypergraph, Model, Result};

/// Vertices with weights, and nets (sets of vertices, called its pins) with costs. Weights and
/// costs run from 0 to 2^32 - 1, and are 1 until they are set.
pub struct vmo_hypergraph {
    pub(super) hypergraph: Hypergraph,
    pub(super) base: Base,
}

/// The graph of A + A', for a square matrix: a vertex for each row.
pub const VMO_MODEL_SYMMETRIC: i32 = 0;
/// A vertex for each row and then one for each column, and an edge for each entry.
pub const VMO_MODEL_BIPARTITE: i32 = 1;
/// A vertex for each row and a net for each column.
pub const VMO_MODEL_COLUMN_NET: i32 = 2;
/// A vertex for each column and a net for each row.
pub const VMO_MODEL_ROW_NET: i32 = 3;
/// A vertex for each entry, with a net for each row and then one for each column.
pub const VMO_MODEL_FINEGRAIN: i32 = 4;

pub(super) fn read_model(model: i32) -> Result<Model> {
    let models = [
        (VMO_MODEL_SYMMETRIC, Model::Symmetric),
        (VMO_MODEL_BIPARTITE, Model::Bipartite),
        (VMO_MODEL_COLUMN_NET, Model::ColumnNet),
        (VMO_MODEL_ROW_NET, Model::RowNet),
        (VMO_MODEL_FINEGRAIN, Model::Finegrain),
    ];
    choice("model", model, &models)
}

pub(super) unsafe fn read_nets<I: CIndex>(
    vertices: I,
    nets: I,
    net_ptr: *const I,
    pins: *const I,
    vertex_weights: *const I,
    net_costs: *const I,
) -> Result<(Hypergraph, Base)> {
    let (vertices, nets) = (dimension("vertices", vertices)?, dimension("nets", nets)?);
    let lists = CompressedArrays::read(["net_ptr", "pins"], nets, net_ptr, pins)?;
    let hypergraph = Hypergraph::from_nets(vertices, nets, lists.pointers, lists.indices);
    let mut hypergraph = hinted("pins", lists.indices, hypergraph)?;
    if !net_costs.is_null() {
        hypergraph = priced(hypergraph, net_costs)?;
    }
    if !vertex_weights.is_null() {
        hypergraph = weighted(hypergraph, vertex_weights)?;
    }
    Ok((hypergraph, lists.base))
}

unsafe fn weighted<I: CIndex>(hypergraph: Hypergraph, weights: *const I) -> Result<Hypergraph> {
    let weights = input("vertex_weights", weights, hypergraph.vertices())?;
    hinted("vertex_weights", weights, hypergraph.with_vertex_weights(weights))
}

unsafe fn priced<I: CIndex>(hypergraph: Hypergraph, costs: *const I) -> Result<Hypergraph> {
    let costs = input("net_costs", costs, hypergraph.nets())?;
    hinted("net_costs", costs, hypergraph.with_net_costs(costs))
}

/// Copies the hypergraph whose net `j` holds the vertices from `pins[net_ptr[j]]` on. Weights and
/// costs are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_from_nets(
    vertices: Int,
    nets: Int,
    net_ptr: *const Int,
    pins: *const Int,
    vertex_weights: *const Int,
    net_costs: *const Int,
    hypergraph: *mut *mut vmo_hypergraph,
) -> vmo_status {
    create("hypergraph", hypergraph, || {
        let (hypergraph, base) =
            read_nets(vertices, nets, net_ptr, pins, vertex_weights, net_costs)?;
        Ok(vmo_hypergraph { hypergraph, base })
    })
}

/// Copies a graph, with a net of two pins for each edge. An edge may be listed at one end or at
/// both, and loops are ignored. Weights and costs are optional; `edge_costs` runs beside `adjncy`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_from_graph(
    vertices: Int,
    xadj: *const Int,
    adjncy: *const Int,
    vertex_weights: *const Int,
    edge_costs: *const Int,
    hypergraph: *mut *mut vmo_hypergraph,
) -> vmo_status {
    create("hypergraph", hypergraph, || {
        let vertices = dimension("vertices", vertices)?;
        let lists = CompressedArrays::read(["xadj", "adjncy"], vertices, xadj, adjncy)?;
        let costs = optional("edge_costs", edge_costs, lists.indices.len())?;
        let graph = Hypergraph::from_graph(vertices, lists.pointers, lists.indices, costs);
        let graph = hinted("edge_costs", costs.unwrap_or_default(), graph);
        let mut hypergraph = hinted("adjncy", lists.indices, graph)?;
        if !vertex_weights.is_null() {
            hypergraph = weighted(hypergraph, vertex_weights)?;
        }
        Ok(vmo_hypergraph { hypergraph, base: lists.base })
    })
}

/// The hypergraph of a matrix's pattern under a VMO_MODEL_*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_from_matrix(
    matrix: Option<&vmo_matrix>,
    model: i32,
    hypergraph: *mut *mut vmo_hypergraph,
) -> vmo_status {
    create("hypergraph", hypergraph, || {
        let vmo_matrix { matrix, base } = required("matrix", matrix)?;
        let hypergraph = Hypergraph::from_matrix(matrix, read_model(model)?)?;
        Ok(vmo_hypergraph { hypergraph, base: *base })
    })
}

/// The hypergraph with a vertex for each net of this one, and a net for each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_dual(
    hypergraph: Option<&vmo_hypergraph>,
    dual: *mut *mut vmo_hypergraph,
) -> vmo_status {
    create("dual", dual, || {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        Ok(vmo_hypergraph { hypergraph: hypergraph.dual(), base: *base })
    })
}

/// Frees a hypergraph.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_hypergraph_free(hypergraph: Option<Box<vmo_hypergraph>>) {
    drop(hypergraph);
}

/// The number of vertices.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_hypergraph_num_vertices(hypergraph: Option<&vmo_hypergraph>) -> i64 {
    size(hypergraph, |it| it.hypergraph.vertices())
}

/// The number of nets.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_hypergraph_num_nets(hypergraph: Option<&vmo_hypergraph>) -> i64 {
    size(hypergraph, |it| it.hypergraph.nets())
}

/// The number of pins in all nets together, without repeats.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_hypergraph_num_pins(hypergraph: Option<&vmo_hypergraph>) -> i64 {
    size(hypergraph, |it| it.hypergraph.pins())
}

/// Changes a copy, so that a refusal leaves the handle as it was.
fn change(
    hypergraph: Option<&mut vmo_hypergraph>,
    edit: impl FnOnce(Hypergraph) -> Result<Hypergraph>,
) -> vmo_status {
    guard(|| {
        let held = &mut required("hypergraph", hypergraph)?.hypergraph;
        edit(held.clone()).map(|changed| *held = changed)
    })
}

/// Sets the weight of each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_set_vertex_weights(
    hypergraph: Option<&mut vmo_hypergraph>,
    vertex_weights: *const Int,
) -> vmo_status {
    change(hypergraph, |it| weighted(it, vertex_weights))
}

/// Makes each vertex weigh as much as the number of nets that hold it. Under the row-net and
/// column-net models, a balanced partition then shares out the entries evenly.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_hypergraph_set_degree_weights(
    hypergraph: Option<&mut vmo_hypergraph>,
) -> vmo_status {
    change(hypergraph, |it| Ok(it.with_degree_weights()))
}

/// Sets the cost of each net.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_set_net_costs(
    hypergraph: Option<&mut vmo_hypergraph>,
    net_costs: *const Int,
) -> vmo_status {
    change(hypergraph, |it| priced(it, net_costs))
}

/// Writes the nets, with their pins in rising order. Both arrays are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_nets(
    hypergraph: Option<&vmo_hypergraph>,
    net_ptr: *mut Int,
    pins: *mut Int,
) -> vmo_status {
    guard(|| {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let sizes = (hypergraph.nets(), hypergraph.pins());
        let output = CompressedOutput::new(["net_ptr", "pins"], sizes, net_ptr, pins, *base)?;
        output.fill(&hypergraph.nets.offsets, &hypergraph.nets.items);
        Ok(())
    })
}

unsafe fn get_amounts<I: CIndex>(
    hypergraph: Option<&vmo_hypergraph>,
    which: fn(&Hypergraph) -> &[u32],
    name: &str,
    amounts: *mut I,
) -> vmo_status {
    guard(|| {
        let held = which(&required("hypergraph", hypergraph)?.hypergraph);
        let numbers = || held.iter().map(|&amount| i64::from(amount));
        let output = Output::new(name, amounts, held.len())?;
        output.holding(name, numbers().max().unwrap_or(0))?.fill_numbers(numbers());
        Ok(())
    })
}

/// Writes the weight of each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_vertex_weights(
    hypergraph: Option<&vmo_hypergraph>,
    vertex_weights: *mut Int,
) -> vmo_status {
    get_amounts(hypergraph, Hypergraph::vertex_weights, "vertex_weights", vertex_weights)
}

/// Writes the cost of each net.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_net_costs(
    hypergraph: Option<&vmo_hypergraph>,
    net_costs: *mut Int,
) -> vmo_status {
    get_amounts(hypergraph, Hypergraph::net_costs, "net_costs", net_costs)
}

/// Writes the connected component of each vertex, numbered in the order of their lowest vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_components(
    hypergraph: Option<&vmo_hypergraph>,
    components: *mut Int,
) -> vmo_status {
    guard(|| {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let output = Output::new("components", components, hypergraph.vertices())?;
        output.fill_indices(&hypergraph.components(), *base);
        Ok(())
    })
}

twins!("hypergraphs.rs");
