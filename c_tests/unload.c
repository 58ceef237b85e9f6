/* The library, named by the argument, can be loaded, used on threads and unloaded, many times. */
#include <dlfcn.h>
#include <vmo.h>

#include "../examples/c/grid.h"

int main(int argc, char **argv) {
    struct grid a = grid_new(100, 100, 1, 0);
    int *perm = new_array(a.n, sizeof *perm), rounds = 0;
    for (; argc == 2 && rounds < 3; rounds++) {
        void *library = dlopen(argv[1], RTLD_NOW);
        if (!library) break;
        vmo_status (*order)(int32_t, const int32_t *, const int32_t *, const vmo_options *,
                            int32_t *);
        *(void **)&order = dlsym(library, "vmo_order_cholesky");
        if (order(a.n, a.ptr, a.idx, NULL, perm) != VMO_OK || dlclose(library)) break;
    }
    free(perm);
    grid_free(&a);
    return rounds != 3;
}
