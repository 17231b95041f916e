/* OpenMP keeps a thread's workers from one parallel region to the next, but only while the regions
 * are of one size: a smaller one ends some, and the host's threadprivate data with them. So the
 * library's regions have the size of the caller's team, whatever the work, and spare threads idle.
 * Where that team will not do, the region is nested in one of a single thread. It then has workers
 * of its own, and the caller's sleep on. */
#include "common/threads.h"

#include <sched.h>
#include <symfft.h>

#include "common/integers.h"

#ifdef _OPENMP
#include <fenv.h>
#include <omp.h>
#include <pthread.h>

#include "common/host.h"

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
    team_task *task;
    void *context;
    int threads;
    fenv_t callers_mode;
    atomic_int raised; /* floating-point exceptions, by the workers */
};

/* OpenMP may grant fewer threads than it is asked for. */
static void take_part(const struct region *r)
{
    r->task(r->context, omp_get_thread_num(), lesser(omp_get_num_threads(), r->threads));
}

static void take_part_as_worker(struct region *r)
{
    fenv_t own_mode;
    (void)fegetenv(&own_mode);
    (void)fesetenv(&r->callers_mode);
    take_part(r);
    atomic_fetch_or(&r->raised, fetestexcept(FE_ALL_EXCEPT));
    (void)fesetenv(&own_mode);
}

static void run_region(struct region *r, int team)
{
#pragma omp parallel num_threads(team) default(none) shared(r)
    if (omp_get_thread_num() == 0)
        take_part(r);
    else if (omp_get_thread_num() < r->threads)
        take_part_as_worker(r);
}

/* Between regions, the workers wait in the runtime's code. */
static void keep_runtime_loaded(void) { symfft_host_keep_loaded(omp_get_max_threads); }

/* Only `busy` of the threads have work. */
static void run_team(int threads, int busy, team_task *task, void *context)
{
    static pthread_once_t first_region = PTHREAD_ONCE_INIT;
    (void)pthread_once(&first_region, keep_runtime_loaded);
    struct region r = {task, context, busy, .raised = 0};
    (void)fegetenv(&r.callers_mode);
    const int team = outer_team(threads);
    if (team) {
        run_region(&r, team);
    } else {
#pragma omp parallel num_threads(1) default(none) shared(r)
        run_region(&r, r.threads);
    }
    (void)feraiseexcept(atomic_load(&r.raised) & ~fetestexcept(FE_ALL_EXCEPT));
}

#else

int symfft_thread_count(int requested, size_t elements)
{
    (void)requested, (void)elements;
    return 1;
}

static void run_team(int threads, int busy, team_task *task, void *context)
{
    (void)threads, (void)busy;
    task(context, 0, 1);
}

#endif

struct ranges {
    range_task *task;
    void *context;
    size_t items, count;
};

/* The ranges are the same for a team of any size. */
static void take_ranges(void *context, int member, int members)
{
    const struct ranges *r = context;
    for (size_t i = (size_t)member; i < r->count; i += (size_t)members)
        r->task(r->context, (int)i, i * r->items / r->count, (i + 1) * r->items / r->count);
}

void symfft_parallel_for(int threads, size_t count, range_task *task, void *context)
{
    struct ranges ranges = {task, context, count, lesser(threads, count)};
    if (threads <= 1 || count <= 1)
        task(context, 0, 0, count);
    else
        run_team(threads, (int)ranges.count, take_ranges, &ranges);
}

void symfft_parallel_team(int threads, team_task *task, void *context)
{
    if (threads <= 1)
        task(context, 0, 1);
    else
        run_team(threads, threads, task, context);
}

/* A wait is over in microseconds, unless the awaited thread has no core. */
void symfft_wait_for_turn(const atomic_size_t *turn, size_t mine)
{
    enum { SPINS = 1000 };
    for (size_t spins = 0; atomic_load_explicit(turn, memory_order_acquire) < mine; spins++) {
        if (spins >= SPINS)
            (void)sched_yield();
    }
}
