/* The real FFTW in one precision, if the program has loaded it, and the settings that the two share. */
#ifndef SYMFFT_COMPAT_FFTW3_PARTNER_H
#define SYMFFT_COMPAT_FFTW3_PARTNER_H

#include <stdatomic.h>
#include <stdio.h>

#include "fftw3/locate.h"
#include "fftw3/request.h"

typedef void char_writer(char c, void *data);
typedef int char_reader(void *data);
typedef void parallel_loop(void *(*work)(char *), char *jobs, size_t job_size, int count,
                           void *data);

/** How all of FFTW's guru64 planners begin. */
#define GURU int rank, const struct iodim64 *dimensions, int batch_rank, const struct iodim64 *batch

/** FFTW's functions, by their names without the prefix. It may lack copy_plan, and those of threads. */
struct functions {
    void (*execute)(const void *plan);
    void (*execute_r2r)(const void *plan, void *in, void *out);
    void (*execute_dft)(const void *plan, void *in, void *out);
    void (*execute_dft_r2c)(const void *plan, void *in, void *out);
    void (*execute_dft_c2r)(const void *plan, void *in, void *out);
    void (*execute_split_dft)(const void *plan, void *in, void *in_im, void *out, void *out_im);
    void (*execute_split_dft_r2c)(const void *plan, void *in, void *out, void *out_im);
    void (*execute_split_dft_c2r)(const void *plan, void *in, void *in_im, void *out);
    void *(*plan_guru64_r2r)(GURU, void *in, void *out, const int *kinds, unsigned flags);
    void *(*plan_guru64_dft)(GURU, void *in, void *out, int sign, unsigned flags);
    void *(*plan_guru64_dft_r2c)(GURU, void *in, void *out, unsigned flags);
    void *(*plan_guru64_dft_c2r)(GURU, void *in, void *out, unsigned flags);
    void *(*plan_guru64_split_dft)(GURU, void *in, void *in_im, void *out, void *out_im,
                                   unsigned flags);
    void *(*plan_guru64_split_dft_r2c)(GURU, void *in, void *out, void *out_im, unsigned flags);
    void *(*plan_guru64_split_dft_c2r)(GURU, void *in, void *in_im, void *out, unsigned flags);
    void *(*copy_plan)(void *plan);
    void (*destroy_plan)(void *plan);
    void (*fprint_plan)(const void *plan, FILE *file);
    void (*flops)(const void *plan, double *additions, double *multiplications, double *fused);
    double (*cost)(const void *plan);
    double (*estimate_cost)(const void *plan);
    void (*export_wisdom)(char_writer *write, void *data);
    int (*import_wisdom)(char_reader *read, void *data);
    int (*import_system_wisdom)(void);
    void (*forget_wisdom)(void);
    void (*set_timelimit)(double seconds);
    void (*cleanup)(void);

    /* From its library for threads. */
    int (*init_threads)(void);
    void (*plan_with_nthreads)(int threads);
    void (*threads_set_callback)(parallel_loop *loop, void *data);
    void (*make_planner_thread_safe)(void);
    void (*cleanup_threads)(void);
};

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
