/* One line at a time, in double: for the few that a vector sweep would get wrong. */
#ifndef SYMFFT_POISSON_LINES_DELICATE_H
#define SYMFFT_POISSON_LINES_DELICATE_H

#include "poisson/lines/matrix.h"

/** The `work` that symfft_delicate_solve() and the functions of pivoting.h need, in bytes. */
size_t symfft_delicate_work_bytes(const struct tridiagonal_matrix *matrix);

/** Replace f by u, with row exchanges if `indefinite`.
 *  @return the mean removed from f if the line is singular, and otherwise 0. */
double symfft_delicate_solve(const struct tridiagonal_matrix *matrix, double sigma, bool indefinite,
                             double line[], void *work);

#endif
