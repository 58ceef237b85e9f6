/* The calls of vmo_mpi.h, and those that vmo_mpi.f90 is written over. */
#pragma GCC visibility push(default)
#include "vmo_mpi.h"

int32_t vmo_mpi_fortran_tree_nodes(MPI_Fint comm);
vmo_status vmo_mpi_fortran_order(MPI_Fint comm, int32_t is_wide, const int64_t lengths[5],
                                 const void *row_ptr, const void *col_idx,
                                 const vmo_options *options, void *perm, void *inverse,
                                 void *tree_sizes);
#pragma GCC visibility pop

#include <inttypes.h>
#include <stdio.h>

#include "link.h"

static struct arguments arguments(int32_t is_wide, int64_t rows, const void *row_ptr,
                                  const void *col_idx, const vmo_options *options, void *perm,
                                  void *inverse, void *tree_sizes) {
    return (struct arguments){.is_wide = is_wide,
                              .rows = rows,
                              .row_ptr = row_ptr,
                              .col_idx = col_idx,
                              .options = options,
                              .perm = perm,
                              .inverse = inverse,
                              .tree_sizes = tree_sizes};
}

vmo_status vmo_mpi_order_cholesky(MPI_Comm comm, int32_t rows, const int32_t *row_ptr,
                                  const int32_t *col_idx, const vmo_options *options, int32_t *perm,
                                  int32_t *inverse, int32_t *tree_sizes) {
    return order_across(comm,
                        arguments(0, rows, row_ptr, col_idx, options, perm, inverse, tree_sizes));
}

vmo_status vmo_mpi_order_cholesky_i64(MPI_Comm comm, int64_t rows, const int64_t *row_ptr,
                                      const int64_t *col_idx, const vmo_options *options,
                                      int64_t *perm, int64_t *inverse, int64_t *tree_sizes) {
    return order_across(comm,
                        arguments(1, rows, row_ptr, col_idx, options, perm, inverse, tree_sizes));
}

int32_t vmo_mpi_tree_nodes(MPI_Comm comm) { return count_nodes(count_ranks(comm)); }

int32_t vmo_mpi_fortran_tree_nodes(MPI_Fint comm) { return vmo_mpi_tree_nodes(from_fortran(comm)); }

static int64_t item(const void *items, int32_t is_wide, int64_t at) {
    return is_wide ? ((const int64_t *)items)[at] : ((const int32_t *)items)[at];
}

/* `lengths` are those of the five arrays, and negative for one that is absent. An array that is too
 * short is refused here, and not in Fortran, so that the other ranks hear of it. */
vmo_status vmo_mpi_fortran_order(MPI_Fint comm, int32_t is_wide, const int64_t lengths[5],
                                 const void *row_ptr, const void *col_idx,
                                 const vmo_options *options, void *perm, void *inverse,
                                 void *tree_sizes) {
    static const char *const NAMES[] = {"row_ptr", "col_idx", "perm", "inverse", "tree_sizes"};
    const int64_t rows = lengths[0] > 0 ? lengths[0] - 1 : 0;
    const int64_t end = rows > 0 ? item(row_ptr, is_wide, rows) : 0;
    const int64_t entries = end > 0 ? end - (item(row_ptr, is_wide, 0) == 1) : 0;
    const int64_t needed[] = {0, entries, rows, rows, vmo_mpi_fortran_tree_nodes(comm)};
    struct arguments given = arguments(is_wide, rows, rows > 0 ? row_ptr : NULL, col_idx, options,
                                       perm, inverse, tree_sizes);
    char fault[96];
    for (int array = 4; array > 0; array--) {
        if (lengths[array] < 0 || lengths[array] >= needed[array]) continue;
        snprintf(fault, sizeof fault, "%s has %" PRId64 " items, but needs %" PRId64, NAMES[array],
                 lengths[array], needed[array]);
        given.fault = fault;
        given.fault_status = VMO_ERROR_ARGUMENT;
    }
    return order_across(from_fortran(comm), given);
}
