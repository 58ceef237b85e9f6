/* When memory runs out, the drop-in says METIS_ERROR_MEMORY and leaves a valid result. With an
 * argument, it is VMO_MEMORY_LIMIT that makes it run out. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <sys/resource.h>

#include "metis_calls.h"

void *__libc_calloc(size_t items, size_t item_bytes);

/* How many more of the drop-in's own allocations succeed before one fails; negative for all. */
static int allowance = -1;

void *calloc(size_t items, size_t item_bytes) {
    Dl_info caller;
    const bool is_counted = allowance >= 0 && dladdr(__builtin_return_address(0), &caller) &&
                            strstr(caller.dli_fname, "libvmo_metis");
    return is_counted && allowance-- == 0 ? NULL : __libc_calloc(items, item_bytes);
}

static void each_allocation_fails_in_turn(enum task task) {
    struct grid a = grid_in_base(6, 6, 0);
    /* A negative weight has to be mended in a copy. */
    idx weights[36] = {-1, 1, 1}, result[36], other[36];
    for (int granted = 0;; granted++) {
        allowance = granted;
        const int status = perform(task, &a, weights, 4, result, other);
        const bool has_failed = allowance < 0;
        allowance = -1;
        CHECK(status == (has_failed ? METIS_ERROR_MEMORY : METIS_OK) &&
              (has_failed || granted > 0));
        if (!has_failed) break;
    }
    grid_free(&a);
}

static void the_library_runs_out(bool is_limited) {
    enum { VERTICES = 1 << 22, PAGE = 4096, SPARE = 16 << 20 };
    struct grid dust = {VERTICES, new_indices(VERTICES + 1), NULL, NULL};
    idx *result = new_indices(VERTICES), *other = new_indices(VERTICES);
    rlim_t pages;
    FILE *sizes = fopen("/proc/self/statm", "r");
    CHECK(sizes && fscanf(sizes, "%lu", &pages) == 1 && !fclose(sizes));
    const rlim_t cap = pages * PAGE + SPARE;
    CHECK(is_limited || !setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap}));
    for (enum task task = 0; task < TASKS; task++) {
        CHECK(perform(task, &dust, NULL, 4, result, other) == METIS_ERROR_MEMORY);
    }
}

int main(int count, char **arguments) {
    (void)arguments;
    for (enum task task = 0; task < TASKS; task++) each_allocation_fails_in_turn(task);
    the_library_runs_out(count > 1);
    return 0;
}
