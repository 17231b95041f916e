/* Walking the array: tails, tiles, several batch axes, and changes of layout. */
#include "support/test.h"
#include "transform/harness/check.h"

static const symfft_kind KINDS[] = {SYMFFT_RFFT, SYMFFT_DCT2, SYMFFT_DST1, SYMFFT_DCT8};

static void every_number_of_sequences(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {4, 22, 50};
    for (size_t i = 0; i < COUNT(KINDS); i++)
        for (size_t j = 0; j < COUNT(LENGTHS); j++)
            for (size_t sequences = 1; sequences <= 66; sequences++)
                check_batch(KINDS[i], LENGTHS[j], sequences, &(symfft_options){0});
}

static void every_tile_width(void **state)
{
    (void)state;
    static const int TILES[] = {1, 3, 8, 16, 17, 48, 64, 100, 256, SYMFFT_MAX_TILE};
    for (size_t i = 0; i < COUNT(KINDS); i++)
        for (size_t j = 0; j < COUNT(TILES); j++) {
            const size_t tile = (size_t)TILES[j];
            symfft_options options = {.tile = TILES[j], .path = SYMFFT_PATH_COMPACT};
            check_batch(KINDS[i], 18, tile / 2 + 1, &options);
            check_batch(KINDS[i], 18, 2 * tile + 5, &options);
            if (KINDS[i] == SYMFFT_DCT2 || KINDS[i] == SYMFFT_DST1) {
                options.path = SYMFFT_PATH_PREPOST;
                check_batch(KINDS[i], 18, 2 * tile + 5, &options);
            }
        }
}

static void a_forced_tile_is_used(void **state)
{
    (void)state;
    struct setup setup = batch_setup(SYMFFT_DCT2, 64, 500, BATCH_CONTIGUOUS);
    setup.options.tile = 48;
    while (next_target(&setup))
        assert_described(&setup, "tile=48 ");
}

/* Rows that are a power of two apart collide in the cache, and may get a plan of their own. */
static void leading_dimension_1024(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(KINDS); i++) {
        const size_t n = symfft_next_fast_length(KINDS[i], 60);
        check_targets((struct setup){.rank = 2,
                                     .axes = {{KINDS[i], n, 1024, 0}, {SYMFFT_BATCH, 1024, 1, 0}},
                                     .in_place = true});
        check_targets(
            (struct setup){.rank = 2, .axes = {{KINDS[i], n, 1, 0}, {SYMFFT_BATCH, 100, 1024, 0}}});
    }
}

static void from_each_storage_to_each(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        for (enum storage from = 0; from < STORAGE_COUNT; from++)
            for (enum storage to = 0; to < STORAGE_COUNT; to++) {
                struct setup setup = batch_setup(kind, 36, 37, from);
                const struct setup spectral = batch_setup(kind, 36, 37, to);
                setup.axes[0].spectral_stride = spectral.axes[0].stride;
                setup.axes[1].spectral_stride = spectral.axes[1].stride;
                check_targets(setup);
            }
}

static void contiguous_but_reversed(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(KINDS); i++)
        for (enum storage storage = 0; storage <= TRANSFORM_CONTIGUOUS; storage++)
            for (int axis = 0; axis < 2; axis++) {
                struct setup setup = batch_setup(KINDS[i], 36, 37, storage);
                const ptrdiff_t stride = setup.axes[axis].stride;
                setup.axes[axis].stride = -stride;
                check_targets(setup);
                setup.axes[axis].spectral_stride = stride;
                check_targets(setup);
            }
}

/* Large enough that the library may go plane by plane to stay in cache. */
static void three_transformed_axes(void **state)
{
    (void)state;
    struct setup setup = {
        .rank = 3,
        .axes = {{SYMFFT_RFFT, 48, 1, 0}, {SYMFFT_DCT2, 40, 50, 0}, {SYMFFT_DST7, 37, 2100, 0}}};
    check_targets(setup);
    setup.in_place = true;
    check_targets(setup);
}

static void batch_axes_alone_copy(void **state)
{
    (void)state;
    struct setup setup = {.rank = 2, .axes = {{SYMFFT_BATCH, 19, 1, 7}, {SYMFFT_BATCH, 6, 20, 1}}};
    check_targets(setup);
    setup.options.scale = 3;
    check_targets(setup);

    symfft_plan *plan = plan_setup(&setup);
    assert_int_equal(symfft_plan_describe(plan, NULL, 0), 0);
    symfft_plan_destroy(plan);

    double one = 1;
    plan = plan_setup(&(struct setup){.rank = 1,
                                      .axes = {{SYMFFT_BATCH, 1, 1, 0}},
                                      .options = {.scaling = SYMFFT_SCALE_ORTHONORMAL}});
    assert_ok(symfft_forward_f64(plan, &one, &one));
    assert_true(one == 1);
    symfft_plan_destroy(plan);
}

static void an_empty_batch_does_nothing(void **state)
{
    (void)state;
    struct setup setup = {
        .rank = 3,
        .axes = {{SYMFFT_BATCH, 4, 1, 0}, {SYMFFT_DCT2, 8, 4, 0}, {SYMFFT_BATCH, 0, 32, 0}}};
    struct guarded nothing = guarded_create(0, GUARD_AFTER);
    while (next_target(&setup)) {
        symfft_plan *plan = plan_setup(&setup);
        for (enum way way = FORTH; way <= BACK; way++)
            assert_ok(call_transform(plan, setup.precision, way, nothing.data, nothing.data));
        symfft_plan_destroy(plan);
    }
    guarded_destroy(&nothing);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_number_of_sequences),   cmocka_unit_test(every_tile_width),
        cmocka_unit_test(a_forced_tile_is_used),       cmocka_unit_test(leading_dimension_1024),
        cmocka_unit_test(from_each_storage_to_each),   cmocka_unit_test(contiguous_but_reversed),
        cmocka_unit_test(three_transformed_axes),      cmocka_unit_test(batch_axes_alone_copy),
        cmocka_unit_test(an_empty_batch_does_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
