/* Lines that a sweep in the solver's precision would get wrong, and that are solved in double. */
#ifndef SYMFFT_POISSON_LINES_DELICATE_H
#define SYMFFT_POISSON_LINES_DELICATE_H

#include "poisson/lines/sweep.h"

struct delicate_line {
    ptrdiff_t offset; /* in the caller's array */
    size_t slice;
    double sigma;
};

struct delicate_set {
    size_t count, pitch;
    struct delicate_line *lines;
    double *values; /* level k of line i is values[k pitch + i] */
};

/** The `work` that symfft_delicate_solve() and the functions of pivoting.h need, in bytes. */
size_t symfft_delicate_work_bytes(const struct sweep *sweep);

/** Replace f by u. A line that loses its mean puts that in `means`, by slice, unless that is NULL. */
void symfft_delicate_solve(const struct sweep *sweep, double lambda, const struct delicate_set *set,
                           double means[], void *work);

#endif
