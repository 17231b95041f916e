/* The tridiagonal system that all lines share, up to their shifts. */
#ifndef SYMFFT_POISSON_CHAIN_H
#define SYMFFT_POISSON_CHAIN_H

#include "poisson/grid.h"

/** A level divided by its coupling to the next:
 *
 *      lower (u[k] - u[k-1]) + (u[k] - u[k+1]) + (excess + shift mass) u[k] = scale f[k]
 *
 *  The last row of an open chain has no second term, and its first row has lower = 0. */
struct chain_row {
    double lower, excess, mass, scale;
    double volume; /* its weight in a mean of f or u */
};

struct chain {
    size_t n;
    struct chain_row *rows;
    bool cyclic;
    bool uniform;          /* rows 1..n-2 are alike, and symmetric */
    bool floating;         /* no row has an excess, so constants solve the unshifted system */
    double dominant_shift; /* from this shift on, no row has a negative excess + shift mass */
    double grounding;      /* added to the last row's excess */
};

/** Take `count` levels of `axis` from `first`, with u = 0 beyond any cut. Free `rows` afterwards.
 *  @return false if memory is short. */
bool symfft_chain_init(struct chain *chain, const struct grid_axis *axis, size_t first,
                       size_t count);

#endif
