/* All that symfft-mpi and symfft-fftw3 borrow from the inside of libsymfft.
 *
 * The shared libsymfft hides its internal functions, and a second copy of them would bring a second
 * symfft_last_error(), a second profile and a second set of kernels. So libsymfft exports this one
 * table. It is no part of the interface, and serves only libraries of the same release. */
#ifndef SYMFFT_BRIDGE_BRIDGE_H
#define SYMFFT_BRIDGE_BRIDGE_H

#include "ledger/ledger.h"
#include "schedule/copy.h"

/** Member x is the function symfft_x. The first two keep their places in every release. */
struct bridge {
    int version;
    __attribute__((format(printf, 2, 3))) symfft_status (*fail)(symfft_status, const char *, ...);

    __typeof__(symfft_copy) *copy;
    __typeof__(symfft_ledger_is_kept) *ledger_is_kept;
    __typeof__(symfft_ledger_open) *ledger_open;
    __typeof__(symfft_ledger_clock) *ledger_clock;
    __typeof__(symfft_ledger_charge) *ledger_charge;
    const struct mpi_bridge *mpi; /* the rest, in bridge/mpi.h */
};

enum {
    BRIDGE_REVISION = 2, /* counts the changes to the tables within one version */
    BRIDGE_VERSION =
        ((SYMFFT_VERSION_MAJOR * 100 + SYMFFT_VERSION_MINOR) * 100 + SYMFFT_VERSION_PATCH) * 100 +
        BRIDGE_REVISION
};

SYMFFT_API extern const struct bridge symfft_private_table;

#define CORE symfft_private_table

#endif
