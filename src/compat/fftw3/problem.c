#include "fftw3/problem.h"

#define SQRT2 1.41421356237309504880

enum { PRESERVE_INPUT = 1 << 4, BACKWARD_SIGN = 1 }; /* FFTW's */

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

static const ptrdiff_t MAX_OFFSET =
    PTRDIFF_MAX / (ptrdiff_t)sizeof(double[4]) /* with room for buffers */;

static size_t magnitude(ptrdiff_t stride) { return stride < 0 ? -(size_t)stride : (size_t)stride; }

/* Count the dimension's points and reach; false if either can no longer be addressed. */
static bool grow(struct problem *problem, const struct dimension *dimension)
{
    const size_t in = magnitude(dimension->in_stride), out = magnitude(dimension->out_stride);
    const size_t stride = in > out ? in : out;
    if (dimension->n == 1)
        return true;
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
    problem->too_long |= dimension.task != TASK_NONE && dimension.n > SYMFFT_MAX_LENGTH;
    struct dimension *slot = &problem->dimensions[problem->rank++];
    for (; slot > problem->dimensions; slot--) {
        if (magnitude(slot[-1].out_stride) <= magnitude(dimension.out_stride))
            break;
        slot[0] = slot[-1];
    }
    *slot = dimension;
}

static void add_real(struct problem *problem, int kind, struct iodim64 given)
{
    if (kind < 0 || kind >= R2R_KIND_COUNT || given.n < 1)
        problem->impossible = true;
    else if (given.n == 1)
        problem->scale *= KINDS[kind].one_point;
    else
        insert(problem, (struct dimension){given.n, given.in_stride, given.out_stride,
                                           KINDS[kind].kind, KINDS[kind].task});
}

/* Between real and complex, the last of the transform's dimensions is the one that is `halved`. */
static void add_complex(struct problem *problem, struct iodim64 given, bool forward, bool halved)
{
    const ptrdiff_t parts = problem->arrays.split ? 1 : 2;
    if (given.n == 1) /* any strides will do, so take those that serve in place */
        given = (struct iodim64){1, forward ? 1 : parts, forward ? parts : 1};
    if (given.n < 1)
        problem->impossible = true;
    else if (given.n > 1 || halved)
        insert(problem, (struct dimension){given.n, given.in_stride, given.out_stride,
                                           halved ? SYMFFT_R2C : SYMFFT_C2C,
                                           forward ? TASK_FORWARD : TASK_BACKWARD});
}

static void add_batch(struct problem *problem, struct iodim64 given)
{
    if (given.n < 0)
        problem->impossible = true;
    else if (given.n == 0)
        problem->nothing_to_do = true;
    else if (given.n > 1)
        insert(problem, (struct dimension){given.n, given.in_stride, given.out_stride, SYMFFT_BATCH,
                                           TASK_NONE});
}

/* A stride that would overflow stays as it is, and grow() refuses that. */
static ptrdiff_t in_reals(ptrdiff_t stride, bool is_complex)
{
    return is_complex && magnitude(stride) <= (size_t)MAX_OFFSET ? 2 * stride : stride;
}

static struct iodim64 dimension_of(const struct request *request, int i)
{
    const enum family family = request->arrays.split ? FAMILY_R2R : request->arrays.family;
    const struct iodim64 given = request->dimensions[i];
    return (struct iodim64){
        given.n, in_reals(given.in_stride, family == FAMILY_DFT || family == FAMILY_C2R),
        in_reals(given.out_stride, family == FAMILY_DFT || family == FAMILY_R2C)};
}

struct problem symfft_fftw_problem(const struct request *request)
{
    const enum family family = request->arrays.family;
    const bool halves = family == FAMILY_R2C || family == FAMILY_C2R;
    const bool forward = halves ? family == FAMILY_R2C : request->sign != BACKWARD_SIGN;
    struct problem problem = {.arrays = request->arrays,
                              .keeps_input = (request->flags & PRESERVE_INPUT) || request->rank < 2,
                              .scale = 1,
                              .points = 1};
    for (int i = 0; i < request->rank; i++) {
        if (family == FAMILY_R2R)
            add_real(&problem, kind_along(request, i), dimension_of(request, i));
        else
            add_complex(&problem, dimension_of(request, i), forward,
                        halves && i + 1 == request->rank);
    }
    if (halves && request->rank == 0)
        add_complex(&problem, (struct iodim64){.n = 1}, forward, true);
    for (int i = 0; i < request->batch_rank; i++)
        add_batch(&problem, dimension_of(request, request->rank + i));
    problem.impossible |= problem.scale == 0 && !problem.nothing_to_do;
    return problem;
}

/* In place, R2C needs contiguous sequences, unless its parts are split. */
static bool differs(const struct problem *problem, const struct dimension *d)
{
    const bool forward = d->task == TASK_FORWARD;
    return d->kind == SYMFFT_R2C && !problem->arrays.split
               ? d->in_stride != 2 - forward || d->out_stride != 1 + forward
               : d->in_stride != d->out_stride;
}

bool symfft_fftw_layouts_differ(const struct problem *problem)
{
    bool differ = false;
    for (int i = 0; i < problem->rank; i++)
        differ |= differs(problem, &problem->dimensions[i]);
    return differ;
}

bool symfft_fftw_is_square_transposition(const struct problem *problem, int pair[2])
{
    int count = 0;
    for (int i = 0; i < problem->rank; i++) {
        if (problem->dimensions[i].kind == SYMFFT_R2C)
            return false;
        if (differs(problem, &problem->dimensions[i]))
            pair[count++ % 2] = i;
    }
    if (count != 2 || !symfft_fftw_output_is_nested(problem->rank, problem->dimensions))
        return false;
    const struct dimension *a = &problem->dimensions[pair[0]], *b = &problem->dimensions[pair[1]];
    return a->n == b->n && a->in_stride == b->out_stride && a->out_stride == b->in_stride;
}

static size_t output_reach(const struct dimension *dimension)
{
    const bool halved = dimension->kind == SYMFFT_R2C && dimension->task == TASK_FORWARD;
    return (size_t)(halved ? dimension->n / 2 : dimension->n - 1) *
           magnitude(dimension->out_stride);
}

bool symfft_fftw_output_is_nested(int rank, const struct dimension dimensions[])
{
    for (int i = 0; i < rank; i++) {
        const size_t stride = magnitude(dimensions[i].out_stride);
        size_t reach = 0;
        for (int j = 0; j < rank; j++)
            if (j != i && magnitude(dimensions[j].out_stride) <= stride)
                reach += output_reach(&dimensions[j]);
        if (dimensions[i].n > 1 && stride <= reach)
            return false;
    }
    return true;
}
