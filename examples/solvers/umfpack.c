/* UMFPACK with vmo's ordering as Qinit, which is new-to-old. Link with -lvmo -lumfpack. */
#include <umfpack.h>

#include "unsymmetric.h"

static struct outcome solve(struct grid *given, int *row_perm, int *col_perm) {
    struct grid a = with_pivots_on_diagonal(given, row_perm, col_perm);
    double control[UMFPACK_CONTROL], info[UMFPACK_INFO], *b = new_ones(a.n), *x = new_ones(a.n);
    umfpack_di_defaults(control);
    /* This strategy keeps the given order and prefers diagonal pivots. */
    control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;

    void *symbolic, *numeric;
    if (umfpack_di_qsymbolic(a.n, a.n, a.ptr, a.idx, a.values, col_perm, &symbolic, control,
                             info) ||
        umfpack_di_numeric(a.ptr, a.idx, a.values, symbolic, &numeric, control, info) ||
        umfpack_di_solve(UMFPACK_A, a.ptr, a.idx, a.values, x, b, numeric, control, NULL)) {
        exit(EXIT_FAILURE);
    }

    const struct outcome outcome = {(long)(info[UMFPACK_LNZ] + info[UMFPACK_UNZ]),
                                    grid_residual(given, 1, x)};
    umfpack_di_free_numeric(&numeric);
    umfpack_di_free_symbolic(&symbolic);
    free(b);
    free(x);
    grid_free(&a);
    return outcome;
}

int main(void) {
    return compare_orders(solve);
}
