/* Checking and timing the candidates for one problem. */
#ifndef TUNE_SEARCH_TRIAL_H
#define TUNE_SEARCH_TRIAL_H

#include "cost/model.h"
#include "search/harness.h"

#define ACCURACY_BOUND 6.0 /* relative L2 error, in units of epsilon */

enum verdict {
    VERDICT_UNCHECKED,
    VERDICT_SOUND,
    VERDICT_INACCURATE, /* outside the bound: timed for the record, but never chosen */
    VERDICT_BARRED,     /* likewise, since the library would not take it from a profile */
    VERDICT_WRONG,      /* half its digits or more are lost */
    VERDICT_UNPLANNED   /* the library could not plan it */
};

struct candidate {
    struct choice choice;
    enum verdict verdict;
    double error;     /* in units of epsilon */
    double ns;        /* per element; infinite until it is timed */
    double memory_ns; /* how much of that it loses to memory; NO_FIGURE until that is measured */
    const struct job *job; /* with the choices of the other stages, if not the harness's */
    symfft_plan *plan;
    const symfft_poisson *solver; /* if not NULL, it is timed in place of any plan */
};

/** The ratio of two times in paired timings: its median, and a confidence interval for that. */
struct ratio {
    double low, median, high;
    int rounds;
};

/** Candidates whose times differ by less than this share are tied. */
#define LEAST_GAIN 0.01

/** A small gain must be beyond doubt. A large one that the noise leaves in doubt is still the better bet. */
static inline bool is_won(const struct ratio *ratio)
{
    return ratio->median < 1 - (ratio->high < 1 ? LEAST_GAIN : 5 * LEAST_GAIN);
}

struct candidate candidate_of(const struct choice *choice);

/** Release the plan. The next use makes it again. */
void candidate_rest(struct candidate *candidate);

/** Give the verdict, unless it has one. A wrong candidate is reported on standard error.
 *  @return whether the candidate is worth timing. */
bool trial_check(struct harness *harness, struct candidate *candidate);

/** Time it once more, and keep its least time. */
void trial_time(const struct harness *harness, struct candidate *candidate);

/** Check the candidates, then time them in turns, so that a drift in speed hits all alike. */
void trial_race(struct harness *harness, struct candidate *const candidates[], size_t count,
                int rounds);

enum { MOST_ROUNDS = 64, MOST_PAIRED = 16 };

/** Time checked candidates in turns, afresh. The first gets its median time, and each other one that
 *  times the median of its ratios to the first, round by round. */
void trial_pair(const struct harness *harness, struct candidate *const candidates[], size_t count,
                int rounds);

/** Time both in turns until the interval of first over second leaves out `boundary`, which may be NaN, or
 *  for `rounds`. */
struct ratio trial_compare(const struct harness *harness, struct candidate *first,
                           struct candidate *second, double boundary, int rounds);

/** The median ratio of the times of two jobs that differ only in their choices. */
double trial_jobs(const struct harness *harness, const struct job *first, const struct job *second,
                  int rounds);

/** Measure the `memory_ns` of a timed candidate: its time, less that on data which stays in cache. */
void trial_weigh(const struct harness *harness, struct candidate *candidate);

struct traffic trial_traffic(const struct harness *harness, struct candidate *candidate);

/** The qsort() order of pointers to candidates, fastest first. */
int by_time(const void *left, const void *right);

#endif
