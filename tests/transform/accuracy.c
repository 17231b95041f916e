/* The accuracy bound, from a hundred points to fifty thousand. */
#include "support/test.h"
#include "transform/harness/check.h"

static void spread_against_direct_sums(void **state)
{
    (void)state;
    static const size_t LENGTHS[] = {144, 211, 243, 255, 256, 257, 360, 432, 504, 511, 512, 1024};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(LENGTHS); i++)
            for (enum storage storage = 0; storage < STORAGE_COUNT; storage++) {
                struct setup setup = batch_setup(kind, LENGTHS[i], 19, storage);
                setup.direct_sums = true;
                check_targets(setup);
            }
}

static void random_lengths(void **state)
{
    (void)state;
    struct random random = {1};
    FOR_EACH_KIND (kind)
        for (size_t scale = 128; scale <= 8192; scale *= 4) {
            const size_t n = scale + random_below(&random, scale);
            check_targets(batch_setup(kind, n, 17, BATCH_CONTIGUOUS));
            check_targets(batch_setup(kind, n, 1, TRANSFORM_CONTIGUOUS));
        }
}

/* 2879 ends the chain 89, 179, 359, 719, 1439, in which each prime is twice the last plus one:
 * Rader's algorithm would nest five deep. */
static void awkward_periods(void **state)
{
    (void)state;
    static const size_t HALF_PERIODS[] = {2879, 3721 /* 61^2 */, 6561 /* 3^8 */, 8191,
                                          10201 /* 101^2 */};
    FOR_EACH_KIND (kind)
        for (size_t i = 0; i < COUNT(HALF_PERIODS); i++) {
            const size_t period = (is_classical(kind) ? 2 : 1) * HALF_PERIODS[i];
            const size_t n = length_for_period(kind, period);
            check_targets(batch_setup(kind, n, i % 2 == 0 ? 1 : 9, TRANSFORM_CONTIGUOUS));
        }
}

/* Algorithms that fold the input lose digits here, and a round trip would not show it. */
static void types_one_and_four_against_direct_sums(void **state)
{
    (void)state;
    static const symfft_axis AXES[] = {
        {SYMFFT_DCT1, 16385, 1, 0}, {SYMFFT_DST1, 16383, 1, 0}, {SYMFFT_DCT4, 16384, 1, 0}};
    for (const symfft_axis *axis = AXES; axis < AXES + COUNT(AXES); axis++) {
        check_targets((struct setup){.rank = 1, .axes = {*axis}, .direct_sums = true});
        check_targets(batch_setup(axis->kind, axis->n, 17, BATCH_CONTIGUOUS));
    }
}

static void every_kind_at_a_fast_length(void **state)
{
    (void)state;
    FOR_EACH_KIND (kind)
        check_targets(
            batch_setup(kind, symfft_next_fast_length(kind, 50000), 1, TRANSFORM_CONTIGUOUS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spread_against_direct_sums),
        cmocka_unit_test(random_lengths),
        cmocka_unit_test(awkward_periods),
        cmocka_unit_test(types_one_and_four_against_direct_sums),
        cmocka_unit_test(every_kind_at_a_fast_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
