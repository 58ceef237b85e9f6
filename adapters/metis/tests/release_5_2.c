/* Stands in for METIS 5.2 with a real_t of double, by translating calls for the system's 5.1. */
#include <dlfcn.h>
#include <stddef.h>

enum { OPTIONS = 40, UFACTOR_IN_5_1 = 16, UFACTOR_IN_5_2 = 17 };

int METIS_SetDefaultOptions(int *options) {
    for (int slot = 0; slot < OPTIONS; slot++) options[slot] = -1;
    return 1;
}

/* It takes one constraint and equal shares. */
int METIS_PartGraphRecursive(int *n, int *ncon, int *xadj, int *adjncy, int *weights, int *sizes,
                             int *costs, int *parts, double *shares, double *tolerance,
                             int *options, int *cut, int *part) {
    int (*theirs)(int *, int *, int *, int *, int *, int *, int *, int *, float *, float *, int *,
                  int *, int *);
    *(void **)&theirs = dlsym(dlopen("libmetis.so", RTLD_NOW), "METIS_PartGraphRecursive");
    int moved[OPTIONS];
    for (int slot = 0; slot < OPTIONS; slot++)
        moved[slot] = options && slot == UFACTOR_IN_5_1 ? options[UFACTOR_IN_5_2] : -1;
    float narrow = tolerance ? (float)*tolerance : 0;
    (void)shares;
    return theirs(n, ncon, xadj, adjncy, weights, sizes, costs, parts, NULL,
                  tolerance ? &narrow : NULL, moved, cut, part);
}
