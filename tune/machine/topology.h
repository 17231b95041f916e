/* What hwloc says about this machine. Virtual machines leave parts out or make them up. */
#ifndef TUNE_MACHINE_TOPOLOGY_H
#define TUNE_MACHINE_TOPOLOGY_H

#include "profile/table.h"

struct topology {
    char cpu_name[PROFILE_CPU_SIZE];  /* the library's name for the CPU if hwloc has none */
    double cache_bytes[CACHE_LEVELS]; /* as reported; 0 if not */
    int cache_ways[CACHE_LEVELS];     /* likewise */
    bool pinned;
    int other_cores; /* that this process may use, besides the caller's */
    struct hwloc_topology *machine;
    struct hwloc_obj **others;
};

/** Describe the processor that the calling thread is on, and perhaps pin it there. Never fails. */
void topology_open(struct topology *topology, bool pin);
void topology_close(struct topology *topology);

/** Pin the calling thread to one of the other cores, if the first thread is pinned. */
void topology_pin_to_other(const struct topology *topology, int number);

#endif
