/* What a result's bits must not depend on. */
#include <math.h>
#include <stdlib.h>

#include "support/test.h"
#include "transform/harness/check.h"

/* Put one sequence in every lane, and return its transform, which they must all agree on. */
static double *run_copies(const struct setup *setup, enum way way)
{
    const size_t n = block_size(setup), sequences = block_count(setup);
    double *in = random_values(n * sequences, n);
    for (size_t i = n; i < n * sequences; i++)
        in[i] = in[i - n];
    double *out = run_setup(setup, way, in);
    assert_same_bits(setup, out + n, out, n * (sequences - 1));
    free(in);
    return out;
}

static void same_in_every_lane(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {5, 36, 101};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(LENGTHS); i++)
            for (enum storage storage = 0; storage < STORAGE_COUNT; storage++) {
                struct setup setup = batch_setup(kind, LENGTHS[i], 67, storage);
                while (next_target(&setup)) {
                    free(run_copies(&setup, FORTH));
                    free(run_copies(&setup, BACK));
                }
            }
}

/* Short sequences go in groups, of which the last is short. */
static void same_in_every_group(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (symfft_path path = SYMFFT_PATH_SPLIT; path <= SYMFFT_PATH_CHIRP; path++) {
            const size_t n = length_for_period(kind, is_classical(kind) ? 128 : 225);
            struct setup setup = batch_setup(kind, n, 37, TRANSFORM_CONTIGUOUS);
            setup.options.path = path;
            while (next_target(&setup))
                free(run_copies(&setup, (kind + path) % 2));
        }
}

/* These periods end in half a vector of frequencies, which two sequences share if they are in a group. */
static void same_alone_and_sharing_a_vector(void **state)
{
    (void)state;
    static const int SHAPES[][2] = {{8, 24}, {16, 24}, {16, 48}, {32, 48}};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(SHAPES) && is_classical(kind); i++) {
            const size_t n = length_for_period(kind, (size_t)SHAPES[i][0] * (size_t)SHAPES[i][1]);
            struct setup setup = batch_setup(kind, n, 5, TRANSFORM_CONTIGUOUS);
            setup.options = (symfft_options){.path = SYMFFT_PATH_SPLIT,
                                             .factors = {SHAPES[i][0], SHAPES[i][1]}};
            while (next_target(&setup)) {
                struct setup alone = batch_setup(kind, n, 1, TRANSFORM_CONTIGUOUS);
                alone.options = setup.options;
                alone.precision = setup.precision;
                for (enum way way = FORTH; way <= BACK; way++) {
                    double *out = run_copies(&setup, way), *expected = run_copies(&alone, way);
                    assert_same_bits(&setup, out, expected, n);
                    free(expected);
                    free(out);
                }
            }
        }
}

static void check_alignments(struct setup setup, enum way way)
{
    const size_t count = element_count(&setup);
    double *in = random_values(count, 1);
    symfft_plan *plan = plan_setup(&setup);
    double *expected = run_plan(plan, &setup, way, in);
    for (setup.margin = 0; setup.margin < 16; setup.margin++)
        for (int in_place = 0; in_place < 2; in_place++) {
            setup.in_place = in_place;
            double *out = run_plan(plan, &setup, way, in);
            assert_same_bits(&setup, out, expected, count);
            free(out);
        }
    symfft_plan_destroy(plan);
    free(expected);
    free(in);
}

static void same_at_every_alignment_and_in_place(void **state)
{
    (void)state;
    static const symfft_kind KINDS[] = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST7};
    for (size_t i = 0; i < COUNT(KINDS); i++) {
        struct setup setups[] = {
            {.rank = 2, .axes = {{KINDS[i], 20, 1, 0}, {SYMFFT_BATCH, 150, 51, 0}}},
            {.rank = 2, .axes = {{KINDS[i], 20, 151, 0}, {SYMFFT_BATCH, 150, 1, 0}}},
            {.rank = 2, .axes = {{KINDS[i], 20, 160, 0}, {SYMFFT_BATCH, 150, 1, 0}}},
            {.rank = 1, .axes = {{KINDS[i], 1012, 1, 0}}},
        };
        for (struct setup *setup = setups; setup < setups + COUNT(setups); setup++)
            while (next_target(setup)) {
                check_alignments(*setup, FORTH);
                check_alignments(*setup, BACK);
            }
    }
}

static void check_reproducible(const struct setup *alone, enum way way)
{
    static const size_t BATCHES[] = {1, 3, 17, 64};
    const symfft_axis *axis = &alone->axes[0];
    double *expected = run_copies(alone, way);
    for (size_t i = 0; i < COUNT(BATCHES); i++)
        for (enum storage storage = 0; storage < STORAGE_COUNT; storage++) {
            struct setup setup = batch_setup(axis->kind, axis->n, BATCHES[i], storage);
            setup.precision = alone->precision;
            setup.options = alone->options;
            double *out = run_copies(&setup, way);
            assert_same_bits(&setup, out, expected, axis->n);
            free(out);
        }
    free(expected);
}

static void reproducible_in_any_batch_and_layout(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {24, 127, 360};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(LENGTHS); i++) {
            struct setup setup = batch_setup(kind, LENGTHS[i], 1, TRANSFORM_CONTIGUOUS);
            setup.options.reproducible = 1;
            setup.options.scaling = (kind + i) % (SYMFFT_SCALE_NONE + 1);
            while (next_target(&setup))
                check_reproducible(&setup, (kind + i / 2) % 2);
        }
}

/* A transform of one butterfly takes different routes through scratch in different layouts. */
static void reproducible_in_one_butterfly(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (size_t n = 2; n <= 10; n += 4) {
            struct setup setup = batch_setup(kind, n, 1, TRANSFORM_CONTIGUOUS);
            setup.options =
                (symfft_options){.reproducible = 1, .scaling = SYMFFT_SCALE_ORTHONORMAL};
            while (next_target(&setup))
                check_reproducible(&setup, n == 6 ? BACK : FORTH);
        }
}

/* Rounding depends on the order in which axes are transformed, so the strides must not choose it. */
static void reproducible_with_several_axes(void **state)
{
    (void)state;
    struct setup setup = {
        .rank = 3,
        .axes = {{SYMFFT_DCT2, 12, 1, 0}, {SYMFFT_RFFT, 10, 12, 0}, {SYMFFT_DST1, 9, 120, 0}},
        .options = {.reproducible = 1, .scale = 0.3}};
    const size_t count = element_count(&setup);
    double *in = random_values(count, 2);
    while (next_target(&setup))
        for (enum way way = FORTH; way <= BACK; way++) {
            struct setup transposed = setup;
            transposed.axes[0].stride = 90;
            transposed.axes[1].stride = 9;
            transposed.axes[2].stride = 1;
            double *expected = run_setup(&setup, way, in), *out = run_setup(&transposed, way, in);
            assert_same_bits(&transposed, out, expected, count);
            free(expected);
            free(out);
        }
    free(in);
}

static void check_isolated(const struct setup *setup)
{
    const size_t n = block_size(setup), count = element_count(setup);
    double *in = random_values(count, 3);
    symfft_plan *plan = plan_setup(setup);
    double *expected = run_plan(plan, setup, FORTH, in);
    for (size_t i = 0; i < n; i++)
        in[i] = i % 2 == 0 ? INFINITY : NAN;
    for (int call = 0; call < 2; call++) {
        double *out = run_plan(plan, setup, FORTH, in);
        assert_true(!isfinite(out[0]));
        assert_same_bits(setup, out + n, expected + n, count - n);
        free(out);
    }
    symfft_plan_destroy(plan);
    free(expected);
    free(in);
}

static void a_nan_stays_in_its_own_sequence(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (enum storage storage = 0; storage < STORAGE_COUNT; storage++) {
            struct setup setups[] = {
                batch_setup(kind, 12, 21, storage), batch_setup(kind, 101, 21, storage),
                batch_setup(kind, 1010, 2, storage), batch_setup(kind, 240, 9, storage)};
            for (struct setup *setup = setups; setup < setups + COUNT(setups); setup++) {
                setup->in_place = true;
                while (next_target(setup))
                    check_isolated(setup);
            }
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(same_in_every_lane),
        cmocka_unit_test(same_in_every_group),
        cmocka_unit_test(same_alone_and_sharing_a_vector),
        cmocka_unit_test(same_at_every_alignment_and_in_place),
        cmocka_unit_test(reproducible_in_any_batch_and_layout),
        cmocka_unit_test(reproducible_in_one_butterfly),
        cmocka_unit_test(reproducible_with_several_axes),
        cmocka_unit_test(a_nan_stays_in_its_own_sequence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
