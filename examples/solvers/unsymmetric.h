/* What the examples for SuperLU, UMFPACK and KLU share. All three hold matrices by columns. */
#ifndef UNSYMMETRIC_H
#define UNSYMMETRIC_H

#include <vmo.h>

#include "../c/grid.h"

struct outcome {
    long fill;
    double residual;
};

/* Solves A x = (1, ..., 1) with pivot k at row row_perm[k] and column col_perm[k]. */
typedef struct outcome solver(struct grid *a, int *row_perm, int *col_perm);

static inline void check(vmo_status status) {
    if (status >= VMO_OK) return;
    fprintf(stderr, "%s\n", vmo_last_error());
    exit(EXIT_FAILURE);
}

/* SuperLU and UMFPACK take a column order alone, and look for each pivot on the diagonal. This is
 * the matrix with its rows moved so that the pivots are there. A right-hand side moves likewise:
 * item row_perm[k] goes to place col_perm[k]. */
static inline struct grid with_pivots_on_diagonal(const struct grid *a, const int *row_perm,
                                                  const int *col_perm) {
    const int n = a->n, entries = a->ptr[n];
    struct grid moved = {n, new_array(n + 1, sizeof(int)), new_array(entries, sizeof(int)),
                         new_array(entries, sizeof(double))};
    int *rows = new_array(n, sizeof *rows);
    for (int k = 0; k < n; k++) rows[col_perm[k]] = row_perm[k];
    check(vmo_permute_csr(n, n, a->ptr, a->idx, a->values, NULL, rows, moved.ptr, moved.idx,
                          moved.values));
    free(rows);
    return moved;
}

/* Runs a solver in the natural order and in vmo's, and returns the program's exit status. */
static inline int compare_orders(solver *solve) {
    struct grid a = grid_new(60, 60, 1, 0.3);
    grid_rotate(&a, 7);
    int *row_perm = new_array(a.n, sizeof *row_perm), *col_perm = new_array(a.n, sizeof *col_perm);
    for (int k = 0; k < a.n; k++) row_perm[k] = col_perm[k] = k;
    const struct outcome natural = solve(&a, row_perm, col_perm);

    /* Columns read as rows are the transpose, so the two permutations change places. */
    check(vmo_order_lu(a.n, a.ptr, a.idx, a.values, NULL, col_perm, row_perm));
    const struct outcome ordered = solve(&a, row_perm, col_perm);

    printf("fill %ld, natural %ld, residual %.1e\n", ordered.fill, natural.fill, ordered.residual);
    free(row_perm);
    free(col_perm);
    grid_free(&a);
    return !(ordered.fill < natural.fill / 2 && ordered.residual < 1e-12);
}

#endif
