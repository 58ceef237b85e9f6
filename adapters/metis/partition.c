/* METIS's graph partitioning calls. */
#include "shim.h"

/* METIS's defaults for how far a part may exceed its share. */
static const double KWAY_IMBALANCE = 0.03, RECURSIVE_IMBALANCE = 0.001;

/* Above this imbalance, the fast preset already cuts as little as METIS does. */
static const double ROOMY = 0.02;

/* How far METIS lets the shares sum to other than 1. */
static const double SHARE_SLACK = 0.01;

struct request {
    const idx_t *vertices, *constraints, *xadj, *adjncy, *weights, *vertex_sizes, *edge_costs,
        *parts;
    const real_t *shares, *tolerance;
    const idx_t *options;
    bool is_kway;
};

static bool are_shares(const real_t *shares, idx_t parts) {
    double sum = 0;
    for (idx_t p = 0; p < parts; p++) sum += shares[p];
    return sum >= 1 - SHARE_SLACK && sum <= 1 + SHARE_SLACK;
}

/* Whether METIS would do better: for several constraints, for connected parts, and for reals that
 * seem to be of another width than ours. A tolerance above the number of parts is no limit at all.
 */
static bool is_for_metis(const struct request *r) {
    if (is_foreign()) return true;
    if (!r->constraints || !r->parts || *r->constraints < 1 || *r->parts < 2) return false;
    if (r->is_kway && read_settings(r->options, 0).is_contiguous) return true;
    return *r->constraints > 1 || (r->shares && !are_shares(r->shares, *r->parts)) ||
           (r->tolerance && !(*r->tolerance >= 1 && *r->tolerance <= *r->parts));
}

/* The hypergraph whose connectivity is the graph's communication volume: for each vertex a net of
 * it and its neighbours, at the cost of its size. */
static int neighbourhoods(const struct graph *graph, int64_t entries, const idx_t *sizes,
                          vmo_hypergraph **nets) {
    const idx_t n = graph->vertices;
    /* The extra pins may take the count past 32 bits. */
    int64_t *net_ptr = allocate(4 * (int64_t)n + entries, sizeof *net_ptr);
    if (!net_ptr) return METIS_ERROR_MEMORY;
    int64_t *weights = net_ptr + n + 1, *costs = weights + n, *pins = costs + n, held = 0;
    net_ptr[0] = graph->base;
    for (idx_t v = 0; v < n; v++) {
        pins[held++] = v + graph->base;
        for (idx_t at = graph->xadj[v]; at < graph->xadj[v + 1]; at++) {
            pins[held++] = graph->adjncy[at - graph->base];
        }
        net_ptr[v + 1] = held + graph->base;
        weights[v] = weight_of(graph, v);
        costs[v] = sizes ? sizes[v] : 1;
    }
    const vmo_status status =
        vmo_hypergraph_from_nets_i64(n, n, net_ptr, pins, weights, costs, nets);
    free(net_ptr);
    return metis_status(status);
}

/* What a partition holds while it is being found. */
struct work {
    struct graph graph;
    struct amounts weights, costs;
    double imbalance, *shares;
    vmo_options *options;
    vmo_hypergraph *hypergraph;
    vmo_partitioning *found;
};

static int model(struct work *w, const struct request *r, bool is_by_volume) {
    struct graph *graph = &w->graph;
    int64_t entries;
    const int status = check_graph(graph, &entries);
    if (status != METIS_OK) return status;
    if (!fit_amounts(&w->weights, graph->weights, graph->vertices) ||
        !fit_amounts(&w->costs, is_by_volume ? r->vertex_sizes : r->edge_costs,
                     is_by_volume ? graph->vertices : (idx_t)entries)) {
        return METIS_ERROR_MEMORY;
    }
    graph->weights = w->weights.items;
    if (is_by_volume) return neighbourhoods(graph, entries, w->costs.items, &w->hypergraph);
    return metis_status(INDEXED(vmo_hypergraph_from_graph)(graph->vertices, graph->xadj,
                                                           graph->adjncy, graph->weights,
                                                           w->costs.items, &w->hypergraph));
}

/* Connects the parts, and measures them anew. The shares become limits on the way. */
static int connect(struct work *w, idx_t parts, idx_t *part) {
    double total = 0;
    for (idx_t v = 0; v < w->graph.vertices; v++) total += (double)weight_of(&w->graph, v);
    for (idx_t p = 0; p < parts; p++) w->shares[p] *= (1 + w->imbalance) * total;
    const int status = connect_parts(&w->graph, parts, w->shares, part);
    if (status != METIS_OK) return status;
    vmo_partitioning_free(w->found);
    w->found = NULL;
    return metis_status(
        INDEXED(vmo_partitioning_from_parts)(w->hypergraph, parts, part, w->options, &w->found));
}

static int split(struct work *w, const struct request *r, idx_t *objval, idx_t *part) {
    const idx_t parts = *r->parts;
    const struct settings settings = read_settings(r->options, w->graph.base);
    w->imbalance = r->is_kway ? KWAY_IMBALANCE : RECURSIVE_IMBALANCE;
    if (settings.imbalance >= 0) w->imbalance = settings.imbalance;
    if (r->tolerance) w->imbalance = *r->tolerance - 1.0;
    w->options = new_options(settings.seed);
    w->shares = allocate(parts, sizeof *w->shares);
    if (!w->options || !w->shares) return METIS_ERROR_MEMORY;
    if (r->shares && !are_shares(r->shares, parts)) return METIS_ERROR_INPUT;
    for (idx_t p = 0; p < parts; p++) w->shares[p] = r->shares ? r->shares[p] : 1.0 / (double)parts;

    if (w->imbalance > ROOMY) vmo_options_set_preset(w->options, VMO_PRESET_FAST);
    int status = metis_status(vmo_options_set_imbalance(w->options, w->imbalance));
    if (status == METIS_OK) status = model(w, r, settings.is_by_volume);
    if (status == METIS_OK) {
        status = metis_status(vmo_partitioning_from_hypergraph(w->hypergraph, parts, w->shares,
                                                               w->options, &w->found));
    }
    if (status == METIS_OK)
        status = metis_status(INDEXED(vmo_partitioning_get_parts)(w->found, part));
    if (status == METIS_OK && r->is_kway && settings.is_contiguous)
        status = connect(w, parts, part);
    if (status != METIS_OK) return status;

    /* For nets of two pins, the volume is the edge cut. */
    const int64_t volume = vmo_partitioning_volume(w->found);
    *objval = volume > IDX_MAX >> w->costs.shift ? IDX_MAX : (idx_t)(volume << w->costs.shift);
    return METIS_OK;
}

static int partition(const struct request *r, idx_t *objval, idx_t *part) {
    struct work w = {0};
    if (!read_graph(&w.graph, r->vertices, r->xadj, r->adjncy, r->weights) || !objval)
        return METIS_ERROR_INPUT;
    if (!r->parts || *r->parts < 1 || *r->parts > VMO_MAX_DIMENSION) return METIS_ERROR_INPUT;
    const idx_t n = w.graph.vertices;
    if (n > 0 && !part) return METIS_ERROR_INPUT;

    /* A caller that ignores an error still finds every vertex in a part that exists. */
    for (idx_t v = 0; v < n; v++) part[v] = (idx_t)((int64_t)v * *r->parts / n) + w.graph.base;
    *objval = 0;
    if (!r->constraints || *r->constraints < 1) return METIS_ERROR_INPUT;
    if (n == 0 || *r->parts == 1) return METIS_OK;
    if (*r->constraints > 1) return METIS_ERROR_INPUT;

    const int status = split(&w, r, objval, part);
    free(w.weights.copy);
    free(w.costs.copy);
    free(w.shares);
    vmo_options_free(w.options);
    vmo_hypergraph_free(w.hypergraph);
    vmo_partitioning_free(w.found);
    return status;
}

/* The two calls have the same arguments. */
#define INPUTS nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options

EXPORT int METIS_PartGraphKway(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                               idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts,
                               real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part) {
    const struct request request = {INPUTS, .is_kway = true};
    if (is_for_metis(&request)) FORWARD(METIS_PartGraphKway, INPUTS, objval, part);
    return partition(&request, objval, part);
}
FORTRAN_SPELLINGS(METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway);

EXPORT int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy,
                                    idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, idx_t *nparts,
                                    real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval,
                                    idx_t *part) {
    const struct request request = {INPUTS, .is_kway = false};
    if (is_for_metis(&request)) FORWARD(METIS_PartGraphRecursive, INPUTS, objval, part);
    return partition(&request, objval, part);
}
FORTRAN_SPELLINGS(METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive);
