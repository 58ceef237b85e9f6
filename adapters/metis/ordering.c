/* METIS's orderings and separators. Many solvers ignore their status, so a valid result is left
 * even after an error, wherever its length is known. */
#include <string.h>

#include "shim.h"

/* METIS and vmo number the sides alike. */
enum { LEFT = VMO_SIDE_LEFT, RIGHT = VMO_SIDE_RIGHT, SEPARATOR = VMO_SIDE_SEPARATOR, NONE = -1 };

typedef vmo_status method(idx_t n, const idx_t *row_ptr, const idx_t *col_idx,
                          const vmo_options *options, idx_t *result);

/* Orders or separates a graph. `groups` may be NULL. */
static int run(method *call, const struct graph *graph, const idx_t *groups, uint64_t seed,
               idx_t *result) {
    const idx_t n = graph->vertices;
    struct amounts weights;
    vmo_options *options = new_options(seed);
    vmo_status status =
        fit_amounts(&weights, graph->weights, n) && options ? VMO_OK : VMO_ERROR_OUT_OF_MEMORY;
    if (status == VMO_OK)
        status = INDEXED(vmo_options_set_vertex_weights)(options, n, weights.items);
    if (status == VMO_OK) status = INDEXED(vmo_options_set_groups)(options, n, groups);
    if (status == VMO_OK) status = call(n, graph->xadj, graph->adjncy, options, result);
    free(weights.copy);
    vmo_options_free(options);
    return metis_status(status);
}

static void number_naturally(const struct graph *graph, idx_t *perm) {
    for (idx_t k = 0; k < graph->vertices; k++) perm[k] = k + graph->base;
}

static void invert(const struct graph *graph, const idx_t *perm, idx_t *iperm) {
    for (idx_t k = 0; k < graph->vertices; k++) iperm[perm[k] - graph->base] = k + graph->base;
}

EXPORT int METIS_NodeND(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *options,
                        idx_t *perm, idx_t *iperm) {
    if (is_foreign()) FORWARD(METIS_NodeND, nvtxs, xadj, adjncy, vwgt, options, perm, iperm);
    struct graph graph;
    if (!read_graph(&graph, nvtxs, xadj, adjncy, vwgt)) return METIS_ERROR_INPUT;
    if (graph.vertices > 0 && (!perm || !iperm)) return METIS_ERROR_INPUT;

    const uint64_t seed = read_settings(options, graph.base).seed;
    const int status = run(INDEXED(vmo_order_cholesky), &graph, NULL, seed, perm);
    if (status != METIS_OK) number_naturally(&graph, perm);
    invert(&graph, perm, iperm);
    return status;
}
FORTRAN_SPELLINGS(METIS_NodeND, METIS_NODEND, metis_nodend);

EXPORT int METIS_ComputeVertexSeparator(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                                        idx_t *options, idx_t *sepsize, idx_t *part) {
    if (is_foreign())
        FORWARD(METIS_ComputeVertexSeparator, nvtxs, xadj, adjncy, vwgt, options, sepsize, part);
    struct graph graph;
    if (!read_graph(&graph, nvtxs, xadj, adjncy, vwgt) || !sepsize) return METIS_ERROR_INPUT;
    if (graph.vertices > 0 && !part) return METIS_ERROR_INPUT;

    const uint64_t seed = read_settings(options, graph.base).seed;
    const int status = run(INDEXED(vmo_find_separator), &graph, NULL, seed, part);
    *sepsize = 0;
    for (idx_t v = 0; v < graph.vertices; v++) {
        if (status != METIS_OK) part[v] = SEPARATOR;
        if (part[v] == SEPARATOR) *sepsize = add(*sepsize, weight_of(&graph, v));
    }
    return status;
}

/* The top of a separator tree, whose nodes METIS numbers as a heap with the right child first. */
struct tree {
    struct graph graph;
    uint64_t seed;
    int64_t leaves;
    /* For each vertex: its node, the first place of that node in the ordering, and its height. */
    idx_t *node, *first, *height;
    /* The vertices, which each split rearranges, and room for the graph on some of them. */
    idx_t *vertices, *place, *xadj, *adjncy, *weights, *side, *spare;
};

/* Copies the graph on these vertices, numbered by their positions. */
static struct graph extract(struct tree *t, const idx_t *vertices, idx_t count) {
    const struct graph *graph = &t->graph;
    for (idx_t k = 0; k < count; k++) t->place[vertices[k]] = k;
    for (idx_t k = 0, held = 0; k < count; k++) {
        const idx_t v = vertices[k];
        for (idx_t at = graph->xadj[v]; at < graph->xadj[v + 1]; at++) {
            const idx_t place = t->place[graph->adjncy[at - graph->base] - graph->base];
            if (place != NONE) t->adjncy[held++] = place;
        }
        t->xadj[k + 1] = held;
        t->weights[k] = (idx_t)weight_of(graph, v);
    }
    for (idx_t k = 0; k < count; k++) t->place[vertices[k]] = NONE;
    return (struct graph){count, 0, t->xadj, t->adjncy, graph->weights ? t->weights : NULL};
}

/* The recursion is as deep as the logarithm of the number of leaves. */
static int dissect(struct tree *t, idx_t first, idx_t count, int64_t node, idx_t height) {
    idx_t *vertices = t->vertices + first, sizes[3] = {0};
    const bool is_leaf = node >= t->leaves - 1;
    if (!is_leaf && count > 0) {
        const struct graph part = extract(t, vertices, count);
        int status = run(INDEXED(vmo_find_separator), &part, NULL, t->seed, t->side);
        if (status != METIS_OK) return status;
        for (idx_t k = 0; k < count; k++) sizes[t->side[k]]++;
        idx_t next[] = {0, sizes[LEFT], sizes[LEFT] + sizes[RIGHT]};
        for (idx_t k = 0; k < count; k++) t->spare[next[t->side[k]]++] = vertices[k];
        memcpy(vertices, t->spare, (size_t)count * sizeof *vertices);

        status = dissect(t, first, sizes[LEFT], 2 * node + 2, height - 1);
        if (status == METIS_OK)
            status = dissect(t, first + sizes[LEFT], sizes[RIGHT], 2 * node + 1, height - 1);
        if (status != METIS_OK) return status;
    }
    const idx_t below = sizes[LEFT] + sizes[RIGHT];
    for (idx_t k = below; k < count; k++) {
        t->node[vertices[k]] = (idx_t)node;
        t->first[vertices[k]] = first + below;
        t->height[vertices[k]] = is_leaf ? 0 : height;
    }
    return METIS_OK;
}

/* Orders the nodes from the lowest up, and then gathers each one's vertices. That keeps the fill,
 * because no edge joins two nodes of one height. `root` is the last of the sizes. */
static int order_under_separators(struct tree *t, idx_t *perm, idx_t *root) {
    const idx_t n = t->graph.vertices, base = t->graph.base;
    for (idx_t v = 0; v < n; v++) t->vertices[v] = v, t->place[v] = NONE;
    idx_t height = 0;
    while ((int64_t)1 << height < t->leaves) height++;
    int status = dissect(t, 0, n, 0, height);
    if (status == METIS_OK)
        status = run(INDEXED(vmo_order_cholesky), &t->graph, t->height, t->seed, t->spare);
    if (status != METIS_OK) return status;

    for (idx_t k = 0; k < n; k++) t->place[k] = k;
    for (idx_t k = 0; k < n; k++) {
        const idx_t v = t->spare[k] - base;
        perm[t->place[t->first[v]]++] = v + base;
        root[-t->node[v]] = add(root[-t->node[v]], weight_of(&t->graph, v));
    }
    return METIS_OK;
}

static int order_in_parallel(const struct graph *graph, idx_t leaves, uint64_t seed, idx_t *perm,
                             idx_t *root) {
    int64_t entries;
    int status = check_graph(graph, &entries);
    if (status != METIS_OK) return status;

    struct tree t = {.graph = *graph, .seed = seed, .leaves = leaves};
    idx_t **arrays[] = {&t.node, &t.first,   &t.height, &t.vertices, &t.place,
                        &t.xadj, &t.weights, &t.side,   &t.spare,    &t.adjncy};
    const int64_t count = sizeof arrays / sizeof *arrays, each = (int64_t)graph->vertices + 1;
    idx_t *room = allocate(count * each + entries, sizeof *room);
    if (!room) return METIS_ERROR_MEMORY;
    for (int64_t k = 0; k < count; k++) *arrays[k] = room + k * each;
    status = order_under_separators(&t, perm, root);
    free(room);
    return status;
}

EXPORT int METIS_NodeNDP(idx_t nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t npes,
                         idx_t *options, idx_t *perm, idx_t *iperm, idx_t *sizes) {
    /* The two counts come by value, and a METIS of either width must find them whole. */
    typedef int wide(int64_t, void *, void *, void *, int64_t, void *, void *, void *, void *);
    wide *theirs = is_foreign() ? (wide *)original("METIS_NodeNDP") : NULL;
    if (theirs) return theirs(nvtxs, xadj, adjncy, vwgt, npes, options, perm, iperm, sizes);

    struct graph graph;
    if (!read_graph(&graph, &nvtxs, xadj, adjncy, vwgt)) return METIS_ERROR_INPUT;
    if (nvtxs > 0 && (!perm || !iperm)) return METIS_ERROR_INPUT;
    int status = METIS_ERROR_INPUT;
    if (npes >= 1 && npes <= INT32_MAX / 2 && sizes) {
        idx_t *root = sizes + 2 * (npes - 1);
        for (idx_t *size = sizes; size <= root; size++) *size = 0;
        status =
            order_in_parallel(&graph, npes, read_settings(options, graph.base).seed, perm, root);
        /* One separator that holds everything is right for any permutation. */
        for (idx_t v = 0; v < nvtxs && status != METIS_OK; v++)
            *root = add(*root, weight_of(&graph, v));
    }
    if (status != METIS_OK) number_naturally(&graph, perm);
    invert(&graph, perm, iperm);
    return status;
}
