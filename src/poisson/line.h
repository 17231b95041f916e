/* One line at a time, in double: for the few that a vector sweep would get wrong. */
#ifndef SYMFFT_POISSON_LINE_H
#define SYMFFT_POISSON_LINE_H

#include "poisson/chain.h"

/** The `work` that symfft_line_solve() and the functions of pivoting.h need, in bytes. */
size_t symfft_line_work_bytes(const struct chain *chain);

/** Replace f by u, with row exchanges if `indefinite`.
 *  @return the mean removed from f if the line is singular, and otherwise 0. */
double symfft_line_solve(const struct chain *chain, double shift, bool indefinite, double line[],
                         void *work);

#endif
