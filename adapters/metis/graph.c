/* From METIS's arguments to what vmo takes. */
#include "shim.h"

bool read_graph(struct call *call, struct graph *graph, const char *things, const idx_t *vertices,
                const idx_t *xadj, const idx_t *adjncy) {
    if (!vertices || *vertices < 0 || *vertices > VMO_MAX_DIMENSION) {
        note(call, "the number of %s is missing or out of range", things);
        return false;
    }
    /* Without vertices no array need exist, even if it is not NULL. */
    if (*vertices == 0) xadj = NULL;
    *graph = (struct graph){*vertices, xadj && xadj[0] == 1, xadj, adjncy};
    if (call->is_logged)
        note(call, "%" PRIDX " %s, %" PRId64 " entries", *vertices, things, count_entries(graph));
    return true;
}

int64_t count_entries(const struct graph *graph) {
    if (!graph->xadj || graph->xadj[0] != graph->base) return 0;
    for (idx_t v = 0; v < graph->vertices; v++) {
        if (graph->xadj[v + 1] < graph->xadj[v]) return 0;
        if ((int64_t)graph->xadj[v + 1] - graph->xadj[v] > UINT32_MAX) return 0;
    }
    return graph->xadj[graph->vertices] - graph->base;
}

bool fit_amounts(struct amounts *fitted, const idx_t *given, int64_t count) {
    *fitted = (struct amounts){given, NULL, 0};
    int64_t least = 0, most = 0;
    for (int64_t k = 0; given && k < count; k++) {
        if (given[k] < least) least = given[k];
        if (given[k] > most) most = given[k];
    }
    while (most >> fitted->shift > UINT32_MAX) fitted->shift++;
    if (least == 0 && fitted->shift == 0) return true;

    if (!(fitted->items = fitted->copy = allocate(count, sizeof *given))) return false;
    for (int64_t k = 0; k < count; k++)
        fitted->copy[k] = given[k] > 0 ? given[k] >> fitted->shift : 0;
    return true;
}
