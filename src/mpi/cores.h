/* How many threads a rank may use. */
#ifndef SYMFFT_MPI_CORES_H
#define SYMFFT_MPI_CORES_H

#include "mpi/team.h"

/** Collective: turn a valid `options.threads` into what MPI allows and the node has room for. It
 *  stays 0 only if OMP_NUM_THREADS is set. All ranks return the same status. */
symfft_status symfft_cores_settle(const struct team *team, int *threads);

#endif
