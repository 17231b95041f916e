#include "poisson/lines/sweep.h"

#include <math.h>
#include <stdlib.h>

#include "cost/microarchitecture.h"
#include "dispatch/isa.h"

enum {
    FACTOR_BYTES = 256 * 1024, /* of a panel's factors, to stay in L2 */
    /* In float, a line's error grows with the number of levels over which a source is felt. */
    FLOAT_REACH = 256
};

/* ---- Which lines are delicate ---------------------------------------------------------------- */

static void set_sigma_range(struct sweep *sweep)
{
    const struct tridiagonal_matrix *matrix = &sweep->matrix;
    const bool is_float = sweep->set.precision == SYMFFT_F32;
    const double huge = is_float ? 1e30 : 1e290;
    double total_mass = 0, largest = 1;
    for (size_t k = 0; k < matrix->n; k++) {
        const struct matrix_row *row = &matrix->rows[k];
        total_mass += row->mass;
        largest = fmax(largest, fmax(fmax(row->lower, fabs(row->excess)), row->mass));
        largest = fmax(largest, fmax(-row->scale, fmax(1 / -row->scale, 1 / row->mass)));
    }
    const double mean_mass = total_mass / (double)matrix->n;

    sweep->least_sigma = matrix->floating ? fmax(1, 1 / mean_mass) / huge : -1;
    if (is_float && matrix->n > FLOAT_REACH)
        sweep->least_sigma = 1 / (mean_mass * FLOAT_REACH * FLOAT_REACH);
    sweep->most_sigma = huge / fmax(1, total_mass);
    /* The rows may not fit the precision, or there may be too few lines to pay for a strip. */
    if (largest > huge || line_count(&sweep->set) < STRIP_VECTORS)
        sweep->most_sigma = -INFINITY;
}

bool symfft_sweep_is_indefinite(const struct sweep *sweep, double lambda, double sigma)
{
    const double dominant = sweep->matrix.dominant_sigma;
    return sigma < dominant + lambda_tolerance(sweep->set.precision, dominant + fmax(lambda, 0));
}

static bool is_delicate(const struct sweep *sweep, double lambda, double sigma)
{
    return sigma <= sweep->least_sigma || sigma >= sweep->most_sigma ||
           ((lambda > 0 || sweep->matrix.dominant_sigma > 0) &&
            symfft_sweep_is_indefinite(sweep, lambda, sigma));
}

/* ---- Strips ---------------------------------------------------------------------------------- */

/* On a uniform matrix a source decays by exp(-t) per level, where cosh t = 1 + sigma mass / 2.
 * A ring's spike fades at that rate and the pivots settle at twice it, so that past a short head
 * there is nothing to divide and nothing to store. */
static size_t head_for(const struct sweep *sweep, double sigma)
{
    const struct tridiagonal_matrix *matrix = &sweep->matrix;
    if (!matrix->uniform || matrix->n < 4)
        return matrix->n - 1;
    const double rate = (matrix->cyclic ? 2 : 4) * asinh(sqrt(sigma * matrix->rows[1].mass) / 2);
    const double fading = log(2 / element_epsilon(sweep->set.precision));
    return rate * (double)(matrix->n - 3) > fading ? (size_t)(fading / rate) + 2 : matrix->n - 1;
}

void symfft_strip_needs(const struct sweep *sweep, double lambda, size_t strip,
                        struct strip_needs *needs)
{
    const size_t lanes = sweep->kernels->strip_lines;
    const size_t in_run = strip % sweep->strips_per_run * lanes;
    needs->first_line = strip / sweep->strips_per_run * sweep->run + in_run;
    needs->width = lesser(lanes, sweep->run - in_run);
    needs->delicate_count = 0;
    line_sigmas(&sweep->set, lambda, needs->first_line, needs->width, needs->sigmas);

    double least = INFINITY;
    for (size_t i = 0; i < needs->width; i++) {
        if (is_delicate(sweep, lambda, needs->sigmas[i]))
            needs->delicate[needs->delicate_count++] = i;
        else if (needs->sigmas[i] < least)
            least = needs->sigmas[i];
    }
    for (size_t i = 0; i < needs->delicate_count; i++)
        needs->sigmas[needs->delicate[i]] = least;
    for (size_t i = needs->width; i < lanes; i++)
        needs->sigmas[i] = least;

    const bool swept = needs->delicate_count < needs->width;
    needs->head = swept ? head_for(sweep, least) : 0;
    needs->factor_rows = swept ? strip_rows(&sweep->matrix, needs->head) : 0;
}

/* Of one level. */
static size_t panel_bytes(void)
{
    return (size_t)symfft_microarchitecture(symfft_this_processor())->sweep_pages * PAGE_BYTES;
}

static void set_capacities(struct sweep *sweep)
{
    const bool sweeps = sweep->most_sigma > sweep->least_sigma;
    const size_t one_strip = sweeps ? strip_rows(&sweep->matrix, sweep->matrix.n - 1) : 0;
    const size_t strips =
        sweep->in_place ? lesser(sweep->strips, panel_bytes() / strip_bytes(sweep)) : 1;
    sweep->usual = (struct capacity){
        .strips = strips,
        .factor_rows =
            lesser(strips * one_strip, greater(one_strip, FACTOR_BYTES / strip_bytes(sweep))),
        .delicate_lines = lesser(sweep->run, sweep->kernels->strip_lines),
    };

    /* The spare strip is for the singular line, which a negative lambda makes an ordinary one. */
    sweep->whole = (struct capacity){.strips = sweep->strips, .factor_rows = one_strip};
    for (size_t strip = 0; strip < sweep->strips; strip++) {
        struct strip_needs needs;
        symfft_strip_needs(sweep, 0, strip, &needs);
        sweep->whole.factor_rows += needs.factor_rows;
        sweep->whole.delicate_lines += needs.delicate_count;
    }
}

bool symfft_sweep_init(struct sweep *sweep, const struct line_set *set,
                       const struct grid_axis *axis, symfft_isa isa, bool by_index)
{
    const struct solver_kernels *kernels = symfft_solver_kernels(isa, set->precision);
    const struct box *box = &set->box;
    *sweep = (struct sweep){.set = *set, .axis = axis, .kernels = kernels};
    if (!symfft_matrix_init(&sweep->matrix, axis, box->start[set->along], box->count[set->along]))
        return false;

    const size_t inner = box->count[set->inner];
    const ptrdiff_t step = box->stride[set->inner];
    const bool dense = !by_index && box->count[set->outer] > 1 &&
                       box->stride[set->outer] == step * (ptrdiff_t)inner;
    sweep->run = dense ? line_count(set) : inner;
    sweep->strips_per_run = divide_up(sweep->run, kernels->strip_lines);
    sweep->strips = sweep->strips_per_run * (line_count(set) / sweep->run);
    sweep->in_place = step == 1 || sweep->run == 1;
    set_sigma_range(sweep);
    set_capacities(sweep);
    sweep->exact = symfft_solver_kernels(isa, SYMFFT_F64);
    if (sweep->whole.delicate_lines < sweep->exact->strip_lines / 2)
        sweep->exact = symfft_solver_kernels(SYMFFT_ISA_SCALAR, SYMFFT_F64);
    return true;
}

void symfft_sweep_release(struct sweep *sweep) { free(sweep->matrix.rows); }
