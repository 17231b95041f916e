/* The entry points for the type `real` that take a communicator. They come twice, for C and for Fortran. Each
 * is named by NAME(), and AS_C() turns its COMM into C's. */

/* ---- Sizes ----------------------------------------------------------------------------------- */

SYMFFT_API ptrdiff_t NAME(local_size_many)(int rank, const ptrdiff_t n[], ptrdiff_t howmany,
                                           ptrdiff_t block0, COMM comm, ptrdiff_t *count0,
                                           ptrdiff_t *start0)
{
    return tell(symfft_fftw_sizes(rank, n, howmany, block0, 0, AS_C(comm)), count0, start0, NULL,
                NULL);
}

SYMFFT_API ptrdiff_t NAME(local_size)(int rank, const ptrdiff_t n[], COMM comm, ptrdiff_t *count0,
                                      ptrdiff_t *start0)
{
    return tell(symfft_fftw_sizes(rank, n, 1, 0, 0, AS_C(comm)), count0, start0, NULL, NULL);
}

SYMFFT_API ptrdiff_t NAME(local_size_2d)(ptrdiff_t n0, ptrdiff_t n1, COMM comm, ptrdiff_t *count0,
                                         ptrdiff_t *start0)
{
    return tell(symfft_fftw_sizes(2, (ptrdiff_t[]){n0, n1}, 1, 0, 0, AS_C(comm)), count0, start0,
                NULL, NULL);
}

SYMFFT_API ptrdiff_t NAME(local_size_3d)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, COMM comm,
                                         ptrdiff_t *count0, ptrdiff_t *start0)
{
    return tell(symfft_fftw_sizes(3, (ptrdiff_t[]){n0, n1, n2}, 1, 0, 0, AS_C(comm)), count0,
                start0, NULL, NULL);
}

SYMFFT_API ptrdiff_t NAME(local_size_many_transposed)(int rank, const ptrdiff_t n[],
                                                      ptrdiff_t howmany, ptrdiff_t block0,
                                                      ptrdiff_t block1, COMM comm,
                                                      ptrdiff_t *count0, ptrdiff_t *start0,
                                                      ptrdiff_t *count1, ptrdiff_t *start1)
{
    return tell(symfft_fftw_sizes(rank, n, howmany, block0, block1, AS_C(comm)), count0, start0,
                count1, start1);
}

SYMFFT_API ptrdiff_t NAME(local_size_transposed)(int rank, const ptrdiff_t n[], COMM comm,
                                                 ptrdiff_t *count0, ptrdiff_t *start0,
                                                 ptrdiff_t *count1, ptrdiff_t *start1)
{
    return tell(symfft_fftw_sizes(rank, n, 1, 0, 0, AS_C(comm)), count0, start0, count1, start1);
}

SYMFFT_API ptrdiff_t NAME(local_size_2d_transposed)(ptrdiff_t n0, ptrdiff_t n1, COMM comm,
                                                    ptrdiff_t *count0, ptrdiff_t *start0,
                                                    ptrdiff_t *count1, ptrdiff_t *start1)
{
    return tell(symfft_fftw_sizes(2, (ptrdiff_t[]){n0, n1}, 1, 0, 0, AS_C(comm)), count0, start0,
                count1, start1);
}

SYMFFT_API ptrdiff_t NAME(local_size_3d_transposed)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2,
                                                    COMM comm, ptrdiff_t *count0, ptrdiff_t *start0,
                                                    ptrdiff_t *count1, ptrdiff_t *start1)
{
    return tell(symfft_fftw_sizes(3, (ptrdiff_t[]){n0, n1, n2}, 1, 0, 0, AS_C(comm)), count0,
                start0, count1, start1);
}

SYMFFT_API ptrdiff_t NAME(local_size_many_1d)(ptrdiff_t n, ptrdiff_t howmany, COMM comm, int sign,
                                              unsigned flags, ptrdiff_t *in_count,
                                              ptrdiff_t *in_start, ptrdiff_t *out_count,
                                              ptrdiff_t *out_start)
{
    return tell(symfft_fftw_sizes_1d(n, howmany, 0, sign, flags, AS_C(comm)), in_count, in_start,
                out_count, out_start);
}

SYMFFT_API ptrdiff_t NAME(local_size_1d)(ptrdiff_t n, COMM comm, int sign, unsigned flags,
                                         ptrdiff_t *in_count, ptrdiff_t *in_start,
                                         ptrdiff_t *out_count, ptrdiff_t *out_start)
{
    return tell(symfft_fftw_sizes_1d(n, 1, 0, sign, flags, AS_C(comm)), in_count, in_start,
                out_count, out_start);
}

/* ---- Planners -------------------------------------------------------------------------------- */

SYMFFT_API void *NAME(plan_many_dft)(int rank, const ptrdiff_t n[], ptrdiff_t howmany,
                                     ptrdiff_t in_block, ptrdiff_t out_block, real *in, real *out,
                                     COMM comm, int sign, unsigned flags)
{
    return plan_many(request_of(FAMILY_DFT, in, out, sign, NULL, flags), rank, n, howmany, in_block,
                     out_block, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft)(int rank, const ptrdiff_t n[], real *in, real *out, COMM comm,
                                int sign, unsigned flags)
{
    return plan_many(request_of(FAMILY_DFT, in, out, sign, NULL, flags), rank, n, 1, 0, 0,
                     AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_1d)(ptrdiff_t n0, real *in, real *out, COMM comm, int sign,
                                   unsigned flags)
{
    return plan_many(request_of(FAMILY_DFT, in, out, sign, NULL, flags), 1, (ptrdiff_t[]){n0}, 1, 0,
                     0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_2d)(ptrdiff_t n0, ptrdiff_t n1, real *in, real *out, COMM comm,
                                   int sign, unsigned flags)
{
    return plan_many(request_of(FAMILY_DFT, in, out, sign, NULL, flags), 2, (ptrdiff_t[]){n0, n1},
                     1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_3d)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, real *in, real *out,
                                   COMM comm, int sign, unsigned flags)
{
    return plan_many(request_of(FAMILY_DFT, in, out, sign, NULL, flags), 3,
                     (ptrdiff_t[]){n0, n1, n2}, 1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_many_dft_r2c)(int rank, const ptrdiff_t n[], ptrdiff_t howmany,
                                         ptrdiff_t in_block, ptrdiff_t out_block, real *in,
                                         real *out, COMM comm, unsigned flags)
{
    return plan_many(request_of(FAMILY_R2C, in, out, 0, NULL, flags), rank, n, howmany, in_block,
                     out_block, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_r2c)(int rank, const ptrdiff_t n[], real *in, real *out, COMM comm,
                                    unsigned flags)
{
    return plan_many(request_of(FAMILY_R2C, in, out, 0, NULL, flags), rank, n, 1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_r2c_2d)(ptrdiff_t n0, ptrdiff_t n1, real *in, real *out, COMM comm,
                                       unsigned flags)
{
    return plan_many(request_of(FAMILY_R2C, in, out, 0, NULL, flags), 2, (ptrdiff_t[]){n0, n1}, 1,
                     0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_r2c_3d)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, real *in,
                                       real *out, COMM comm, unsigned flags)
{
    return plan_many(request_of(FAMILY_R2C, in, out, 0, NULL, flags), 3, (ptrdiff_t[]){n0, n1, n2},
                     1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_many_dft_c2r)(int rank, const ptrdiff_t n[], ptrdiff_t howmany,
                                         ptrdiff_t in_block, ptrdiff_t out_block, real *in,
                                         real *out, COMM comm, unsigned flags)
{
    return plan_many(request_of(FAMILY_C2R, in, out, 0, NULL, flags), rank, n, howmany, in_block,
                     out_block, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_c2r)(int rank, const ptrdiff_t n[], real *in, real *out, COMM comm,
                                    unsigned flags)
{
    return plan_many(request_of(FAMILY_C2R, in, out, 0, NULL, flags), rank, n, 1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_c2r_2d)(ptrdiff_t n0, ptrdiff_t n1, real *in, real *out, COMM comm,
                                       unsigned flags)
{
    return plan_many(request_of(FAMILY_C2R, in, out, 0, NULL, flags), 2, (ptrdiff_t[]){n0, n1}, 1,
                     0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_dft_c2r_3d)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, real *in,
                                       real *out, COMM comm, unsigned flags)
{
    return plan_many(request_of(FAMILY_C2R, in, out, 0, NULL, flags), 3, (ptrdiff_t[]){n0, n1, n2},
                     1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_many_r2r)(int rank, const ptrdiff_t n[], ptrdiff_t howmany,
                                     ptrdiff_t in_block, ptrdiff_t out_block, real *in, real *out,
                                     COMM comm, const int kinds[], unsigned flags)
{
    return plan_many(request_of(FAMILY_R2R, in, out, 0, kinds, flags), rank, n, howmany, in_block,
                     out_block, AS_C(comm));
}

SYMFFT_API void *NAME(plan_r2r)(int rank, const ptrdiff_t n[], real *in, real *out, COMM comm,
                                const int kinds[], unsigned flags)
{
    return plan_many(request_of(FAMILY_R2R, in, out, 0, kinds, flags), rank, n, 1, 0, 0,
                     AS_C(comm));
}

SYMFFT_API void *NAME(plan_r2r_2d)(ptrdiff_t n0, ptrdiff_t n1, real *in, real *out, COMM comm,
                                   int kind0, int kind1, unsigned flags)
{
    return plan_many(request_of(FAMILY_R2R, in, out, 0, (int[]){kind0, kind1}, flags), 2,
                     (ptrdiff_t[]){n0, n1}, 1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_r2r_3d)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, real *in, real *out,
                                   COMM comm, int kind0, int kind1, int kind2, unsigned flags)
{
    return plan_many(request_of(FAMILY_R2R, in, out, 0, (int[]){kind0, kind1, kind2}, flags), 3,
                     (ptrdiff_t[]){n0, n1, n2}, 1, 0, 0, AS_C(comm));
}

SYMFFT_API void *NAME(plan_many_transpose)(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t howmany,
                                           ptrdiff_t in_block, ptrdiff_t out_block, real *in,
                                           real *out, COMM comm, unsigned flags)
{
    return plan_many(request_of(FAMILY_R2R, in, out, 0, NULL, flags), 2, (ptrdiff_t[]){n0, n1},
                     howmany, in_block, out_block, AS_C(comm));
}

SYMFFT_API void *NAME(plan_transpose)(ptrdiff_t n0, ptrdiff_t n1, real *in, real *out, COMM comm,
                                      unsigned flags)
{
    return plan_many(request_of(FAMILY_R2R, in, out, 0, NULL, flags), 2, (ptrdiff_t[]){n0, n1}, 1,
                     0, 0, AS_C(comm));
}

/* ---- Wisdom, of which these plans need none -------------------------------------------------- */

SYMFFT_API void NAME(gather_wisdom)(COMM comm) { (void)comm; }
SYMFFT_API void NAME(broadcast_wisdom)(COMM comm) { (void)comm; }

#undef NAME
#undef COMM
#undef AS_C
