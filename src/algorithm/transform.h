/* One direction of the transform along one axis, before any algorithm is chosen for it. */
#ifndef SYMFFT_ALGORITHM_TRANSFORM_H
#define SYMFFT_ALGORITHM_TRANSFORM_H

#include "algorithm/kind.h"
#include "common/direction.h"
#include "common/integers.h"
#include "schedule/nest.h"

/** What the values of an array are. A split one has its imaginary parts in a second array. */
enum element { ELEMENT_REAL, ELEMENT_COMPLEX, ELEMENT_SPLIT };

/** From one value to the next, in reals, if they are contiguous. */
static inline ptrdiff_t unit_of(enum element element) { return element == ELEMENT_COMPLEX ? 2 : 1; }

struct transform {
    symfft_kind kind;
    int64_t n;
    enum direction direction;
    double gain;
    /* By side, for the values at t = 0 and t = L/2; of RFFT, only the spectrum has such ends. A
     * backward RFFT is a synthesis, which counts each frequency once, and its gains allow for that. */
    double end_gain[2];
    ptrdiff_t stride[2];  /* in reals */
    const int32_t *place; /* where the spectrum keeps each natural index; NULL if in that order */
    /* If not 0, the spectrum of an RFFT is in pairs, which `place` may say too: Im X(k) is at
     * k pair_stride, Re X(k) one stride before it, and X(0) at 0. */
    ptrdiff_t pair_stride;
    /* The spectrum is R2C's. Its pairs then start from Im X(0), so backward X(0) is read from -1. */
    bool is_r2c;
};

/** The gains of a scaling convention. `extra` multiplies the forward transform. */
void symfft_scale_transform(struct transform *transform, symfft_scaling scaling, double extra);

/** `end_gain` for the values that are ends, and 1 for the others. */
double symfft_end_gain(const struct transform *transform, enum side side, int64_t natural);

/** The same, times the weight that the definition gives an input. */
double symfft_weight(const struct transform *transform, enum side side, int64_t natural);

/** The symmetry of the input, for a DCT or DST. */
static inline struct symmetry input_symmetry(const struct transform *transform)
{
    const struct symmetry samples = symfft_symmetry(transform->kind, (size_t)transform->n);
    return transform->direction == FORWARD ? samples : dual(samples);
}

static inline enum side spectral_side(const struct transform *transform)
{
    return transform->direction == FORWARD ? SIDE_OUT : SIDE_IN;
}

static inline bool is_half_spectrum(const struct transform *transform, enum side side)
{
    return transform->is_r2c && side == spectral_side(transform);
}

/** The values of one side, real or complex. */
static inline int64_t stored_length(const struct transform *transform, enum side side)
{
    return is_half_spectrum(transform, side) ? transform->n / 2 + 1 : transform->n;
}

static inline bool is_dense_r2c(const struct transform *transform)
{
    return transform->is_r2c && transform->pair_stride == 2;
}

/** Where an RFFT in pairs has X(0), on its spectral side. */
static inline ptrdiff_t first_of_pairs(const struct transform *transform)
{
    return transform->is_r2c && transform->direction == BACKWARD ? -1 : 0;
}

/** FFTPACK's index for a natural one. */
static inline int64_t paired_index(int64_t n, int64_t natural)
{
    return 2 * natural > n ? 2 * (n - natural) : greater(2 * natural - 1, 0);
}

/** The index along the array's axis of a natural index. */
static inline int64_t stored_index(const struct transform *transform, enum side side,
                                   int64_t natural)
{
    return transform->place && side == spectral_side(transform) ? transform->place[natural]
                                                                : natural;
}

#endif
