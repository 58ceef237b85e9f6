/* PETSc's options as vmo's, and vmo's errors as PETSc's. */
#include "plugin.h"

const char *const PRESET_NAMES[] = {
    [VMO_PRESET_DEFAULT] = "default",
    [VMO_PRESET_FAST] = "fast",
    [VMO_PRESET_QUALITY] = "quality",
    [VMO_PRESET_PAPER] = "paper",
};

static PetscErrorCode read_with_prefix(PetscOptions database, const char *prefix,
                                       struct settings *settings) {
    PetscFunctionBeginUser;
    PetscCall(PetscOptionsGetEList(database, prefix, "-vmo_preset", PRESET_NAMES,
                                   PETSC_STATIC_ARRAY_LENGTH(PRESET_NAMES), &settings->preset,
                                   NULL));
    PetscCall(PetscOptionsGetInt(database, prefix, "-vmo_seed", &settings->seed, NULL));
    PetscCall(PetscOptionsGetInt(database, prefix, "-vmo_threads", &settings->threads, NULL));
    PetscCall(PetscOptionsGetReal(database, prefix, "-vmo_imbalance", &settings->imbalance, NULL));
    PetscFunctionReturn(0);
}

PetscErrorCode read_settings(PetscObject object, struct settings *settings) {
    PetscOptions database;
    const char *prefix;
    PetscMPIInt ranks;

    PetscFunctionBeginUser;
    /* Several ranks are likely to fill the cores already, unless the user has said otherwise. */
    PetscCallMPI(MPI_Comm_size(PETSC_COMM_WORLD, &ranks));
    const int is_unasked = !getenv("VMO_NUM_THREADS") && !getenv("OMP_NUM_THREADS");
    *settings = (struct settings){.preset = VMO_PRESET_DEFAULT,
                                  .threads = ranks > 1 && is_unasked ? 1 : 0,
                                  .imbalance = 0.03};

    PetscCall(PetscObjectGetOptions(object, &database));
    PetscCall(PetscObjectGetOptionsPrefix(object, &prefix));
    PetscCall(read_with_prefix(database, NULL, settings));
    if (prefix) PetscCall(read_with_prefix(database, prefix, settings));
    PetscCheck(settings->threads >= 0 && settings->threads <= INT32_MAX, PetscObjectComm(object),
               PETSC_ERR_ARG_OUTOFRANGE,
               "-vmo_threads is %" PetscInt_FMT ", but must be from 0 to 2^31 - 1",
               settings->threads);
    PetscFunctionReturn(0);
}

vmo_status new_options(const struct settings *settings, vmo_options **options) {
    *options = vmo_options_new();
    if (!*options) return VMO_ERROR_OUT_OF_MEMORY;
    vmo_status status = vmo_options_set_preset(*options, (int32_t)settings->preset);
    if (status >= 0) status = vmo_options_set_seed(*options, (uint64_t)settings->seed);
    if (status >= 0) status = vmo_options_set_threads(*options, (int32_t)settings->threads);
    if (status >= 0) status = vmo_options_set_imbalance(*options, (double)settings->imbalance);
    return status;
}

PetscErrorCode error_code(vmo_status status) {
    switch (status) {
    case VMO_ERROR_ARGUMENT:
        return PETSC_ERR_ARG_WRONG;
    case VMO_ERROR_INDEX:
    case VMO_ERROR_TOO_LARGE:
        return PETSC_ERR_ARG_OUTOFRANGE;
    case VMO_ERROR_NOT_FINITE:
        return PETSC_ERR_FP;
    default:
        /* Not PETSC_ERR_MEM for a lack of memory: PETSc prints its own text in place of ours. */
        return PETSC_ERR_LIB;
    }
}
