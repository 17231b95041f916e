/* The lines of a box along one axis, numbered with the inner of the other axes running fastest. */
#ifndef SYMFFT_POISSON_LINES_LINE_SET_H
#define SYMFFT_POISSON_LINES_LINE_SET_H

#include "poisson/grid/box.h"

struct line_set {
    symfft_precision precision;
    struct box box;
    int along, inner, outer;
    const double *inner_eigenvalues, *outer_eigenvalues; /* from the start of the box */
    size_t inner_slice_step, outer_slice_step;
};

/** What one solve does with a set. */
struct line_data {
    double lambda;
    void *values;  /* f, and then u */
    double *means; /* by slice: a singular line puts here the mean that it loses; may be NULL */
};

static inline size_t line_count(const struct line_set *set)
{
    return set->box.count[set->inner] * set->box.count[set->outer];
}

/** Where a line begins, in elements from the start of the box. */
static inline ptrdiff_t line_offset(const struct line_set *set, size_t line)
{
    const size_t run = set->box.count[set->inner];
    return (ptrdiff_t)(line % run) * set->box.stride[set->inner] +
           (ptrdiff_t)(line / run) * set->box.stride[set->outer];
}

/** The number of the slice that a line belongs to. */
static inline size_t line_slice(const struct line_set *set, size_t line)
{
    const size_t run = set->box.count[set->inner];
    return (set->box.start[set->inner] + line % run) * set->inner_slice_step +
           (set->box.start[set->outer] + line / run) * set->outer_slice_step;
}

/** The sigmas of `count` lines from `first`. A line solves (T - sigma) u = f, and no sigma is
 *  negative unless lambda is positive. */
static inline void line_sigmas(const struct line_set *set, double lambda, size_t first,
                               size_t count, double sigmas[])
{
    const size_t run = set->box.count[set->inner];
    size_t i = first % run, j = first / run;
    for (size_t line = 0; line < count; line++) {
        sigmas[line] = -(set->inner_eigenvalues[i] + set->outer_eigenvalues[j]) - lambda;
        if (++i == run) {
            i = 0;
            j++;
        }
    }
}

static inline double line_sigma(const struct line_set *set, double lambda, size_t line)
{
    double sigma = 0;
    line_sigmas(set, lambda, line, 1, &sigma);
    return sigma;
}

/** How near lambda may come to cancelling an eigenvalue: in float the rounding of lambda itself,
 *  in double that of the eigenvalues too. */
static inline double lambda_tolerance(symfft_precision precision, double lambda)
{
    return lambda > 0 ? lambda * (precision == SYMFFT_F32 ? FLT_EPSILON : 64 * DBL_EPSILON) : 0;
}

#endif
