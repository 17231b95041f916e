/* Stands in for the compiler's header, so that src/avx512 runs on a CPU that has only AVX2.
 * SIMDe supplies the intrinsics; those that its version 0.7.4 lacks are here. */
#ifndef TESTS_AVX512_IMMINTRIN_H
#define TESTS_AVX512_IMMINTRIN_H

#include_next <immintrin.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#include <string.h>

/* Like the instructions, these touch no memory whose bit of the mask is clear. */
static inline void copy_lanes(void *to, const void *from, unsigned mask, size_t lane_bytes)
{
    for (size_t at = 0; mask != 0; mask >>= 1, at += lane_bytes)
        if (mask & 1)
            memcpy((char *)to + at, (const char *)from + at, lane_bytes);
}

static inline simde__m512d masked_load_pd(simde__mmask8 mask, const void *from)
{
    simde__m512d lanes = simde_mm512_setzero_pd();
    copy_lanes(&lanes, from, mask, sizeof(double));
    return lanes;
}

static inline simde__m512 masked_load_ps(simde__mmask16 mask, const void *from)
{
    simde__m512 lanes = simde_mm512_setzero_ps();
    copy_lanes(&lanes, from, mask, sizeof(float));
    return lanes;
}

static inline void masked_store_pd(void *to, simde__mmask8 mask, simde__m512d lanes)
{
    copy_lanes(to, &lanes, mask, sizeof(double));
}

static inline void masked_store_ps(void *to, simde__mmask16 mask, simde__m512 lanes)
{
    copy_lanes(to, &lanes, mask, sizeof(float));
}

#undef _mm512_maskz_loadu_pd
#undef _mm512_maskz_loadu_ps
#undef _mm512_mask_storeu_pd
#undef _mm512_mask_storeu_ps
#undef _mm512_shuffle_f64x2
#undef _mm512_shuffle_f32x4
#define _mm512_maskz_loadu_pd masked_load_pd
#define _mm512_maskz_loadu_ps masked_load_ps
#define _mm512_mask_storeu_pd masked_store_pd
#define _mm512_mask_storeu_ps masked_store_ps
#define _mm512_shuffle_f64x2 simde_mm512_shuffle_f64x2
#define _mm512_shuffle_f32x4 simde_mm512_shuffle_f32x4

#endif
