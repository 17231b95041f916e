/* Known answers for a problem's kind and length. A sequence has the same bits in any layout and batch,
 * so a small dense array serves to check a choice. One choice serves both directions, and both are
 * checked. */
#ifndef TUNE_SEARCH_ANSWERS_H
#define TUNE_SEARCH_ANSWERS_H

#include "search/job.h"

struct answers {
    struct problem problem;
    struct job job; /* its contiguous axis is the first */
    void *data;
    double *samples;    /* a few random sequences ... */
    double *spectra;    /* ... their transforms, rounded ... */
    double *remainders; /* ... and what the rounding lost */
};

void answers_open(struct answers *answers, const struct problem *problem);
void answers_close(struct answers *answers);

/** The relative L2 error of the worst sequence, in units of epsilon; negative if there is no plan. */
double answers_error(const struct answers *answers, const struct choice *choice);

/** A seeded stream of numbers in [0, 1). */
double next_random(uint64_t *state);

#endif
