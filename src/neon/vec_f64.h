/* The vector vocabulary of kernels/vocabulary.h: two doubles in NEON. */
#ifndef SYMFFT_NEON_VEC_F64_H
#define SYMFFT_NEON_VEC_F64_H

#include <arm_neon.h>

typedef double real;
typedef float64x2_t vec;
enum { VEC_LANES = 2, VEC_REGISTERS = 32 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return vdupq_n_f64(a); }
INLINE vec vec_load(const real *p) { return vld1q_f64(p); }
INLINE void vec_store(real *p, vec a) { vst1q_f64(p, a); }
INLINE vec vec_add(vec a, vec b) { return vaddq_f64(a, b); }
INLINE vec vec_sub(vec a, vec b) { return vsubq_f64(a, b); }
INLINE vec vec_mul(vec a, vec b) { return vmulq_f64(a, b); }
INLINE vec vec_div(vec a, vec b) { return vdivq_f64(a, b); }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return vfmaq_f64(c, a, b); }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return vfmsq_f64(c, a, b); }
INLINE vec vec_reverse(vec a) { return vextq_f64(a, a, 1); }

INLINE vec vec_load_first(const real *p, int count)
{
    return count == 2 ? vld1q_f64(p) : vld1q_lane_f64(p, vdupq_n_f64(0), 0);
}

INLINE void vec_store_first(real *p, vec a, int count)
{
    if (count == 2)
        vst1q_f64(p, a);
    else
        vst1q_lane_f64(p, a, 0);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    return vcombine_f64(vld1_f64(low), vld1_f64(high));
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    vst1_f64(low, vget_low_f64(a));
    vst1_f64(high, vget_high_f64(a));
}

INLINE void vec_transpose(vec x[VEC_LANES])
{
    const vec first = vzip1q_f64(x[0], x[1]);
    x[1] = vzip2q_f64(x[0], x[1]);
    x[0] = first;
}

INLINE vec vec_reverse_first(vec a, int count) { return count == 2 ? vec_reverse(a) : a; }
INLINE vec vec_replace_first(vec a, vec first) { return vcopyq_laneq_f64(a, 0, first, 0); }

INLINE void vec_interleave_runs(vec x[2], int run) { (void)run, vec_transpose(x); }
INLINE void vec_deinterleave(vec x[2]) { vec_transpose(x); }

#endif
