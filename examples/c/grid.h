/* A model problem for the examples: a finite-difference operator on a grid. */
#ifndef GRID_H
#define GRID_H

#include <stdio.h>
#include <stdlib.h>

#ifndef GRID_INDEX
#define GRID_INDEX int
#endif

/* Compressed rows; or, for a solver that wants columns, the compressed columns of the transpose. */
struct grid {
    GRID_INDEX n, *ptr, *idx;
    double *values;
};

static inline void *new_array(size_t items, size_t item_bytes) {
    void *array = calloc(items + 1, item_bytes);
    if (!array) {
        perror("calloc");
        exit(EXIT_FAILURE);
    }
    return array;
}

/* Symmetric and positive definite without wind; a wind below 1 keeps the diagonal dominant. */
static inline struct grid grid_new(int nx, int ny, int nz, double wind) {
    const int n = nx * ny * nz;
    struct grid a = {n, new_array(n + 1, sizeof *a.ptr), new_array(7 * (size_t)n, sizeof *a.idx),
                     new_array(7 * (size_t)n, sizeof *a.values)};
    for (int i = 0, held = 0; i < n; i++) {
        const int x = i % nx, y = i / nx % ny, z = i / nx / ny;
        const int step[] = {-nx * ny, -nx, -1, 0, 1, nx, nx * ny};
        const int is_inside[] = {z > 0, y > 0, x > 0, 1, x < nx - 1, y < ny - 1, z < nz - 1};
        for (int k = 0; k < 7; k++) {
            if (!is_inside[k]) continue;
            a.idx[held] = i + step[k];
            a.values[held++] = k == 3 ? 6.5 : k < 3 ? -1 - wind : -1 + wind;
        }
        a.ptr[i + 1] = held;
    }
    return a;
}

/* Rotates the indices, which takes the large entries off the diagonal, and keeps the lists sorted.
 */
static inline void grid_rotate(struct grid *a, int by) {
    for (int i = 0; i < a->n; i++) {
        for (GRID_INDEX at = a->ptr[i]; at < a->ptr[i + 1]; at++) {
            const GRID_INDEX index = (a->idx[at] + by) % a->n;
            const double value = a->values[at];
            GRID_INDEX to = at;
            for (; to > a->ptr[i] && a->idx[to - 1] > index; to--) {
                a->idx[to] = a->idx[to - 1];
                a->values[to] = a->values[to - 1];
            }
            a->idx[to] = index;
            a->values[to] = value;
        }
    }
}

static inline double *new_ones(size_t items) {
    double *ones = new_array(items, sizeof *ones);
    for (size_t i = 0; i < items; i++) ones[i] = 1;
    return ones;
}

/* The 1-norm of A x - (1, ..., 1) over n, reading the arrays as rows or as columns. */
static inline double grid_residual(const struct grid *a, int by_columns, const double *x) {
    double *r = new_ones(a->n), sum = 0;
    for (int i = 0; i < a->n; i++) {
        for (GRID_INDEX at = a->ptr[i]; at < a->ptr[i + 1]; at++) {
            r[by_columns ? a->idx[at] : i] -= a->values[at] * x[by_columns ? i : a->idx[at]];
        }
    }
    for (int i = 0; i < a->n; i++) sum += r[i] < 0 ? -r[i] : r[i];
    free(r);
    return sum / (double)a->n;
}

static inline void grid_free(struct grid *a) {
    free(a->ptr);
    free(a->idx);
    free(a->values);
}

#endif
