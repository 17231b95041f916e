/* The tridiagonal system that all lines share, up to their sigmas. */
#ifndef SYMFFT_POISSON_LINES_MATRIX_H
#define SYMFFT_POISSON_LINES_MATRIX_H

#include "kernels/sweep.h"
#include "poisson/grid/grid.h"

/** Take `count` levels of `axis` from `first`, with u = 0 beyond any cut. Free `rows` afterwards.
 *  @return false if memory is short. */
bool symfft_matrix_init(struct tridiagonal_matrix *matrix, const struct grid_axis *axis,
                        size_t first, size_t count);

#endif
