/* Finding the ledger's account of a plan that was handed to FFTW. There is one only under SYMFFT_VERBOSE. */
#ifndef SYMFFT_COMPAT_FFTW3_ACCOUNTS_H
#define SYMFFT_COMPAT_FFTW3_ACCOUNTS_H

#include "bridge/bridge.h"
#include "fftw3/partner.h"

/** Announce a plan, and forget one. The caller holds the partners' lock. */
void symfft_accounts_open(const struct partner *partner, const void *plan,
                          const struct request *request);
void symfft_accounts_close(const void *plan);

/** NULL if the plan has none. */
struct account *symfft_accounts_find(const void *plan);

#endif
