/* Checking and timing the candidates for one problem. */
#ifndef TUNE_SEARCH_TRIAL_H
#define TUNE_SEARCH_TRIAL_H

#include "cost/model.h"
#include "machine/caches.h"
#include "search/testbed.h"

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
    double error; /* in units of epsilon */
    double ns;    /* its least time per element; infinite until it is timed */
    symfft_plan *plan;
};

/** Timings of one candidate against another, as quantiles of the ratio of their times. */
struct duel {
    double low, median, high;
};

struct candidate candidate_of(const struct choice *choice);

/** Release the plan. The next use makes it again. */
void candidate_rest(struct candidate *candidate);

/** Give the verdict, unless it has one. A wrong candidate is reported on standard error.
 *  @return whether the candidate is worth timing. */
bool trial_check(const struct testbed *testbed, struct candidate *candidate);

/** Time it once more. */
void trial_time(const struct testbed *testbed, struct candidate *candidate);

/** Check the candidates, then time them in turns, so that a drift in speed hits all alike. */
void trial_race(const struct testbed *testbed, struct candidate *const candidates[], size_t count,
                int rounds);

/** Time both in turns, on new plans. Of the rounds, a quarter fall below `low` and a quarter above
 *  `high`. At most MOST_DUEL_ROUNDS. */
enum { MOST_DUEL_ROUNDS = 63 };
struct duel trial_duel(const struct testbed *testbed, struct candidate *first,
                       struct candidate *second, int rounds);

/** Bytes per element that hardware counters saw come from L2, L3 and memory; NO_FIGURE if none. */
void trial_count(const struct testbed *testbed, struct candidate *candidate,
                 double bytes[CACHE_LEVELS]);

/** The qsort() order of pointers to candidates, fastest first. */
int by_time(const void *left, const void *right);

#endif
