/* Who serves a request: this library, or FFTW. */
#ifndef SYMFFT_COMPAT_FFTW3_PLANNER_H
#define SYMFFT_COMPAT_FFTW3_PLANNER_H

#include "fftw3/plan.h"

/** A plan of either library, or NULL. It frees the request's dimensions, which may be NULL. */
void *symfft_fftw_plan(const struct arithmetic *arithmetic, struct request request);

#endif
