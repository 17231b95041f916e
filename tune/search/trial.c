#include "search/trial.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "names.h"
#include "system.h"

struct candidate candidate_of(const struct choice *choice)
{
    return (struct candidate){.choice = *choice, .ns = INFINITY, .memory_ns = NO_FIGURE};
}

void candidate_rest(struct candidate *candidate)
{
    symfft_plan_destroy(candidate->plan);
    candidate->plan = NULL;
}

static bool has_plan(const struct testbed *testbed, struct candidate *candidate)
{
    const struct job *job = candidate->job ? candidate->job : &testbed->job;
    if (!candidate->plan && !(candidate->plan = job_plan(job, &candidate->choice)))
        candidate->verdict = VERDICT_UNPLANNED;
    return candidate->plan != NULL;
}

static enum verdict judge(const struct problem *problem, const struct candidate *candidate)
{
    const double epsilon = problem->precision == SYMFFT_F32 ? FLT_EPSILON : DBL_EPSILON;
    if (candidate->error < 0)
        return VERDICT_UNPLANNED;
    if (candidate->error > 1 / sqrt(epsilon))
        return VERDICT_WRONG;
    if (candidate->error > ACCURACY_BOUND)
        return VERDICT_INACCURATE;
    return symfft_choice_flaw(problem, &candidate->choice) ? VERDICT_BARRED : VERDICT_SOUND;
}

bool trial_check(struct testbed *testbed, struct candidate *candidate)
{
    const struct problem *problem = &testbed->problem;
    if (candidate->verdict == VERDICT_UNCHECKED && has_plan(testbed, candidate)) {
        candidate->error = testbed_error(testbed, &candidate->choice);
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
    if (candidate->solver)
        return testbed_time_solver(testbed, candidate->solver);
    return has_plan(testbed, candidate) ? testbed_time(testbed, candidate->plan) : INFINITY;
}

void trial_time(const struct testbed *testbed, struct candidate *candidate)
{
    candidate->ns = fmin(candidate->ns, measure(testbed, candidate));
}

void trial_race(struct testbed *testbed, struct candidate *const candidates[], size_t count,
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

/* Order statistics bound the median whatever the distribution, here nine times in ten. */
static struct duel summarise(double ratios[], int count)
{
    qsort(ratios, (size_t)count, sizeof *ratios, by_value);
    const int outside = (int)fmax(0, (count - 1 - 1.645 * sqrt(count)) / 2);
    return (struct duel){ratios[outside], (ratios[(count - 1) / 2] + ratios[count / 2]) / 2,
                         ratios[count - 1 - outside], count};
}

enum { ROUNDS_PER_PLAN = 8 };

/* Where a plan's scratch happens to lie is noise too, so plans are made anew now and then. */
static void run_round(const struct testbed *testbed, struct candidate *const candidates[],
                      size_t count, int round, double times[])
{
    for (size_t i = 0; i < count && round % ROUNDS_PER_PLAN == 0; i++)
        candidate_rest(candidates[i]);
    for (size_t turn = 0; turn < count; turn++) {
        const size_t i = (turn + (size_t)round) % count;
        times[i] = interruption() ? 1 : fmin(measure(testbed, candidates[i]), FLT_MAX);
    }
}

void trial_pair(const struct testbed *testbed, struct candidate *const candidates[], size_t count,
                int rounds)
{
    double samples[MOST_PAIRED][MOST_ROUNDS], times[MOST_PAIRED];
    for (int round = 0; round < rounds; round++) {
        run_round(testbed, candidates, count, round, times);
        for (size_t i = 0; i < count; i++)
            samples[i][round] = i > 0 ? times[i] / times[0] : times[0];
    }
    for (size_t i = 0; i < count; i++)
        candidates[i]->ns = summarise(samples[i], rounds).median * (i > 0 ? candidates[0]->ns : 1);
}

struct duel trial_duel(const struct testbed *testbed, struct candidate *first,
                       struct candidate *second, double boundary, int rounds)
{
    double ratios[MOST_ROUNDS], times[2];
    for (int round = 0;;) {
        run_round(testbed, (struct candidate *[]){first, second}, 2, round, times);
        ratios[round++] = times[0] / times[1];
        const struct duel duel = summarise(ratios, round);
        if (round == rounds ||
            (round % ROUNDS_PER_PLAN == 0 && (duel.high < boundary || duel.low > boundary)))
            return duel;
    }
}

double trial_jobs(const struct testbed *testbed, const struct job *first, const struct job *second,
                  int rounds)
{
    struct candidate pair[] = {candidate_of(&second->choices[second->stage]),
                               candidate_of(&first->choices[first->stage])};
    pair[0].job = second;
    pair[1].job = first;
    trial_pair(testbed, (struct candidate *[]){&pair[0], &pair[1]}, 2, rounds);
    candidate_rest(&pair[0]);
    candidate_rest(&pair[1]);
    return pair[1].ns / pair[0].ns;
}

void trial_weigh(const struct testbed *testbed, struct candidate *candidate)
{
    if (!has_plan(testbed, candidate) || !isfinite(candidate->ns))
        return;
    const double cached = testbed_time_cached(testbed, candidate->plan) / testbed->job.threads;
    candidate->memory_ns = isfinite(cached) ? fmax(0, candidate->ns - cached) : NO_FIGURE;
}

struct traffic trial_traffic(const struct testbed *testbed, struct candidate *candidate)
{
    return has_plan(testbed, candidate) ? testbed_traffic(testbed, candidate->plan)
                                        : (struct traffic){{NO_FIGURE, NO_FIGURE, NO_FIGURE}, {0}};
}
