/* What the files of the plug-in for PETSc share. docs/petsc.md is its manual. */
#ifndef VMO_PETSC_PLUGIN_H
#define VMO_PETSC_PLUGIN_H

#include <petscmat.h>
#include <vmo.h>

/* The twin of a call that takes indices as wide as PetscInt. */
#ifdef PETSC_USE_64BIT_INDICES
#define INDEXED(call) call##_i64
#else
#define INDEXED(call) call
#endif

/* What the options that start with -vmo_ say. */
struct settings {
    PetscInt preset, seed, threads;
    PetscReal imbalance, memory_limit;
    PetscBool has_memory_limit, uses_petsc_malloc;
};

extern const char *const PRESET_NAMES[];

/* Reads the settings from the options of `object`: those without a prefix, then those with its own. */
PetscErrorCode read_settings(PetscObject object, struct settings *settings);

/* The settings as vmo takes them, for the length of one call. */
struct call {
    const struct settings *settings;
    vmo_options *options;
    int64_t earlier_limit;
};

/* Puts the settings into effect. The caller ends the call even after an error. */
vmo_status begin_call(const struct settings *settings, struct call *call);
void end_call(const struct call *call);

/* PETSc's code for an error of vmo's. */
PetscErrorCode error_code(vmo_status status);

PetscErrorCode order_symmetrically(Mat matrix, MatOrderingType type, IS *rows, IS *cols);
PetscErrorCode order_with_matching(Mat matrix, MatOrderingType type, IS *rows, IS *cols);
PetscErrorCode create_partitioner(MatPartitioning partitioner);

#endif
