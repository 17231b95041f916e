/* The traffic of a choice, from the addresses of its real steps in simulated caches. */
#ifndef TUNE_TRAFFIC_REPLAY_H
#define TUNE_TRAFFIC_REPLAY_H

#include "search/arrays.h"
#include "traffic/lru.h"

/** The bytes per element that come into each cache, when calls of the job's commonest use transform
 *  `axis` alone, again and again, on one thread. @return false if there is no plan. */
bool replay_traffic(const struct job *job, int axis, const struct choice *choice,
                    const struct arrays *arrays, const struct hierarchy *caches,
                    double bytes[CACHE_LEVELS]);

#endif
