// Generated from src/ffi/graphs.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partition_graph_i64(
    vertices: i64, xadj: *const i64, adjncy: *const i64, constraints: i64, vertex_weights: *const i64,
    vertex_sizes: *const i64, edge_costs: *const i64, parts: i64, shares: *const f64, imbalances: *const f64,
    options: Option<&vmo_options>, part: *mut i64, objective: *mut i64,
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
            let graph = weigh(hinted("adjncy", lists.indices, graph)?, constraints, weights, sizes)?;
            Request { parts, shares, imbalances }.answer(&graph, &options, context)
        })?;
        part.fill_indices(found.part_of(), lists.base);
        Ok(report(&found, &options, objective))
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_matrix_from_mesh_i64(
    elements: i64, nodes: i64, element_ptr: *const i64, element_nodes: *const i64, graph: i32, common_nodes: i64,
    matrix: *mut *mut vmo_matrix,
) -> vmo_status {
    create("matrix", matrix, || {
        let (mesh, kind, base) = read_mesh((elements, nodes), element_ptr, element_nodes, graph, common_nodes)?;
        let lists = mesh.adjacency(kind)?;
        Ok(vmo_matrix { matrix: Matrix::from_lists(lists.len(), lists), base })
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_partition_mesh_i64(
    elements: i64, nodes: i64, element_ptr: *const i64, element_nodes: *const i64, graph: i32, common_nodes: i64,
    vertex_weights: *const i64, vertex_sizes: *const i64, parts: i64, shares: *const f64,
    options: Option<&vmo_options>, element_part: *mut i64, node_part: *mut i64, objective: *mut i64,
) -> vmo_status {
    guard_with_warning(|| {
        let (mesh, kind, base) = read_mesh((elements, nodes), element_ptr, element_nodes, graph, common_nodes)?;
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
        let request = Request { parts, shares: optional("shares", shares, parts)?, imbalances: None };
        let (found, followers) = mesh.partition(kind, |graph| weigh(graph, 1, weights, sizes), &request, &options)?;
        own.fill_indices(found.part_of(), base);
        other.fill_indices(&followers, base);
        Ok(report(&found, &options, objective))
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_subdomains_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, subdomains: i64, options: Option<&vmo_options>, perm: *mut i64,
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_order_by_parts_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, part: *const i64, options: Option<&vmo_options>, perm: *mut i64,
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_refine_separator_i64(
    n: i64, row_ptr: *const i64, col_idx: *const i64, side: *const i64, allowed: *const i64,
    options: Option<&vmo_options>, new_side: *mut i64,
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
