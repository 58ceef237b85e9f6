/* Reorders a matrix for products, multiplies in the new order, and brings the result back. */
#include <stdio.h>
#include <vmo.h>

enum { ROWS = 3, COLS = 4 };

int main(void) {
    int32_t row_ptr[] = {0, 2, 3, 5}, col_idx[] = {0, 3, 1, 2, 3}, row_perm[ROWS], col_perm[COLS];
    double values[] = {1, 2, 3, 4, 5}, x[COLS] = {1, 10, 100, 1000}, y[ROWS] = {0};

    if (vmo_order_spmv(ROWS, COLS, row_ptr, col_idx, NULL, row_perm, col_perm) < 0 ||
        vmo_permute_csr(ROWS, COLS, row_ptr, col_idx, values, row_perm, col_perm, row_ptr, col_idx,
                        values) < 0 ||
        vmo_permute_vector(COLS, col_perm, 0, sizeof *x, x, x) < 0) {
        fprintf(stderr, "%s\n", vmo_last_error());
        return 1;
    }
    for (int i = 0; i < ROWS; i++) {
        for (int at = row_ptr[i]; at < row_ptr[i + 1]; at++) y[i] += values[at] * x[col_idx[at]];
    }
    if (vmo_unpermute_vector(ROWS, row_perm, 0, sizeof *y, y, y) < 0) return 1;
    printf("y = %.0f %.0f %.0f\n", y[0], y[1], y[2]);
    return 0;
}
