#include "plan/walk.h"

#include <stdlib.h>
#include <string.h>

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
    int i = walk->rank++;
    for (; i > 0 && walk->loops[i - 1].stride[0] > loop.stride[0]; i--)
        walk->loops[i] = walk->loops[i - 1];
    walk->loops[i] = loop;
}

static struct loop remove_loop(struct walk *walk, int index)
{
    const struct loop removed = walk->loops[index];
    walk->rank--;
    for (int i = index; i < walk->rank; i++)
        walk->loops[i] = walk->loops[i + 1];
    return removed;
}

/* Axes that continue one another, in both arrays, are one longer axis. */
static void merge_loops(struct walk *walk)
{
    for (int i = walk->rank - 1; i > 0; i--) {
        struct loop *inner = &walk->loops[i - 1];
        const ptrdiff_t *stride = walk->loops[i].stride;
        if (stride[0] == inner->n * inner->stride[0] && stride[1] == inner->n * inner->stride[1])
            inner->n *= remove_loop(walk, i).n;
    }
}

/* Full vectors matter most, then contiguous rows, then tiles of a decent width. A contiguous row
 * that fills most of a vector is better than a whole one that has to be gathered. */
static ptrdiff_t merit(const struct shape *shape, const struct loop *loop, ptrdiff_t lanes)
{
    const int contiguous = (loop->stride[0] == unit_on(shape, SIDE_IN)) +
                           (loop->stride[1] == unit_on(shape, SIDE_OUT));
    if (loop->n < lanes && (contiguous < 2 || 2 * loop->n < lanes))
        return loop->n;
    return lanes + (ptrdiff_t)2 * contiguous + (loop->n >= 4 * lanes);
}

/* ---- Thin layouts: runs of several sequences, which are transposed in blocks like a single one - */

static bool are_apart(const struct shape *shape, const struct loop *loop, ptrdiff_t values)
{
    return loop->stride[0] == values * unit_on(shape, SIDE_IN) &&
           loop->stride[1] == values * unit_on(shape, SIDE_OUT);
}

/* The values of a sequence may run either way. */
static bool has_step(const struct shape *shape, ptrdiff_t values)
{
    const ptrdiff_t *stride = shape->along.stride;
    return are_apart(shape, &(struct loop){.stride = {labs(stride[0]), labs(stride[1])}}, values);
}

/* It pays if the innermost axis would leave lanes idle, or make so small a tile that its calls cost
 * more than its butterflies; but not if a vector of runs outgrows the caches. */
static bool should_interleave(const struct walk *walk, const struct shape *shape, ptrdiff_t lanes)
{
    enum { SMALL_TILE = 16, L2_RUN = 1 << 11, LONGEST_RUN = 1 << 14 };
    const struct loop *inner = &walk->loops[0];
    if (walk->rank < 2 || walk->loops[1].n <= lesser(inner->n, lanes - 1) ||
        !are_apart(shape, inner, 1) || !has_step(shape, inner->n))
        return false;
    const ptrdiff_t run = shape->along.n * inner->n;
    if (2 * inner->n <= lanes)
        return run <= LONGEST_RUN;
    return inner->n <= 2 * lanes && run <= (inner->n % lanes ? L2_RUN : SMALL_TILE * lanes);
}

/* How many short sequences in a row come nearest to filling whole vectors. */
static ptrdiff_t sequences_per_run(const struct loop *batch, const struct shape *shape,
                                   ptrdiff_t lanes)
{
    const ptrdiff_t n = shape->along.n;
    ptrdiff_t best = 1;
    if (n == 1 || n >= 2 * lanes ||
        (shape->elements[0] == ELEMENT_REAL) != (shape->elements[1] == ELEMENT_REAL) ||
        !has_step(shape, 1) || !are_apart(shape, batch, n))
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

struct walk symfft_walk(const struct shape *shape, int lanes, bool tiles)
{
    struct walk walk = {.components = 1};
    for (int i = 0; i < shape->count; i++) {
        if (shape->others[i].n > 1)
            insert_by_stride(&walk, forwards(shape->others[i], walk.origin));
    }
    merge_loops(&walk);
    walk.interleaved = tiles && should_interleave(&walk, shape, lanes);
    if (walk.interleaved)
        walk.components = remove_loop(&walk, 0).n;
    if (walk.rank == 0)
        walk.loops[walk.rank++] =
            (struct loop){1, {unit_on(shape, SIDE_IN), unit_on(shape, SIDE_OUT)}, 1};
    int best = 0;
    for (int i = 1; i < walk.rank; i++) {
        if (merit(shape, &walk.loops[i], lanes) > merit(shape, &walk.loops[best], lanes))
            best = i;
    }
    const struct loop across = walk.loops[best];
    const ptrdiff_t each =
        tiles && !walk.interleaved ? sequences_per_run(&across, shape, lanes) : 1;
    memmove(walk.loops + 1, walk.loops, (size_t)best * sizeof *walk.loops);
    walk.loops[0] =
        (struct loop){across.n / each, {across.stride[0] * each, across.stride[1] * each}, 1};
    walk.components *= each;
    return walk;
}
