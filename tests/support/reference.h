/* The transforms as direct sums in long double, written from their definition. */
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include <stdbool.h>
#include <symfft.h>

#define PI_LONG 3.14159265358979323846264338327950288L

/** Forward, X[k] = sum_j w[j] x[j] trig(2 pi (j + t0)(k + f0) / L). */
struct definition {
    symfft_boundary low, high; /* w is 1 at a SYMFFT_NEUMANN end, and 2 elsewhere */
    bool sine;
    int excess; /* L - 2n */
    int twice_t0, twice_f0;
    symfft_kind inverse;
};

/** For SYMFFT_RFFT, only the boundaries and the inverse apply. */
const struct definition *definition_of(symfft_kind kind);

size_t reference_period(symfft_kind kind, size_t n);

/** The frequency f of entry k in natural order, in cycles per period. */
long double reference_frequency(symfft_kind kind, size_t n, size_t k);

/** w[j]; 1 for SYMFFT_RFFT. */
int reference_weight(symfft_kind kind, size_t n, size_t j);

/** Transform n values, in natural order and O(n^2) time. Neither direction divides by L.
 *  `out` must not be `in`. */
void reference_forward(symfft_kind kind, size_t n, const long double in[], long double out[]);
void reference_backward(symfft_kind kind, size_t n, const long double in[], long double out[]);

#endif
