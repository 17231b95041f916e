/* Refusing a problem that is not well formed, or not supported. */
#ifndef SYMFFT_POISSON_GRID_CHECK_H
#define SYMFFT_POISSON_GRID_CHECK_H

#include "poisson/grid/grid.h"

/** Check everything in the public description but the strides and the stretching's arrays, at once
 *  and without allocating. `stretching` and `options` may be NULL. */
symfft_status symfft_grid_check(symfft_precision precision, int rank, const symfft_grid_axis axes[],
                                const symfft_stretching *stretching, const symfft_options *options);

/** Check the boundary data, which may be NULL, and all of lambda but whether it cancels an eigenvalue. */
symfft_status symfft_check_solve(const struct grid *grid, double lambda, const symfft_face faces[]);

#endif
