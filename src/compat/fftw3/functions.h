/* A table of FFTW's serial interface in one precision, and the calls that a request makes through it. */
#ifndef SYMFFT_COMPAT_FFTW3_FUNCTIONS_H
#define SYMFFT_COMPAT_FFTW3_FUNCTIONS_H

#include <stdio.h>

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

void *symfft_fftw_call_planner(const struct functions *fftw, const struct request *request);

/** Run a plan on new arrays, or on those that it was planned for if `arrays` is NULL. */
void symfft_fftw_call_executor(const struct functions *fftw, const void *plan,
                               const struct arrays *arrays);

#endif
