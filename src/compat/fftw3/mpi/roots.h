/* The twiddles of a distributed sequence. Each n-th root of unity is the product of two from short tables. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_ROOTS_H
#define SYMFFT_COMPAT_FFTW3_MPI_ROOTS_H

#include <stddef.h>

struct root {
    double re, im;
};

struct roots {
    int bits;           /* of an exponent that the first table takes */
    struct root *table; /* from malloc(), and NULL if memory is short */
};

struct roots symfft_fftw_roots(ptrdiff_t n, int sign);

static inline struct root product(struct root a, struct root b)
{
    return (struct root){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/** exp(sign 2 pi i k / n), for k in 0..n-1. */
static inline struct root root_at(const struct roots *roots, ptrdiff_t k)
{
    const ptrdiff_t low = (ptrdiff_t)1 << roots->bits;
    return product(roots->table[k & (low - 1)], roots->table[low + (k >> roots->bits)]);
}

#endif
