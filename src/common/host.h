/* What the library has to know of the process that it lives in, before it starts a thread. */
#ifndef SYMFFT_COMMON_HOST_H
#define SYMFFT_COMMON_HOST_H

#include <stdbool.h>

/** Whether this process came from fork() without exec(). It then lacks its parent's threads, for
 *  which GCC's OpenMP would wait for ever. */
bool symfft_host_is_forked(void);

/** Whether other ranks may be using the cores that OpenMP counts as this process's: an MPI launcher
 *  started it, and nobody has set OMP_NUM_THREADS. */
bool symfft_host_shares_cores(void);

/** The rank that an MPI launcher has given this process, as it spells it; NULL if there is none. */
const char *symfft_host_rank(void);

/** Keep the shared library that holds `function` in memory, whatever the host unloads. */
void symfft_host_keep_loaded(int (*function)(void));

#endif
