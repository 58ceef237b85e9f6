/* Learns how the METIS behind was built, by having it bisect a path of eight vertices.
 *
 * The path's one cheap edge lies off the middle, so the cut shows whether METIS has read a loose
 * balance. Every trial is valid input however METIS was built, since it prints its complaints. */
#include <string.h>

#include "shim.h"

enum { VERTICES = 8, CHEAP = 1, DEAR = 9, LOOSE_UFACTOR = 500 };

/* UFACTOR has slot 15 in release 5.0, 16 in 5.1.0, 17 in 5.2 and 18 in 5.1.1. The slots before it
 * are for orderings only. */
enum { FIRST_SLOT = 15, LAST_SLOT = 18 };

/* The cut, or 0 if there is none. `slot` gets a loose UFACTOR unless it is UNSET. */
static idx_t bisect(const struct metis *metis, int slot, void *tolerance) {
    idx_t xadj[VERTICES + 1] = {0}, adjncy[2 * VERTICES], costs[2 * VERTICES], part[VERTICES];
    idx_t options[METIS_NOPTIONS], vertices = VERTICES, one = 1, two = 2, cut = 0, held = 0;
    for (idx_t v = 0; v < VERTICES; v++) {
        for (idx_t u = v - 1; u <= v + 1; u += 2) {
            if (u < 0 || u == VERTICES) continue;
            costs[held] = u + v == VERTICES - 3 ? CHEAP : DEAR;
            adjncy[held++] = u;
        }
        xadj[v + 1] = held;
    }
    for (int s = 0; s < METIS_NOPTIONS; s++) options[s] = s == slot ? LOOSE_UFACTOR : UNSET;
    const struct arguments arguments = {.word = {&vertices, &one, xadj, adjncy, NULL, NULL, costs,
                                                 &two, NULL, tolerance, options, &cut, part}};
    void *entry = metis_symbol(metis, "METIS_PartGraphRecursive");
    return entry && run_metis(metis, entry, &arguments) == METIS_OK ? cut : 0;
}

int real_bytes_of(struct metis *metis) {
    if (!metis->real_bytes) {
        /* As a double this is 1.5, and its first four bytes are 1.001 as a float. */
        double tolerance = 1.5;
        memcpy(&tolerance, &(float){1.001f}, sizeof(float));
        const idx_t cut = bisect(metis, UNSET, &tolerance);
        metis->real_bytes = cut == CHEAP ? 8 : cut == DEAR ? 4 : UNSET;
    }
    return metis->real_bytes == UNSET ? 0 : metis->real_bytes;
}

int ufactor_slot_of(struct metis *metis) {
    if (!metis->ufactor_slot) {
        int slot = FIRST_SLOT;
        idx_t cut = bisect(metis, UNSET, NULL) == DEAR ? bisect(metis, slot, NULL) : 0;
        while (cut == DEAR && slot < LAST_SLOT) cut = bisect(metis, ++slot, NULL);
        metis->ufactor_slot = cut == CHEAP ? slot : UNSET;
    }
    return metis->ufactor_slot == UNSET ? 0 : metis->ufactor_slot;
}
