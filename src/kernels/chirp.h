/* The kernels of Bluestein's algorithm; see struct chirp_tile. */
#ifndef SYMFFT_KERNELS_CHIRP_H
#define SYMFFT_KERNELS_CHIRP_H

#include "kernels/split.h"

enum {
    CHIRP_WIDTH = (int)VEC_LANES > (int)LEAST_CHIRP_WIDTH ? VEC_LANES : LEAST_CHIRP_WIDTH,
    CHIRP_PITCH = 2 * CHIRP_WIDTH
};

/* ---- Between the array and the tile ---------------------------------------------------------- */

INLINE cvec load_parts(const real *row)
{
    return (cvec){vec_load(row), vec_load(row + CHIRP_WIDTH)};
}

INLINE void store_parts(real *row, cvec z)
{
    vec_store(row, z.re);
    vec_store(row + CHIRP_WIDTH, z.im);
}

/* The phases' tables at one row of the sequence. */
struct phase_row {
    const real *scalar, *coarse, *fine;
};

INLINE void next_phase_row(const struct phases *phases, struct phase_row *row)
{
    row->scalar += 2;
    row->fine += CHIRP_PITCH;
    if (row->fine == (const real *)phases->fine + phases->fine_count * CHIRP_PITCH) {
        row->fine = phases->fine;
        row->coarse += CHIRP_PITCH;
    }
}

INLINE cvec phase_at(struct phase_row row, int s)
{
    return cvec_mul(cvec_mul(load_parts(row.coarse + s), load_parts(row.fine + s)),
                    cvec_splat(row.scalar));
}

INLINE ptrdiff_t place_in_tile(const struct chirp_tile *how, ptrdiff_t j)
{
    return load_offset(how->rows + j / CHIRP_WIDTH) + j % CHIRP_WIDTH;
}

/* `count` may be more than a vector holds, or none. */
INLINE vec load_samples(const real *in, ptrdiff_t j, ptrdiff_t count)
{
    static const real ONES[MAX_LANES] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    return count > 0 ? load_lanes(in ? in + j : ONES, (int)lesser(count, VEC_LANES), false)
                     : vec_zero();
}

INLINE cvec swapped_if(bool swapped, cvec z) { return swapped ? (cvec){z.im, z.re} : z; }

INLINE cvec modulated(const struct modulation *side, const real *in, ptrdiff_t j, cvec phase)
{
    const ptrdiff_t count = side->tile->n - j;
    if (side->parts == 1 || count <= 0)
        return cvec_scale(phase, load_samples(in, j, count));
    return cvec_mul(phase, swapped_if(side->swapped,
                                      cvec_load_values(in + 2 * j, (int)lesser(count, VEC_LANES))));
}

static void modulate_sequence(const struct modulation *side, const real *in, real *tile)
{
    const struct chirp_tile *how = side->tile;
    const struct phases *phases = &side->phases;
    const ptrdiff_t used = divide_up(how->n, CHIRP_WIDTH);
    struct phase_row row = {phases->scalars, phases->coarse, phases->fine};
    for (ptrdiff_t k = 0; k < used; k++, next_phase_row(phases, &row)) {
        UNROLL
        for (int s = 0; s < CHIRP_WIDTH; s += VEC_LANES)
            store_parts(tile + load_offset(how->rows + k) + s,
                        modulated(side, in, k * CHIRP_WIDTH + s, phase_at(row, s)));
    }
    for (ptrdiff_t k = used; k < how->m; k++) {
        UNROLL
        for (int s = 0; s < CHIRP_PITCH; s += VEC_LANES)
            vec_store(tile + load_offset(how->rows + k) + s, vec_zero());
    }
    for (const struct patch *patch = phases->patches; patch < phases->patches + phases->patch_count;
         patch++) {
        const real x = in ? in[patch->index] : 1;
        real *z = tile + place_in_tile(how, patch->index);
        z[0] = x * (real)patch->re;
        z[CHIRP_WIDTH] = x * (real)patch->im;
    }
}

static void demodulate_sequence(const struct modulation *side, const real *tile, real *out)
{
    const struct chirp_tile *how = side->tile;
    const struct phases *phases = &side->phases;
    struct phase_row row = {phases->scalars, phases->coarse, phases->fine};
    for (ptrdiff_t j = 0, n = how->n; j < n; j += CHIRP_WIDTH, next_phase_row(phases, &row)) {
        UNROLL
        for (int s = 0; s < CHIRP_WIDTH; s += VEC_LANES) {
            const cvec y = load_parts(tile + place_in_tile(how, j) + s);
            const int count = (int)lesser(n - j - s, VEC_LANES);
            if (count > 0 && side->parts == 1)
                store_lanes(out + j + s, cvec_mul(y, phase_at(row, s)).re, count, false);
            else if (count > 0)
                cvec_store_values(out + 2 * (j + s),
                                  swapped_if(side->swapped, cvec_mul(y, phase_at(row, s))), count);
        }
    }
    for (const struct patch *patch = phases->patches; patch < phases->patches + phases->patch_count;
         patch++) {
        const real *y = tile + place_in_tile(how, patch->index);
        out[patch->index] = y[0] * (real)patch->re - y[CHIRP_WIDTH] * (real)patch->im;
    }
}

/* ---- The spectrum, one block at a time ------------------------------------------------------- */

INLINE void block_twiddles(const struct chirp_tile *how, ptrdiff_t first, cvec twiddles[])
{
    const real *steps = (const real *)how->twiddle_steps + first / VEC_LANES * CHIRP_PITCH;
    UNROLL
    for (ptrdiff_t s = 1; s < CHIRP_WIDTH; s++)
        twiddles[s] = cvec_mul(cvec_load(how->twiddles, s), cvec_splat(steps + 2 * s));
}

/* Both stay functions, as each serves the real and the imaginary parts. */
static __attribute__((noinline)) void analyse_part(const struct chirp_tile *how, real *part,
                                                   ptrdiff_t first, const cvec twiddles[],
                                                   cvec spectrum[])
{
    cvec y[CHIRP_WIDTH];
    UNROLL
    for (int s = 0; s < CHIRP_WIDTH; s += VEC_LANES)
        load_square(slots_at(part + s, CHIRP_PITCH, 0, how->m, first), false, NULL, y + s);
    UNROLL
    for (int s = 1; s < CHIRP_WIDTH; s++)
        y[s] = cvec_mul_conj(y[s], twiddles[s]);
    dft(CHIRP_WIDTH, -1, y, (circle){how->roots, CHIRP_WIDTH});
    UNROLL
    for (int l = 0; l < CHIRP_WIDTH; l++)
        spectrum[l] = y[l];
}

static __attribute__((noinline)) void synthesise_part(const struct chirp_tile *how, real *part,
                                                      ptrdiff_t first, const cvec twiddles[],
                                                      const cvec spectrum[])
{
    cvec y[CHIRP_WIDTH];
    UNROLL
    for (int l = 0; l < CHIRP_WIDTH; l++)
        y[l] = spectrum[l];
    dft(CHIRP_WIDTH, 1, y, (circle){how->roots, CHIRP_WIDTH});
    UNROLL
    for (int s = 1; s < CHIRP_WIDTH; s++)
        y[s] = cvec_mul(y[s], twiddles[s]);
    UNROLL
    for (int s = 0; s < CHIRP_WIDTH; s += VEC_LANES)
        store_square(slots_at(part + s, CHIRP_PITCH, 0, how->m, first), false, NULL, y + s);
}

/* The filter is even, so the spectra of its two parts are real. They multiply the real parts of the
 * two spectra a and b as one complex number, and their imaginary parts as another. */
INLINE void filter_blocks(const struct chirp_tile *how, real *tile, bool keep, real gain)
{
    real *filter = how->filter;
    for (ptrdiff_t first = 0; 2 * first < how->m; first += VEC_LANES) {
        cvec twiddles[CHIRP_WIDTH], a[CHIRP_WIDTH], b[CHIRP_WIDTH];
        block_twiddles(how, first, twiddles);
        analyse_part(how, tile, first, twiddles, a);
        analyse_part(how, tile + CHIRP_WIDTH, first, twiddles, b);
        for (int l = 0; l < CHIRP_WIDTH; l++, filter += (ptrdiff_t)2 * VEC_LANES) {
            if (keep) {
                vec_store(filter, vec_mul(a[l].re, vec_splat(gain)));
                vec_store(filter + VEC_LANES, vec_mul(b[l].re, vec_splat(gain)));
            } else {
                const cvec re = cvec_mul((cvec){a[l].re, b[l].re}, cvec_load(filter, 0));
                const cvec im = cvec_mul((cvec){a[l].im, b[l].im}, cvec_load(filter, 0));
                a[l] = (cvec){re.re, im.re};
                b[l] = (cvec){re.im, im.im};
            }
        }
        if (!keep) {
            synthesise_part(how, tile, first, twiddles, a);
            synthesise_part(how, tile + CHIRP_WIDTH, first, twiddles, b);
        }
    }
}

static void keep_filter(const struct chirp_tile *how, void *tile, double gain)
{
    filter_blocks(how, tile, true, (real)gain);
}

#endif
