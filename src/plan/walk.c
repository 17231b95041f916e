#include "plan/walk.h"

#include <stdlib.h>

#include "common/integers.h"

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

/* Full vectors matter most, then contiguous rows, then tiles of a decent width. A contiguous row
 * that fills most of a vector is better than a whole one that has to be gathered. */
static ptrdiff_t merit(const struct loop *loop, ptrdiff_t lanes)
{
    const int contiguous = (loop->stride[0] == 1) + (loop->stride[1] == 1);
    if (loop->n < lanes && (contiguous < 2 || 2 * loop->n < lanes))
        return loop->n;
    return lanes + (ptrdiff_t)2 * contiguous + (loop->n >= 4 * lanes);
}

/* ---- Thin layouts: runs of several sequences, which are transposed in blocks like a single one - */

static bool has_strides(const struct loop *loop, ptrdiff_t stride)
{
    return labs(loop->stride[0]) == stride && labs(loop->stride[1]) == stride;
}

/* It pays if the innermost axis would leave lanes idle, or make so small a tile that its calls cost
 * more than its butterflies; but not if a vector of runs outgrows the caches. */
static bool should_interleave(const struct walk *walk, const struct loop *along, ptrdiff_t lanes)
{
    enum { SMALL_TILE = 16, L2_RUN = 1 << 11, LONGEST_RUN = 1 << 14 };
    const struct loop *inner = &walk->outer[0];
    if (walk->outer_rank < 2 || walk->outer[1].n <= lesser(inner->n, lanes - 1) ||
        inner->stride[0] != 1 || inner->stride[1] != 1 || !has_strides(along, inner->n))
        return false;
    const ptrdiff_t run = along->n * inner->n;
    if (2 * inner->n <= lanes)
        return run <= LONGEST_RUN;
    return inner->n <= 2 * lanes && run <= (inner->n % lanes ? L2_RUN : SMALL_TILE * lanes);
}

/* How many short sequences in a row come nearest to filling whole vectors. */
static ptrdiff_t sequences_per_run(const struct loop *batch, const struct loop *along,
                                   ptrdiff_t lanes)
{
    const ptrdiff_t n = along->n;
    ptrdiff_t best = 1;
    if (n == 1 || n >= 2 * lanes || !has_strides(along, 1) || batch->stride[0] != n ||
        batch->stride[1] != n)
        return best;
    for (ptrdiff_t count = 2; count <= lesser(lanes, batch->n / lanes) && count * n <= 6 * lanes;
         count++) {
        if (batch->n % count == 0 &&
            divide_up(count * n, lanes) * best < divide_up(best * n, lanes) * count)
            best = count;
    }
    return best;
}

/* ---- The walk -------------------------------------------------------------------------------- */

struct walk symfft_walk(int count, const struct loop loops[], const struct loop *along, bool real,
                        int lanes)
{
    struct walk walk = {.lanes = {1, {1, 1}}, .components = 1, .outer_count = 1};
    for (int i = 0; i < count; i++) {
        if (loops[i].n > 1)
            insert_by_stride(&walk, forwards(loops[i], walk.origin));
    }
    merge_loops(&walk);
    walk.interleaved = along && should_interleave(&walk, along, lanes);
    if (walk.interleaved)
        walk.components = remove_loop(&walk, 0).n;
    int best = 0;
    for (int i = 1; i < walk.outer_rank; i++) {
        if (merit(&walk.outer[i], lanes) > merit(&walk.outer[best], lanes))
            best = i;
    }
    if (walk.outer_rank > 0)
        walk.lanes = remove_loop(&walk, best);
    if (along && real && !walk.interleaved) {
        const ptrdiff_t each = walk.components = sequences_per_run(&walk.lanes, along, lanes);
        walk.lanes = (struct loop){walk.lanes.n / each,
                                   {walk.lanes.stride[0] * each, walk.lanes.stride[1] * each}};
    }
    for (int i = 0; i < walk.outer_rank; i++)
        walk.outer_count *= walk.outer[i].n;
    return walk;
}
