/* The library's kernels once more, over a vocabulary that computes nothing and reports each load and
 * store. They take the same steps through the same addresses as the real ones. */
#ifndef TUNE_TRAFFIC_WATCHED_H
#define TUNE_TRAFFIC_WATCHED_H

#include "kernels/kernel.h"
#include "kernels/sequence.h"

/** Called for each access. */
void watch(const void *first, size_t bytes);

/* The build compiles watched_kernels.c for each of these, in both precisions. */
/* clang-format off */
#define WATCHED_SETS(X)                                                                            \
    X(scalar, SYMFFT_ISA_SCALAR) X(neon, SYMFFT_ISA_NEON)                                          \
    X(avx2, SYMFFT_ISA_AVX2)     X(avx512, SYMFFT_ISA_AVX512)
/* clang-format on */

#define DECLARE_WATCHED(name, isa)                                                                 \
    extern const struct kernels watched_transforms_##name##_f64, watched_transforms_##name##_f32;  \
    extern const struct sequence_kernels watched_sequences_##name##_f64,                           \
        watched_sequences_##name##_f32;
WATCHED_SETS(DECLARE_WATCHED)

#endif
