/* Finds the METIS that each caller would have reached without the drop-in, and runs its calls.
 *
 * The dynamic linker looks for a name in the global scope, and then in the caller's own file and
 * its dependencies. So does this, for the file that holds the call's return address. One process
 * can thus hold several METISes, under any file names, or built into the modules that call them. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <string.h>

#include "shim.h"

/* The call sites whose METIS a thread remembers. A search costs about as much as a tiny call. */
enum { REMEMBERED = 16 };

/* Tells one drop-in the index width of another, which it must not ask by a call. */
__attribute__((visibility("default"))) const int vmo_metis_index_bytes = sizeof(idx_t);

static _Thread_local const struct metis *enclosing;

static bool are_in_one_file(const void *first, const void *second) {
    Dl_info a, b;
    return first && second && dladdr(first, &a) && dladdr(second, &b) && a.dli_fbase == b.dli_fbase;
}

static bool is_ours(const void *address) {
    static const char here;
    return are_in_one_file(address, &here);
}

/* Looks in a loaded file and its dependencies. The empty path stands for the global scope. */
static void *look_up(const char *path, const char *name) {
    void *file = dlopen(*path ? path : NULL, RTLD_LAZY | RTLD_NOLOAD);
    if (!file) return NULL;
    void *address = dlsym(file, name);
    dlclose(file);
    return address;
}

bool is_loaded_as(const char *name) {
    static const char here;
    Dl_info file;
    const char *slash = dladdr(&here, &file) && file.dli_fname ? strrchr(file.dli_fname, '/') : NULL;
    return slash && !strcmp(slash + 1, name);
}

const char *metis_path(const struct metis *metis) {
    Dl_info file;
    return dladdr(metis->entry, &file) && file.dli_fname ? file.dli_fname : "";
}

void *metis_symbol(const struct metis *metis, const char *name) {
    void *address = look_up(metis_path(metis), name);
    /* The host must not find an error of ours there. */
    dlerror();
    return are_in_one_file(address, metis->entry) ? address : NULL;
}

const struct metis *enclosing_metis(void) {
    return enclosing;
}

/* A C function ignores the arguments that follow its own, so one type serves for all. */
int run_metis(const struct metis *metis, void *entry, const struct arguments *arguments) {
    int (*function)(void *, void *, void *, void *, void *, void *, void *, void *, void *, void *,
                    void *, void *, void *, double);
    memcpy(&function, &entry, sizeof function);
    void *const *w = arguments->word;
    const struct metis *outer = enclosing;
    enclosing = metis;
    const int status = function(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10],
                                w[11], w[12], arguments->real);
    enclosing = outer;
    return status;
}

/* Release 4 has no METIS_SetDefaultOptions. In release 5, the bytes that it sets give the width. */
static struct metis metis_at(void *entry) {
    struct metis metis = {.entry = entry};
    if (!entry) return metis;
    const int *declared = metis_symbol(&metis, "vmo_metis_index_bytes");
    void *set_defaults = metis_symbol(&metis, "METIS_SetDefaultOptions");
    if (declared) {
        metis.index_bytes = *declared;
    } else if (set_defaults) {
        int64_t options[2 * METIS_NOPTIONS] = {0};
        run_metis(&metis, set_defaults, &(struct arguments){.word = {options}});
        metis.index_bytes = options[METIS_NOPTIONS - 1] ? 8 : 4;
    }
    return metis;
}

static bool holds(const struct dl_phdr_info *file, const void *address) {
    for (const ElfW(Phdr) *s = file->dlpi_phdr; s < file->dlpi_phdr + file->dlpi_phnum; s++) {
        if (s->p_type == PT_LOAD && (uintptr_t)address - file->dlpi_addr - s->p_vaddr < s->p_memsz)
            return true;
    }
    return false;
}

/* A value of a file's dynamic section, or 0. */
static uintptr_t dynamic_value(const struct dl_phdr_info *file, ElfW(Sxword) tag) {
    for (const ElfW(Phdr) *s = file->dlpi_phdr; s < file->dlpi_phdr + file->dlpi_phnum; s++) {
        if (s->p_type != PT_DYNAMIC) continue;
        for (const ElfW(Dyn) *d = (const void *)(file->dlpi_addr + s->p_vaddr); d->d_tag; d++) {
            if (d->d_tag == tag) return d->d_un.d_val;
        }
    }
    return 0;
}

/* Some loaders add the file's base to the addresses in that section, and some do not. */
static const void *dynamic_table(const struct dl_phdr_info *file, ElfW(Sxword) tag) {
    const uintptr_t value = dynamic_value(file, tag);
    if (!value) return NULL;
    return (const void *)(holds(file, (const void *)value) ? value : file->dlpi_addr + value);
}

/* Whether the file asks the dynamic linker for this name. */
static bool imports(const struct dl_phdr_info *file, const char *name) {
    const ElfW(Sym) *symbols = dynamic_table(file, DT_SYMTAB);
    const char *names = dynamic_table(file, DT_STRTAB);
    const ElfW(Sxword) tables[][2] = {{DT_JMPREL, DT_PLTRELSZ}, {DT_RELA, DT_RELASZ}};
    for (int t = 0; t < 2 && symbols && names; t++) {
        const ElfW(Rela) *relocations = dynamic_table(file, tables[t][0]);
        const size_t count = dynamic_value(file, tables[t][1]) / sizeof *relocations;
        for (size_t r = 0; relocations && r < count; r++) {
            const size_t symbol = ELF64_R_SYM(relocations[r].r_info);
            if (symbol && !strcmp(names + symbols[symbol].st_name, name)) return true;
        }
    }
    return false;
}

/* A search for a file that imports `name`: the one that holds `site`, or, if that is NULL, the first
 * after `skipped` others. The path is copied out, since the loader is locked during the search. */
struct search {
    const char *name;
    const void *site;
    int skipped;
    char path[PATH_MAX];
};

static int visit(struct dl_phdr_info *file, size_t size, void *data) {
    (void)size;
    struct search *search = data;
    if (search->site && !holds(file, search->site)) return 0;
    if (strlen(file->dlpi_name) >= PATH_MAX || !imports(file, search->name)) return 0;
    if (search->skipped-- > 0) return 0;
    strcpy(search->path, file->dlpi_name);
    return 1;
}

static struct metis find(const char *name, const void *site) {
    const struct metis none = {0}, next = metis_at(dlsym(RTLD_NEXT, name));
    /* A second drop-in says nothing of the caller, who may have a METIS of its own. */
    if (next.entry && !metis_symbol(&next, "vmo_metis_index_bytes")) return next;

    struct search search = {.name = name, .site = site};
    if (dl_iterate_phdr(visit, &search)) {
        /* The program's own scope is the global one. */
        if (!*search.path) return next;
        void *entry = look_up(search.path, name);
        if (entry) return is_ours(entry) ? none : metis_at(entry);
    }
    /* Outside the global scope, the drop-in is reached only by those who ask for it. */
    if (!is_ours(look_up("", name))) return next;

    /* The return address does not show the METIS after a tail call, a call through a pointer, or one
     * from a library that relies on a sibling's. Any importer may then be the caller, and a METIS
     * whose arguments we cannot read comes first. */
    struct metis found = next;
    search.site = NULL;
    for (int seen = 0; search.skipped = seen, dl_iterate_phdr(visit, &search); seen++) {
        void *entry = *search.path ? look_up(search.path, name) : NULL;
        if (!entry || is_ours(entry)) continue;
        found = metis_at(entry);
        if (found.index_bytes != sizeof(idx_t)) break;
    }
    return found;
}

static int count_loads(struct dl_phdr_info *file, size_t size, void *count) {
    (void)size;
    *(unsigned long long *)count = file->dlpi_adds + file->dlpi_subs;
    return 1;
}

struct metis *metis_behind(const char *name, const void *site) {
    static _Thread_local struct finding {
        const char *name;
        const void *site;
        /* A finding holds until a file is loaded or unloaded. */
        unsigned long long loads;
        struct metis metis;
    } findings[REMEMBERED];
    static _Thread_local unsigned made;

    unsigned long long loads = 0;
    dl_iterate_phdr(count_loads, &loads);
    for (struct finding *f = findings; f < findings + REMEMBERED; f++) {
        if (f->name == name && f->site == site && f->loads == loads) return &f->metis;
    }
    struct finding *fresh = &findings[made++ % REMEMBERED];
    *fresh = (struct finding){name, site, loads, find(name, site)};
    dlerror();
    return &fresh->metis;
}
