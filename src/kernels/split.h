/* The data movement of the split path, which spreads one sequence over the lanes. */
#ifndef SYMFFT_KERNELS_SPLIT_H
#define SYMFFT_KERNELS_SPLIT_H

#include "kernels/complex_dft.h"

/* One vector from each row of a run, whose step is 1 or -1. */
INLINE void copy_vectors(struct run run, const real *from, real *to, bool reverse, bool add)
{
    const vec gain = vec_splat((real)run.gain);
    for (ptrdiff_t j = 0; j < run.rows; j++) {
        const real *row = from + j * run.from_stride;
        const vec x =
            vec_mul(reverse ? vec_reverse(vec_load(row - (VEC_LANES - 1))) : vec_load(row), gain);
        vec_store(to + j * run.to_stride, add ? vec_add(x, vec_load(to + j * run.to_stride)) : x);
    }
}

/* @return how much of each row it has done. A last vector may overlap, unless it adds. */
INLINE ptrdiff_t copy_vector_run(struct run run, const real *from, real *to, bool reverse, bool add)
{
    const ptrdiff_t end = add ? run.count / VEC_LANES * VEC_LANES : run.count;
    for (ptrdiff_t next = 0; next < end; next += VEC_LANES) {
        const ptrdiff_t i = lesser(next, end - VEC_LANES);
        copy_vectors(run, reverse ? from - i : from + i, to + i, reverse, add);
    }
    return end;
}

/* Multiplying and adding round separately, so that vectors and scalars agree. */
INLINE void copy_run(struct run run, const real *from, real *to, bool add)
{
    const real gain = (real)run.gain;
    const bool vectors = run.count >= VEC_LANES && run.to_step == 1;
    ptrdiff_t done = 0;
    if (vectors && run.from_step == 1)
        done = copy_vector_run(run, from, to, false, add);
    else if (vectors && run.from_step == -1)
        done = copy_vector_run(run, from, to, true, add);
    for (ptrdiff_t j = 0; j < run.rows && done < run.count; j++) {
        for (ptrdiff_t i = done; i < run.count; i++) {
            const real x = from[i * run.from_step + j * run.from_stride] * gain;
            real *element = &to[i * run.to_step + j * run.to_stride];
            *element = add ? x + *element : x;
        }
    }
}

static void copy_runs(const struct run *runs, size_t count, const void *source, void *target)
{
    static const real ZERO = 0;
    for (size_t r = 0; r < count; r++) {
        struct run run = runs[r];
        const real *from = (const real *)source + run.from;
        if (run.gain == 0) {
            from = &ZERO;
            run.from_step = run.from_stride = 0;
        }
        if (run.add)
            copy_run(run, from, (real *)target + run.to, true);
        else
            copy_run(run, from, (real *)target + run.to, false);
    }
}

static void transpose(const struct transposition *how, const void *source, void *target)
{
    const real *twiddles = how->twiddles;
    for (ptrdiff_t t = 0; t < how->t_count; t += VEC_LANES) {
        const real *from = (const real *)source + t;
        const int32_t *to_rows = how->to + 2 * t;
        for (ptrdiff_t s = 0; s < how->s_count; s += VEC_LANES) {
            const int32_t *from_rows = how->from + 2 * s;
            real *to = (real *)target + s;
            vec re[VEC_LANES], im[VEC_LANES];
            UNROLL
            for (ptrdiff_t i = 0; i < VEC_LANES; i++, twiddles += (ptrdiff_t)2 * VEC_LANES) {
                const cvec w = {vec_load(twiddles), vec_load(twiddles + VEC_LANES)};
                const cvec y = {vec_load(from + from_rows[2 * i]),
                                vec_load(from + from_rows[2 * i + 1])};
                const cvec product = cvec_mul_conj(w, y);
                re[i] = product.re;
                im[i] = product.im;
            }
            vec_transpose(re);
            vec_transpose(im);
            UNROLL
            for (ptrdiff_t i = 0; i < VEC_LANES; i++) {
                vec_store(to + to_rows[2 * i], re[i]);
                vec_store(to + to_rows[2 * i + 1], im[i]);
            }
        }
    }
}

#endif
