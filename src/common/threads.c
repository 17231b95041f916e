/* OpenMP keeps a thread's workers from one parallel region to the next, but only while the regions
 * are of one size: a smaller one ends some, and the host's threadprivate data with them. So the
 * library's regions have the size of the caller's team, whatever the work, and spare threads idle.
 * Where that team will not do, the region is nested in one of a single thread. It then has workers
 * of its own, and the caller's sleep on. */
#include "common/threads.h"

#include <symfft.h>

#ifdef _OPENMP
#include <fenv.h>
#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>

#include "common/host.h"
#include "common/integers.h"

enum {
    /* Waking a worker costs a few microseconds, in which it does about a quarter of this. */
    ELEMENTS_PER_THREAD = 1 << 14,
    /* Workers of a nested region may have to be created, which takes some ten times as long. */
    ELEMENTS_PER_NESTED_THREAD = 1 << 17,
    /* A team is not woken for work that would keep fewer than one in so many of it busy. */
    THREADS_PER_BUSY_ONE = 8
};

/* The size of a region that leaves the caller's workers as they are, or 0 if it must be nested. A
 * team of one has none to lose. Idle threads spin for a while, so they need cores of their own. */
static int outer_team(int threads)
{
    const int team = omp_get_max_threads();
    if (team == 1 || team == threads)
        return threads;
    return threads < team && !symfft_host_shares_cores() ? team : 0;
}

int symfft_thread_count(int requested, size_t elements)
{
    const size_t useful = elements / ELEMENTS_PER_THREAD;
    if (useful < 2 || requested == 1 || omp_in_parallel() || symfft_host_is_forked() ||
        (!requested && symfft_host_shares_cores()))
        return 1;
    const int offered = lesser(requested ? requested : omp_get_max_threads(), SYMFFT_MAX_THREADS);
    const int threads = (int)lesser(offered, useful);
    const size_t team = (size_t)outer_team(threads);
    if (team)
        return useful * THREADS_PER_BUSY_ONE < team ? 1 : threads;
    return (int)lesser(threads, divide_up(elements, ELEMENTS_PER_NESTED_THREAD));
}

struct region {
    range_task *task;
    void *context;
    size_t count, ranges;
    fenv_t callers_mode;
    atomic_int raised; /* floating-point exceptions, by the workers */
};

/* OpenMP may grant fewer threads than it is asked for. The ranges stay the same. */
static void take_ranges(const struct region *r)
{
    const size_t team = (size_t)omp_get_num_threads();
    for (size_t i = (size_t)omp_get_thread_num(); i < r->ranges; i += team)
        r->task(r->context, (int)i, i * r->count / r->ranges, (i + 1) * r->count / r->ranges);
}

static void take_ranges_as_worker(struct region *r)
{
    fenv_t own_mode;
    (void)fegetenv(&own_mode);
    (void)fesetenv(&r->callers_mode);
    take_ranges(r);
    atomic_fetch_or(&r->raised, fetestexcept(FE_ALL_EXCEPT));
    (void)fesetenv(&own_mode);
}

static void run_region(struct region *r, int team)
{
#pragma omp parallel num_threads(team) default(none) shared(r)
    if (omp_get_thread_num() == 0)
        take_ranges(r);
    else if ((size_t)omp_get_thread_num() < r->ranges)
        take_ranges_as_worker(r);
}

/* Between regions, the workers wait in the runtime's code. */
static void keep_runtime_loaded(void) { symfft_host_keep_loaded(omp_get_max_threads); }

void symfft_parallel_for(int threads, size_t count, range_task *task, void *context)
{
    static pthread_once_t first_region = PTHREAD_ONCE_INIT;
    if (threads <= 1 || count <= 1) {
        task(context, 0, 0, count);
        return;
    }
    (void)pthread_once(&first_region, keep_runtime_loaded);
    struct region r = {task, context, count, lesser(threads, count), .raised = 0};
    (void)fegetenv(&r.callers_mode);
    const int team = outer_team(threads);
    if (team) {
        run_region(&r, team);
    } else {
#pragma omp parallel num_threads(1) default(none) shared(r)
        run_region(&r, (int)r.ranges);
    }
    (void)feraiseexcept(atomic_load(&r.raised) & ~fetestexcept(FE_ALL_EXCEPT));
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
