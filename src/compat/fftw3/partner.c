#include "fftw3/partner.h"

#include <pthread.h>
#include <string.h>
#include <symfft.h>

/* ---- The lock -------------------------------------------------------------------------------- */

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local int depth; /* a recursive mutex could not be released in a forked child */

void symfft_partner_lock(void)
{
    if (depth++ == 0)
        (void)pthread_mutex_lock(&mutex);
}

void symfft_partner_unlock(void)
{
    if (--depth == 0)
        (void)pthread_mutex_unlock(&mutex);
}

/* The settings have a lock of their own besides, so that reading them never waits for FFTW's planner. */
static pthread_mutex_t settings_mutex = PTHREAD_MUTEX_INITIALIZER;

static void lock_both(void)
{
    symfft_partner_lock();
    (void)pthread_mutex_lock(&settings_mutex);
}

static void unlock_both(void)
{
    (void)pthread_mutex_unlock(&settings_mutex);
    symfft_partner_unlock();
}

__attribute__((constructor)) static void guard_forks(void)
{
    (void)pthread_atfork(lock_both, unlock_both, unlock_both);
}

/* ---- Finding the functions ------------------------------------------------------------------- */

struct entry {
    const char *name;
    size_t offset;
};

#define ENTRY(name)                                                                                \
    {                                                                                              \
#name, offsetof(struct functions, name)                                                    \
    }

static const struct entry SERIAL[] = {ENTRY(execute),
                                      ENTRY(execute_r2r),
                                      ENTRY(execute_dft),
                                      ENTRY(execute_dft_r2c),
                                      ENTRY(execute_dft_c2r),
                                      ENTRY(execute_split_dft),
                                      ENTRY(execute_split_dft_r2c),
                                      ENTRY(execute_split_dft_c2r),
                                      ENTRY(plan_guru64_r2r),
                                      ENTRY(plan_guru64_dft),
                                      ENTRY(plan_guru64_dft_r2c),
                                      ENTRY(plan_guru64_dft_c2r),
                                      ENTRY(plan_guru64_split_dft),
                                      ENTRY(plan_guru64_split_dft_r2c),
                                      ENTRY(plan_guru64_split_dft_c2r),
                                      ENTRY(copy_plan),
                                      ENTRY(destroy_plan),
                                      ENTRY(fprint_plan),
                                      ENTRY(flops),
                                      ENTRY(cost),
                                      ENTRY(estimate_cost),
                                      ENTRY(export_wisdom),
                                      ENTRY(import_wisdom),
                                      ENTRY(import_system_wisdom),
                                      ENTRY(forget_wisdom),
                                      ENTRY(set_timelimit),
                                      ENTRY(cleanup),
                                      {NULL, 0}};
static const struct entry THREADED[] = {
    ENTRY(init_threads),         ENTRY(plan_with_nthreads),
    ENTRY(threads_set_callback), ENTRY(make_planner_thread_safe),
    ENTRY(cleanup_threads),      {NULL, 0}};

static void resolve(struct partner *partner, void *library, const struct entry entries[])
{
    for (const struct entry *entry = entries; library && entry->name; entry++) {
        const void *address = symfft_look_up(library, partner->prefix, entry->name);
        memcpy((char *)&partner->fftw + entry->offset, &address, sizeof address);
    }
}

/* Threads change what wisdom FFTW accepts, so it gets them only if the program has asked. */
static void pass_on_settings(struct partner *partner)
{
    const struct settings *settings = &partner->settings;
    const struct functions *fftw = &partner->fftw;
    if (!fftw->init_threads && (settings->threaded || settings->thread_safe || settings->loop)) {
        const void *beside = NULL;
        memcpy(&beside, &fftw->execute, sizeof beside);
        resolve(partner, symfft_locate_threads(partner->prefix, partner->library, beside),
                THREADED);
    }
    if (settings->threaded && fftw->init_threads && fftw->init_threads() != 0)
        fftw->plan_with_nthreads(settings->threads);
    if (settings->thread_safe && fftw->make_planner_thread_safe)
        fftw->make_planner_thread_safe();
    if (fftw->threads_set_callback)
        fftw->threads_set_callback(settings->loop, settings->loop_data);
    if (fftw->set_timelimit)
        fftw->set_timelimit(settings->time_limit);
}

const struct functions *symfft_partner_find(struct partner *partner)
{
    if (partner->found)
        return &partner->fftw;
    symfft_partner_lock();
    if (!partner->found) {
        resolve(partner, symfft_locate_fftw(partner->prefix, &partner->searched), SERIAL);
        partner->found = partner->fftw.execute != NULL;
        if (partner->found)
            pass_on_settings(partner);
    }
    symfft_partner_unlock();
    return partner->found ? &partner->fftw : NULL;
}

/* ---- Settings -------------------------------------------------------------------------------- */

struct settings symfft_partner_settings(const struct partner *partner)
{
    (void)pthread_mutex_lock(&settings_mutex);
    const struct settings settings = partner->settings;
    (void)pthread_mutex_unlock(&settings_mutex);
    return settings;
}

struct settings *symfft_partner_edit(struct partner *partner)
{
    lock_both();
    return &partner->settings;
}

void symfft_partner_commit(struct partner *partner)
{
    (void)pthread_mutex_unlock(&settings_mutex);
    if (partner->found)
        pass_on_settings(partner);
    else
        symfft_partner_find(partner);
    symfft_partner_unlock();
}

void symfft_partner_cleanup(struct partner *partner, bool threads_too)
{
    const struct functions *fftw = symfft_partner_find(partner);
    struct settings *settings = symfft_partner_edit(partner);
    settings->threads = 1;
    settings->time_limit = -1;
    settings->threaded &= !threads_too;
    (void)pthread_mutex_unlock(&settings_mutex);
    if (fftw && threads_too && fftw->cleanup_threads)
        fftw->cleanup_threads();
    if (fftw && fftw->cleanup)
        fftw->cleanup();
    symfft_cleanup();
    symfft_partner_unlock();
}
