#include "support/reference.h"

#include <math.h>
#include <stdlib.h>

#include "support/test.h"

#define D SYMFFT_DIRICHLET
#define N SYMFFT_NEUMANN
#define DS SYMFFT_DIRICHLET_STAGGERED
#define NS SYMFFT_NEUMANN_STAGGERED

static const struct definition DEFINITIONS[] = {
    [SYMFFT_RFFT] = {SYMFFT_CYCLIC, SYMFFT_CYCLIC, false, 0, 0, 0, SYMFFT_RFFT},
    [SYMFFT_DCT1] = {N, N, false, -2, 0, 0, SYMFFT_DCT1},
    [SYMFFT_DCT2] = {NS, NS, false, 0, 1, 0, SYMFFT_DCT3},
    [SYMFFT_DCT3] = {N, D, false, 0, 0, 1, SYMFFT_DCT2},
    [SYMFFT_DCT4] = {NS, DS, false, 0, 1, 1, SYMFFT_DCT4},
    [SYMFFT_DCT5] = {N, NS, false, -1, 0, 0, SYMFFT_DCT5},
    [SYMFFT_DCT6] = {NS, N, false, -1, 1, 0, SYMFFT_DCT7},
    [SYMFFT_DCT7] = {N, DS, false, -1, 0, 1, SYMFFT_DCT6},
    [SYMFFT_DCT8] = {NS, D, false, 1, 1, 1, SYMFFT_DCT8},
    [SYMFFT_DST1] = {D, D, true, 2, 2, 2, SYMFFT_DST1},
    [SYMFFT_DST2] = {DS, DS, true, 0, 1, 2, SYMFFT_DST3},
    [SYMFFT_DST3] = {D, N, true, 0, 2, 1, SYMFFT_DST2},
    [SYMFFT_DST4] = {DS, NS, true, 0, 1, 1, SYMFFT_DST4},
    [SYMFFT_DST5] = {D, DS, true, 1, 2, 2, SYMFFT_DST5},
    [SYMFFT_DST6] = {DS, D, true, 1, 1, 2, SYMFFT_DST7},
    [SYMFFT_DST7] = {D, NS, true, 1, 2, 1, SYMFFT_DST6},
    [SYMFFT_DST8] = {DS, N, true, -1, 1, 1, SYMFFT_DST8},
};

const struct definition *definition_of(symfft_kind kind) { return &DEFINITIONS[kind]; }

size_t reference_period(symfft_kind kind, size_t n)
{
    return kind == SYMFFT_RFFT ? n : 2 * n + (size_t)DEFINITIONS[kind].excess;
}

long double reference_frequency(symfft_kind kind, size_t n, size_t k)
{
    if (kind == SYMFFT_RFFT)
        return 2 * k <= n ? k : n - k;
    return k + DEFINITIONS[kind].twice_f0 / 2.0L;
}

int reference_weight(symfft_kind kind, size_t n, size_t j)
{
    const struct definition *definition = &DEFINITIONS[kind];
    const bool on_mirror =
        (j == 0 && definition->low == N) || (j == n - 1 && definition->high == N);
    return kind == SYMFFT_RFFT || on_mirror ? 1 : 2;
}

/* sin(2 pi i / 4L) for i < 5L, so that the cosine of i is entry i + L. */
static long double *sine_table(size_t period)
{
    long double *sine = calloc(5 * period + 1, sizeof *sine);
    assert_non_null(sine);
    for (size_t i = 1; i <= period; i++) {
        sine[i] = sine[2 * period - i] = sine[4 * period + i] = sinl(PI_LONG / 2 * i / period);
        sine[2 * period + i] = sine[4 * period - i] = -sine[i];
    }
    return sine;
}

/* sum_j x[j] wave[(phase + j step) mod 4L] */
static long double correlate(const long double x[], size_t n, const long double wave[],
                             size_t period, size_t phase, size_t step)
{
    long double sum = 0;
    phase %= 4 * period;
    step %= 4 * period;
    for (size_t j = 0; j < n; j++) {
        sum += x[j] * wave[phase];
        phase += step;
        if (phase >= 4 * period)
            phase -= 4 * period;
    }
    return sum;
}

static void symmetric_sums(symfft_kind kind, size_t n, const long double in[], long double out[])
{
    const struct definition *definition = &DEFINITIONS[kind];
    const size_t period = reference_period(kind, n);
    long double *sine = sine_table(period), *weighted = calloc(n, sizeof *weighted);
    assert_non_null(weighted);
    for (size_t j = 0; j < n; j++)
        weighted[j] = reference_weight(kind, n, j) * in[j];
    for (size_t k = 0; k < n; k++) {
        const size_t twice_f = 2 * k + (size_t)definition->twice_f0;
        out[k] = correlate(weighted, n, definition->sine ? sine : sine + period, period,
                           (size_t)definition->twice_t0 * twice_f, 2 * twice_f);
    }
    free(weighted);
    free(sine);
}

static void periodic_analysis(size_t n, const long double in[], long double out[])
{
    long double *sine = sine_table(n);
    for (size_t k = 0; 2 * k <= n; k++)
        out[k] = correlate(in, n, sine + n, n, 0, 4 * k);
    for (size_t k = 1; 2 * k < n; k++)
        out[n - k] = -correlate(in, n, sine, n, 0, 4 * k);
    free(sine);
}

/* x[j] = sum_k F[k] exp(2 pi i jk / n), where F[n - k] is the conjugate of F[k]. */
static void periodic_synthesis(size_t n, const long double in[], long double out[])
{
    long double *sine = sine_table(n), *re = calloc(2 * n, sizeof *re);
    assert_non_null(re);
    long double *im = re + n;
    for (size_t k = 0; 2 * k <= n; k++) {
        const bool paired = k > 0 && 2 * k < n;
        re[k] = paired ? 2 * in[k] : in[k];
        im[k] = paired ? 2 * in[n - k] : 0;
    }
    for (size_t j = 0; j < n; j++)
        out[j] = correlate(re, n / 2 + 1, sine + n, n, 0, 4 * j) -
                 correlate(im, n / 2 + 1, sine, n, 0, 4 * j);
    free(re);
    free(sine);
}

void reference_forward(symfft_kind kind, size_t n, const long double in[], long double out[])
{
    if (kind == SYMFFT_RFFT)
        periodic_analysis(n, in, out);
    else
        symmetric_sums(kind, n, in, out);
}

void reference_backward(symfft_kind kind, size_t n, const long double in[], long double out[])
{
    if (kind == SYMFFT_RFFT)
        periodic_synthesis(n, in, out);
    else
        symmetric_sums(DEFINITIONS[kind].inverse, n, in, out);
}
