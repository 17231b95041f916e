/* The outer pass of a complex sequence; see struct complex_pass. */
#ifndef SYMFFT_KERNELS_COMPLEX_SPLIT_H
#define SYMFFT_KERNELS_COMPLEX_SPLIT_H

#include "kernels/split.h"

/* y[s] <- twiddle Y_s(f), for a vector of s and with `count` frequencies in the lanes. */
INLINE void load_complex_square(const real *tile, ptrdiff_t pitch, const real *twiddles, int count,
                                bool backward, cvec y[VEC_LANES])
{
    spaced_rows rows = spaced_from(tile, 0, pitch * (ptrdiff_t)sizeof(real));
    UNROLL
    for (int i = 0; i < VEC_LANES; i++) {
        y[i] = (cvec){vec_zero(), vec_zero()};
        if (i >= count)
            continue;
        y[i].re = vec_load(spaced_row(&rows, 2 * i));
        y[i].im = vec_load(spaced_row(&rows, 2 * i + 1));
        y[i] = (backward ? cvec_mul_conj : cvec_mul)(y[i], cvec_load(twiddles, i));
    }
    cvec_transpose(y);
}

INLINE void complex_block(const struct complex_pass *pass, const real *tile, const real *twiddles,
                          real *array, int count, int p, bool backward)
{
    cvec y[MAX_LANES];
    load_complex_square(tile, pass->pitch, twiddles, count, backward, y);
    dft(p, backward ? 1 : -1, y, (circle){pass->roots, p});
    spaced_rows rows = spaced_from(array, 0, 2 * pass->m * (ptrdiff_t)sizeof(real));
    UNROLL
    for (int l = 0; l < p; l++)
        cvec_store_values(spaced_row(&rows, l), y[l], count);
}

/* It prefetches the next group's output. Out of place, the FFTs down the tile see to the input. */
INLINE void run_complex_pass(struct complex_pass pass, const real *tile, real *array,
                             struct group group, int p, bool backward)
{
    const ptrdiff_t tile_step =
        pass.side_by_side ? VEC_LANES : group.from_step / (ptrdiff_t)sizeof(real);
    for (ptrdiff_t left = group.count; left > 0; left--, tile += tile_step) {
        const real *twiddles = first_of_rows(pass.twiddles, 0);
        struct prefetcher ahead = {(const char *)array + group.ahead.bytes, 0,
                                   group.ahead.halves > 0};
        if (pass.m < VEC_LANES)
            complex_block(&pass, tile, twiddles, array, (int)pass.m, p, backward);
        for (ptrdiff_t i = 0; pass.m >= VEC_LANES && i < pass.m;
             i += VEC_LANES, twiddles += SQUARE) {
            const ptrdiff_t f = fused_block(i, pass.m, VEC_LANES);
            prefetch_share(&ahead, 4 * p, (ptrdiff_t)4 * p * VEC_LANES);
            complex_block(&pass, tile + 2 * f * pass.pitch, twiddles, array + 2 * f, VEC_LANES, p,
                          backward);
        }
        array = (real *)((char *)array + group.to_step);
    }
}

INLINE void move_complex_square(const struct complex_pass *pass, const real *tile,
                                const real *twiddles, const int32_t *parts, real *butterflies,
                                int count, int lanes, bool backward)
{
    cvec y[VEC_LANES];
    load_complex_square(tile, pass->pitch, twiddles, count, backward, y);
    UNROLL
    for (ptrdiff_t s = 0; s < VEC_LANES; s++) {
        if (s < lanes) {
            vec_store(butterflies + load_offset(parts + 2 * s), y[s].re);
            vec_store(butterflies + load_offset(parts + 2 * s + 1), y[s].im);
        }
    }
}

/* The lanes first_s..end_s-1, which begin at `strip`. */
INLINE void move_complex_strip(struct complex_pass pass, struct unfused_pass own, const real *strip,
                               ptrdiff_t first_s, ptrdiff_t end_s, real *butterflies,
                               ptrdiff_t first, ptrdiff_t count, bool backward)
{
    const int rows = (int)lesser(pass.m, VEC_LANES), lanes = (int)lesser(pass.p, VEC_LANES);
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        const real *block = strip + 2 * fused_block(first + i, pass.m, VEC_LANES) * pass.pitch;
        for (ptrdiff_t s = first_s; s < end_s; s += VEC_LANES, block += VEC_LANES) {
            const int32_t *parts = own.parts + 2 * fused_block(s, pass.p, VEC_LANES);
            _Alignas(CACHE_LINE) real room[SQUARE];
            if (own.strips.is_far)
                prefetch_vectors(block + own.strips.step, pass.pitch, 2 * VEC_LANES);
            const real *twiddles = twiddles_at(own.twiddles, s, pass.p, first + i, pass.m, room);
            if (rows == VEC_LANES && lanes == VEC_LANES)
                move_complex_square(&pass, block, twiddles, parts, butterflies + i, VEC_LANES,
                                    VEC_LANES, backward);
            else
                move_complex_square(&pass, block, twiddles, parts, butterflies + i, rows, lanes,
                                    backward);
        }
    }
}

INLINE void move_complex_squares(const struct complex_pass *pass, const struct unfused_pass *own,
                                 const real *tile, real *butterflies, ptrdiff_t first,
                                 ptrdiff_t count, bool backward)
{
    const struct strips strips = own->strips;
    for (ptrdiff_t k = 0; k < strips.count; k++)
        move_complex_strip(*pass, *own, tile + k * strips.step, k * strips.width,
                           k + 1 < strips.count ? (k + 1) * strips.width : pass->p, butterflies,
                           first, count, backward);
}

static void transpose_forward(const struct complex_pass *pass, const struct unfused_pass *own,
                              const void *tile, void *butterflies, ptrdiff_t first, ptrdiff_t count)
{
    move_complex_squares(pass, own, tile, butterflies, first, count, false);
}

static void transpose_backward(const struct complex_pass *pass, const struct unfused_pass *own,
                               const void *tile, void *butterflies, ptrdiff_t first,
                               ptrdiff_t count)
{
    move_complex_squares(pass, own, tile, butterflies, first, count, true);
}

#endif
