/* Solving along one axis once the other two are transformed, in natural order. Each line of a box
 * is then a problem of its own, (T - sigma) u = f, where T is the operator of that axis and the
 * sigma is minus the sum of lambda and the line's two eigenvalues. */
#ifndef SYMFFT_POISSON_LINES_LINES_H
#define SYMFFT_POISSON_LINES_LINES_H

#include "poisson/lines/line_set.h"

struct lines;

/** Prepare for the lines of a non-empty `box` along `axis`, which is grid_line_axis() if there is
 *  one. `grid` must outlive them. `precision` is that of the data, and `options` may be NULL.
 *
 *  A box may hold only some levels of an axis that is not modal: u is then zero beyond the cuts.
 *  @return SYMFFT_OK, or an error, in which case `*lines` is NULL. */
symfft_status symfft_lines_create(struct lines **lines, const struct grid *grid,
                                  symfft_precision precision, const struct box *box, int axis,
                                  const symfft_options *options);
void symfft_lines_destroy(struct lines *lines);

/** The scratch that each thread needs, aligned as symfft_pool_take() aligns it. */
size_t symfft_lines_scratch_bytes(const struct lines *lines);

/** Refuse a lambda that cancels an eigenvalue on one of these lines. It has passed check.h. */
symfft_status symfft_lines_check(const struct lines *lines, double lambda, int threads,
                                 void *const scratch[]);

/** Solve every line in place, for a lambda that passed the check. The means are those of f if the other
 *  axes were transformed with SYMFFT_SCALE_FORWARD. */
void symfft_lines_solve(const struct lines *lines, struct line_data data, int threads,
                        void *const scratch[]);

/** The tridiagonal solver that serves this lambda; NULL if the axis is transformed instead. */
const struct sweep *symfft_lines_sweep(const struct lines *lines, double lambda);

#endif
