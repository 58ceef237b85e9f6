/* Finds the METIS behind the drop-in, which gets the calls that vmo cannot answer. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <string.h>

#include "shim.h"

/* Copies the path of a loaded library whose name starts as METIS's does, and stops the search. */
static int note_metis(struct dl_phdr_info *library, size_t size, void *path) {
    (void)size;
    const char *name = strrchr(library->dlpi_name, '/');
    if (!name || strstr(name, "/libmetis") != name || strlen(library->dlpi_name) >= PATH_MAX)
        return 0;
    strcpy(path, library->dlpi_name);
    return 1;
}

/* RTLD_NEXT does not see a METIS that came with a plugin, such as a Python module. */
static void *in_plugin(const char *name) {
    char path[PATH_MAX];
    void *library =
        dl_iterate_phdr(note_metis, path) ? dlopen(path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!library) return NULL;
    /* The drop-in itself may have been installed under that name. */
    void *address = dlsym(library, "vmo_version") ? NULL : dlsym(library, name);
    dlclose(library);
    return address;
}

any_call *original(const char *name) {
    void *address = dlsym(RTLD_NEXT, name);
    if (!address) address = in_plugin(name);
    /* The host must not find an error of ours there. */
    dlerror();
    any_call *call;
    memcpy(&call, &address, sizeof call);
    return call;
}

/* Release 4 has no METIS_SetDefaultOptions. In release 5, the bytes that it sets give the width. */
static bool probe(void) {
    any_call *set_defaults = original("METIS_SetDefaultOptions");
    if (!set_defaults) return original("METIS_NodeND") != NULL;
    int64_t options[METIS_NOPTIONS] = {0};
    ((int (*)(void *))set_defaults)(options);
    return (options[METIS_NOPTIONS - 1] != 0) != (sizeof(idx_t) == sizeof *options);
}

bool is_foreign(void) {
    enum { UNKNOWN, NATIVE, FOREIGN };
    static atomic_int known;
    if (known == UNKNOWN) known = probe() ? FOREIGN : NATIVE;
    return known == FOREIGN;
}
