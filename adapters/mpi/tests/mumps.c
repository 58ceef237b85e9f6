/* Solves on a grid with MUMPS, whose parallel analysis calls ParMETIS_V32_NodeND. It knows nothing
 * of vmo.
 *
 *   mumps SIDE */
#include <dmumps_c.h>

#include "grid.h"

/* MUMPS's manual counts from 1. */
#define ICNTL(k) icntl[(k) - 1]
#define INFOG(k) infog[(k) - 1]
#define RINFOG(k) rinfog[(k) - 1]

enum { START = -1, END = -2, ANALYSE_FACTORISE_SOLVE = 6 };
enum { DISTRIBUTED = 3, PARALLEL = 2, BY_PARMETIS = 2 };

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    CHECK(argc > 1);
    const struct grid it = make_grid(atoi(argv[1]), 1, 0);
    DMUMPS_STRUC_C solver = {.job = START, .par = 1, .sym = 1};
    solver.comm_fortran = MPI_Comm_c2f(MPI_COMM_WORLD);
    dmumps_c(&solver);

    solver.n = it.n;
    solver.irn_loc = indices(4 * it.rows);
    solver.jcn_loc = indices(4 * it.rows);
    solver.a_loc = calloc(4 * (size_t)it.rows + 1, sizeof(double));
    solver.rhs = calloc((size_t)it.n, sizeof(double));
    CHECK(solver.a_loc && solver.rhs);
    solver.nnz_loc = 0;
    idx around[7];
    for (idx point = 0; point < it.n; point++) {
        /* The solution is all ones. */
        const int count = neighbours(it.side, point, around);
        solver.rhs[point] = 7 - count;
        if (point + 1 < it.starts[it.rank] || point + 1 >= it.starts[it.rank + 1]) continue;
        around[count] = point;
        for (int at = 0; at <= count; at++) {
            if (around[at] > point) continue;
            solver.irn_loc[solver.nnz_loc] = point + 1;
            solver.jcn_loc[solver.nnz_loc] = around[at] + 1;
            solver.a_loc[solver.nnz_loc++] = at == count ? 7 : -1;
        }
    }
    solver.ICNTL(3) = 0;
    solver.ICNTL(18) = DISTRIBUTED;
    solver.ICNTL(28) = PARALLEL;
    solver.ICNTL(29) = BY_PARMETIS;
    solver.job = ANALYSE_FACTORISE_SOLVE;
    dmumps_c(&solver);
    CHECK(solver.INFOG(1) >= 0 && solver.INFOG(32) == PARALLEL);

    if (it.rank == 0) {
        for (idx row = 0; row < it.n; row++)
            CHECK(solver.rhs[row] > 1 - 1e-11 && solver.rhs[row] < 1 + 1e-11);
        printf("entries %d\nmegaflops %.0f\n", solver.INFOG(29), solver.RINFOG(3) / 1e6);
    }
    solver.job = END;
    dmumps_c(&solver);
    MPI_Finalize();
    return 0;
}
