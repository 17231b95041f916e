/* The data movement of the split path, which spreads one sequence over the lanes. */
#ifndef SYMFFT_KERNELS_SPLIT_H
#define SYMFFT_KERNELS_SPLIT_H

#include "kernels/complex_dft.h"

/* The next VEC_LANES values of a run whose step is 1 or -1. */
INLINE vec load_along(const real *p, ptrdiff_t step)
{
    return step > 0 ? vec_load(p) : vec_reverse(vec_load(p - (VEC_LANES - 1)));
}

/* Multiplying and adding round separately, so that vector body and scalar tail agree. */
static void copy_runs(const struct run *runs, size_t count, const void *source, void *target)
{
    for (size_t r = 0; r < count; r++) {
        const struct run run = runs[r];
        const real *from = (const real *)source + run.from;
        real *to = (real *)target + run.to;
        const real gain = (real)run.gain;
        ptrdiff_t i = 0;
        if (run.to_step == 1 && (run.from_step == 1 || run.from_step == -1)) {
            for (; i + VEC_LANES <= run.count; i += VEC_LANES) {
                const vec x =
                    vec_mul(load_along(from + i * run.from_step, run.from_step), vec_splat(gain));
                vec_store(to + i, run.add ? vec_add(x, vec_load(to + i)) : x);
            }
        }
        for (; i < run.count; i++) {
            const real x = run.gain != 0 ? from[i * run.from_step] * gain : 0;
            to[i * run.to_step] = run.add ? x + to[i * run.to_step] : x;
        }
    }
}

static void turn(const struct turn *how, const void *source, void *target)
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
