/* What a program plans and how long that runs, for SYMFFT_VERBOSE and SYMFFT_RECORD. */
#ifndef SYMFFT_LEDGER_LEDGER_H
#define SYMFFT_LEDGER_LEDGER_H

#include <stdbool.h>
#include <stdint.h>

#include "common/direction.h"

/** The calls of all plans that are alike. It lasts as long as the process. */
struct account;

enum subject {
    SUBJECT_PART, /* a plan inside one of the others, which is not listed */
    SUBJECT_PLAN,
    SUBJECT_SOLVER,
    SUBJECT_MPI_PLAN,
    SUBJECT_MPI_SOLVER,
    SUBJECT_STEP, /* of a plan of symfft-fftw3, that is no transform */
    SUBJECT_FFTW  /* the work that symfft-fftw3 leaves to FFTW. Its shape says why. */
};

enum { LEDGER_TEXT_SIZE = 4096 };

/** Whether anybody has asked for accounts. If not, nothing else here may be called. */
bool symfft_ledger_is_kept(void);

/** Announce something that was just made: the `shape` that was asked for, the `options` that only the
 *  record names, and the `method`, which may have several lines.
 *  @return its account; NULL if memory is short. */
struct account *symfft_ledger_open(enum subject subject, const char *shape, const char *options,
                                   const char *method);

/** Add the making of something that is listed, which began at this reading of the clock. */
void symfft_ledger_charge_planning(int64_t began);

/** One call, as the ledger sees it. */
struct use {
    enum direction direction;
    const void *in, *out;
    int threads;
};

/** Nanoseconds since some time. */
int64_t symfft_ledger_clock(void);

/** The clock, which is read only if there is an account. */
static inline int64_t ledger_begin(const struct account *account)
{
    return account ? symfft_ledger_clock() : 0;
}

/** Add a call that has just ended, and that began at this reading of the clock. */
void symfft_ledger_charge(struct account *account, struct use use, int64_t began);

#endif
