/* The real FFTW in one precision, if the program has loaded it, and the settings that the two share. */
#ifndef SYMFFT_COMPAT_FFTW3_PARTNER_H
#define SYMFFT_COMPAT_FFTW3_PARTNER_H

#include <stdatomic.h>

#include "fftw3/functions.h"
#include "fftw3/locate.h"

struct settings {
    bool threaded, thread_safe; /* the program has asked for these */
    int threads;
    double time_limit;
    parallel_loop *loop;
    void *loop_data;
};

/** Why FFTW does some work. */
enum reason { REASON_MADE_BY_FFTW, REASON_CALLED_BY_FFTW, REASON_TOO_LONG, REASON_COUNT };

struct partner {
    const char *prefix, *library; /* as "fftw_" and "libfftw3" */
    struct settings settings;
    atomic_bool found, is_static;
    unsigned long long searched;
    struct functions fftw;

    struct account *_Atomic account; /* of FFTW's plans, under SYMFFT_VERBOSE */
    char *wisdom;                    /* that was imported while there was no FFTW to take it */
};

/** FFTW's planner is not thread-safe, so all of FFTW but its execution is called under this lock.
 *  A thread may take it again, as FFTW calls its own names. */
void symfft_partner_lock(void);
void symfft_partner_unlock(void);

/** FFTW's functions, or NULL. */
const struct functions *symfft_partner_find(struct partner *partner);

struct settings symfft_partner_settings(const struct partner *partner);

/** Lock the settings to change them, and then pass them on to FFTW and unlock them. */
struct settings *symfft_partner_edit(struct partner *partner);
void symfft_partner_commit(struct partner *partner);

/** Go back to the first settings, and let FFTW free what it keeps. */
void symfft_partner_cleanup(struct partner *partner, bool threads_too);

#endif
