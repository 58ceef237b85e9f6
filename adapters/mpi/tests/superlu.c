/* Solves on a grid with SuperLU_DIST, ordered by ParMETIS_V3_NodeND and with the parallel symbolic
 * factorisation that needs a true tree. It knows nothing of vmo.
 *
 *   superlu SIDE [serial]     `serial` orders by minimum degree on one rank, for comparison */
#include <superlu_ddefs.h>

#include "grid.h"

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    CHECK(argc > 1 && sizeof(int_t) == sizeof(idx));
    const struct grid it = make_grid(atoi(argv[1]), 0, 0);
    gridinfo_t processes;
    const int lines = it.ranks % 2 ? 1 : 2;
    superlu_gridinit(MPI_COMM_WORLD, lines, it.ranks / lines, &processes);

    /* The solution is all ones. */
    const int_t entries = it.row_ptr[it.rows] + it.rows;
    int_t *row_ptr = intMalloc_dist(it.rows + 1), *col_idx = intMalloc_dist(entries), next = 0;
    double *values = doubleMalloc_dist(entries), *x = doubleMalloc_dist(it.rows);
    for (idx row = 0; row < it.rows; row++) {
        row_ptr[row] = next;
        col_idx[next] = it.starts[it.rank] + row;
        x[row] = values[next++] = 7;
        for (idx entry = it.row_ptr[row]; entry < it.row_ptr[row + 1]; entry++) {
            col_idx[next] = it.col_idx[entry];
            x[row] += values[next++] = -1;
        }
    }
    row_ptr[it.rows] = next;
    SuperMatrix matrix;
    dCreate_CompRowLoc_Matrix_dist(&matrix, it.n, it.n, entries, it.rows, it.starts[it.rank], values,
                                   col_idx, row_ptr, SLU_NR_loc, SLU_D, SLU_GE);

    superlu_dist_options_t options;
    set_default_options_dist(&options);
    options.RowPerm = NOROWPERM;
    options.ColPerm = argc > 2 ? MMD_AT_PLUS_A : PARMETIS;
    options.ParSymbFact = argc > 2 ? NO : YES;
    options.IterRefine = NOREFINE;
    dScalePermstruct_t permutations;
    dLUstruct_t factors;
    dSOLVEstruct_t solver;
    SuperLUStat_t statistics;
    dScalePermstructInit(it.n, it.n, &permutations);
    dLUstructInit(it.n, &factors);
    PStatInit(&statistics);
    double backward_error;
    int info;
    pdgssvx(&options, &matrix, &permutations, x, it.rows, 1, &processes, &factors, &solver,
            &backward_error, &statistics, &info);
    CHECK(info == 0);

    /* A row's entries add up to at most 13, which bounds the residual by the error. */
    for (idx row = 0; row < it.rows; row++) CHECK(x[row] > 1 - 1e-11 && x[row] < 1 + 1e-11);
    double flops = statistics.ops[FACT];
    MPI_Allreduce(MPI_IN_PLACE, &flops, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    if (it.rank == 0) printf("megaflops %.0f\n", flops / 1e6);
    superlu_gridexit(&processes);
    MPI_Finalize();
    return 0;
}
