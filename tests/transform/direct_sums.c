/* The accuracy bound, for a machine that has neither cmocka nor FFTW. It takes the kinds that weigh
 * all samples alike, in double precision, where an error in a sine shows most. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <symfft.h>

#include "support/norm.h"
#include "support/random.h"
#include "support/reference.h"

enum { LONGEST = 360, BATCH = 19 };

/* X[k] = 2 sum_j x[j] trig(2 pi (j + t0)(k + f0) / L) */
static const struct sum {
    symfft_kind kind;
    long double (*trig)(long double);
    size_t twice_t0, twice_f0;
} SUMS[] = {
    {SYMFFT_DCT2, cosl, 1, 0}, {SYMFFT_DCT4, cosl, 1, 1}, {SYMFFT_DCT8, cosl, 1, 1},
    {SYMFFT_DST1, sinl, 2, 2}, {SYMFFT_DST2, sinl, 1, 2}, {SYMFFT_DST4, sinl, 1, 1},
    {SYMFFT_DST5, sinl, 2, 2}, {SYMFFT_DST6, sinl, 1, 2}, {SYMFFT_DST7, sinl, 2, 1},
};

static double in[LONGEST * BATCH], out[LONGEST * BATCH];

/* In units of eps; NaN if the library fails. */
static double error_of(const struct sum *sum, size_t n, symfft_isa isa)
{
    const symfft_axis axes[] = {{sum->kind, n, BATCH, 0}, {SYMFFT_BATCH, BATCH, 1, 0}};
    const symfft_options options = {.isa = isa};
    symfft_plan *plan = NULL;
    const bool ran = symfft_plan_create(&plan, SYMFFT_F64, 2, axes, &options) == SYMFFT_OK &&
                     symfft_forward_f64(plan, in, out) == SYMFFT_OK;
    symfft_plan_destroy(plan);
    if (!ran)
        return NAN;

    const size_t turn = 4 * symfft_period(sum->kind, n);
    struct error_norm norm = {0};
    for (size_t k = 0; k < n; k++) {
        long double exact[BATCH] = {0};
        for (size_t j = 0; j < n; j++) {
            const size_t angle = (2 * j + sum->twice_t0) * (2 * k + sum->twice_f0) % turn;
            const long double factor = 2 * sum->trig(2 * PI_LONG * angle / turn);
            for (size_t i = 0; i < BATCH; i++)
                exact[i] += factor * in[j * BATCH + i];
        }
        for (size_t i = 0; i < BATCH; i++)
            error_norm_add(&norm, out[k * BATCH + i], exact[i]);
    }
    return error_norm_relative(&norm) / DBL_EPSILON;
}

int main(void)
{
    static const size_t LENGTHS[] = {7, 128, 211, LONGEST};
    random_fill_f64(&(struct random){1}, in, sizeof in / sizeof *in);
    int status = EXIT_SUCCESS;
    for (symfft_isa isa = SYMFFT_ISA_SCALAR; isa <= SYMFFT_ISA_AVX512; isa++) {
        if (symfft_best_isa(isa) != isa)
            continue;
        for (size_t s = 0; s < sizeof SUMS / sizeof *SUMS; s++)
            for (size_t i = 0; i < sizeof LENGTHS / sizeof *LENGTHS; i++) {
                const double error = error_of(&SUMS[s], LENGTHS[i], isa);
                printf("%s %s n=%zu: %.2f eps\n", symfft_isa_name(isa),
                       symfft_kind_name(SUMS[s].kind), LENGTHS[i], error);
                if (!(error <= ACCURACY_BOUND))
                    status = EXIT_FAILURE;
            }
    }
    return status;
}
