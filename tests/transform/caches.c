/* What the planner makes of the CPU's caches. Their sizes are made up here, so that small arrays
 * are blocked and prefetched as large ones are, and every host takes the same routes. */
#include <stdlib.h>
#include <string.h>

#include "dispatch/processor.h"
#include "plan/plan.h"
#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/varied.h"

/* The first two prefetch in different ways. */
static const struct processor TINY = {"", 0, 0, {64, 128, 256}, 8, 64},
                              TINY_ZEN = {"AuthenticAMD", 26, 0, {64, 128, 256}, 8, 64},
                              VAST = {"GenuineIntel", 6, 0, {1e8, 1e9, 1e10}, 64, 1 << 14};
static const struct processor *cpu = &TINY;

const struct processor *made_up_cpu(void) __asm__("__wrap_symfft_this_processor");
const struct processor *made_up_cpu(void) { return cpu; }

static void check_trips(struct setup setup, int trips, size_t blocks)
{
    cpu = &TINY;
    symfft_plan *plan = plan_setup(&setup);
    if (plan->trip_count != trips)
        fail_msg("%d trips\n%s", plan->trip_count, setup_text(&setup));
    size_t found = 1;
    for (int i = 0; i < trips; i++)
        found *= count_blocks((struct nest){&plan->trips[i].slabs, .rank = 1});
    assert_int_equal(found, blocks);
    symfft_plan_destroy(plan);
    setup.options.scale = 0.3;
    for (setup.options.threads = 1; setup.options.threads <= 2; setup.options.threads++)
        check_setup(&setup);
}

static void slabs_go_through_their_axes_together(void **state)
{
    (void)state;
    const symfft_axis x = {SYMFFT_RFFT, 72, 1, 0}, y = {SYMFFT_DCT2, 60, 75, 0},
                      z = {SYMFFT_DST7, 9, -4600, 0};
    check_trips((struct setup){.rank = 3, .axes = {x, y, z}, .in_place = true}, 2, 9);
    check_trips((struct setup){.rank = 3, .axes = {z, y, x}}, 2, 9);
    check_trips((struct setup){.rank = 3, .axes = {z, y, x}, .options.reproducible = 1}, 2, 9);
    check_trips((struct setup){.rank = 3, .axes = {y, z, x}, .options.reproducible = 1}, 1, 1);

    struct setup two_layouts = {.rank = 3, .axes = {z, x, y}};
    two_layouts.axes[0].spectral_stride = 4400;
    two_layouts.axes[1].spectral_stride = 60;
    two_layouts.axes[2].spectral_stride = 1;
    for (int reproducible = 0; reproducible < 2; reproducible++) {
        two_layouts.options.reproducible = reproducible;
        check_trips(two_layouts, 2, 9);
    }
}

static void small_slabs_are_joined(void **state)
{
    (void)state;
    struct setup setup = {
        .rank = 3,
        .axes = {{SYMFFT_DCT2, 16, 1, 0}, {SYMFFT_DCT4, 16, 16, 0}, {SYMFFT_BATCH, 195, 256, 0}}};
    check_trips(setup, 1, 3);
    setup.axes[2].n = 197; /* a prime */
    check_trips(setup, 1, 1);
}

static void assert_prefetching_changes_no_bits(struct setup setup, size_t seed)
{
    setup.options.reproducible = 1;
    double *in = random_values(element_count(&setup), seed);
    while (next_target(&setup))
        for (enum way way = FORTH; way <= BACK; way++) {
            cpu = &VAST;
            double *expected = run_setup(&setup, way, in);
            for (int zen = 0; zen < 2; zen++) {
                cpu = zen ? &TINY_ZEN : &TINY;
                double *out = run_setup(&setup, way, in);
                assert_same_bits(&setup, out, expected, element_count(&setup));
                free(out);
            }
            free(expected);
        }
    free(in);
}

static void prefetching_changes_no_bits(void **state)
{
    (void)state;
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++)
        assert_prefetching_changes_no_bits(VARIED_SETUPS[i], i);
    /* A ragged last tile, in rows that are whole pages apart; and tiles of one vector. */
    struct setup setup = {.rank = 2,
                          .axes = {{SYMFFT_DCT2, 60, 1024, 0}, {SYMFFT_BATCH, 301, 1, 0}}};
    for (setup.options.tile = 0; setup.options.tile <= 1; setup.options.tile++)
        assert_prefetching_changes_no_bits(setup, 0);
}

static struct choice choice_under(const struct processor *made_up, const struct setup *setup)
{
    cpu = made_up;
    symfft_plan *plan = plan_setup(setup);
    const struct choice choice = plan->stages->choice;
    symfft_plan_destroy(plan);
    return choice;
}

static void the_reproducible_mode_ignores_them(void **state)
{
    (void)state;
    int differences[2] = {0, 0};
    FOR_EACH_KIND (kind)
        for (size_t n = 90; n < 2000; n *= 2)
            for (int reproducible = 0; reproducible < 2; reproducible++) {
                struct setup setup =
                    batch_setup(kind, symfft_next_fast_length(kind, n), 256, BATCH_CONTIGUOUS);
                setup.options.reproducible = reproducible;
                const struct choice a = choice_under(&symfft_typical_processor, &setup),
                                    b = choice_under(&VAST, &setup);
                differences[reproducible] +=
                    a.path != b.path || memcmp(a.factors, b.factors, sizeof a.factors) != 0;
            }
    assert_true(differences[0] > 0);
    assert_int_equal(differences[1], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slabs_go_through_their_axes_together),
        cmocka_unit_test(small_slabs_are_joined),
        cmocka_unit_test(prefetching_changes_no_bits),
        cmocka_unit_test(the_reproducible_mode_ignores_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
