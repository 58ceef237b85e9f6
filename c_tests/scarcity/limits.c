/* Runs each call on a host's allocator, which refuses one request after another, and under a range
 * of limits on memory. With an argument, the input is small enough for Valgrind. */
#include "allocator.h"
#include "calls.h"
#include "host_allocator.h"

/* The most by which a request exceeds the array that the limit counts. */
enum { MOST_PADDING = 64 };

/* What a call may take from malloc beside the host's allocator: this, its copies of the matrix's
   values, and a share of what it takes from the host. */
enum { FIXED_BYTES = 64 << 10, SHARE = 4 };

static long steps;
static bool is_serial;
static struct account host;

static vmo_status attempt(const struct call *call, uint64_t expected, long refused_request) {
    host.peak_bytes = host.peak_blocks = host.requests = 0;
    host.refused_request = refused_request;
    clear_outputs();
    const vmo_status status = call->run();
    CHECK(host.blocks == 0);
    if (status >= 0) {
        CHECK(fingerprint() == expected);
    } else {
        SAYS(status, VMO_ERROR_OUT_OF_MEMORY, "out of memory");
        CHECK(are_outputs_untouched());
    }
    return status;
}

static void run_short(const struct call *call, uint64_t expected) {
    OK(vmo_set_allocator(take, give_back, &host));
    const long before = peak_bytes = live_bytes;
    CHECK(attempt(call, expected, 0) >= 0);
    const long peak = host.peak_bytes, requests = host.requests;
    const long values = a.ptr[n] * (long)sizeof(double), beside = peak_bytes - before;
    printf("  %ld bytes from the host, and %ld from malloc\n", peak, beside);
    CHECK(!is_serial || beside <= FIXED_BYTES + call->copies_of_values * values + peak / SHARE);

    for (long request = 1; request <= requests; request += 1 + requests / steps) {
        CHECK(attempt(call, expected, request) < 0 || (!is_serial && host.requests < request));
    }
    for (long limit = 1; limit < peak; limit += 1 + peak / steps) {
        OK(vmo_set_memory_limit(limit));
        if (attempt(call, expected, 0) < 0) CHECK(strstr(vmo_last_error(), "under the limit of"));
        CHECK(host.peak_bytes <= limit + MOST_PADDING * host.peak_blocks);
    }
    /* The failures have left nothing counted, and a limit needs no allocator. */
    OK(vmo_set_allocator(NULL, NULL, NULL));
    OK(vmo_set_memory_limit((is_serial ? 1 : 3) * peak + call->copies_of_values * values));
    CHECK(attempt(call, expected, 0) >= 0 && host.requests == 0);
    OK(vmo_set_memory_limit(0));
}

static void handles_outlive_their_allocator(void) {
    static struct account first, second;
    vmo_matrix *early = matrix_of(&a);
    vmo_hypergraph *changed;
    OK(vmo_set_allocator(take, give_back, &first));
    vmo_matrix *middle = matrix_of(&a);
    OK(vmo_hypergraph_from_matrix(early, VMO_MODEL_ROW_NET, &changed));
    OK(vmo_set_allocator(take, give_back, &second));
    OK(vmo_hypergraph_set_net_costs(changed, amounts));
    vmo_matrix_free(early);
    OK(vmo_set_allocator(NULL, NULL, NULL));
    CHECK(first.blocks > 0 && second.blocks > 0);
    vmo_matrix_free(middle), vmo_hypergraph_free(changed);
    CHECK(first.blocks == 0 && second.blocks == 0);

    SAYS(vmo_set_allocator(take, NULL, &first), VMO_ERROR_ARGUMENT, "deallocator is NULL");
    SAYS(vmo_set_allocator(NULL, give_back, &first), VMO_ERROR_ARGUMENT, "allocator is NULL");
    vmo_matrix_free(matrix_of(&a));
}

/* Each holds its values, columns and pointers, and the limit has room for two and a half. */
static void handles_count_until_they_are_freed(void) {
    const int64_t each = a.ptr[n] * (int64_t)(sizeof(double) + sizeof(idx)) + 8 * (n + 1);
    OK(vmo_set_memory_limit(5 * each / 2));
    CHECK(vmo_memory_limit() == 5 * each / 2);
    vmo_matrix *one = matrix_of(&a), *two = matrix_of(&a), *three = NULL;
    SAYS(vmo_matrix_from_csr(n, n, a.ptr, a.idx, VMO_FIELD_REAL, a.values, &three),
         VMO_ERROR_OUT_OF_MEMORY, "under the limit of");
    vmo_matrix_free(one);
    three = matrix_of(&a);
    OK(vmo_set_memory_limit(0));
    vmo_matrix_free(two), vmo_matrix_free(three);
}

int main(int count, char **arguments) {
    const bool is_small = count > 1 && !strcmp(arguments[1], "small");
    steps = is_small ? 2 : count > 1 ? atol(arguments[1]) : 6;
    is_serial = true;
    prepare(is_small ? 20 : 60, true);
    OK(vmo_options_set_threads(options, 1));
    try_each(ALL_CALLS, is_small ? 1 : 4, run_short);
    handles_outlive_their_allocator();
    handles_count_until_they_are_freed();
    if (is_small) return 0;

    is_serial = false;
    prepare(125, true);
    OK(vmo_options_set_threads(options, 3));
    try_each(MAIN_CALLS, 1, run_short);
    return 0;
}
