/* From METIS's arguments to what vmo takes. */
#include "shim.h"

bool read_graph(struct graph *graph, const idx_t *vertices, const idx_t *xadj, const idx_t *adjncy,
                const idx_t *weights) {
    if (!vertices || *vertices < 0 || *vertices > VMO_MAX_DIMENSION) return false;
    /* Without vertices no array need exist, even if it is not NULL. */
    if (*vertices == 0) xadj = NULL;
    *graph = (struct graph){*vertices, xadj && xadj[0] == 1, xadj, adjncy, weights};
    return true;
}

int check_graph(const struct graph *graph, int64_t *entries) {
    const idx_t n = graph->vertices;
    vmo_matrix *pattern = NULL;
    const vmo_status status = INDEXED(vmo_matrix_from_csr)(n, n, graph->xadj, graph->adjncy,
                                                           VMO_FIELD_PATTERN, NULL, &pattern);
    *entries = vmo_matrix_num_entries(pattern);
    vmo_matrix_free(pattern);
    return metis_status(status);
}

bool fit_amounts(struct amounts *fitted, const idx_t *given, idx_t count) {
    *fitted = (struct amounts){given, NULL, 0};
    int64_t least = 0, most = 0;
    for (idx_t k = 0; given && k < count; k++) {
        if (given[k] < least) least = given[k];
        if (given[k] > most) most = given[k];
    }
    while (most >> fitted->shift > UINT32_MAX) fitted->shift++;
    if (least == 0 && fitted->shift == 0) return true;

    if (!(fitted->items = fitted->copy = allocate(count, sizeof *given))) return false;
    for (idx_t k = 0; k < count; k++)
        fitted->copy[k] = given[k] > 0 ? given[k] >> fitted->shift : 0;
    return true;
}
