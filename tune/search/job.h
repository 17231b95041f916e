/* A plan as a program uses it. */
#ifndef TUNE_SEARCH_JOB_H
#define TUNE_SEARCH_JOB_H

#include "cost/choice.h"
#include "ledger/use.h"
#include "profile/slabs.h"

struct job {
    symfft_precision precision;
    int rank;
    symfft_axis axes[SYMFFT_MAX_RANK];
    symfft_order order;
    symfft_scaling scaling;
    int threads;
    size_t arrays;      /* that the calls take in turn */
    double calls[USES]; /* of which only the ratios matter */
    int stage;          /* the one being tuned, among the plan's transformed axes */
    struct choice choices[SYMFFT_MAX_RANK]; /* by stage; zero for the built-in model's */
    enum trips trips;
};

/** Both directions, in place, on one thread, in one array of two axes. */
struct job job_for_problem(const struct problem *problem);

/** The plan with `choice` for the job's stage, unless that is NULL. @return NULL on failure. */
symfft_plan *job_plan(const struct job *job, const struct choice *choice);

int job_stage_count(const struct job *job);

/** The problem of the job's stage, as the planner sees it; zero if there is no plan. */
struct problem job_problem(const struct job *job);

/** Set the choices and the trips to those that a program would get from the profile in use.
 *  @return the number of stages; 0 if there is no plan. */
int job_consult_profile(struct job *job);

/** The reals in each value of the input of `direction`. */
int job_parts(const struct job *job, enum direction direction);

/** The reals that one call transforms. */
size_t job_elements(const struct job *job);

/** The share of the calls that are of this use, or 0 if it is too small to be worth timing. */
double job_share(const struct job *job, int use);

double job_in_place_share(const struct job *job);

/** Whether most calls are out of place. */
bool job_is_apart(const struct job *job);

bool job_call(const struct job *job, const symfft_plan *plan, enum direction direction,
              const void *in, void *out);

#endif
