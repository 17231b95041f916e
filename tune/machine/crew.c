#include "machine/crew.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "system.h"

struct member {
    struct crew *crew;
    pthread_t thread;
    int number;
};

struct crew {
    const struct topology *topology;
    struct member *members;
    atomic_bool running;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t called, answered;
    long shift; /* counts the starts, and is negative at the end */
    int wanted, busy;
    chore *work;
    void *context;
};

static void count_busy(struct crew *crew, int change)
{
    crew->busy += change;
    (void)pthread_cond_signal(&crew->answered);
}

static void *serve(void *argument)
{
    const struct member *member = argument;
    struct crew *crew = member->crew;
    topology_pin_to_other(crew->topology, member->number);
    (void)pthread_mutex_lock(&crew->lock);
    for (long done = 0; crew->shift >= 0;) {
        if (crew->shift == done || member->number >= crew->wanted) {
            (void)pthread_cond_wait(&crew->called, &crew->lock);
            continue;
        }
        done = crew->shift;
        count_busy(crew, 1);
        (void)pthread_mutex_unlock(&crew->lock);
        do
            crew->work(crew->context, member->number);
        while (crew->running);
        (void)pthread_mutex_lock(&crew->lock);
        count_busy(crew, -1);
    }
    (void)pthread_mutex_unlock(&crew->lock);
    return NULL;
}

struct crew *crew_create(const struct topology *topology)
{
    struct crew *crew = resize(NULL, 1, sizeof *crew);
    *crew =
        (struct crew){.topology = topology,
                      .members = resize(NULL, (size_t)topology->other_cores, sizeof(struct member)),
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .called = PTHREAD_COND_INITIALIZER,
                      .answered = PTHREAD_COND_INITIALIZER};
    for (int i = 0; i < topology->other_cores; i++) {
        struct member *member = &crew->members[i];
        *member = (struct member){.crew = crew, .number = i};
        require_memory(pthread_create(&member->thread, NULL, serve, member) == 0);
    }
    return crew;
}

/* Begin a shift, and wait until so many are busy. */
static void announce(struct crew *crew, long shift, int members)
{
    crew->shift = shift;
    crew->wanted = members;
    (void)pthread_cond_broadcast(&crew->called);
    while (crew->busy != members)
        (void)pthread_cond_wait(&crew->answered, &crew->lock);
}

void crew_start(struct crew *crew, int members, chore *work, void *context)
{
    (void)pthread_mutex_lock(&crew->lock);
    crew->work = work;
    crew->context = context;
    crew->running = true;
    announce(crew, crew->shift + 1, members);
    (void)pthread_mutex_unlock(&crew->lock);
}

void crew_stop(struct crew *crew)
{
    (void)pthread_mutex_lock(&crew->lock);
    crew->running = false;
    announce(crew, crew->shift, 0);
    (void)pthread_mutex_unlock(&crew->lock);
}

void crew_destroy(struct crew *crew)
{
    if (!crew)
        return;
    (void)pthread_mutex_lock(&crew->lock);
    announce(crew, -1, 0);
    (void)pthread_mutex_unlock(&crew->lock);
    for (int i = 0; i < crew->topology->other_cores; i++)
        (void)pthread_join(crew->members[i].thread, NULL);
    free(crew->members);
    free(crew);
}
