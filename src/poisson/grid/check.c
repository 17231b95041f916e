#include "poisson/grid/check.h"

#include <math.h>

#include "common/error.h"
#include "plan/check.h"
#include "poisson/grid/stretching.h"

/* Times any mass, this stays finite. */
#define MOST_LAMBDA 1e100

static bool is_of_both_ends(symfft_boundary end)
{
    return end == SYMFFT_CYCLIC || end == SYMFFT_INDEPENDENT;
}

static symfft_status check_axis(const symfft_grid_axis *axis, int index, bool has_spacing)
{
    if ((size_t)axis->low > SYMFFT_INDEPENDENT || (size_t)axis->high > SYMFFT_INDEPENDENT)
        return symfft_fail(SYMFFT_ERROR_BOUNDARY, "axis %d: unknown boundary (low %d, high %d)",
                           index, (int)axis->low, (int)axis->high);
    if (axis->low != axis->high && (is_of_both_ends(axis->low) || is_of_both_ends(axis->high)))
        return symfft_fail(
            SYMFFT_ERROR_BOUNDARY,
            "axis %d is %s at the low end and %s at the high end: either both are %s or neither is",
            index, symfft_boundary_name(axis->low), symfft_boundary_name(axis->high),
            symfft_boundary_name(is_of_both_ends(axis->low) ? axis->low : axis->high));
    if (axis->n == 0)
        return symfft_fail(SYMFFT_ERROR_EMPTY, "axis %d has n = 0 unknowns", index);
    if (axis->n > SYMFFT_MAX_LENGTH)
        return symfft_fail(SYMFFT_ERROR_TOO_LARGE, "axis %d has n = %zu unknowns; the limit is %d",
                           index, axis->n, SYMFFT_MAX_LENGTH);
    if (axis->n == 1 && axis->low == SYMFFT_NEUMANN && axis->high == SYMFFT_NEUMANN)
        return symfft_fail(SYMFFT_ERROR_DCT1_POINT,
                           "axis %d has an unknown on each Neumann boundary, so it needs n >= 2",
                           index);
    if (has_spacing && axis->low != SYMFFT_INDEPENDENT && !is_usable_spacing(axis->spacing))
        return symfft_fail(SYMFFT_ERROR_SPACING,
                           "axis %d has spacing %g; it must be positive, from %g to %g", index,
                           axis->spacing, LEAST_SPACING, 1 / LEAST_SPACING);
    return SYMFFT_OK;
}

static symfft_status check_options(const symfft_options *options)
{
    if (options->scaling != 0 || options->order != 0 || options->scale != 0)
        return symfft_fail(SYMFFT_ERROR_OPTION,
                           "the options scaling, order and scale do not apply to a solver");
    return symfft_check_options(SYMFFT_F64, options);
}

static symfft_status check_combination(int rank, const symfft_grid_axis axes[], int stretched_axis,
                                       bool differences)
{
    int coupled = 0;
    for (int a = 0; a < rank; a++) {
        const bool open = axes[a].low == SYMFFT_UNBOUNDED || axes[a].high == SYMFFT_UNBOUNDED;
        if (open && stretched_axis >= 0)
            return symfft_fail(SYMFFT_ERROR_BOUNDARY,
                               "axis %d is unbounded, which needs a uniform grid, but axis %d is "
                               "stretched",
                               a, stretched_axis);
        if (open && !differences)
            return symfft_fail(SYMFFT_ERROR_OPTION,
                               "axis %d is unbounded, which needs the eigenvalues of the second "
                               "difference",
                               a);
        if (a == stretched_axis && axes[a].low == SYMFFT_INDEPENDENT)
            return symfft_fail(SYMFFT_ERROR_BOUNDARY,
                               "axis %d is independent, so it has no differences to stretch", a);
        coupled += axes[a].low != SYMFFT_INDEPENDENT;
    }
    if (coupled == 0)
        return symfft_fail(SYMFFT_ERROR_BOUNDARY,
                           "every axis is independent, so there is no Laplacian");
    return SYMFFT_OK;
}

symfft_status symfft_grid_check(symfft_precision precision, int rank, const symfft_grid_axis axes[],
                                const symfft_stretching *stretching, const symfft_options *options)
{
    if (precision != SYMFFT_F64 && precision != SYMFFT_F32)
        return symfft_fail(SYMFFT_ERROR_PRECISION, "unknown precision %d", (int)precision);
    if (rank < 1 || rank > GRID_AXES)
        return symfft_fail(SYMFFT_ERROR_RANK, "the rank is %d; a solver has 1 to %d axes", rank,
                           GRID_AXES);
    if (!axes)
        return symfft_fail(SYMFFT_ERROR_NULL, "axes is null");

    symfft_status status = options ? check_options(options) : SYMFFT_OK;
    if (status == SYMFFT_OK && stretching)
        status = symfft_stretching_check(stretching, rank);
    for (int a = 0; status == SYMFFT_OK && a < rank; a++) {
        const bool has_coordinates = stretching && stretching->axis == a && stretching->coordinates;
        status = check_axis(&axes[a], a, !has_coordinates);
    }
    if (status != SYMFFT_OK)
        return status;
    return check_combination(rank, axes, stretching ? stretching->axis : -1,
                             !options || options->eigenvalues == SYMFFT_EIGENVALUES_DIFFERENCE);
}

symfft_status symfft_check_solve(const struct grid *grid, double lambda, const symfft_face faces[])
{
    for (int face = 0; faces && face < 2 * grid->rank; face++) {
        const struct grid_axis *axis = &grid->axes[face / 2];
        const symfft_boundary end = axis->ends[face % 2];
        if (faces[face].values && (end == SYMFFT_CYCLIC || end >= SYMFFT_UNBOUNDED))
            return symfft_fail(SYMFFT_ERROR_BOUNDARY, "faces[%d] has data, but axis %d is %s there",
                               face, face / 2, symfft_boundary_name(end));
        if (faces[face].values && axis->modal)
            return symfft_fail(SYMFFT_ERROR_OPTION,
                               "faces[%d] has data, but axis %d has spectral or fourth-order "
                               "eigenvalues, which hold only for zero boundary data",
                               face, face / 2);
    }
    if (!isfinite(lambda) || fabs(lambda) > MOST_LAMBDA)
        return symfft_fail(SYMFFT_ERROR_LAMBDA,
                           "lambda is %g; it must be finite, and at most %g in size", lambda,
                           MOST_LAMBDA);
    if (grid->open_axes > 0 && lambda > 0)
        return symfft_fail(SYMFFT_ERROR_LAMBDA,
                           "lambda is %g; with an unbounded end it cannot be positive, since waves "
                           "would leave and u would be complex",
                           lambda);
    if (grid->open_axes > 0 && lambda != 0 && -lambda < 1 / MOST_LAMBDA)
        return symfft_fail(
            SYMFFT_ERROR_LAMBDA,
            "lambda is %g; with an unbounded end it must be 0, or at least %g in size", lambda,
            1 / MOST_LAMBDA);
    return SYMFFT_OK;
}
