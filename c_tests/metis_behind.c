/* The drop-in in front of a METIS that is linked, or beside the one that the argument names, which
 * is loaded as a plugin's would be. Only the first is this program's, and can be passed a call. */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>

#include "metis_calls.h"

enum { N = 400 };

int main(int argc, char **argv) {
    CHECK(argc == 1 || dlopen(argv[1], RTLD_NOW | RTLD_LOCAL));
    /* METIS takes no loops, so this is a ring. The second weight lies in one half of it. */
    idx ptr[N + 1] = {0}, ends[2 * N], weights[2 * N], part[N], two = 2, cut;
    for (idx v = 0; v < N; v++) {
        ends[2 * v] = (v + 1) % N;
        ends[2 * v + 1] = (v + N - 1) % N;
        ptr[v + 1] = 2 * (v + 1);
        weights[2 * v] = 1;
        weights[2 * v + 1] = v < N / 2;
    }
    struct grid ring = {N, ptr, ends, NULL};
    partitioner *calls[] = {METIS_PartGraphKway, METIS_PartGraphRecursive};
    for (int k = 0; k < 2; k++) {
        CHECK(calls[k](&ring.n, &two, ptr, ends, weights, NULL, NULL, &two, NULL, NULL, NULL, &cut,
                       part) == METIS_OK);
        CHECK(heaviest_part(&ring, weights, 2, 2, part) < 0.55 * N);
        CHECK(heaviest_part(&ring, weights + 1, 2, 2, part) < 0.55 * N / 2);
    }
    CHECK(!dlerror());
    if (argc > 1) return 0;

    /* METIS's k-way call makes a recursive one, which must stay with METIS too. */
    CHECK(!setenv("VMO_ONLY_ORDERINGS", "1", 1));
    partitioner *theirs;
    *(void **)&theirs = dlsym(dlopen("libmetis.so", RTLD_NOW), "METIS_PartGraphKway");
    idx options[METIS_NOPTIONS], expected[N], one = 1, parts = 7;
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_CONTIG] = 1;
    theirs(&ring.n, &one, ptr, ends, NULL, NULL, NULL, &parts, NULL, NULL, options, &cut, expected);
    calls[0](&ring.n, &one, ptr, ends, NULL, NULL, NULL, &parts, NULL, NULL, options, &cut, part);
    CHECK(same(part, expected, N));
    return 0;
}
