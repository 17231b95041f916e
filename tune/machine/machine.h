/* The machine, as the measurements of one problem need it. */
#ifndef TUNE_MACHINE_MACHINE_H
#define TUNE_MACHINE_MACHINE_H

#include "machine/load.h"
#include "traffic/counters.h"
#include "traffic/lru.h"

struct machine {
    struct hierarchy caches;
    struct meter meters[CACHE_LEVELS]; /* empty where the hardware cannot count */
    struct load *load;                 /* NULL unless the other cores are to be kept busy */
    int cores;                         /* those of the load, and the timed thread */
};

#endif
