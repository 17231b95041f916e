/* The equations of docs/poisson.md, point by point. Nothing here comes from the solver: it sets
 * ghost values where the solver folds rows. */
#ifndef TESTS_POISSON_STENCIL_H
#define TESTS_POISSON_STENCIL_H

#include "problem.h"

/** Solve for a random right-hand side. Fail, with a description of the problem, unless the result
 *  satisfies every equation but those at unbounded ends to rounding, has zero mean if singular, and is all that was written. */
void assert_solves(const struct problem *problem, struct random *random);

#endif
