/* FFTW's C planners for the type `real`, each named by C_NAME().
 *
 * Planning never touches the arrays and needs no wisdom, and a plan runs at any alignment. So of all the
 * flags only FFTW_PRESERVE_INPUT matters. */
#include "fftw3/requests.h"

static struct iodim64 read_iodim(const void *list, int i)
{
    const struct iodim {
        int n, in_stride, out_stride;
    } *entries = list;
    return (struct iodim64){entries[i].n, entries[i].in_stride, entries[i].out_stride};
}

static struct iodim64 read_iodim64(const void *list, int i)
{
    return ((const struct iodim64 *)list)[i];
}

/* ---- Real to real ---------------------------------------------------------------------------- */

SYMFFT_API void *C_NAME(plan_r2r)(int rank, const int n[], real *in, real *out, const int kinds[],
                                  unsigned flags)
{
    return plan_dense(r2r(in, out, kinds, flags), rank, n);
}

SYMFFT_API void *C_NAME(plan_r2r_1d)(int n, real *in, real *out, int kind, unsigned flags)
{
    return plan_dense(r2r(in, out, &kind, flags), 1, &n);
}

SYMFFT_API void *C_NAME(plan_r2r_2d)(int n0, int n1, real *in, real *out, int kind0, int kind1,
                                     unsigned flags)
{
    return plan_dense(r2r(in, out, (int[]){kind0, kind1}, flags), 2, (int[]){n0, n1});
}

SYMFFT_API void *C_NAME(plan_r2r_3d)(int n0, int n1, int n2, real *in, real *out, int kind0,
                                     int kind1, int kind2, unsigned flags)
{
    return plan_dense(r2r(in, out, (int[]){kind0, kind1, kind2}, flags), 3, (int[]){n0, n1, n2});
}

SYMFFT_API void *C_NAME(plan_many_r2r)(int rank, const int n[], int howmany, real *in,
                                       const int in_embed[], int in_stride, int in_distance,
                                       real *out, const int out_embed[], int out_stride,
                                       int out_distance, const int kinds[], unsigned flags)
{
    return plan_many(r2r(in, out, kinds, flags), rank, n, howmany,
                     (struct embedding){in_embed, in_stride, in_distance},
                     (struct embedding){out_embed, out_stride, out_distance});
}

SYMFFT_API void *C_NAME(plan_guru_r2r)(int rank, const void *dimensions, int batch_rank,
                                       const void *batch, real *in, real *out, const int kinds[],
                                       unsigned flags)
{
    return plan_guru(r2r(in, out, kinds, flags), read_iodim, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_r2r)(int rank, const void *dimensions, int batch_rank,
                                         const void *batch, real *in, real *out, const int kinds[],
                                         unsigned flags)
{
    return plan_guru(r2r(in, out, kinds, flags), read_iodim64, rank, dimensions, batch_rank, batch);
}

/* ---- Real to complex ------------------------------------------------------------------------- */

SYMFFT_API void *C_NAME(plan_dft_r2c)(int rank, const int n[], real *in, real *out, unsigned flags)
{
    return plan_dense(r2c(in, out, flags), rank, n);
}

SYMFFT_API void *C_NAME(plan_dft_r2c_1d)(int n, real *in, real *out, unsigned flags)
{
    return plan_dense(r2c(in, out, flags), 1, &n);
}

SYMFFT_API void *C_NAME(plan_dft_r2c_2d)(int n0, int n1, real *in, real *out, unsigned flags)
{
    return plan_dense(r2c(in, out, flags), 2, (int[]){n0, n1});
}

SYMFFT_API void *C_NAME(plan_dft_r2c_3d)(int n0, int n1, int n2, real *in, real *out,
                                         unsigned flags)
{
    return plan_dense(r2c(in, out, flags), 3, (int[]){n0, n1, n2});
}

SYMFFT_API void *C_NAME(plan_many_dft_r2c)(int rank, const int n[], int howmany, real *in,
                                           const int in_embed[], int in_stride, int in_distance,
                                           real *out, const int out_embed[], int out_stride,
                                           int out_distance, unsigned flags)
{
    return plan_many(r2c(in, out, flags), rank, n, howmany,
                     (struct embedding){in_embed, in_stride, in_distance},
                     (struct embedding){out_embed, out_stride, out_distance});
}

SYMFFT_API void *C_NAME(plan_guru_dft_r2c)(int rank, const void *dimensions, int batch_rank,
                                           const void *batch, real *in, real *out, unsigned flags)
{
    return plan_guru(r2c(in, out, flags), read_iodim, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_dft_r2c)(int rank, const void *dimensions, int batch_rank,
                                             const void *batch, real *in, real *out, unsigned flags)
{
    return plan_guru(r2c(in, out, flags), read_iodim64, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru_split_dft_r2c)(int rank, const void *dimensions, int batch_rank,
                                                 const void *batch, real *in, real *out,
                                                 real *out_im, unsigned flags)
{
    return plan_guru(split(r2c(in, out, flags), NULL, out_im), read_iodim, rank, dimensions,
                     batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_split_dft_r2c)(int rank, const void *dimensions, int batch_rank,
                                                   const void *batch, real *in, real *out,
                                                   real *out_im, unsigned flags)
{
    return plan_guru(split(r2c(in, out, flags), NULL, out_im), read_iodim64, rank, dimensions,
                     batch_rank, batch);
}

/* ---- Complex to real ------------------------------------------------------------------------- */

SYMFFT_API void *C_NAME(plan_dft_c2r)(int rank, const int n[], real *in, real *out, unsigned flags)
{
    return plan_dense(c2r(in, out, flags), rank, n);
}

SYMFFT_API void *C_NAME(plan_dft_c2r_1d)(int n, real *in, real *out, unsigned flags)
{
    return plan_dense(c2r(in, out, flags), 1, &n);
}

SYMFFT_API void *C_NAME(plan_dft_c2r_2d)(int n0, int n1, real *in, real *out, unsigned flags)
{
    return plan_dense(c2r(in, out, flags), 2, (int[]){n0, n1});
}

SYMFFT_API void *C_NAME(plan_dft_c2r_3d)(int n0, int n1, int n2, real *in, real *out,
                                         unsigned flags)
{
    return plan_dense(c2r(in, out, flags), 3, (int[]){n0, n1, n2});
}

SYMFFT_API void *C_NAME(plan_many_dft_c2r)(int rank, const int n[], int howmany, real *in,
                                           const int in_embed[], int in_stride, int in_distance,
                                           real *out, const int out_embed[], int out_stride,
                                           int out_distance, unsigned flags)
{
    return plan_many(c2r(in, out, flags), rank, n, howmany,
                     (struct embedding){in_embed, in_stride, in_distance},
                     (struct embedding){out_embed, out_stride, out_distance});
}

SYMFFT_API void *C_NAME(plan_guru_dft_c2r)(int rank, const void *dimensions, int batch_rank,
                                           const void *batch, real *in, real *out, unsigned flags)
{
    return plan_guru(c2r(in, out, flags), read_iodim, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_dft_c2r)(int rank, const void *dimensions, int batch_rank,
                                             const void *batch, real *in, real *out, unsigned flags)
{
    return plan_guru(c2r(in, out, flags), read_iodim64, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru_split_dft_c2r)(int rank, const void *dimensions, int batch_rank,
                                                 const void *batch, real *in, real *in_im,
                                                 real *out, unsigned flags)
{
    return plan_guru(split(c2r(in, out, flags), in_im, NULL), read_iodim, rank, dimensions,
                     batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_split_dft_c2r)(int rank, const void *dimensions, int batch_rank,
                                                   const void *batch, real *in, real *in_im,
                                                   real *out, unsigned flags)
{
    return plan_guru(split(c2r(in, out, flags), in_im, NULL), read_iodim64, rank, dimensions,
                     batch_rank, batch);
}

/* ---- Complex to complex ---------------------------------------------------------------------- */

SYMFFT_API void *C_NAME(plan_dft)(int rank, const int n[], real *in, real *out, int sign,
                                  unsigned flags)
{
    return plan_dense(dft(in, out, sign, flags), rank, n);
}

SYMFFT_API void *C_NAME(plan_dft_1d)(int n, real *in, real *out, int sign, unsigned flags)
{
    return plan_dense(dft(in, out, sign, flags), 1, &n);
}

SYMFFT_API void *C_NAME(plan_dft_2d)(int n0, int n1, real *in, real *out, int sign, unsigned flags)
{
    return plan_dense(dft(in, out, sign, flags), 2, (int[]){n0, n1});
}

SYMFFT_API void *C_NAME(plan_dft_3d)(int n0, int n1, int n2, real *in, real *out, int sign,
                                     unsigned flags)
{
    return plan_dense(dft(in, out, sign, flags), 3, (int[]){n0, n1, n2});
}

SYMFFT_API void *C_NAME(plan_many_dft)(int rank, const int n[], int howmany, real *in,
                                       const int in_embed[], int in_stride, int in_distance,
                                       real *out, const int out_embed[], int out_stride,
                                       int out_distance, int sign, unsigned flags)
{
    return plan_many(dft(in, out, sign, flags), rank, n, howmany,
                     (struct embedding){in_embed, in_stride, in_distance},
                     (struct embedding){out_embed, out_stride, out_distance});
}

SYMFFT_API void *C_NAME(plan_guru_dft)(int rank, const void *dimensions, int batch_rank,
                                       const void *batch, real *in, real *out, int sign,
                                       unsigned flags)
{
    return plan_guru(dft(in, out, sign, flags), read_iodim, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_dft)(int rank, const void *dimensions, int batch_rank,
                                         const void *batch, real *in, real *out, int sign,
                                         unsigned flags)
{
    return plan_guru(dft(in, out, sign, flags), read_iodim64, rank, dimensions, batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru_split_dft)(int rank, const void *dimensions, int batch_rank,
                                             const void *batch, real *in, real *in_im, real *out,
                                             real *out_im, unsigned flags)
{
    return plan_guru(split(dft(in, out, 0, flags), in_im, out_im), read_iodim, rank, dimensions,
                     batch_rank, batch);
}

SYMFFT_API void *C_NAME(plan_guru64_split_dft)(int rank, const void *dimensions, int batch_rank,
                                               const void *batch, real *in, real *in_im, real *out,
                                               real *out_im, unsigned flags)
{
    return plan_guru(split(dft(in, out, 0, flags), in_im, out_im), read_iodim64, rank, dimensions,
                     batch_rank, batch);
}
