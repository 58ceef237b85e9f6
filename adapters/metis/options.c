/* METIS's array of options.
 *
 * Its slots moved between releases, and a caller does not say which header it was built with. A
 * release is known here by its slot for UFACTOR, from which the others that vmo reads lie at fixed
 * distances. The METIS behind tells that slot. Without one, VMO_METIS_VERSION does, or the values
 * themselves, or the name of the library. If none of these tells, UFACTOR is not read. */
#include <string.h>

#include "shim.h"

enum { RELEASE_5_1 = METIS_OPTION_UFACTOR, RELEASE_5_2, RELEASE_5_1_1 };
enum { MINCONN = -6, CONTIG = -5, COMPRESS = -4, CCORDER = -3, NSEPS = -1, NUMBERING = 1 };

/* The slots that hold MINCONN, CONTIG or UFACTOR in some release. */
enum { FIRST_MOVED = 9, LAST_MOVED = 18 };
/* The slots that only one of 5.1 and 5.2 restricts. */
enum { NO2HOP_IN_5_1 = METIS_OPTION_NO2HOP, NCUTS_IN_5_2 = METIS_OPTION_SEED };

/* UFACTOR counts thousandths. */
static const double UFACTOR_UNIT = 0.001;

int set_default_options(struct call *call) {
    idx_t *options = call->arguments.word[0];
    if (!options) return refuse(call, "options is NULL");
    for (int slot = 0; slot < METIS_NOPTIONS; slot++) options[slot] = UNSET;
    return METIS_OK;
}

static bool is_flag(idx_t value) {
    return value >= UNSET && value <= 1;
}

/* Whether a caller of this release could have meant these options for arrays of this base. */
static bool fits(const idx_t *options, int release, idx_t base) {
    const idx_t *at = options + release;
    const bool fits_own = release == RELEASE_5_1
                              ? is_flag(options[NO2HOP_IN_5_1]) && at[NUMBERING + 1] == UNSET
                              : options[NCUTS_IN_5_2] != 0;
    return fits_own && is_flag(at[MINCONN]) && is_flag(at[CONTIG]) && is_flag(at[COMPRESS]) &&
           is_flag(at[CCORDER]) && at[NSEPS] != 0 && at[0] != 0 &&
           (at[NUMBERING] == base || (at[NUMBERING] == UNSET && base == 0));
}

/* The release of a caller that has no METIS, or 0 if nothing shows it. */
static int release_without_metis(const idx_t *options, idx_t base) {
    const char *version = getenv("VMO_METIS_VERSION");
    if (version && !strcmp(version, "5.1.1")) return RELEASE_5_1_1;
    if (version && !strncmp(version, "5.1", 3)) return RELEASE_5_1;
    if (version && !strncmp(version, "5.2", 3)) return RELEASE_5_2;
    const bool fits_5_1 = fits(options, RELEASE_5_1, base);
    if (fits_5_1 != fits(options, RELEASE_5_2, base)) return fits_5_1 ? RELEASE_5_1 : RELEASE_5_2;
    if (!fits_5_1 && fits(options, RELEASE_5_1_1, base)) return RELEASE_5_1_1;
    /* Programs ask for this name if they were linked with our library or with Debian's 5.1. */
    return is_loaded_as("libmetis.so.5") ? RELEASE_5_1 : 0;
}

bool read_settings(struct call *call, const idx_t *options, idx_t base, struct settings *settings) {
    *settings = (struct settings){.imbalance = UNSET};
    if (!options) return true;
    settings->is_by_volume = options[METIS_OPTION_OBJTYPE] == METIS_OBJTYPE_VOL;
    bool is_any_set = false;
    for (int slot = FIRST_MOVED; slot <= LAST_MOVED; slot++) is_any_set |= options[slot] > 0;
    if (!is_any_set) return true;

    const int release =
        call->metis->entry ? ufactor_slot_of(call->metis) : release_without_metis(options, base);
    if (!release && call->metis->entry) return false;
    const idx_t *at = options + (release ? release : RELEASE_5_1);
    settings->has_few_neighbours = at[MINCONN] == 1;
    /* Connected parts serve a caller who did not ask for them, too. */
    settings->is_connected = at[CONTIG] == 1 || (!release && at[CONTIG + 1] == 1);
    if (release && at[0] > 0) settings->imbalance = UFACTOR_UNIT * (double)at[0];
    if (!release && (at[0] > 0 || at[1] > 0))
        note(call, "UFACTOR is not read until VMO_METIS_VERSION says 5.1 or 5.2");
    return true;
}

static void set_preset(struct call *call, vmo_options *options) {
    static const char *const names[] = {[VMO_PRESET_DEFAULT] = "default",
                                        [VMO_PRESET_FAST] = "fast",
                                        [VMO_PRESET_QUALITY] = "quality",
                                        [VMO_PRESET_PAPER] = "paper"};
    const char *name = getenv("VMO_PRESET");
    if (!name || !*name) return;
    for (int32_t preset = 0; preset < (int32_t)(sizeof names / sizeof *names); preset++) {
        if (strcmp(name, names[preset])) continue;
        vmo_options_set_preset(options, preset);
        note(call, "preset %s", name);
        return;
    }
    note(call, "VMO_PRESET is ignored, as it is not default, fast, quality or paper");
}

vmo_options *new_options(struct call *call, const idx_t *options) {
    vmo_options *made = vmo_options_new();
    if (!made) return NULL;
    set_preset(call, made);
    if (options) {
        /* The seed is in one of two slots, and any seed will do. Unset slots give vmo's default. */
        const idx_t *seed = options + METIS_OPTION_SEED;
        vmo_options_set_seed(made, ((uint64_t)seed[0] + 1) ^ ((uint64_t)seed[1] + 1) << 32);
    }
    return made;
}
