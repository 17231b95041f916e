/* An array in a problem's shape, and known answers with which to check a plan on it. One choice
 * serves both directions, so both are checked and both are timed. */
#ifndef TUNE_SEARCH_SPECIMEN_H
#define TUNE_SEARCH_SPECIMEN_H

#include "plan/choice.h"

struct specimen {
    struct problem problem;
    symfft_axis axes[2]; /* the contiguous one first */
    void *data;          /* all zero between calls */
    double *samples;     /* a few random sequences ... */
    double *spectra;     /* ... their transforms, rounded ... */
    double *remainders;  /* ... and what the rounding lost */
};

/** @return false if memory is short. */
bool specimen_open(struct specimen *specimen, const struct problem *problem);
void specimen_close(struct specimen *specimen);

/** The relative L2 error of the worst sequence, in units of epsilon; infinite if the plan fails. */
double specimen_error(const struct specimen *specimen, const symfft_plan *plan);

/** Transform the zeros in place a few times. @return the elements transformed. */
double specimen_run(const struct specimen *specimen, const symfft_plan *plan);

/** A seeded stream of numbers in [0, 1). */
double next_random(uint64_t *state);

#endif
