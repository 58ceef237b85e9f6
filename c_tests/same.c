/* Reads a square matrix from the file that is named, and prints what each preset makes of it. */
#include "check.h"

static void read_indices(FILE *file, idx *items, idx count) {
    for (long k = 0, item; k < count; k++) {
        CHECK(fscanf(file, "%ld", &item) == 1);
        items[k] = (idx)item;
    }
}

static void print(const idx *items, idx count) {
    for (idx k = 0; k < count; k++) printf("%ld\n", (long)items[k]);
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    CHECK(file);
    idx n;
    read_indices(file, &n, 1);
    idx *ptr = new_indices(n + 1), *rows = new_indices(n), *cols = new_indices(n);
    read_indices(file, ptr, n + 1);
    idx *indices = new_indices(ptr[n]);
    double *values = new_array(ptr[n], sizeof *values);
    read_indices(file, indices, ptr[n]);
    for (idx at = 0; at < ptr[n]; at++) CHECK(fscanf(file, "%lf", &values[at]) == 1);
    fclose(file);

    vmo_options *options = vmo_options_new();
    for (int32_t preset = VMO_PRESET_DEFAULT; preset <= VMO_PRESET_PAPER; preset++) {
        OK(vmo_options_set_preset(options, preset));
        OK(X(vmo_order_cholesky)(n, ptr, indices, options, rows));
        print(rows, n);
        OK(X(vmo_order_lu)(n, ptr, indices, values, options, rows, cols));
        print(rows, n);
        print(cols, n);
        OK(X(vmo_order_spmv)(n, n, ptr, indices, options, rows, cols));
        print(rows, n);
        print(cols, n);
        OK(X(vmo_partition)(n, n, ptr, indices, NULL, NULL, 5, options, rows));
        print(rows, n);
    }
    vmo_options_free(options);
    free(ptr);
    free(rows);
    free(cols);
    free(indices);
    free(values);
    return 0;
}
