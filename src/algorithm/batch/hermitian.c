/* Hermitian nodes, where nearly all the arithmetic is. For a radix p, and m = L / p, a synthesis
 * pass computes, for 0 <= t <= m/2,
 *
 *     y_s(t) = exp(2 pi i ts / L) sum_{l < p} y(t + lm) exp(2 pi i ls / p),     s = 0..p-1,
 *
 * and samples pk + s are the synthesis of y_s, which takes the s-th block of m rows. An analysis is
 * the transposed passes in reverse order. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "common/integers.h"

/* One butterfly between the rows of a node (`wide`) and those of its children (`narrow`). */
struct crossing {
    int p;
    int64_t position;
    struct circle circle; /* of twice the length */
    struct row *wide, *narrow;
    bool paired; /* the wide rows are those of a complex spectrum */
};

static struct root twiddle(const struct crossing *x, int64_t s)
{
    return symfft_root_on(x->circle, x->position * s);
}

static void emit_twiddled(struct builder *b, enum direction direction, const struct crossing *x)
{
    double twiddles[2 * MAX_UNROLLED_RADIX];
    for (int s = 1; s < x->p; s++) {
        const struct root w = twiddle(x, s);
        twiddles[2 * s - 2] = w.re;
        twiddles[2 * s - 1] = w.im;
    }
    const bool listed = x->wide[0].space != SPACE_SCRATCH;
    const int family =
        (listed ? FAMILY_LISTED_ANALYSIS : FAMILY_TWIDDLED_ANALYSIS) + (direction == BACKWARD);
    const struct kernel *kernel = x->paired ? b->kernels->paired_butterflies[direction][x->p]
                                            : b->kernels->butterflies[family][x->p];
    symfft_emit(b, &(struct butterfly){.kernel = kernel,
                                       .radix = x->p,
                                       .has_roots = true,
                                       .in_count = listed && direction == BACKWARD ? 2 * x->p : 2,
                                       .out_count = listed && direction == FORWARD ? 2 * x->p : 2,
                                       .stride = x->narrow[2].offset - x->narrow[0].offset,
                                       .in = direction == FORWARD ? x->narrow : x->wide,
                                       .out = direction == FORWARD ? x->wide : x->narrow,
                                       .constants = twiddles,
                                       .constant_count = 2 * x->p - 2});
}

/* y(t + lm) for l > p/2 is stored as the conjugate of its mirror image. `work` has room for 2p rows. */
static void emit_composed(struct builder *b, enum direction direction, const struct crossing *x,
                          struct row work[])
{
    const int64_t p = x->p;
    for (int64_t l = 0; l < p; l++) {
        const struct row own = x->wide[2 * l], mirror = x->wide[2 * (p - l) - 1];
        work[l] = 2 * l < p ? own : mirror;
        work[p + l] = 2 * l < p ? mirror : times(own, -1);
    }
    symfft_emit_composed(b, direction, x->p, x->circle, x->position, x->narrow, work);
}

/* ---- Passes ---------------------------------------------------------------------------------- */

/* At t = 0 and t = m/2 a butterfly is its own mirror image: half the rows, and no twiddles. */
static void emit_pass(struct builder *b, enum direction direction, struct hermitian node,
                      const struct row slots[], const struct row spectrum[])
{
    const int64_t p = node.factors[0], m = node.length / p;
    struct row *rows = symfft_allocate(b, 6 * p, sizeof *rows);
    if (!rows)
        return;
    struct crossing x = {.p = (int)p,
                         .circle = circle_of(2 * node.length),
                         .wide = rows,
                         .narrow = rows + 2 * p,
                         .paired = spectrum && has_twiddled_kernel(p)};
    for (x.position = node.shift; x.position <= m; x.position += 2) {
        const int64_t sides = is_end(m, x.position) ? 1 : 2;
        const int64_t side_slot[] = {x.position / 2, (2 * m - x.position) / 2};
        for (int64_t l = 0; l < p; l++) {
            for (int64_t side = 0; side < sides; side++) {
                const int64_t slot = l * m + side_slot[side], i = l * sides + side;
                x.narrow[i] = scratch_row(b, node.first_row + slot);
                x.wide[i] = slots ? slots[slot] : x.narrow[i];
            }
        }
        for (int64_t i = 0; x.paired && sides == 2 && i < 2 * p; i++)
            x.wide[i] = spectrum[2 * (i / 4 * m + side_slot[i / 2 % 2]) + i % 2];
        if (sides == 1)
            symfft_emit_periodic_leaf(b, direction, x.p, x.position == m, x.narrow, x.wide);
        else if (has_twiddled_kernel(x.p))
            emit_twiddled(b, direction, &x);
        else
            emit_composed(b, direction, &x, rows + 4 * p);
    }
    free(rows);
}

/* Composed butterflies use temporary rows, which do not move with the node, and so cannot share. */
static void emit_sibling_passes(struct builder *b, enum direction direction, struct hermitian node,
                                int64_t blocks)
{
    const int p = node.factors[0];
    if (!has_twiddled_kernel(p)) {
        for (; blocks > 0; blocks--, node.first_row += node.length)
            emit_pass(b, direction, node, NULL, NULL);
        return;
    }
    const struct memo_key key = {MEMO_PASS, 4 * p + 2 * (int)direction + node.shift, node.length};
    const struct pattern *pattern = symfft_recall(b, key);
    if (!pattern) {
        const size_t mark = symfft_mark(b);
        emit_pass(b, direction, (struct hermitian){node.length, node.shift, node.factors, 0}, NULL,
                  NULL);
        pattern = symfft_cut_pattern(b, key, mark);
    }
    symfft_stamp(b, pattern, node.first_row, blocks, node.length);
}

static void emit_leaves(struct builder *b, enum direction direction, struct hermitian node,
                        int64_t blocks, struct row samples[])
{
    const int64_t p = node.length;
    struct row *slots = symfft_allocate(b, p, sizeof *slots);
    for (int64_t first = 0; slots && first < blocks * p; first += p) {
        for (int64_t i = 0; i < p; i++)
            slots[i] = scratch_row(b, node.first_row + first + i);
        symfft_emit_periodic_leaf(b, direction, (int)p, node.shift, samples + first, slots);
    }
    free(slots);
}

static bool is_leaf(int64_t length, const int *factors)
{
    return length == 1 || length == factors[0];
}

static struct hermitian first_child(struct hermitian node)
{
    return (struct hermitian){node.length / node.factors[0], node.shift, node.factors + 1,
                              node.first_row};
}

void symfft_walk_passes(const struct builder *b, enum direction direction, struct hermitian node,
                        int64_t blocks, pass_visitor *visit, void *context)
{
    if (is_leaf(node.length, node.factors)) {
        visit(context, node, blocks);
        return;
    }
    const int64_t group = greater(1, DEPTH_FIRST_BYTES / (node.length * (int64_t)b->row_bytes));
    for (; blocks > 0 && !b->failed; blocks -= group, node.first_row += group * node.length) {
        const int64_t count = lesser(group, blocks);
        if (direction == BACKWARD)
            visit(context, node, count);
        symfft_walk_passes(b, direction, first_child(node), count * node.factors[0], visit,
                           context);
        if (direction == FORWARD)
            visit(context, node, count);
    }
}

struct tree {
    struct builder *b;
    enum direction direction;
    struct row *samples;
    int64_t first_row;
};

static void emit_nodes(void *context, struct hermitian node, int64_t blocks)
{
    const struct tree *tree = context;
    if (is_leaf(node.length, node.factors))
        emit_leaves(tree->b, tree->direction, node, blocks,
                    tree->samples + (node.first_row - tree->first_row));
    else
        emit_sibling_passes(tree->b, tree->direction, node, blocks);
}

void symfft_emit_hermitian(struct builder *b, enum direction direction, struct hermitian node,
                           int64_t blocks, struct row samples[])
{
    symfft_walk_passes(b, direction, node, blocks, emit_nodes,
                       &(struct tree){b, direction, samples, node.first_row});
}

/* The frequencies of a complex spectrum that no twiddled kernel reaches go by way of their slots. */
static void emit_interleaving(struct builder *b, enum direction direction, struct hermitian node,
                              const struct row slots[], const struct row spectrum[])
{
    const int64_t n = node.length, p = node.factors[0];
    const int64_t m = is_leaf(n, node.factors) || !has_twiddled_kernel(p) ? 1 : n / p;
    const struct row zero = scratch_row(b, symfft_keep_rows(b, 1));
    if (direction == FORWARD)
        symfft_emit_clear(b, zero);
    for (int64_t k = 0; 2 * k <= n; k += m % 2 ? m : m / 2) {
        const struct row parts[] = {slots[k], is_end(n, 2 * k) ? zero : slots[n - k]};
        symfft_emit(b, &(struct butterfly){.kernel = b->kernels->paired_butterflies[direction][1],
                                           .radix = 1,
                                           .in_count = 2,
                                           .out_count = 2,
                                           .in = direction == FORWARD ? parts : &spectrum[2 * k],
                                           .out = direction == FORWARD ? &spectrum[2 * k] : parts});
    }
}

/* The root of a tree whose slots are not its own rows. */
static void emit_root(struct builder *b, enum direction direction, struct hermitian node,
                      struct row samples[], struct row slots[], const struct row spectrum[])
{
    for (int64_t i = 0; i < node.length; i++) {
        if (slots[i].space == UNPLACED)
            move_row(&slots[i], scratch_row(b, node.first_row + i));
    }
    if (spectrum && direction == BACKWARD)
        emit_interleaving(b, direction, node, slots, spectrum);
    if (is_leaf(node.length, node.factors)) {
        symfft_emit_periodic_leaf(b, direction, (int)node.length, node.shift, samples, slots);
    } else {
        if (direction == BACKWARD)
            emit_pass(b, direction, node, slots, spectrum);
        symfft_emit_hermitian(b, direction, first_child(node), node.factors[0], samples);
        if (direction == FORWARD)
            emit_pass(b, direction, node, slots, spectrum);
    }
    if (spectrum && direction == FORWARD)
        emit_interleaving(b, direction, node, slots, spectrum);
}

void symfft_emit_periodic(struct builder *b, enum direction direction, struct hermitian node,
                          struct row samples[], struct row slots[])
{
    symfft_emit_half_spectrum(b, direction, node, samples, slots, NULL);
}

void symfft_emit_half_spectrum(struct builder *b, enum direction direction, struct hermitian node,
                               struct row samples[], struct row slots[],
                               const struct row spectrum[])
{
    int32_t *order = symfft_allocate(b, node.length, sizeof *order);
    struct row *permuted = symfft_allocate(b, node.length, sizeof *permuted);
    if (order && permuted) {
        symfft_hermitian_order(node.length, node.factors, 0, 1, order);
        for (int64_t i = 0; i < node.length; i++)
            permuted[i] = samples[order[i]];
        if (slots)
            emit_root(b, direction, node, permuted, slots, spectrum);
        else
            symfft_emit_hermitian(b, direction, node, 1, permuted);
        for (int64_t i = 0; i < node.length; i++)
            samples[order[i]] = permuted[i];
    }
    free(order);
    free(permuted);
}

void symfft_hermitian_order(int64_t length, const int *factors, int64_t first, int64_t step,
                            int32_t order[])
{
    if (is_leaf(length, factors)) {
        for (int64_t k = 0; k < length; k++)
            order[k] = (int32_t)(first + k * step);
        return;
    }
    const int64_t p = factors[0], m = length / p;
    for (int64_t s = 0; s < p; s++)
        symfft_hermitian_order(m, factors + 1, first + s * step, p * step, order + s * m);
}
