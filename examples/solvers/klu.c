/* KLU with both of vmo's permutations, which it takes new-to-old. Link with -lvmo -lklu. */
#include <klu.h>

#include "unsymmetric.h"

static struct outcome solve(struct grid *a, int *row_perm, int *col_perm) {
    klu_common common;
    klu_defaults(&common);
    double *x = new_ones(a->n);
    klu_symbolic *symbolic = klu_analyze_given(a->n, a->ptr, a->idx, row_perm, col_perm, &common);
    klu_numeric *numeric = klu_factor(a->ptr, a->idx, a->values, symbolic, &common);
    if (!klu_solve(symbolic, numeric, a->n, 1, x, &common)) exit(EXIT_FAILURE);

    const struct outcome outcome = {numeric->lnz + numeric->unz + numeric->nzoff,
                                    grid_residual(a, 1, x)};
    klu_free_numeric(&numeric, &common);
    klu_free_symbolic(&symbolic, &common);
    free(x);
    return outcome;
}

int main(void) {
    return compare_orders(solve);
}
