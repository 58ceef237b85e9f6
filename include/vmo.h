/*
 * vmo: sparse matrix orderings and hypergraph partitions.
 *
 * Start with vmo_order_cholesky, vmo_order_lu, vmo_order_spmv and vmo_partition.
 *
 * Names, for a handle of type vmo_H:
 *
 *   vmo_<verb>...        works from arrays to arrays, and leaves nothing to free
 *   vmo_H_from_<source>  makes a handle, and writes it to the last argument
 *   vmo_H_<adjective>    does the same from another of its type, as in vmo_matrix_transposed
 *   vmo_H_num_<things>   returns a count, and vmo_H_<measure> any other number
 *   vmo_H_get_<things>   writes arrays
 *   vmo_H_set_<thing>    changes the handle
 *   vmo_H_<verb>         computes with the handle
 *   vmo_H_free           frees it, and accepts NULL
 *   ..._i64              is the twin, for int64_t, of each call that takes indices
 *
 * Options alone are returned, by vmo_options_new and vmo_options_copy. Dimensions have the type of
 * the call's indices, and are int64_t in a call that takes none.
 *
 * Rules for every call:
 *
 * - A call returns VMO_OK, a negative error or a positive warning. After an error its outputs are
 *   as they were; after a warning they are valid. vmo_last_error() says what happened. Later
 *   versions may add statuses, so test the sign.
 * - A permutation is new-to-old, perm[new] = old. An inverse is old-to-new.
 * - row_ptr[0] (or net_ptr[0], xadj[0]), 0 or 1, is the base of the indices going in and coming
 *   out. A handle keeps the base of the arrays that it was made from.
 * - Rows may be unsorted and may repeat a column. Stored zeros are entries.
 * - Inputs are never written to, and no pointer to an array is kept after a call returns. An
 *   output may be given an input's place, as all inputs are read first.
 * - NULL options mean the defaults. Any other pointer may be NULL only if it is called optional or
 *   its array is empty. With no rows, row_ptr counts as empty.
 * - `field`, a VMO_FIELD_*, says what the arrays of values in the same call hold.
 * - Handles may be freed in any order. Many threads may use a handle at once, as long as all of
 *   them take it as const. The counts of a NULL handle are 0.
 *
 * Generated from src/ffi by `make bindings`.
 */

#ifndef VMO_H
#define VMO_H

#include <stddef.h>
#include <stdint.h>

#define VMO_VERSION_MAJOR 0
#define VMO_VERSION_MINOR 2
#define VMO_VERSION_PATCH 0

// Success.
#define VMO_OK 0

// No permutation fills the diagonal. The results are valid.
#define VMO_WARNING_STRUCTURALLY_SINGULAR 1

// The weights allowed no partition within the imbalance. The result is the closest found.
#define VMO_WARNING_UNBALANCED 2

// A NULL pointer, or a size or option that the call cannot take.
#define VMO_ERROR_ARGUMENT (-1)

// An index out of range, or row pointers that fall.
#define VMO_ERROR_INDEX (-2)

// A NaN or an infinity.
#define VMO_ERROR_NOT_FINITE (-3)

// Input past a stated limit.
#define VMO_ERROR_TOO_LARGE (-4)

// A matrix that has no inverse.
#define VMO_ERROR_SINGULAR (-5)

// The progress callback asked to stop.
#define VMO_ERROR_CANCELLED (-6)

// A fault in vmo itself.
#define VMO_ERROR_INTERNAL (-7)

// Memory ran out, or reached its limit. All that the call had taken has been given back.
#define VMO_ERROR_OUT_OF_MEMORY (-8)

// The most rows, columns, vertices or nets, with either index width. Entries are limited by the
// index type and by memory alone.
#define VMO_MAX_DIMENSION 2147483646

// No values: only the positions of the entries are known.
#define VMO_FIELD_PATTERN 0

// One double for each value.
#define VMO_FIELD_REAL 1

// Two doubles for each value, the real part first, as in `double complex`.
#define VMO_FIELD_COMPLEX 2

// A row on one side of a separator.
#define VMO_SIDE_LEFT 0

// A row on its other side.
#define VMO_SIDE_RIGHT 1

// A row in the separator.
#define VMO_SIDE_SEPARATOR 2

// Less fill than METIS, several times faster.
#define VMO_PRESET_DEFAULT 0

// Less refinement, for matrices that are factored once.
#define VMO_PRESET_FAST 1

// More refinement, for matrices that are factored many times.
#define VMO_PRESET_QUALITY 2

// The method of Fagginger Auer and Bisseling as published.
#define VMO_PRESET_PAPER 3

// Bordered for factorisations, separated for products.
#define VMO_FORM_DEFAULT 0

// A separator goes after the parts that it separates.
#define VMO_FORM_BORDERED 1

// A separator goes between the parts that it separates.
#define VMO_FORM_SEPARATED 2

// The preset chooses the order within separators.
#define VMO_CUT_ORDER_DEFAULT 0

// As the cut found them.
#define VMO_CUT_ORDER_FOUND 1

// By dissecting the Schur complement.
#define VMO_CUT_ORDER_DISSECTED 2

// By two-bit codes that say which sides of the next splits a row or column touches.
#define VMO_CUT_ORDER_CODED 3

// Minimise the sum over nets of cost times (parts touched - 1).
#define VMO_OBJECTIVE_CONNECTIVITY 0

// Minimise the cost of the nets that touch more than one part.
#define VMO_OBJECTIVE_CUT_NET 1

// For graphs only: minimise the sum over vertices of size times the other parts in which they have
// a neighbour. Under the other two, a graph's edge cut is minimised.
#define VMO_OBJECTIVE_GRAPH_VOLUME 2

// Little fill in a Cholesky or LDL' factorisation.
#define VMO_PURPOSE_CHOLESKY 0

// Large pivots and little fill in an LU factorisation.
#define VMO_PURPOSE_LU 1

// Few cache misses in products with vectors.
#define VMO_PURPOSE_SPMV 2

// The block that this one was split from. The root's is the number below the base.
#define VMO_BLOCK_PARENT 0

// 1 if no block is below this one, else 0.
#define VMO_BLOCK_IS_LEAF 1

// The first permuted row of this block and all below it.
#define VMO_BLOCK_FIRST_ROW 2

// The number of those rows.
#define VMO_BLOCK_ROWS 3

// The first permuted column of this block and all below it.
#define VMO_BLOCK_FIRST_COL 4

// The number of those columns.
#define VMO_BLOCK_COLS 5

// The first of the rows that no block below has: those that a split cut, or all of a leaf.
#define VMO_BLOCK_FIRST_OWN_ROW 6

// The number of those rows.
#define VMO_BLOCK_OWN_ROWS 7

// The first of the columns that no block below has.
#define VMO_BLOCK_FIRST_OWN_COL 8

// The number of those columns.
#define VMO_BLOCK_OWN_COLS 9

// Nested dissection, with a greedy order in its leaves and wherever else that fills less.
#define VMO_METHOD_DISSECTION 0

// Approximate minimum degree.
#define VMO_METHOD_MINIMUM_DEGREE 1

// Approximate minimum fill.
#define VMO_METHOD_MINIMUM_FILL 2

// A breadth-first search in reverse, which suits a band.
#define VMO_METHOD_BAND 3

// The graph of A + A', for a square matrix: a vertex for each row.
#define VMO_MODEL_SYMMETRIC 0

// A vertex for each row and then one for each column, and an edge for each entry.
#define VMO_MODEL_BIPARTITE 1

// A vertex for each row and a net for each column.
#define VMO_MODEL_COLUMN_NET 2

// A vertex for each column and a net for each row.
#define VMO_MODEL_ROW_NET 3

// A vertex for each entry, with a net for each row and then one for each column.
#define VMO_MODEL_FINEGRAIN 4

// The graph of a mesh with a vertex for each element. Two that have a node in common are joined if
// they have `common_nodes`, or all but one of the nodes of either.
#define VMO_MESH_DUAL 0

// The graph of a mesh with a vertex for each node. Two are joined if an element has both.
#define VMO_MESH_NODAL 1

// A row that may leave a separator for either side.
#define VMO_SIDE_EITHER 3

// Solve A x = b.
#define VMO_TRANSPOSE_NO 0

// Solve A' x = b. This is A x = b for a matrix that was handed over in compressed columns.
#define VMO_TRANSPOSE_YES 1

// Solve with the conjugate transpose.
#define VMO_TRANSPOSE_CONJUGATE 2

// Points grouped round their nearest centres.
typedef struct vmo_clustering vmo_clustering;

// Vertices with weights, and nets (sets of vertices, called its pins) with costs. Weights and
// costs run from 0 to 2^32 - 1, and are 1 until they are set.
typedef struct vmo_hypergraph vmo_hypergraph;

// A point in four dimensions for each vertex. One layout can serve many orderings and partitions.
typedef struct vmo_layout vmo_layout;

// An ordered matrix and its tree of fronts, ready for any values on its pattern.
typedef struct vmo_lu_analysis vmo_lu_analysis;

// L and U of a real or complex matrix, with a copy of its values to refine against.
typedef struct vmo_lu_factors vmo_lu_factors;

// A checked copy of a sparse matrix, whose values are finite. Repeated entries add up.
typedef struct vmo_matrix vmo_matrix;

// The settings of a call. Each call reads those that apply to it and ignores the rest.
typedef struct vmo_options vmo_options;

// Row and column permutations, with the tree of nested blocks that they bring out.
typedef struct vmo_ordering vmo_ordering;

// A hypergraph with its layout and coarse levels, kept so that it can be partitioned many times.
typedef struct vmo_partitioner vmo_partitioner;

// A part for each vertex, with the cut, the volume and the balance that this gives.
typedef struct vmo_partitioning vmo_partitioning;

// VMO_OK, a negative error or a positive warning.
typedef int32_t vmo_status;

// Hears the fraction of a call that is done. Returns 0 to go on, and anything else to cancel. It
// must return (no longjmp, no C++ exception), and not change or free what that call was given.
typedef int32_t (*vmo_progress)(double fraction, void *data);

// Returns a block of `bytes`, which is never 0, at any alignment; or NULL, which fails the call with
// VMO_ERROR_OUT_OF_MEMORY.
typedef void *(*vmo_allocator)(size_t bytes, void *data);

// Takes back a block, which is never NULL, with the size that was asked for.
typedef void (*vmo_deallocator)(void *block, size_t bytes, void *data);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "1.2.3".
const char *vmo_version(void);

// The text of this thread's latest error or warning; empty if there has been none. It names the
// argument, the position (counted from 0) and the value at fault. The next error overwrites it.
const char *vmo_last_error(void);

// Replaces this thread's message, so that a binding for another language can report the faults
// that it finds in the same way. A long text is cut short, and NULL clears the message.
void vmo_set_last_error(const char *text);

// What a status means in general, such as "cancelled". The text is never NULL and never freed.
const char *vmo_status_text(vmo_status status);

// Orders the pattern of A + A' for Cholesky or LDL'. Either triangle or both may be given, with or
// without the diagonal, by rows or by columns. Writes `n` items to `perm`.
vmo_status vmo_order_cholesky(int32_t n,
                              const int32_t *row_ptr,
                              const int32_t *col_idx,
                              const vmo_options *options,
                              int32_t *perm);

// Orders a square matrix for LU: large entries go on the diagonal, in an order that keeps the
// factors sparse. `values` is optional. May warn VMO_WARNING_STRUCTURALLY_SINGULAR.
vmo_status vmo_order_lu(int32_t n,
                        const int32_t *row_ptr,
                        const int32_t *col_idx,
                        const double *values,
                        const vmo_options *options,
                        int32_t *row_perm,
                        int32_t *col_perm);

// Orders a matrix so that its products with vectors miss the cache less.
vmo_status vmo_order_spmv(int32_t rows,
                          int32_t cols,
                          const int32_t *row_ptr,
                          const int32_t *col_idx,
                          const vmo_options *options,
                          int32_t *row_perm,
                          int32_t *col_perm);

// Splits a hypergraph into `parts` parts of equal weight, and writes each vertex's to `part`. Net
// `j` holds the vertices from `pins[net_ptr[j]]` on. Weights and costs are optional. May warn
// VMO_WARNING_UNBALANCED.
vmo_status vmo_partition(int32_t vertices,
                         int32_t nets,
                         const int32_t *net_ptr,
                         const int32_t *pins,
                         const int32_t *vertex_weights,
                         const int32_t *net_costs,
                         int32_t parts,
                         const vmo_options *options,
                         int32_t *part);

// Finds few rows whose removal leaves two sides of like weight, with no entry of A + A' between
// them, and writes a VMO_SIDE_* for each row. Of the options it reads the preset, the seed and the
// vertex weights. A matrix that has no two sides, such as a full one, is all separator.
vmo_status vmo_find_separator(int32_t n,
                              const int32_t *row_ptr,
                              const int32_t *col_idx,
                              const vmo_options *options,
                              int32_t *side);

// Options with everything at its default; NULL if memory has run out.
vmo_options *vmo_options_new(void);

// Options that start as a copy of others; NULL if memory has run out.
vmo_options *vmo_options_copy(const vmo_options *options);

// Frees options.
void vmo_options_free(vmo_options *options);

// Trades time against quality: a VMO_PRESET_*. Other settings stay as they are.
vmo_status vmo_options_set_preset(vmo_options *options, int32_t preset);

// The most threads to use. With 1, none is started. The default, 0, means VMO_NUM_THREADS, else
// OMP_NUM_THREADS, else the process's share of the CPUs. Results do not depend on it.
vmo_status vmo_options_set_threads(vmo_options *options, int32_t threads);

// The start of every random stream; 0 by default.
vmo_status vmo_options_set_seed(vmo_options *options, uint64_t seed);

// A callback that runs on the calling thread only, at the start of a call and then about every
// 10 ms, with `data` as it is given here. NULL removes it.
vmo_status vmo_options_set_progress(vmo_options *options, vmo_progress callback, void *data);

// Nonzero makes entries of larger modulus pull harder in a computed layout.
vmo_status vmo_options_set_edge_costs(vmo_options *options, int32_t on);

// For Cholesky orderings: how many unknowns each of `n` rows stands for. NULL, or an `n` of
// 0, removes them.
vmo_status vmo_options_set_vertex_weights(vmo_options *options, int32_t n, const int32_t *weights);

// For Cholesky orderings: a group for each of `n` rows. Lower groups are eliminated first. NULL,
// or an `n` of 0, removes them.
vmo_status vmo_options_set_groups(vmo_options *options, int32_t n, const int32_t *groups);

// For LU orderings: the column, counted from `base`, to put on the diagonal of each of `n` rows,
// in place of a computed matching. NULL, or an `n` of 0, removes it.
vmo_status vmo_options_set_matching(vmo_options *options,
                                    int32_t n,
                                    const int32_t *col_of_row,
                                    int32_t base);

// Where separators go: a VMO_FORM_*.
vmo_status vmo_options_set_form(vmo_options *options, int32_t form);

// The order within separators: a VMO_CUT_ORDER_*. Codes go to a depth of `levels`, at most 32.
vmo_status vmo_options_set_cut_order(vmo_options *options, int32_t cut_order, int32_t levels);

// The most levels of separators. A negative depth, the default, leaves it to the preset.
vmo_status vmo_options_set_max_depth(vmo_options *options, int32_t depth);

// For product orderings: nonzero gives the rows and columns of a square matrix one permutation.
vmo_status vmo_options_set_symmetric(vmo_options *options, int32_t on);

// For partitions: how far a part may exceed the mean weight, as a fraction; 0.03 by default.
vmo_status vmo_options_set_imbalance(vmo_options *options, double imbalance);

// For partitions: what to minimise, a VMO_OBJECTIVE_*.
vmo_status vmo_options_set_objective(vmo_options *options, int32_t objective);

// For partitions of graphs and meshes: nonzero keeps each part connected, even at the expense of the
// balance.
vmo_status vmo_options_set_connected(vmo_options *options,
                                     int32_t on);

// For partitions of graphs and meshes: nonzero lowers the most neighbouring parts that a part has.
vmo_status vmo_options_set_few_neighbours(vmo_options *options, int32_t on);

// For partitions under VMO_PRESET_PAPER: Kernighan-Lin passes after k-means; 0 by default.
vmo_status vmo_options_set_kernighan_lin_passes(vmo_options *options, int32_t passes);

// Limits the bytes that vmo's arrays hold at once, over all calls and handles in this process. A
// call that would need more returns VMO_ERROR_OUT_OF_MEMORY. 0 removes the limit, which starts as
// VMO_MEMORY_LIMIT gives it. Handles that were made while there was none need not be counted.
vmo_status vmo_set_memory_limit(int64_t bytes);

// That limit, in bytes; 0 if there is none.
int64_t vmo_memory_limit(void);

// Makes vmo take its arrays from `allocator`, in all of this process. Two NULLs restore malloc. Both
// functions get `data` as it is given here. Several threads may be in them at once, unless calls
// have one thread and come one at a time. They must return, and must not call vmo.
//
// The allocator may be changed at any time. Each block goes back to the one that it came from, which
// must therefore work until the handles that were made or changed under it have been freed.
vmo_status vmo_set_allocator(vmo_allocator allocator,
                             vmo_deallocator deallocator,
                             void *data);

// Writes the inverse of a permutation of `n` items counted from `base`.
vmo_status vmo_invert_permutation(int32_t n, const int32_t *perm, int32_t base, int32_t *inverse);

// Brings a vector into the new order: `y[k] = x[perm[k]]`, for `n` items of `item_bytes` each.
vmo_status vmo_permute_vector(int32_t n,
                              const int32_t *perm,
                              int32_t base,
                              int32_t item_bytes,
                              const void *x,
                              void *y);

// Brings a vector back into the old order: `y[perm[k]] = x[k]`.
vmo_status vmo_unpermute_vector(int32_t n,
                                const int32_t *perm,
                                int32_t base,
                                int32_t item_bytes,
                                const void *x,
                                void *y);

// Writes the matrix whose entry (i, j) is the given one's (`row_perm[i]`, `col_perm[j]`), with
// sorted rows. `values` and `new_values` go together and are optional. A NULL permutation moves
// nothing.
vmo_status vmo_permute_csr(int32_t rows,
                           int32_t cols,
                           const int32_t *row_ptr,
                           const int32_t *col_idx,
                           const double *values,
                           const int32_t *row_perm,
                           const int32_t *col_perm,
                           int32_t *new_row_ptr,
                           int32_t *new_col_idx,
                           double *new_values);

// Copies a matrix in compressed rows. Under VMO_FIELD_PATTERN, `values` is not read.
vmo_status vmo_matrix_from_csr(int32_t rows,
                               int32_t cols,
                               const int32_t *row_ptr,
                               const int32_t *col_idx,
                               int32_t field,
                               const double *values,
                               vmo_matrix **matrix);

// Copies the matrix with entry `k` at (`row_idx[k]`, `col_idx[k]`), counted from `base`. The
// handle holds the entries by rows, and within a row in the order given.
vmo_status vmo_matrix_from_triplets(int32_t rows,
                                    int32_t cols,
                                    int64_t entries,
                                    const int32_t *row_idx,
                                    const int32_t *col_idx,
                                    int32_t base,
                                    int32_t field,
                                    const double *values,
                                    vmo_matrix **matrix);

// Frees a matrix.
void vmo_matrix_free(vmo_matrix *matrix);

// The number of rows.
int64_t vmo_matrix_num_rows(const vmo_matrix *matrix);

// The number of columns.
int64_t vmo_matrix_num_cols(const vmo_matrix *matrix);

// The number of stored entries.
int64_t vmo_matrix_num_entries(const vmo_matrix *matrix);

// What the values are: a VMO_FIELD_*.
int32_t vmo_matrix_field(const vmo_matrix *matrix);

// Writes the pattern in compressed rows. Both arrays are optional.
vmo_status vmo_matrix_get_csr(const vmo_matrix *matrix, int32_t *row_ptr, int32_t *col_idx);

// Writes the value of each entry. `field` must be the matrix's.
vmo_status vmo_matrix_get_values(const vmo_matrix *matrix, int32_t field, double *values);

// Replaces the values, in the order of vmo_matrix_get_csr. VMO_FIELD_PATTERN removes them.
vmo_status vmo_matrix_set_values(vmo_matrix *matrix, int32_t field, const double *values);

// The transpose, with sorted rows. It turns compressed columns into compressed rows, and back.
// Complex values are not conjugated.
vmo_status vmo_matrix_transposed(const vmo_matrix *matrix, vmo_matrix **result);

// The same matrix with sorted rows, and repeated entries added up.
vmo_status vmo_matrix_canonical(const vmo_matrix *matrix, vmo_matrix **result);

// The matrix whose entry (i, j) is this one's (`row_perm[i]`, `col_perm[j]`), with sorted rows. A
// NULL permutation moves nothing.
vmo_status vmo_matrix_permuted(const vmo_matrix *matrix,
                               const int32_t *row_perm,
                               const int32_t *col_perm,
                               vmo_matrix **result);

// vmo_order_cholesky, vmo_order_lu or vmo_order_spmv, as a VMO_PURPOSE_* says, with the whole
// result. Complex values count by their modulus.
vmo_status vmo_ordering_from_matrix(const vmo_matrix *matrix,
                                    int32_t purpose,
                                    const vmo_options *options,
                                    vmo_ordering **ordering);

// Frees an ordering.
void vmo_ordering_free(vmo_ordering *ordering);

// The number of rows.
int64_t vmo_ordering_num_rows(const vmo_ordering *ordering);

// The number of columns.
int64_t vmo_ordering_num_cols(const vmo_ordering *ordering);

// The number of blocks in the separator tree.
int64_t vmo_ordering_num_blocks(const vmo_ordering *ordering);

// The most entries that any permutation can put on the diagonal; -1 unless the ordering is for LU.
int64_t vmo_ordering_structural_rank(const vmo_ordering *ordering);

// The VMO_METHOD_* that won; -1 unless the ordering is for Cholesky.
int32_t vmo_ordering_method(const vmo_ordering *ordering);

// Writes what a VMO_METHOD_* counted for the whole matrix: the entries of L with its diagonal, the
// sum of their squares by column, and 1 if it finished, or 0 if it was stopped at these counts.
// All three are optional. They are -1, -1 and 0 for a method that was not counted; on a large mesh
// none is, since dissection has no rival there.
vmo_status vmo_ordering_get_candidate(const vmo_ordering *ordering,
                                      int32_t method,
                                      int64_t *nnz,
                                      double *flops,
                                      int32_t *is_complete);

// Writes the row permutation and its inverse. Both are optional.
vmo_status vmo_ordering_get_row_perm(const vmo_ordering *ordering, int32_t *perm, int32_t *inverse);

// Writes the column permutation and its inverse. Both are optional.
vmo_status vmo_ordering_get_col_perm(const vmo_ordering *ordering, int32_t *perm, int32_t *inverse);

// Writes one property, a VMO_BLOCK_*, of every block of the separator tree: the root first, and
// each block before those below it. No entry joins two blocks with the same parent, except that
// those under an LU ordering's root may be the diagonal blocks of a block triangular form.
vmo_status vmo_ordering_get_blocks(const vmo_ordering *ordering, int32_t property, int32_t *items);

// Finds, exactly and without forming it, the shape of the Cholesky factor L of the pattern of
// A + A' under `perm`, or as it stands for NULL. All outputs are optional: the entries of L with
// its diagonal; the sum of their squares by column; and for each permuted column its parent in the
// elimination tree (for a root, the number below the base) and its entries.
vmo_status vmo_analyse_cholesky(int32_t n,
                                const int32_t *row_ptr,
                                const int32_t *col_idx,
                                const int32_t *perm,
                                int64_t *nnz,
                                double *flops,
                                int32_t *parents,
                                int32_t *column_counts);

// Finds the entries to put on the diagonal of a matrix of any shape: as many as can be, and with
// values, those of the largest product. All outputs are optional: the mate of each row and of each
// column (the number below the base for none); scalings under which no entry is above 1 in modulus
// and the matched ones are 1; and the number of pairs. Warns VMO_WARNING_STRUCTURALLY_SINGULAR if
// both a row and a column are left over.
vmo_status vmo_matrix_match_diagonal(const vmo_matrix *matrix,
                                     const vmo_options *options,
                                     int32_t *col_of_row,
                                     int32_t *row_of_col,
                                     double *row_scaling,
                                     double *col_scaling,
                                     int32_t *rank);

// Takes the caller's coordinates: `dimensions` (1 to 4) numbers for each point in turn. They are
// centred, and scaled alike on every axis.
vmo_status vmo_layout_from_coordinates(int64_t points,
                                       int32_t dimensions,
                                       const double *coordinates,
                                       vmo_layout **layout);

// Computes a point for each vertex of one of a matrix's models, a VMO_MODEL_*.
vmo_status vmo_layout_from_matrix(const vmo_matrix *matrix,
                                  int32_t model,
                                  const vmo_options *options,
                                  vmo_layout **layout);

// Computes a point for each vertex of a hypergraph.
vmo_status vmo_layout_from_hypergraph(const vmo_hypergraph *hypergraph,
                                      const vmo_options *options,
                                      vmo_layout **layout);

// Frees a layout. Options that were given it keep their share.
void vmo_layout_free(vmo_layout *layout);

// The number of points.
int64_t vmo_layout_num_points(const vmo_layout *layout);

// Writes four numbers for each point in turn.
vmo_status vmo_layout_get_coordinates(const vmo_layout *layout, float *coordinates);

// Points to cut in place of a computed layout: one for each vertex. Where rows and columns are
// separate vertices, the rows come first; a square matrix may give one point for both. NULL
// removes them.
vmo_status vmo_options_set_layout(vmo_options *options, const vmo_layout *layout);

// vmo_layout_from_coordinates and vmo_options_set_layout in one.
vmo_status vmo_options_set_coordinates(vmo_options *options,
                                       int64_t points,
                                       int32_t dimensions,
                                       const double *coordinates);

// Groups a layout's points into clusters by k-means++. They need not be of equal size, and some
// are empty only if there are fewer distinct points than clusters.
vmo_status vmo_clustering_from_layout(const vmo_layout *layout,
                                      int64_t clusters,
                                      const vmo_options *options,
                                      vmo_clustering **clustering);

// Frees a clustering.
void vmo_clustering_free(vmo_clustering *clustering);

// The number of points.
int64_t vmo_clustering_num_points(const vmo_clustering *clustering);

// The number of centres.
int64_t vmo_clustering_num_clusters(const vmo_clustering *clustering);

// Writes the cluster of each point, counted from `base`.
vmo_status vmo_clustering_get_labels(const vmo_clustering *clustering,
                                     int32_t base,
                                     int32_t *labels);

// Writes four numbers for each centre in turn, in the coordinates of the layout.
vmo_status vmo_clustering_get_centres(const vmo_clustering *clustering, float *centres);

// Copies the hypergraph whose net `j` holds the vertices from `pins[net_ptr[j]]` on. Weights and
// costs are optional.
vmo_status vmo_hypergraph_from_nets(int32_t vertices,
                                    int32_t nets,
                                    const int32_t *net_ptr,
                                    const int32_t *pins,
                                    const int32_t *vertex_weights,
                                    const int32_t *net_costs,
                                    vmo_hypergraph **hypergraph);

// Copies a graph, with a net of two pins for each edge. An edge may be listed at one end or at
// both, and loops are ignored. Weights and costs are optional; `edge_costs` runs beside `adjncy`.
vmo_status vmo_hypergraph_from_graph(int32_t vertices,
                                     const int32_t *xadj,
                                     const int32_t *adjncy,
                                     const int32_t *vertex_weights,
                                     const int32_t *edge_costs,
                                     vmo_hypergraph **hypergraph);

// The hypergraph of a matrix's pattern under a VMO_MODEL_*.
vmo_status vmo_hypergraph_from_matrix(const vmo_matrix *matrix,
                                      int32_t model,
                                      vmo_hypergraph **hypergraph);

// The hypergraph with a vertex for each net of this one, and a net for each vertex.
vmo_status vmo_hypergraph_dual(const vmo_hypergraph *hypergraph, vmo_hypergraph **dual);

// Frees a hypergraph.
void vmo_hypergraph_free(vmo_hypergraph *hypergraph);

// The number of vertices.
int64_t vmo_hypergraph_num_vertices(const vmo_hypergraph *hypergraph);

// The number of nets.
int64_t vmo_hypergraph_num_nets(const vmo_hypergraph *hypergraph);

// The number of pins in all nets together, without repeats.
int64_t vmo_hypergraph_num_pins(const vmo_hypergraph *hypergraph);

// Sets the weight of each vertex.
vmo_status vmo_hypergraph_set_vertex_weights(vmo_hypergraph *hypergraph,
                                             const int32_t *vertex_weights);

// Makes each vertex weigh as much as the number of nets that hold it. Under the row-net and
// column-net models, a balanced partition then shares out the entries evenly.
vmo_status vmo_hypergraph_set_degree_weights(vmo_hypergraph *hypergraph);

// Sets the cost of each net.
vmo_status vmo_hypergraph_set_net_costs(vmo_hypergraph *hypergraph, const int32_t *net_costs);

// Writes the nets, with their pins in rising order. Both arrays are optional.
vmo_status vmo_hypergraph_get_nets(const vmo_hypergraph *hypergraph,
                                   int32_t *net_ptr,
                                   int32_t *pins);

// Writes the weight of each vertex.
vmo_status vmo_hypergraph_get_vertex_weights(const vmo_hypergraph *hypergraph,
                                             int32_t *vertex_weights);

// Writes the cost of each net.
vmo_status vmo_hypergraph_get_net_costs(const vmo_hypergraph *hypergraph, int32_t *net_costs);

// Writes the connected component of each vertex, numbered in the order of their lowest vertices.
vmo_status vmo_hypergraph_get_components(const vmo_hypergraph *hypergraph, int32_t *components);

// vmo_partition, with the whole result. `shares` is optional: a number for each part, in
// proportion to which the weight is divided.
vmo_status vmo_partitioning_from_hypergraph(const vmo_hypergraph *hypergraph,
                                            int64_t parts,
                                            const double *shares,
                                            const vmo_options *options,
                                            vmo_partitioning **partitioning);

// Does the work that does not depend on the number of parts, the balance or the objective.
vmo_status vmo_partitioner_from_hypergraph(const vmo_hypergraph *hypergraph,
                                           const vmo_options *options,
                                           vmo_partitioner **partitioner);

// vmo_partitioning_from_hypergraph, from the kept layout.
vmo_status vmo_partitioning_from_partitioner(const vmo_partitioner *partitioner,
                                             int64_t parts,
                                             const double *shares,
                                             const vmo_options *options,
                                             vmo_partitioning **partitioning);

// Frees a partitioner.
void vmo_partitioner_free(vmo_partitioner *partitioner);

// Measures a partition from any source, against equal shares and the options' imbalance.
vmo_status vmo_partitioning_from_parts(const vmo_hypergraph *hypergraph,
                                       int32_t parts,
                                       const int32_t *part,
                                       const vmo_options *options,
                                       vmo_partitioning **partitioning);

// Frees a partitioning.
void vmo_partitioning_free(vmo_partitioning *partitioning);

// The number of vertices.
int64_t vmo_partitioning_num_vertices(const vmo_partitioning *partitioning);

// The number of parts, empty ones included.
int64_t vmo_partitioning_num_parts(const vmo_partitioning *partitioning);

// The cost of the nets that touch more than one part. For a graph, this is the edge cut.
int64_t vmo_partitioning_cut(const vmo_partitioning *partitioning);

// The sum over nets of cost times (parts touched - 1): the communication volume.
int64_t vmo_partitioning_volume(const vmo_partitioning *partitioning);

// The most by which a part exceeds its share of the weight, rounded up, as a fraction of that.
double vmo_partitioning_imbalance(const vmo_partitioning *partitioning);

// 1 if every part is within the imbalance that was asked for, else 0.
int32_t vmo_partitioning_is_balanced(const vmo_partitioning *partitioning);

// Writes the part of each vertex.
vmo_status vmo_partitioning_get_parts(const vmo_partitioning *partitioning, int32_t *part);

// Writes the weight of each part.
vmo_status vmo_partitioning_get_part_weights(const vmo_partitioning *partitioning,
                                             int64_t *weights);

// Splits a graph into `parts` parts with a small cut, and writes each vertex's to `part`. Vertex `v`
// has the neighbours from `adjncy[xadj[v]]` on. May warn VMO_WARNING_UNBALANCED.
//
// All other arrays are optional. `vertex_weights` has `constraints` items for each vertex in turn,
// and each of these is balanced. `shares` has as many for each part, and `imbalances` has one for
// each constraint, in place of the options' one. `edge_costs` runs beside `adjncy`. `objective` gets
// the cut, or under VMO_OBJECTIVE_GRAPH_VOLUME the volume, which counts `vertex_sizes`.
vmo_status vmo_partition_graph(int32_t vertices,
                               const int32_t *xadj,
                               const int32_t *adjncy,
                               int32_t constraints,
                               const int32_t *vertex_weights,
                               const int32_t *vertex_sizes,
                               const int32_t *edge_costs,
                               int32_t parts,
                               const double *shares,
                               const double *imbalances,
                               const vmo_options *options,
                               int32_t *part,
                               int64_t *objective);

// The pattern of a VMO_MESH_* graph, without a diagonal. Element `e` has the nodes from
// `element_nodes[element_ptr[e]]` on. Only the dual graph reads `common_nodes`.
vmo_status vmo_matrix_from_mesh(int32_t elements,
                                int32_t nodes,
                                const int32_t *element_ptr,
                                const int32_t *element_nodes,
                                int32_t graph,
                                int32_t common_nodes,
                                vmo_matrix **matrix);

// vmo_partition_graph on the graph of vmo_matrix_from_mesh, whose vertices have the optional weights
// and sizes. The nodes then go where most of their elements are, or the elements where most of their
// nodes are. `shares` and `objective` are optional. May warn VMO_WARNING_UNBALANCED.
vmo_status vmo_partition_mesh(int32_t elements,
                              int32_t nodes,
                              const int32_t *element_ptr,
                              const int32_t *element_nodes,
                              int32_t graph,
                              int32_t common_nodes,
                              const int32_t *vertex_weights,
                              const int32_t *vertex_sizes,
                              int32_t parts,
                              const double *shares,
                              const vmo_options *options,
                              int32_t *element_part,
                              int32_t *node_part,
                              int64_t *objective);

// vmo_order_cholesky under separators that leave so many subdomains, for a solver that gives one to
// each process. Each subtree is ordered left, right, separator. `sizes` gets 2 * `subdomains` - 1
// weights: those of the subdomains, and then those of the separators, level by level from the lowest.
vmo_status vmo_order_subdomains(int32_t n,
                                const int32_t *row_ptr,
                                const int32_t *col_idx,
                                int32_t subdomains,
                                const vmo_options *options,
                                int32_t *perm,
                                int64_t *sizes);

// Orders the rows part after part, and within a part so that neighbours in A + A' lie close together.
vmo_status vmo_order_by_parts(int32_t n,
                              const int32_t *row_ptr,
                              const int32_t *col_idx,
                              const int32_t *part,
                              const vmo_options *options,
                              int32_t *perm);

// Lightens the separator in `side`, which holds a VMO_SIDE_* for each row, and writes the result to
// `new_side`, which may be the same array. If `allowed` is given, a row may leave the separator only
// for the side that it names, or for both under VMO_SIDE_EITHER. No side grows past the heavier one
// by more than the options' imbalance. It reads their vertex weights too.
vmo_status vmo_refine_separator(int32_t n,
                                const int32_t *row_ptr,
                                const int32_t *col_idx,
                                const int32_t *side,
                                const int32_t *allowed,
                                const vmo_options *options,
                                int32_t *new_side);

// Orders a square matrix and plans its factorisation. Give it typical values if there are any:
// they choose the diagonal, and so keep pivoting from adding fill.
vmo_status vmo_lu_analysis_from_matrix(const vmo_matrix *matrix,
                                       const vmo_options *options,
                                       vmo_lu_analysis **analysis);

// Plans a factorisation in the caller's order, which should suit the pattern of B + B' for the
// permuted matrix B.
vmo_status vmo_lu_analysis_from_perms(const vmo_matrix *matrix,
                                      const int32_t *row_perm,
                                      const int32_t *col_perm,
                                      const vmo_options *options,
                                      vmo_lu_analysis **analysis);

// Frees an analysis. Factors that were made from it stay valid.
void vmo_lu_analysis_free(vmo_lu_analysis *analysis);

// Sets the least size of a pivot, as a fraction of the largest entry in its scaled column. The
// default is 0.01; 1 is partial pivoting.
vmo_status vmo_lu_analysis_set_pivot_threshold(vmo_lu_analysis *analysis, double threshold);

// The number of rows.
int64_t vmo_lu_analysis_num_rows(const vmo_lu_analysis *analysis);

// The number of values that a factorisation takes: the entries of the analysed matrix.
int64_t vmo_lu_analysis_num_values(const vmo_lu_analysis *analysis);

// The number of diagonal blocks in the block triangular form. Only they are factored.
int64_t vmo_lu_analysis_num_blocks(const vmo_lu_analysis *analysis);

// What vmo_lu_factors_num_entries will be if no pivot is delayed.
int64_t vmo_lu_analysis_num_predicted_entries(const vmo_lu_analysis *analysis);

// Writes the order of the rows and of the columns, before any pivoting. Both are optional.
vmo_status vmo_lu_analysis_get_perms(const vmo_lu_analysis *analysis,
                                     int32_t *row_perm,
                                     int32_t *col_perm);

// Factors the analysed pattern with these values, in the order of vmo_matrix_get_csr. A singular
// matrix gets VMO_ERROR_SINGULAR.
vmo_status vmo_lu_factors_from_analysis(const vmo_lu_analysis *analysis,
                                        int32_t field,
                                        const double *values,
                                        const vmo_options *options,
                                        vmo_lu_factors **factors);

// Analyses a matrix, and factors it with its own values.
vmo_status vmo_lu_factors_from_matrix(const vmo_matrix *matrix,
                                      const vmo_options *options,
                                      vmo_lu_factors **factors);

// Factors the same pattern with new values, pivoting anew. After an error the old factors stay.
vmo_status vmo_lu_factors_refactor(vmo_lu_factors *factors,
                                   int32_t field,
                                   const double *values,
                                   const vmo_options *options);

// Solves for `rhs_count` right-hand sides, which `rhs` holds one after another, and refines for as
// long as that pays. `transpose` is a VMO_TRANSPOSE_*, `field` must be that of the factors, and
// `x` may be `rhs`. The largest backward error and the most steps of refinement are optional.
vmo_status vmo_lu_factors_solve(const vmo_lu_factors *factors,
                                int32_t transpose,
                                int32_t field,
                                int64_t rhs_count,
                                const double *rhs,
                                const vmo_options *options,
                                double *x,
                                double *backward_error,
                                int32_t *refinement_steps);

// Frees factors.
void vmo_lu_factors_free(vmo_lu_factors *factors);

// The number of rows.
int64_t vmo_lu_factors_num_rows(const vmo_lu_factors *factors);

// The number of values that vmo_lu_factors_refactor takes.
int64_t vmo_lu_factors_num_values(const vmo_lu_factors *factors);

// The numbers stored for L and U, with the zeros that pad fronts.
int64_t vmo_lu_factors_num_entries(const vmo_lu_factors *factors);

// How many pivots were passed up the tree. If new values make these many, analyse again.
int64_t vmo_lu_factors_num_delayed_pivots(const vmo_lu_factors *factors);

// The smallest scaled pivot over the largest: a rough reciprocal of the condition number.
double vmo_lu_factors_pivot_ratio(const vmo_lu_factors *factors);

// A new handle to the analysis that these factors follow.
vmo_status vmo_lu_analysis_from_factors(const vmo_lu_factors *factors, vmo_lu_analysis **analysis);

// P A Q = L U by complete pivoting, for the small dense `n` by `n` matrix that `values` holds
// column after column. Pivots come from the first `leading` rows and columns only. In `result`,
// which may be `values`, the first `rank` rows and columns hold U, and L without its unit
// diagonal; the rest is their Schur complement. The permutations count from `base`.
vmo_status vmo_factor_dense(int32_t n,
                            int32_t field,
                            const double *values,
                            int32_t leading,
                            int32_t base,
                            const vmo_options *options,
                            double *result,
                            int32_t *row_perm,
                            int32_t *col_perm,
                            int32_t *rank);

// The calls above that take indices, for 64-bit indices.
vmo_status vmo_order_cholesky_i64(int64_t n,
                                  const int64_t *row_ptr,
                                  const int64_t *col_idx,
                                  const vmo_options *options,
                                  int64_t *perm);

vmo_status vmo_order_lu_i64(int64_t n,
                            const int64_t *row_ptr,
                            const int64_t *col_idx,
                            const double *values,
                            const vmo_options *options,
                            int64_t *row_perm,
                            int64_t *col_perm);

vmo_status vmo_order_spmv_i64(int64_t rows,
                              int64_t cols,
                              const int64_t *row_ptr,
                              const int64_t *col_idx,
                              const vmo_options *options,
                              int64_t *row_perm,
                              int64_t *col_perm);

vmo_status vmo_partition_i64(int64_t vertices,
                             int64_t nets,
                             const int64_t *net_ptr,
                             const int64_t *pins,
                             const int64_t *vertex_weights,
                             const int64_t *net_costs,
                             int64_t parts,
                             const vmo_options *options,
                             int64_t *part);

vmo_status vmo_find_separator_i64(int64_t n,
                                  const int64_t *row_ptr,
                                  const int64_t *col_idx,
                                  const vmo_options *options,
                                  int64_t *side);

vmo_status vmo_options_set_vertex_weights_i64(vmo_options *options,
                                              int64_t n,
                                              const int64_t *weights);

vmo_status vmo_options_set_groups_i64(vmo_options *options, int64_t n, const int64_t *groups);

vmo_status vmo_options_set_matching_i64(vmo_options *options,
                                        int64_t n,
                                        const int64_t *col_of_row,
                                        int32_t base);

vmo_status vmo_invert_permutation_i64(int64_t n,
                                      const int64_t *perm,
                                      int32_t base,
                                      int64_t *inverse);

vmo_status vmo_permute_vector_i64(int64_t n,
                                  const int64_t *perm,
                                  int32_t base,
                                  int32_t item_bytes,
                                  const void *x,
                                  void *y);

vmo_status vmo_unpermute_vector_i64(int64_t n,
                                    const int64_t *perm,
                                    int32_t base,
                                    int32_t item_bytes,
                                    const void *x,
                                    void *y);

vmo_status vmo_permute_csr_i64(int64_t rows,
                               int64_t cols,
                               const int64_t *row_ptr,
                               const int64_t *col_idx,
                               const double *values,
                               const int64_t *row_perm,
                               const int64_t *col_perm,
                               int64_t *new_row_ptr,
                               int64_t *new_col_idx,
                               double *new_values);

vmo_status vmo_matrix_from_csr_i64(int64_t rows,
                                   int64_t cols,
                                   const int64_t *row_ptr,
                                   const int64_t *col_idx,
                                   int32_t field,
                                   const double *values,
                                   vmo_matrix **matrix);

vmo_status vmo_matrix_from_triplets_i64(int64_t rows,
                                        int64_t cols,
                                        int64_t entries,
                                        const int64_t *row_idx,
                                        const int64_t *col_idx,
                                        int32_t base,
                                        int32_t field,
                                        const double *values,
                                        vmo_matrix **matrix);

vmo_status vmo_matrix_get_csr_i64(const vmo_matrix *matrix, int64_t *row_ptr, int64_t *col_idx);

vmo_status vmo_matrix_permuted_i64(const vmo_matrix *matrix,
                                   const int64_t *row_perm,
                                   const int64_t *col_perm,
                                   vmo_matrix **result);

vmo_status vmo_ordering_get_row_perm_i64(const vmo_ordering *ordering,
                                         int64_t *perm,
                                         int64_t *inverse);

vmo_status vmo_ordering_get_col_perm_i64(const vmo_ordering *ordering,
                                         int64_t *perm,
                                         int64_t *inverse);

vmo_status vmo_ordering_get_blocks_i64(const vmo_ordering *ordering,
                                       int32_t property,
                                       int64_t *items);

vmo_status vmo_analyse_cholesky_i64(int64_t n,
                                    const int64_t *row_ptr,
                                    const int64_t *col_idx,
                                    const int64_t *perm,
                                    int64_t *nnz,
                                    double *flops,
                                    int64_t *parents,
                                    int64_t *column_counts);

vmo_status vmo_matrix_match_diagonal_i64(const vmo_matrix *matrix,
                                         const vmo_options *options,
                                         int64_t *col_of_row,
                                         int64_t *row_of_col,
                                         double *row_scaling,
                                         double *col_scaling,
                                         int64_t *rank);

vmo_status vmo_clustering_get_labels_i64(const vmo_clustering *clustering,
                                         int32_t base,
                                         int64_t *labels);

vmo_status vmo_hypergraph_from_nets_i64(int64_t vertices,
                                        int64_t nets,
                                        const int64_t *net_ptr,
                                        const int64_t *pins,
                                        const int64_t *vertex_weights,
                                        const int64_t *net_costs,
                                        vmo_hypergraph **hypergraph);

vmo_status vmo_hypergraph_from_graph_i64(int64_t vertices,
                                         const int64_t *xadj,
                                         const int64_t *adjncy,
                                         const int64_t *vertex_weights,
                                         const int64_t *edge_costs,
                                         vmo_hypergraph **hypergraph);

vmo_status vmo_hypergraph_set_vertex_weights_i64(vmo_hypergraph *hypergraph,
                                                 const int64_t *vertex_weights);

vmo_status vmo_hypergraph_set_net_costs_i64(vmo_hypergraph *hypergraph, const int64_t *net_costs);

vmo_status vmo_hypergraph_get_nets_i64(const vmo_hypergraph *hypergraph,
                                       int64_t *net_ptr,
                                       int64_t *pins);

vmo_status vmo_hypergraph_get_vertex_weights_i64(const vmo_hypergraph *hypergraph,
                                                 int64_t *vertex_weights);

vmo_status vmo_hypergraph_get_net_costs_i64(const vmo_hypergraph *hypergraph, int64_t *net_costs);

vmo_status vmo_hypergraph_get_components_i64(const vmo_hypergraph *hypergraph, int64_t *components);

vmo_status vmo_partitioning_from_parts_i64(const vmo_hypergraph *hypergraph,
                                           int64_t parts,
                                           const int64_t *part,
                                           const vmo_options *options,
                                           vmo_partitioning **partitioning);

vmo_status vmo_partitioning_get_parts_i64(const vmo_partitioning *partitioning, int64_t *part);

vmo_status vmo_partition_graph_i64(int64_t vertices,
                                   const int64_t *xadj,
                                   const int64_t *adjncy,
                                   int64_t constraints,
                                   const int64_t *vertex_weights,
                                   const int64_t *vertex_sizes,
                                   const int64_t *edge_costs,
                                   int64_t parts,
                                   const double *shares,
                                   const double *imbalances,
                                   const vmo_options *options,
                                   int64_t *part,
                                   int64_t *objective);

vmo_status vmo_matrix_from_mesh_i64(int64_t elements,
                                    int64_t nodes,
                                    const int64_t *element_ptr,
                                    const int64_t *element_nodes,
                                    int32_t graph,
                                    int64_t common_nodes,
                                    vmo_matrix **matrix);

vmo_status vmo_partition_mesh_i64(int64_t elements,
                                  int64_t nodes,
                                  const int64_t *element_ptr,
                                  const int64_t *element_nodes,
                                  int32_t graph,
                                  int64_t common_nodes,
                                  const int64_t *vertex_weights,
                                  const int64_t *vertex_sizes,
                                  int64_t parts,
                                  const double *shares,
                                  const vmo_options *options,
                                  int64_t *element_part,
                                  int64_t *node_part,
                                  int64_t *objective);

vmo_status vmo_order_subdomains_i64(int64_t n,
                                    const int64_t *row_ptr,
                                    const int64_t *col_idx,
                                    int64_t subdomains,
                                    const vmo_options *options,
                                    int64_t *perm,
                                    int64_t *sizes);

vmo_status vmo_order_by_parts_i64(int64_t n,
                                  const int64_t *row_ptr,
                                  const int64_t *col_idx,
                                  const int64_t *part,
                                  const vmo_options *options,
                                  int64_t *perm);

vmo_status vmo_refine_separator_i64(int64_t n,
                                    const int64_t *row_ptr,
                                    const int64_t *col_idx,
                                    const int64_t *side,
                                    const int64_t *allowed,
                                    const vmo_options *options,
                                    int64_t *new_side);

vmo_status vmo_lu_analysis_from_perms_i64(const vmo_matrix *matrix,
                                          const int64_t *row_perm,
                                          const int64_t *col_perm,
                                          const vmo_options *options,
                                          vmo_lu_analysis **analysis);

vmo_status vmo_lu_analysis_get_perms_i64(const vmo_lu_analysis *analysis,
                                         int64_t *row_perm,
                                         int64_t *col_perm);

vmo_status vmo_factor_dense_i64(int64_t n,
                                int32_t field,
                                const double *values,
                                int64_t leading,
                                int32_t base,
                                const vmo_options *options,
                                double *result,
                                int64_t *row_perm,
                                int64_t *col_perm,
                                int64_t *rank);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* VMO_H */
