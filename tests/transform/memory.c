/* How much the library allocates, when, and what it does when it cannot. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "exec/execute.h"
#include "support/allocation.h"
#include "support/test.h"
#include "transform/harness/run.h"
#include "transform/harness/varied.h"

enum { KIB = 1024 };

struct arrays {
    size_t bytes;
    double *original, *data, *expected;
};

/* Plan, and transform in place there and back. A step that fails for want of memory must leave no
 * trace, so that trying it again gives the usual result. */
static void use_with_retries(const struct setup *setup, const struct arrays *arrays)
{
    symfft_plan *plan = NULL;
    const symfft_status status =
        symfft_plan_create(&plan, setup->precision, setup->rank, setup->axes, &setup->options);
    if (status != SYMFFT_OK) {
        assert_status(status, SYMFFT_ERROR_MEMORY);
        assert_null(plan);
        assert_int_equal(allocation_counts().blocks, 0);
        plan = plan_setup(setup);
    }
    memcpy(arrays->data, arrays->original, arrays->bytes);
    for (enum way way = FORTH; way <= BACK; way++)
        if (call_transform(plan, setup->precision, way, arrays->data, arrays->data) ==
            SYMFFT_ERROR_MEMORY)
            assert_ok(call_transform(plan, setup->precision, way, arrays->data, arrays->data));
    symfft_plan_destroy(plan);
    symfft_cleanup();
}

static void check_failures(const struct setup *setup)
{
    const size_t span = 2 * element_count(setup);
    const struct arrays arrays = {span * sizeof(double), random_values(span, 1), zero_values(span),
                                  zero_values(span)};
    if (setup->precision == SYMFFT_F32)
        random_fill_f32(&(struct random){1}, (float *)arrays.original, 2 * span);
    allocation_reset();
    use_with_retries(setup, &arrays);
    memcpy(arrays.expected, arrays.data, arrays.bytes);
    const size_t attempts = allocation_counts().attempts;
    assert_true(attempts > 0);

    for (size_t failing = 0; failing < attempts; failing++) {
        allocation_fail_at(failing);
        use_with_retries(setup, &arrays);
        assert_int_equal(allocation_counts().failures, 1);
        assert_int_equal(allocation_counts().blocks, 0);
        assert_memory_equal(arrays.data, arrays.expected, arrays.bytes);
    }
    allocation_reset();
    free(arrays.original);
    free(arrays.data);
    free(arrays.expected);
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++) {
        struct setup setup = VARIED_SETUPS[i];
        setup.precision = i % 2 == 0 ? SYMFFT_F64 : SYMFFT_F32;
        check_failures(&setup);
    }
}

static void repeated_calls_do_not_allocate(void **state)
{
    (void)state;
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++) {
        struct setup setup = VARIED_SETUPS[i];
        const size_t span = 2 * element_count(&setup);
        double *in = zero_values(span), *out = zero_values(span);
        while (next_target(&setup)) {
            symfft_plan *plan = plan_setup(&setup);
            assert_ok(call_transform(plan, setup.precision, FORTH, in, out));
            allocation_reset();
            for (enum way way = FORTH; way <= BACK; way++) {
                assert_ok(call_transform(plan, setup.precision, way, in, out));
                assert_ok(call_transform(plan, setup.precision, way, out, out));
            }
            assert_int_equal(allocation_counts().attempts, 0);
            symfft_plan_destroy(plan);
        }
        free(in);
        free(out);
    }
}

/* The most that planning and running on one thread hold at once, tables included. A bound has to
 * hold on every instruction set, however many lanes its vectors have. */
static void assert_peak_below(struct setup setup, size_t bytes)
{
    double *data = zero_values(2 * element_count(&setup));
    setup.options.threads = 1;
    while (next_target(&setup)) {
        allocation_reset();
        symfft_plan *plan = plan_setup(&setup);
        for (enum way way = FORTH; way <= BACK; way++)
            assert_ok(call_transform(plan, setup.precision, way, data, data));
        symfft_plan_destroy(plan);
        const size_t peak = (size_t)allocation_counts().peak_bytes;
        if (peak >= bytes)
            fail_msg("%zu bytes, not under %zu\n%s", peak, bytes, setup_text(&setup));
    }
    free(data);
}

static void scratch_is_bounded_by_the_tile(void **state)
{
    (void)state;
    enum { N = 64, TILE = 32, SEQUENCES = 20000 };
    for (enum storage storage = 0; storage <= TRANSFORM_CONTIGUOUS; storage++)
        for (symfft_path path = SYMFFT_PATH_COMPACT; path <= SYMFFT_PATH_SPLIT; path++) {
            struct setup setup = batch_setup(SYMFFT_DCT2, N, SEQUENCES, storage);
            setup.options.path = path;
            assert_peak_below(setup, (size_t)1024 * KIB);
            setup.options.tile = TILE;
            assert_peak_below(setup, (size_t)4 * N * TILE * sizeof(double) + (size_t)32 * KIB);
        }
}

static void long_columns_take_a_fraction_of_their_array(void **state)
{
    (void)state;
    enum { N = 1 << 20, COLUMNS = 32 };
    symfft_plan *plan = plan_setup(&(struct setup){
        .rank = 2, .axes = {{SYMFFT_DCT2, N, COLUMNS, 0}, {SYMFFT_BATCH, COLUMNS, 1, 0}}});
    assert_true(symfft_scratch_bytes(plan) < (size_t)N * COLUMNS * sizeof(double) / 3);
    symfft_plan_destroy(plan);
}

static void *plan_everything(void *unused)
{
    static const size_t LENGTHS[] = {97, 1024, (size_t)2 * 59 * 59};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < 2 * COUNT(LENGTHS); i++) {
            const struct setup setup =
                batch_setup(kind, LENGTHS[i / 2], i % 2 ? 8 : 1, BATCH_CONTIGUOUS);
            symfft_plan_destroy(plan_setup(&setup));
        }
    return unused;
}

/* It would meet the stack's guard page otherwise. Sanitizers pad every frame. */
static void planning_fits_the_stack_that_is_promised(void **state)
{
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip();
#endif
    pthread_attr_t small;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&small), 0);
    assert_int_equal(pthread_attr_setstacksize(&small, (size_t)128 * KIB), 0);
    assert_int_equal(pthread_create(&thread, &small, plan_everything, NULL), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(pthread_attr_destroy(&small), 0);
}

static void several_axes_need_no_copy_of_the_array(void **state)
{
    (void)state;
    const struct setup setup = {.rank = 3,
                                .axes = {{SYMFFT_RFFT, 128, 1, 0},
                                         {SYMFFT_DCT2, 128, 128, 0},
                                         {SYMFFT_DST1, 127, 16384, 0}}};
    assert_peak_below(setup, element_count(&setup) * sizeof(double) / 10);
}

static void complex_grids_take_a_twentieth_of_their_array(void **state)
{
    (void)state;
    enum { N = 160, HALF = N / 2 + 1, PLANE = N * N };
    const size_t points = (size_t)N * PLANE;
    const symfft_axis axes[][3] = {
        {{SYMFFT_R2C, N, 1, 1},
         {SYMFFT_C2C, N, N, HALF},
         {SYMFFT_C2C, N, PLANE, (ptrdiff_t)N * HALF}},
        {{SYMFFT_C2C, N, 1, 0}, {SYMFFT_C2C, N, N, 0}, {SYMFFT_C2C, N, PLANE, 0}}};
    double *x = zero_values(2 * points), *y = zero_values(2 * points);
    for (size_t parts = 1; parts <= 2; parts++) {
        symfft_plan *plan = NULL;
        allocation_reset();
        assert_ok(symfft_plan_create(&plan, SYMFFT_F64, 3, axes[parts - 1],
                                     &(symfft_options){.threads = 1}));
        assert_ok(symfft_forward_f64(plan, x, y));
        assert_ok(symfft_backward_f64(plan, y, x));
        assert_in_range(allocation_counts().peak_bytes, 1, parts * points * sizeof *x / 20);
        symfft_plan_destroy(plan);
    }
    free(x);
    free(y);
}

static void every_allocation_of_a_complex_plan_may_fail(void **state)
{
    (void)state;
    static const struct {
        symfft_path path;
        symfft_axis axes[3];
    } CASES[] = {
        {SYMFFT_PATH_AUTO,
         {{SYMFFT_R2C, 10, 1, 1}, {SYMFFT_C2C, 67, 10, 6}, {SYMFFT_DCT2, 3, 670, 402}}},
        {SYMFFT_PATH_SPLIT,
         {{SYMFFT_C2C, 64, 1, 0}, {SYMFFT_C2C, 323, 64, 0}, {SYMFFT_BATCH, 1, 1, 0}}},
        {SYMFFT_PATH_CHIRP,
         {{SYMFFT_C2C, 37, 1, 0}, {SYMFFT_BATCH, 2, 37, 0}, {SYMFFT_BATCH, 1, 1, 0}}},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        symfft_plan *plan = NULL;
        for (size_t failing = 0; !plan; failing++) {
            symfft_cleanup();
            allocation_fail_at(failing);
            const symfft_status status = symfft_plan_create(
                &plan, SYMFFT_F64, 3, CASES[i].axes, &(symfft_options){.path = CASES[i].path});
            assert_status(status, plan ? SYMFFT_OK : SYMFFT_ERROR_MEMORY);
            assert_true(plan || allocation_counts().blocks == 0);
        }
        symfft_plan_destroy(plan);
        assert_int_equal(allocation_counts().blocks, 0);
    }
    allocation_reset();
}

/* Most of it is tables. */
static void one_long_sequence_takes_memory_in_proportion(void **state)
{
    (void)state;
    static const struct {
        symfft_axis axis;
        size_t bytes_per_value;
    } CASES[] = {
        {{SYMFFT_RFFT, 1 << 14, 1, 0}, 200}, {{SYMFFT_DCT2, 1 << 18, 1, 0}, 200},
        {{SYMFFT_DCT2, 262139, 1, 0}, 80}, /* a prime, which is padded for a convolution */
        {{SYMFFT_DCT2, 256198, 1, 0}, 80}, /* twice a prime, which would split very unevenly */
        {{SYMFFT_RFFT, 160144, 1, 0}, 80}, /* 16 times one, which may split */
    };
    for (size_t i = 0; i < COUNT(CASES); i++)
        assert_peak_below((struct setup){.rank = 1, .axes = {CASES[i].axis}},
                          CASES[i].axis.n * CASES[i].bytes_per_value + (size_t)512 * KIB);
}

/* The allocator rounds each block up a little. */
static void a_plan_knows_its_size(void **state)
{
    (void)state;
    assert_int_equal(symfft_plan_bytes(NULL), 0);
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++) {
        const struct setup *setup = &VARIED_SETUPS[i];
        double *data = zero_values(2 * element_count(setup));
        allocation_reset();
        symfft_plan *plan = plan_setup(setup);
        assert_ok(call_transform(plan, setup->precision, FORTH, data, data));
        const struct allocation_counts counts = allocation_counts();
        const ptrdiff_t reported = (ptrdiff_t)symfft_plan_bytes(plan);
        assert_in_range(reported, counts.bytes - counts.bytes / 16 - 96 * counts.blocks,
                        counts.bytes);
        symfft_plan_destroy(plan);
        free(data);
    }
}

int main(void)
{
    /* The first plan looks for a profile and may keep it, which is no leak. */
    symfft_plan_destroy(plan_setup(&VARIED_SETUPS[1]));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(repeated_calls_do_not_allocate),
        cmocka_unit_test(scratch_is_bounded_by_the_tile),
        cmocka_unit_test(long_columns_take_a_fraction_of_their_array),
        cmocka_unit_test(planning_fits_the_stack_that_is_promised),
        cmocka_unit_test(several_axes_need_no_copy_of_the_array),
        cmocka_unit_test(complex_grids_take_a_twentieth_of_their_array),
        cmocka_unit_test(every_allocation_of_a_complex_plan_may_fail),
        cmocka_unit_test(one_long_sequence_takes_memory_in_proportion),
        cmocka_unit_test(a_plan_knows_its_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
