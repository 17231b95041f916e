#include "mpi/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The largest box, with a layer of halo at each cut, weighted to favour cuts that are few and
 * across the last axes, which are taken to be the slowest in memory. */
static double parts_cost(const struct extent *extent, const int parts[AXES])
{
    static const double CUT_WEIGHT[AXES] = {1.3, 1.15, 1};
    static const double BRICK_WEIGHT = 1e30;
    double cost = parts[0] > 1 && parts[1] > 1 && parts[2] > 1 ? BRICK_WEIGHT : 1;
    for (int axis = 0; axis < AXES; axis++) {
        const size_t thickest = divide_up(extent->n[axis], (size_t)parts[axis]);
        cost *= parts[axis] > 1 ? (double)(thickest + 1) * CUT_WEIGHT[axis] : (double)thickest;
    }
    return cost;
}

static bool allows(int wanted, int parts) { return wanted == 0 || wanted == parts; }

bool symfft_layout_choose_parts(const struct extent *extent, int parts[AXES])
{
    const int wanted[AXES] = {parts[0], parts[1], parts[2]};
    double least = INFINITY;
    for (int p = 1; p <= extent->ranks; p++) {
        if (extent->ranks % p != 0 || !allows(wanted[0], p))
            continue;
        const int rest = extent->ranks / p;
        for (int q = 1; q <= rest; q++) {
            if (rest % q != 0 || !allows(wanted[1], q) || !allows(wanted[2], rest / q))
                continue;
            const int candidate[AXES] = {p, q, rest / q};
            const double cost = parts_cost(extent, candidate);
            if (cost < least) {
                least = cost;
                memcpy(parts, candidate, sizeof candidate);
            }
        }
    }
    return least < INFINITY;
}

/* Give `b` the share of n that start..end-1 has of `total`. No product passes 2^58. */
static void take_share(struct box *b, int axis, uint64_t n, uint64_t start, uint64_t end,
                       uint64_t total)
{
    b->start[axis] = (size_t)(start * n / total);
    b->count[axis] = (size_t)(end * n / total) - b->start[axis];
}

struct box symfft_layout_even_box(const struct extent *extent, const int parts[AXES], int rank)
{
    struct box b = {0};
    for (int axis = AXES - 1; axis >= 0; axis--) {
        const uint64_t piece = (uint64_t)(rank % parts[axis]);
        take_share(&b, axis, extent->n[axis], piece, piece + 1, (uint64_t)parts[axis]);
        rank /= parts[axis];
    }
    return b;
}

void symfft_layout_balanced(const struct extent *extent, int axis, struct box layout[])
{
    int parts[AXES] = {0};
    parts[axis] = 1;
    (void)symfft_layout_choose_parts(extent, parts);
    for (int rank = 0; rank < extent->ranks; rank++) {
        const struct box b = symfft_layout_even_box(extent, parts, rank);
        layout[rank] = symfft_box_bounds(&b);
    }
}

void symfft_layout_recut(const struct extent *extent, const struct box from[], int axis,
                         int instead, struct box to[])
{
    for (int rank = 0; rank < extent->ranks; rank++) {
        struct box b = from[rank];
        take_share(&b, instead, extent->n[instead], b.start[axis], box_end(&b, axis),
                   extent->n[axis]);
        b.start[axis] = 0;
        b.count[axis] = extent->n[axis];
        to[rank] = symfft_box_bounds(&b);
    }
}

axis_set symfft_layout_uncut(const struct extent *extent, const struct box layout[])
{
    axis_set uncut = ALL_AXES;
    for (int rank = 0; rank < extent->ranks; rank++)
        for (int axis = 0; axis < AXES; axis++)
            if (layout[rank].count[axis] != 0 && layout[rank].count[axis] != extent->n[axis])
                uncut &= ~only(axis);
    return uncut;
}

bool symfft_layout_equal(const struct extent *extent, const struct box a[], const struct box b[])
{
    return memcmp(a, b, (size_t)extent->ranks * sizeof *a) == 0;
}

static int compare_sizes(const void *a, const void *b)
{
    const size_t x = *(const size_t *)a, y = *(const size_t *)b;
    return (x > y) - (x < y);
}

int symfft_layout_piece(const size_t cuts[], int pieces, size_t start)
{
    const size_t *found = bsearch(&start, cuts, (size_t)pieces, sizeof *cuts, compare_sizes);
    return found ? (int)(found - cuts) : -1;
}

int symfft_layout_cuts(const struct extent *extent, const struct box layout[], int axis,
                       size_t cuts[])
{
    for (int rank = 0; rank < extent->ranks; rank++)
        cuts[rank] = layout[rank].start[axis];
    qsort(cuts, (size_t)extent->ranks, sizeof *cuts, compare_sizes);
    int pieces = 1;
    for (int i = 1; i < extent->ranks; i++)
        if (cuts[i] != cuts[pieces - 1])
            cuts[pieces++] = cuts[i];
    cuts[pieces] = extent->n[axis];

    for (int rank = 0; rank < extent->ranks; rank++) {
        const struct box *b = &layout[rank];
        const int piece = symfft_layout_piece(cuts, pieces, b->start[axis]);
        if (b->count[axis] != 0 && cuts[piece + 1] != box_end(b, axis))
            return 0;
    }
    return pieces;
}
