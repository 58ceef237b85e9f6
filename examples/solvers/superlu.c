/* SuperLU with vmo's ordering as MY_PERMC, which is old-to-new. Link with -lvmo -lsuperlu. */
#include <slu_ddefs.h>

#include "unsymmetric.h"

static struct outcome solve(struct grid *given, int *row_perm, int *col_perm) {
    struct grid a = with_pivots_on_diagonal(given, row_perm, col_perm);
    int *perm_c = new_array(a.n, sizeof *perm_c), *perm_r = new_array(a.n, sizeof *perm_r), info;
    check(vmo_invert_permutation(a.n, col_perm, 0, perm_c));

    superlu_options_t options;
    set_default_options(&options);
    options.ColPerm = MY_PERMC;
    options.SymmetricMode = YES;
    options.DiagPivotThresh = 0.01;

    double *x = new_ones(a.n);
    SuperMatrix matrix, rhs, l, u;
    SuperLUStat_t statistics;
    StatInit(&statistics);
    dCreate_CompCol_Matrix(&matrix, a.n, a.n, a.ptr[a.n], a.values, a.idx, a.ptr, SLU_NC, SLU_D,
                           SLU_GE);
    dCreate_Dense_Matrix(&rhs, a.n, 1, x, a.n, SLU_DN, SLU_D, SLU_GE);
    dgssv(&options, &matrix, perm_c, perm_r, &l, &u, &rhs, &statistics, &info);
    if (info != 0) exit(EXIT_FAILURE);

    const struct outcome outcome = {((SCformat *)l.Store)->nnz + ((NCformat *)u.Store)->nnz,
                                    grid_residual(given, 1, x)};
    Destroy_SuperNode_Matrix(&l);
    Destroy_CompCol_Matrix(&u);
    Destroy_SuperMatrix_Store(&matrix);
    Destroy_SuperMatrix_Store(&rhs);
    StatFree(&statistics);
    free(x);
    free(perm_c);
    free(perm_r);
    grid_free(&a);
    return outcome;
}

int main(void) {
    return compare_orders(solve);
}
