/* The profile in use. */
#include "profile/profile.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>

#include "common/error.h"
#include "cost/prefetch.h"
#include "profile/file.h"
#include "profile/fitted.h"

static struct {
    pthread_mutex_t lock; /* guards the rest */
    bool settled;         /* by the search, or by symfft_profile_load() */
    struct profile profile;
    char note[PROFILE_MESSAGE_SIZE]; /* its path, or why it is empty */
} active = {.lock = PTHREAD_MUTEX_INITIALIZER};

static _Atomic int64_t changes;

int64_t symfft_profile_changes(void) { return changes; }

static void lock(void) { (void)pthread_mutex_lock(&active.lock); }
static void release(void) { (void)pthread_mutex_unlock(&active.lock); }

/* A child has no other thread to release the lock, so a fork waits for it. The C library forgets
 * these handlers when this code is unloaded. */
__attribute__((constructor)) static void guard_forks(void)
{
    (void)pthread_atfork(lock, release, release);
}

/* Finding no profile is no failure, so it leaves errno and symfft_last_error() alone. */
static void search(void)
{
    const int caller_errno = errno;
    char path[PROFILE_PATH_SIZE];
    if (symfft_profile_find(path, active.note) &&
        symfft_profile_read_native(path, &active.profile, active.note) == SYMFFT_OK)
        (void)snprintf(active.note, sizeof active.note, "%s", path);
    errno = caller_errno;
}

static const struct profile *acquire(void)
{
    lock();
    if (!active.settled)
        search();
    active.settled = true;
    return &active.profile;
}

static void replace(const struct profile *profile, const char *note)
{
    lock();
    symfft_table_clear(&active.profile);
    active.profile = *profile;
    active.settled = true;
    changes++;
    (void)snprintf(active.note, sizeof active.note, "%s", note);
    release();
}

bool symfft_profile_choice(const struct problem *problem, symfft_isa cap, struct choice *choice)
{
    const struct timing *timing = symfft_table_nearest(acquire(), problem, cap);
    const bool found = timing != NULL;
    if (found) {
        *choice = timing->choice;
        /* What was timed on a small array says nothing of prefetching a large one. */
        const struct processor *cpu = symfft_this_processor();
        if (symfft_is_far(cpu, problem) != symfft_is_far(cpu, &timing->problem))
            choice->prefetch = PREFETCH_AUTO;
    }
    release();
    return found;
}

bool symfft_profile_model(symfft_isa isa, symfft_precision precision, struct model *model)
{
    struct fitted fitted;
    const bool found = symfft_fitted_load(acquire(), isa, precision, &fitted) && fitted.weight > 0;
    release();
    if (found)
        symfft_fitted_blend(&fitted, model);
    return found;
}

enum trips symfft_profile_trips(const struct slabs *slabs)
{
    const enum trips trips = symfft_table_trips(acquire(), slabs);
    release();
    return trips;
}

symfft_status symfft_profile_load(const char *path)
{
    struct profile profile = {0};
    char file[PROFILE_PATH_SIZE], message[PROFILE_MESSAGE_SIZE];
    if (!path) {
        replace(&profile, "the program asked for none");
        return SYMFFT_OK;
    }
    if (!*path || !symfft_profile_path(path, file))
        return symfft_fail(SYMFFT_ERROR_PROFILE, "the profile's path is empty or too long");
    const symfft_status status = symfft_profile_read_native(file, &profile, message);
    if (status != SYMFFT_OK)
        return symfft_fail(status, "%s", message);
    replace(&profile, file);
    return SYMFFT_OK;
}

size_t symfft_profile_describe(char *text, size_t size)
{
    const struct profile *profile = acquire();
    char flaw[PROFILE_REASON_SIZE];
    const size_t flaws = symfft_profile_flaws(profile, flaw);
    const size_t room = text ? size : 0,
                 tuned = profile->timing_count + profile->later_count - flaws;
    int length = 0;
    if (!*profile->cpu)
        length = snprintf(text, room, "no profile: %s", active.note);
    else if (flaws == 0)
        length = snprintf(text, room, "profile %s: %zu tuned", active.note, tuned);
    else
        length = snprintf(text, room, "profile %s: %zu tuned, %zu passed over (%s)", active.note,
                          tuned, flaws, flaw);
    release();
    return (size_t)length;
}
