/* METIS's partitions of graphs and meshes. Callers may ignore the status, so after an error every
 * vertex is still in a part that exists. */
#include "shim.h"

/* METIS's defaults for how far a part may exceed its share. */
static const double KWAY_IMBALANCE = 0.03, RECURSIVE_IMBALANCE = 0.001,
                    RECURSIVE_IMBALANCE_OF_SEVERAL = 0.01;

/* What graphs and meshes are asked alike. */
struct request {
    const idx_t *constraints, *weights, *sizes, *edge_costs, *parts, *options;
    const void *shares, *tolerances;
    bool is_kway;
    idx_t *objective;
};

/* The same as vmo takes it. */
struct translation {
    idx_t parts, constraints;
    int real_bytes;
    struct settings settings;
    struct amounts weights, sizes, edge_costs;
    double *shares, *imbalances;
    vmo_options *options;
    int64_t objective;
};

/* Reads all that decides who answers, and writes nothing of the caller's. */
static int read_request(struct call *call, const struct request *r, idx_t base,
                        struct translation *t) {
    *t = (struct translation){0};
    if (!r->parts || *r->parts < 1 || *r->parts > VMO_MAX_DIMENSION)
        return refuse(call, "nparts is missing or out of range");
    t->parts = *r->parts;
    note(call, "%" PRIDX " parts", t->parts);
    if (!r->objective) return refuse(call, "objval is NULL");
    if (!r->constraints || *r->constraints < 1 || *r->constraints > VMO_MAX_DIMENSION)
        return refuse(call, "ncon is missing or out of range");
    t->constraints = *r->constraints;
    if (t->constraints > 1) note(call, "%" PRIDX " constraints", t->constraints);
    if (t->parts == 1) return METIS_OK;
    t->real_bytes = real_bytes(call, r->shares, r->tolerances, t->parts, t->constraints);
    return t->real_bytes && read_settings(call, r->options, base, &t->settings) ? METIS_OK : PASS_ON;
}

static int translate_balance(struct call *call, const struct request *r, struct translation *t) {
    const int64_t count = (int64_t)t->parts * t->constraints;
    if (r->shares && !are_shares(r->shares, t->real_bytes, t->parts, t->constraints))
        return refuse(call, "tpwgts does not sum to 1");
    if (r->shares && !(t->shares = allocate(count, sizeof *t->shares))) return METIS_ERROR_MEMORY;
    for (int64_t k = 0; r->shares && k < count; k++)
        t->shares[k] = real_at(r->shares, t->real_bytes, k);

    double imbalance = t->constraints > 1 ? RECURSIVE_IMBALANCE_OF_SEVERAL : RECURSIVE_IMBALANCE;
    if (r->is_kway) imbalance = KWAY_IMBALANCE;
    if (t->settings.imbalance >= 0) imbalance = t->settings.imbalance;
    if (!(t->imbalances = allocate(t->constraints, sizeof(double)))) return METIS_ERROR_MEMORY;
    for (idx_t c = 0; c < t->constraints; c++)
        t->imbalances[c] = r->tolerances ? real_at(r->tolerances, t->real_bytes, c) - 1 : imbalance;
    note(call, "imbalance %.3g", t->imbalances[0]);
    return noted(call, vmo_options_set_imbalance(t->options, t->imbalances[0]));
}

/* `vertices` have weights and sizes, and `entries` have costs. */
static int translate(struct call *call, const struct request *r, int64_t vertices, int64_t entries,
                     struct translation *t) {
    const struct settings *s = &t->settings;
    if (!(t->options = new_options(call, r->options)) ||
        !fit_amounts(&t->weights, r->weights, vertices * t->constraints) ||
        !fit_amounts(&t->sizes, s->is_by_volume ? r->sizes : NULL, vertices) ||
        !fit_amounts(&t->edge_costs, s->is_by_volume ? NULL : r->edge_costs, entries)) {
        return METIS_ERROR_MEMORY;
    }
    if (s->is_by_volume) vmo_options_set_objective(t->options, VMO_OBJECTIVE_GRAPH_VOLUME);
    /* METIS reads these two for k-way partitions only. */
    vmo_options_set_connected(t->options, r->is_kway && s->is_connected);
    vmo_options_set_few_neighbours(t->options, r->is_kway && s->has_few_neighbours);
    if (r->is_kway && s->is_connected) note(call, "connected");
    if (r->is_kway && s->has_few_neighbours) note(call, "few neighbours");
    return translate_balance(call, r, t);
}

static void deal_out(const struct translation *t, idx_t count, idx_t base, idx_t *part) {
    for (idx_t v = 0; t->parts > 0 && v < count; v++)
        part[v] = (idx_t)((int64_t)v * t->parts / count) + base;
}

static int finish(struct call *call, const struct request *r, struct translation *t, int status) {
    const bool is_by_volume = t->settings.is_by_volume;
    if (r->objective)
        *r->objective = unfitted(is_by_volume ? &t->sizes : &t->edge_costs, t->objective);
    if (status == METIS_OK)
        note(call, "%s %" PRIDX, is_by_volume ? "volume" : "cut", *r->objective);
    free(t->weights.copy);
    free(t->sizes.copy);
    free(t->edge_costs.copy);
    free(t->shares);
    free(t->imbalances);
    vmo_options_free(t->options);
    return status;
}

static int part_graph(struct call *call, bool is_kway) {
    void **a = call->arguments.word;
    const struct request r = {.constraints = a[1], .weights = a[4], .sizes = a[5],
                              .edge_costs = a[6], .parts = a[7], .shares = a[8],
                              .tolerances = a[9], .options = a[10], .objective = a[11],
                              .is_kway = is_kway};
    idx_t *part = a[12];
    struct graph g;
    if (!read_graph(call, &g, "vertices", a[0], a[2], a[3])) return METIS_ERROR_INPUT;
    if (g.vertices > 0 && !part) return refuse(call, "part is NULL");

    struct translation t;
    int status = read_request(call, &r, g.base, &t);
    if (status == PASS_ON) return status;
    const bool is_trivial = g.vertices == 0 || t.parts == 1;
    if (status == METIS_OK && !is_trivial)
        status = translate(call, &r, g.vertices, r.edge_costs ? count_entries(&g) : 0, &t);
    if (status == METIS_OK && !is_trivial) {
        status = noted(call, INDEXED(vmo_partition_graph)(g.vertices, g.xadj, g.adjncy,
                                                          t.constraints, t.weights.items,
                                                          t.sizes.items, t.edge_costs.items,
                                                          t.parts, t.shares, t.imbalances,
                                                          t.options, part, &t.objective));
    }
    if (status != METIS_OK || is_trivial) deal_out(&t, g.vertices, g.base, part);
    return finish(call, &r, &t, status);
}

int part_graph_kway(struct call *call) {
    return part_graph(call, true);
}

int part_graph_recursive(struct call *call) {
    return part_graph(call, false);
}

/* The two calls have the same arguments, but for `ncommon` after the first six. */
static int part_mesh(struct call *call, int32_t kind) {
    const bool is_dual = kind == VMO_MESH_DUAL;
    void **a = call->arguments.word, **rest = a + 6 + is_dual;
    const idx_t one = 1, *nodes = a[1], *common = is_dual ? a[6] : &one, *options = rest[2];
    const struct request r = {.constraints = &one, .weights = a[4], .sizes = a[5],
                              .parts = rest[0], .shares = rest[1], .options = options,
                              .objective = rest[3],
                              .is_kway = !options || options[METIS_OPTION_PTYPE] != METIS_PTYPE_RB};
    idx_t *element_part = rest[4], *node_part = rest[5];
    struct graph m;
    if (!read_graph(call, &m, "elements", a[0], a[2], a[3])) return METIS_ERROR_INPUT;
    if (!nodes || *nodes < 0 || *nodes > VMO_MAX_DIMENSION || !common)
        return refuse(call, "nn or ncommon is missing or out of range");
    if ((m.vertices > 0 && !element_part) || (*nodes > 0 && !node_part))
        return refuse(call, "epart or npart is NULL");
    note(call, "%" PRIDX " nodes", *nodes);

    struct translation t;
    int status = read_request(call, &r, m.base, &t);
    if (status == PASS_ON) return status;
    if (status == METIS_OK && t.parts > 1)
        status = translate(call, &r, is_dual ? m.vertices : *nodes, 0, &t);
    if (status == METIS_OK && t.parts > 1) {
        status = noted(call, INDEXED(vmo_partition_mesh)(m.vertices, *nodes, m.xadj, m.adjncy, kind,
                                                         *common < 1 ? 1 : *common, t.weights.items,
                                                         t.sizes.items, t.parts, t.shares,
                                                         t.options, element_part, node_part,
                                                         &t.objective));
    }
    if (status != METIS_OK || t.parts == 1) {
        deal_out(&t, m.vertices, m.base, element_part);
        deal_out(&t, *nodes, m.base, node_part);
    }
    return finish(call, &r, &t, status);
}

int part_mesh_dual(struct call *call) {
    return part_mesh(call, VMO_MESH_DUAL);
}

int part_mesh_nodal(struct call *call) {
    return part_mesh(call, VMO_MESH_NODAL);
}
