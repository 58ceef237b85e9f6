/* The graphs of a mesh. METIS returns them in arrays from malloc, which some callers give to free. */
#include "shim.h"

/* The two calls have the same arguments, but for `ncommon` after the first four. */
static int mesh_to_graph(struct call *call, int32_t kind) {
    const bool is_dual = kind == VMO_MESH_DUAL;
    void **a = call->arguments.word, **rest = a + 4 + is_dual;
    const idx_t one = 1, *nodes = a[1], *common = is_dual ? a[4] : &one, *base = rest[0];
    idx_t **xadj = rest[1], **adjncy = rest[2];
    if (!xadj || !adjncy) return refuse(call, "an output is NULL");
    *xadj = *adjncy = NULL;
    struct graph m;
    if (!read_graph(call, &m, "elements", a[0], a[2], a[3])) return METIS_ERROR_INPUT;
    if (!nodes || !common) return refuse(call, "nn or ncommon is NULL");
    note(call, "%" PRIDX " nodes", *nodes);
    /* A mesh without elements has no pointer from which to read its base. */
    const idx_t *pointers = m.xadj || m.vertices > 0 ? m.xadj : base;

    vmo_matrix *graph = NULL;
    int status = noted(call, INDEXED(vmo_matrix_from_mesh)(m.vertices, *nodes, pointers, m.adjncy,
                                                           kind, *common < 1 ? 1 : *common, &graph));
    if (status != METIS_OK) return status;
    const int64_t entries = vmo_matrix_num_entries(graph);
    idx_t *offsets = allocate(vmo_matrix_num_rows(graph) + 1, sizeof *offsets),
          *neighbours = allocate(entries, sizeof *neighbours);
    status = offsets && neighbours
                 ? noted(call, INDEXED(vmo_matrix_get_csr)(graph, offsets, neighbours))
                 : METIS_ERROR_MEMORY;
    vmo_matrix_free(graph);
    if (status == METIS_OK) {
        note(call, "%" PRId64 " edges", entries / 2);
        *xadj = offsets;
        *adjncy = neighbours;
    } else {
        free(offsets);
        free(neighbours);
    }
    return status;
}

int mesh_to_dual(struct call *call) {
    return mesh_to_graph(call, VMO_MESH_DUAL);
}

int mesh_to_nodal(struct call *call) {
    return mesh_to_graph(call, VMO_MESH_NODAL);
}

int free_array(struct call *call) {
    free(call->arguments.word[0]);
    return METIS_OK;
}
