/* The lines of a box along one axis, numbered with the inner of the other axes running fastest. */
#ifndef SYMFFT_POISSON_BUNDLE_H
#define SYMFFT_POISSON_BUNDLE_H

#include "poisson/box.h"

struct bundle {
    symfft_precision precision;
    struct box box;
    int along, inner, outer;
    const double *inner_eigenvalues, *outer_eigenvalues; /* from the start of the box */
};

static inline size_t bundle_lines(const struct bundle *bundle)
{
    return bundle->box.count[bundle->inner] * bundle->box.count[bundle->outer];
}

/** Where a line begins, in elements from the start of the box. */
static inline ptrdiff_t bundle_offset(const struct bundle *bundle, size_t line)
{
    const size_t run = bundle->box.count[bundle->inner];
    return (ptrdiff_t)(line % run) * bundle->box.stride[bundle->inner] +
           (ptrdiff_t)(line / run) * bundle->box.stride[bundle->outer];
}

/** The shifts of `count` lines from `first`. A line solves (T - shift) u = f, and no shift is
 *  negative unless lambda is positive. */
static inline void bundle_shifts(const struct bundle *bundle, double lambda, size_t first,
                                 size_t count, double shifts[])
{
    const size_t run = bundle->box.count[bundle->inner];
    size_t i = first % run, j = first / run;
    for (size_t line = 0; line < count; line++) {
        shifts[line] = -(bundle->inner_eigenvalues[i] + bundle->outer_eigenvalues[j]) - lambda;
        if (++i == run) {
            i = 0;
            j++;
        }
    }
}

static inline double bundle_shift(const struct bundle *bundle, double lambda, size_t line)
{
    double shift = 0;
    bundle_shifts(bundle, lambda, line, 1, &shift);
    return shift;
}

/** How near lambda may come to cancelling an eigenvalue: in float the rounding of lambda itself,
 *  in double that of the eigenvalues too. */
static inline double lambda_tolerance(symfft_precision precision, double lambda)
{
    return lambda > 0 ? lambda * (precision == SYMFFT_F32 ? FLT_EPSILON : 64 * DBL_EPSILON) : 0;
}

#endif
