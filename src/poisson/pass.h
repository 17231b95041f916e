/* Solving the strips of a sweep, a panel at a time. */
#ifndef SYMFFT_POISSON_PASS_H
#define SYMFFT_POISSON_PASS_H

#include "poisson/sweep.h"

/** The scratch of a panel with this capacity. It also serves as the work of line.h. */
size_t symfft_pass_scratch_bytes(const struct sweep *sweep, struct capacity capacity);

/** Solve strips first..end-1 in place, with scratch for the usual capacity.
 *  @return the mean removed from the singular line if it is among them, and otherwise 0. */
double symfft_pass_solve(const struct sweep *sweep, double lambda, void *data, size_t first,
                         size_t end, void *scratch);

/* ---- One panel, step by step: for a caller with other work to do between the levels ---------- */

struct held_line {
    ptrdiff_t offset;
    double shift;
};

struct pass {
    const struct sweep *sweep;
    double lambda;
    void *data;
    struct panel panel;
    void *factors, *copy, *work;
    size_t held_count;
    struct held_line *held;
    double *held_values; /* n for each */
    double removed_mean; /* once the last level is eliminated */
};

/** Factor as many of the strips first..end-1 as fit, and return the first that does not. */
size_t symfft_pass_begin(struct pass *pass, const struct sweep *sweep, double lambda, void *data,
                         size_t first, size_t end, struct capacity capacity, void *scratch);

/** Call the first for rising ranges of levels that cover the chain, and then the second for falling
 *  ones, which leaves them solved. Between calls to the second, solved levels are the caller's,
 *  but for the lowest of them and the last of a ring. Both need sweep->in_place. */
void symfft_pass_eliminate(struct pass *pass, size_t first, size_t end);
void symfft_pass_substitute(const struct pass *pass, size_t first, size_t end);

#endif
