/* Compares each call of the drop-in with METIS's, on the graph of the square Matrix Market file on
 * standard input. It prints one row of a table: each result and processor time over METIS's.
 *
 *     make bench-metis MATRICES="a.mtx b.mtx.gz" */
#include <dlfcn.h>
#include <metis.h>
#include <time.h>
#include <vmo.h>

#include "../common/read_graph.h"

enum call { NODE_ND, NODE_NDP, SEPARATOR, KWAY, RECURSIVE, CALLS };
enum { PARTS = 16, RUNS = 3 };

/* Makes a call of one library, and returns its fill, separator or cut. */
static double measure(void *library, enum call call, struct grid *g, double *seconds) {
    const char *names[] = {"METIS_NodeND", "METIS_NodeNDP", "METIS_ComputeVertexSeparator",
                           "METIS_PartGraphKway", "METIS_PartGraphRecursive"};
    int (*function)();
    *(void **)&function = dlsym(library, names[call]);
    idx_t *out = new_array(g->n, sizeof *out), *inverse = new_array(g->n, sizeof *inverse);
    idx_t one = 1, parts = PARTS, sizes[2 * PARTS - 1], size = 0;

    const clock_t start = clock();
    const int status = call == NODE_ND ? function(&g->n, g->ptr, g->idx, NULL, NULL, out, inverse)
                       : call == NODE_NDP
                           ? function(g->n, g->ptr, g->idx, NULL, parts, NULL, out, inverse, sizes)
                       : call == SEPARATOR ? function(&g->n, g->ptr, g->idx, NULL, NULL, &size, out)
                                           : function(&g->n, &one, g->ptr, g->idx, NULL, NULL, NULL,
                                                      &parts, NULL, NULL, NULL, &size, out);
    const double taken = (double)(clock() - start) / CLOCKS_PER_SEC;
    if (*seconds == 0 || taken < *seconds) *seconds = taken;
    require(status == METIS_OK, names[call]);

    int64_t result = size;
    if (call <= NODE_NDP)
        vmo_analyse_cholesky(g->n, g->ptr, g->idx, out, &result, NULL, NULL, NULL);
    free(out);
    free(inverse);
    return (double)result;
}

int main(int argc, char **argv) {
    require(argc == 3, "usage: DROP_IN NAME < MATRIX");
    void *libraries[] = {dlopen("libmetis.so", RTLD_NOW), dlopen(argv[1], RTLD_NOW)};
    require(libraries[0] && libraries[1], "METIS or the drop-in could not be loaded");
    struct grid g = read_graph(stdin);
    printf("| %s |", argv[2]);
    for (enum call call = NODE_ND; call < CALLS; call++) {
        double result[2], seconds[2] = {0, 0};
        for (int turn = 0; turn < 2 * RUNS; turn++) {
            result[turn % 2] = measure(libraries[turn % 2], call, &g, &seconds[turn % 2]);
        }
        printf(" %.2f, %.2f |", result[1] / result[0], seconds[1] / seconds[0]);
    }
    printf("\n");
    grid_free(&g);
    return 0;
}
