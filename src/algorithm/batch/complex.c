/* The complex FFT, by decimation in time. For a radix p, and m = n / p, a pass computes
 *
 *     X(t + lm) = sum_{s < p} exp(-2 pi i ts / n) X_s(t) exp(-2 pi i ls / p),     t = 0..m-1,
 *
 * where X_s is the transform of the samples pk + s, and takes the s-th block of m values. The tree is
 * that of hermitian.c, but each value has two rows. The backward transform is the forward one of the
 * samples in reverse order, which costs nothing. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "common/integers.h"

/* ---- Odd radices that have no kernel --------------------------------------------------------- */

/* With U and V the analyses of the parent's two parts,
 *     child_s = w^s (conj U_s + i conj V_s),     child_{p-s} = w^{p-s} (U_s + i V_s). */
static void emit_recombination(struct builder *b, enum direction direction, int64_t p,
                               struct circle circle, int64_t position, const struct row u[],
                               struct row children[])
{
    const struct row *v = u + p;
    symfft_emit_matrix(b, direction, 2, (const double[]){1, 0, 0, 1}, (struct row[]){u[0], v[0]},
                       children);
    for (int64_t s = 1; s <= p / 2; s++) {
        const struct root w = symfft_root_on(circle, position * s),
                          z = symfft_root_on(circle, position * (p - s));
        /* clang-format off */
        const double matrix[] = {w.re,  w.im, -w.im,  w.re,
                                 w.im, -w.re,  w.re,  w.im,
                                 z.re, -z.im, -z.im, -z.re,
                                 z.im,  z.re,  z.re, -z.im};
        /* clang-format on */
        const struct row *low = &children[2 * s], *high = &children[2 * (p - s)];
        symfft_emit_matrix(b, direction, 4, matrix, (struct row[]){u[s], u[p - s], v[s], v[p - s]},
                           (struct row[]){low[0], low[1], high[0], high[1]});
    }
}

void symfft_emit_composed(struct builder *b, enum direction direction, int p, struct circle circle,
                          int64_t position, struct row children[], struct row parent[])
{
    const int64_t count = 2 * (int64_t)p, first = symfft_borrow_rows(b, count);
    const enum direction inner = direction == FORWARD ? BACKWARD : FORWARD;
    struct row *slots = symfft_allocate(b, count, sizeof *slots);
    if (slots) {
        for (int64_t i = 0; i < count; i++)
            slots[i] = scratch_row(b, first + i);
        if (inner == BACKWARD)
            emit_recombination(b, inner, p, circle, position, slots, children);
        symfft_emit_periodic_leaf(b, inner, p, 0, parent, slots);
        symfft_emit_periodic_leaf(b, inner, p, 0, parent + p, slots + p);
        if (inner == FORWARD)
            emit_recombination(b, inner, p, circle, position, slots, children);
    }
    free(slots);
    b->temporaries -= count;
}

/* ---- Butterflies ----------------------------------------------------------------------------- */

struct tree {
    struct builder *b;
    int64_t n, first_row;
    double gain;
    const struct row
        *in; /* one for each value, as the leaves take them; NULL if they are in scratch */
    const struct row *out; /* likewise, two for each in natural order */
};

/* One butterfly, at position t. Its values are `apart` from each other. */
struct crossing {
    int p;
    int64_t first_row, apart, t;
    struct circle circle;
    double gain;
};

static void emit_kernel(struct builder *b, enum family family, const struct crossing *x,
                        const struct row array[])
{
    const struct row own[] = {scratch_row(b, x->first_row), scratch_row(b, x->first_row + 1)};
    double twiddles[2 * MAX_UNROLLED_RADIX] = {x->gain};
    const bool twiddled = family >= FAMILY_COMPLEX_TWIDDLED;
    for (int s = 1; twiddled && s < x->p; s++) {
        const struct root w = root_times(symfft_root_on(x->circle, -x->t * s), x->gain);
        twiddles[2 * s - 1] = w.re;
        twiddles[2 * (int64_t)s] = w.im;
    }
    symfft_emit(b, &(struct butterfly){.kernel = b->kernels->butterflies[family][x->p],
                                       .radix = x->p,
                                       .has_roots = x->p > 1,
                                       .in_count = family == FAMILY_COMPLEX_FIRST ? x->p : 2,
                                       .out_count = family == FAMILY_COMPLEX_LAST ? x->p : 2,
                                       .in = family == FAMILY_COMPLEX_FIRST ? array : own,
                                       .out = family == FAMILY_COMPLEX_LAST ? array : own,
                                       .stride = scratch_row(b, 2 * x->apart).offset,
                                       .constants = twiddles,
                                       .constant_count = twiddled ? 2 * x->p - 1 : 0});
}

static void emit_without_kernel(struct builder *b, const struct crossing *x)
{
    const int64_t p = x->p;
    struct row *children = symfft_allocate(b, 4 * p, sizeof *children);
    if (!children)
        return;
    for (int64_t i = 0; i < 2 * p; i++) {
        const struct row row = scratch_row(b, x->first_row + i / 2 * 2 * x->apart + i % 2);
        children[i] = times(row, x->gain);
        children[2 * p + i % 2 * p + i / 2] = row;
    }
    symfft_emit_composed(b, FORWARD, x->p, x->circle, x->t, children, children + 2 * p);
    free(children);
}

/* Butterflies of radix 1 move values between the array and scratch, or scale them. */
static void emit_singly(struct builder *b, enum family family, int64_t first_row, int64_t count,
                        double gain, const struct row array[], int64_t rows_apart)
{
    for (int64_t i = 0; i < count; i++)
        emit_kernel(b, family, &(struct crossing){1, first_row + 2 * i, .gain = gain},
                    array ? array + i * rows_apart : NULL);
}

/* ---- Passes ---------------------------------------------------------------------------------- */

static void emit_leaves(const struct tree *tree, int p, int64_t first, int64_t count)
{
    struct builder *b = tree->b;
    const bool has_kernel = p == 1 || is_unrolled(p);
    if (tree->in && !has_kernel)
        emit_singly(b, FAMILY_COMPLEX_FIRST, tree->first_row + 2 * first, count * p, 1,
                    tree->in + first, 1);
    for (; count > 0 && !b->failed; count--, first += p) {
        const struct crossing x = {p, tree->first_row + 2 * first, 1, 0, circle_of(1), 1};
        if (has_kernel)
            emit_kernel(b, tree->in ? FAMILY_COMPLEX_FIRST : FAMILY_COMPLEX_LEAF, &x,
                        tree->in ? tree->in + first : NULL);
        else
            emit_without_kernel(b, &x);
    }
}

/* `out` is NULL to leave the results in place. */
static void emit_pass(struct builder *b, int64_t length, int p, int64_t first_row, double gain,
                      const struct row out[])
{
    const int64_t m = length / p;
    struct crossing x = {p, first_row, m, 0, circle_of(length), gain};
    for (; x.t < m && !b->failed; x.t++, x.first_row += 2) {
        struct row array[MAX_UNROLLED_RADIX];
        for (int l = 0; out && has_twiddled_kernel(p) && l < p; l++)
            array[l] = out[2 * (x.t + l * m)];
        if (has_twiddled_kernel(p))
            emit_kernel(b, out ? FAMILY_COMPLEX_LAST : FAMILY_COMPLEX_TWIDDLED, &x, array);
        else
            emit_without_kernel(b, &x);
    }
    if (out && !has_twiddled_kernel(p))
        emit_singly(b, FAMILY_COMPLEX_LAST, first_row, length, 1, out, 2);
}

/* Here a node's `first_row` counts values. Siblings share tables, unless their butterflies borrow rows. */
static void emit_nodes(void *context, struct hermitian node, int64_t count)
{
    const struct tree *tree = context;
    struct builder *b = tree->b;
    const int p = node.length == 1 ? 1 : node.factors[0];
    const int64_t first_row = tree->first_row + 2 * node.first_row;
    if (node.length == p) {
        emit_leaves(tree, p, node.first_row, count);
        if (p == tree->n && (tree->out || tree->gain != 1))
            emit_singly(b, tree->out ? FAMILY_COMPLEX_LAST : FAMILY_COMPLEX_TWIDDLED, first_row, p,
                        tree->gain, tree->out, 2);
    } else if (node.length == tree->n) {
        emit_pass(b, node.length, p, first_row, tree->gain, tree->out);
    } else if (!has_twiddled_kernel(p)) {
        for (int64_t i = 0; i < count; i++)
            emit_pass(b, node.length, p, first_row + 2 * i * node.length, 1, NULL);
    } else {
        const struct memo_key key = {MEMO_COMPLEX_PASS, p, node.length};
        const struct pattern *pattern = symfft_recall(b, key);
        if (!pattern) {
            const size_t mark = symfft_mark(b);
            emit_pass(b, node.length, p, 0, 1, NULL);
            pattern = symfft_cut_pattern(b, key, mark);
        }
        symfft_stamp(b, pattern, first_row, count, 2 * node.length);
    }
}

void symfft_emit_complex(struct builder *b, enum direction direction, int64_t n, const int *factors,
                         double gain, struct row in[], struct row out[])
{
    int32_t *order = symfft_allocate(b, n, sizeof *order);
    struct row *permuted = symfft_allocate(b, n, sizeof *permuted);
    if (order && permuted) {
        struct tree tree = {b,
                            n,
                            symfft_keep_rows(b, 2 * n),
                            gain,
                            in->space == UNPLACED ? NULL : permuted,
                            out->space == UNPLACED ? NULL : out};
        symfft_hermitian_order(n, factors, 0, 1, order);
        for (int64_t i = 0; i < 2 * n; i++) {
            const int64_t j = direction == FORWARD ? order[i / 2] : (n - order[i / 2]) % n;
            const struct row own = scratch_row(b, tree.first_row + i);
            permuted[i / 2] = in[2 * j];
            if (!tree.in)
                in[2 * j + i % 2] = own;
            if (!tree.out)
                out[i] = own;
        }
        b->row_bytes *= 2;
        symfft_walk_passes(b, FORWARD, (struct hermitian){n, 0, factors, 0}, 1, emit_nodes, &tree);
        b->row_bytes /= 2;
    }
    free(order);
    free(permuted);
}
