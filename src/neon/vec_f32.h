/* The vector vocabulary of kernels/vocabulary.h: four floats in NEON. */
#ifndef SYMFFT_NEON_VEC_F32_H
#define SYMFFT_NEON_VEC_F32_H

#include <arm_neon.h>

typedef float real;
typedef float32x4_t vec;
enum { VEC_LANES = 4, VEC_REGISTERS = 32 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return vdupq_n_f32(a); }
INLINE vec vec_load(const real *p) { return vld1q_f32(p); }
INLINE void vec_store(real *p, vec a) { vst1q_f32(p, a); }
INLINE vec vec_add(vec a, vec b) { return vaddq_f32(a, b); }
INLINE vec vec_sub(vec a, vec b) { return vsubq_f32(a, b); }
INLINE vec vec_mul(vec a, vec b) { return vmulq_f32(a, b); }
INLINE vec vec_div(vec a, vec b) { return vdivq_f32(a, b); }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return vfmaq_f32(c, a, b); }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return vfmsq_f32(c, a, b); }
INLINE vec vec_reverse(vec a) { return vrev64q_f32(vextq_f32(a, a, 2)); }

INLINE vec vec_load_first(const real *p, int count)
{
    vec a = vld1q_lane_f32(p, vdupq_n_f32(0), 0);
    if (count > 1)
        a = vld1q_lane_f32(p + 1, a, 1);
    if (count > 2)
        a = vld1q_lane_f32(p + 2, a, 2);
    if (count > 3)
        a = vld1q_lane_f32(p + 3, a, 3);
    return a;
}

INLINE void vec_store_first(real *p, vec a, int count)
{
    vst1q_lane_f32(p, a, 0);
    if (count > 1)
        vst1q_lane_f32(p + 1, a, 1);
    if (count > 2)
        vst1q_lane_f32(p + 2, a, 2);
    if (count > 3)
        vst1q_lane_f32(p + 3, a, 3);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    return vcombine_f32(vld1_f32(low), vld1_f32(high));
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    vst1_f32(low, vget_low_f32(a));
    vst1_f32(high, vget_high_f32(a));
}

INLINE void vec_transpose(vec x[VEC_LANES])
{
    const vec ac_low = vzip1q_f32(x[0], x[2]);  /* a0 c0 a1 c1 */
    const vec ac_high = vzip2q_f32(x[0], x[2]); /* a2 c2 a3 c3 */
    const vec bd_low = vzip1q_f32(x[1], x[3]);
    const vec bd_high = vzip2q_f32(x[1], x[3]);
    x[0] = vzip1q_f32(ac_low, bd_low);
    x[1] = vzip2q_f32(ac_low, bd_low);
    x[2] = vzip1q_f32(ac_high, bd_high);
    x[3] = vzip2q_f32(ac_high, bd_high);
}

INLINE vec vec_reverse_first(vec a, int count)
{
    static const uint8_t REVERSED[] = {12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3};
    const uint8x16_t bytes = vaddq_u8(vld1q_u8(REVERSED), vdupq_n_u8((uint8_t)(4 * count)));
    return vreinterpretq_f32_u8(
        vqtbl1q_u8(vreinterpretq_u8_f32(a), vandq_u8(bytes, vdupq_n_u8(15))));
}

INLINE vec vec_replace_first(vec a, vec first) { return vcopyq_laneq_f32(a, 0, first, 0); }

INLINE void vec_interleave_runs(vec x[2], int run)
{
    const vec a = x[0], b = x[1];
    x[0] = run == 1 ? vzip1q_f32(a, b) : vcombine_f32(vget_low_f32(a), vget_low_f32(b));
    x[1] = run == 1 ? vzip2q_f32(a, b) : vcombine_f32(vget_high_f32(a), vget_high_f32(b));
}

INLINE void vec_deinterleave(vec x[2])
{
    const vec first = vuzp1q_f32(x[0], x[1]);
    x[1] = vuzp2q_f32(x[0], x[1]);
    x[0] = first;
}

#endif
