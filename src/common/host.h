/* What the library has to know of the process that it lives in, before it starts a thread. */
#ifndef SYMFFT_COMMON_HOST_H
#define SYMFFT_COMMON_HOST_H

#include <stdbool.h>

struct host {
    /* It came from fork() without exec(). It then lacks its parent's threads, and would wait for
     * them for ever. */
    bool forked;
    /* Other ranks may be using its cores: an MPI launcher started it, and OMP_NUM_THREADS is unset. */
    bool shares_cores;
    /* The cores' worth of time that its container allows; INT_MAX for any, or if that variable is set. */
    int quota;
    /* For a host without OpenMP, what a runtime would take from its variables and from the cores. */
    int usual_threads, most_threads;
};

const struct host *symfft_host(void);

/** The rank that an MPI launcher has given this process, as it spells it; NULL if there is none. */
const char *symfft_host_rank(void);

#endif
