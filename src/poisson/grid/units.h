/* The units in which a solve keeps all its numbers in range.
 *
 * The problem is linear, so the operator bounds every number on the way by the peak of the
 * right-hand side, within factors that are known beforehand. Nearly always the caller's units will
 * do. Otherwise the data are multiplied by a power of two, which is exact. If float is too narrow
 * for any such power, they move to an array of doubles. */
#ifndef SYMFFT_POISSON_GRID_UNITS_H
#define SYMFFT_POISSON_GRID_UNITS_H

#include "poisson/grid/peak.h"

/** A value x of the caller's is stored as x 2^exponent, in this precision. */
struct units {
    symfft_precision precision;
    int exponent;
};

static inline struct units callers_units(const struct grid *grid)
{
    return (struct units){grid->precision, 0};
}

/** Of a grid whose axes are built. They are the same on every CPU. */
struct extremes symfft_units_extremes(const struct grid *grid);

/** Whether the caller's units will do, even if the true peak is far above the `sampled` one. */
bool symfft_units_suffice(const struct grid *grid, double lambda, int sampled);

struct units symfft_units_choose(const struct grid *grid, double lambda, int peak);

#endif
