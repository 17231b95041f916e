#include "poisson/grid/grid.h"

#include <math.h>
#include <stdlib.h>

#include "algorithm/kind.h"
#include "common/error.h"
#include "plan/part.h"
#include "poisson/grid/check.h"
#include "poisson/grid/stretching.h"
#include "poisson/grid/units.h"

/* At the low end, with boundary data g and the distance h from u[0] to u[-1],
 *
 *      u[-1] = own u[0] + mirrored u[1] + (value - slope h) g.
 *
 * At the high end the slope counts with the other sign. */
static const struct boundary_rule {
    const char *name;
    double own, mirrored, value, slope;
} ENDS[] = {
    [SYMFFT_CYCLIC] = {"cyclic", 0, 0, 0, 0},
    [SYMFFT_DIRICHLET] = {"dirichlet", 0, 0, 1, 0},
    [SYMFFT_NEUMANN] = {"neumann", 0, 1, 0, 2},
    [SYMFFT_DIRICHLET_STAGGERED] = {"dirichlet_staggered", -1, 0, 2, 0},
    [SYMFFT_NEUMANN_STAGGERED] = {"neumann_staggered", 1, 0, 0, 1},
    [SYMFFT_UNBOUNDED] = {"unbounded", 1, 0, 0, 0}, /* less a leak, which depends on the line */
    [SYMFFT_INDEPENDENT] = {"independent", 0, 0, 0, 0},
};

const char *symfft_boundary_name(symfft_boundary boundary) { return ENDS[boundary].name; }

/* Substitute the boundary's rule for the point beyond one end. */
static void fold_end(struct grid_axis *axis, struct level *level, enum end side, double reach)
{
    const struct boundary_rule *end = &ENDS[axis->ends[side]];
    double *outward = side == LOW ? &level->lower : &level->upper;
    double *inward = side == LOW ? &level->upper : &level->lower;
    axis->face_gain[side] = -*outward * (end->value + end->slope * (side == LOW ? -reach : reach));
    axis->opening[side] = axis->ends[side] == SYMFFT_UNBOUNDED ? *outward : 0;
    *inward += *outward * end->mirrored;
    level->excess += *outward * (1 - end->own - end->mirrored);
    *outward = 0;
}

static void fold_ends(struct grid_axis *axis, size_t stored, const double reach[2])
{
    struct level *outermost[2] = {&axis->levels[0], &axis->levels[stored - 1]};
    if (axis->ends[LOW] == SYMFFT_CYCLIC) {
        if (axis->n == 1) /* the point is its own neighbour */
            axis->levels[0].lower = axis->levels[0].upper = 0;
        return;
    }
    /* With n = 1 a Neumann end mirrors the point beyond the other end, so it has to go first. */
    const enum end first = axis->ends[HIGH] == SYMFFT_NEUMANN ? HIGH : LOW;
    const enum end second = first == LOW ? HIGH : LOW;
    fold_end(axis, outermost[first], first, reach[first]);
    fold_end(axis, outermost[second], second, reach[second]);
}

static void fill_eigenvalues(struct grid_axis *axis, symfft_eigenvalues sort)
{
    for (size_t k = 0; k < axis->n; k++) {
        const double wavenumber = symfft_wavenumber(axis->kind, axis->n, k, sort) / axis->spacing;
        axis->eigenvalues[k] = -wavenumber * wavenumber;
    }
}

static symfft_status out_of_memory(size_t n)
{
    return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the operator of an axis with n = %zu",
                       n);
}

static symfft_status build_uniform(struct grid_axis *axis, symfft_eigenvalues sort)
{
    const size_t stored = axis->n < 3 ? axis->n : 3;
    axis->levels = calloc(stored, sizeof *axis->levels);
    axis->eigenvalues = is_open(axis) ? NULL : calloc(axis->n, sizeof *axis->eigenvalues);
    if (!axis->levels || !(axis->eigenvalues || is_open(axis)))
        return out_of_memory(axis->n);
    if (is_independent(axis))
        return SYMFFT_OK;
    const double spacing = axis->spacing, coupling = 1 / (spacing * spacing);
    for (size_t k = 0; k < stored; k++)
        axis->levels[k] = (struct level){coupling, coupling, 0, 1};
    fold_ends(axis, stored, (const double[2]){spacing, spacing});
    axis->modal = sort != SYMFFT_EIGENVALUES_DIFFERENCE;
    if (axis->eigenvalues)
        fill_eigenvalues(axis, sort);
    return SYMFFT_OK;
}

static symfft_status build_stretched(struct grid_axis *axis, symfft_precision precision,
                                     const symfft_grid_axis *given,
                                     const symfft_stretching *stretching)
{
    axis->levels = calloc(axis->n, sizeof *axis->levels);
    if (!axis->levels)
        return out_of_memory(axis->n);
    double reach[2];
    const symfft_status status = symfft_stretching_levels(stretching, given, axis->levels, reach);
    if (status != SYMFFT_OK)
        return status;
    fold_ends(axis, axis->n, reach);
    return symfft_stretching_finish(stretching, precision, axis);
}

symfft_status symfft_grid_init(struct grid *grid, symfft_precision precision, int rank,
                               const symfft_grid_axis axes[], const symfft_stretching *stretching,
                               const symfft_options *options)
{
    static const symfft_grid_axis absent = {1, 0, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC};
    *grid = (struct grid){.precision = precision, .rank = rank, .slices = 1};
    grid->stretched_axis = stretching ? stretching->axis : -1;
    const symfft_eigenvalues sort = options ? options->eigenvalues : SYMFFT_EIGENVALUES_DIFFERENCE;

    symfft_status status = symfft_grid_check(precision, rank, axes, stretching, options);
    for (int a = 0; status == SYMFFT_OK && a < GRID_AXES; a++) {
        const symfft_grid_axis *given = a < rank ? &axes[a] : &absent;
        const bool stretched = stretching && stretching->axis == a;
        struct grid_axis *axis = &grid->axes[a];
        *axis = (struct grid_axis){
            given->n, given->spacing, {given->low, given->high}, .stretched = stretched};
        if (given->low == SYMFFT_INDEPENDENT) {
            axis->slice_step = grid->slices;
            grid->slices *= axis->n;
        } else if (is_open(axis)) {
            grid->open_axes++;
        } else {
            (void)symfft_kind_for_boundaries(given->low, given->high, &axis->kind);
        }
        status = stretched ? build_stretched(axis, precision, given, stretching)
                           : build_uniform(axis, sort);
    }
    if (status == SYMFFT_OK)
        grid->extremes = symfft_units_extremes(grid);
    else
        symfft_grid_release(grid);
    return status;
}

void symfft_grid_release(struct grid *grid)
{
    for (int a = 0; a < GRID_AXES; a++) {
        free(grid->axes[a].levels);
        free(grid->axes[a].eigenvalues);
        grid->axes[a] = (struct grid_axis){0};
    }
}

void symfft_spell_grid(struct text *text, const struct grid *grid, const symfft_grid_axis axes[])
{
    symfft_axis array[GRID_AXES];
    for (int a = 0; a < grid->rank; a++)
        array[a] = (symfft_axis){grid->axes[a].kind, axes[a].n, axes[a].stride, 0};
    symfft_spell_axes(text, grid->rank, array);
    text_add(text, " precision=%s", grid->precision == SYMFFT_F64 ? "f64" : "f32");
}
