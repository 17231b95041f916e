#include "fftw3/problem.h"

#define SQRT2 1.41421356237309504880

static const struct {
    symfft_kind kind;
    enum task task;
    double one_point; /* the transform of [1]; 0 if there is none */
} KINDS[R2R_KIND_COUNT] = {
    [R2HC] = {SYMFFT_RFFT, TASK_FORWARD, 1},        [HC2R] = {SYMFFT_RFFT, TASK_BACKWARD, 1},
    [DHT] = {SYMFFT_RFFT, TASK_HARTLEY, 1},         [REDFT00] = {SYMFFT_DCT1, TASK_FORWARD, 0},
    [REDFT01] = {SYMFFT_DCT3, TASK_FORWARD, 1},     [REDFT10] = {SYMFFT_DCT2, TASK_FORWARD, 2},
    [REDFT11] = {SYMFFT_DCT4, TASK_FORWARD, SQRT2}, [RODFT00] = {SYMFFT_DST1, TASK_FORWARD, 2},
    [RODFT01] = {SYMFFT_DST3, TASK_FORWARD, 1},     [RODFT10] = {SYMFFT_DST2, TASK_FORWARD, 2},
    [RODFT11] = {SYMFFT_DST4, TASK_FORWARD, SQRT2},
};

static const ptrdiff_t MAX_OFFSET = PTRDIFF_MAX / (ptrdiff_t)sizeof(double);

static size_t magnitude(ptrdiff_t stride) { return stride < 0 ? -(size_t)stride : (size_t)stride; }

/* Count the dimension's points and reach; false if either can no longer be addressed. */
static bool grow(struct problem *problem, const struct dimension *dimension)
{
    const size_t in = magnitude(dimension->in_stride), out = magnitude(dimension->out_stride);
    const size_t stride = in > out ? in : out;
    if (dimension->n > MAX_OFFSET / problem->points ||
        stride > (size_t)((MAX_OFFSET - problem->reach) / (dimension->n - 1)))
        return false;
    problem->points *= dimension->n;
    problem->reach += (ptrdiff_t)stride * (dimension->n - 1);
    return true;
}

static void insert(struct problem *problem, struct dimension dimension)
{
    if (!grow(problem, &dimension)) {
        problem->impossible = true;
        return;
    }
    struct dimension *slot = &problem->dimensions[problem->rank++];
    for (; slot > problem->dimensions; slot--) {
        if (magnitude(slot[-1].out_stride) <= magnitude(dimension.out_stride))
            break;
        slot[0] = slot[-1];
    }
    *slot = dimension;
}

void symfft_r2r_add_transform(struct problem *problem, int kind, ptrdiff_t n, ptrdiff_t in_stride,
                              ptrdiff_t out_stride)
{
    if (kind < 0 || kind >= R2R_KIND_COUNT || n < 1 || (n == 1 && KINDS[kind].one_point == 0))
        problem->impossible = true;
    else if (n == 1)
        problem->scale *= KINDS[kind].one_point;
    else
        insert(problem,
               (struct dimension){n, in_stride, out_stride, KINDS[kind].kind, KINDS[kind].task});
}

void symfft_r2r_add_batch(struct problem *problem, ptrdiff_t n, ptrdiff_t in_stride,
                          ptrdiff_t out_stride)
{
    if (n < 0)
        problem->impossible = true;
    else if (n == 0)
        problem->nothing_to_do = true;
    else if (n > 1)
        insert(problem, (struct dimension){n, in_stride, out_stride, SYMFFT_BATCH, TASK_NONE});
}

/* The stride of the next slower dimension; on overflow, one that grow() refuses. */
static ptrdiff_t next_stride(ptrdiff_t stride, int extent)
{
    ptrdiff_t product;
    return __builtin_mul_overflow(stride, extent, &product) ? PTRDIFF_MAX : product;
}

struct problem symfft_r2r_many(enum storage_order order, int rank, const int n[], const int kinds[],
                               int howmany, struct embedding in, struct embedding out)
{
    struct problem problem = empty_problem();
    problem.impossible = rank < 0;
    ptrdiff_t in_stride = in.stride, out_stride = out.stride;
    for (int fastest = 0; fastest < rank; fastest++) {
        const int i = order == COLUMN_MAJOR ? fastest : rank - 1 - fastest;
        symfft_r2r_add_transform(&problem, kinds[i], n[i], in_stride, out_stride);
        if (fastest + 1 < rank) {
            in_stride = next_stride(in_stride, in.embed ? in.embed[i] : n[i]);
            out_stride = next_stride(out_stride, out.embed ? out.embed[i] : n[i]);
        }
    }
    symfft_r2r_add_batch(&problem, howmany, in.distance, out.distance);
    return problem;
}

struct problem symfft_r2r_dense(enum storage_order order, int rank, const int n[],
                                const int kinds[])
{
    const struct embedding dense = {.stride = 1};
    return symfft_r2r_many(order, rank, n, kinds, 1, dense, dense);
}
