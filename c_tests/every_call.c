/* Makes every call of vmo.h with each of its arguments wrong in turn, in each way that arguments.h
 * lists. A refusal must have the right status, name the fault, and leave all outputs as they were.
 * It prints the name of each call that it has been through.
 *
 * tests/abi writes calls.inc from the header. Arrays have their exact length on the heap, so that
 * Valgrind sees a call that overruns one. */
#include <stdarg.h>

#include "handles.h"

enum { MOST_PARAMETERS = 15, UNTOUCHED = 0x5a, LARGEST_ARRAY = ORDER * ORDER * sizeof(double) };

struct parameter {
    const char *name;
    enum type type;
    int stars;
    bool is_const;
};

union value {
    double number;
    void *pointer;
    vmo_progress callback;
};

struct call {
    const char *name;
    /* Returns the status, or the number that a getter gives. */
    double (*make)(const union value *arguments);
    bool has_status;
    struct parameter parameters[MOST_PARAMETERS];
};

#include "calls.inc"

/* One call with all its arguments sound, until a test spoils one. */
struct trial {
    const struct call *call;
    struct handles own;
    union value values[MOST_PARAMETERS];
    void *arrays[MOST_PARAMETERS];
    size_t lengths[MOST_PARAMETERS];
};

#define EACH_PARAMETER(call, k) for (int k = 0; (call)->parameters[k].name; k++)
#define COUNT(table) (sizeof table / sizeof *table)

static struct handles shared[SHAPES];
static struct digest sound_digest;
static int failures;

static void expect(bool holds, const struct call *call, const char *format, ...) {
    if (holds) return;
    va_list details;
    va_start(details, format);
    fprintf(stderr, "%s: ", call->name);
    vfprintf(stderr, format, details);
    fprintf(stderr, " (last error: %s)\n", vmo_last_error());
    va_end(details);
    failures++;
}

/* Whether a list has this parameter, alone or as call.parameter. */
static bool is_listed(const char *names, const struct call *call, int k) {
    const char *name = call->parameters[k].name, *suffix = strstr(call->name, "_i64");
    const int length = suffix ? (int)(suffix - call->name) : (int)strlen(call->name);
    char alone[80], qualified[120];
    snprintf(alone, sizeof alone, " %s ", name);
    snprintf(qualified, sizeof qualified, " %.*s.%s ", length, call->name, name);
    return strstr(names, alone) || strstr(names, qualified);
}

static bool is_handle(const struct parameter *p) {
    return p->type < HANDLES && p->stars == 1;
}

static bool is_array(const struct parameter *p) {
    return p->type > HANDLES && p->stars == 1 && p->type != TYPE_char && strcmp(p->name, "data");
}

static bool is_scalar(const struct parameter *p) {
    return p->stars == 0 && p->type < TYPE_vmo_progress;
}

static bool is_integer(const struct parameter *p) {
    return p->type == TYPE_int32_t || p->type == TYPE_int64_t;
}

static size_t item_bytes(const struct parameter *p) {
    return p->stars == 2                                      ? sizeof(void *)
           : p->type == TYPE_int32_t || p->type == TYPE_float ? 4
                                                              : 8;
}

static const struct argument *argument_of(const struct call *call, int k) {
    const struct parameter *p = &call->parameters[k];
    const struct argument *table = !p->stars ? SCALARS : p->is_const ? INPUTS : OUTPUTS;
    const size_t rows = !p->stars ? COUNT(SCALARS) : p->is_const ? COUNT(INPUTS) : COUNT(OUTPUTS);
    for (size_t row = 0; row < rows; row++) {
        if (is_listed(table[row].names, call, k)) return &table[row];
    }
    fprintf(stderr, "arguments.h does not know %s of %s\n", p->name, call->name);
    exit(EXIT_FAILURE);
}

static size_t size_of(enum extent extent, enum shape shape) {
    const size_t n = shape == NO_ROWS ? 0 : ORDER;
    const size_t sizes[] = {
        [ROWS] = n,
        [STARTS] = n > 0 ? n + 1 : 0,
        [ITEMS] = shape == FULL ? ENTRIES : 0,
        [SQUARE] = n * n,
        [PLANE] = 2 * n,
        [POINTS] = 4 * n,
        [BLOCKS] = (size_t)vmo_ordering_num_blocks(shared[shape].ordering),
        [SHARES] = PARTS,
        [CENTRES] = 4 * (size_t)vmo_clustering_num_clusters(shared[shape].clustering),
        [TREE] = 2 * PARTS - 1,
        [ONE] = 1,
    };
    return sizes[extent];
}

static void store(enum type type, void *array, size_t at, double value) {
    if (type == TYPE_int32_t)
        ((int32_t *)array)[at] = (int32_t)value;
    else if (type == TYPE_int64_t)
        ((int64_t *)array)[at] = (int64_t)value;
    else
        ((double *)array)[at] = value;
}

/* Gives parameter k an array of its own. An empty one is NULL. */
static void *give_array(struct trial *t, int k, size_t length, size_t bytes_each) {
    free(t->arrays[k]);
    t->lengths[k] = length;
    t->arrays[k] =
        length ? memset(malloc(length * bytes_each), UNTOUCHED, length * bytes_each) : NULL;
    return t->values[k].pointer = t->arrays[k];
}

static struct trial prepare(const struct call *call, enum shape shape) {
    struct trial t = {.call = call};
    const struct parameter *first = &call->parameters[0];
    /* A call that may change a handle gets new ones. */
    if (first->name && is_handle(first) && !first->is_const) t.own = make_handles(shape);
    EACH_PARAMETER(call, k) {
        const struct parameter *p = &call->parameters[k];
        t.values[k].pointer = NULL;
        if (is_handle(p))
            t.values[k].pointer = handle_of(t.own.options ? &t.own : &shared[shape], p->type);
        if (p->stars == 2) give_array(&t, k, 1, item_bytes(p));
        if (!is_scalar(p) && !is_array(p)) continue;

        const struct argument *sound = argument_of(call, k);
        const size_t size = size_of(sound->extent, shape);
        if (is_scalar(p)) {
            t.values[k].number = sound->extent == FIXED ? sound->items[0] : (double)size;
            continue;
        }
        void *array = give_array(&t, k, size, item_bytes(p));
        const bool is_blank = sound->extent == STARTS && shape != FULL;
        for (size_t at = 0; at < size && p->is_const; at++) {
            store(p->type, array, at, is_blank ? 0 : sound->items[at]);
        }
    }
    return t;
}

static bool is_untouched(const struct trial *t, int k) {
    const unsigned char *bytes = t->arrays[k];
    for (size_t at = 0; at < t->lengths[k] * item_bytes(&t->call->parameters[k]); at++) {
        if (bytes[at] != UNTOUCHED) return false;
    }
    return true;
}

static void finish(struct trial *t) {
    EACH_PARAMETER(t->call, k) {
        const struct parameter *p = &t->call->parameters[k];
        if (p->stars == 2 && !is_untouched(t, k)) free_handle(p->type, *(void **)t->arrays[k]);
        free(t->arrays[k]);
    }
    free_handles(&t->own);
}

static void is_accepted(struct trial *t, const char *what) {
    const double result = t->call->make(t->values);
    expect(!t->call->has_status || result >= 0, t->call, "%s gave %g", what, result);
}

static void is_refused(struct trial *t, vmo_status status, const char *message) {
    const struct call *call = t->call;
    vmo_set_last_error(NULL);
    const double result = call->make(t->values);
    expect(result == status, call, "\"%s\" gave %g, not %d", message, result, status);
    expect(strstr(vmo_last_error(), message), call, "does not say \"%s\"", message);
    EACH_PARAMETER(call, k) {
        const bool is_kept = call->parameters[k].is_const || is_untouched(t, k);
        expect(is_kept, call, "\"%s\" wrote to %s", message, call->parameters[k].name);
    }
    if (t->own.options) {
        const struct digest digest = digest_of(&t->own);
        expect(!memcmp(&digest, &sound_digest, sizeof digest), call, "\"%s\" left a trace",
               message);
    }
}

static void sound_and_empty_input(const struct call *call) {
    const char *names[] = {"sound input", "a problem without entries", "a problem without rows"};
    for (enum shape shape = 0; shape < SHAPES; shape++) {
        struct trial t = prepare(call, shape);
        if (shape != NO_ENTRIES || strncmp(call->name, "vmo_lu_", strlen("vmo_lu_"))) {
            is_accepted(&t, names[shape]);
        } else if (call->parameters[0].type == TYPE_vmo_matrix) {
            const double status = call->make(t.values);
            expect(status == VMO_OK || status == VMO_ERROR_SINGULAR, call, "%s", names[shape]);
        }
        finish(&t);
    }
}

static void null_pointer(const struct call *call, int k) {
    const struct parameter *p = &call->parameters[k];
    struct trial t = prepare(call, FULL);
    char message[80];
    snprintf(message, sizeof message, "%s is NULL", p->name);
    t.values[k].pointer = NULL;
    if (!call->has_status) {
        const bool is_zero_valid = strstr(call->name, "_rank") || strstr(call->name, "_method");
        const double number = call->make(t.values), none = is_zero_valid ? -1 : 0;
        expect(number == none, call, "%s gave %g", message, number);
    } else if (is_listed(OPTIONAL, call, k) || (p->type == TYPE_vmo_options && p->is_const)) {
        is_accepted(&t, message);
    } else {
        is_refused(&t, VMO_ERROR_ARGUMENT, message);
    }
    finish(&t);
}

static void misaligned_pointer(const struct call *call, int k) {
    struct trial t = prepare(call, FULL);
    char message[80];
    snprintf(message, sizeof message, "%s is not aligned", call->parameters[k].name);
    t.values[k].pointer = (char *)t.arrays[k] + 1;
    is_refused(&t, VMO_ERROR_ARGUMENT, message);
    finish(&t);
}

static void bad_value(const struct call *call, int k, const struct fault *fault) {
    const struct parameter *p = &call->parameters[k];
    if (p->type == TYPE_int32_t && fault->value > INT32_MAX) return;
    struct trial t = prepare(call, FULL);
    char place[20] = "", value[40] = "NaN", message[120] = "more than memory can hold";
    if (p->stars) {
        store(p->type, t.arrays[k], fault->at, fault->value);
        snprintf(place, sizeof place, "[%d]", fault->at);
    } else {
        t.values[k].number = fault->value;
    }
    if (!isnan(fault->value)) snprintf(value, sizeof value, "%.0f", fault->value);
    if (!fault->is_vast) snprintf(message, sizeof message, "%s%s is %s", p->name, place, value);
    is_refused(&t, fault->status, message);
    finish(&t);
}

/* An array of the other width. Read as 32-bit items, every second one is 0, and only pointers and
 * permutations are sure to be wrong then. */
static void mistaken_width(const struct call *call, int k) {
    const struct parameter *p = &call->parameters[k];
    const struct argument *sound = argument_of(call, k);
    const bool is_narrow = p->type == TYPE_int32_t;
    if (is_narrow && sound->extent != STARTS && !strstr(sound->names, " perm ")) return;
    struct trial t = prepare(call, FULL);
    void *array = give_array(&t, k, t.lengths[k], is_narrow ? 8 : 4);
    for (size_t at = 0; at < t.lengths[k]; at++) {
        store(is_narrow ? TYPE_int64_t : TYPE_int32_t, array, at, sound->items[at]);
    }
    is_refused(&t, sound->faults[0].status,
               is_narrow ? "64-bit indices reach a 32-bit call"
                         : "32-bit indices reach a 64-bit call");
    finish(&t);
}

/* An output that lies on an input gets what it would get anywhere else. */
static void overlap(const struct call *call, int in, int out) {
    struct trial apart = prepare(call, FULL), together = prepare(call, FULL);
    const size_t each = item_bytes(&call->parameters[in]);
    void *room =
        memcpy(new_array(LARGEST_ARRAY, 1), together.arrays[in], together.lengths[in] * each);
    together.values[in].pointer = together.values[out].pointer = room;
    is_accepted(&apart, "sound input");
    is_accepted(&together, "an output on an input");
    expect(!memcmp(room, apart.arrays[out], apart.lengths[out] * each), call, "%s differs on %s",
           call->parameters[out].name, call->parameters[in].name);
    free(room);
    finish(&apart);
    finish(&together);
}

static void test(const struct call *call) {
    /* Each trial ends by freeing its handles. */
    if (!strstr(call->name, "_free")) sound_and_empty_input(call);
    EACH_PARAMETER(call, k) {
        const struct parameter *p = &call->parameters[k];
        if (p->stars) null_pointer(call, k);
        if (p->stars == 2 || (is_array(p) && p->type != TYPE_void)) misaligned_pointer(call, k);
        if (!is_scalar(p) && !(is_array(p) && p->is_const)) continue;

        const struct fault *faults = argument_of(call, k)->faults;
        for (int f = 0; f < MOST_FAULTS && faults[f].status; f++) bad_value(call, k, &faults[f]);
        if (is_scalar(p)) continue;
        if (is_integer(p)) mistaken_width(call, k);
        EACH_PARAMETER(call, out) {
            const struct parameter *q = &call->parameters[out];
            if (is_array(q) && !q->is_const && q->type == p->type) overlap(call, k, out);
        }
    }
    puts(call->name);
}

int main(void) {
    for (enum shape shape = 0; shape < SHAPES; shape++) shared[shape] = make_handles(shape);
    sound_digest = digest_of(&shared[FULL]);
    for (size_t at = 0; at < COUNT(CALLS); at++) test(&CALLS[at]);
    for (enum shape shape = 0; shape < SHAPES; shape++) free_handles(&shared[shape]);
    return failures > 0;
}
