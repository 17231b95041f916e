#include "common/workers.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <symfft.h>

#include "common/loader.h"
#include "common/sizes.h"

/* A solve has several regions in a row, and waking a thread costs as much as a small one. So a worker
 * looks for the next for some 100 microseconds before it sleeps. */
enum { YIELDS_BEFORE_SLEEP = 300 };

struct team {
    team_task *task;
    void *context;
    int members;
    atomic_size_t finished; /* of its workers */
};

struct worker {
    _Alignas(CACHE_LINE) _Atomic(struct team *) team; /* NULL while it is idle */
    atomic_bool taken; /* by a caller, who owns the next two fields */
    bool started;
    int member;
    pthread_mutex_t lock;
    pthread_cond_t woken;
};

static struct worker workers[SYMFFT_MAX_THREADS - 1];

static struct team *next_team(struct worker *worker)
{
    for (int yields = 0; yields < YIELDS_BEFORE_SLEEP && !worker->team; yields++)
        (void)sched_yield();
    if (worker->team)
        return worker->team;
    (void)pthread_mutex_lock(&worker->lock);
    while (!worker->team)
        (void)pthread_cond_wait(&worker->woken, &worker->lock);
    (void)pthread_mutex_unlock(&worker->lock);
    return worker->team;
}

static void *serve(void *own)
{
    for (struct worker *worker = own;;) {
        struct team *team = next_team(worker);
        team->task(team->context, worker->member, team->members);
        worker->team = NULL;
        team->finished++;
    }
    return NULL;
}

/* The host's signals are for the host's threads, all but those that a thread brings on itself. */
static bool start(struct worker *worker)
{
    static const int FAULTS[] = {SIGFPE, SIGSEGV, SIGBUS, SIGILL, SIGTRAP, SIGPROF};
    sigset_t blocked, callers;
    pthread_t thread;
    (void)symfft_loader_keep((any_function *)serve);
    (void)pthread_mutex_init(&worker->lock, NULL);
    (void)pthread_cond_init(&worker->woken, NULL);
    (void)sigfillset(&blocked);
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++)
        (void)sigdelset(&blocked, FAULTS[i]);
    (void)pthread_sigmask(SIG_BLOCK, &blocked, &callers);
    worker->started = pthread_create(&thread, NULL, serve, worker) == 0;
    (void)pthread_sigmask(SIG_SETMASK, &callers, NULL);
    if (worker->started)
        (void)pthread_detach(thread);
    return worker->started;
}

/* The first that are free, so that each call gives a worker the same part of an array. */
static int take(int wanted, struct worker *taken[])
{
    int count = 0;
    for (size_t i = 0; i < sizeof workers / sizeof *workers && count < wanted; i++) {
        if (atomic_exchange(&workers[i].taken, true))
            continue;
        if (!workers[i].started && !start(&workers[i])) {
            workers[i].taken = false;
            break;
        }
        taken[count++] = &workers[i];
    }
    return count;
}

void symfft_workers_run(int threads, team_task *task, void *context)
{
    struct worker *taken[SYMFFT_MAX_THREADS];
    const int count = take(threads - 1, taken);
    struct team team = {task, context, 1 + count, 0};
    for (int i = 0; i < count; i++) {
        taken[i]->member = 1 + i;
        (void)pthread_mutex_lock(&taken[i]->lock);
        taken[i]->team = &team;
        (void)pthread_cond_signal(&taken[i]->woken);
        (void)pthread_mutex_unlock(&taken[i]->lock);
    }
    task(context, 0, team.members);
    symfft_wait_for_turn(&team.finished, (size_t)count);
    for (int i = 0; i < count; i++)
        taken[i]->taken = false;
}
