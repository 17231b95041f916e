#include "plan/walk.h"

#include <stdlib.h>

/* The order of the sequences is free, so walk an axis that runs backwards from its far end.
 * One that the input repeats goes by the output. */
static struct loop forwards(struct loop loop, ptrdiff_t origin[2])
{
    if (loop.stride[loop.stride[0] == 0] > 0)
        return loop;
    for (int side = 0; side < 2; side++) {
        origin[side] += (loop.n - 1) * loop.stride[side];
        loop.stride[side] = -loop.stride[side];
    }
    return loop;
}

static void insert_by_stride(struct walk *walk, struct loop loop)
{
    int i = walk->outer_rank++;
    for (; i > 0 && walk->outer[i - 1].stride[0] > loop.stride[0]; i--)
        walk->outer[i] = walk->outer[i - 1];
    walk->outer[i] = loop;
}

static struct loop remove_loop(struct walk *walk, int index)
{
    const struct loop removed = walk->outer[index];
    walk->outer_rank--;
    for (int i = index; i < walk->outer_rank; i++)
        walk->outer[i] = walk->outer[i + 1];
    return removed;
}

/* Axes that continue one another, in both arrays, are one longer axis. */
static void merge_loops(struct walk *walk)
{
    for (int i = walk->outer_rank - 1; i > 0; i--) {
        struct loop *inner = &walk->outer[i - 1];
        const ptrdiff_t *stride = walk->outer[i].stride;
        if (stride[0] == inner->n * inner->stride[0] && stride[1] == inner->n * inner->stride[1])
            inner->n *= remove_loop(walk, i).n;
    }
}

/* Full vectors matter most, then contiguous rows, then tiles of a decent width. */
static ptrdiff_t merit(const struct loop *loop, ptrdiff_t lanes)
{
    if (loop->n < lanes)
        return loop->n;
    return lanes + (ptrdiff_t)2 * ((loop->stride[0] == 1) + (loop->stride[1] == 1)) +
           (loop->n >= 4 * lanes);
}

struct walk symfft_walk(int count, const struct loop loops[], int lanes)
{
    struct walk walk = {.lanes = {1, {1, 1}}, .outer_count = 1};
    for (int i = 0; i < count; i++) {
        if (loops[i].n > 1)
            insert_by_stride(&walk, forwards(loops[i], walk.origin));
    }
    merge_loops(&walk);
    int best = 0;
    for (int i = 1; i < walk.outer_rank; i++) {
        if (merit(&walk.outer[i], lanes) > merit(&walk.outer[best], lanes))
            best = i;
    }
    if (walk.outer_rank > 0)
        walk.lanes = remove_loop(&walk, best);
    for (int i = 0; i < walk.outer_rank; i++)
        walk.outer_count *= walk.outer[i].n;
    return walk;
}
