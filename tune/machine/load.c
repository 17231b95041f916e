#include "machine/load.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "system.h"

struct member {
    struct load *load;
    pthread_t thread;
    int number;
};

struct load {
    const struct topology *topology;
    struct member *members;
    atomic_bool running;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t called, answered;
    long round; /* counts the starts, and is negative at the end */
    int wanted, busy;
    load_task *work;
    void *context;
};

static void count_busy(struct load *load, int change)
{
    load->busy += change;
    (void)pthread_cond_signal(&load->answered);
}

static void *serve(void *argument)
{
    const struct member *member = argument;
    struct load *load = member->load;
    topology_pin_to_other(load->topology, member->number);
    (void)pthread_mutex_lock(&load->lock);
    for (long done = 0; load->round >= 0;) {
        if (load->round == done || member->number >= load->wanted) {
            (void)pthread_cond_wait(&load->called, &load->lock);
            continue;
        }
        done = load->round;
        count_busy(load, 1);
        (void)pthread_mutex_unlock(&load->lock);
        do
            load->work(load->context, member->number);
        while (load->running);
        (void)pthread_mutex_lock(&load->lock);
        count_busy(load, -1);
    }
    (void)pthread_mutex_unlock(&load->lock);
    return NULL;
}

struct load *load_create(const struct topology *topology)
{
    struct load *load = resize(NULL, 1, sizeof *load);
    *load =
        (struct load){.topology = topology,
                      .members = resize(NULL, (size_t)topology->other_cores, sizeof(struct member)),
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .called = PTHREAD_COND_INITIALIZER,
                      .answered = PTHREAD_COND_INITIALIZER};
    for (int i = 0; i < topology->other_cores; i++) {
        struct member *member = &load->members[i];
        *member = (struct member){.load = load, .number = i};
        require_memory(pthread_create(&member->thread, NULL, serve, member) == 0);
    }
    return load;
}

/* Begin a round, and wait until so many are busy. */
static void announce(struct load *load, long round, int members)
{
    load->round = round;
    load->wanted = members;
    (void)pthread_cond_broadcast(&load->called);
    while (load->busy != members)
        (void)pthread_cond_wait(&load->answered, &load->lock);
}

void load_start(struct load *load, int members, load_task *work, void *context)
{
    (void)pthread_mutex_lock(&load->lock);
    load->work = work;
    load->context = context;
    load->running = true;
    announce(load, load->round + 1, members);
    (void)pthread_mutex_unlock(&load->lock);
}

void load_stop(struct load *load)
{
    (void)pthread_mutex_lock(&load->lock);
    load->running = false;
    announce(load, load->round, 0);
    (void)pthread_mutex_unlock(&load->lock);
}

void load_destroy(struct load *load)
{
    if (!load)
        return;
    (void)pthread_mutex_lock(&load->lock);
    announce(load, -1, 0);
    (void)pthread_mutex_unlock(&load->lock);
    for (int i = 0; i < load->topology->other_cores; i++)
        (void)pthread_join(load->members[i].thread, NULL);
    free(load->members);
    free(load);
}
