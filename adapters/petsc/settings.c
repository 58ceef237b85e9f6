/* PETSc's options as vmo's, and vmo's errors as PETSc's. */
#include <pthread.h>

#include "plugin.h"

const char *const PRESET_NAMES[] = {
    [VMO_PRESET_DEFAULT] = "default",
    [VMO_PRESET_FAST] = "fast",
    [VMO_PRESET_QUALITY] = "quality",
    [VMO_PRESET_PAPER] = "paper",
};

static PetscErrorCode read_with_prefix(PetscOptions database, const char *prefix,
                                       struct settings *settings) {
    PetscBool is_set;

    PetscFunctionBeginUser;
    PetscCall(PetscOptionsGetEList(database, prefix, "-vmo_preset", PRESET_NAMES,
                                   PETSC_STATIC_ARRAY_LENGTH(PRESET_NAMES), &settings->preset,
                                   NULL));
    PetscCall(PetscOptionsGetInt(database, prefix, "-vmo_seed", &settings->seed, NULL));
    PetscCall(PetscOptionsGetInt(database, prefix, "-vmo_threads", &settings->threads, NULL));
    PetscCall(PetscOptionsGetReal(database, prefix, "-vmo_imbalance", &settings->imbalance, NULL));
    PetscCall(PetscOptionsGetBool(database, prefix, "-vmo_petsc_malloc",
                                  &settings->uses_petsc_malloc, NULL));
    PetscCall(PetscOptionsGetReal(database, prefix, "-vmo_memory_limit", &settings->memory_limit,
                                  &is_set));
    if (is_set) settings->has_memory_limit = PETSC_TRUE;
    PetscFunctionReturn(0);
}

PetscErrorCode read_settings(PetscObject object, struct settings *settings) {
    PetscOptions database;
    const char *prefix;

    PetscFunctionBeginUser;
    *settings = (struct settings){.preset = VMO_PRESET_DEFAULT, .imbalance = 0.03};
    PetscCall(PetscObjectGetOptions(object, &database));
    PetscCall(PetscObjectGetOptionsPrefix(object, &prefix));
    PetscCall(read_with_prefix(database, NULL, settings));
    if (prefix) PetscCall(read_with_prefix(database, prefix, settings));
    PetscCheck(settings->threads >= 0 && settings->threads <= INT32_MAX, PetscObjectComm(object),
               PETSC_ERR_ARG_OUTOFRANGE,
               "-vmo_threads is %" PetscInt_FMT ", but must be from 0 to 2^31 - 1",
               settings->threads);
    PetscCheck(settings->memory_limit >= 0 && settings->memory_limit < 0x1p63,
               PetscObjectComm(object), PETSC_ERR_ARG_OUTOFRANGE,
               "-vmo_memory_limit is %g, but must be from 0 to 2^63 - 1 bytes",
               (double)settings->memory_limit);
    PetscFunctionReturn(0);
}

/* PETSc's record of its allocations is not safe for threads, so vmo's take turns. */
static pthread_mutex_t malloc_lock = PTHREAD_MUTEX_INITIALIZER;

/* -malloc_view lists vmo's memory under this function's name. */
static void *vmo_array(size_t bytes, void *unused) {
    void *block;
    (void)unused;
    pthread_mutex_lock(&malloc_lock);
    if (PetscMalloc(bytes, &block)) block = NULL;
    pthread_mutex_unlock(&malloc_lock);
    return block;
}

static void free_array(void *block, size_t bytes, void *unused) {
    (void)bytes, (void)unused;
    pthread_mutex_lock(&malloc_lock);
    /* PETSc reports a fault itself, and there is no status to pass it on in. */
    const PetscErrorCode ignored = PetscFree(block);
    (void)ignored;
    pthread_mutex_unlock(&malloc_lock);
}

vmo_status begin_call(const struct settings *settings, struct call *call) {
    vmo_options *options = vmo_options_new();
    *call = (struct call){settings, options, vmo_memory_limit()};
    if (!options) return VMO_ERROR_OUT_OF_MEMORY;
    vmo_status status = vmo_options_set_preset(options, (int32_t)settings->preset);
    if (status >= 0) status = vmo_options_set_seed(options, (uint64_t)settings->seed);
    if (status >= 0) status = vmo_options_set_threads(options, (int32_t)settings->threads);
    if (status >= 0) status = vmo_options_set_imbalance(options, (double)settings->imbalance);
    if (status >= 0 && settings->has_memory_limit)
        status = vmo_set_memory_limit((int64_t)PetscCeilReal(settings->memory_limit));
    if (status >= 0 && settings->uses_petsc_malloc)
        status = vmo_set_allocator(vmo_array, free_array, NULL);
    return status;
}

void end_call(const struct call *call) {
    vmo_options_free(call->options);
    if (call->settings->has_memory_limit) vmo_set_memory_limit(call->earlier_limit);
    if (call->settings->uses_petsc_malloc) vmo_set_allocator(NULL, NULL, NULL);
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
