/* The operator of a problem, axis by axis. It knows nothing of how arrays are laid out. */
#ifndef SYMFFT_POISSON_GRID_GRID_H
#define SYMFFT_POISSON_GRID_GRID_H

#include <stdbool.h>
#include <symfft.h>

#include "common/text.h"

enum { GRID_AXES = SYMFFT_MAX_GRID_RANK };
enum end { LOW, HIGH };

/** One row of an axis's operator. With H the Laplacian of the other axes, it reads
 *
 *      lower (u[k-1] - u[k]) + upper (u[k+1] - u[k]) + (weight (H + lambda) - excess) u[k] = f[k]
 *
 *  The boundaries are folded in: unless the axis is cyclic and has n > 1, the first level's `lower`
 *  and the last one's `upper` are 0. */
struct level {
    double lower, upper, excess, weight;
};

struct grid_axis {
    size_t n;
    double spacing;
    symfft_boundary ends[2];
    symfft_kind kind; /* SYMFFT_BATCH if it is unbounded or independent */
    bool stretched;
    bool modal; /* its eigenvalues are not those of its levels, so it can only be transformed */
    /* n levels if stretched. Otherwise the first, any inner one and the last, or all if n < 3. */
    struct level *levels;
    /* In the natural order of `kind`; none is positive. NULL if stretched or unbounded. */
    double *eigenvalues;
    /* Boundary data g acts as face_gain * g would if added to f on the level at that end. */
    double face_gain[2];
    /* The coupling of the level at an unbounded end to the next beyond, which `levels` leave out. */
    double opening[2];
    /* From the number of one slice to that of the next along an independent axis; otherwise 0. */
    size_t slice_step;
};

static inline bool is_open(const struct grid_axis *axis)
{
    return axis->ends[LOW] == SYMFFT_UNBOUNDED || axis->ends[HIGH] == SYMFFT_UNBOUNDED;
}

static inline bool is_independent(const struct grid_axis *axis) { return axis->slice_step != 0; }

/** Bounds on the operator, as binary exponents, from which units.h chooses the units of a solve. */
struct extremes {
    int stiffness, compliance; /* the most of f over u, and of u over f, at lambda = 0 */
    int lightest, heaviest;    /* of the levels' weights */
    bool grounded, indefinite; /* some level has an excess; a negative one */
};

/** There are always three axes: those past `rank` are cyclic with one point, and add nothing. */
struct grid {
    symfft_precision precision;
    int rank;
    int stretched_axis; /* -1 if none */
    int open_axes;      /* how many */
    size_t slices;      /* 1 unless an axis is independent */
    struct grid_axis axes[GRID_AXES];
    struct extremes extremes;
};

/** The axis along which the lines must run, since no transform diagonalises it; -1 if any will do. */
static inline int grid_line_axis(const struct grid *grid)
{
    for (int a = 0; a < GRID_AXES; a++)
        if (is_open(&grid->axes[a]))
            return a;
    return grid->stretched_axis;
}

/** Check as check.h does, and build the operator. After a failure there is nothing to release. */
symfft_status symfft_grid_init(struct grid *grid, symfft_precision precision, int rank,
                               const symfft_grid_axis axes[], const symfft_stretching *stretching,
                               const symfft_options *options);
void symfft_grid_release(struct grid *grid);

/** Write the precision, the shape and the strides of an array on the grid, as in the ledger. */
void symfft_spell_grid(struct text *text, const struct grid *grid, const symfft_grid_axis axes[]);

/** "cyclic", "dirichlet_staggered" and so on, for a valid boundary. */
const char *symfft_boundary_name(symfft_boundary boundary);

static inline struct level grid_level(const struct grid_axis *axis, size_t k)
{
    if (axis->stretched || axis->n < 3 || k == 0)
        return axis->levels[k];
    return axis->levels[k + 1 < axis->n ? 1 : 2];
}

#endif
