/* METIS's array of options.
 *
 * Release 5.2 moved most slots up by one, and a caller does not say which header it was built with.
 * So each option is read from both of its slots. What the other release keeps there can only change
 * the seed, or ask for more than the caller did: connected parts, or a closer balance. */
#include "shim.h"

/* The slots of release 5.1. */
enum { OBJTYPE = 1, SEED = 8, CONTIG = 11, UFACTOR = 16, NUMBERING = 17 };
enum { METIS_OBJTYPE_VOL = 1, UNSET = -1 };

/* UFACTOR counts thousandths. */
static const double UFACTOR_UNIT = 0.001;

EXPORT int METIS_SetDefaultOptions(idx_t *options) {
    if (is_foreign()) FORWARD(METIS_SetDefaultOptions, options);
    if (!options) return METIS_ERROR_INPUT;
    for (int slot = 0; slot < METIS_NOPTIONS; slot++) options[slot] = UNSET;
    return METIS_OK;
}
FORTRAN_SPELLINGS(METIS_SetDefaultOptions, METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions);

struct settings read_settings(const idx_t *options, idx_t base) {
    if (!options) return (struct settings){.imbalance = UNSET};
    /* A 1 in the later slot of UFACTOR is 5.1's NUMBERING, if the graph needs that and 5.2's is
     * unset. */
    const bool is_numbering = options[NUMBERING] == base && options[NUMBERING + 1] != base;
    const idx_t later = is_numbering ? UNSET : options[UFACTOR + 1];
    const idx_t ufactor = later > 0 ? later : options[UFACTOR];
    /* Unset slots give vmo's default seed, 0. */
    const uint64_t seed = ((uint64_t)options[SEED] + 1) ^ ((uint64_t)options[SEED + 1] + 1) << 32;
    return (struct settings){
        .seed = seed,
        .imbalance = ufactor > 0 ? UFACTOR_UNIT * (double)ufactor : UNSET,
        .is_by_volume = options[OBJTYPE] == METIS_OBJTYPE_VOL,
        .is_contiguous = options[CONTIG] == 1 || options[CONTIG + 1] == 1,
    };
}

vmo_options *new_options(uint64_t seed) {
    vmo_options *options = vmo_options_new();
    if (options) vmo_options_set_seed(options, seed);
    return options;
}
