/* The loops that every kernel shares: over sibling nodes, over butterflies, across the tile. */
#ifndef SYMFFT_KERNELS_SWEEP_H
#define SYMFFT_KERNELS_SWEEP_H

#include "kernels/kernel.h"
#include "kernels/vocabulary.h"

enum { SMALL_ROWS = 4, SMALL_CONSTANTS = 6 };

/* One butterfly on one vector of sequences. */
typedef struct {
    const real *in;
    real *out;
    const int32_t *from, *to;
    const real *constants, *roots;
    real *carry;

} site;

INLINE vec load_row(site at, int row) { return vec_load(at.in + at.from[row]); }
INLINE void store_row(site at, int row, vec x) { vec_store(at.out + at.to[row], x); }
INLINE vec constant(site at, int i) { return vec_splat(at.constants[i]); }

/* A butterfly must load all its rows before it stores any. */
typedef void butterfly(site at, int p, int shift);

INLINE ptrdiff_t smaller(ptrdiff_t a, ptrdiff_t b) { return a < b ? a : b; }

/* The columns of a tile, as a step sees them. */
struct columns {
    ptrdiff_t all, whole;        /* the latter are those in whole vectors */
    ptrdiff_t back_in, back_out; /* how far a ragged last vector overlaps the one before */
};

INLINE void cross_tile(site at, struct columns columns, butterfly *body, int p, int shift)
{
    const real *in = at.in;
    real *out = at.out, *carry = at.carry;
    for (ptrdiff_t column = 0;; in -= columns.back_in, out -= columns.back_out) {
        do {
            at.in = in + column;
            at.out = out + column;
            at.carry = carry + column;
            body(at, p, shift);
            column += VEC_LANES;
        } while (column < columns.whole);
        if (__builtin_expect(column >= columns.all, 1))
            break;
    }
}

/* A store may alias anything, so the compiler reloads tables for every vector. Those of a small
 * butterfly fit in registers, and a private copy lets them stay there. */
INLINE void cross_tile_privately(site at, struct columns columns, butterfly *body, int p, int shift,
                                 int rows, int constants)
{
    int32_t from[SMALL_ROWS], to[SMALL_ROWS];
    real copies[SMALL_CONSTANTS];
    UNROLL
    for (int i = 0; i < rows; i++) {
        from[i] = at.from[i];
        to[i] = at.to[i];
    }
    UNROLL
    for (int i = 0; i < constants; i++)
        copies[i] = at.constants[i];
    at.from = from;
    at.to = to;
    at.constants = copies;
    cross_tile(at, columns, body, p, shift);
}

/* Run a step whose butterflies each take `rows` rows and `constants` constants. */
INLINE void sweep(const struct step *step, const struct tile *tile, butterfly *body, int p,
                  int shift, int rows, int constants)
{
    const ptrdiff_t overlap = -tile->width & (VEC_LANES - 1);
    const struct columns columns = {tile->width, tile->width & -VEC_LANES,
                                    step->source == SPACE_SCRATCH ? 0 : overlap,
                                    step->target == SPACE_SCRATCH ? 0 : overlap};
    const bool small =
        __builtin_constant_p(rows) && rows <= SMALL_ROWS && constants <= SMALL_CONSTANTS;
    const ptrdiff_t advance = step->uniform ? 0 : constants;
    const int32_t *const end = step->from + (ptrdiff_t)step->count * rows;
    for (ptrdiff_t block = 0; block < step->blocks; block++) {
        const ptrdiff_t offset = step->origin + block * step->block_stride;
        site at = {.in = (const real *)tile->base[step->source] + offset,
                   .out = (real *)tile->base[step->target] + offset,
                   .from = step->from,
                   .to = step->to,
                   .constants = step->constants,
                   .roots = step->roots,
                   .carry = (real *)tile->base[SPACE_SCRATCH] + step->carry};
        do {
            if (small)
                cross_tile_privately(at, columns, body, p, shift, rows, constants);
            else
                cross_tile(at, columns, body, p, shift);
            at.from += rows;
            at.to += rows;
            at.constants += advance;
        } while (at.from < end);
    }
}

#endif
