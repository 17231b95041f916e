#include "exec/threads.h"

#include <symfft.h>

#ifdef _OPENMP
#include <omp.h>

/* Waking a team costs a few microseconds, in which one thread does about a quarter of this. */
enum { ELEMENTS_PER_THREAD = 1 << 14 };

int symfft_thread_count(int requested, size_t elements)
{
    const size_t useful = elements / ELEMENTS_PER_THREAD;
    if (useful < 2 || requested == 1 || omp_in_parallel())
        return 1;
    const int offered = requested ? requested : omp_get_max_threads();
    const int allowed = offered < SYMFFT_MAX_THREADS ? offered : SYMFFT_MAX_THREADS;
    return (size_t)allowed < useful ? allowed : (int)useful;
}

/* OpenMP may grant fewer threads than it is asked for. The ranges stay the same. */
void symfft_parallel_for(int threads, size_t count, range_task *task, void *context)
{
    const size_t ranges = (size_t)threads < count ? (size_t)threads : count;
    if (ranges <= 1) {
        task(context, 0, 0, count);
        return;
    }
#pragma omp parallel for num_threads((int)ranges) schedule(static) default(none)                   \
    shared(ranges, count, task, context)
    for (size_t i = 0; i < ranges; i++)
        task(context, (int)i, i * count / ranges, (i + 1) * count / ranges);
}

#else

int symfft_thread_count(int requested, size_t elements)
{
    (void)requested, (void)elements;
    return 1;
}

void symfft_parallel_for(int threads, size_t count, range_task *task, void *context)
{
    (void)threads;
    task(context, 0, 0, count);
}

#endif
