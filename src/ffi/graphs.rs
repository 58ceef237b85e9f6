//! Partitions of graphs and meshes, and orderings by parts, each in one call.

use super::Int;
use super::arrays::{
    Base, CIndex, CompressedArrays, Output, choice, create, csr, dimension, indices, optional,
};
use super::matrices::vmo_matrix;
use super::options::{settings, vmo_options};
use super::partitions::{positive, saturated, warn_unless_balanced};
use super::status::{guard, guard_with_warning, vmo_status};
use super::widths::hinted;
use crate::partition::{
    Mesh, MeshGraph, Partition, Request, WeightedGraph, order_by_parts, order_subdomains,
    refine_separator,
};
use crate::runtime::Buffer;
use crate::separator::Side;
use crate::{MAX_DIMENSION, Matrix, Objective, Options, Result};

/// The graph of a mesh with a vertex for each element. Two that have a node in common are joined if
/// they have `common_nodes`, or all but one of the nodes of either.
pub const VMO_MESH_DUAL: i32 = 0;
/// The graph of a mesh with a vertex for each node. Two are joined if an element has both.
pub const VMO_MESH_NODAL: i32 = 1;

/// A row that may leave a separator for either side.
pub const VMO_SIDE_EITHER: i32 = 3;

/// Sets the weights and the sizes that are given.
fn weigh<I: CIndex>(
    mut graph: WeightedGraph,
    constraints: usize,
    weights: Option<&[I]>,
    sizes: Option<&[I]>,
) -> Result<WeightedGraph> {
    if let Some(weights) = weights {
        graph = hinted("vertex_weights", weights, graph.with_vertex_weights(constraints, weights))?;
    } else if constraints > 1 {
        let ones = Buffer::filled(1, graph.vertices().saturating_mul(constraints));
        graph = graph.with_vertex_weights::<u32>(constraints, &ones)?;
    }
    let Some(sizes) = sizes else { return Ok(graph) };
    hinted("vertex_sizes", sizes, graph.with_vertex_sizes(sizes))
}

fn report(found: &Partition, options: &Options, objective: Output<i64>) -> vmo_status {
    let is_by_volume = options.objective == Objective::GraphVolume;
    objective.fill([saturated(if is_by_volume { found.volume() } else { found.cut() })]);
    warn_unless_balanced(found, "what was asked for")
}

/// Splits a graph into `parts` parts with a small cut, and writes each vertex's to `part`. Vertex `v`
/// has the neighbours from `adjncy[xadj[v]]` on. May warn VMO_WARNING_UNBALANCED.
///
/// All other arrays are optional. `vertex_weights` has `constraints` items for each vertex in turn,
/// and each of these is balanced. `shares` has as many for each part, and `imbalances` has one for
/// each constraint, in place of the options' one. `edge_costs` runs beside `adjncy`. `objective` gets
/// the cut, or under VMO_OBJECTIVE_GRAPH_VOLUME the volume, which counts `vertex_sizes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partition_graph(
    vertices: Int,
    xadj: *const Int,
    adjncy: *const Int,
    constraints: Int,
    vertex_weights: *const Int,
    vertex_sizes: *const Int,
    edge_costs: *const Int,
    parts: Int,
    shares: *const f64,
    imbalances: *const f64,
    options: Option<&vmo_options>,
    part: *mut Int,
    objective: *mut i64,
) -> vmo_status {
    guard_with_warning(|| {
        let (vertices, parts) = (dimension("vertices", vertices)?, positive("parts", parts)?);
        let (constraints, options) = (positive("constraints", constraints)?, settings(options));
        let part = Output::new("part", part, vertices)?;
        let objective = Output::optional("objective", objective, 1)?;
        let lists = CompressedArrays::read(["xadj", "adjncy"], vertices, xadj, adjncy)?;
        let costs = optional("edge_costs", edge_costs, lists.indices.len())?;
        let weights = optional("vertex_weights", vertex_weights, vertices * constraints)?;
        let sizes = optional("vertex_sizes", vertex_sizes, vertices)?;
        let shares = optional("shares", shares, parts * constraints)?;
        let imbalances = optional("imbalances", imbalances, constraints)?;
        let found = options.run(vertices + lists.indices.len(), |context| {
            let graph = WeightedGraph::new(vertices, lists.pointers, lists.indices, costs);
            let graph = hinted("edge_costs", costs.unwrap_or_default(), graph);
            let graph =
                weigh(hinted("adjncy", lists.indices, graph)?, constraints, weights, sizes)?;
            Request { parts, shares, imbalances }.answer(&graph, &options, context)
        })?;
        part.fill_indices(found.part_of(), lists.base);
        Ok(report(&found, &options, objective))
    })
}

unsafe fn read_mesh<I: CIndex>(
    (elements, nodes): (I, I),
    element_ptr: *const I,
    element_nodes: *const I,
    graph: i32,
    common_nodes: I,
) -> Result<(Mesh, MeshGraph, Base)> {
    let (elements, nodes) = (dimension("elements", elements)?, dimension("nodes", nodes)?);
    let kind = match choice("graph", graph, &[(VMO_MESH_DUAL, true), (VMO_MESH_NODAL, false)])? {
        true => MeshGraph::Dual(positive("common_nodes", common_nodes)?),
        false => MeshGraph::Nodal,
    };
    let names = ["element_ptr", "element_nodes"];
    let lists = CompressedArrays::read(names, elements, element_ptr, element_nodes)?;
    let mesh = Mesh::new(elements, nodes, lists.pointers, lists.indices);
    Ok((hinted(names[1], lists.indices, mesh)?, kind, lists.base))
}

/// The pattern of a VMO_MESH_* graph, without a diagonal. Element `e` has the nodes from
/// `element_nodes[element_ptr[e]]` on. Only the dual graph reads `common_nodes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_from_mesh(
    elements: Int,
    nodes: Int,
    element_ptr: *const Int,
    element_nodes: *const Int,
    graph: i32,
    common_nodes: Int,
    matrix: *mut *mut vmo_matrix,
) -> vmo_status {
    create("matrix", matrix, || {
        let (mesh, kind, base) =
            read_mesh((elements, nodes), element_ptr, element_nodes, graph, common_nodes)?;
        let lists = mesh.adjacency(kind)?;
        Ok(vmo_matrix { matrix: Matrix::from_lists(lists.len(), lists), base })
    })
}

/// vmo_partition_graph on the graph of vmo_matrix_from_mesh, whose vertices have the optional weights
/// and sizes. The nodes then go where most of their elements are, or the elements where most of their
/// nodes are. `shares` and `objective` are optional. May warn VMO_WARNING_UNBALANCED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partition_mesh(
    elements: Int,
    nodes: Int,
    element_ptr: *const Int,
    element_nodes: *const Int,
    graph: i32,
    common_nodes: Int,
    vertex_weights: *const Int,
    vertex_sizes: *const Int,
    parts: Int,
    shares: *const f64,
    options: Option<&vmo_options>,
    element_part: *mut Int,
    node_part: *mut Int,
    objective: *mut i64,
) -> vmo_status {
    guard_with_warning(|| {
        let (mesh, kind, base) =
            read_mesh((elements, nodes), element_ptr, element_nodes, graph, common_nodes)?;
        let (parts, options) = (positive("parts", parts)?, settings(options));
        let element_part = Output::new("element_part", element_part, mesh.elements())?;
        let node_part = Output::new("node_part", node_part, mesh.nodes())?;
        let objective = Output::optional("objective", objective, 1)?;
        let (vertices, own, other) = match kind {
            MeshGraph::Dual(_) => (mesh.elements(), element_part, node_part),
            MeshGraph::Nodal => (mesh.nodes(), node_part, element_part),
        };
        let weights = optional("vertex_weights", vertex_weights, vertices)?;
        let sizes = optional("vertex_sizes", vertex_sizes, vertices)?;
        let request =
            Request { parts, shares: optional("shares", shares, parts)?, imbalances: None };
        let (found, followers) =
            mesh.partition(kind, |graph| weigh(graph, 1, weights, sizes), &request, &options)?;
        own.fill_indices(found.part_of(), base);
        other.fill_indices(&followers, base);
        Ok(report(&found, &options, objective))
    })
}

/// vmo_order_cholesky under separators that leave so many subdomains, for a solver that gives one to
/// each process. Each subtree is ordered left, right, separator. `sizes` gets 2 * `subdomains` - 1
/// weights: those of the subdomains, and then those of the separators, level by level from the lowest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_subdomains(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    subdomains: Int,
    options: Option<&vmo_options>,
    perm: *mut Int,
    sizes: *mut i64,
) -> vmo_status {
    guard(|| {
        let (n, subdomains) = (dimension("n", n)?, positive("subdomains", subdomains)?);
        let perm = Output::new("perm", perm, n)?;
        let sizes = Output::new("sizes", sizes, 2 * subdomains - 1)?;
        let (matrix, base) = csr(n, n, row_ptr, col_idx)?;
        let (order, weights) = order_subdomains(&matrix, subdomains, &settings(options))?;
        perm.fill_indices(&order, base);
        sizes.fill(weights.into_iter().map(saturated));
        Ok(())
    })
}

/// Orders the rows part after part, and within a part so that neighbours in A + A' lie close together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_by_parts(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    part: *const Int,
    options: Option<&vmo_options>,
    perm: *mut Int,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let perm = Output::new("perm", perm, n)?;
        let (matrix, base) = csr(n, n, row_ptr, col_idx)?;
        let part = indices("part", part, n, base, MAX_DIMENSION)?;
        perm.fill_indices(&order_by_parts(&matrix, &part, &settings(options))?, base);
        Ok(())
    })
}

/// Each side, at the place of its VMO_SIDE_*.
const SIDES: [Side; 3] = [Side::Left, Side::Right, Side::Separator];

/// Lightens the separator in `side`, which holds a VMO_SIDE_* for each row, and writes the result to
/// `new_side`, which may be the same array. If `allowed` is given, a row may leave the separator only
/// for the side that it names, or for both under VMO_SIDE_EITHER. No side grows past the heavier one
/// by more than the options' imbalance. It reads their vertex weights too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_refine_separator(
    n: Int,
    row_ptr: *const Int,
    col_idx: *const Int,
    side: *const Int,
    allowed: *const Int,
    options: Option<&vmo_options>,
    new_side: *mut Int,
) -> vmo_status {
    guard(|| {
        let n = dimension("n", n)?;
        let new_side = Output::new("new_side", new_side, n)?;
        let matrix = csr(n, n, row_ptr, col_idx)?.0;
        let codes = indices("side", side, n, Base(0), SIDES.len())?;
        let mut sides: Buffer<Side> = codes.iter().map(|&code| SIDES[code as usize]).collect();
        let read_allowed = || indices("allowed", allowed, n, Base(0), VMO_SIDE_EITHER as usize + 1);
        let allowed = (!allowed.is_null()).then(read_allowed).transpose()?;
        let may_go = |row: usize, to: Side| {
            let named = allowed.as_ref().and_then(|codes| SIDES.get(codes[row] as usize));
            named.is_none_or(|&side| side == to)
        };
        refine_separator(&matrix, &mut sides, may_go, &settings(options))?;
        new_side.fill_numbers(sides.iter().map(|&side| side as i64));
        Ok(())
    })
}

twins!("graphs.rs");
