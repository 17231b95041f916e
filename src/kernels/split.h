/* The outer pass of the split path; see struct outer_pass. A block is one vector of frequencies. */
#ifndef SYMFFT_KERNELS_SPLIT_H
#define SYMFFT_KERNELS_SPLIT_H

#include "kernels/copies.h"
#include "kernels/loops.h"
#include "kernels/prefetch.h"
#include "kernels/real_dft.h"

/* Whether a second sequence has the upper lanes, and how many elements further on it lies. */
struct neighbour {
    bool present;
    ptrdiff_t tile, array;
};

/* ---- Between the tile's slots and the lanes -------------------------------------------------- */

/* The slots of a block: its real parts rise from `re`, and its imaginary parts fall from `im`. */
struct slots {
    real *re, *im;
    ptrdiff_t pitch;
    int rows; /* frequencies */
    struct neighbour neighbour;
};

INLINE real *slot_of(struct slots at, int i, bool imaginary)
{
    const bool second = at.neighbour.present && 2 * i >= VEC_LANES;
    const ptrdiff_t distance = (second ? i - VEC_LANES / 2 : i) * at.pitch;
    return (imaginary ? at.im - distance : at.re + distance) + (second ? at.neighbour.tile : 0);
}

INLINE struct slots slots_at(real *tile, ptrdiff_t pitch, ptrdiff_t first_slot, ptrdiff_t m,
                             ptrdiff_t first)
{
    return (struct slots){first_of_rows(tile + (first_slot + first) * pitch, 0),
                          first_of_rows(tile + (m - 1 - first) * pitch, 0), pitch,
                          .rows = VEC_LANES};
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
INLINE void load_square(struct slots at, bool twiddled, const real *twiddles, cvec y[VEC_LANES])
{
    UNROLL
    for (int i = 0; i < VEC_LANES; i++) {
        y[i] = (cvec){vec_zero(), vec_zero()};
        if (i >= at.rows)
            continue;
        y[i] = (cvec){vec_load(slot_of(at, i, false)), vec_load(slot_of(at, i, true))};
        y[i] = twiddled ? cvec_mul_conj(cvec_load(twiddles, i), y[i]) : y[i];
    }
    cvec_transpose(y);
}

/* Its transpose, as the product is its own. */
INLINE void store_square(struct slots at, bool twiddled, const real *twiddles, cvec y[VEC_LANES])
{
    cvec_transpose(y);
    UNROLL
    for (int i = 0; i < VEC_LANES; i++) {
        if (i >= at.rows)
            continue;
        y[i] = twiddled ? cvec_mul_conj(cvec_load(twiddles, i), y[i]) : y[i];
        vec_store(slot_of(at, i, false), y[i].re);
        vec_store(slot_of(at, i, true), y[i].im);
    }
}

/* ---- The butterflies ------------------------------------------------------------------------- */

INLINE void periodic_to_array(int w, cvec y[], circle roots, vec x[])
{
    dft(w, 1, y, roots);
    UNROLL
    for (int l = 0; l < w; l++) {
        x[l] = 2 * l < w ? y[l].re : y[l].im;
        x[w + l] = 2 * l < w ? vec_neg(y[l].im) : y[l].re;
    }
}

INLINE void periodic_from_array(int w, const vec x[], circle roots, cvec y[])
{
    UNROLL
    for (int l = 0; l < w; l++)
        y[l] = 2 * l < w ? (cvec){x[l], vec_neg(x[w + l])} : (cvec){x[w + l], x[l]};
    dft(w, -1, y, roots);
}

/* Unless it is shifted, x[0] holds column zero's term. */
INLINE void symmetric_to_array(int w, int shift, const cvec y[], circle roots, vec sign, vec x[])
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

INLINE void shifted_from_array(int w, vec x[], circle roots, vec sign, cvec y[])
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

INLINE void move_outer_row(real *row, vec *x, struct neighbour neighbour, bool reversed,
                           bool outer_last)
{
    if (!neighbour.present && outer_last) {
        store_lanes(row, *x, VEC_LANES, reversed);
    } else if (!neighbour.present) {
        *x = load_lanes(row, VEC_LANES, reversed);
    } else {
        real *low = reversed ? row + neighbour.array - (VEC_LANES / 2 - 1) : row;
        real *high = reversed ? row - (VEC_LANES / 2 - 1) : row + neighbour.array;
        if (outer_last)
            vec_store_halves(low, high, reversed ? vec_reverse(*x) : *x);
        else
            *x = reversed ? vec_reverse(vec_load_halves(low, high)) : vec_load_halves(low, high);
    }
}

INLINE void move_outer_rows(struct folding at, real *array, ptrdiff_t first,
                            struct neighbour neighbour, int w, vec x[], bool outer_last)
{
    real *forward = first_of_rows(array + at.origin[0] + first, 0);
    real *reversed = first_of_rows(array + at.origin[1] - first, 0);
    UNROLL
    for (int l = 0; l < w; l++) {
        move_outer_row(forward, &x[l], neighbour, false, outer_last);
        move_outer_row(reversed, &x[2 * w - 1 - l], neighbour, true, outer_last);
        if (l + 1 < w) { /* stepping spares the compiler a register for every row */
            forward = first_of_rows(forward + at.stride, 0);
            reversed = first_of_rows(reversed + at.stride, 0);
        }
    }
}

/* In the paired form, frequency k is at 2k - 1 and 2k. The lower half of the butterfly's results
 * have rising frequencies from k = f + lm, and the upper half falling ones from n - f - lm. Each
 * fills two vectors, of which this is one. */
INLINE real *pairs_of(struct folding at, const real *array, ptrdiff_t first,
                      struct neighbour neighbour, int w, int l, ptrdiff_t half)
{
    const int frequencies = neighbour.present ? VEC_LANES / 2 : VEC_LANES;
    const bool rising = 2 * l < w;
    const ptrdiff_t k = rising ? at.origin[0] + first + l * at.stride
                               : at.origin[1] - first - (frequencies - 1) + (w - 1 - l) * at.stride;
    return (real *)array + 2 * k - 1 +
           (!neighbour.present ? half * VEC_LANES
            : half == rising   ? neighbour.array
                               : 0);
}

INLINE void store_pairs(struct folding to, real *array, ptrdiff_t first, struct neighbour neighbour,
                        int w, const vec x[])
{
    UNROLL
    for (int l = 0; l < w; l++) {
        vec pair[] = {2 * l < w ? x[l] : vec_reverse(x[w + l]),
                      2 * l < w ? x[w + l] : vec_reverse(x[l])};
        vec_interleave(pair);
        vec_store(pairs_of(to, array, first, neighbour, w, l, 0), pair[0]);
        vec_store(pairs_of(to, array, first, neighbour, w, l, 1), pair[1]);
    }
}

INLINE void load_pairs(struct folding from, const real *array, ptrdiff_t first,
                       struct neighbour neighbour, int w, vec x[])
{
    UNROLL
    for (int l = 0; l < w; l++) {
        vec pair[] = {vec_load(pairs_of(from, array, first, neighbour, w, l, 0)),
                      vec_load(pairs_of(from, array, first, neighbour, w, l, 1))};
        vec_deinterleave(pair);
        x[l] = 2 * l < w ? pair[0] : vec_reverse(pair[1]);
        x[w + l] = 2 * l < w ? pair[1] : vec_reverse(pair[0]);
    }
}

/* ---- The fused pass -------------------------------------------------------------------------- */

enum { SQUARE = 2 * VEC_LANES * VEC_LANES }; /* of twiddles */

INLINE struct slots fused_slots(struct outer_pass pass, real *tile, ptrdiff_t first,
                                struct neighbour neighbour)
{
    struct slots at = slots_at(tile, VEC_LANES, pass.first_slot, pass.array.stride, first);
    at.neighbour = neighbour;
    return at;
}

INLINE void block_to_array(struct outer_pass pass, real *tile, real *array, ptrdiff_t first,
                           struct neighbour neighbour, enum outer_form form, int w)
{
    const circle roots = {pass.roots, w};
    cvec y[MAX_LANES];
    vec x[2 * MAX_LANES];
    load_square(fused_slots(pass, tile, first, neighbour), true, pass.twiddles, y);
    if (form == OUTER_UNSHIFTED)
        move_outer_row(tile + pass.column_zero + first, &x[0],
                       (struct neighbour){neighbour.present, .array = neighbour.tile}, false,
                       false);
    if (form == OUTER_PERIODIC || form == OUTER_PAIRED)
        periodic_to_array(w, y, roots, x);
    else
        symmetric_to_array(w, form == OUTER_SHIFTED, y, roots, vec_splat((real)pass.sign), x);
    if (form == OUTER_PAIRED)
        store_pairs(pass.array, array, first, neighbour, w, x);
    else
        move_outer_rows(pass.array, array, first, neighbour, w, x, true);
}

INLINE void block_from_array(struct outer_pass pass, real *tile, real *array, ptrdiff_t first,
                             struct neighbour neighbour, enum outer_form form, int w)
{
    const circle roots = {pass.roots, w};
    cvec y[MAX_LANES];
    vec x[2 * MAX_LANES];
    if (form == OUTER_PAIRED)
        load_pairs(pass.array, array, first, neighbour, w, x);
    else
        move_outer_rows(pass.array, array, first, neighbour, w, x, false);
    if (form == OUTER_SHIFTED)
        shifted_from_array(w, x, roots, vec_splat((real)pass.sign), y);
    else
        periodic_from_array(w, x, roots, y);
    UNROLL
    for (int s = w; s < VEC_LANES; s++)
        y[s] = (cvec){vec_zero(), vec_zero()};
    store_square(fused_slots(pass, tile, first, neighbour), true, pass.twiddles, y);
}

/* A shared block takes the prefetching of both its sequences. */
INLINE void run_fused_pass(struct outer_pass pass, real *tile, real *array, struct lookahead next,
                           struct neighbour neighbour, enum outer_form form, int w, bool outer_last)
{
    const ptrdiff_t n = w * pass.array.stride;
    ptrdiff_t i = neighbour.present ? pass.count - VEC_LANES / 2 : 0;
    struct prefetcher ahead = prefetcher_for(array + w * i, n, next, outer_last);
    do {
        const ptrdiff_t first = neighbour.present ? i : fused_block(i, pass.count, VEC_LANES);
        prefetch_share(&ahead, neighbour.present ? w : 2 * w, (ptrdiff_t)2 * w * VEC_LANES);
        if (neighbour.present) {
            ahead = prefetcher_for(array + neighbour.array + w * i, n, next, outer_last);
            prefetch_share(&ahead, w, 0);
        }
        pass.twiddles =
            first_of_rows(pass.twiddles, 0); /* or a group would copy them to the stack */
        if (outer_last)
            block_to_array(pass, tile, array, first, neighbour, form, w);
        else
            block_from_array(pass, tile, array, first, neighbour, form, w);
        pass.twiddles = (const real *)pass.twiddles + SQUARE;
    } while (!neighbour.present && (i += VEC_LANES) < pass.count);
}

INLINE void run_fused_group(struct outer_pass pass, real *from, real *to, struct group group,
                            bool shared, enum outer_form form, int w, bool outer_last)
{
    const ptrdiff_t tile_step =
        (outer_last ? group.from_step : group.to_step) / (ptrdiff_t)sizeof(real);
    const ptrdiff_t array_step =
        (outer_last ? group.to_step : group.from_step) / (ptrdiff_t)sizeof(real);
    real *tile = outer_last ? from : to, *array = outer_last ? to : from;
    for (ptrdiff_t left = group.count;;) {
        const struct neighbour neighbour = {shared, left > 1 ? tile_step : 0,
                                            left > 1 ? array_step : 0};
        run_fused_pass(pass, tile, array, group.ahead, neighbour, form, w, outer_last);
        if ((left -= 1 + shared) <= 0)
            break;
        tile += (1 + shared) * tile_step;
        array += (1 + shared) * array_step;
    }
}

/* ---- The unfused pass ------------------------------------------------------------------------ */

/* One square, of which `lanes` values of s are in use. */
INLINE void move_square(struct slots at, const real *twiddles, const int32_t *parts, int lanes,
                        real *butterflies, bool outer_last)
{
    cvec y[VEC_LANES];
    if (outer_last)
        load_square(at, true, twiddles, y);
    UNROLL
    for (ptrdiff_t s = 0; s < VEC_LANES; s++) {
        if (s >= lanes) {
            y[s] = (cvec){vec_zero(), vec_zero()};
        } else if (outer_last) {
            vec_store(butterflies + load_offset(parts + 2 * s), y[s].re);
            vec_store(butterflies + load_offset(parts + 2 * s + 1), y[s].im);
        } else {
            y[s] = (cvec){vec_load(butterflies + load_offset(parts + 2 * s)),
                          vec_load(butterflies + load_offset(parts + 2 * s + 1))};
        }
    }
    if (!outer_last)
        store_square(at, true, twiddles, y);
}

/* The twiddles of the square at the lanes s and the frequencies f, of so many of each. They may be put in `room`. */
INLINE const real *twiddles_at(struct twiddle_factors factors, ptrdiff_t s, ptrdiff_t lanes,
                               ptrdiff_t f, ptrdiff_t frequencies, real room[SQUARE])
{
    if (!factors.coarse)
        return (const real *)factors.fine +
               2 * (s * round_up(frequencies, VEC_LANES) + f * VEC_LANES);
    const real *fine = f + VEC_LANES < frequencies ? factors.fine : factors.last;
    const cvec lowest =
        cvec_load(factors.coarse, (f / VEC_LANES * round_up(lanes, VEC_LANES) + s) / VEC_LANES);
    UNROLL
    for (ptrdiff_t i = 0; i < VEC_LANES; i++) {
        const cvec twiddle = cvec_mul(cvec_load(fine, s + i), lowest);
        vec_store(room + 2 * i * VEC_LANES, twiddle.re);
        vec_store(room + (2 * i + 1) * VEC_LANES, twiddle.im);
    }
    return room;
}

INLINE void prefetch_vectors(const real *first, ptrdiff_t pitch, int count)
{
    UNROLL
    for (ptrdiff_t i = 0; i < count; i++)
        __builtin_prefetch(first + i * pitch);
}

/* The lanes first_s..end_s-1, which begin at `strip`. */
INLINE void move_strip(struct outer_pass pass, struct unfused_pass own, real *strip,
                       ptrdiff_t first_s, ptrdiff_t end_s, real *butterflies, ptrdiff_t first,
                       ptrdiff_t count, bool outer_last)
{
    for (ptrdiff_t i = 0; i < count; i += VEC_LANES) {

        for (ptrdiff_t s = first_s; s < end_s; s += VEC_LANES) {
            struct slots at = slots_at(strip + s - first_s, pass.pitch, pass.first_slot,
                                       pass.array.stride, first + i);
            const int lanes = (int)lesser(pass.width - s, VEC_LANES);
            _Alignas(CACHE_LINE) real room[SQUARE];
            if (own.strips.is_far) {
                prefetch_vectors(at.re + own.strips.step, pass.pitch, VEC_LANES);
                prefetch_vectors(at.im + own.strips.step, -pass.pitch, VEC_LANES);
            }
            const real *twiddles =
                twiddles_at(own.twiddles, s, pass.width, first + i, pass.count, room);
            if (lanes == VEC_LANES && count - i >= VEC_LANES) {
                move_square(at, twiddles, own.parts + 2 * s, VEC_LANES, butterflies + i,
                            outer_last);
            } else {
                at.rows = (int)lesser(count - i, VEC_LANES);
                move_square(at, twiddles, own.parts + 2 * s, lanes, butterflies + i, outer_last);
            }
        }
    }
}

INLINE void move_squares(const struct outer_pass *pass, const struct unfused_pass *own, real *tile,
                         real *butterflies, ptrdiff_t first, ptrdiff_t count, bool outer_last)
{
    for (ptrdiff_t s = 0; s < pass->width; s += own->strips.width, tile += own->strips.step)
        move_strip(*pass, *own, tile, s, lesser(s + own->strips.width, pass->width), butterflies,
                   first, count, outer_last);
}

static void unfused_to_array(const struct outer_pass *pass, const struct unfused_pass *own,
                             void *tile, void *butterflies, ptrdiff_t first, ptrdiff_t count)
{
    move_squares(pass, own, tile, butterflies, first, count, true);
}

static void unfused_from_array(const struct outer_pass *pass, const struct unfused_pass *own,
                               void *tile, void *butterflies, ptrdiff_t first, ptrdiff_t count)
{
    move_squares(pass, own, tile, butterflies, first, count, false);
}

#endif
