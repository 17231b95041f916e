/* Threads of the library's own, for a host that has no OpenMP. None exists until it is needed. */
#ifndef SYMFFT_COMMON_WORKERS_H
#define SYMFFT_COMMON_WORKERS_H

#include "common/threads.h"

/** Run `task` on the calling thread, as member 0, and on up to `threads` - 1 workers, and wait for all.
 *  The team is smaller if no more can be started. Any number of threads may call this at once. */
void symfft_workers_run(int threads, team_task *task, void *context);

#endif
