/* vmo across MPI ranks: a Cholesky ordering of a matrix whose rows lie in blocks.
 *
 * Link with -lvmo_mpi -lvmo, and use the MPI that libvmo_mpi was built with. docs/mpi.md says more.
 */
#ifndef VMO_MPI_H
#define VMO_MPI_H

#include <mpi.h>
#include <vmo.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Orders the pattern of A + A' by nested dissection. Every rank of `comm` must call this.
 *
 * Rank 0 holds the first `rows` rows, rank 1 the next, and so on; a rank may hold none. `row_ptr`
 * has rows + 1 items and starts at the index base, 0 or 1, which all ranks share. `col_idx` holds
 * columns of the whole matrix, in any order. Either triangle or both may be given.
 *
 * `options` may be NULL. The preset and the seed are those of rank 0. The threads, the progress
 * callback and the vertex weights, one for each of its rows, are each rank's own.
 *
 * Each output may be NULL. `perm` and `inverse` get `rows` items, in the blocks of the rows:
 *
 *   perm[k]      the row that comes to the place of this rank's row k
 *   inverse[k]   the place that this rank's row k goes to
 *   tree_sizes   the rows in each of the vmo_mpi_tree_nodes(comm) nodes at the top of the separator
 *                tree: the leaves from left to right, then the separators level by level, the root
 *                last. The order is a postorder of that tree. All ranks get the same.
 *
 * If any rank fails or cancels, all return its status and leave their outputs untouched, and
 * vmo_last_error() names the rank and the cause. */
vmo_status vmo_mpi_order_cholesky(MPI_Comm comm, int32_t rows, const int32_t *row_ptr,
                                  const int32_t *col_idx, const vmo_options *options, int32_t *perm,
                                  int32_t *inverse, int32_t *tree_sizes);

/* The same for 64-bit indices, and up to 10^12 rows in all. */
vmo_status vmo_mpi_order_cholesky_i64(MPI_Comm comm, int64_t rows, const int64_t *row_ptr,
                                      const int64_t *col_idx, const vmo_options *options,
                                      int64_t *perm, int64_t *inverse, int64_t *tree_sizes);

/* 2p - 1, where p, the number of leaves, is the largest power of two that is at most the number of
 * ranks. 0 if the communicator cannot be used. It needs no other rank. */
int32_t vmo_mpi_tree_nodes(MPI_Comm comm);

#ifdef __cplusplus
}
#endif

#endif
