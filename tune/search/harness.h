/* One stage of a job, with arrays on which to measure its choices. The whole plan runs, so that the
 * caches hold what the other stages leave there. Figures are per element and stage. */
#ifndef TUNE_SEARCH_HARNESS_H
#define TUNE_SEARCH_HARNESS_H

#include "machine/machine.h"
#include "search/answers.h"
#include "search/arrays.h"

struct harness {
    const struct machine *machine;
    struct job job;
    int axis, stage_count;
    struct problem problem; /* as the planner sees the stage */
    struct choice untuned;  /* what the library does without a profile */
    struct answers answers; /* opened by the first check */
    int helpers;            /* threads of the load that do the same work */
    struct arrays *arrays;  /* the timed thread's, and then theirs */
};

/** @return NULL, or why the job cannot be run. Always close the harness. */
const char *harness_open(struct harness *harness, const struct job *job,
                         const struct machine *machine);
void harness_close(struct harness *harness);

/** The error of a choice, as answers_error() gives it. */
double harness_error(struct harness *harness, const struct choice *choice);

/** Nanoseconds of a plan for the job, in the job's mix of uses. With no plan, those of one
 *  trip on one thread, which touches each cache line of the arrays and computes nothing. */
double harness_time(const struct harness *harness, const symfft_plan *plan);

/** The same for a solver on the job's arrays. */
double harness_time_solver(const struct harness *harness, const symfft_poisson *solver);

/** As many of a problem's sequences as fill a quarter of L2, or at least a vector, in a dense array. */
struct problem cached_problem(const struct problem *problem);

/** A plan's time on one idle core, if each stage had only its cached problem to do. */
double harness_time_cached(const struct harness *harness, const symfft_plan *plan);

/** The bytes that come into each cache: from the hardware where it counts them, and else replayed. */
struct traffic {
    double bytes[CACHE_LEVELS];
    bool counted[CACHE_LEVELS];
};
struct traffic harness_traffic(const struct harness *harness, const symfft_plan *plan);

#endif
