/* With J = 2 (j + t0) and K = 2 (k + f0), C2C is, and every other kind is a part of,
 *
 *     S[k] = sum_j w[j] x[j] exp(-2 pi i J K / 4L).
 *
 * Bluestein's identity 2 J K = J^2 + K^2 - (K - J)^2 makes that a convolution with the chirp
 * c(m) = exp(-2 pi i m^2 / 8L), which radix-2 FFTs compute. */
#include "search/reference.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "system.h"

typedef long double complex wide;

static const struct shape {
    int twice_t0, twice_f0;
    int first_weight, last_weight;
} SHAPES[] = {
    [SYMFFT_RFFT] = {0, 0, 1, 1}, [SYMFFT_DCT1] = {0, 0, 1, 1}, [SYMFFT_DCT2] = {1, 0, 2, 2},
    [SYMFFT_DCT3] = {0, 1, 1, 2}, [SYMFFT_DCT4] = {1, 1, 2, 2}, [SYMFFT_DCT5] = {0, 0, 1, 2},
    [SYMFFT_DCT6] = {1, 0, 2, 1}, [SYMFFT_DCT7] = {0, 1, 1, 2}, [SYMFFT_DCT8] = {1, 1, 2, 2},
    [SYMFFT_DST1] = {2, 2, 2, 2}, [SYMFFT_DST2] = {1, 2, 2, 2}, [SYMFFT_DST3] = {2, 1, 2, 1},
    [SYMFFT_DST4] = {1, 1, 2, 2}, [SYMFFT_DST5] = {2, 2, 2, 2}, [SYMFFT_DST6] = {1, 2, 2, 2},
    [SYMFFT_DST7] = {2, 1, 2, 2}, [SYMFFT_DST8] = {1, 1, 2, 1}, [SYMFFT_C2C] = {0, 0, 1, 1},
};

static int weight(symfft_kind kind, size_t n, size_t j)
{
    const bool light_end =
        (j == 0 && SHAPES[kind].first_weight == 1) || (j == n - 1 && SHAPES[kind].last_weight == 1);
    return kind == SYMFFT_RFFT || light_end ? 1 : 2;
}

/* exp(-2 pi i part / whole) */
static wide root(uint64_t part, uint64_t whole)
{
    const long double turn = 6.28318530717958647692528676655900577L;
    const long double angle = turn * (long double)(part % whole) / (long double)whole;
    return cosl(angle) - sinl(angle) * I;
}

static wide chirp(int64_t m, size_t period) { return root((uint64_t)(m * m), 8 * period); }

/* Decimation in frequency, which leaves the result in bit-reversed order. */
static void analyse(wide z[], size_t size, const wide roots[], size_t step)
{
    const size_t half = size / 2;
    if (half == 0)
        return;
    for (size_t j = 0; j < half; j++) {
        const wide difference = z[j] - z[j + half];
        z[j] += z[j + half];
        z[j + half] = difference * roots[j * step];
    }
    analyse(z, half, roots, 2 * step);
    analyse(z + half, half, roots, 2 * step);
}

/* The inverse of analyse(), times `size`. */
static void synthesise(wide z[], size_t size, const wide roots[], size_t step)
{
    const size_t half = size / 2;
    if (half == 0)
        return;
    synthesise(z, half, roots, 2 * step);
    synthesise(z + half, half, roots, 2 * step);
    for (size_t j = 0; j < half; j++) {
        const wide turned = z[j + half] * conjl(roots[j * step]);
        z[j + half] = z[j] - turned;
        z[j] += turned;
    }
}

/* a <- the cyclic convolution of a and b */
static void convolve(wide a[], wide b[], size_t size)
{
    wide *roots = resize(NULL, size / 2, sizeof *roots);
    for (size_t j = 0; j < size / 2; j++)
        roots[j] = root(j, size);
    analyse(a, size, roots, 1);
    analyse(b, size, roots, 1);
    for (size_t j = 0; j < size; j++)
        a[j] *= b[j] / (long double)size;
    synthesise(a, size, roots, 1);
    free(roots);
}

static wide sample(symfft_kind kind, size_t n, const double in[], size_t j)
{
    return kind == SYMFFT_C2C ? in[2 * j] + in[2 * j + 1] * I : weight(kind, n, j) * in[j];
}

void exact_forward(symfft_kind kind, size_t n, const double in[], long double out[])
{
    const int t = SHAPES[kind].twice_t0, f = SHAPES[kind].twice_f0;
    const size_t period = symfft_period(kind, n);
    size_t size = 2;
    while (size < 2 * n)
        size *= 2;
    wide *signal = resize(NULL, 2 * size, sizeof *signal), *filter = signal + size;
    for (size_t j = 0; j < size; j++) {
        const int64_t lag = (int64_t)j - (j < size / 2 ? 0 : (int64_t)size);
        signal[j] = j < n ? sample(kind, n, in, j) * chirp(2 * (int64_t)j + t, period) : 0;
        filter[j] = conjl(chirp(2 * lag + f - t, period));
    }
    convolve(signal, filter, size);
    for (size_t k = 0; k < n; k++) {
        const wide sum = signal[k] * chirp(2 * (int64_t)k + f, period);
        /* In halfcomplex order, entry k > n/2 is Im S[n - k] = -Im S[k]. */
        const bool sine = kind == SYMFFT_RFFT ? 2 * k > n : kind >= SYMFFT_DST1;
        if (kind == SYMFFT_C2C) {
            out[2 * k] = creall(sum);
            out[2 * k + 1] = cimagl(sum);
        } else {
            out[k] = sine ? -cimagl(sum) : creall(sum);
        }
    }
    free(signal);
}
