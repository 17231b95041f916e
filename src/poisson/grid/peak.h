/* How large a right-hand side is. Sizes are binary exponents, which cannot overflow. */
#ifndef SYMFFT_POISSON_GRID_PEAK_H
#define SYMFFT_POISSON_GRID_PEAK_H

#include <math.h>

#include "poisson/grid/box.h"

/** The exponent of zero: below that of any product of a few doubles. */
enum { NO_EXPONENT = -(1 << 20) };

/** Infinity and NaN have none either, since no choice of units would help them. */
static inline int exponent_of(double x) { return isfinite(x) && x != 0 ? ilogb(x) : NO_EXPONENT; }

/** The caller's data on a box, which may be empty. `faces` may be NULL, and cover only the box. */
struct right_side {
    const struct grid *grid;
    const struct box *box;
    const symfft_face *faces;
    const void *f;
};

/** The exponent of the largest term of f and the boundary data. */
int symfft_peak_find(const struct right_side *side, int threads);

/** The same from the boundary data and only a few points of f, which do not depend on its layout. */
int symfft_peak_sample(const struct right_side *side);

#endif
