/* An array in a problem's shape, and known answers with which to check a plan on it. One choice
 * serves both directions, so both are checked and both are timed. */
#ifndef TUNE_SEARCH_TESTBED_H
#define TUNE_SEARCH_TESTBED_H

#include "cost/choice.h"

struct testbed {
    struct problem problem;
    symfft_axis axes[2]; /* the contiguous one first */
    void *data;          /* all zero between calls */
    double *samples;     /* a few random sequences ... */
    double *spectra;     /* ... their transforms, rounded ... */
    double *remainders;  /* ... and what the rounding lost */
};

/** @return false if memory is short. */
bool testbed_open(struct testbed *testbed, const struct problem *problem);
void testbed_close(struct testbed *testbed);

/** The relative L2 error of the worst sequence, in units of epsilon; infinite if the plan fails. */
double testbed_error(const struct testbed *testbed, const symfft_plan *plan);

/** Transform the zeros in place a few times. @return the elements transformed. */
double testbed_run(const struct testbed *testbed, const symfft_plan *plan);

/** A seeded stream of numbers in [0, 1). */
double next_random(uint64_t *state);

#endif
