/* The kernels of a sweep, one line per lane.
 *
 * Elimination turns row k of a matrix (sweep.h) into
 *
 *      u[k] = z[k] + r[k] u[k+1] + s[k] u[n-1],     z[k] = r[k] (scale f[k] + lower z[k-1]),
 *
 * where s is zero unless the matrix is a ring. The usual recurrence for the pivot 1/r subtracts, and
 * so loses a small sigma altogether. This one, after Grassmann, Taksar and Heyman, carries the
 * row's leak q instead, and only ever adds terms of one sign:
 *
 *      q[k] = excess + sigma mass + lower r[k-1] q[k-1],     g[k] = lower s[k-1],
 *      r[k] = 1 / (1 + q[k] + g[k]),                         s[k] = r[k] g[k].
 *
 * Below an unbounded end, r q has long since settled to open_leak().
 *
 * A strip's factors are the rows r[0..head-1], r[n-1], and on a ring s[0..head-1].
 */
#ifndef SYMFFT_KERNELS_TRIDIAGONAL_H
#define SYMFFT_KERNELS_TRIDIAGONAL_H

#include "kernels/kernel.h"
#include "kernels/sweep.h"

enum { STRIP_LINES = STRIP_VECTORS * VEC_LANES };
_Static_assert((int)STRIP_LINES <= (int)MAX_STRIP_LINES, "a strip's sigmas must fit");

INLINE vec splat(double a) { return vec_splat((real)a); }

/* c + ab, but never subnormal. A local source decays geometrically along its line, and without
 * this would stick at the smallest subnormal number, which many CPUs compute very slowly. */
INLINE vec normal_fmadd(vec a, vec b, vec c)
{
    const vec tiny = splat(sizeof(real) == sizeof(float) ? 0x1p-101 : 0x1p-967);
    return vec_sub(vec_fmadd(a, b, vec_add(c, tiny)), tiny);
}

/* ---- Factoring ------------------------------------------------------------------------------- */

/* One vector of lines, between two levels. */
struct front {
    vec sigma;
    vec leak;  /* r q of the level below */
    vec spike; /* its s */
    vec share; /* the product of all r below: how much of this level is in u[0] */
    vec last_leak; /* what else the last row leaks; on a ring, through u[0]: the sum of share r q below */
};

INLINE vec leak_of(const struct matrix_row *row, const struct front *front)
{
    return vec_fmadd(splat(row->lower), front->leak,
                     vec_fmadd(front->sigma, splat(row->mass), splat(row->excess)));
}

INLINE void factor_level(const struct matrix_row *row, bool cyclic, struct front *front, real *r,
                         real *s)
{
    const vec q = leak_of(row, front);
    const vec g = vec_mul(splat(row->lower), front->spike);
    const vec ratio = vec_div(splat(1), vec_add(splat(1), cyclic ? vec_add(q, g) : q));
    vec_store(r, ratio);
    front->leak = vec_mul(ratio, q);
    if (cyclic) {
        front->spike = normal_fmadd(ratio, g, vec_zero());
        vec_store(s, front->spike);
        front->last_leak = vec_fmadd(front->share, front->leak, front->last_leak);
        front->share = normal_fmadd(front->share, ratio, vec_zero());
    }
}

INLINE void factor_strip(const struct tridiagonal_matrix *matrix, bool cyclic, size_t head,
                         const double sigmas[], real *factors)
{
    real lanes[STRIP_LINES], leaks[STRIP_LINES] = {0};
    for (size_t i = 0; i < STRIP_LINES; i++)
        lanes[i] = (real)sigmas[i];
    for (size_t i = 0; matrix->open_mass > 0 && i < STRIP_LINES; i++)
        leaks[i] = (real)open_leak(sigmas[i], matrix->open_mass);
    struct front fronts[STRIP_VECTORS];
    UNROLL
    for (size_t v = 0; v < STRIP_VECTORS; v++) {
        const vec leak = vec_load(leaks + v * VEC_LANES);
        fronts[v] =
            (struct front){vec_load(lanes + v * VEC_LANES), leak, splat(1), splat(1),
                           vec_fmadd(splat(matrix->beyond), leak, splat(matrix->grounding))};
    }

    real *last = factors + head * STRIP_LINES, *spikes = cyclic ? last + STRIP_LINES : factors;
    for (size_t k = 0; k < head; k++) {
        const struct matrix_row row = matrix->rows[k];
        UNROLL
        for (size_t v = 0; v < STRIP_VECTORS; v++) {
            const size_t at = k * STRIP_LINES + v * VEC_LANES;
            factor_level(&row, cyclic, &fronts[v], factors + at, spikes + at);
        }
    }
    UNROLL
    for (size_t v = 0; v < STRIP_VECTORS; v++) {
        const vec q =
            vec_add(leak_of(&matrix->rows[matrix->n - 1], &fronts[v]), fronts[v].last_leak);
        vec_store(last + v * VEC_LANES, vec_div(splat(1), q));
    }
}

static void factor(const struct panel *panel, size_t index, const double sigmas[])
{
    const size_t head = panel->strips[index].head;
    real *factors = panel->strips[index].factors;
    if (panel->matrix->cyclic)
        factor_strip(panel->matrix, true, head, sigmas, factors);
    else
        factor_strip(panel->matrix, false, head, sigmas, factors);

    real *settled = (real *)panel->settled + index * STRIP_LINES;
    for (size_t i = 0; head > 0 && i < STRIP_LINES; i++)
        settled[i] = factors[(head - 1) * STRIP_LINES + i];
}

/* ---- One level of one strip ------------------------------------------------------------------ */

typedef struct {
    vec v[STRIP_VECTORS];
} strip_level;

/* The lanes from `width` on are zero. */
INLINE strip_level load_level(size_t width, const real *x)
{
    strip_level a;
    UNROLL
    for (size_t v = 0, i = 0; v < STRIP_VECTORS; v++, i += VEC_LANES)
        a.v[v] =
            i >= width ? vec_zero() : load_lanes(x + i, (int)lesser(width - i, VEC_LANES), false);
    return a;
}

INLINE void store_level(size_t width, real *x, strip_level a)
{
    UNROLL
    for (size_t v = 0, i = 0; v < STRIP_VECTORS; v++, i += VEC_LANES)
        if (i < width)
            store_lanes(x + i, a.v[v], (int)lesser(width - i, VEC_LANES), false);
}

/* r (scale x + lower below) */
INLINE strip_level carry_up(strip_level x, const real *r, vec scale, vec lower, strip_level below)
{
    UNROLL
    for (size_t v = 0; v < STRIP_VECTORS; v++) {
        const vec sum = vec_fmadd(lower, below.v[v], vec_mul(scale, x.v[v]));
        x.v[v] = normal_fmadd(vec_load(r + v * VEC_LANES), sum, vec_zero());
    }
    return x;
}

/* x + r y */
INLINE strip_level add_multiple(strip_level x, const real *r, strip_level y)
{
    UNROLL
    for (size_t v = 0; v < STRIP_VECTORS; v++)
        x.v[v] = normal_fmadd(vec_load(r + v * VEC_LANES), y.v[v], x.v[v]);
    return x;
}

/* Prefetching never faults, but a pointer past the caller's array would still be undefined. */
INLINE void prefetch_strip(size_t width, const real *x)
{
    for (size_t i = 0; i < width; i += CACHE_LINE / sizeof(real))
        __builtin_prefetch(x + i);
}

INLINE const real *factor_row(const struct strip *strip, size_t row)
{
    return (const real *)strip->factors + row * STRIP_LINES;
}

INLINE real *level_of(const struct panel *panel, size_t k)
{
    return (real *)panel->data + (ptrdiff_t)k * panel->stride;
}

/* ---- Sweeping -------------------------------------------------------------------------------- */

/* A strip goes through a few levels at a time, which then share the fetching of its factors and of the
 * level before. */
typedef void strip_sweep(struct panel panel, struct strip strip, const real *settled, size_t width,
                         size_t first, size_t end);

INLINE void sweep_strips(const struct panel *panel, strip_sweep *sweep, size_t first, size_t end)
{
    const struct panel own = *panel; /* a store may alias the original */
    const real *settled = own.settled;
    for (size_t i = 0; i < own.count; i++, settled += STRIP_LINES) {
        if (own.strips[i].width == STRIP_LINES)
            sweep(own, own.strips[i], settled, STRIP_LINES, first, end);
        else
            sweep(own, own.strips[i], settled, own.strips[i].width, first, end);
    }
}

INLINE void eliminate_strip(struct panel panel, struct strip strip, const real *settled,
                            size_t width, size_t first, size_t end)
{
    const size_t n = panel.matrix->n;
    const struct matrix_row *rows = panel.matrix->rows;
    strip_level z = load_level(width, level_of(&panel, first > 0 ? first - 1 : 0) + strip.offset);
    for (size_t k = first; k < end; k++) {
        real *x = level_of(&panel, k) + strip.offset;
        const real *r = k < strip.head ? factor_row(&strip, k)
                        : k + 1 < n    ? settled
                                       : factor_row(&strip, strip.head);
        if (panel.lookahead && k + panel.lookahead < n)
            prefetch_strip(width, x + (ptrdiff_t)panel.lookahead * panel.stride);
        z = carry_up(load_level(width, x), r, splat(rows[k].scale),
                     splat(k > 0 ? rows[k].lower : 0), z);
        store_level(width, x, z);
    }
}

/* The last row of a ring also meets u[0], whose known part is z[0] + r[0] (z[1] + r[1] (...)). */
static void close_ring(const struct panel *panel, const struct strip *strip)
{
    strip_level known = {0};
    for (size_t k = strip->head; k-- > 0;)
        known = add_multiple(load_level(strip->width, level_of(panel, k) + strip->offset),
                             factor_row(strip, k), known);
    real *last = level_of(panel, panel->matrix->n - 1) + strip->offset;
    store_level(
        strip->width, last,
        add_multiple(load_level(strip->width, last), factor_row(strip, strip->head), known));
}

static void eliminate(const struct panel *panel, size_t first, size_t end)
{
    for (size_t k = first; k < end; k += SWEPT_LEVELS)
        sweep_strips(panel, eliminate_strip, k, lesser(k + SWEPT_LEVELS, end));
    if (panel->matrix->cyclic && end == panel->matrix->n)
        for (size_t i = 0; i < panel->count; i++)
            close_ring(panel, &panel->strips[i]);
}

INLINE void substitute_strip(struct panel panel, struct strip strip, const real *settled,
                             size_t width, size_t first, size_t end)
{
    const bool cyclic = panel.matrix->cyclic;
    const real *last = level_of(&panel, panel.matrix->n - 1) + strip.offset;
    strip_level u = load_level(width, level_of(&panel, end) + strip.offset);
    for (size_t k = end; k-- > first;) {
        real *x = level_of(&panel, k) + strip.offset;
        if (panel.lookahead && k >= panel.lookahead)
            prefetch_strip(width, x - (ptrdiff_t)panel.lookahead * panel.stride);
        u = add_multiple(load_level(width, x), k < strip.head ? factor_row(&strip, k) : settled, u);
        if (cyclic && k < strip.head)
            u = add_multiple(u, factor_row(&strip, strip.head + 1 + k), load_level(width, last));
        store_level(width, x, u);
    }
}

static void substitute(const struct panel *panel, size_t first, size_t end)
{
    for (size_t top = lesser(end, panel->matrix->n - 1); top > first;) {
        const size_t bottom = top - lesser(SWEPT_LEVELS, top - first);
        sweep_strips(panel, substitute_strip, bottom, top);
        top = bottom;
    }
}

#endif
