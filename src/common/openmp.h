/* The OpenMP runtime of the host program. The library links none: loading GCC's binds the first thread
 * to one core if OMP_PROC_BIND is set, and a second runtime would fight the host's for the cores. */
#ifndef SYMFFT_COMMON_OPENMP_H
#define SYMFFT_COMMON_OPENMP_H

/** What GCC's `#pragma omp parallel` calls. The runtimes of LLVM and Intel have it too. */
typedef void openmp_parallel(void (*region)(void *), void *context, unsigned threads,
                             unsigned flags);

struct openmp {
    openmp_parallel *parallel;
    int (*in_parallel)(void), (*max_threads)(void), (*processors)(void);
    int (*thread_number)(void), (*team_size)(void);
};

/** NULL as long as the host has loaded none. One that is found stays loaded, and is the answer from
 *  then on. */
const struct openmp *symfft_host_openmp(void);

#endif
