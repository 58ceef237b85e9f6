/* A program that knows only metis.h. It prints what every METIS must agree on: the edges of a mesh's
 * two graphs, and that its partitions are sound. */
#include <metis.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(#condition))

/* A square of cells, of which every third is cut into two triangles. */
enum { SIDE = 30, NODES = (SIDE + 1) * (SIDE + 1), MOST_ELEMENTS = 2 * SIDE * SIDE, PARTS = 6 };

static idx_t elements, nodes = NODES, eptr[MOST_ELEMENTS + 1], eind[4 * MOST_ELEMENTS], base;

static void fail(const char *condition) {
    fprintf(stderr, "failed: %s\n", condition);
    exit(EXIT_FAILURE);
}

static void add_element(int count, const idx_t *corners) {
    for (int k = 0; k < count; k++) eind[eptr[elements] - base + k] = corners[k] + base;
    eptr[elements + 1] = eptr[elements] + count;
    elements++;
}

static void make_mesh(void) {
    elements = 0, eptr[0] = base;
    for (idx_t cell = 0; cell < SIDE * SIDE; cell++) {
        const idx_t a = cell + cell / SIDE, corners[] = {a, a + 1, a + SIDE + 2, a + SIDE + 1, a};
        add_element(cell % 3 ? 4 : 3, corners);
        if (cell % 3 == 0) add_element(3, corners + 2);
    }
}

/* Prints a sum that does not depend on the order of a vertex's neighbours, and checks the parts. */
static void report(idx_t vertices, idx_t *xadj, idx_t *adjncy, const idx_t *part, idx_t cut) {
    unsigned long long sum = 0;
    idx_t ends_cut = 0;
    for (idx_t v = 0; v < vertices; v++) {
        CHECK(part[v] >= base && part[v] < PARTS + base);
        for (idx_t at = xadj[v] - base; at < xadj[v + 1] - base; at++) {
            sum += (v * 7919ull + (unsigned long long)adjncy[at]) * (v + 31ull * adjncy[at]);
            ends_cut += part[adjncy[at] - base] != part[v];
        }
    }
    CHECK(ends_cut == 2 * cut && cut < 12 * SIDE);
    printf("%" PRIDX " vertices, %" PRIDX " entries, sum %llu\n", vertices, xadj[vertices], sum);
    CHECK(METIS_Free(xadj) == METIS_OK && METIS_Free(adjncy) == METIS_OK);
}

static void check_balance(idx_t vertices, const idx_t *part) {
    idx_t sizes[PARTS] = {0};
    for (idx_t v = 0; v < vertices; v++)
        CHECK(++sizes[part[v] - base] <= 1.04 * (double)vertices / PARTS);
}

/* Most of the nodes of most elements lie in the element's own part. */
static void check_agreement(const idx_t *epart, const idx_t *npart) {
    idx_t agreeing = 0;
    for (idx_t e = 0; e < elements; e++) {
        for (idx_t at = eptr[e] - base; at < eptr[e + 1] - base; at++)
            agreeing += npart[eind[at] - base] == epart[e];
    }
    CHECK(agreeing > 0.85 * (double)eptr[elements]);
}

int main(void) {
    static idx_t epart[MOST_ELEMENTS], npart[NODES];
    idx_t options[METIS_NOPTIONS], parts = PARTS, cut, *xadj, *adjncy;
    for (base = 0; base < 2; base++) {
        make_mesh();
        METIS_SetDefaultOptions(options);
        options[METIS_OPTION_NUMBERING] = base;
        for (idx_t common = 1; common <= 3; common++) {
            CHECK(METIS_PartMeshDual(&elements, &nodes, eptr, eind, NULL, NULL, &common, &parts,
                                     NULL, options, &cut, epart, npart) == METIS_OK);
            CHECK(METIS_MeshToDual(&elements, &nodes, eptr, eind, &common, &base, &xadj, &adjncy) ==
                  METIS_OK);
            report(elements, xadj, adjncy, epart, cut);
            /* At three nodes in common the graph falls apart, and METIS does not balance it. */
            if (common < 3) check_balance(elements, epart), check_agreement(epart, npart);
        }
        CHECK(METIS_PartMeshNodal(&elements, &nodes, eptr, eind, NULL, NULL, &parts, NULL, options,
                                  &cut, epart, npart) == METIS_OK);
        CHECK(METIS_MeshToNodal(&elements, &nodes, eptr, eind, &base, &xadj, &adjncy) == METIS_OK);
        report(nodes, xadj, adjncy, npart, cut);
        check_balance(nodes, npart);
        check_agreement(epart, npart);
    }
    return 0;
}
