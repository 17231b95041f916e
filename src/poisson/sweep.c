#include "poisson/sweep.h"

#include <math.h>
#include <stdlib.h>

enum {
    PANEL_BYTES = 4096,        /* of one level: a page, which the hardware prefetches well */
    FACTOR_BYTES = 256 * 1024, /* of a panel's factors, to stay in L2 */
    /* In float, a line's error grows with the number of levels over which a source is felt. */
    FLOAT_REACH = 256
};

/* ---- Which lines are delicate ---------------------------------------------------------------- */

static void set_shift_range(struct sweep *sweep)
{
    const struct chain *chain = &sweep->chain;
    const bool is_float = sweep->bundle.precision == SYMFFT_F32;
    const double huge = is_float ? 1e30 : 1e290;
    double total_mass = 0, largest = 1;
    for (size_t k = 0; k < chain->n; k++) {
        const struct chain_row *row = &chain->rows[k];
        total_mass += row->mass;
        largest = fmax(largest, fmax(fmax(row->lower, fabs(row->excess)), row->mass));
        largest = fmax(largest, fmax(-row->scale, fmax(1 / -row->scale, 1 / row->mass)));
    }
    const double mean_mass = total_mass / (double)chain->n;

    sweep->least_shift = chain->floating ? fmax(1, 1 / mean_mass) / huge : -1;
    if (is_float && chain->n > FLOAT_REACH)
        sweep->least_shift = 1 / (mean_mass * FLOAT_REACH * FLOAT_REACH);
    sweep->most_shift = huge / fmax(1, total_mass);
    /* The rows may not fit the precision, or there may be too few lines to pay for a strip. */
    if (largest > huge || bundle_lines(&sweep->bundle) < STRIP_VECTORS)
        sweep->most_shift = -INFINITY;
}

bool symfft_sweep_is_indefinite(const struct sweep *sweep, double lambda, double shift)
{
    const double dominant = sweep->chain.dominant_shift;
    return shift < dominant + lambda_tolerance(sweep->bundle.precision, dominant + fmax(lambda, 0));
}

static bool is_delicate(const struct sweep *sweep, double lambda, double shift)
{
    return shift <= sweep->least_shift || shift >= sweep->most_shift ||
           ((lambda > 0 || sweep->chain.dominant_shift > 0) &&
            symfft_sweep_is_indefinite(sweep, lambda, shift));
}

/* ---- Strips ---------------------------------------------------------------------------------- */

/* On a uniform chain a source decays by exp(-t) per level, where cosh t = 1 + shift mass / 2.
 * A ring's spike fades at that rate and the pivots settle at twice it, so that past a short head
 * there is nothing to divide and nothing to store. */
static size_t head_for(const struct sweep *sweep, double shift)
{
    const struct chain *chain = &sweep->chain;
    if (!chain->uniform || chain->n < 4)
        return chain->n - 1;
    const double rate = (chain->cyclic ? 2 : 4) * asinh(sqrt(shift * chain->rows[1].mass) / 2);
    const double fading = log(2 / element_epsilon(sweep->bundle.precision));
    return rate * (double)(chain->n - 3) > fading ? (size_t)(fading / rate) + 2 : chain->n - 1;
}

void symfft_sweep_survey(const struct sweep *sweep, double lambda, size_t strip,
                         struct survey *survey)
{
    const size_t lanes = sweep->kernels->strip_lines;
    const size_t in_run = strip % sweep->strips_per_run * lanes;
    survey->first_line = strip / sweep->strips_per_run * sweep->run + in_run;
    survey->width = least_of(lanes, sweep->run - in_run);
    survey->held_count = 0;
    bundle_shifts(&sweep->bundle, lambda, survey->first_line, survey->width, survey->shifts);

    double least = INFINITY;
    for (size_t i = 0; i < survey->width; i++) {
        if (is_delicate(sweep, lambda, survey->shifts[i]))
            survey->held[survey->held_count++] = i;
        else if (survey->shifts[i] < least)
            least = survey->shifts[i];
    }
    for (size_t i = 0; i < survey->held_count; i++)
        survey->shifts[survey->held[i]] = least;
    for (size_t i = survey->width; i < lanes; i++)
        survey->shifts[i] = least;

    const bool swept = survey->held_count < survey->width;
    survey->head = swept ? head_for(sweep, least) : 0;
    survey->factor_rows = swept ? strip_rows(&sweep->chain, survey->head) : 0;
}

static void set_capacities(struct sweep *sweep)
{
    const bool sweeps = sweep->most_shift > sweep->least_shift;
    const size_t one_strip = sweeps ? strip_rows(&sweep->chain, sweep->chain.n - 1) : 0;
    const size_t strips =
        sweep->in_place ? least_of(sweep->strips, PANEL_BYTES / strip_bytes(sweep)) : 1;
    sweep->usual = (struct capacity){
        .strips = strips,
        .factor_rows =
            least_of(strips * one_strip, most_of(one_strip, FACTOR_BYTES / strip_bytes(sweep))),
        .held_lines = least_of(sweep->run, sweep->kernels->strip_lines),
    };

    /* The spare strip is for the singular line, which a negative lambda makes an ordinary one. */
    sweep->whole = (struct capacity){.strips = sweep->strips, .factor_rows = one_strip};
    for (size_t strip = 0; strip < sweep->strips; strip++) {
        struct survey survey;
        symfft_sweep_survey(sweep, 0, strip, &survey);
        sweep->whole.factor_rows += survey.factor_rows;
        sweep->whole.held_lines += survey.held_count;
    }
}

bool symfft_sweep_init(struct sweep *sweep, const struct bundle *bundle,
                       const struct grid_axis *axis, const struct tridiagonal_kernels *kernels,
                       bool by_index)
{
    const struct box *box = &bundle->box;
    *sweep = (struct sweep){.bundle = *bundle, .kernels = kernels};
    if (!symfft_chain_init(&sweep->chain, axis, box->start[bundle->along],
                           box->count[bundle->along]))
        return false;

    const size_t inner = box->count[bundle->inner];
    const ptrdiff_t step = box->stride[bundle->inner];
    const bool dense = !by_index && box->count[bundle->outer] > 1 &&
                       box->stride[bundle->outer] == step * (ptrdiff_t)inner;
    sweep->run = dense ? bundle_lines(bundle) : inner;
    sweep->strips_per_run = pieces_of(sweep->run, kernels->strip_lines);
    sweep->strips = sweep->strips_per_run * (bundle_lines(bundle) / sweep->run);
    sweep->in_place = step == 1 || sweep->run == 1;
    set_shift_range(sweep);
    set_capacities(sweep);
    return true;
}

void symfft_sweep_release(struct sweep *sweep) { free(sweep->chain.rows); }
