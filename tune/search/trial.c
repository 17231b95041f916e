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

static bool has_plan(const struct harness *harness, struct candidate *candidate)
{
    const struct job *job = candidate->job ? candidate->job : &harness->job;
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

bool trial_check(struct harness *harness, struct candidate *candidate)
{
    const struct problem *problem = &harness->problem;
    if (candidate->verdict == VERDICT_UNCHECKED && has_plan(harness, candidate)) {
        candidate->error = harness_error(harness, &candidate->choice);
        candidate->verdict = judge(problem, candidate);
        /* A choice that is barred anyway may be expected to lose digits. */
        if (candidate->verdict == VERDICT_WRONG && !symfft_choice_flaw(problem, &candidate->choice))
            complain("%s: rejected %s: its result is wrong (error %.3g eps)",
                     problem_label(problem).text, choice_label(&candidate->choice).text,
                     candidate->error);
    }
    return candidate->verdict < VERDICT_WRONG;
}

static double measure(const struct harness *harness, struct candidate *candidate)
{
    if (candidate->solver)
        return harness_time_solver(harness, candidate->solver);
    return has_plan(harness, candidate) ? harness_time(harness, candidate->plan) : INFINITY;
}

void trial_time(const struct harness *harness, struct candidate *candidate)
{
    candidate->ns = fmin(candidate->ns, measure(harness, candidate));
}

void trial_race(struct harness *harness, struct candidate *const candidates[], size_t count,
                int rounds)
{
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < count && !interruption(); i++) {
            struct candidate *candidate = candidates[round % 2 ? count - 1 - i : i];
            if (trial_check(harness, candidate))
                trial_time(harness, candidate);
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
static struct ratio summarise(double ratios[], int count)
{
    qsort(ratios, (size_t)count, sizeof *ratios, by_value);
    const int outside = (int)fmax(0, (count - 1 - 1.645 * sqrt(count)) / 2);
    return (struct ratio){ratios[outside], (ratios[(count - 1) / 2] + ratios[count / 2]) / 2,
                          ratios[count - 1 - outside], count};
}

enum { ROUNDS_PER_PLAN = 8 };

/* Where a plan's scratch happens to lie is noise too, so plans are made anew now and then. */
static void run_round(const struct harness *harness, struct candidate *const candidates[],
                      size_t count, int round, double times[])
{
    for (size_t i = 0; i < count && round % ROUNDS_PER_PLAN == 0; i++)
        candidate_rest(candidates[i]);
    for (size_t turn = 0; turn < count; turn++) {
        const size_t i = (turn + (size_t)round) % count;
        times[i] = interruption() ? 1 : fmin(measure(harness, candidates[i]), FLT_MAX);
    }
}

void trial_pair(const struct harness *harness, struct candidate *const candidates[], size_t count,
                int rounds)
{
    double samples[MOST_PAIRED][MOST_ROUNDS], times[MOST_PAIRED];
    for (int round = 0; round < rounds; round++) {
        run_round(harness, candidates, count, round, times);
        for (size_t i = 0; i < count; i++)
            samples[i][round] = i > 0 ? times[i] / times[0] : times[0];
    }
    for (size_t i = 0; i < count; i++)
        candidates[i]->ns = summarise(samples[i], rounds).median * (i > 0 ? candidates[0]->ns : 1);
}

struct ratio trial_compare(const struct harness *harness, struct candidate *first,
                           struct candidate *second, double boundary, int rounds)
{
    double ratios[MOST_ROUNDS], times[2];
    for (int round = 0;;) {
        run_round(harness, (struct candidate *[]){first, second}, 2, round, times);
        ratios[round++] = times[0] / times[1];
        const struct ratio ratio = summarise(ratios, round);
        if (round == rounds ||
            (round % ROUNDS_PER_PLAN == 0 && (ratio.high < boundary || ratio.low > boundary)))
            return ratio;
    }
}

double trial_jobs(const struct harness *harness, const struct job *first, const struct job *second,
                  int rounds)
{
    struct candidate pair[] = {candidate_of(&second->choices[second->stage]),
                               candidate_of(&first->choices[first->stage])};
    pair[0].job = second;
    pair[1].job = first;
    trial_pair(harness, (struct candidate *[]){&pair[0], &pair[1]}, 2, rounds);
    candidate_rest(&pair[0]);
    candidate_rest(&pair[1]);
    return pair[1].ns / pair[0].ns;
}

void trial_weigh(const struct harness *harness, struct candidate *candidate)
{
    if (!has_plan(harness, candidate) || !isfinite(candidate->ns))
        return;
    const double cached = harness_time_cached(harness, candidate->plan) / harness->job.threads;
    candidate->memory_ns = isfinite(cached) ? fmax(0, candidate->ns - cached) : NO_FIGURE;
}

struct traffic trial_traffic(const struct harness *harness, struct candidate *candidate)
{
    return has_plan(harness, candidate) ? harness_traffic(harness, candidate->plan)
                                        : (struct traffic){{NO_FIGURE, NO_FIGURE, NO_FIGURE}, {0}};
}
