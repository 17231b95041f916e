/* The MPI interface of FFTW 3.3 in double and float, as symfft provides it. This is not FFTW's own header.
 *
 * Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef FFTW3_MPI_H
#define FFTW3_MPI_H

#include <mpi.h>

#include "fftw3.h"

#ifdef __cplusplus
extern "C" {
#endif

#define FFTW_MPI_DEFAULT_BLOCK 0

#define FFTW_MPI_SCRAMBLED_IN 0x8000000U
#define FFTW_MPI_SCRAMBLED_OUT 0x10000000U
#define FFTW_MPI_TRANSPOSED_IN 0x20000000U
#define FFTW_MPI_TRANSPOSED_OUT 0x40000000U

#define FFTW_MPI_MANGLE_DOUBLE(name) FFTW_CONCAT(fftw_mpi_, name)
#define FFTW_MPI_MANGLE_FLOAT(name) FFTW_CONCAT(fftwf_mpi_, name)

/* No function takes this type. */
struct fftw_mpi_ddim_do_not_use_me {
    ptrdiff_t n, ib, ob;
};

/* The macros' arguments are those of fftw3.h. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types */
/* clang-format off */
#define SYMFFT_FFTW_N_2 ptrdiff_t n0, ptrdiff_t n1
#define SYMFFT_FFTW_N_3 ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2
#define SYMFFT_FFTW_N_N int rank, const ptrdiff_t *n
#define SYMFFT_FFTW_MANY ptrdiff_t howmany, ptrdiff_t in_block, ptrdiff_t out_block
#define SYMFFT_FFTW_SPAN(name) ptrdiff_t *name##_count, ptrdiff_t *name##_start

#define SYMFFT_FFTW_MPI_SIZE(P, name, N)                                                           \
    ptrdiff_t P##mpi_##name(N, MPI_Comm comm, SYMFFT_FFTW_SPAN(rows));                             \
    ptrdiff_t P##mpi_##name##_transposed(N, MPI_Comm comm, SYMFFT_FFTW_SPAN(rows),                 \
                                         SYMFFT_FFTW_SPAN(columns));

#define SYMFFT_FFTW_MPI_FAMILY(P, F, IN, OUT, LAST)                                                \
    P##plan P##mpi_plan_##F##_2d(SYMFFT_FFTW_N_2, IN *in, OUT *out, MPI_Comm comm,                 \
                                 LAST(P, SYMFFT_FFTW_KINDS_2));                                    \
    P##plan P##mpi_plan_##F##_3d(SYMFFT_FFTW_N_3, IN *in, OUT *out, MPI_Comm comm,                 \
                                 LAST(P, SYMFFT_FFTW_KINDS_3));                                    \
    P##plan P##mpi_plan_##F(SYMFFT_FFTW_N_N, IN *in, OUT *out, MPI_Comm comm,                      \
                            LAST(P, SYMFFT_FFTW_KINDS_N));                                         \
    P##plan P##mpi_plan_many_##F(SYMFFT_FFTW_N_N, SYMFFT_FFTW_MANY, IN *in, OUT *out,              \
                                 MPI_Comm comm, LAST(P, SYMFFT_FFTW_KINDS_N));                     \
    void P##mpi_execute_##F(P##plan plan, IN *in, OUT *out);

#define SYMFFT_FFTW_MPI_PRECISION(P, R)                                                            \
    typedef struct fftw_mpi_ddim_do_not_use_me P##mpi_ddim;                                        \
                                                                                                   \
    void P##mpi_init(void);                                                                        \
    void P##mpi_cleanup(void);                                                                     \
    void P##mpi_gather_wisdom(MPI_Comm comm);                                                      \
    void P##mpi_broadcast_wisdom(MPI_Comm comm);                                                   \
                                                                                                   \
    SYMFFT_FFTW_MPI_SIZE(P, local_size, SYMFFT_FFTW_N_N)                                           \
    SYMFFT_FFTW_MPI_SIZE(P, local_size_2d, SYMFFT_FFTW_N_2)                                        \
    SYMFFT_FFTW_MPI_SIZE(P, local_size_3d, SYMFFT_FFTW_N_3)                                        \
    ptrdiff_t P##mpi_local_size_many(SYMFFT_FFTW_N_N, ptrdiff_t howmany, ptrdiff_t block,          \
                                     MPI_Comm comm, SYMFFT_FFTW_SPAN(rows));                       \
    ptrdiff_t P##mpi_local_size_many_transposed(SYMFFT_FFTW_N_N, SYMFFT_FFTW_MANY, MPI_Comm comm,  \
                                                SYMFFT_FFTW_SPAN(rows), SYMFFT_FFTW_SPAN(columns));\
    ptrdiff_t P##mpi_local_size_1d(ptrdiff_t n, MPI_Comm comm, int sign, unsigned flags,           \
                                   SYMFFT_FFTW_SPAN(in), SYMFFT_FFTW_SPAN(out));                   \
    ptrdiff_t P##mpi_local_size_many_1d(ptrdiff_t n, ptrdiff_t howmany, MPI_Comm comm, int sign,   \
                                        unsigned flags, SYMFFT_FFTW_SPAN(in),                      \
                                        SYMFFT_FFTW_SPAN(out));                                    \
                                                                                                   \
    SYMFFT_FFTW_MPI_FAMILY(P, dft, P##complex, P##complex, SYMFFT_FFTW_SIGN)                       \
    SYMFFT_FFTW_MPI_FAMILY(P, dft_r2c, R, P##complex, SYMFFT_FFTW_FLAGS)                           \
    SYMFFT_FFTW_MPI_FAMILY(P, dft_c2r, P##complex, R, SYMFFT_FFTW_FLAGS)                           \
    SYMFFT_FFTW_MPI_FAMILY(P, r2r, R, R, SYMFFT_FFTW_KINDS)                                        \
    P##plan P##mpi_plan_dft_1d(ptrdiff_t n, P##complex *in, P##complex *out, MPI_Comm comm,        \
                               int sign, unsigned flags);                                          \
    P##plan P##mpi_plan_transpose(SYMFFT_FFTW_N_2, R *in, R *out, MPI_Comm comm, unsigned flags);  \
    P##plan P##mpi_plan_many_transpose(SYMFFT_FFTW_N_2, SYMFFT_FFTW_MANY, R *in, R *out,           \
                                       MPI_Comm comm, unsigned flags);

SYMFFT_FFTW_MPI_PRECISION(fftw_, double)
SYMFFT_FFTW_MPI_PRECISION(fftwf_, float)
/* clang-format on */
/* NOLINTEND(bugprone-macro-parentheses) */

#ifdef __cplusplus
}
#endif

#endif
