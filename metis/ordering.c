/* METIS's ordering calls. Many solvers ignore their status, so a valid result is left even after an
 * error, wherever its length is known. */
#include "shim.h"

EXPORT int METIS_SetDefaultOptions(idx_t *options) {
    if (!options) return METIS_ERROR_INPUT;
    for (int slot = 0; slot < METIS_NOPTIONS; slot++) options[slot] = -1;
    return METIS_OK;
}
FORTRAN_SPELLINGS(METIS_SetDefaultOptions, METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions);

/* Writes vmo's ordering to `perm`, or after an error the natural one. */
static int order(const struct graph *graph, idx_t *perm) {
    const idx_t n = graph->vertices;
    if (n == 0) return METIS_OK;
    vmo_options *options = vmo_options_new();
    vmo_status status = INDEXED(vmo_options_set_vertex_weights)(options, n, graph->weights);
    if (status == VMO_OK)
        status = INDEXED(vmo_order_cholesky)(n, graph->xadj, graph->adjncy, options, perm);
    vmo_options_free(options);
    if (status < VMO_OK) {
        for (idx_t k = 0; k < n; k++) perm[k] = k + graph->base;
    }
    return metis_status(status);
}

static void invert(const struct graph *graph, const idx_t *perm, idx_t *iperm) {
    for (idx_t k = 0; k < graph->vertices; k++) iperm[perm[k] - graph->base] = k + graph->base;
}

EXPORT int METIS_NodeND(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *options,
                        idx_t *perm, idx_t *iperm) {
    (void)options;
    struct graph graph;
    if (!read_graph(&graph, nvtxs, xadj, adjncy, vwgt)) return METIS_ERROR_INPUT;
    if (graph.vertices > 0 && (!perm || !iperm)) return METIS_ERROR_INPUT;
    const int status = order(&graph, perm);
    invert(&graph, perm, iperm);
    return status;
}
FORTRAN_SPELLINGS(METIS_NodeND, METIS_NODEND, metis_nodend);

/* METIS numbers the top of the tree as a heap, with the right child first, and stores it backwards:
 * `root` is the last item of `sizes`. The recursion is as deep as the logarithm of `leaves`. */
static void dissect(struct splitter *splitter, idx_t *vertices, idx_t count, int64_t heap,
                    idx_t leaves, idx_t *root) {
    if (heap >= leaves - 1 || count == 0) return;
    const struct split split = split_vertices(splitter, vertices, count);
    root[-heap] = (idx_t)split.weight[SEPARATOR];
    root[-(2 * heap + 1)] = (idx_t)split.weight[RIGHT];
    root[-(2 * heap + 2)] = (idx_t)split.weight[LEFT];
    dissect(splitter, vertices, split.count[LEFT], 2 * heap + 2, leaves, root);
    dissect(splitter, vertices + split.count[LEFT], split.count[RIGHT], 2 * heap + 1, leaves, root);
}

/* The weight of all vertices, of which a negative one counts for nothing. */
static idx_t total_weight(const struct graph *graph) {
    uint64_t total = 0;
    for (idx_t v = 0; v < graph->vertices; v++) {
        total += !graph->weights ? 1 : graph->weights[v] > 0 ? (uint64_t)graph->weights[v] : 0;
    }
    return (idx_t)total;
}

EXPORT int METIS_NodeNDP(idx_t nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t npes,
                         idx_t *options, idx_t *perm, idx_t *iperm, idx_t *sizes) {
    struct graph graph;
    if (!read_graph(&graph, &nvtxs, xadj, adjncy, vwgt)) return METIS_ERROR_INPUT;
    const int status = METIS_NodeND(&nvtxs, xadj, adjncy, vwgt, options, perm, iperm);
    if (npes < 1 || npes > VMO_MAX_DIMENSION || !sizes) return METIS_ERROR_INPUT;

    /* One separator that holds everything is right for any permutation. */
    idx_t *root = sizes + 2 * ((int64_t)npes - 1);
    for (idx_t *size = sizes; size < root; size++) *size = 0;
    *root = total_weight(&graph);

    if (status != METIS_OK) return status;
    struct splitter *splitter = splitter_new(&graph);
    if (!splitter) return METIS_ERROR_MEMORY;
    dissect(splitter, perm, nvtxs, 0, npes, root);
    invert(&graph, perm, iperm);
    splitter_free(splitter);
    return METIS_OK;
}

EXPORT int METIS_ComputeVertexSeparator(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                                        idx_t *options, idx_t *sepsize, idx_t *part) {
    (void)options;
    struct graph graph;
    if (!read_graph(&graph, nvtxs, xadj, adjncy, vwgt) || !sepsize) return METIS_ERROR_INPUT;
    if (graph.vertices > 0 && !part) return METIS_ERROR_INPUT;

    for (idx_t v = 0; v < graph.vertices; v++) part[v] = SEPARATOR;
    *sepsize = total_weight(&graph);
    if (graph.vertices == 0) return METIS_OK;

    idx_t *perm = allocate(graph.vertices, sizeof *perm);
    int status = perm ? order(&graph, perm) : METIS_ERROR_MEMORY;
    struct splitter *splitter = NULL;
    if (status == METIS_OK && !(splitter = splitter_new(&graph))) status = METIS_ERROR_MEMORY;
    if (status == METIS_OK) {
        const struct split split = split_vertices(splitter, perm, graph.vertices);
        for (idx_t k = 0; k < split.count[LEFT] + split.count[RIGHT]; k++) {
            part[perm[k] - graph.base] = k < split.count[LEFT] ? LEFT : RIGHT;
        }
        *sepsize = (idx_t)split.weight[SEPARATOR];
    }
    splitter_free(splitter);
    free(perm);
    return status;
}
