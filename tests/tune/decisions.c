/* What the tuner chooses on machines whose speeds and faults the tests decide. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "search/calibrate.h"
#include "search/exhaustive.h"
#include "search/search.h"
#include "search/trips.h"
#include "simulation.h"
#include "support/random.h"
#include "support/test.h"

static const struct problem PROBLEM = {SYMFFT_DCT2, 32, 128, SYMFFT_F64, .layout = LAYOUT_BATCH};
/* Beyond a quarter of any L2. */
static const struct problem VAST = {SYMFFT_DCT2, 32, 1 << 16, SYMFFT_F64, .layout = LAYOUT_BATCH};
static const struct problem *problem_at_hand = &PROBLEM;
static const double BASE_NS = 10000;

static const struct machine IDLE = {{{32 << 10, 256 << 10, 1 << 20}, {8, 8, 8}, true}, .cores = 1};

static struct harness harness;
static struct search search;
static struct choice untuned;
static char complaints[1 << 16];

static bool run_search(simulation *behave)
{
    static struct model models[ISA_LIMIT];
    for (symfft_isa isa = SYMFFT_ISA_SCALAR; symfft_isa_name(isa); isa++)
        if (symfft_isa_allowed(isa, SYMFFT_ISA_AUTO))
            builtin_model(isa, SYMFFT_F64, &models[isa]);
    const struct job job = job_for_problem(problem_at_hand);
    assert_null(harness_open(&harness, &job, &IDLE));
    untuned = harness.untuned;
    simulate(behave);
    FILE *log = tmpfile();
    const int original = dup(STDERR_FILENO);
    assert_true(log && dup2(fileno(log), STDERR_FILENO) >= 0);
    const bool found = search_run(&search, &harness, models, 1);
    assert_true(dup2(original, STDERR_FILENO) >= 0 && close(original) == 0);
    rewind(log);
    complaints[fread(complaints, 1, sizeof complaints - 1, log)] = '\0';
    assert_int_equal(fclose(log), 0);
    return found;
}

static int close_search(void **state)
{
    (void)state;
    harness_close(&harness);
    return 0;
}

/* Nothing like the cost model: the best is pre/post, 2x4x4, in tiles of 64, on the best ISA. */
static struct behaviour with_a_clear_best(const struct problem *problem,
                                          const struct choice *choice)
{
    (void)problem;
    const bool best_order =
        choice->factors[0] == 2 && choice->factors[1] == 4 && choice->factors[2] == 4;
    const double penalty = 0.1 * fabs(log2(choice->tile / 64.0)) + 0.2 * !best_order +
                           0.5 * (choice->path != SYMFFT_PATH_PREPOST) +
                           (choice->isa != untuned.isa);
    return (struct behaviour){BASE_NS * (1 + penalty), 0};
}

static void the_fastest_wins(void **state)
{
    (void)state;
    assert_true(run_search(with_a_clear_best));
    const struct choice best = {untuned.isa, SYMFFT_PATH_PREPOST, 64, 3, .factors = {2, 4, 4}};
    assert_true(same_choice(&search.winner->choice, &best));
    const struct timing timing = search_timing(&search);
    const double elements = (double)(PROBLEM.n * PROBLEM.sequences);
    assert_near(timing.figures[COLUMN_NS], BASE_NS / elements, 1e-6);
    assert_near(timing.figures[COLUMN_PREPOST_NS], BASE_NS / elements, 1e-6);
    assert_near(timing.figures[COLUMN_COMPACT_NS], 1.5 * BASE_NS / elements, 1e-6);
    assert_near(timing.figures[COLUMN_UNTUNED_NS],
                with_a_clear_best(&PROBLEM, &untuned).ns / elements, 1e-6);
    assert_near(timing.figures[COLUMN_SPLIT_NS], NO_FIGURE, 0);

    struct choice exhaustive;
    assert_true(exhaustive_search(&harness, &exhaustive) > search.tried_count);
    assert_true(same_choice(&exhaustive, &best));
}

static double fault;

static struct behaviour fast_if_faulty(const struct problem *problem, const struct choice *choice)
{
    (void)problem;
    const bool faulty = choice->path == SYMFFT_PATH_PREPOST;
    return (struct behaviour){faulty ? BASE_NS / 10 : BASE_NS, faulty ? fault : 0};
}

static void a_fast_candidate_that_is_wrong_in_one_lane_loses(void **state)
{
    static const double FAULTS[] = {0.001, NAN, INFINITY};
    for (size_t i = 0; i < COUNT(FAULTS); i++) {
        fault = FAULTS[i];
        assert_true(run_search(fast_if_faulty));
        assert_int_equal(search.winner->choice.path, SYMFFT_PATH_COMPACT);
        assert_non_null(strstr(complaints, "prepost"));
        assert_non_null(strstr(complaints, "its result is wrong"));
        assert_near(search_timing(&search).figures[COLUMN_PREPOST_NS], NO_FIGURE, 0);
        close_search(state);
    }
}

static void the_check_sees_every_element(void **state)
{
    (void)state;
    const struct choice choice = {SYMFFT_ISA_SCALAR, SYMFFT_PATH_PREPOST, 4, 1, .factors = {6}};
    simulate(fast_if_faulty);
    for (enum layout layout = 0; layout < LAYOUT_COUNT; layout++) {
        const struct problem problem = {SYMFFT_DST2, 6, 25, SYMFFT_F64, .layout = layout};
        const struct job job = job_for_problem(&problem);
        assert_null(harness_open(&harness, &job, &IDLE));
        for (size_t i = 0; i < 2 * problem.n * problem.sequences; i++) {
            struct candidate candidate = candidate_of(&choice);
            faulty_element = i / 2;
            fault = i % 2 ? 1e-11 : 0;
            trial_check(&harness, &candidate);
            assert_int_equal(candidate.verdict, i % 2 ? VERDICT_INACCURATE : VERDICT_SOUND);
            candidate_rest(&candidate);
        }
        harness_close(&harness);
    }
    faulty_element = 5;
}

static void an_inaccurate_candidate_is_timed_but_loses(void **state)
{
    (void)state;
    fault = 1e-12;
    assert_true(run_search(fast_if_faulty));
    assert_int_equal(search.winner->choice.path, SYMFFT_PATH_COMPACT);
    const struct timing timing = search_timing(&search);
    assert_true(timing.figures[COLUMN_PREPOST_ERROR] > ACCURACY_BOUND);
    assert_near(timing.figures[COLUMN_PREPOST_NS], timing.figures[COLUMN_NS] / 10, 1e-6);
}

static struct behaviour with_a_wrong_default(const struct problem *problem,
                                             const struct choice *choice)
{
    (void)problem;
    return same_choice(choice, &untuned) ? (struct behaviour){BASE_NS / 2, 1}
                                         : (struct behaviour){BASE_NS, fault};
}

static void even_the_default_must_be_right(void **state)
{
    fault = 0;
    assert_true(run_search(with_a_wrong_default));
    assert_true(search.winner != search.untuned);
    close_search(state);
    fault = 1;
    assert_false(run_search(with_a_wrong_default));
    assert_non_null(strstr(complaints, "none is chosen"));
}

static double gain, noise, disturbance;
static struct random chance;

/* A disturbance lasts for some calls, as real ones do. */
static struct behaviour with_noise(const struct problem *problem, const struct choice *choice)
{
    (void)problem;
    if (random_below(&chance, 8) == 0)
        disturbance = random_real(&chance);
    const double share = same_choice(choice, &untuned) ? 1 : 1 - gain;
    return (struct behaviour){BASE_NS * share * (1 + noise * disturbance), 0};
}

static void noise_neither_hides_a_gain_nor_makes_one(void **state)
{
    static const struct {
        double gain, noise;
        bool replaced;
    } CASES[] = {{0.005, 0, false},
                 {0.02, 0, true},
                 {-0.05, 0.3, false},
                 {0.12, 0.3, true},
                 {0.4, 0.3, true}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        gain = CASES[i].gain;
        noise = CASES[i].noise;
        chance = (struct random){4};
        disturbance = 0;
        assert_true(run_search(with_noise));
        assert_int_equal(search.winner != search.untuned, CASES[i].replaced);
        const struct timing timing = search_timing(&search);
        for (enum column column = COLUMN_UNTUNED_NS; column <= COLUMN_PREPOST_NS; column++)
            assert_true(timing.figures[COLUMN_NS] < 1.06 * timing.figures[column]);
        close_search(state);
    }
}

/* Both paths beat the default alike, but one would be faster still on an array that stayed in cache. */
static symfft_path hungry_path;

static struct behaviour with_slow_memory(const struct problem *problem, const struct choice *choice)
{
    const double ns = same_choice(choice, &untuned) ? 2 : 1;
    const double lost = choice->path == hungry_path ? 0.5 : 0.125;
    const double elements = (double)(problem->n * problem->sequences);
    return (struct behaviour){elements * (problem->sequences == VAST.sequences ? ns : ns - lost),
                              0};
}

static void a_tie_goes_to_the_lesser_loss_to_memory(void **state)
{
    problem_at_hand = &VAST;
    for (hungry_path = SYMFFT_PATH_COMPACT; hungry_path <= SYMFFT_PATH_PREPOST; hungry_path++) {
        assert_true(run_search(with_slow_memory));
        assert_int_not_equal(search.winner->choice.path, hungry_path);
        assert_near(search.winner->memory_ns, 0.125, 1e-4);
        assert_near(search.fastest[hungry_path]->memory_ns, 0.5, 1e-4);
        close_search(state);
    }
    problem_at_hand = &PROBLEM;
}

static double per_pass;

static struct behaviour by_passes(const struct problem *problem, const struct choice *choice)
{
    (void)problem;
    const double passes = takes_tiles(choice->path) ? choice->factor_count : 0;
    return (struct behaviour){BASE_NS * exp(per_pass * passes), 0};
}

static void a_model_that_chooses_worse_gets_no_weight(void **state)
{
    (void)state;
    /* Such prices make every plan take small radices, and so more passes. */
    struct fitted fitted = {.isa = SYMFFT_ISA_SCALAR, .precision = SYMFFT_F64};
    builtin_model(fitted.isa, fitted.precision, &fitted.model);
    fitted.model.price[TERM_SPILL] = 1000;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (int radix = 4; radix <= MAX_UNROLLED_RADIX; radix++)
            fitted.model.spills[family][radix] = 1000;
    simulate(by_passes);
    per_pass = 0.1;
    calibrate_weight(&fitted, &IDLE, 1, INFINITY);
    assert_near(fitted.weight, 0, 0);
    per_pass = -0.1;
    calibrate_weight(&fitted, &IDLE, 1, INFINITY);
    assert_near(fitted.weight, 1, 0);
    calibrate_weight(&fitted, &IDLE, 1, 0); /* no time for the test */
    assert_near(fitted.weight, 0, 0);
}

static struct behaviour all_alike(const struct problem *problem, const struct choice *choice)
{
    (void)problem, (void)choice;
    return (struct behaviour){BASE_NS, 0};
}

/* Whichever this host's default is, it must yield once and hold once. */
static void the_faster_trips_win(void **state)
{
    (void)state;
    struct job job = {
        SYMFFT_F64,
        3,
        {{SYMFFT_RFFT, 64, 1, 0}, {SYMFFT_DCT2, 64, 64, 0}, {SYMFFT_DST2, 150, 4096, 0}},
        .threads = 1,
        .arrays = 1};
    job.calls[use_of(FORWARD, true)] = 1;
    simulate(all_alike);
    for (int swept = 0; swept < 2; swept++) {
        double ratios = 1;
        for (enum trips fast = TRIPS_APART; fast <= TRIPS_JOINED; fast++) {
            slowdowns[fast] = 0.8;
            const struct trips_verdict verdict =
                (swept ? trips_of_solver : trips_of_plan)(&job, &IDLE, &(struct profile){0});
            slowdowns[fast] = 1;
            assert_int_equal(verdict.trips, fast);
            assert_true(verdict.slabs.swept == swept && verdict.slabs.count == 150 &&
                        verdict.slabs.points == 4096);
            ratios *= verdict.ratio;

            struct parameter row = symfft_trips_parameter(&verdict.slabs, fast);
            const struct trips_verdict again = (swept ? trips_of_solver : trips_of_plan)(
                &job, &IDLE, &(struct profile){.parameters = &row, .parameter_count = 1});
            assert_true(again.trips == fast && again.slabs.count == 0);
        }
        assert_near(ratios, 0.8, 1e-6);
    }
}

/* Where chance takes part, every host must meet the same candidates in the same order. */
static int use_scalar_kernels(void **state)
{
    (void)state;
    return setenv("SYMFFT_ISA", "scalar", 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(the_fastest_wins, close_search),
        cmocka_unit_test(a_fast_candidate_that_is_wrong_in_one_lane_loses),
        cmocka_unit_test(the_check_sees_every_element),
        cmocka_unit_test_teardown(an_inaccurate_candidate_is_timed_but_loses, close_search),
        cmocka_unit_test_teardown(even_the_default_must_be_right, close_search),
        cmocka_unit_test(a_tie_goes_to_the_lesser_loss_to_memory),
        cmocka_unit_test(a_model_that_chooses_worse_gets_no_weight),
        cmocka_unit_test(the_faster_trips_win),
        cmocka_unit_test_setup(noise_neither_hides_a_gain_nor_makes_one, use_scalar_kernels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
