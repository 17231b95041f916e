/* One line whose shift may make the chain indefinite: elimination with row exchanges, in double. */
#ifndef SYMFFT_POISSON_PIVOTING_H
#define SYMFFT_POISSON_PIVOTING_H

#include "poisson/chain.h"

/** The `work` of these functions has this many doubles per level. */
enum { PIVOTING_WORK = 7 };

/** Replace f by u. @return false if a pivot is zero. */
bool symfft_pivoting_solve(const struct chain *chain, double shift, double line[], double work[]);

/** Whether changing the shift by `tolerance`, or the rows by their rounding errors, can make the
 *  chain singular. If not, symfft_pivoting_solve() succeeds. */
bool symfft_pivoting_is_singular(const struct chain *chain, double shift, double tolerance,
                                 double work[]);

#endif
