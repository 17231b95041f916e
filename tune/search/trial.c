#include "search/trial.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/clock.h"
#include "machine/counters.h"
#include "names.h"
#include "plan/plan.h"
#include "system.h"

struct candidate candidate_of(const struct choice *choice)
{
    return (struct candidate){.choice = *choice, .ns = INFINITY};
}

void candidate_rest(struct candidate *candidate)
{
    symfft_plan_destroy(candidate->plan);
    candidate->plan = NULL;
}

static bool has_plan(const struct testbed *testbed, struct candidate *candidate)
{
    if (candidate->plan)
        return true;
    const struct choice *choice = &candidate->choice;
    symfft_options options = {.threads = 1,
                              .ignore_profile = 1,
                              .isa = choice->isa,
                              .path = choice->path,
                              .tile = choice->tile};
    memcpy(options.factors, choice->factors, (size_t)choice->factor_count * sizeof(int));
    if (symfft_plan_create(&candidate->plan, testbed->problem.precision, 2, testbed->axes,
                           &options) != SYMFFT_OK)
        candidate->verdict = VERDICT_UNPLANNED;
    else if (choice->prefetch != PREFETCH_AUTO)
        candidate->plan->stages->choice.prefetch = choice->prefetch;
    return candidate->plan != NULL;
}

static enum verdict judge(const struct problem *problem, const struct candidate *candidate)
{
    const double epsilon = problem->precision == SYMFFT_F32 ? FLT_EPSILON : DBL_EPSILON;
    if (candidate->error > 1 / sqrt(epsilon))
        return VERDICT_WRONG;
    if (candidate->error > ACCURACY_BOUND)
        return VERDICT_INACCURATE;
    return symfft_choice_flaw(problem, &candidate->choice) ? VERDICT_BARRED : VERDICT_SOUND;
}

bool trial_check(const struct testbed *testbed, struct candidate *candidate)
{
    const struct problem *problem = &testbed->problem;
    if (candidate->verdict == VERDICT_UNCHECKED && has_plan(testbed, candidate)) {
        candidate->error = testbed_error(testbed, candidate->plan);
        candidate->verdict = judge(problem, candidate);
        /* A choice that is barred anyway may be expected to lose digits. */
        if (candidate->verdict == VERDICT_WRONG && !symfft_choice_flaw(problem, &candidate->choice))
            complain("%s: rejected %s: its result is wrong (error %.3g eps)",
                     problem_label(problem).text, choice_label(&candidate->choice).text,
                     candidate->error);
    }
    return candidate->verdict < VERDICT_WRONG;
}

static double measure(const struct testbed *testbed, struct candidate *candidate)
{
    if (!has_plan(testbed, candidate))
        return INFINITY;
    /* The caches hold another plan's tables and scratch. That shows unless there are many tiles. */
    if (testbed->problem.sequences < 16 * (size_t)candidate->choice.tile)
        testbed_run(testbed, candidate->plan);
    const double start = clock_busy_seconds();
    const double elements = testbed_run(testbed, candidate->plan);
    return fmax(1e9 * (clock_busy_seconds() - start), 1) / elements;
}

void trial_time(const struct testbed *testbed, struct candidate *candidate)
{
    candidate->ns = fmin(candidate->ns, measure(testbed, candidate));
}

void trial_race(const struct testbed *testbed, struct candidate *const candidates[], size_t count,
                int rounds)
{
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < count && !interruption(); i++) {
            struct candidate *candidate = candidates[round % 2 ? count - 1 - i : i];
            if (trial_check(testbed, candidate))
                trial_time(testbed, candidate);
        }
}

static int by_value(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

int by_time(const void *left, const void *right)
{
    return by_value(&(*(struct candidate *const *)left)->ns,
                    &(*(struct candidate *const *)right)->ns);
}

struct duel trial_duel(const struct testbed *testbed, struct candidate *first,
                       struct candidate *second, int rounds)
{
    struct candidate *const pair[] = {first, second};
    double ratios[MOST_DUEL_ROUNDS];
    for (int round = 0; round < rounds; round++) {
        /* Where a plan's scratch happens to lie is noise too. */
        if (round % 8 == 0) {
            candidate_rest(first);
            candidate_rest(second);
        }
        double times[2] = {1, 1};
        for (int turn = round; turn < round + 2 && !interruption(); turn++)
            times[turn % 2] = fmin(measure(testbed, pair[turn % 2]), FLT_MAX);
        ratios[round] = times[0] / times[1];
    }
    qsort(ratios, (size_t)rounds, sizeof *ratios, by_value);
    const int quarter = (rounds - 1) / 4;
    return (struct duel){ratios[quarter], ratios[rounds / 2], ratios[rounds - 1 - quarter]};
}

void trial_count(const struct testbed *testbed, struct candidate *candidate,
                 double bytes[CACHE_LEVELS])
{
    for (int level = 0; level < CACHE_LEVELS; level++) {
        const int counter = has_plan(testbed, candidate) ? counter_start(CACHE_EVENTS[level]) : -1;
        double elements = 0;
        for (int run = 0; run < 4 && counter >= 0; run++)
            elements += testbed_run(testbed, candidate->plan);
        const double lines = counter_finish(counter);
        bytes[level] = lines >= 0 && elements > 0 ? lines * CACHE_LINE / elements : NO_FIGURE;
    }
}
