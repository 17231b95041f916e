/* The destroyed plans that the library holds on to. */
#include <fenv.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/threads.h"
#include "support/allocation.h"
#include "support/test.h"
#include "transform/harness/check.h"

static const struct setup USUAL = {.rank = 2,
                                   .axes = {{SYMFFT_DCT2, 60, 1, 0}, {SYMFFT_BATCH, 3, 60, 0}}};

/* @return whether the plan had to be built. */
static bool make_and_destroy(const struct setup *setup)
{
    const size_t attempts = allocation_counts().attempts;
    symfft_plan_destroy(plan_setup(setup));
    return allocation_counts().attempts > attempts;
}

static void keep_the_usual_plan(void)
{
    symfft_cleanup();
    allocation_reset();
    assert_true(make_and_destroy(&USUAL));
    assert_int_equal(allocation_counts().blocks, 0);
    assert_true(make_and_destroy(&USUAL));
    assert_false(make_and_destroy(&USUAL));
}

static void only_a_plan_that_comes_back_is_kept(void **state)
{
    (void)state;
    keep_the_usual_plan();
    symfft_plan *first = plan_setup(&USUAL), *second = plan_setup(&USUAL);
    assert_ptr_not_equal(first, second);
    symfft_plan_destroy(first);
    symfft_plan_destroy(second);
    check_setup(&USUAL);
    keep_the_usual_plan();
    symfft_cleanup();
    assert_int_equal(allocation_counts().blocks, 0);
}

static void any_other_request_gets_a_plan_of_its_own(void **state)
{
    (void)state;
    static const symfft_options OPTIONS[] = {{.scaling = SYMFFT_SCALE_NONE},
                                             {.order = SYMFFT_ORDER_PERMUTED},
                                             {.scale = 2},
                                             {.threads = 7},
                                             {.reproducible = 1},
                                             {.ignore_profile = 1},
                                             {.eigenvalues = SYMFFT_EIGENVALUES_SPECTRAL},
                                             {.path = SYMFFT_PATH_CHIRP},
                                             {.tile = 32},
                                             {.factors = {4, 5, 6}}};
    struct setup others[COUNT(OPTIONS) + 6];
    for (size_t i = 0; i < COUNT(others); i++)
        others[i] = USUAL;
    others[0].precision = SYMFFT_F32;
    others[1].rank = 1;
    others[2].axes[0].kind = SYMFFT_DCT3;
    others[3].axes[1].n = 2;
    others[4].axes[1].stride = 61;
    others[5].axes[1].spectral_stride = 62;
    for (size_t i = 0; i < COUNT(OPTIONS); i++)
        others[6 + i].options = OPTIONS[i];
    for (size_t i = 0; i < COUNT(others); i++) {
        keep_the_usual_plan();
        assert_true(make_and_destroy(&others[i]));
    }

    keep_the_usual_plan();
    assert_int_equal(fesetround(FE_UPWARD), 0);
    assert_true(make_and_destroy(&USUAL));
    assert_int_equal(fesetround(FE_TONEAREST), 0);
    assert_ok(symfft_profile_load(NULL));
    assert_true(make_and_destroy(&USUAL));
}

/* A forked child gets one thread, so it must not be given its parent's plan for several. */
static void a_plan_for_another_team_is_not_handed_out(void **state)
{
    (void)state;
    const struct setup setup = {
        .rank = 1, .axes = {{SYMFFT_RFFT, 1 << 16, 1, 0}}, .options = {.threads = 2}};
    const bool has_team = symfft_thread_count(2, 1 << 16) == 2;
    make_and_destroy(&setup);
    make_and_destroy(&setup);
    assert_false(make_and_destroy(&setup));
    const pid_t child = fork();
    if (child == 0)
        _exit(make_and_destroy(&setup) != has_team);
    int status;
    assert_true(waitpid(child, &status, 0) == child && status == 0);
}

static void they_take_at_most_16_mib(void **state)
{
    (void)state;
    symfft_cleanup();
    allocation_reset();
    for (size_t i = 0; i < 80; i++) {
        const struct setup setup = {.rank = 1,
                                    .axes = {{SYMFFT_RFFT, i < 40 ? 1 << 16 : 64, 1, 0}},
                                    .options = {.scale = (double)i + 1}};
        make_and_destroy(&setup);
        make_and_destroy(&setup);
        assert_false(make_and_destroy(&setup));
        assert_in_range(allocation_counts().bytes, 1, 17 << 20); /* malloc() rounds up */
    }
    symfft_cleanup();
    assert_int_equal(allocation_counts().blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(only_a_plan_that_comes_back_is_kept),
                                       cmocka_unit_test(any_other_request_gets_a_plan_of_its_own),
                                       cmocka_unit_test(a_plan_for_another_team_is_not_handed_out),
                                       cmocka_unit_test(they_take_at_most_16_mib)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
