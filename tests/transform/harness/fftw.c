#include "transform/harness/fftw.h"

#include <stdlib.h>

#include "support/reference.h"
#include "support/test.h"

fftw_r2r_kind r2r_kind(symfft_kind kind, enum way way)
{
    static const fftw_r2r_kind KINDS[] = {
        [SYMFFT_DCT1] = FFTW_REDFT00, [SYMFFT_DCT2] = FFTW_REDFT10, [SYMFFT_DCT3] = FFTW_REDFT01,
        [SYMFFT_DCT4] = FFTW_REDFT11, [SYMFFT_DST1] = FFTW_RODFT00, [SYMFFT_DST2] = FFTW_RODFT10,
        [SYMFFT_DST3] = FFTW_RODFT01, [SYMFFT_DST4] = FFTW_RODFT11,
    };
    if (kind == SYMFFT_RFFT)
        return way == FORTH ? FFTW_R2HC : FFTW_HC2R;
    return KINDS[way == FORTH ? kind : definition_of(kind)->inverse];
}

static void run_r2r(fftw_r2r_kind kind, size_t n, long double in[], long double out[])
{
    fftwl_plan plan = fftwl_plan_r2r_1d((int)n, in, out, kind, FFTW_ESTIMATE);
    assert_non_null(plan);
    fftwl_execute(plan);
    fftwl_destroy_plan(plan);
}

/* A multiple of 1/2, written whole + halves L / 2. That is possible because L is odd. */
struct position {
    size_t whole, halves;
};

static struct position position_of(size_t twice, size_t period)
{
    const size_t halves = 3 * (twice % 2); /* -1 modulo 4 */
    return (struct position){(twice + twice % 2 * period) / 2, halves};
}

/* Types V-VIII. With t = p + aL/2 and f = q + bL/2, the angle 2 pi t f / L is 2 pi p q / L plus
 * 2pb + 2qa + abL quarter turns: one periodic transform of L points, with changes of sign. */
static void odd_period(symfft_kind kind, size_t n, const long double in[], long double out[])
{
    const struct definition *definition = definition_of(kind);
    const size_t period = reference_period(kind, n);
    const size_t twice_t0 = (size_t)definition->twice_t0, twice_f0 = (size_t)definition->twice_f0;
    long double *x = calloc(2 * period, sizeof *x);
    assert_non_null(x);
    long double *spectrum = x + period;
    for (size_t j = 0; j < n; j++) {
        const size_t p = position_of(2 * j + twice_t0, period).whole;
        x[p % period] = (p * twice_f0 % 2 == 1 ? -in[j] : in[j]) * reference_weight(kind, n, j);
    }
    run_r2r(FFTW_R2HC, period, x, spectrum);
    for (size_t k = 0; k < n; k++) {
        const struct position f = position_of(2 * k + twice_f0, period);
        const size_t q = f.whole % period, a = position_of(twice_t0, period).halves;
        const size_t turns = 2 * f.whole * a + a * f.halves * period + (definition->sine ? 3 : 0);
        const size_t low = 2 * q < period ? q : period - q;
        const long double cosine = spectrum[low], im = q == 0 ? 0 : spectrum[period - low];
        const long double sine = low == q ? -im : im;
        out[k] = (long double[]){cosine, -sine, -cosine, sine}[turns % 4];
    }
    free(x);
}

void long_double_fftw(symfft_kind kind, enum way way, size_t n, long double in[], long double out[])
{
    if (is_classical(kind))
        run_r2r(r2r_kind(kind, way), n, in, out);
    else
        odd_period(way == FORTH ? kind : definition_of(kind)->inverse, n, in, out);
}
