/* Solving the strips of a sweep, a panel at a time. */
#ifndef SYMFFT_POISSON_LINES_PANEL_H
#define SYMFFT_POISSON_LINES_PANEL_H

#include "poisson/lines/delicate.h"

/** The scratch of a panel with this capacity. It also serves as the work of delicate.h. */
size_t symfft_sweep_scratch_bytes(const struct sweep *sweep, struct capacity capacity);

/** Solve strips first..end-1 in place, with scratch for the usual capacity. */
void symfft_sweep_solve(const struct sweep *sweep, struct line_data data, size_t first, size_t end,
                        void *scratch);

/* ---- One panel, step by step: for a caller with other work to do between the levels ---------- */

struct sweep_state {
    const struct sweep *sweep;
    struct line_data data;
    struct panel panel;
    void *factors, *copy, *work;
    struct delicate_set delicate;
};

/** Factor as many of the strips first..end-1 as fit, and return the first that does not. */
size_t symfft_sweep_begin(struct sweep_state *state, const struct sweep *sweep,
                          struct line_data data, size_t first, size_t end, struct capacity capacity,
                          void *scratch);

/** Call the first for rising ranges of levels that cover the matrix, and then the second for falling
 *  ones, which leaves them solved. Between calls to the second, solved levels are the caller's,
 *  but for the lowest of them and the last of a ring. Both need sweep->in_place. */
void symfft_sweep_eliminate(struct sweep_state *state, size_t first, size_t end);
void symfft_sweep_substitute(const struct sweep_state *state, size_t first, size_t end);

#endif
