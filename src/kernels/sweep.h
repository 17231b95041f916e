/* The loops that every kernel shares: over sibling nodes, over butterflies, across the tile. */
#ifndef SYMFFT_KERNELS_SWEEP_H
#define SYMFFT_KERNELS_SWEEP_H

#include "kernels/kernel.h"
#include "kernels/vocabulary.h"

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

INLINE ptrdiff_t last_column(const struct tile *tile, enum space space)
{
    return space == SPACE_SCRATCH ? tile->width : tile->width - VEC_LANES;
}

/* Run a step whose butterflies each take `rows` rows and `constants` constants. */
INLINE void sweep(const struct step *step, const struct tile *tile, butterfly *body, int p,
                  int shift, int rows, int constants)
{
    const ptrdiff_t width = tile->width;
    const ptrdiff_t last_in = last_column(tile, step->source);
    const ptrdiff_t last_out = last_column(tile, step->target);
    const real *in = (const real *)tile->base[step->source] + step->origin;
    real *out = (real *)tile->base[step->target] + step->origin;
    real *carry = (real *)tile->base[SPACE_SCRATCH] + step->carry;

    for (int32_t block = 0; block < step->blocks; block++) {
        const ptrdiff_t offset = (ptrdiff_t)block * step->block_stride;
        site at = {
            .from = step->from, .to = step->to, .constants = step->constants, .roots = step->roots};
        for (int32_t left = step->count; left > 0; left--) {
            ptrdiff_t column = 0;
            do {
                at.in = in + offset + smaller(column, last_in);
                at.out = out + offset + smaller(column, last_out);
                at.carry = carry + column;
                body(at, p, shift);
                column += VEC_LANES;
            } while (column < width);
            at.from += rows;
            at.to += rows;
            at.constants += constants;
        }
    }
}

#endif
