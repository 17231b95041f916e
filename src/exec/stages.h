/* Running the stages of a plan, for the other files of this folder. */
#ifndef SYMFFT_EXEC_STAGES_H
#define SYMFFT_EXEC_STAGES_H

#include "plan/plan.h"

/** The input and the output of a call. */
struct sides {
    char *in, *out;
    ptrdiff_t imaginary[2]; /* by side: the bytes from the real part of a value to the other */
};

void symfft_run_trips(const symfft_plan *plan, enum direction direction, const struct sides *sides,
                      int threads, void *const scratch[]);

/** c2r.c: the backward transform of plan->c2r. */
void symfft_run_c2r(const symfft_plan *plan, const struct sides *sides, int threads,
                    void *const scratch[]);

/** execute.c: whichever of the two applies, with an entry in the ledger. */
void symfft_execute_sides(const symfft_plan *plan, enum direction direction,
                          const struct sides *sides, int threads, void *const scratch[]);

#endif
