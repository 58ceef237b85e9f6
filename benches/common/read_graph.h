/* Reads a square Matrix Market coordinate file, for the benchmarks that are written in C. */
#ifndef READ_GRAPH_H
#define READ_GRAPH_H

#include <vmo.h>

#include "grid.h"

static void require(int holds, const char *otherwise) {
    if (holds) return;
    fprintf(stderr, "%s\n", otherwise);
    exit(EXIT_FAILURE);
}

/* The graph of A + A', without loops or repeats, as METIS needs it. */
static struct grid read_graph(FILE *file) {
    char line[1025] = "%";
    while (line[0] == '%') require(fgets(line, sizeof line, file) != NULL, "no size line");
    int n, cols, entries, ends = 0;
    require(sscanf(line, "%d %d %d", &n, &cols, &entries) == 3 && n == cols && entries >= 0,
            "not a square coordinate matrix");
    int *from = new_array(2 * (size_t)entries, sizeof *from),
        *to = new_array(2 * (size_t)entries, sizeof *to);
    for (int k = 0, i, j; k < entries; k++) {
        require(fgets(line, sizeof line, file) && sscanf(line, "%d %d", &i, &j) == 2,
                "an entry is missing");
        if (i == j) continue;
        from[ends] = to[ends + 1] = i - 1;
        to[ends] = from[ends + 1] = j - 1;
        ends += 2;
    }
    vmo_matrix *listed, *graph;
    require(vmo_matrix_from_triplets(n, n, ends, from, to, 0, VMO_FIELD_PATTERN, NULL, &listed) ==
                VMO_OK,
            vmo_last_error());
    struct grid g = {n, new_array(n + 1, sizeof *g.ptr), to, NULL};
    require(vmo_matrix_canonical(listed, &graph) == VMO_OK &&
                vmo_matrix_get_csr(graph, g.ptr, g.idx) == VMO_OK,
            vmo_last_error());
    vmo_matrix_free(listed);
    vmo_matrix_free(graph);
    free(from);
    return g;
}

#endif
