// Generated from src/ffi/hypergraphs.rs by `make bindings`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_from_nets_i64(
    vertices: i64, nets: i64, net_ptr: *const i64, pins: *const i64, vertex_weights: *const i64, net_costs: *const i64,
    hypergraph: *mut *mut vmo_hypergraph,
) -> vmo_status {
    create("hypergraph", hypergraph, || {
        let (hypergraph, base) = read_nets(vertices, nets, net_ptr, pins, vertex_weights, net_costs)?;
        Ok(vmo_hypergraph { hypergraph, base })
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_from_graph_i64(
    vertices: i64, xadj: *const i64, adjncy: *const i64, vertex_weights: *const i64, edge_costs: *const i64,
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_set_vertex_weights_i64(
    hypergraph: Option<&mut vmo_hypergraph>, vertex_weights: *const i64,
) -> vmo_status {
    change(hypergraph, |it| weighted(it, vertex_weights))
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_set_net_costs_i64(
    hypergraph: Option<&mut vmo_hypergraph>, net_costs: *const i64,
) -> vmo_status {
    change(hypergraph, |it| priced(it, net_costs))
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_nets_i64(
    hypergraph: Option<&vmo_hypergraph>, net_ptr: *mut i64, pins: *mut i64,
) -> vmo_status {
    guard(|| {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let sizes = (hypergraph.nets(), hypergraph.pins());
        let output = CompressedOutput::new(["net_ptr", "pins"], sizes, net_ptr, pins, *base)?;
        output.fill(&hypergraph.nets.offsets, &hypergraph.nets.items);
        Ok(())
    })
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_vertex_weights_i64(
    hypergraph: Option<&vmo_hypergraph>, vertex_weights: *mut i64,
) -> vmo_status {
    get_amounts(hypergraph, Hypergraph::vertex_weights, "vertex_weights", vertex_weights)
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_net_costs_i64(
    hypergraph: Option<&vmo_hypergraph>, net_costs: *mut i64,
) -> vmo_status {
    get_amounts(hypergraph, Hypergraph::net_costs, "net_costs", net_costs)
}
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_hypergraph_get_components_i64(
    hypergraph: Option<&vmo_hypergraph>, components: *mut i64,
) -> vmo_status {
    guard(|| {
        let vmo_hypergraph { hypergraph, base } = required("hypergraph", hypergraph)?;
        let output = Output::new("components", components, hypergraph.vertices())?;
        output.fill_indices(&hypergraph.components(), *base);
        Ok(())
    })
}
