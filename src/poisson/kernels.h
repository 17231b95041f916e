/* The solver's vector kernels (kernels/tridiagonal.h), and what they work on. */
#ifndef SYMFFT_POISSON_KERNELS_H
#define SYMFFT_POISSON_KERNELS_H

#include "poisson/chain.h"

enum {
    STRIP_VECTORS = 4,   /* enough divisions in flight to hide their latency */
    MAX_STRIP_LINES = 64 /* in float under AVX-512 */
};

/** Neighbouring lines, one per lane of STRIP_VECTORS vectors. A "row" of factors has one value for
 *  each of those lanes, and is aligned like a vector. */
struct strip {
    ptrdiff_t offset; /* of its first line, in elements */
    size_t width;     /* lines */
    size_t head;      /* levels with factors of their own: n - 1, or fewer if they settle */
    void *factors;    /* strip_rows() rows */
};

/** Strips that are swept together, level by level, so that memory is read along its grain. */
struct panel {
    const struct chain *chain;
    void *data;
    ptrdiff_t stride; /* from level to level, in elements */
    size_t lookahead; /* how many levels ahead to prefetch */
    size_t count;
    struct strip *strips;
    void *settled; /* a row for each strip: its factor on every level from `head` to n - 2 */
};

static inline size_t strip_rows(const struct chain *chain, size_t head)
{
    return (chain->cyclic ? 2 : 1) * head + 1;
}

struct tridiagonal_kernels {
    size_t strip_lines;
    /** Factor strip `index` for strip_lines shifts, which must make the chain diagonally dominant
     *  and not singular. */
    void (*factor)(const struct panel *panel, size_t index, const double shifts[]);
    /** Eliminate levels first..end-1, upwards. That solves the last level. */
    void (*eliminate)(const struct panel *panel, size_t first, size_t end);
    /** Solve levels end-1..first, downwards. Reads level `end`, and on a ring the last one. */
    void (*substitute)(const struct panel *panel, size_t first, size_t end);
    /** data[k pitch + i] /= eigenvalues[k] - shifts[i], for k < levels and i < width. */
    void (*divide)(void *data, ptrdiff_t pitch, size_t levels, const double eigenvalues[],
                   size_t width, const double shifts[]);
};

/** The kernels of an instruction set that symfft_best_isa() returned. */
const struct tridiagonal_kernels *symfft_tridiagonal_kernels(symfft_isa isa,
                                                             symfft_precision precision);

extern const struct tridiagonal_kernels symfft_tridiagonal_scalar_f64,
    symfft_tridiagonal_scalar_f32, symfft_tridiagonal_avx2_f64, symfft_tridiagonal_avx2_f32,
    symfft_tridiagonal_avx512_f64, symfft_tridiagonal_avx512_f32, symfft_tridiagonal_neon_f64,
    symfft_tridiagonal_neon_f32;

#endif
