/* Roots of unity, within 0.55 ulp of 1. */
#ifndef SYMFFT_ALGORITHM_TWIDDLES_H
#define SYMFFT_ALGORITHM_TWIDDLES_H

#include <stdint.h>

struct root {
    double re, im;
};

/** The n-th roots of unity. It fits in two registers. */
struct circle {
    int64_t n;
    double inverse;
};

static inline struct circle circle_of(int64_t n) { return (struct circle){n, 1 / (double)n}; }

/** exp(2 pi i j / n), for -n <= j < 2n. Exact at the quarter turns. */
struct root symfft_root_on(struct circle circle, int64_t j);

static inline struct root root_of_unity(int64_t j, int64_t n)
{
    return symfft_root_on(circle_of(n), j);
}

static inline struct root root_times(struct root root, double gain)
{
    return (struct root){gain * root.re, gain * root.im};
}

#endif
