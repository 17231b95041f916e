/* One stage of a job, with arrays on which to measure its choices. The whole plan runs, so that the
 * caches hold what the other stages leave there. Figures are per element and stage. */
#ifndef TUNE_SEARCH_TESTBED_H
#define TUNE_SEARCH_TESTBED_H

#include "machine/machine.h"
#include "search/answers.h"
#include "search/arrays.h"

struct testbed {
    const struct machine *machine;
    struct job job;
    int axis, stage_count;
    struct problem problem; /* as the planner sees the stage */
    struct choice untuned;  /* what the library does without a profile */
    struct answers answers; /* opened by the first check */
    int helpers;            /* members of the crew that do the same work */
    struct arrays *arrays;  /* the timed thread's, and then theirs */
};

/** @return NULL, or why the job cannot be run. Always close the testbed. */
const char *testbed_open(struct testbed *testbed, const struct job *job,
                         const struct machine *machine);
void testbed_close(struct testbed *testbed);

/** The error of a choice, as answers_error() gives it. */
double testbed_error(struct testbed *testbed, const struct choice *choice);

/** Nanoseconds of a plan for the job, in the job's mix of uses. With no plan, those of one
 *  pass on one thread, which touches each cache line of the arrays and computes nothing. */
double testbed_time(const struct testbed *testbed, const symfft_plan *plan);

/** The same for a solver on the job's arrays. */
double testbed_time_solver(const struct testbed *testbed, const symfft_poisson *solver);

/** As many of a problem's sequences as fill a quarter of L2, or at least a vector, in a dense array. */
struct problem cached_problem(const struct problem *problem);

/** A plan's time on one idle core, if each stage had only its cached problem to do. */
double testbed_time_cached(const struct testbed *testbed, const symfft_plan *plan);

/** The bytes that come into each cache: from the hardware where it counts them, and else replayed. */
struct traffic {
    double bytes[CACHE_LEVELS];
    bool counted[CACHE_LEVELS];
};
struct traffic testbed_traffic(const struct testbed *testbed, const symfft_plan *plan);

#endif
