/* Solving the lines of a set along a uniform axis by transforming it too: each mode is then
 * divided by its eigenvalue. That is accurate for any lambda and any length. */
#ifndef SYMFFT_POISSON_LINES_MODES_H
#define SYMFFT_POISSON_LINES_MODES_H

#include "kernels/sweep.h"
#include "poisson/grid/transforms.h"
#include "poisson/lines/line_set.h"

struct modes {
    struct line_set set;
    const struct grid_axis *axis;
    const struct solver_kernels *kernels;
    struct transforms transforms;
};

/** The set must hold the whole axis. Release the modes even after a failure. */
symfft_status symfft_modes_init(struct modes *modes, const struct line_set *set,
                                const struct grid_axis *axis, const struct solver_kernels *kernels,
                                const symfft_options *options);
void symfft_modes_release(struct modes *modes);

size_t symfft_modes_scratch_bytes(const struct modes *modes);

/** Whether an eigenvalue of the axis lies within `tolerance` of `sigma`. */
bool symfft_modes_is_singular(const struct modes *modes, double sigma, double tolerance);

/** Solve them in place. */
void symfft_modes_solve(const struct modes *modes, struct line_data data, int threads,
                        void *const scratch[]);

#endif
