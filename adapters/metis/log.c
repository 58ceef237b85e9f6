/* The line that VMO_LOG asks for after each call. */
#define _POSIX_C_SOURCE 200809L
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "shim.h"

bool is_on(const char *variable) {
    const char *value = getenv(variable);
    return value && *value && strcmp(value, "0");
}

void note(struct call *call, const char *format, ...) {
    if (!call->is_logged) return;
    char text[sizeof call->notes];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    const size_t used = strlen(call->notes);
    if (snprintf(call->notes + used, sizeof text - used, "%s%s", used ? ", " : "", text) < 0)
        call->notes[used] = '\0';
}

int refuse(struct call *call, const char *cause) {
    note(call, "%s", cause);
    return METIS_ERROR_INPUT;
}

int noted(struct call *call, vmo_status status) {
    if (status != VMO_OK) note(call, "%s", vmo_last_error());
    return metis_status(status);
}

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static const char *status_name(int status) {
    if (status == METIS_OK) return "METIS_OK";
    if (status == METIS_ERROR_INPUT) return "METIS_ERROR_INPUT";
    return status == METIS_ERROR_MEMORY ? "METIS_ERROR_MEMORY" : "METIS_ERROR";
}

void log_call(const struct call *call, const char *reason, int status, double seconds) {
    const struct metis *metis = call->metis;
    const char *path = metis->entry ? metis_path(metis) : "";
    /* The calls of release 4 return nothing. */
    const char *result = reason && !metis->index_bytes ? "done" : status_name(status);
    const char *who = reason         ? "passed on to "
                      : metis->entry ? "answered by vmo in place of "
                                     : "answered by vmo, as the caller has no other METIS";
    fprintf(stderr, "vmo: %s(%s): %s%s%s%s: %s in %.6f s\n", call->name, call->notes, who, path,
            reason ? ", as " : "", reason ? reason : "", result, seconds);
}
