/* Sharing work among threads: those of the host's OpenMP if it has one, and else the library's own. */
#ifndef SYMFFT_COMMON_THREADS_H
#define SYMFFT_COMMON_THREADS_H

#include <stdatomic.h>
#include <stddef.h>

/** How many threads should share work on `elements` values: at most `requested`, where 0 asks for
 *  the default. One for a small problem, inside a caller's parallel region, and in a forked child. */
int symfft_thread_count(int requested, size_t elements);

/** Work on items first..end-1, as thread number `thread`. */
typedef void range_task(void *context, int thread, size_t first, size_t end);

/** Cut 0..count-1 into one range per thread, run `task` on each, and wait for all. All compute
 *  in the caller's floating-point mode, and their exceptions are raised in the caller. */
void symfft_parallel_for(int threads, size_t count, range_task *task, void *context);

/** Work as number `member` of a team, all of whose `members` run at the same time. */
typedef void team_task(void *context, int member, int members);

/** The same for a task whose threads wait for one another. The team may be smaller than `threads`. */
void symfft_parallel_team(int threads, team_task *task, void *context);

/** Wait until other members have brought `turn` up to `mine`, and see all that they wrote before. */
void symfft_wait_for_turn(const atomic_size_t *turn, size_t mine);

#endif
