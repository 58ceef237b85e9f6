/* Orders one large matrix through the 64-bit calls, and prints its size, the time and the memory.
 *
 *     largest SIDE [LAYERS [UNKNOWNS]]
 *
 * The matrix is a grid of SIDE x SIDE x LAYERS points, each joined to the six beside it, with so many
 * UNKNOWNS a point. Both are 1 unless given. The environment may set threads and a limit on memory. */
#define _GNU_SOURCE
#define WIDE
#include <sys/resource.h>
#include <time.h>

#include "check.h"

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double gibibytes(double bytes) {
    return bytes / (1 << 30);
}

static double peak_bytes(void) {
    struct rusage usage;
    CHECK(!getrusage(RUSAGE_SELF, &usage));
    return 1024.0 * (double)usage.ru_maxrss;
}

/* Only the lower triangle, which is all that an ordering needs. */
static void fill_grid(idx side, idx unknowns, idx n, idx *ptr, idx *cols) {
    idx held = 0;
    for (idx row = 0; row < n; row++) {
        const idx point = row / unknowns, steps[] = {side * side, side, 1};
        const bool is_inside[] = {point >= side * side, point / side % side > 0, point % side > 0};
        for (int k = 0; k < 3; k++) {
            for (idx unknown = 0; is_inside[k] && unknown < unknowns; unknown++)
                cols[held++] = (point - steps[k]) * unknowns + unknown;
        }
        for (idx col = point * unknowns; col <= row; col++) cols[held++] = col;
        ptr[row + 1] = held;
    }
}

int main(int count, char **arguments) {
    idx sizes[] = {0, 1, 1};
    for (int k = 1; k < count && k <= 3; k++) sizes[k - 1] = atoll(arguments[k]);
    const idx side = sizes[0], layers = sizes[1], unknowns = sizes[2];
    if (count > 4 || side < 1 || layers < 1 || unknowns < 1 ||
        (double)side * (double)side * (double)layers * (double)unknowns > VMO_MAX_DIMENSION) {
        fputs("The sizes are SIDE [LAYERS [UNKNOWNS]], for 1 to 2^31 - 2 rows in all.\n", stderr);
        return 2;
    }
    const idx n = side * side * layers * unknowns;
    idx *ptr = new_indices(n + 1), *cols = new_indices(4 * unknowns * n), *perm = new_indices(n);
    fill_grid(side, unknowns, n, ptr, cols);
    printf("%lld rows and %lld entries in the lower triangle, which take %.2f GiB\n", (long long)n,
           (long long)ptr[n], gibibytes((double)(n + ptr[n]) * sizeof(idx)));
    fflush(stdout);

    double start = seconds_now(), flops;
    OK(vmo_order_cholesky_i64(n, ptr, cols, NULL, perm));
    printf("ordered in %.1f s, with a peak of %.2f GiB for the process\n", seconds_now() - start,
           gibibytes(peak_bytes()));
    fflush(stdout);
    CHECK(is_permutation(perm, n, 0));

    int64_t nnz;
    start = seconds_now();
    OK(vmo_analyse_cholesky_i64(n, ptr, cols, perm, &nnz, &flops, NULL, NULL));
    printf("counted in %.1f s, with a peak of %.2f GiB: nnz(L) is %lld, for %.3g flops\n",
           seconds_now() - start, gibibytes(peak_bytes()), (long long)nnz, flops);
    return 0;
}
