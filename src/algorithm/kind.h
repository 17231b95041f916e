/* The symmetry of a kind, and of the nodes that it splits into.
 *
 * Positions t and frequencies f are integers or half-integers. The code holds them doubled, and
 * calls either a `position`: a transform is symmetric in the two. */
#ifndef SYMFFT_ALGORITHM_KIND_H
#define SYMFFT_ALGORITHM_KIND_H

#include <stdbool.h>
#include <symfft.h>

/** A real sequence that is even or odd about t = 0, and whose transform is
 *  X(f) = sum over one period of x(t) trig(2 pi tf / L). Only 0 <= t <= L/2 is stored, less the
 *  ends at which the symmetry forces a zero. */
struct symmetry {
    int64_t period;      /* L */
    int shift;           /* 1 if t runs over the half-integers */
    int frequency_shift; /* 1 if f does; then x(t + L) = -x(t) */
    bool odd;            /* trig is sin */
};

/** R2C is an RFFT that stores its spectrum otherwise, and below the planner it is called one. */
static inline symfft_kind real_kind(symfft_kind kind)
{
    return kind == SYMFFT_R2C ? SYMFFT_RFFT : kind;
}

static inline bool is_transform(symfft_kind kind)
{
    return kind == SYMFFT_C2C || (real_kind(kind) >= SYMFFT_RFFT && real_kind(kind) <= SYMFFT_DST8);
}

/** Whether it is neither a DCT nor a DST. */
static inline bool is_periodic(symfft_kind kind)
{
    return real_kind(kind) == SYMFFT_RFFT || kind == SYMFFT_C2C;
}

/** The reals in each of its n samples. */
static inline int parts_of(symfft_kind kind) { return kind == SYMFFT_C2C ? 2 : 1; }

/** The kinds that have algorithms of their own, numbered from 1 with no gap. */
static inline symfft_kind nth_kind(size_t number)
{
    return number == SYMFFT_DST8 + 1 ? SYMFFT_C2C : (symfft_kind)number;
}

/** The entries of the transformed array along an axis. */
static inline size_t spectral_length(symfft_kind kind, size_t n)
{
    return kind == SYMFFT_R2C ? n / 2 + 1 : n;
}

/** For a DCT or DST. */
struct symmetry symfft_symmetry(symfft_kind kind, size_t n);

/** The symmetry of the spectrum, which is also that of the inverse transform's input. */
static inline struct symmetry dual(struct symmetry x)
{
    return (struct symmetry){x.period, x.frequency_shift, x.shift, x.odd};
}

/** x(L - t) / x(t) */
static inline int mirror_sign(struct symmetry x)
{
    return x.odd != (x.frequency_shift != 0) ? -1 : 1;
}

static inline int64_t first_position(struct symmetry x) { return x.shift ? 1 : x.odd ? 2 : 0; }

static inline int64_t stored_count(struct symmetry x)
{
    const int64_t last = mirror_sign(x) > 0 ? x.period : x.period - 1;
    return (last + 2 - first_position(x)) / 2;
}

static inline int64_t position_at(struct symmetry x, int64_t index)
{
    return first_position(x) + 2 * index;
}
static inline int64_t index_at(struct symmetry x, int64_t position)
{
    return (position - first_position(x)) >> 1;
}

static inline bool is_stored(struct symmetry x, int64_t position)
{
    return position >= first_position(x) && index_at(x, position) < stored_count(x);
}

/** An end of the half period is its own mirror image. */
static inline bool is_end(int64_t period, int64_t position)
{
    return position == 0 || position == period;
}

/** The index of a position in 0..2L, or of its mirror image. It must not be a forced zero. */
static inline int64_t mirrored_index(struct symmetry x, int64_t position)
{
    return index_at(x, position > x.period ? 2 * x.period - position : position);
}

/** Where a value is stored: x(position) = sign * stored[index]. A forced zero has sign 0. */
struct image {
    int64_t index;
    int sign;
};

/** For 0 <= position <= 2L. */
static inline struct image image_of(struct symmetry x, int64_t position)
{
    const bool upper = position > x.period;
    const int64_t lower = upper ? 2 * x.period - position : position;
    if (!is_stored(x, lower))
        return (struct image){0, 0};
    return (struct image){index_at(x, lower), upper ? mirror_sign(x) : 1};
}

/** Counting half-integers down from L/2 turns any node of odd period into a sum over integers d and
 *  e of `sign` times the cosine or sine of 2 pi de / L. The values of a side also alternate in sign
 *  if the other side is shifted. */
struct plain_sum {
    bool sine;
    int sign;
};

static inline struct plain_sum plain_sum_of(struct symmetry x)
{
    /* trig is the plain cosine, advanced by this many quarter turns. */
    const int64_t quarters = (x.period * x.shift * x.frequency_shift + (x.odd ? 3 : 0)) % 4;
    const bool sine = quarters % 2, negated = sine && x.shift != x.frequency_shift;
    return (struct plain_sum){sine, (quarters == 1 || quarters == 2) != negated ? -1 : 1};
}

/** The square root of minus the eigenvalue at natural index k, for unit spacing. */
double symfft_wavenumber(symfft_kind kind, size_t n, size_t k, symfft_eigenvalues eigenvalues);

/** Whether a transform of this kind and length exists, and if not, why. */
symfft_status symfft_check_length(int axis, symfft_kind kind, size_t n);

#endif
