#include "poisson/grid/units.h"

/* ---- The operator ---------------------------------------------------------------------------- */

/* Seen as resistors in series, an axis raises u by at most the whole source times the whole
 * resistance on its way to the ground. */
static struct extremes extremes_of(const struct grid_axis *axis)
{
    const double opening = fmax(axis->opening[LOW], axis->opening[HIGH]);
    double volume = 1, volumes = 0, grounding = 0, stiffest = 4 * opening;
    double resistance = opening > 0 ? 1 / opening : 0;
    struct extremes extremes = {.heaviest = NO_EXPONENT, .lightest = -NO_EXPONENT};
    for (size_t k = 0; k < axis->n; k++) {
        const struct level level = grid_level(axis, k);
        if (k > 0)
            volume *= grid_level(axis, k - 1).upper / level.lower;
        volumes += volume;
        resistance += level.upper > 0 ? 1 / (volume * level.upper) : 0;
        grounding = fmax(grounding, volume * fabs(level.excess));
        stiffest = fmax(stiffest, 2 * (level.lower + level.upper) + fabs(level.excess));
        extremes.heaviest = greater(extremes.heaviest, exponent_of(level.weight));
        extremes.lightest = lesser(extremes.lightest, exponent_of(level.weight));
        extremes.indefinite = extremes.indefinite || level.excess < 0;
    }
    extremes.grounded = grounding > 0;
    extremes.stiffness = exponent_of(stiffest);
    extremes.compliance =
        exponent_of(volumes) +
        greater(exponent_of(resistance), grounding > 0 ? -exponent_of(grounding) : NO_EXPONENT);
    return extremes;
}

struct extremes symfft_units_extremes(const struct grid *grid)
{
    struct extremes all = {.stiffness = NO_EXPONENT, .compliance = NO_EXPONENT};
    if (grid->stretched_axis >= 0)
        all = extremes_of(&grid->axes[grid->stretched_axis]);
    for (int a = 0; a < grid->rank; a++) {
        if (a == grid->stretched_axis || is_independent(&grid->axes[a]))
            continue;
        const struct extremes axis = extremes_of(&grid->axes[a]);
        all.stiffness = greater(all.stiffness, axis.stiffness + all.heaviest);
        all.compliance = greater(all.compliance, axis.compliance - all.lightest);
        all.grounded = all.grounded || axis.grounded;
    }
    return all;
}

/* ---- Choosing -------------------------------------------------------------------------------- */

/* The exponents from `low` to `high`. */
struct span {
    int low, high;
};

static const struct format_limits {
    int digits;
    struct span span; /* from where the sweeps begin to round to zero */
} LIMITS[] = {
    [SYMFFT_F64] = {DBL_MANT_DIG, {-967, DBL_MAX_EXP}},
    [SYMFFT_F32] = {FLT_MANT_DIG, {-101, FLT_MAX_EXP}},
};

enum {
    SLACK = 12,    /* for small factors, and for exponents that are rounded down */
    UNSAMPLED = 30 /* how far above a sample the peak may safely be */
};

/* Where the peaks of a solve's arrays may lie. They are the right-hand side, u, and the terms of
 * the equations; and the smallest source that still counts may be as far below the largest. */
static struct span span_of(const struct grid *grid, double lambda, int peak)
{
    const struct extremes *extremes = &grid->extremes;
    int compliance = extremes->compliance;
    if (!extremes->grounded && lambda != 0)
        compliance = greater(compliance, -exponent_of(lambda) - extremes->lightest);
    const int condition = greater(compliance + extremes->stiffness, 0);
    const int stiffness = greater(extremes->stiffness, exponent_of(lambda) + extremes->heaviest);
    const int resonance = lambda > 0 || extremes->indefinite ? LIMITS[grid->precision].digits : 0;
    const int growth = greater(greater(compliance, condition), -extremes->lightest);
    return (struct span){peak - greater(stiffness, condition), peak + growth + resonance};
}

/* The least and the most exponent of units in which `span` fits. A transform may gather all points
 * into one, or spread one over all. */
static struct span leeway(const struct grid *grid, symfft_precision precision, struct span span)
{
    const int points =
        exponent_of((double)grid->axes[0].n * (double)grid->axes[1].n * (double)grid->axes[2].n);
    const struct span limits = LIMITS[precision].span;
    return (struct span){limits.low + points - span.low, limits.high - points - SLACK - span.high};
}

bool symfft_units_suffice(const struct grid *grid, double lambda, int sampled)
{
    const struct span exponents = leeway(grid, grid->precision, span_of(grid, lambda, sampled));
    return exponents.low <= 0 && exponents.high >= UNSAMPLED;
}

struct units symfft_units_choose(const struct grid *grid, double lambda, int peak)
{
    struct units units = callers_units(grid);
    if (peak < NO_EXPONENT / 2) /* zero, whatever gain it has met */
        return units;
    const struct span span = span_of(grid, lambda, peak);
    struct span exponents = leeway(grid, units.precision, span);
    if (exponents.low > exponents.high) {
        units.precision = SYMFFT_F64;
        exponents = leeway(grid, units.precision, span);
    }
    /* The nearest to 0 between the two. If even double is too narrow, that wastes none of it. */
    units.exponent = greater(lesser(exponents.low, exponents.high),
                             lesser(greater(exponents.low, exponents.high), 0));
    return units;
}
