/* Roots of unity, to the last bit or so. */
#ifndef SYMFFT_ALGORITHM_TWIDDLES_H
#define SYMFFT_ALGORITHM_TWIDDLES_H

#include <stddef.h>
#include <stdint.h>

struct root {
    double re, im;
};

/** The n-th roots of unity. They have at most octant_size(n) values between them, up to symmetry. */
struct circle {
    int64_t n;
    struct root *octant; /* those computed so far, and zeros; or NULL to remember none */
};

/* With 8n units to the turn, reflection keeps the angles multiples of 2 to this power. */
static inline int octant_step_bits(int64_t n) { return n % 4 == 0 ? 3 : n % 2 == 0 ? 2 : 1; }
static inline size_t octant_size(int64_t n) { return (size_t)(n >> octant_step_bits(n)) + 1; }

/** exp(2 pi i j / n), for -n <= j < 2n. Exact at the quarter turns. */
struct root symfft_root_on(struct circle circle, int64_t j);

static inline struct root root_of_unity(int64_t j, int64_t n)
{
    return symfft_root_on((struct circle){n, NULL}, j);
}

static inline struct root root_times(struct root root, double gain)
{
    return (struct root){gain * root.re, gain * root.im};
}

#endif
