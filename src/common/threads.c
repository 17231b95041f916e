#include "common/threads.h"

#include <fenv.h>
#include <sched.h>
#include <symfft.h>

#include "common/host.h"
#include "common/integers.h"
#include "common/openmp.h"
#include "common/workers.h"

enum {
    /* Waking a worker costs a few microseconds, in which it does about a quarter of this. */
    ELEMENTS_PER_THREAD = 1 << 14,
    /* Workers of a nested region may have to be created, which takes some ten times as long. */
    ELEMENTS_PER_NESTED_THREAD = 1 << 17,
    /* A team is not woken for work that would keep fewer than one in so many of it busy. */
    THREADS_PER_BUSY_ONE = 8
};

/* ---- How many -------------------------------------------------------------------------------- */

/* OpenMP's default team knows nothing of a quota. One of another size was asked for. */
static int usual_team(const struct openmp *openmp)
{
    const int team = openmp->max_threads(), quota = symfft_host()->quota;
    return team > quota && team == openmp->processors() ? quota : team;
}

/* OpenMP keeps a thread's workers from one parallel region to the next, but only while the regions
 * are of one size: a smaller one ends some, and the host's threadprivate data with them. So the
 * library's regions have the size of the caller's team, whatever the work, and spare threads idle.
 * They spin for a while, so they need cores of their own. Where that team will not do, the region is
 * nested in one of a single thread. It then has workers of its own, and the caller's sleep on.
 *
 * @return the size of the region, or 0 if it must be nested. A team of one has no workers to lose. */
static int outer_team(const struct openmp *openmp, int threads)
{
    const int team = openmp->max_threads();
    if (team == 1 || team == threads)
        return threads;
    return threads < team && !symfft_host()->shares_cores && usual_team(openmp) == team ? team : 0;
}

int symfft_thread_count(int requested, size_t elements)
{
    const size_t useful = lesser(elements / ELEMENTS_PER_THREAD, SYMFFT_MAX_THREADS);
    if (!SYMFFT_HAVE_THREADS || useful < 2 || requested == 1)
        return 1;
    const struct host *host = symfft_host();
    if (host->forked || (!requested && host->shares_cores))
        return 1;
    const struct openmp *openmp = symfft_host_openmp();
    if (!openmp)
        return (int)lesser(useful,
                           lesser(requested ? requested : host->usual_threads, host->most_threads));
    if (openmp->in_parallel())
        return 1;
    const int threads = (int)lesser(useful, requested ? requested : usual_team(openmp));
    const size_t team = (size_t)outer_team(openmp, threads);
    if (team)
        return useful * THREADS_PER_BUSY_ONE < team ? 1 : threads;
    return (int)lesser(threads, divide_up(elements, ELEMENTS_PER_NESTED_THREAD));
}

/* ---- Regions --------------------------------------------------------------------------------- */

struct region {
    team_task *task;
    void *context;
    int threads;
    const struct openmp *openmp;
    fenv_t callers_mode;
    atomic_int raised; /* floating-point exceptions, by the workers */
};

static void take_part(void *region, int member, int members)
{
    struct region *r = region;
    if (member == 0) {
        r->task(r->context, member, members);
        return;
    }
    fenv_t own_mode;
    (void)fegetenv(&own_mode);
    (void)fesetenv(&r->callers_mode);
    r->task(r->context, member, members);
    atomic_fetch_or(&r->raised, fetestexcept(FE_ALL_EXCEPT));
    (void)fesetenv(&own_mode);
}

/* OpenMP may grant fewer threads than it is asked for. */
static void enter_region(void *region)
{
    const struct region *r = region;
    const int member = r->openmp->thread_number();
    if (member < r->threads)
        take_part(region, member, (int)lesser(r->openmp->team_size(), r->threads));
}

static void nest_region(void *region)
{
    const struct region *r = region;
    r->openmp->parallel(enter_region, region, (unsigned)r->threads, 0);
}

/* Only `busy` of the threads have work. */
static void run_team(int threads, int busy, team_task *task, void *context)
{
    struct region r = {task, context, busy, symfft_host_openmp(), .raised = 0};
    (void)fegetenv(&r.callers_mode);
    if (r.openmp) {
        const int team = outer_team(r.openmp, threads);
        r.openmp->parallel(team ? enter_region : nest_region, &r, team ? (unsigned)team : 1, 0);
    } else {
        symfft_workers_run(busy, take_part, &r);
    }
    (void)feraiseexcept(atomic_load(&r.raised) & ~fetestexcept(FE_ALL_EXCEPT));
}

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
