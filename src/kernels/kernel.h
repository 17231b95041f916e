/* The contract between the planner and the kernels, the same for every instruction set.
 *
 * A tile is a number of sequences side by side, and a row holds one value of each. A step applies
 * one kind of butterfly to lists of rows. Kernels know nothing else: which transform they compute,
 * and in what order, is all in the tables that the planner gives them. They cannot fail.
 *
 * A Hermitian sequence y(t) of period p, with t running over the integers or (shifted) over the
 * half-integers, fills p slots: Re y(t) is in slot floor(t), and Im y(t) in slot floor(p - t).
 * At its ends, t = 0 and t = p/2, y is real.
 */
#ifndef SYMFFT_KERNELS_KERNEL_H
#define SYMFFT_KERNELS_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/integers.h"
#include "common/sizes.h"
#include "kernels/radices.h"

enum {
    MAX_UNROLLED_DENSE = 9,
    MAX_LISTED_ROWS = 2 * MAX_UNROLLED_RADIX, /* of an unrolled butterfly */
    MAX_GENERAL_RADIX = 97, /* of the general odd butterfly; larger primes take Rader's algorithm */
    GENERAL_BLOCK = 8       /* sums that a general kernel accumulates at once */
};

/** The butterflies. Each loads p rows (2p if twiddled), then stores as many, so it can work in
 *  place. Unless it says otherwise, its tables list every row. c[] stands for its constants. */
enum family {
    /* Samples to slots: y(t) = sum_k c[k] x[k] exp(-2 pi i tk / p). If p is unrolled, only slot 0
     * is listed, the others follow it by the step's stride, and c is indexed by gain_index(). */
    FAMILY_ANALYSIS,
    FAMILY_ANALYSIS_SHIFTED,
    /* Its transpose: x[k] = c[k] sum_{t <= p/2} Re y(t) exp(2 pi i tk / p). */
    FAMILY_SYNTHESIS,
    FAMILY_SYNTHESIS_SHIFTED,
    /* A complex DFT and p - 1 twiddles, between a Hermitian node and its p children. It works in
     * place, and lists its first two rows: each later pair follows by the step's stride. */
    FAMILY_TWIDDLED_ANALYSIS,
    FAMILY_TWIDDLED_SYNTHESIS,
    /* The same for a node whose slots are in the caller's array. It lists all of those. */
    FAMILY_LISTED_ANALYSIS,
    FAMILY_LISTED_SYNTHESIS,
    /* An analysis whose upper samples are times c[0], then y(t) <- twiddle * conj y(t) for t not an
     * end: from a symmetric node to its children. */
    FAMILY_SYMMETRIC,
    FAMILY_SYMMETRIC_SHIFTED,
    /* Any p x p matrix, stored by columns. */
    FAMILY_DENSE,
    /* z[l] <- sum_s z[s] exp(-2 pi i ls / p). In scratch the two parts of z have a row each, and only
     * the first pair is listed, as in the twiddled families. The first is in place, and the second
     * reads the caller's array. It lists p rows there, each with the parts side by side in two vectors. */
    FAMILY_COMPLEX_LEAF,
    FAMILY_COMPLEX_FIRST,
    /* The same after z[0] *= c[0], and z[s] *= c[2s - 1] + i c[2s]. The second writes the caller's array. */
    FAMILY_COMPLEX_TWIDDLED,
    FAMILY_COMPLEX_LAST,
    FAMILY_COUNT
};

/** Gains differ only by the sign of a mirror image, so the lower half of an unrolled butterfly's
 *  samples share one, the upper half another, and a middle sample has a third. */
static inline int gain_index(int p, int k) { return 2 * k + 1 == p ? 2 : 2 * k >= p; }

/** Where a step's rows are. */
enum space { SPACE_SCRATCH, SPACE_INPUT, SPACE_OUTPUT, SPACE_COUNT };

/** A step takes the vectors that cover `width`. In the caller's array, that must be whole vectors. */
struct tile {
    void *base[SPACE_COUNT];
    ptrdiff_t width;
    /* Unless it is 0, a butterfly prefetches so many columns ahead. In a tile of one vector, that is
     * along its own rows. A wider tile goes on into the next butterfly's rows, so its lookahead is
     * at most the width; if it is more, it stays on its own rows, and reaches a later tile. */
    ptrdiff_t lookahead[SPACE_COUNT];
    ptrdiff_t gap[SPACE_COUNT]; /* the elements between one vector of a row and the next */
};

struct step;
typedef void step_loops(const struct step *step, const struct tile *tile);

/** A butterfly, inside the loops for a tile of one vector, and inside those for any tile. */
struct kernel {
    step_loops *narrow, *wide;
};

/** A run of like butterflies. Rows are offsets in elements from the base of their space. */
struct step {
    const struct kernel *kernel;
    const int32_t *from, *to; /* each can be read for one butterfly past its end */
    const int32_t *end;       /* of `from` */
    const void *constants;
    /* Unrolled: cos(2 pi j / 4p) for j = 0..p. General: for each block of GENERAL_BLOCK / 2
     * frequencies k and each 0 < t < p/2, their cos(2 pi tk / p) and then their sines. */
    const void *roots;
    ptrdiff_t stride; /* in bytes, of rows that are not listed */
    /* The same tables serve `blocks` sibling nodes, at origin, origin + block_stride, ... */
    int32_t origin, blocks, block_stride;
    int32_t carry;   /* the scratch row of a running sum */
    int32_t advance; /* from one butterfly's constants to the next one's; 0 if they are the same */
    int16_t radix;
    uint8_t source, target; /* of enum space; a long sequence has steps by the thousand */
};

/** One instruction set in one precision. In its object file, src/<isa>/transforms_<precision>.c,
 *  butterflies[FAMILY_TWIDDLED_ANALYSIS][8] has the function twiddled_analysis_8_wide, and so on. */
struct kernels {
    int lanes, registers;
    /* By radix; NULL if it is not unrolled. Index 0 is the general kernel, where there is one. */
    const struct kernel *butterflies[FAMILY_COUNT][MAX_UNROLLED_RADIX + 1];
    /* The listed families, by direction, for R2C's spectrum. Its row k lists the two vectors
     * that interleave slot k with slot 2p - 1 - k, as its real and imaginary parts. Radix 1 has
     * nothing else to do. */
    const struct kernel *paired_butterflies[2][MAX_UNROLLED_RADIX + 1];
    const struct kernel *clear; /* zeroes one row */
    const struct kernel
        *fold_sum; /* (u, v) <- (c0 u + c2 v, c1 u + c3 v), and carry += c4 (u - v) */
    const struct kernel *running_sum; /* carry += c0 v, and (u, v) <- (c1 u, c2 carry) */
};

#endif
