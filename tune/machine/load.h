/* Threads that keep the other cores busy while one is timed. */
#ifndef TUNE_MACHINE_LOAD_H
#define TUNE_MACHINE_LOAD_H

#include "machine/topology.h"

struct load;

/** One thread for each of the topology's other cores, and pinned to it if the caller is pinned. */
struct load *load_create(const struct topology *topology);
void load_destroy(struct load *load);

typedef void load_task(void *context, int member);

/** Have the first `members` repeat a task, and return once all have begun. */
void load_start(struct load *load, int members, load_task *work, void *context);

/** Return once all have ended their tasks. Each has done at least one. */
void load_stop(struct load *load);

#endif
