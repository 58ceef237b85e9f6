/* A caller's real_t may be float or double. The METIS behind tells which. Without one the numbers
 * do, since the halves of a double are nonsense as shares or tolerances. */
#include <string.h>

#include "shim.h"

/* How far METIS lets the shares sum to other than 1. */
static const double SHARE_SLACK = 0.01;

double real_at(const void *reals, int bytes, int64_t place) {
    return bytes == sizeof(float) ? ((const float *)reals)[place] : ((const double *)reals)[place];
}

bool are_shares(const void *shares, int bytes, int64_t parts, int64_t constraints) {
    for (int64_t c = 0; c < constraints; c++) {
        double sum = 0;
        for (int64_t p = 0; p < parts; p++) sum += real_at(shares, bytes, p * constraints + c);
        if (!(sum >= 1 - SHARE_SLACK && sum <= 1 + SHARE_SLACK)) return false;
    }
    return true;
}

/* Whether a float lies in a range of positive numbers. Those order as their bits do, and comparing
 * bits raises no exception in a host that traps on NaNs. */
static bool is_between(const void *floats, int64_t place, float least, float most) {
    uint32_t bits[3];
    memcpy(bits, (float[]){least, most}, 2 * sizeof(float));
    memcpy(bits + 2, (const float *)floats + place, sizeof(float));
    return bits[0] <= bits[2] && bits[2] <= bits[1];
}

/* The upper half of a double from 2^-31 to 1 reads as a float from 0.125 to 1.875, and the lower
 * half as 0 or noise. This reads no more than `count` floats. */
static bool are_double_shares(const void *shares, int64_t count) {
    bool has_noise = false, has_large_share = false;
    for (int64_t k = 0; k + 1 < count; k += 2) {
        if (!is_between(shares, k + 1, 0.125f, 1.875f)) return false;
        has_noise |= !is_between(shares, k, 1e-9f, 1e6f);
        has_large_share |= !is_between(shares, k + 1, 0.125f, 1.0f);
    }
    /* No float share is above 1, and the upper half of every double above 2^-7 is. */
    return has_noise && (has_large_share || count > 32);
}

/* The upper half of a double from 1 to 2^16 reads as a float from 1.875 to 7.5. It is read only if
 * the first float is no tolerance, and then lies in the same aligned word. */
static bool are_double_tolerances(const void *tolerances, int64_t parts) {
    return !is_between(tolerances, 0, 1, (float)parts) && is_between(tolerances, 1, 1.875f, 7.5f);
}

int real_bytes(struct call *call, const void *shares, const void *tolerances, int64_t parts,
               int64_t constraints) {
    if (!shares && !tolerances) return sizeof(real_t);
    if (call->metis->entry) return real_bytes_of(call->metis);
    if (sizeof(real_t) == sizeof(double)) return sizeof(double);
    if (((uintptr_t)shares | (uintptr_t)tolerances) % sizeof(double)) return sizeof(float);
    const bool are_doubles = shares ? are_double_shares(shares, parts * constraints)
                                    : are_double_tolerances(tolerances, parts);
    if (are_doubles) note(call, "real_t is double");
    return are_doubles ? sizeof(double) : sizeof(float);
}
