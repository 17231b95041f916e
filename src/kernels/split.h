/* The outer pass of the split path; see struct outer_pass. A block is one vector of frequencies. */
#ifndef SYMFFT_KERNELS_SPLIT_H
#define SYMFFT_KERNELS_SPLIT_H

#include "kernels/copies.h"
#include "kernels/loops.h"
#include "kernels/prefetch.h"
#include "kernels/real_dft.h"

/* ---- Between the tile's slots and the lanes -------------------------------------------------- */

/* The slots of a block: its real parts rise from `re`, and its imaginary parts fall from `im`. */
struct block {
    real *re, *im;
    ptrdiff_t pitch;
    int rows; /* frequencies */
};

INLINE struct block block_at(real *tile, ptrdiff_t pitch, ptrdiff_t first_slot, ptrdiff_t m,
                             ptrdiff_t first)
{
    return (struct block){first_of_rows(tile + (first_slot + first) * pitch, 0),
                          first_of_rows(tile + (m - 1 - first) * pitch, 0), pitch, VEC_LANES};
}

INLINE cvec cvec_load(const real *table, ptrdiff_t index)
{
    return (cvec){vec_load(table + 2 * index * VEC_LANES),
                  vec_load(table + (2 * index + 1) * VEC_LANES)};
}

INLINE void cvec_transpose(cvec z[VEC_LANES])
{
    vec re[VEC_LANES], im[VEC_LANES];
    UNROLL
    for (int i = 0; i < VEC_LANES; i++)
        re[i] = z[i].re, im[i] = z[i].im;
    vec_transpose(re);
    vec_transpose(im);
    UNROLL
    for (int i = 0; i < VEC_LANES; i++)
        z[i] = (cvec){re[i], im[i]};
}

/* y[s] <- twiddle conj Y_s(f), for a vector of s; or plain Y_s(f) without `twiddled`. The products
 * are on the tile's side of the shuffles, and so keep the CPU's other ports busy beside them. */
INLINE void load_square(struct block at, bool twiddled, const real *twiddles, cvec y[VEC_LANES])
{
    UNROLL
    for (int i = 0; i < VEC_LANES; i++) {
        y[i] = (cvec){vec_zero(), vec_zero()};
        if (i >= at.rows)
            continue;
        y[i] = (cvec){vec_load(at.re + i * at.pitch), vec_load(at.im - i * at.pitch)};
        y[i] = twiddled ? cvec_mul_conj(cvec_load(twiddles, i), y[i]) : y[i];
    }
    cvec_transpose(y);
}

/* Its transpose, as the product is its own. */
INLINE void store_square(struct block at, bool twiddled, const real *twiddles, cvec y[VEC_LANES])
{
    cvec_transpose(y);
    UNROLL
    for (int i = 0; i < VEC_LANES; i++) {
        if (i >= at.rows)
            continue;
        y[i] = twiddled ? cvec_mul_conj(cvec_load(twiddles, i), y[i]) : y[i];
        vec_store(at.re + i * at.pitch, y[i].re);
        vec_store(at.im - i * at.pitch, y[i].im);
    }
}

/* ---- The butterflies ------------------------------------------------------------------------- */

INLINE void close_periodic(int w, cvec y[], circle roots, vec x[])
{
    dft(w, 1, y, roots);
    UNROLL
    for (int l = 0; l < w; l++) {
        x[l] = 2 * l < w ? y[l].re : y[l].im;
        x[w + l] = 2 * l < w ? vec_neg(y[l].im) : y[l].re;
    }
}

INLINE void open_periodic(int w, const vec x[], circle roots, cvec y[])
{
    UNROLL
    for (int l = 0; l < w; l++)
        y[l] = 2 * l < w ? (cvec){x[l], vec_neg(x[w + l])} : (cvec){x[w + l], x[l]};
    dft(w, -1, y, roots);
}

/* Unless it is shifted, x[0] holds the spine's term. */
INLINE void close_symmetric(int w, int shift, const cvec y[], circle roots, vec sign, vec x[])
{
    UNROLL
    for (int s = 0; s < w; s++) {
        if (shift || s + 1 < w)
            write_slots(2 * w, x, 2 * s + 2 - shift, y[s]);
        else
            x[w] = y[s].re;
    }
    doubled_synthesis(w, shift, x, roots);
    UNROLL
    for (int l = w; l < 2 * w; l++)
        x[l] = vec_mul(x[l], sign);
}

INLINE void open_shifted(int w, vec x[], circle roots, vec sign, cvec y[])
{
    UNROLL
    for (int l = w; l < 2 * w; l++)
        x[l] = vec_mul(x[l], sign);
    doubled_shifted_analysis(w, x, roots);
    UNROLL
    for (int s = 0; s < w; s++)
        y[s] = read_slots(2 * w, x, 2 * s + 1);
}

/* ---- Between the lanes and the array --------------------------------------------------------- */

INLINE void move_outer_rows(struct folding at, real *array, ptrdiff_t first, int w, vec x[],
                            bool closing)
{
    real *forward = first_of_rows(array + at.origin[0] + first, 0);
    real *reversed = first_of_rows(array + at.origin[1] - first, 0);
    UNROLL
    for (int l = 0; l < w; l++) {
        if (closing) {
            store_lanes(forward, x[l], VEC_LANES, false);
            store_lanes(reversed, x[2 * w - 1 - l], VEC_LANES, true);
        } else {
            x[l] = load_lanes(forward, VEC_LANES, false);
            x[2 * w - 1 - l] = load_lanes(reversed, VEC_LANES, true);
        }
        if (l + 1 < w) { /* stepping spares the compiler a register for every row */
            forward = first_of_rows(forward + at.stride, 0);
            reversed = first_of_rows(reversed + at.stride, 0);
        }
    }
}

/* In the paired form, frequency k is at 2k - 1 and 2k. The lower half of the butterfly's results
 * have rising frequencies from k = f + lm, and the upper half falling ones from n - f - lm. */
INLINE real *pairs_of(struct folding at, const real *array, ptrdiff_t first, int w, int l)
{
    const ptrdiff_t k = 2 * l < w
                            ? at.origin[0] + first + l * at.stride
                            : at.origin[1] - first - (VEC_LANES - 1) + (w - 1 - l) * at.stride;
    return (real *)array + 2 * k - 1;
}

INLINE void store_pairs(struct folding to, real *array, ptrdiff_t first, int w, const vec x[])
{
    UNROLL
    for (int l = 0; l < w; l++) {
        vec pair[] = {2 * l < w ? x[l] : vec_reverse(x[w + l]),
                      2 * l < w ? x[w + l] : vec_reverse(x[l])};
        vec_interleave(pair);
        vec_store(pairs_of(to, array, first, w, l), pair[0]);
        vec_store(pairs_of(to, array, first, w, l) + VEC_LANES, pair[1]);
    }
}

INLINE void load_pairs(struct folding from, const real *array, ptrdiff_t first, int w, vec x[])
{
    UNROLL
    for (int l = 0; l < w; l++) {
        const real *row = pairs_of(from, array, first, w, l);
        vec pair[] = {vec_load(row), vec_load(row + VEC_LANES)};
        vec_deinterleave(pair);
        x[l] = 2 * l < w ? pair[0] : vec_reverse(pair[1]);
        x[w + l] = 2 * l < w ? pair[1] : vec_reverse(pair[0]);
    }
}

/* ---- The fused pass -------------------------------------------------------------------------- */

enum { SQUARE = 2 * VEC_LANES * VEC_LANES }; /* of twiddles */

INLINE void close_block(struct outer_pass pass, real *tile, real *array, ptrdiff_t first,
                        enum outer_form form, int w)
{
    const circle roots = {pass.roots, w};
    cvec y[MAX_LANES];
    vec x[2 * MAX_LANES];
    load_square(block_at(tile, VEC_LANES, pass.first_slot, pass.array.stride, first), true,
                pass.twiddles, y);
    if (form == OUTER_UNSHIFTED)
        x[0] = vec_load(tile + pass.spine + first);
    if (form == OUTER_PERIODIC || form == OUTER_PAIRED)
        close_periodic(w, y, roots, x);
    else
        close_symmetric(w, form == OUTER_SHIFTED, y, roots, vec_splat((real)pass.sign), x);
    if (form == OUTER_PAIRED)
        store_pairs(pass.array, array, first, w, x);
    else
        move_outer_rows(pass.array, array, first, w, x, true);
}

INLINE void open_block(struct outer_pass pass, real *tile, real *array, ptrdiff_t first,
                       enum outer_form form, int w)
{
    const circle roots = {pass.roots, w};
    cvec y[MAX_LANES];
    vec x[2 * MAX_LANES];
    if (form == OUTER_PAIRED)
        load_pairs(pass.array, array, first, w, x);
    else
        move_outer_rows(pass.array, array, first, w, x, false);
    if (form == OUTER_SHIFTED)
        open_shifted(w, x, roots, vec_splat((real)pass.sign), y);
    else
        open_periodic(w, x, roots, y);
    UNROLL
    for (int s = w; s < VEC_LANES; s++)
        y[s] = (cvec){vec_zero(), vec_zero()};
    store_square(block_at(tile, VEC_LANES, pass.first_slot, pass.array.stride, first), true,
                 pass.twiddles, y);
}

INLINE void run_fused_pass(struct outer_pass pass, real *tile, real *array, struct lookahead next,
                           enum outer_form form, int w, bool closing)
{
    struct prefetcher ahead = prefetcher_for(array, (ptrdiff_t)2 * w * pass.count, next, closing);
    ptrdiff_t i = 0;
    do {
        prefetch_share(&ahead, 2 * w, (ptrdiff_t)2 * w * VEC_LANES);
        if (closing)
            close_block(pass, tile, array, fused_block(i, pass.count, VEC_LANES), form, w);
        else
            open_block(pass, tile, array, fused_block(i, pass.count, VEC_LANES), form, w);
        pass.twiddles = (const real *)pass.twiddles + SQUARE;
    } while ((i += VEC_LANES) < pass.count);
}

/* ---- The unfused pass ------------------------------------------------------------------------ */

/* One square, of which `lanes` values of s are in use. */
INLINE void move_square(struct block at, const real *twiddles, const int32_t *parts, int lanes,
                        real *butterflies, bool closing)
{
    cvec y[VEC_LANES];
    if (closing)
        load_square(at, true, twiddles, y);
    UNROLL
    for (ptrdiff_t s = 0; s < VEC_LANES; s++) {
        if (s >= lanes) {
            y[s] = (cvec){vec_zero(), vec_zero()};
        } else if (closing) {
            vec_store(butterflies + parts[2 * s], y[s].re);
            vec_store(butterflies + parts[2 * s + 1], y[s].im);
        } else {
            y[s] = (cvec){vec_load(butterflies + parts[2 * s]),
                          vec_load(butterflies + parts[2 * s + 1])};
        }
    }
    if (!closing)
        store_square(at, true, twiddles, y);
}

INLINE void move_squares(struct outer_pass pass, real *tile, real *butterflies, ptrdiff_t first,
                         ptrdiff_t count, bool closing)
{
    const real *twiddles =
        (const real *)pass.twiddles + 2 * first * round_up(pass.width, VEC_LANES);
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {
        for (ptrdiff_t s = 0; s < pass.width; s += VEC_LANES, twiddles += SQUARE) {
            struct block at =
                block_at(tile + s, pass.pitch, pass.first_slot, pass.array.stride, first + i);
            const int lanes = (int)lesser(pass.width - s, VEC_LANES);
            if (lanes == VEC_LANES && count - i >= VEC_LANES) {
                move_square(at, twiddles, pass.parts + 2 * s, VEC_LANES, butterflies + i, closing);
            } else {
                at.rows = (int)lesser(count - i, VEC_LANES);
                move_square(at, twiddles, pass.parts + 2 * s, lanes, butterflies + i, closing);
            }
        }
    }
}

static void close_unfused(const struct outer_pass *pass, void *tile, void *butterflies,
                          ptrdiff_t first, ptrdiff_t count)
{
    move_squares(*pass, tile, butterflies, first, count, true);
}

static void open_unfused(const struct outer_pass *pass, void *tile, void *butterflies,
                         ptrdiff_t first, ptrdiff_t count)
{
    move_squares(*pass, tile, butterflies, first, count, false);
}

#endif
