/* Splits a hypergraph in two. */
#include <stdio.h>
#include <vmo.h>

int main(void) {
    /* Two nets of three vertices, and one that ties them together. */
    const int32_t net_ptr[] = {0, 3, 6, 8}, pins[] = {0, 2, 4, 1, 3, 5, 4, 5};
    int32_t part[6];

    if (vmo_partition(6, 3, net_ptr, pins, NULL, NULL, 2, NULL, part) < 0) {
        fprintf(stderr, "%s\n", vmo_last_error());
        return 1;
    }
    printf("with the first vertex:");
    for (int v = 1; v < 6; v++) {
        if (part[v] == part[0]) printf(" %d", v);
    }
    printf("\n");
    return 0;
}
