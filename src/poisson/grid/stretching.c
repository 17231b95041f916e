#include "poisson/grid/stretching.h"

#include <math.h>

#include "common/error.h"
#include "poisson/grid/box.h"

symfft_status symfft_stretching_check(const symfft_stretching *stretching, int rank)
{
    if (stretching->axis < 0 || stretching->axis >= rank)
        return symfft_fail(SYMFFT_ERROR_AXIS, "the stretched axis is %d, but the rank is %d",
                           stretching->axis, rank);
    for (size_t i = 0; i < sizeof stretching->reserved / sizeof *stretching->reserved; i++)
        if (stretching->reserved[i] != 0)
            return symfft_fail(SYMFFT_ERROR_OPTION, "the stretching's reserved fields are not 0");

    const bool any_coordinates = stretching->coordinates || stretching->edges;
    const bool any_coefficients =
        stretching->lower || stretching->diagonal || stretching->upper || stretching->weights;
    if (any_coordinates && any_coefficients)
        return symfft_fail(SYMFFT_ERROR_SPACING, "axis %d has both coordinates and coefficients",
                           stretching->axis);
    if (!stretching->coordinates && !(stretching->lower && stretching->upper))
        return symfft_fail(SYMFFT_ERROR_NULL, "axis %d needs coordinates, or lower and upper",
                           stretching->axis);
    return SYMFFT_OK;
}

/* ---- From coordinates ------------------------------------------------------------------------ */

/* The distance from the unknown at one end to the point beyond it, or NaN if the boundary is on the
 * wrong side. x[0] and x[n + 1] are the boundaries. */
static double reach_beyond(const symfft_grid_axis *axis, const double x[], enum end side)
{
    const size_t n = axis->n;
    const double margin[2] = {x[1] - x[0], x[n + 1] - x[n]};
    switch (side == LOW ? axis->low : axis->high) {
    case SYMFFT_CYCLIC:
        return margin[LOW] >= 0 && margin[HIGH] >= 0 ? margin[LOW] + margin[HIGH] : NAN;
    case SYMFFT_DIRICHLET:
        return margin[side];
    case SYMFFT_NEUMANN: /* the mirror image of the neighbour, itself beyond the end if n = 1 */
        if (n > 1)
            return side == LOW ? x[2] - x[1] : x[n] - x[n - 1];
        return margin[1 - side] *
               ((side == LOW ? axis->high : axis->low) == SYMFFT_DIRICHLET ? 1 : 2);
    default:
        return 2 * margin[side];
    }
}

/* The cell of an unknown on a Neumann boundary is half of one that straddles it. */
static double whole_cell_width(const symfft_grid_axis *axis, const double edges[], size_t k)
{
    const bool halved = (k == 0 && axis->low == SYMFFT_NEUMANN) ||
                        (k + 1 == axis->n && axis->high == SYMFFT_NEUMANN);
    return (edges[k + 1] - edges[k]) * (halved ? 2 : 1);
}

static symfft_status levels_from_coordinates(const symfft_stretching *stretching,
                                             const symfft_grid_axis *axis, struct level levels[],
                                             double reach[2])
{
    const double *x = stretching->coordinates;
    reach[LOW] = reach_beyond(axis, x, LOW);
    reach[HIGH] = reach_beyond(axis, x, HIGH);
    for (size_t k = 0; k < axis->n; k++) {
        const double below = k > 0 ? x[k + 1] - x[k] : reach[LOW];
        const double above = k + 1 < axis->n ? x[k + 2] - x[k + 1] : reach[HIGH];
        if (!is_usable_spacing(below) || !is_usable_spacing(above))
            return symfft_fail(SYMFFT_ERROR_SPACING,
                               "axis %d: coordinates must be finite and rise, in steps of %g to "
                               "%g, but those beside coordinates[%zu] = %g do not",
                               stretching->axis, LEAST_SPACING, 1 / LEAST_SPACING, k + 1, x[k + 1]);
        const double width =
            stretching->edges ? whole_cell_width(axis, stretching->edges, k) : (below + above) / 2;
        if (!is_usable_spacing(width))
            return symfft_fail(SYMFFT_ERROR_SPACING,
                               "axis %d: edges must be finite and rise, but cell %zu has width %g",
                               stretching->axis, k, width);
        levels[k] = (struct level){1 / (below * width), 1 / (above * width), 0, 1};
    }
    return SYMFFT_OK;
}

/* ---- From coefficients ----------------------------------------------------------------------- */

static bool is_usable_coefficient(double value, bool may_be_zero)
{
    return (may_be_zero && value == 0) || (value > 0 && is_usable_spacing(sqrt(value)));
}

static symfft_status levels_from_coefficients(const symfft_stretching *stretching,
                                              const symfft_grid_axis *axis, struct level levels[])
{
    const bool open = axis->low != SYMFFT_CYCLIC;
    for (size_t k = 0; k < axis->n; k++) {
        const double lower = stretching->lower[k], upper = stretching->upper[k];
        const double weight = stretching->weights ? stretching->weights[k] : 1;
        const double diagonal = stretching->diagonal ? stretching->diagonal[k] : -(lower + upper);
        if (!is_usable_coefficient(lower, open && k == 0) ||
            !is_usable_coefficient(upper, open && k + 1 == axis->n) ||
            !is_usable_coefficient(weight, false) ||
            !(fabs(diagonal) * LEAST_SPACING * LEAST_SPACING <= 2))
            return symfft_fail(SYMFFT_ERROR_SPACING,
                               "axis %d, level %zu: lower = %g, upper = %g and weight = %g must be "
                               "positive, and they and diagonal = %g of moderate size",
                               stretching->axis, k, lower, upper, weight, diagonal);
        levels[k] = (struct level){lower, upper, -(diagonal + (lower + upper)), weight};
    }
    return SYMFFT_OK;
}

symfft_status symfft_stretching_levels(const symfft_stretching *stretching,
                                       const symfft_grid_axis *axis, struct level levels[],
                                       double reach[2])
{
    if (stretching->coordinates)
        return levels_from_coordinates(stretching, axis, levels, reach);
    reach[LOW] = reach[HIGH] = axis->spacing;
    return levels_from_coefficients(stretching, axis, levels);
}

/* ---- The folded operator --------------------------------------------------------------------- */

/* A row that sums to zero but for rounding is meant to: whether the problem is singular must not
 * hang on the last bit of the caller's arithmetic. */
static void clear_rounding(const symfft_stretching *stretching, double epsilon,
                           struct grid_axis *axis)
{
    for (size_t k = 0; k < axis->n; k++) {
        const double size = stretching->lower[k] + stretching->upper[k];
        if (fabs(axis->levels[k].excess) <= 4 * epsilon * size)
            axis->levels[k].excess = 0;
    }
}

/* The rows become symmetric when scaled by volumes v with v[k] upper[k] = v[k+1] lower[k+1].
 * Those must be representable, and around a ring they must return to where they began. */
static symfft_status check_volumes(const struct grid_axis *axis, int index, double epsilon)
{
    const size_t n = axis->n;
    double volume = 1;
    for (size_t k = 1; k < n; k++) {
        volume *= axis->levels[k - 1].upper / axis->levels[k].lower;
        if (!is_usable_coefficient(volume, false))
            return symfft_fail(SYMFFT_ERROR_SPACING,
                               "axis %d: up to level %zu, the products of upper and of lower "
                               "differ by a factor of %g",
                               index, k, volume);
    }
    if (axis->ends[LOW] != SYMFFT_CYCLIC || n == 1)
        return SYMFFT_OK;
    volume *= axis->levels[n - 1].upper / axis->levels[0].lower;
    if (fabs(volume - 1) > 8 * epsilon * (double)n)
        return symfft_fail(SYMFFT_ERROR_SPACING,
                           "axis %d is cyclic, so the products of upper and of lower must agree, "
                           "but their ratio is %.17g",
                           index, volume);
    return SYMFFT_OK;
}

symfft_status symfft_stretching_finish(const symfft_stretching *stretching,
                                       symfft_precision precision, struct grid_axis *axis)
{
    if (stretching->diagonal)
        clear_rounding(stretching, element_epsilon(precision), axis);
    return check_volumes(axis, stretching->axis, element_epsilon(precision));
}
