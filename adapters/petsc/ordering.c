/* The orderings "vmo" and "vmo_lu".
 *
 * PETSc calls these with a square matrix on one rank. For a MATMPIAIJ it passes the diagonal block.
 */
#include <string.h>

#include "plugin.h"

struct pattern {
    PetscInt rows;
    const PetscInt *row_ptr, *col_idx;
};

static PetscBool repeats_row_above(const struct pattern *a, PetscInt row) {
    if (row == 0 || row == a->rows) return PETSC_FALSE;
    const PetscInt *start = a->row_ptr + row, length = start[1] - start[0];
    if (length == 0 || length != start[0] - start[-1]) return PETSC_FALSE;
    const size_t bytes = (size_t)length * sizeof *a->col_idx;
    return memcmp(a->col_idx + start[-1], a->col_idx + start[0], bytes) ? PETSC_FALSE : PETSC_TRUE;
}

/* Makes index sets of the pivots (row_perm[k], col_perm[k]).
 *
 * PETSc's LU takes a run of rows with equal patterns, an i-node, as one, and reads out of bounds if
 * an ordering has parted them. So the pivots of a run all move to the place of its last one, which
 * keeps every separator whole.
 */
static PetscErrorCode new_index_sets(const struct pattern *a, const PetscInt *row_perm,
                                     const PetscInt *col_perm, IS *rows, IS *cols) {
    PetscInt *col_of_row, *new_rows, *new_cols, place = a->rows;
    const PetscInt placed = -1;

    PetscFunctionBeginUser;
    PetscCall(PetscMalloc1(a->rows, &col_of_row));
    PetscCall(PetscMalloc1(a->rows, &new_rows));
    PetscCall(PetscMalloc1(a->rows, &new_cols));
    for (PetscInt k = 0; k < a->rows; k++) col_of_row[row_perm[k]] = col_perm[k];
    for (PetscInt k = a->rows - 1; k >= 0; k--) {
        PetscInt row = row_perm[k];
        if (col_of_row[row] == placed) continue;
        while (repeats_row_above(a, row + 1)) row++;
        do {
            new_rows[--place] = row;
            new_cols[place] = col_of_row[row];
            col_of_row[row] = placed;
        } while (repeats_row_above(a, row--));
    }
    PetscCall(PetscFree(col_of_row));
    PetscCall(ISCreateGeneral(PETSC_COMM_SELF, a->rows, new_rows, PETSC_OWN_POINTER, rows));
    PetscCall(ISCreateGeneral(PETSC_COMM_SELF, a->rows, new_cols, PETSC_OWN_POINTER, cols));
    PetscFunctionReturn(0);
}

/* Orders the matrix's pattern: for LU if `moduli` holds its entries' sizes, else for Cholesky. */
static PetscErrorCode order(Mat matrix, PetscBool by_blocks, const double *moduli, IS *rows,
                            IS *cols) {
    struct settings settings;
    struct pattern a;
    PetscInt *row_perm, *col_perm;
    PetscBool has_rows;
    MatType type;
    struct call call;

    PetscFunctionBeginUser;
    PetscCall(read_settings((PetscObject)matrix, &settings));
    PetscCall(MatGetType(matrix, &type));
    /* vmo adds the transpose itself, so PETSc can hand over its own arrays. */
    PetscCall(MatGetRowIJ(matrix, 0, PETSC_FALSE, by_blocks, &a.rows, &a.row_ptr, &a.col_idx,
                          &has_rows));
    PetscCheck(has_rows, PETSC_COMM_SELF, PETSC_ERR_SUP,
               "vmo cannot order a matrix of type %s, which has no compressed rows", type);
    PetscCall(PetscMalloc2(a.rows, &row_perm, moduli ? a.rows : 0, &col_perm));

    vmo_status status = begin_call(&settings, &call);
    if (status >= 0 && moduli) {
        status = INDEXED(vmo_order_lu)(a.rows, a.row_ptr, a.col_idx, moduli, call.options, row_perm,
                                       col_perm);
    } else if (status >= 0) {
        status = INDEXED(vmo_order_cholesky)(a.rows, a.row_ptr, a.col_idx, call.options, row_perm);
    }
    end_call(&call);
    if (status >= 0) {
        PetscCall(new_index_sets(&a, row_perm, moduli ? col_perm : row_perm, rows, cols));
        PetscCall(PetscInfo(matrix, "vmo ordered %" PetscInt_FMT " rows under the preset %s\n",
                            a.rows, PRESET_NAMES[settings.preset]));
    }

    PetscCall(PetscFree2(row_perm, col_perm));
    PetscCall(MatRestoreRowIJ(matrix, 0, PETSC_FALSE, by_blocks, &a.rows, &a.row_ptr, &a.col_idx,
                              &has_rows));
    PetscCheck(status >= 0, PETSC_COMM_SELF, error_code(status), "vmo: %s", vmo_last_error());
    PetscFunctionReturn(0);
}

static PetscErrorCode is_sequential_aij(Mat matrix, PetscBool *answer) {
    return PetscObjectBaseTypeCompare((PetscObject)matrix, MATSEQAIJ, answer);
}

PetscErrorCode order_symmetrically(Mat matrix, MatOrderingType type, IS *rows, IS *cols) {
    PetscBool is_aij;

    PetscFunctionBeginUser;
    (void)type;
    /* A matrix of blocks is factored by blocks, so those are ordered. A MATSEQAIJ is not
     * compressed to its i-nodes: vmo merges equal rows itself, and then knows their number. */
    PetscCall(is_sequential_aij(matrix, &is_aij));
    PetscCall(order(matrix, is_aij ? PETSC_FALSE : PETSC_TRUE, NULL, rows, cols));
    PetscFunctionReturn(0);
}

PetscErrorCode order_with_matching(Mat matrix, MatOrderingType type, IS *rows, IS *cols) {
    PetscBool is_aij;
    MatInfo info;
    const PetscScalar *values;
    double *moduli;

    PetscFunctionBeginUser;
    PetscCall(is_sequential_aij(matrix, &is_aij));
    PetscCheck(is_aij, PETSC_COMM_SELF, PETSC_ERR_SUP,
               "The ordering %s needs an AIJ matrix; the ordering vmo takes the others", type);
    PetscCall(MatGetInfo(matrix, MAT_LOCAL, &info));
    const PetscInt entries = (PetscInt)info.nz_used;
    /* Only the sizes of the entries matter, and they are doubles whatever PetscScalar is. One item
     * more keeps the array of a matrix without entries from being NULL. */
    PetscCall(PetscMalloc1((size_t)entries + 1, &moduli));
    PetscCall(MatSeqAIJGetArrayRead(matrix, &values));
    for (PetscInt at = 0; at < entries; at++) moduli[at] = (double)PetscAbsScalar(values[at]);
    PetscCall(MatSeqAIJRestoreArrayRead(matrix, &values));
    const PetscErrorCode outcome = order(matrix, PETSC_FALSE, moduli, rows, cols);
    PetscCall(PetscFree(moduli));
    PetscCall(outcome);
    PetscFunctionReturn(0);
}
