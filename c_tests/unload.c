/* The library, named by the argument, can be loaded, used and unloaded many times, by a thread that
 * then ends and so runs whatever destructors were left for it. */
#include <dlfcn.h>
#include <pthread.h>
#include <vmo.h>

#include "../examples/c/grid.h"

/* Returns NULL if all goes well. */
static void *load_order_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    if (!library) return path;
    vmo_status (*order)(int32_t, const int32_t *, const int32_t *, const vmo_options *, int32_t *);
    *(void **)&order = dlsym(library, "vmo_order_cholesky");

    struct grid a = grid_new(100, 100, 1, 0);
    int *perm = new_array(a.n, sizeof *perm);
    const vmo_status status = order(a.n, a.ptr, a.idx, NULL, perm);
    free(perm);
    grid_free(&a);
    return dlclose(library) == 0 && status == VMO_OK ? NULL : path;
}

int main(int argc, char **argv) {
    if (argc != 2) return 1;
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        void *failed;
        if (pthread_create(&thread, NULL, load_order_unload, argv[1])) return 1;
        if (pthread_join(thread, &failed) || failed) return 1;
    }
    return load_order_unload(argv[1]) != NULL;
}
