/* This file is compiled into libsymfft, and needs no MPI. */
#include "bridge/mpi.h"
#include "common/error.h"

#define ENTRY(name) symfft_##name,
static const struct mpi_bridge FOR_MPI = {MPI_BORROWS(ENTRY)};

const struct bridge symfft_private_table = {
    BRIDGE_VERSION,     symfft_fail,         symfft_copy,          symfft_ledger_is_kept,
    symfft_ledger_open, symfft_ledger_clock, symfft_ledger_charge, &FOR_MPI};
