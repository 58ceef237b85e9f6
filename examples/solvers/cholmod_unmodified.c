/* A CHOLMOD program that knows nothing of vmo. Link it with -lcholmod, and run it with
 * LD_PRELOAD=libvmo_metis.so to have vmo answer CHOLMOD's calls to METIS. */
#include <cholmod.h>

#include "../c/grid.h"

static int solve(struct grid *a, int ordering, const char *name) {
    cholmod_common common;
    cholmod_start(&common);
    common.nmethods = 1;
    common.method[0].ordering = ordering;
    cholmod_sparse matrix = {.nrow = a->n,
                             .ncol = a->n,
                             .nzmax = a->ptr[a->n],
                             .p = a->ptr,
                             .i = a->idx,
                             .x = a->values,
                             .stype = 1,
                             .itype = CHOLMOD_INT,
                             .xtype = CHOLMOD_REAL,
                             .dtype = CHOLMOD_DOUBLE,
                             .sorted = 1,
                             .packed = 1};
    cholmod_factor *factor = cholmod_analyze(&matrix, &common);
    cholmod_factorize(&matrix, factor, &common);
    cholmod_dense *b = cholmod_ones(a->n, 1, CHOLMOD_REAL, &common);
    cholmod_dense *x = cholmod_solve(CHOLMOD_A, factor, b, &common);
    if (!x) return 0;

    const double residual = grid_residual(a, 1, x->x);
    printf("%s: fill %.0f, residual %.1e\n", name, common.lnz, residual);
    cholmod_free_dense(&x, &common);
    cholmod_free_dense(&b, &common);
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
    return residual < 1e-12;
}

int main(void) {
    struct grid a = grid_new(60, 60, 1, 0);
    const int solved = solve(&a, CHOLMOD_METIS, "METIS_NodeND") &&
                       solve(&a, CHOLMOD_NESDIS, "METIS_ComputeVertexSeparator");
    grid_free(&a);
    return !solved;
}
