/* Running and printing the plans of this library. A null plan stops the program. */
#ifndef SYMFFT_COMPAT_FFTW3_EXECUTE_H
#define SYMFFT_COMPAT_FFTW3_EXECUTE_H

#include <stdio.h>

#include "common/stop.h"
#include "fftw3/plan.h"

static inline const struct plan *checked(const struct plan *plan)
{
    if (!plan)
        symfft_compat_stop("the FFTW plan is null: its planner refused the problem");
    return plan;
}

/** `imaginary` is NULL unless the complex array is split. */
void symfft_fftw_execute(const struct plan *plan, enum family family, void *in, void *out,
                         void *imaginary);

/** A line for each step. */
void symfft_fftw_print(const struct plan *plan, FILE *file);

#endif
