#include "transform/harness/exact.h"

#include <math.h>
#include <stdlib.h>

#include "support/reference.h"
#include "support/test.h"
#include "transform/harness/fftw.h"

/* How often entry k occurs in a whole period of the spectrum. */
static int spectral_weight(symfft_kind kind, size_t n, size_t k)
{
    if (kind == SYMFFT_RFFT)
        return k == 0 || 2 * k == n ? 1 : 2;
    return reference_weight(definition_of(kind)->inverse, n, k);
}

/* With W and V the weights of the input and the output, V^1/2 T W^-1/2 / L^1/2 is orthogonal. */
static long double root_of_weight(const struct setup *setup, const symfft_axis *axis, bool spectral,
                                  size_t i)
{
    if (setup->options.scaling != SYMFFT_SCALE_ORTHONORMAL || axis->kind == SYMFFT_R2C)
        return 1;
    return sqrtl((spectral ? spectral_weight : reference_weight)(axis->kind, axis->n, i));
}

static long double divisor(symfft_scaling scaling, enum way way, long double period)
{
    if (scaling == SYMFFT_SCALE_ORTHONORMAL)
        return sqrtl(period);
    return scaling == (way == FORTH ? SYMFFT_SCALE_FORWARD : SYMFFT_SCALE_BACKWARD) ? period : 1;
}

static void transform_line(const struct setup *setup, const symfft_axis *axis, enum way way,
                           long double line[], size_t stride)
{
    const size_t n = axis->n;
    const symfft_kind kind = axis->kind == SYMFFT_R2C ? SYMFFT_RFFT : axis->kind;
    long double *in = calloc(2 * n, sizeof *in);
    assert_non_null(in);
    long double *out = in + n;
    for (size_t j = 0; j < n; j++)
        in[j] = line[j * stride] / root_of_weight(setup, axis, way == BACK, j);

    if (n <= LONGEST_DIRECT_SUM || setup->direct_sums)
        (way == FORTH ? reference_forward : reference_backward)(kind, n, in, out);
    else
        long_double_fftw(kind, way, n, in, out);

    const long double by = divisor(setup->options.scaling, way, reference_period(kind, n));
    for (size_t k = 0; k < n; k++)
        line[k * stride] = out[k] * root_of_weight(setup, axis, way == FORTH, k) / by;
    free(in);
}

void exact_transform(const struct setup *setup, enum way way, long double values[])
{
    const size_t count = block_size(setup);
    size_t stride = 1;
    for (const symfft_axis *axis = setup->axes; axis < setup->axes + setup->rank; axis++) {
        if (axis->kind == SYMFFT_BATCH)
            continue;
        for (size_t slab = 0; slab < count; slab += stride * axis->n)
            for (size_t i = 0; i < stride; i++)
                transform_line(setup, axis, way, values + slab + i, stride);
        stride *= axis->n;
    }
    const long double scale = setup->options.scale;
    if (scale != 0)
        for (size_t i = 0; i < count; i++)
            values[i] *= way == FORTH ? scale : 1 / scale;
}
