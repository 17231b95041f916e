/* The interface of FFTW 3.3 in double and float, as symfft provides it. This is not FFTW's own header.
 * Long double and quad precision are not here.
 *
 * Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef FFTW3_H
#define FFTW3_H

#include <stddef.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FFTW_FORWARD (-1)
#define FFTW_BACKWARD (+1)
#define FFTW_NO_TIMELIMIT (-1.0)

/* The planners' flags. Planning measures nothing here, so only FFTW_PRESERVE_INPUT has an effect. */
#define FFTW_MEASURE 0U
#define FFTW_DESTROY_INPUT 0x1U
#define FFTW_UNALIGNED 0x2U
#define FFTW_CONSERVE_MEMORY 0x4U
#define FFTW_EXHAUSTIVE 0x8U
#define FFTW_PRESERVE_INPUT 0x10U
#define FFTW_PATIENT 0x20U
#define FFTW_ESTIMATE 0x40U
#define FFTW_ESTIMATE_PATIENT 0x80U
#define FFTW_BELIEVE_PCOST 0x100U
#define FFTW_NO_DFT_R2HC 0x200U
#define FFTW_NO_NONTHREADED 0x400U
#define FFTW_NO_BUFFERING 0x800U
#define FFTW_NO_INDIRECT_OP 0x1000U
#define FFTW_ALLOW_LARGE_GENERIC 0x2000U
#define FFTW_NO_RANK_SPLITS 0x4000U
#define FFTW_NO_VRANK_SPLITS 0x8000U
#define FFTW_NO_VRECURSE 0x10000U
#define FFTW_NO_SIMD 0x20000U
#define FFTW_NO_SLOW 0x40000U
#define FFTW_NO_FIXED_RADIX_LARGE_N 0x80000U
#define FFTW_ALLOW_PRUNING 0x100000U
#define FFTW_WISDOM_ONLY 0x200000U

/* The tags of the types are FFTW's, since C++ puts them into the names of a program's functions. */
enum fftw_r2r_kind_do_not_use_me {
    FFTW_R2HC = 0,
    FFTW_HC2R = 1,
    FFTW_DHT = 2,
    FFTW_REDFT00 = 3,
    FFTW_REDFT01 = 4,
    FFTW_REDFT10 = 5,
    FFTW_REDFT11 = 6,
    FFTW_RODFT00 = 7,
    FFTW_RODFT01 = 8,
    FFTW_RODFT10 = 9,
    FFTW_RODFT11 = 10
};

/* A dimension of the guru planners: its length, and its strides in the input and in the output. */
struct fftw_iodim_do_not_use_me {
    int n, is, os;
};
struct fftw_iodim64_do_not_use_me {
    ptrdiff_t n, is, os;
};

typedef void (*fftw_write_char_func_do_not_use_me)(char c, void *data);
typedef int (*fftw_read_char_func_do_not_use_me)(void *data);

/* A complex value is C's own if <complex.h> came first, and otherwise an array of its two parts. */
#if defined(_Complex_I) && defined(complex) && defined(I) && !defined(FFTW_NO_Complex) &&          \
    !defined(__cplusplus)
typedef double _Complex fftw_complex;
typedef float _Complex fftwf_complex;
#else
typedef double fftw_complex[2];
typedef float fftwf_complex[2];
#endif

/* Programs use these to choose a precision. */
#define FFTW_CONCAT(prefix, name) prefix##name
#define FFTW_MANGLE_DOUBLE(name) FFTW_CONCAT(fftw_, name)
#define FFTW_MANGLE_FLOAT(name) FFTW_CONCAT(fftwf_, name)

/* In the macros below, P is the prefix of a precision. IN and OUT are the types of the arrays, and LAST is
 * what a family of planners takes after them. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types */
/* clang-format off */
#define SYMFFT_FFTW_FLAGS(P, kinds) unsigned flags
#define SYMFFT_FFTW_SIGN(P, kinds) int sign, unsigned flags
#define SYMFFT_FFTW_KINDS(P, kinds) kinds(P), unsigned flags
#define SYMFFT_FFTW_KINDS_1(P) P##r2r_kind kind
#define SYMFFT_FFTW_KINDS_2(P) P##r2r_kind kind0, P##r2r_kind kind1
#define SYMFFT_FFTW_KINDS_3(P) P##r2r_kind kind0, P##r2r_kind kind1, P##r2r_kind kind2
#define SYMFFT_FFTW_KINDS_N(P) const P##r2r_kind *kinds
#define SYMFFT_FFTW_GURU(IODIM) int rank, const IODIM *dims, int batch_rank, const IODIM *batch

#define SYMFFT_FFTW_FAMILY(P, F, IN, OUT, LAST)                                                    \
    P##plan P##plan_##F##_1d(int n, IN *in, OUT *out, LAST(P, SYMFFT_FFTW_KINDS_1));               \
    P##plan P##plan_##F##_2d(int n0, int n1, IN *in, OUT *out, LAST(P, SYMFFT_FFTW_KINDS_2));      \
    P##plan P##plan_##F##_3d(int n0, int n1, int n2, IN *in, OUT *out,                             \
                             LAST(P, SYMFFT_FFTW_KINDS_3));                                        \
    P##plan P##plan_##F(int rank, const int *n, IN *in, OUT *out, LAST(P, SYMFFT_FFTW_KINDS_N));   \
    P##plan P##plan_many_##F(int rank, const int *n, int howmany,                                  \
                             IN *in, const int *in_embed, int in_stride, int in_distance,          \
                             OUT *out, const int *out_embed, int out_stride, int out_distance,     \
                             LAST(P, SYMFFT_FFTW_KINDS_N));                                        \
    P##plan P##plan_guru_##F(SYMFFT_FFTW_GURU(P##iodim), IN *in, OUT *out,                         \
                             LAST(P, SYMFFT_FFTW_KINDS_N));                                        \
    P##plan P##plan_guru64_##F(SYMFFT_FFTW_GURU(P##iodim64), IN *in, OUT *out,                     \
                               LAST(P, SYMFFT_FFTW_KINDS_N));                                      \
    void P##execute_##F(P##plan plan, IN *in, OUT *out);

/* The arrays hold one part each: the input's real and imaginary parts, and then the output's. */
#define SYMFFT_FFTW_FOUR(R) R *in_re, R *in_im, R *out_re, R *out_im
#define SYMFFT_FFTW_FROM_REALS(R) R *in, R *out_re, R *out_im
#define SYMFFT_FFTW_TO_REALS(R) R *in_re, R *in_im, R *out
#define SYMFFT_FFTW_SPLIT(P, F, ARRAYS, R)                                                         \
    P##plan P##plan_guru_split_##F(SYMFFT_FFTW_GURU(P##iodim), ARRAYS(R), unsigned flags);         \
    P##plan P##plan_guru64_split_##F(SYMFFT_FFTW_GURU(P##iodim64), ARRAYS(R), unsigned flags);     \
    void P##execute_split_##F(P##plan plan, ARRAYS(R));

#define SYMFFT_FFTW_PRECISION(P, R)                                                                \
    typedef struct P##plan_s *P##plan;                                                             \
    typedef enum fftw_r2r_kind_do_not_use_me P##r2r_kind;                                          \
    typedef struct fftw_iodim_do_not_use_me P##iodim;                                              \
    typedef struct fftw_iodim64_do_not_use_me P##iodim64;                                          \
    typedef fftw_write_char_func_do_not_use_me P##write_char_func;                                 \
    typedef fftw_read_char_func_do_not_use_me P##read_char_func;                                   \
                                                                                                   \
    SYMFFT_FFTW_FAMILY(P, dft, P##complex, P##complex, SYMFFT_FFTW_SIGN)                           \
    SYMFFT_FFTW_FAMILY(P, dft_r2c, R, P##complex, SYMFFT_FFTW_FLAGS)                               \
    SYMFFT_FFTW_FAMILY(P, dft_c2r, P##complex, R, SYMFFT_FFTW_FLAGS)                               \
    SYMFFT_FFTW_FAMILY(P, r2r, R, R, SYMFFT_FFTW_KINDS)                                            \
    SYMFFT_FFTW_SPLIT(P, dft, SYMFFT_FFTW_FOUR, R)                                                 \
    SYMFFT_FFTW_SPLIT(P, dft_r2c, SYMFFT_FFTW_FROM_REALS, R)                                       \
    SYMFFT_FFTW_SPLIT(P, dft_c2r, SYMFFT_FFTW_TO_REALS, R)                                         \
                                                                                                   \
    void P##execute(P##plan plan);                                                                 \
    P##plan P##copy_plan(P##plan plan);                                                            \
    void P##destroy_plan(P##plan plan);                                                            \
    void P##print_plan(P##plan plan);                                                              \
    void P##fprint_plan(P##plan plan, FILE *file);                                                 \
    char *P##sprint_plan(P##plan plan);                                                            \
    void P##flops(P##plan plan, double *additions, double *multiplications, double *fused);        \
    double P##cost(P##plan plan);                                                                  \
    double P##estimate_cost(P##plan plan);                                                         \
                                                                                                   \
    void *P##malloc(size_t bytes);                                                                 \
    R *P##alloc_real(size_t count);                                                                \
    P##complex *P##alloc_complex(size_t count);                                                    \
    void P##free(void *memory);                                                                    \
    int P##alignment_of(R *array);                                                                 \
                                                                                                   \
    int P##init_threads(void);                                                                     \
    void P##plan_with_nthreads(int threads);                                                       \
    int P##planner_nthreads(void);                                                                 \
    void P##make_planner_thread_safe(void);                                                        \
    void P##threads_set_callback(void (*loop)(void *(*work)(char *), char *jobs, size_t job_size,  \
                                              int count, void *data), void *data);                 \
    void P##set_timelimit(double seconds);                                                         \
    void P##cleanup(void);                                                                         \
    void P##cleanup_threads(void);                                                                 \
                                                                                                   \
    void P##export_wisdom(P##write_char_func write_char, void *data);                              \
    void P##export_wisdom_to_file(FILE *file);                                                     \
    int P##export_wisdom_to_filename(const char *path);                                            \
    char *P##export_wisdom_to_string(void);                                                        \
    int P##import_wisdom(P##read_char_func read_char, void *data);                                 \
    int P##import_wisdom_from_file(FILE *file);                                                    \
    int P##import_wisdom_from_filename(const char *path);                                          \
    int P##import_wisdom_from_string(const char *text);                                            \
    int P##import_system_wisdom(void);                                                             \
    void P##forget_wisdom(void);                                                                   \
                                                                                                   \
    extern const char P##version[], P##cc[], P##codelet_optim[];

SYMFFT_FFTW_PRECISION(fftw_, double)
SYMFFT_FFTW_PRECISION(fftwf_, float)
/* clang-format on */
/* NOLINTEND(bugprone-macro-parentheses) */

#ifdef __cplusplus
}
#endif

#endif
