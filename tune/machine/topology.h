/* What hwloc says about this machine. Virtual machines leave parts out or make them up. */
#ifndef TUNE_MACHINE_TOPOLOGY_H
#define TUNE_MACHINE_TOPOLOGY_H

#include "profile/table.h"

struct topology {
    char cpu_name[PROFILE_CPU_SIZE]; /* the library's name for the CPU if hwloc has none */
    double cache_bytes[3];           /* as reported; 0 if not */
    int pinned_to;                   /* the operating system's number of the processor, or -1 */
};

/** Pin the calling thread to the processor that it is on, and describe that one. Never fails. */
void topology_pin(struct topology *topology);

#endif
