/* The rows of a stretched axis, from the caller's coordinates or coefficients. */
#ifndef SYMFFT_POISSON_GRID_STRETCHING_H
#define SYMFFT_POISSON_GRID_STRETCHING_H

#include "poisson/grid/grid.h"

/** Spacings lie between this and its reciprocal, so that products of a few stay finite. */
#define LEAST_SPACING 1e-50

static inline bool is_usable_spacing(double spacing)
{
    return spacing >= LEAST_SPACING && spacing <= 1 / LEAST_SPACING;
}

/** Check which fields are set, but not what the arrays hold. */
symfft_status symfft_stretching_check(const symfft_stretching *stretching, int rank);

/** Fill the n levels of `axis`, with their couplings to u[-1] and u[n] still in place, and give
 *  the distance from each end's unknown to that point beyond it. */
symfft_status symfft_stretching_levels(const symfft_stretching *stretching,
                                       const symfft_grid_axis *axis, struct level levels[],
                                       double reach[2]);

/** Once the boundaries are folded in: clear the rounding errors of the caller's diagonal, and check
 *  that scaling the rows can make the operator symmetric. */
symfft_status symfft_stretching_finish(const symfft_stretching *stretching,
                                       symfft_precision precision, struct grid_axis *axis);

#endif
