/* One line whose sigma may make the matrix indefinite: elimination with row exchanges, in double. */
#ifndef SYMFFT_POISSON_LINES_PIVOTING_H
#define SYMFFT_POISSON_LINES_PIVOTING_H

#include "poisson/lines/matrix.h"

/** The `work` of these functions has this many doubles per level. */
enum { PIVOTING_WORK = 7 };

/** Replace f by u. @return false if a pivot is zero. */
bool symfft_pivoting_solve(const struct tridiagonal_matrix *matrix, double sigma, double line[],
                           double work[]);

/** Whether changing the sigma by `tolerance`, or the rows by their rounding errors, can make the
 *  matrix singular. If not, symfft_pivoting_solve() succeeds. */
bool symfft_pivoting_is_singular(const struct tridiagonal_matrix *matrix, double sigma,
                                 double tolerance, double work[]);

#endif
