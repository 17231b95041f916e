/* What the planner makes of the CPU's caches. Their sizes are made up here, so that small arrays
 * are blocked and prefetched as large ones are, and every host takes the same routes. */
#include <stdlib.h>
#include <string.h>

#include "dispatch/caches.h"
#include "plan/plan.h"
#include "support/test.h"
#include "transform/harness/check.h"
#include "transform/harness/varied.h"

static const double TINY[CACHE_LEVELS] = {64, 128, 256}, VAST[CACHE_LEVELS] = {1e8, 1e9, 1e10};
static const double *caches = TINY;

const double *made_up_caches(void) __asm__("__wrap_symfft_cpu_caches");
const double *made_up_caches(void) { return caches; }

static void check_trips(struct setup setup, int trips, ptrdiff_t slices)
{
    caches = TINY;
    symfft_plan *plan = plan_setup(&setup);
    if (plan->trip_count != trips)
        fail_msg("%d trips\n%s", plan->trip_count, setup_text(&setup));
    assert_int_equal(plan->trips[0].slices.n * plan->trips[trips - 1].slices.n,
                     trips == 1 ? slices * slices : slices);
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
            caches = VAST;
            double *expected = run_setup(&setup, way, in);
            caches = TINY;
            double *out = run_setup(&setup, way, in);
            assert_same_bits(&setup, out, expected, element_count(&setup));
            free(expected);
            free(out);
        }
    free(in);
}

static void prefetching_changes_no_bits(void **state)
{
    (void)state;
    for (size_t i = 0; i < VARIED_SETUP_COUNT; i++)
        assert_prefetching_changes_no_bits(VARIED_SETUPS[i], i);
    /* A ragged last tile, in rows that are whole pages apart. */
    assert_prefetching_changes_no_bits(
        (struct setup){.rank = 2, .axes = {{SYMFFT_DCT2, 60, 1024, 0}, {SYMFFT_BATCH, 301, 1, 0}}},
        0);
}

static struct choice choice_under(const double sizes[], const struct setup *setup)
{
    caches = sizes;
    symfft_plan *plan = plan_setup(setup);
    const struct choice choice = plan->stages->choice;
    symfft_plan_destroy(plan);
    return choice;
}

static void only_far_arrays_are_prefetched_in_tiles(void **state)
{
    (void)state;
    static const double SLOW_L3[CACHE_LEVELS] = {32 << 10, 1 << 20, 16 << 20};
    static const struct {
        const double *caches;
        size_t sequences;
        enum prefetch expected;
    } CASES[] = {{VAST, 256, PREFETCH_OFF},
                 {TINY, 256, PREFETCH_ON},
                 {TINY, 512, PREFETCH_NEAR},
                 {SLOW_L3, 512, PREFETCH_OFF},
                 {SLOW_L3, 16384, PREFETCH_ON}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        struct setup setup = batch_setup(SYMFFT_DCT2, 64, CASES[i].sequences, BATCH_CONTIGUOUS);
        setup.axes[0].stride = (ptrdiff_t)CASES[i].sequences;
        caches = CASES[i].caches;
        symfft_plan *plan = plan_setup(&setup);
        assert_int_equal(plan->stages->prefetch[0], CASES[i].expected);
        assert_int_equal(plan->stages->prefetch[1], CASES[i].expected);
        symfft_plan_destroy(plan);
    }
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
                const struct choice a = choice_under(symfft_typical_caches, &setup),
                                    b = choice_under(VAST, &setup);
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
        cmocka_unit_test(only_far_arrays_are_prefetched_in_tiles),
        cmocka_unit_test(the_reproducible_mode_ignores_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
