/* The lines of a set as tridiagonal systems, cut into strips. panel.h solves them.
 *
 * The vector kernels take all lines but the delicate ones: those that are singular, indefinite, or
 * too ill-conditioned for float. These are set aside and solved in double. Neither a
 * line's strip nor its treatment depends on the panel, so the bits do not depend on how the strips
 * are shared out. */
#ifndef SYMFFT_POISSON_LINES_SWEEP_H
#define SYMFFT_POISSON_LINES_SWEEP_H

#include "poisson/lines/line_set.h"
#include "poisson/lines/matrix.h"

/** What a panel has room for. */
struct capacity {
    size_t strips, factor_rows, delicate_lines;
};

struct sweep {
    struct line_set set;
    const struct grid_axis *axis;
    struct tridiagonal_matrix matrix;
    const struct solver_kernels *kernels;
    const struct solver_kernels *exact; /* for the delicate lines: scalar, unless there are many */
    size_t run;                         /* lines that are evenly spaced in memory */
    size_t strips_per_run, strips;      /* no strip crosses from one run to the next */
    bool in_place;                      /* a strip is contiguous, so it needs no copy */
    double least_sigma, most_sigma;     /* the kernels take the sigmas strictly between */
    struct capacity usual;              /* of a panel that stays in cache */
    struct capacity whole;              /* of one that has all strips, at lambda = 0 */
};

/** With `by_index`, the strips do not depend on the layout. @return false if memory is short. */
bool symfft_sweep_init(struct sweep *sweep, const struct line_set *set,
                       const struct grid_axis *axis, symfft_isa isa, bool by_index);
void symfft_sweep_release(struct sweep *sweep);

/** Whether the matrix with this sigma could be indefinite or, but for lambda = 0, singular. */
bool symfft_sweep_is_indefinite(const struct sweep *sweep, double lambda, double sigma);

/** What one strip needs for one lambda. */
struct strip_needs {
    size_t first_line, width, head;
    size_t factor_rows; /* 0 if every line is delicate */
    size_t delicate_count;
    size_t delicate[MAX_STRIP_LINES];
    double sigmas[MAX_STRIP_LINES]; /* delicate and absent lanes borrow another's */
};

void symfft_strip_needs(const struct sweep *sweep, double lambda, size_t strip,
                        struct strip_needs *needs);

static inline size_t strip_bytes(const struct sweep *sweep)
{
    return sweep->kernels->strip_lines * element_size(sweep->set.precision);
}

#endif
