/* An OpenMP host. Prints how many threads an ordering starts, and the fewest and the most CPUs that
 * any of them may run on. With the argument "nested", it calls from within a parallel region. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include "../check.h"

enum { SIDE = 160, MOST_WORKERS = 64 };

static struct worker {
    void *(*body)(void *), *data;
    int cpus;
} workers[MOST_WORKERS];
static int started;
static bool is_ordering;

static void *watched(void *data) {
    struct worker *worker = data;
    void *result = worker->body(worker->data);
    cpu_set_t cpus;
    CHECK(!sched_getaffinity(0, sizeof cpus, &cpus));
    worker->cpus = CPU_COUNT(&cpus);
    return result;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *),
                   void *data) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    if (!is_ordering) return create(thread, attributes, body, data);
    CHECK(started < MOST_WORKERS);
    workers[started] = (struct worker){body, data, 0};
    return create(thread, attributes, watched, &workers[started++]);
}

static void order(void) {
    struct grid a = grid_in_base(SIDE, SIDE, 0);
    idx *perm = new_indices(a.n);
    cpu_set_t before, after;
    CHECK(!sched_getaffinity(0, sizeof before, &before));
    is_ordering = true;
    OK(vmo_order_cholesky(a.n, a.ptr, a.idx, NULL, perm));
    is_ordering = false;
    CHECK(!sched_getaffinity(0, sizeof after, &after) && CPU_EQUAL(&before, &after));
    CHECK(is_permutation(perm, a.n, 0));
}

int main(int count, char **arguments) {
    if (count > 1 && !strcmp(arguments[1], "nested")) {
#pragma omp parallel num_threads(2)
        if (omp_get_thread_num() == 1) order();
    } else {
        CHECK(!omp_in_parallel());
        order();
    }
    int fewest = started ? CPU_SETSIZE : 0, most = 0;
    for (int k = 0; k < started; k++) {
        if (workers[k].cpus < fewest) fewest = workers[k].cpus;
        if (workers[k].cpus > most) most = workers[k].cpus;
    }
    printf("%d %d %d\n", started, fewest, most);
    return 0;
}
