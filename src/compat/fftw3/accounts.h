/* The lines of SYMFFT_VERBOSE for the plans that were handed to FFTW. Without it there are no accounts. */
#ifndef SYMFFT_COMPAT_FFTW3_ACCOUNTS_H
#define SYMFFT_COMPAT_FFTW3_ACCOUNTS_H

#include <stdint.h>

#include "fftw3/partner.h"

/** The calls of all plans that are alike. */
struct account;

/** Announce a plan, and forget one. The caller holds the partners' lock. */
void symfft_accounts_open(const struct partner *partner, const void *plan,
                          const struct request *request);
void symfft_accounts_close(const void *plan);

/** NULL if the plan has none. */
struct account *symfft_accounts_find(const void *plan);

/** Add a call that has just ended, and that began at a reading of this clock. */
int64_t symfft_accounts_clock(void);
void symfft_accounts_charge(struct account *account, int64_t began);

#endif
