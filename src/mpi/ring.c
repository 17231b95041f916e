/* The reduced systems of the partition method. */
#include "bridge/mpi.h"
#include "mpi/reduce.h"

/* The ends of the pieces of one line form a ring, which is broken unless the axis is cyclic. */
struct ring {
    const struct grid_axis *axis;
    const size_t *cuts;
    ptrdiff_t ends, step;
    double *numbers;
};

static double *number(const struct ring *ring, ptrdiff_t end, int which)
{
    return ring->numbers + (end * NUMBERS_PER_END + which) * ring->step;
}

/* Even ends are the first levels of pieces, and odd ends the last. */
static double outer(const struct ring *ring, ptrdiff_t end)
{
    const size_t cut = ring->cuts[(end + 1) / 2];
    return end % 2 ? grid_level(ring->axis, cut - 1).upper : grid_level(ring->axis, cut).lower;
}

static double lower(const struct ring *ring, ptrdiff_t end)
{
    return end % 2 ? *number(ring, end, INNER) : outer(ring, end);
}

static double upper(const struct ring *ring, ptrdiff_t end)
{
    return end % 2 ? outer(ring, end) : *number(ring, end, INNER);
}

/* Eliminate all ends but the first, and return its solution. Each leaves behind
 * the numbers of  u[end] = INNER u[0] + EXCESS u[end + 1] - RIGHT_SIDE. */
static double eliminate_ring(const struct ring *ring)
{
    double first_inner = upper(ring, 0), first_excess = *number(ring, 0, EXCESS);
    double first_right_side = *number(ring, 0, RIGHT_SIDE);
    double kept[NUMBERS_PER_END] = {[INNER] = 1};
    for (ptrdiff_t end = 1; end < ring->ends; end++) {
        const double back = lower(ring, end), onward = upper(ring, end);
        const double inner = back * (kept[INNER] + LEAST_SHARE);
        const double excess = *number(ring, end, EXCESS) + back * kept[EXCESS];
        const double right_side = *number(ring, end, RIGHT_SIDE) + back * kept[RIGHT_SIDE];
        const double inverse = 1 / (inner + onward + excess);
        *number(ring, end, INNER) = kept[INNER] = inner * inverse;
        *number(ring, end, RIGHT_SIDE) = kept[RIGHT_SIDE] = right_side * inverse;
        *number(ring, end, EXCESS) = onward * inverse;
        kept[EXCESS] = excess * inverse;
        if (end == ring->ends - 1)
            first_inner += lower(ring, 0);
        first_excess += first_inner * kept[EXCESS];
        first_right_side += first_inner * kept[RIGHT_SIDE];
        first_inner *= onward * inverse;
    }
    return first_excess > 0 ? -first_right_side / first_excess : 0;
}

static void solve_ring(const struct ring *ring)
{
    const double first = *number(ring, 0, RIGHT_SIDE) = eliminate_ring(ring);
    double next = first;
    for (ptrdiff_t end = ring->ends - 1; end > 0; end--) {
        double *value = number(ring, end, RIGHT_SIDE);
        next = *value =
            *number(ring, end, INNER) * first + *number(ring, end, EXCESS) * next - *value;
    }
    for (ptrdiff_t below = 1; below < ring->ends; below += 2) {
        const ptrdiff_t above = below + 1 < ring->ends ? below + 1 : 0;
        double *low = number(ring, below, RIGHT_SIDE), *high = number(ring, above, RIGHT_SIDE);
        const double u_below = *low;
        *low = outer(ring, below) * *high;
        *high = outer(ring, above) * u_below;
    }
}

struct rings {
    struct ring first;
    size_t per_row;
    ptrdiff_t row_stride;
};

static void solve_rings(void *context, int thread, size_t first, size_t end)
{
    const struct rings *rings = context;
    (void)thread;
    for (size_t row = first; row < end; row++) {
        struct ring ring = rings->first;
        ring.numbers += (ptrdiff_t)row * rings->row_stride;
        for (size_t i = 0; i < rings->per_row; i++, ring.numbers++)
            solve_ring(&ring);
    }
}

void symfft_reduce_solve(const struct pieces *pieces, const size_t cuts[], const struct box *box,
                         double *reduced, int threads)
{
    struct rings rings = {.per_row = box->count[pieces->fast],
                          .row_stride = box->stride[pieces->slow]};
    rings.first.axis = &pieces->grid->axes[pieces->axis];
    rings.first.cuts = cuts;
    rings.first.ends = (ptrdiff_t)(box->count[pieces->axis] / NUMBERS_PER_END);
    rings.first.step = box->stride[pieces->axis];
    rings.first.numbers = reduced;
    LENT.parallel_for(LENT.thread_count(threads, box_points(box)), box->count[pieces->slow],
                      solve_rings, &rings);
}
