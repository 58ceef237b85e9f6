/* METIS's orderings and separators. Many solvers ignore their status, so a valid result is left
 * even after an error, wherever its length is known. */
#include <string.h>

#include "shim.h"

static const char NO_OUTPUT[] = "an output is NULL";

/* vmo's options, which hold the vertex weights. */
struct weighted {
    vmo_options *options;
    int status;
    struct amounts weights;
};

static struct weighted weigh(struct call *call, const struct graph *graph, const idx_t *weights,
                             const idx_t *options) {
    struct weighted w = {.options = new_options(call, options), .status = METIS_ERROR_MEMORY};
    if (fit_amounts(&w.weights, weights, graph->vertices) && w.options) {
        w.status = noted(call, INDEXED(vmo_options_set_vertex_weights)(w.options, graph->vertices,
                                                                       w.weights.items));
    }
    return w;
}

static int finish(struct weighted *w) {
    free(w->weights.copy);
    vmo_options_free(w->options);
    return w->status;
}

/* The weight of the vertices in the separator, or of all if `side` is NULL. METIS and vmo number
 * the sides alike. A negative weight counts for nothing, and the sum stops at the largest index. */
static idx_t separator_weight(const struct graph *graph, const idx_t *weights, const idx_t *side) {
    idx_t sum = 0;
    for (idx_t v = 0; v < graph->vertices; v++) {
        const idx_t weight = weights ? weights[v] : 1;
        if (weight > 0 && (!side || side[v] == VMO_SIDE_SEPARATOR))
            sum = weight < IDX_MAX - sum ? sum + weight : IDX_MAX;
    }
    return sum;
}

static void number_naturally(const struct graph *graph, idx_t *perm) {
    for (idx_t k = 0; k < graph->vertices; k++) perm[k] = k + graph->base;
}

static void invert(const struct graph *graph, const idx_t *perm, idx_t *iperm) {
    for (idx_t k = 0; k < graph->vertices; k++) iperm[perm[k] - graph->base] = k + graph->base;
}

int node_nd(struct call *call) {
    void **a = call->arguments.word;
    idx_t *weights = a[3], *options = a[4], *perm = a[5], *iperm = a[6];
    struct graph g;
    if (!read_graph(call, &g, "vertices", a[0], a[1], a[2])) return METIS_ERROR_INPUT;
    if (g.vertices > 0 && (!perm || !iperm)) return refuse(call, NO_OUTPUT);

    struct weighted w = weigh(call, &g, weights, options);
    if (w.status == METIS_OK) {
        w.status =
            noted(call, INDEXED(vmo_order_cholesky)(g.vertices, g.xadj, g.adjncy, w.options, perm));
    }
    if (w.status != METIS_OK) number_naturally(&g, perm);
    invert(&g, perm, iperm);
    return finish(&w);
}

static int order_subdomains(struct call *call, const struct graph *g, const idx_t *weights,
                            idx_t subdomains, const idx_t *options, idx_t *perm, idx_t *sizes) {
    const idx_t blocks = 2 * subdomains - 1;
    struct weighted w = weigh(call, g, weights, options);
    int64_t *found = allocate(blocks, sizeof *found);
    if (!found) w.status = METIS_ERROR_MEMORY;
    if (w.status == METIS_OK) {
        w.status = noted(call, INDEXED(vmo_order_subdomains)(g->vertices, g->xadj, g->adjncy,
                                                             subdomains, w.options, perm, found));
    }
    for (idx_t b = 0; b < blocks; b++)
        sizes[b] = w.status == METIS_OK ? unfitted(&w.weights, found[b]) : 0;
    /* One separator that holds everything is right for any permutation. */
    if (w.status != METIS_OK) sizes[blocks - 1] = separator_weight(g, weights, NULL);
    free(found);
    return finish(&w);
}

int node_ndp(struct call *call) {
    void **a = call->arguments.word;
    const idx_t vertices = index_argument(call, 0), subdomains = index_argument(call, 4);
    idx_t *weights = a[3], *options = a[5], *perm = a[6], *iperm = a[7], *sizes = a[8];
    struct graph g;
    if (!read_graph(call, &g, "vertices", &vertices, a[1], a[2])) return METIS_ERROR_INPUT;
    if (vertices > 0 && (!perm || !iperm)) return refuse(call, NO_OUTPUT);
    note(call, "%" PRIDX " subdomains", subdomains);

    const int status = subdomains >= 1 && subdomains <= INT32_MAX / 2 && sizes
                           ? order_subdomains(call, &g, weights, subdomains, options, perm, sizes)
                           : refuse(call, "npes is out of range, or sizes is NULL");
    if (status != METIS_OK) number_naturally(&g, perm);
    invert(&g, perm, iperm);
    return status;
}

int compute_vertex_separator(struct call *call) {
    void **a = call->arguments.word;
    idx_t *weights = a[3], *options = a[4], *weight = a[5], *side = a[6];
    struct graph g;
    if (!read_graph(call, &g, "vertices", a[0], a[1], a[2])) return METIS_ERROR_INPUT;
    if (!weight || (g.vertices > 0 && !side)) return refuse(call, NO_OUTPUT);

    struct weighted w = weigh(call, &g, weights, options);
    if (w.status == METIS_OK) {
        w.status =
            noted(call, INDEXED(vmo_find_separator)(g.vertices, g.xadj, g.adjncy, w.options, side));
    }
    for (idx_t v = 0; v < g.vertices && w.status != METIS_OK; v++) side[v] = VMO_SIDE_SEPARATOR;
    *weight = separator_weight(&g, weights, side);
    note(call, "separator %" PRIDX, *weight);
    return finish(&w);
}

int node_refine(struct call *call) {
    void **a = call->arguments.word;
    const idx_t vertices = index_argument(call, 0);
    idx_t *weights = a[2], *side = a[4], *allowed = a[5];
    struct graph g;
    if (!read_graph(call, &g, "vertices", &vertices, a[1], a[3])) return METIS_ERROR_INPUT;
    union {
        double wide;
        float narrow;
    } given = {call->arguments.real};
    const int bytes = real_bytes(call, NULL, &given, VMO_MAX_DIMENSION, 1);
    if (!bytes) return PASS_ON;
    const double tolerance = bytes == sizeof(float) ? given.narrow : given.wide;

    struct weighted w = weigh(call, &g, weights, NULL);
    idx_t *ways = allocate(vertices, sizeof *ways);
    if (!ways) w.status = METIS_ERROR_MEMORY;
    for (idx_t v = 0; ways && v < vertices; v++) {
        const idx_t way = allowed ? allowed[v] : UNSET;
        ways[v] = way == UNSET ? VMO_SIDE_EITHER : way == 0 || way == 1 ? way : VMO_SIDE_SEPARATOR;
    }
    if (w.status == METIS_OK)
        w.status =
            noted(call, vmo_options_set_imbalance(w.options, tolerance < 1 ? 0 : tolerance - 1));
    if (w.status == METIS_OK) {
        w.status = noted(call, INDEXED(vmo_refine_separator)(vertices, g.xadj, g.adjncy, side, ways,
                                                             w.options, side));
    }
    free(ways);
    if (w.status == METIS_OK) note(call, "separator %" PRIDX, separator_weight(&g, weights, side));
    return finish(&w);
}

int cache_friendly_reordering(struct call *call) {
    void **a = call->arguments.word;
    const idx_t vertices = index_argument(call, 0);
    idx_t *part = a[3], *old_to_new = a[4];
    struct graph g;
    if (!read_graph(call, &g, "vertices", &vertices, a[1], a[2])) return METIS_ERROR_INPUT;
    if (vertices > 0 && !old_to_new) return refuse(call, NO_OUTPUT);

    idx_t *perm = allocate(vertices, sizeof *perm);
    vmo_options *options = new_options(call, NULL);
    int status = METIS_ERROR_MEMORY;
    if (perm && options) {
        status = noted(
            call, INDEXED(vmo_order_by_parts)(vertices, g.xadj, g.adjncy, part, options, perm));
    }
    if (status == METIS_OK)
        invert(&g, perm, old_to_new);
    else
        number_naturally(&g, old_to_new);
    vmo_options_free(options);
    free(perm);
    return status;
}
