/* Threads that keep the other cores busy while one is timed. */
#ifndef TUNE_MACHINE_CREW_H
#define TUNE_MACHINE_CREW_H

#include "machine/topology.h"

struct crew;

/** One thread for each of the topology's other cores, and pinned to it if the caller is pinned. */
struct crew *crew_create(const struct topology *topology);
void crew_destroy(struct crew *crew);

typedef void chore(void *context, int member);

/** Have the first `members` repeat a chore, and return once all have begun. */
void crew_start(struct crew *crew, int members, chore *work, void *context);

/** Return once all have ended their chores. Each has done at least one. */
void crew_stop(struct crew *crew);

#endif
