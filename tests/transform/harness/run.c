#include "transform/harness/run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/test.h"

enum side { SPATIAL, SPECTRAL };

/* Packed value i lies at memory[origin + offsets[i]]. */
struct array {
    symfft_precision precision;
    size_t count, span;
    ptrdiff_t origin, *offsets;
    void *memory;
    bool complex;
};

static void *zeros(size_t count, size_t size)
{
    void *block = calloc(count + 1, size);
    assert_non_null(block);
    return block;
}

double *zero_values(size_t count) { return zeros(count, sizeof(double)); }

double *random_values(size_t count, uint64_t seed)
{
    double *values = zero_values(count);
    random_fill_f64(&(struct random){seed}, values, count);
    return values;
}

static size_t element_bytes(const struct array *array)
{
    return array->precision == SYMFFT_F64 ? sizeof(double) : sizeof(float);
}

/* Where along an axis each index of natural order is stored. */
static size_t *positions_on(const symfft_plan *plan, const struct setup *setup, int axis,
                            enum side side)
{
    const size_t n = setup->axes[axis].n;
    size_t *index = zeros(n, sizeof *index), *positions = zeros(n, sizeof *positions);
    for (size_t i = 0; i < n; i++)
        index[i] = i;
    if (side == SPECTRAL && setup->axes[axis].kind != SYMFFT_BATCH &&
        setup->options.order != SYMFFT_ORDER_NATURAL)
        assert_ok(symfft_plan_index_table(plan, axis, index));
    for (size_t i = 0; i < n; i++) {
        assert_true(index[i] < n);
        positions[index[i]] = i;
    }
    free(index);
    return positions;
}

static void add_axis(struct array *array, const symfft_plan *plan, const struct setup *setup,
                     int index, enum side side)
{
    const symfft_axis *axis = &setup->axes[index];
    const size_t n = axis->n;
    const bool halved = array->complex && axis->kind == SYMFFT_R2C;
    const ptrdiff_t stride =
        (side == SPECTRAL && axis->spectral_stride != 0 ? axis->spectral_stride : axis->stride) *
        (array->complex ? 2 : 1);
    size_t *positions = positions_on(plan, setup, index, side);
    for (size_t j = n; j-- > 0;) {
        const ptrdiff_t offset = halved && 2 * j > n ? (ptrdiff_t)(n - j) * stride + 1
                                                     : (ptrdiff_t)positions[j] * stride;
        for (size_t i = 0; i < array->count; i++)
            array->offsets[j * array->count + i] = array->offsets[i] + offset;
    }
    free(positions);

    const ptrdiff_t reach = (ptrdiff_t)(halved ? n / 2 : n - 1) * stride;
    array->count *= n;
    array->span += (size_t)labs(reach);
    if (reach < 0)
        array->origin -= reach;
}

/* Mappings are kept and reused, because making one takes longer than most transforms. */
static void *beside_guard(enum side side, size_t bytes, enum guard_side guard)
{
    static struct guarded regions[2];
    static size_t sizes[2];
    if (sizes[side] < bytes) {
        if (sizes[side] > 0)
            guarded_destroy(&regions[side]);
        sizes[side] = (bytes | 0xfffff) + 1; /* whole pages, so both ends are guarded */
        regions[side] = guarded_create(sizes[side], GUARD_AFTER);
    }
    return (char *)regions[side].data + (guard == GUARD_AFTER ? sizes[side] - bytes : 0);
}

/* Gaps hold numbered signalling NaNs: any use of one, and any copy, shows. */
static uint64_t poison_f64(size_t at) { return 0x7ff4000000000000U | at; }
static uint32_t poison_f32(size_t at) { return 0x7fa00000U | (at & 0xfffffU); }

static void poison(struct array *array, size_t at)
{
    if (array->precision == SYMFFT_F64)
        memcpy((double *)array->memory + at, &(uint64_t){poison_f64(at)}, sizeof(double));
    else
        memcpy((float *)array->memory + at, &(uint32_t){poison_f32(at)}, sizeof(float));
}

static bool is_poison(const struct array *array, size_t at)
{
    const char *element = (char *)array->memory + at * element_bytes(array);
    if (array->precision == SYMFFT_F64)
        return memcmp(element, &(uint64_t){poison_f64(at)}, sizeof(double)) == 0;
    return memcmp(element, &(uint32_t){poison_f32(at)}, sizeof(float)) == 0;
}

static struct array lay_out(const symfft_plan *plan, const struct setup *setup, enum side side)
{
    struct array array = {.precision = setup->precision,
                          .count = 1,
                          .origin = (ptrdiff_t)setup->margin,
                          .offsets = zeros(element_count(setup), sizeof(ptrdiff_t))};
    for (int i = 0; i < setup->rank; i++)
        array.complex |= side == SPECTRAL && setup->axes[i].kind == SYMFFT_R2C;
    array.span = (array.complex ? 2 : 1) + 2 * setup->margin;
    for (int batch = 0; batch < 2; batch++)
        for (int i = 0; i < setup->rank; i++)
            if ((setup->axes[i].kind == SYMFFT_BATCH) == batch)
                add_axis(&array, plan, setup, i, side);
    return array;
}

/* In place, the samples lie within the spectrum's span. */
static void create_arrays(const symfft_plan *plan, const struct setup *setup,
                          struct array arrays[2])
{
    for (enum side side = SPATIAL; side <= SPECTRAL; side++)
        arrays[side] = lay_out(plan, setup, side);
    if (setup->in_place)
        arrays[SPATIAL].span = arrays[SPECTRAL].span;
    for (enum side side = SPATIAL; side <= SPECTRAL; side++) {
        struct array *array = &arrays[side];
        array->memory = beside_guard(setup->in_place ? SPATIAL : side,
                                     array->span * element_bytes(array), setup->guard);
        for (size_t at = 0; at < array->span; at++)
            poison(array, at);
    }
}

static void *origin_of(const struct array *array)
{
    return (char *)array->memory + (size_t)array->origin * element_bytes(array);
}

static void unpack(struct array *array, const double values[])
{
    void *origin = origin_of(array);
    for (size_t i = 0; i < array->count; i++)
        if (array->precision == SYMFFT_F64)
            ((double *)origin)[array->offsets[i]] = values[i];
        else
            ((float *)origin)[array->offsets[i]] = (float)values[i];
}

/* Leaves poison in its place. */
static double take(struct array *array, ptrdiff_t offset)
{
    const void *origin = origin_of(array);
    const double value = array->precision == SYMFFT_F64 ? ((const double *)origin)[offset]
                                                        : ((const float *)origin)[offset];
    poison(array, (size_t)(array->origin + offset));
    return value;
}

static double *pack(struct array *array)
{
    double *values = zero_values(array->count);
    for (size_t i = 0; i < array->count; i++)
        values[i] = take(array, array->offsets[i]);
    return values;
}

/* As an input, these are poison. */
static void take_imaginary_ends(struct array *array, const struct setup *setup)
{
    const size_t n = block_size(setup);
    for (size_t i = 0; i < array->count; i++) {
        const double value = 2 * (i % n) % n == 0 ? take(array, array->offsets[i] + 1) : 0;
        if (value != 0 || signbit(value))
            fail_msg("a real end has the imaginary part %g\n%s", value, setup_text(setup));
    }
}

static void assert_only_poison(const struct array *array, const struct setup *setup)
{
    for (size_t at = 0; at < array->span; at++)
        if (!is_poison(array, at))
            fail_msg("wrote a gap, at offset %td\n%s", (ptrdiff_t)at - array->origin,
                     setup_text(setup));
}

static void assert_unchanged(struct array *array, const struct setup *setup, const double was[])
{
    double *now = pack(array);
    assert_only_poison(array, setup);
    for (size_t i = 0; i < array->count; i++)
        if (now[i] != (array->precision == SYMFFT_F64 ? was[i] : (float)was[i]))
            fail_msg("changed the input, at offset %td\n%s", array->offsets[i], setup_text(setup));
    free(now);
}

symfft_status call_transform(const symfft_plan *plan, symfft_precision precision, enum way way,
                             const void *in, void *out)
{
    if (precision == SYMFFT_F64)
        return (way == FORTH ? symfft_forward_f64 : symfft_backward_f64)(plan, in, out);
    return (way == FORTH ? symfft_forward_f32 : symfft_backward_f32)(plan, in, out);
}

double *run_plan(const symfft_plan *plan, const struct setup *setup, enum way way,
                 const double in[])
{
    struct array arrays[2];
    create_arrays(plan, setup, arrays);
    struct array *source = &arrays[way != FORTH], *target = &arrays[way == FORTH];
    unpack(source, in);
    assert_ok(call_transform(plan, setup->precision, way, origin_of(source), origin_of(target)));
    if (!setup->in_place)
        assert_unchanged(source, setup, in);
    double *out = pack(target);
    if (target->complex)
        take_imaginary_ends(target, setup);
    for (size_t i = 0; setup->in_place && source->complex && i < source->count; i++)
        poison(source, (size_t)(source->origin + source->offsets[i])); /* the padding */
    assert_only_poison(target, setup);
    free(arrays[SPATIAL].offsets);
    free(arrays[SPECTRAL].offsets);
    return out;
}

double *run_setup(const struct setup *setup, enum way way, const double in[])
{
    symfft_plan *plan = plan_setup(setup);
    double *out = run_plan(plan, setup, way, in);
    symfft_plan_destroy(plan);
    return out;
}
