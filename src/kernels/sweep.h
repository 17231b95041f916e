/* The contract between the solver and its kernels (solver_table.h). A sweep is the Thomas algorithm
 * on many lines at once, one per lane: all have the same matrix, less a sigma of their own. */
#ifndef SYMFFT_KERNELS_SWEEP_H
#define SYMFFT_KERNELS_SWEEP_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    STRIP_VECTORS = 4,    /* enough divisions in flight to hide their latency */
    MAX_STRIP_LINES = 64, /* in float under AVX-512 */
    SWEPT_LEVELS = 4,     /* that a strip goes through in registers */
    COMBINED_ROWS = 16
};

/** A level divided by its coupling to the next:
 *
 *      lower (u[k] - u[k-1]) + (u[k] - u[k+1]) + (excess + sigma mass) u[k] = scale f[k]
 *
 *  Unless the matrix is a ring, its last row has no second term, and its first row has lower = 0 or
 *  an unbounded end below it. */
struct matrix_row {
    double lower, excess, mass, scale;
    double volume; /* its weight in a mean of f or u */
};

struct tridiagonal_matrix {
    size_t n;
    struct matrix_row *rows;
    bool cyclic;
    bool uniform;          /* rows 1..n-2 are alike, and symmetric */
    bool floating;         /* no row has an excess, so constants solve the system at sigma = 0 */
    double dominant_sigma; /* from this sigma on, no row has a negative excess + sigma mass */
    double grounding;      /* added to the last row's excess */
    double beyond;         /* the last row's coupling to an unbounded end, or 0 */
    double open_mass;      /* that of a level past an unbounded end; 0 if there is none */
};

/** Past an unbounded end, u falls by this share from each level to the next. It is 1 - r, where r + 1/r
 *  is 2 + sigma mass. */
static inline double open_leak(double sigma, double mass)
{
    const double root = sqrt(sigma * mass);
    return 2 * root / (root + sqrt(sigma * mass + 4));
}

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
    const struct tridiagonal_matrix *matrix;
    void *data;
    ptrdiff_t stride; /* from level to level, in elements */
    size_t lookahead; /* how many levels ahead to prefetch; 0 for none */
    size_t count;
    struct strip *strips;
    void *settled; /* a row for each strip: its factor on every level from `head` to n - 2 */
};

static inline size_t strip_rows(const struct tridiagonal_matrix *matrix, size_t head)
{
    return (matrix->cyclic ? 2 : 1) * head + 1;
}

struct solver_kernels {
    size_t strip_lines;
    /** Factor strip `index` for strip_lines sigmas, which must make the matrix diagonally dominant
     *  and not singular. */
    void (*factor)(const struct panel *panel, size_t index, const double sigmas[]);
    /** Eliminate levels first..end-1, upwards. That solves the last level. */
    void (*eliminate)(const struct panel *panel, size_t first, size_t end);
    /** Solve levels end-1..first, downwards. Reads level `end`, and on a ring the last one. */
    void (*substitute)(const struct panel *panel, size_t first, size_t end);
    /** data[k pitch + i] /= eigenvalues[k] - sigmas[i], for k < levels and i < width. */
    void (*divide)(void *data, ptrdiff_t pitch, size_t levels, const double eigenvalues[],
                   size_t width, const double sigmas[]);
    /** data[i] *= factors[i step], where step is 0 or 1. */
    void (*multiply)(void *data, size_t count, const double factors[], size_t step);
    /** to[i] += from[i] */
    void (*add)(void *to, const void *from, size_t count);
    /** to[i] += the sum of weights[q] rows[q count + i] over COMBINED_ROWS rows, in double. */
    void (*combine)(double to[], size_t count, const double weights[], const double rows[]);
};

#endif
