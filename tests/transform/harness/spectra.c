#include "transform/harness/spectra.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/norm.h"
#include "support/reference.h"
#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/fftw.h"

/* The samples or the spectrum. */
struct side {
    size_t n[SYMFFT_MAX_RANK], count;
    ptrdiff_t stride[SYMFFT_MAX_RANK]; /* in reals */
    ptrdiff_t low, high;               /* the offsets that its reals lie between */
    bool is_real;
};

static struct side side_of(const struct setup *setup, bool spectral)
{
    struct side side = {.count = 1};
    for (int a = 0; a < setup->rank; a++)
        side.is_real |= setup->axes[a].kind == SYMFFT_R2C && !spectral;
    const ptrdiff_t unit = side.is_real || setup->options.split_complex ? 1 : 2;
    side.high = unit;
    for (int a = 0; a < setup->rank; a++) {
        const symfft_axis *axis = &setup->axes[a];
        side.n[a] = spectral && axis->kind == SYMFFT_R2C ? axis->n / 2 + 1 : axis->n;
        side.stride[a] =
            unit * (spectral && axis->spectral_stride ? axis->spectral_stride : axis->stride);
        side.count *= side.n[a];
        *(side.stride[a] < 0 ? &side.low : &side.high) +=
            (ptrdiff_t)(side.n[a] - 1) * side.stride[a];
    }
    return side;
}

size_t spectrum_size(const struct setup *setup, enum way way)
{
    return 2 * side_of(setup, way == FORTH).count;
}

static long double *zeros(size_t count)
{
    long double *values = calloc(count + 1, sizeof *values);
    assert_non_null(values);
    return values;
}

long double *random_spectrum(const struct setup *setup, enum way way, uint64_t seed)
{
    const struct side side = side_of(setup, way == BACK);
    long double *values = zeros(2 * side.count);
    struct random random = {seed};
    for (size_t i = 0; i < 2 * side.count; i += side.is_real ? 2 : 1)
        values[i] = (float)random_real(&random);
    return values;
}

/* ---- The library's result -------------------------------------------------------------------- */

/* One array, or two if it is split. All that is not an element is a signalling NaN. */
struct memory {
    struct guarded parts[2];
    char *origin[2];
    size_t size, bytes;
    int count;
};

static void poison(const struct memory *memory, void *real)
{
    static const uint64_t WIDE = 0x7ff4000000000000;
    static const uint32_t NARROW = 0x7fa00000;
    memcpy(real, memory->size == sizeof WIDE ? (const void *)&WIDE : &NARROW, memory->size);
}

static struct memory memory_for(const struct setup *setup, ptrdiff_t low, ptrdiff_t high)
{
    const size_t size = setup->precision == SYMFFT_F64 ? sizeof(double) : sizeof(float);
    const size_t before = setup->guard == GUARD_BEFORE ? setup->margin : 0;
    struct memory memory = {.size = size,
                            .bytes = ((size_t)(high - low) + setup->margin) * size,
                            .count = setup->options.split_complex ? 2 : 1};
    for (int part = 0; part < memory.count; part++) {
        memory.parts[part] = guarded_create(memory.bytes, setup->guard);
        memory.origin[part] = (char *)memory.parts[part].data + (before + (size_t)-low) * size;
        for (size_t at = 0; at < memory.bytes; at += size)
            poison(&memory, (char *)memory.parts[part].data + at);
    }
    if (memory.count == 1)
        memory.origin[1] = memory.origin[0] + size;
    return memory;
}

static char *place_of(const struct setup *setup, const struct side *side,
                      const struct memory *memory, size_t real)
{
    ptrdiff_t offset = 0;
    for (size_t a = 0, index = real / 2; a < (size_t)setup->rank; index /= side->n[a++])
        offset += (ptrdiff_t)(index % side->n[a]) * side->stride[a];
    return memory->origin[real % 2] + offset * (ptrdiff_t)memory->size;
}

static long double value_at(const struct memory *memory, const void *real)
{
    return memory->size == sizeof(double) ? *(const double *)real : *(const float *)real;
}

static symfft_status call(const struct setup *setup, const symfft_plan *plan, enum way way,
                          char *const in[2], char *const out[2])
{
    if (!setup->options.split_complex)
        return call_transform(plan, setup->precision, way, in[0], out[0]);
    if (setup->precision == SYMFFT_F32)
        return (way == FORTH ? symfft_forward_split_f32 : symfft_backward_split_f32)(
            plan, (void *)in[0], (void *)in[1], (void *)out[0], (void *)out[1]);
    return (way == FORTH ? symfft_forward_split_f64 : symfft_backward_split_f64)(
        plan, (void *)in[0], (void *)in[1], (void *)out[0], (void *)out[1]);
}

static void assert_all_poison_and_free(const struct setup *setup, struct memory *memory)
{
    char pattern[sizeof(double)];
    poison(memory, pattern);
    for (int part = 0; part < memory->count; part++) {
        for (size_t at = 0; at < memory->bytes; at += memory->size)
            if (memcmp((char *)memory->parts[part].data + at, pattern, memory->size) != 0)
                fail_msg("a gap was written\n%s", setup_text(setup));
        guarded_destroy(&memory->parts[part]);
    }
}

long double *run_spectrum(const struct setup *setup, enum way way, const long double in[])
{
    const struct side from = side_of(setup, way == BACK), to = side_of(setup, way == FORTH);
    const size_t in_step = from.is_real ? 2 : 1, out_step = to.is_real ? 2 : 1;
    struct memory input = setup->in_place ? memory_for(setup, from.low < to.low ? from.low : to.low,
                                                       from.high > to.high ? from.high : to.high)
                                          : memory_for(setup, from.low, from.high);
    struct memory output = setup->in_place ? input : memory_for(setup, to.low, to.high);
    for (size_t i = 0; i < 2 * from.count; i += in_step) {
        void *real = place_of(setup, &from, &input, i);
        if (setup->precision == SYMFFT_F64)
            *(double *)real = (double)in[i];
        else
            *(float *)real = (float)in[i];
    }
    symfft_plan *plan = plan_setup(setup);
    assert_ok(call(setup, plan, way, input.origin, output.origin));
    symfft_plan_destroy(plan);

    long double *out = zeros(2 * to.count);
    for (size_t i = 0; i < 2 * to.count; i += out_step) {
        out[i] = value_at(&output, place_of(setup, &to, &output, i));
        poison(&output, place_of(setup, &to, &output, i));
    }
    for (size_t i = 0; i < 2 * from.count; i += in_step) {
        if (!setup->in_place && value_at(&input, place_of(setup, &from, &input, i)) != in[i] &&
            !isnan(in[i]))
            fail_msg("the input was changed\n%s", setup_text(setup));
        poison(&input, place_of(setup, &from, &input, i));
    }
    assert_all_poison_and_free(setup, &input);
    if (!setup->in_place)
        assert_all_poison_and_free(setup, &output);
    return out;
}

/* ---- The exact result ------------------------------------------------------------------------ */

static void transform_parts(symfft_kind kind, enum way way, size_t n, long double line[])
{
    long double *in = zeros(2 * n), *out = in + n;
    for (size_t part = 0; part < 2; part++) {
        for (size_t j = 0; j < n; j++)
            in[j] = line[2 * j + part];
        long_double_fftw(kind, way, n, in, out);
        for (size_t k = 0; k < n; k++)
            line[2 * k + part] = out[k];
    }
    free(in);
}

/* Values past the `stored` ones are the conjugates of their mirror images. */
static void load_line(long double line[], size_t length, const long double in[], size_t stored,
                      size_t stride)
{
    for (size_t j = 0; j < length; j++) {
        const size_t at = 2 * stride * (j < stored ? j : length - j);
        line[2 * j] = in[at];
        line[2 * j + 1] = j < stored ? in[at + 1] : -in[at + 1];
    }
}

/* Backward, R2C is the real part of the complex transform of the mirrored spectrum. */
static long double *transform_axis(const struct setup *setup, enum way way, int a, size_t n[],
                                   long double in[])
{
    const symfft_axis *axis = &setup->axes[a];
    const size_t length = axis->n, stored = n[a];
    const bool periodic = axis->kind == SYMFFT_R2C || axis->kind == SYMFFT_C2C;
    size_t inner = 1, outer = 1;
    for (int other = 0; other < setup->rank; other++)
        *(other < a ? &inner : &outer) *= other == a ? 1 : n[other];
    n[a] = axis->kind == SYMFFT_R2C && way == FORTH ? length / 2 + 1 : length;
    long double *out = zeros(2 * inner * outer * n[a]), *line = zeros(2 * length);
    fftwl_plan plan = fftwl_plan_dft_1d((int)length, (void *)line, (void *)line,
                                        way == FORTH ? -1 : 1, FFTW_ESTIMATE);
    for (size_t i = 0; i < inner * outer; i++) {
        load_line(line, length, in + 2 * (i / inner * stored * inner + i % inner), stored, inner);
        if (periodic)
            fftwl_execute(plan);
        else
            transform_parts(axis->kind, way, length, line);
        for (size_t k = 0; k < 2 * n[a]; k += axis->kind == SYMFFT_R2C && way == BACK ? 2 : 1)
            out[2 * ((i / inner * n[a] + k / 2) * inner + i % inner) + k % 2] = line[k];
    }
    fftwl_destroy_plan(plan);
    free(line);
    free(in);
    return out;
}

/* An orthonormal DCT or DST weighs its ends too, which this leaves out. */
static long double *exact_spectrum(const struct setup *setup, enum way way, uint64_t seed)
{
    struct side side = side_of(setup, way == BACK);
    const symfft_options *options = &setup->options;
    long double *values = random_spectrum(setup, way, seed), periods = 1;
    for (int round = 0; round < 2; round++) {
        for (int a = 0; a < setup->rank; a++) {
            const symfft_axis *axis = &setup->axes[a];
            if (axis->kind == SYMFFT_BATCH ||
                (axis->kind == SYMFFT_R2C) != (round == (way == BACK)))
                continue;
            values = transform_axis(setup, way, a, side.n, values);
            periods *= axis->kind >= SYMFFT_R2C ? axis->n : reference_period(axis->kind, axis->n);
        }
    }
    const bool divides =
        options->scaling == (way == FORTH ? SYMFFT_SCALE_FORWARD : SYMFFT_SCALE_BACKWARD);
    const long double scale = options->scale == 0 ? 1
                              : way == FORTH      ? options->scale
                                                  : 1 / (long double)options->scale;
    const long double gain = scale / (options->scaling == SYMFFT_SCALE_ORTHONORMAL ? sqrtl(periods)
                                      : divides                                    ? periods
                                                                                   : 1);
    for (size_t i = 0; i < spectrum_size(setup, way); i++)
        values[i] *= gain;
    return values;
}

void check_spectra(struct setup setup)
{
    for (enum way way = FORTH; way <= BACK; way++) {
        long double *in = random_spectrum(&setup, way, 1), *exact = exact_spectrum(&setup, way, 1);
        while (next_target(&setup)) {
            long double *out = run_spectrum(&setup, way, in);
            struct error_norm norm = {0};
            for (size_t i = 0, size = spectrum_size(&setup, way); i < size; i++)
                error_norm_add(&norm, out[i], exact[i]);
            if (!(error_norm_relative(&norm) <= tolerance_of(&setup)))
                fail_msg("%s, an error of %g eps, split_complex=%d\n%s",
                         way == FORTH ? "forward" : "backward",
                         error_norm_relative(&norm) / epsilon_of(setup.precision),
                         (int)setup.options.split_complex, setup_text(&setup));
            free(out);
        }
        free(in);
        free(exact);
    }
}
