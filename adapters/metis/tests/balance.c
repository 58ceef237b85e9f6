/* A plugin that bisects a path whose one cheap edge lies off the middle, so that the cut shows which
 * balance was read. REAL is its real_t, and UFACTOR the slot of that option. */
#include <stddef.h>

int METIS_SetDefaultOptions(int *options);
int METIS_PartGraphRecursive(int *, int *, int *, int *, int *, int *, int *, int *, REAL *, REAL *,
                             int *, int *, int *);

enum { N = 100, CHEAP = 1, DEAR = 9, NSEPS = UFACTOR - 1 };

static int cut_with(int slot, int value, REAL *tolerance) {
    int xadj[N + 1] = {0}, adjncy[2 * N], costs[2 * N], part[N], options[40];
    int n = N, one = 1, two = 2, held = 0, cut = 0;
    for (int v = 0; v < N; v++) {
        for (int u = v - 1; u <= v + 1; u += 2) {
            if (u < 0 || u == N) continue;
            costs[held] = u + v == 89 ? CHEAP : DEAR;
            adjncy[held++] = u;
        }
        xadj[v + 1] = held;
    }
    METIS_SetDefaultOptions(options);
    options[slot] = value;
    const int status = METIS_PartGraphRecursive(&n, &one, xadj, adjncy, NULL, NULL, costs, &two,
                                                NULL, tolerance, options, &cut, part);
    return status == 1 ? cut : 0;
}

int run(void) {
    REAL tight = (REAL)1.03, loose = (REAL)1.3;
    return cut_with(UFACTOR, 300, NULL) != CHEAP || cut_with(NSEPS, 300, NULL) != DEAR ||
           cut_with(UFACTOR, -1, &loose) != CHEAP || cut_with(UFACTOR, -1, &tight) != DEAR;
}
