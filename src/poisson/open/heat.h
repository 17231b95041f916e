/* The heat kernel of the infinite line of points: what a unit of heat has become under du/dt = u[-1] - 2 u + u[1]. */
#ifndef SYMFFT_POISSON_OPEN_HEAT_H
#define SYMFFT_POISSON_OPEN_HEAT_H

#include <stddef.h>

/** The heat at each distance up to `reach`, at a positive time t. That is exp(-2t) I(distance, 2t), with
 *  I the modified Bessel function. Values far below the rounding of the first are 0.
 *
 *  @return a constant that belongs to every value, and is left out of heat[]. At late times the values
 *  differ only in digits that their sum with it would lose. */
double symfft_heat_kernel(double time, size_t reach, double heat[]);

#endif
