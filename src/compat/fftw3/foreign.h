/* The plans that FFTW makes and runs. Programs hold FFTW's own pointers to them. */
#ifndef SYMFFT_COMPAT_FFTW3_FOREIGN_H
#define SYMFFT_COMPAT_FFTW3_FOREIGN_H

#include "fftw3/partner.h"

/** FFTW's plan; NULL if it refuses or is not there. An r2r request must have no kinds. */
void *symfft_foreign_plan(struct partner *partner, const struct request *request);

/** The functions for a plan that this library did not make. Without FFTW, it stops the program. */
const struct functions *symfft_foreign_functions(struct partner *partner);

/** Run it on new arrays, or on those that it was planned for if `arrays` is NULL. */
void symfft_foreign_execute(struct partner *partner, const void *plan, const struct arrays *arrays);

void symfft_foreign_destroy(struct partner *partner, void *plan);

#endif
