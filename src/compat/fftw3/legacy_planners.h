/* The planners of the legacy Fortran interface. */
#include "fftw3/legacy.h"
#include "fftw3/requests.h"

/* In its guru planners FFTW reverses the kinds but not the dimensions: the first dimension gets the
 * last kind. Programs that work with FFTW depend on that. */
static struct request legacy(struct request request)
{
    request.fortran = true;
    return request;
}

/* Fortran passes a list of dimensions as three arrays. */
struct iodims {
    const int *n, *in_stride, *out_stride;
};

static struct iodim64 read_arrays(const void *list, int i)
{
    const struct iodims *arrays = list;
    return (struct iodim64){arrays->n[i], arrays->in_stride[i], arrays->out_stride[i]};
}

/* ---- Real to real ---------------------------------------------------------------------------- */

FORTRAN(plan_r2r, void **plan, const int *rank, const int n[], real *in, real *out,
        const int kinds[], const unsigned *flags)
{
    *plan = plan_dense(legacy(r2r(in, out, kinds, *flags)), *rank, n);
}

FORTRAN(plan_r2r_1d, void **plan, const int *n, real *in, real *out, const int *kind,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(r2r(in, out, kind, *flags)), 1, n);
}

FORTRAN(plan_r2r_2d, void **plan, const int *n0, const int *n1, real *in, real *out,
        const int *kind0, const int *kind1, const unsigned *flags)
{
    *plan = plan_dense(legacy(r2r(in, out, (int[]){*kind0, *kind1}, *flags)), 2, (int[]){*n0, *n1});
}

FORTRAN(plan_r2r_3d, void **plan, const int *n0, const int *n1, const int *n2, real *in, real *out,
        const int *kind0, const int *kind1, const int *kind2, const unsigned *flags)
{
    *plan = plan_dense(legacy(r2r(in, out, (int[]){*kind0, *kind1, *kind2}, *flags)), 3,
                       (int[]){*n0, *n1, *n2});
}

FORTRAN(plan_many_r2r, void **plan, const int *rank, const int n[], const int *howmany, real *in,
        const int in_embed[], const int *in_stride, const int *in_distance, real *out,
        const int out_embed[], const int *out_stride, const int *out_distance, const int kinds[],
        const unsigned *flags)
{
    *plan = plan_many(legacy(r2r(in, out, kinds, *flags)), *rank, n, *howmany,
                      (struct embedding){in_embed, *in_stride, *in_distance},
                      (struct embedding){out_embed, *out_stride, *out_distance});
}

FORTRAN(plan_guru_r2r, void **plan, const int *rank, const int n[], const int is[], const int os[],
        const int *batch_rank, const int batch_n[], const int batch_is[], const int batch_os[],
        real *in, real *out, const int kinds[], const unsigned *flags)
{
    *plan = plan_guru(legacy(r2r(in, out, kinds, *flags)), read_arrays, *rank,
                      &(struct iodims){n, is, os}, *batch_rank,
                      &(struct iodims){batch_n, batch_is, batch_os});
}

/* ---- Real to complex ------------------------------------------------------------------------- */

FORTRAN(plan_dft_r2c, void **plan, const int *rank, const int n[], real *in, real *out,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(r2c(in, out, *flags)), *rank, n);
}

FORTRAN(plan_dft_r2c_1d, void **plan, const int *n, real *in, real *out, const unsigned *flags)
{
    *plan = plan_dense(legacy(r2c(in, out, *flags)), 1, n);
}

FORTRAN(plan_dft_r2c_2d, void **plan, const int *n0, const int *n1, real *in, real *out,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(r2c(in, out, *flags)), 2, (int[]){*n0, *n1});
}

FORTRAN(plan_dft_r2c_3d, void **plan, const int *n0, const int *n1, const int *n2, real *in,
        real *out, const unsigned *flags)
{
    *plan = plan_dense(legacy(r2c(in, out, *flags)), 3, (int[]){*n0, *n1, *n2});
}

FORTRAN(plan_many_dft_r2c, void **plan, const int *rank, const int n[], const int *howmany,
        real *in, const int in_embed[], const int *in_stride, const int *in_distance, real *out,
        const int out_embed[], const int *out_stride, const int *out_distance,
        const unsigned *flags)
{
    *plan = plan_many(legacy(r2c(in, out, *flags)), *rank, n, *howmany,
                      (struct embedding){in_embed, *in_stride, *in_distance},
                      (struct embedding){out_embed, *out_stride, *out_distance});
}

FORTRAN(plan_guru_dft_r2c, void **plan, const int *rank, const int n[], const int is[],
        const int os[], const int *batch_rank, const int batch_n[], const int batch_is[],
        const int batch_os[], real *in, real *out, const unsigned *flags)
{
    *plan = plan_guru(legacy(r2c(in, out, *flags)), read_arrays, *rank, &(struct iodims){n, is, os},
                      *batch_rank, &(struct iodims){batch_n, batch_is, batch_os});
}

FORTRAN(plan_guru_split_dft_r2c, void **plan, const int *rank, const int n[], const int is[],
        const int os[], const int *batch_rank, const int batch_n[], const int batch_is[],
        const int batch_os[], real *in, real *out, real *out_im, const unsigned *flags)
{
    *plan = plan_guru(legacy(split(r2c(in, out, *flags), NULL, out_im)), read_arrays, *rank,
                      &(struct iodims){n, is, os}, *batch_rank,
                      &(struct iodims){batch_n, batch_is, batch_os});
}

/* ---- Complex to real ------------------------------------------------------------------------- */

FORTRAN(plan_dft_c2r, void **plan, const int *rank, const int n[], real *in, real *out,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(c2r(in, out, *flags)), *rank, n);
}

FORTRAN(plan_dft_c2r_1d, void **plan, const int *n, real *in, real *out, const unsigned *flags)
{
    *plan = plan_dense(legacy(c2r(in, out, *flags)), 1, n);
}

FORTRAN(plan_dft_c2r_2d, void **plan, const int *n0, const int *n1, real *in, real *out,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(c2r(in, out, *flags)), 2, (int[]){*n0, *n1});
}

FORTRAN(plan_dft_c2r_3d, void **plan, const int *n0, const int *n1, const int *n2, real *in,
        real *out, const unsigned *flags)
{
    *plan = plan_dense(legacy(c2r(in, out, *flags)), 3, (int[]){*n0, *n1, *n2});
}

FORTRAN(plan_many_dft_c2r, void **plan, const int *rank, const int n[], const int *howmany,
        real *in, const int in_embed[], const int *in_stride, const int *in_distance, real *out,
        const int out_embed[], const int *out_stride, const int *out_distance,
        const unsigned *flags)
{
    *plan = plan_many(legacy(c2r(in, out, *flags)), *rank, n, *howmany,
                      (struct embedding){in_embed, *in_stride, *in_distance},
                      (struct embedding){out_embed, *out_stride, *out_distance});
}

FORTRAN(plan_guru_dft_c2r, void **plan, const int *rank, const int n[], const int is[],
        const int os[], const int *batch_rank, const int batch_n[], const int batch_is[],
        const int batch_os[], real *in, real *out, const unsigned *flags)
{
    *plan = plan_guru(legacy(c2r(in, out, *flags)), read_arrays, *rank, &(struct iodims){n, is, os},
                      *batch_rank, &(struct iodims){batch_n, batch_is, batch_os});
}

FORTRAN(plan_guru_split_dft_c2r, void **plan, const int *rank, const int n[], const int is[],
        const int os[], const int *batch_rank, const int batch_n[], const int batch_is[],
        const int batch_os[], real *in, real *in_im, real *out, const unsigned *flags)
{
    *plan = plan_guru(legacy(split(c2r(in, out, *flags), in_im, NULL)), read_arrays, *rank,
                      &(struct iodims){n, is, os}, *batch_rank,
                      &(struct iodims){batch_n, batch_is, batch_os});
}

/* ---- Complex to complex ---------------------------------------------------------------------- */

FORTRAN(plan_dft, void **plan, const int *rank, const int n[], real *in, real *out, const int *sign,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(dft(in, out, *sign, *flags)), *rank, n);
}

FORTRAN(plan_dft_1d, void **plan, const int *n, real *in, real *out, const int *sign,
        const unsigned *flags)
{
    *plan = plan_dense(legacy(dft(in, out, *sign, *flags)), 1, n);
}

FORTRAN(plan_dft_2d, void **plan, const int *n0, const int *n1, real *in, real *out,
        const int *sign, const unsigned *flags)
{
    *plan = plan_dense(legacy(dft(in, out, *sign, *flags)), 2, (int[]){*n0, *n1});
}

FORTRAN(plan_dft_3d, void **plan, const int *n0, const int *n1, const int *n2, real *in, real *out,
        const int *sign, const unsigned *flags)
{
    *plan = plan_dense(legacy(dft(in, out, *sign, *flags)), 3, (int[]){*n0, *n1, *n2});
}

FORTRAN(plan_many_dft, void **plan, const int *rank, const int n[], const int *howmany, real *in,
        const int in_embed[], const int *in_stride, const int *in_distance, real *out,
        const int out_embed[], const int *out_stride, const int *out_distance, const int *sign,
        const unsigned *flags)
{
    *plan = plan_many(legacy(dft(in, out, *sign, *flags)), *rank, n, *howmany,
                      (struct embedding){in_embed, *in_stride, *in_distance},
                      (struct embedding){out_embed, *out_stride, *out_distance});
}

FORTRAN(plan_guru_dft, void **plan, const int *rank, const int n[], const int is[], const int os[],
        const int *batch_rank, const int batch_n[], const int batch_is[], const int batch_os[],
        real *in, real *out, const int *sign, const unsigned *flags)
{
    *plan = plan_guru(legacy(dft(in, out, *sign, *flags)), read_arrays, *rank,
                      &(struct iodims){n, is, os}, *batch_rank,
                      &(struct iodims){batch_n, batch_is, batch_os});
}

FORTRAN(plan_guru_split_dft, void **plan, const int *rank, const int n[], const int is[],
        const int os[], const int *batch_rank, const int batch_n[], const int batch_is[],
        const int batch_os[], real *in, real *in_im, real *out, real *out_im, const unsigned *flags)
{
    *plan = plan_guru(legacy(split(dft(in, out, 0, *flags), in_im, out_im)), read_arrays, *rank,
                      &(struct iodims){n, is, os}, *batch_rank,
                      &(struct iodims){batch_n, batch_is, batch_os});
}
