#include "plan/c2r.h"

#include <stdlib.h>

#include "common/error.h"

enum {
    BLOCK_BYTES = 16 << 10,
    BATCH = 16 /* sequences that fill whole vectors on every instruction set */
};

/* One of the places where the spectrum lies. */
struct view {
    enum element element;
    ptrdiff_t stride[SYMFFT_MAX_RANK];
};

struct planner {
    symfft_plan *plan;
    const struct array *array;
    symfft_options options;
    bool same_choices;
    int r2c, outermost;                    /* axes */
    int order[SYMFFT_MAX_RANK];            /* of all of them, from the innermost in the output */
    ptrdiff_t n[SYMFFT_MAX_RANK], columns; /* of the part that is being planned; all but the last */
    struct view input, reals, output, last, buffer;
};

/* @return its reals. Rows of an odd number of cache lines keep the buffer's columns apart in L1. */
static ptrdiff_t lay_out(const struct planner *p, ptrdiff_t columns, bool padded, struct view *view)
{
    ptrdiff_t reals = 2;
    view->element = ELEMENT_COMPLEX;
    for (int place = 0; place < p->array->rank; place++) {
        const int axis = p->order[place];
        const ptrdiff_t n = axis == p->r2c ? columns : p->n[axis];
        view->stride[axis] = reals;
        reals *= n;
        if (padded && n > 1 &&
            reals * (ptrdiff_t)element_size(p->array->precision) >= (ptrdiff_t)4 * CACHE_LINE) {
            reals = spread_pitch(reals, p->array->precision);
            padded = false;
        }
    }
    return reals;
}

/* The backward transform along the axes of the stages first..end-1, on so many points of the R2C axis. */
static symfft_status plan_part(const struct planner *p, symfft_plan **part, int first, int end,
                               ptrdiff_t points, const struct view *from, const struct view *to)
{
    struct array array = {
        p->array->precision, {to->element, from->element}, .rank = p->array->rank};
    struct choice choices[SYMFFT_MAX_RANK];
    symfft_options options = p->options;
    options.scale = first == 0 ? options.scale : 0;
    for (int axis = 0; axis < array.rank; axis++) {
        const ptrdiff_t n = axis == p->r2c ? points : p->n[axis];
        array.loops[axis] =
            n > 1 ? (struct loop){n, {to->stride[axis], from->stride[axis]}, 1}
                  : (struct loop){1, {unit_of(to->element), unit_of(from->element)}, 1};
    }
    for (int i = first; i < end; i++) {
        array.kinds[p->plan->stages[i].axis] = p->plan->stages[i].kind;
        choices[i - first] = p->plan->stages[i].choice;
    }
    const bool given = p->same_choices && end - first == 1;
    const symfft_status status = symfft_plan_array(
        part, &array, &options, (struct chosen){given ? choices : NULL, TRIPS_AUTO});
    if (status == SYMFFT_OK && to != &p->last && to != &p->output) /* it works beside the buffer */
        p->plan->c2r->buffer_at =
            greater(p->plan->c2r->buffer_at, round_up((*part)->scratch_bytes, CACHE_LINE));
    else if (status == SYMFFT_OK)
        p->plan->c2r->last_column_at =
            greater(p->plan->c2r->last_column_at, round_up((*part)->scratch_bytes, CACHE_LINE));
    return status;
}

static struct copy_loops copy_of(const struct planner *p, ptrdiff_t columns,
                                 const struct view *from, ptrdiff_t imaginary)
{
    struct copy_loops copy = {p->array->rank + 1, {{2, {imaginary, 1}, 1}}};
    for (int axis = 0; axis < p->array->rank; axis++)
        copy.loops[axis + 1] = (struct loop){
            axis == p->r2c ? columns : p->n[axis], {from->stride[axis], p->buffer.stride[axis]}, 1};
    return copy;
}

static symfft_status plan_block(const struct planner *p, struct c2r_block *block)
{
    const int last_stage = p->plan->stage_count - 1;
    block->most = copy_of(p, p->columns, &p->output, p->plan->c2r->imaginary);
    block->last = copy_of(p, 1, &p->last, 1);
    const symfft_status status =
        last_stage > 1 && p->columns > 0
            ? plan_part(p, &block->inner, 1, last_stage, p->columns, &p->output, &p->buffer)
            : SYMFFT_OK;
    return status == SYMFFT_OK
               ? plan_part(p, &block->real, 0, 1, p->n[p->r2c], &p->buffer, &p->reals)
               : status;
}

/* A block spans all the axes that the second trip transforms. It grows along the others, innermost first,
 * until it is full. @return the axis of the first loop, the only one that a block may end short on. */
static int cut_into_blocks(struct planner *p, struct c2r *c2r)
{
    const struct array *array = p->array;
    const ptrdiff_t capacity = BLOCK_BYTES / (ptrdiff_t)element_size(array->precision);
    ptrdiff_t reals = 1;
    int first = -1;
    for (int axis = 0; axis < array->rank; axis++)
        reals *= array->kinds[axis] != SYMFFT_BATCH && axis != p->outermost ? p->n[axis] : 1;
    for (int place = 0; place < array->rank; place++) {
        const int axis = p->order[place];
        if (array->kinds[axis] != SYMFFT_BATCH && axis != p->outermost)
            continue;
        const ptrdiff_t room = capacity / greater(1, reals);
        const ptrdiff_t rows = place == 0 ? 1 : greater(1, reals / greater(1, p->n[p->r2c]));
        ptrdiff_t depth = greater(room, divide_up(BATCH, rows));
        depth = first >= 0 ? 1 : lesser(p->n[axis], depth > BATCH ? depth - depth % BATCH : depth);
        if (depth < p->n[axis]) {
            c2r->loops[c2r->rank++] =
                (struct loop){p->n[axis], {p->reals.stride[axis], p->last.stride[axis]}, depth};
            first = first < 0 ? axis : first;
        }
        reals *= p->n[axis] = depth;
    }
    if (first < 0)
        c2r->loops[c2r->rank++] = (struct loop){.n = 1, .depth = 1};
    return first;
}

static void find_views(struct planner *p)
{
    const struct array *array = p->array;
    p->input.element = array->elements[1];
    for (int axis = 0; axis < array->rank; axis++) {
        const struct loop *loop = &array->loops[axis];
        int place = axis;
        for (; place > 0 && labs(p->reals.stride[p->order[place - 1]]) > labs(loop->stride[0]);
             place--)
            p->order[place] = p->order[place - 1];
        p->order[place] = axis;
        p->n[axis] = loop->n;
        p->reals.stride[axis] = loop->stride[0];
        p->input.stride[axis] = loop->stride[1];
    }
    p->columns = p->n[p->r2c] / 2;
    p->output = p->reals;
    p->output.element = p->reals.stride[p->r2c] == 1 ? ELEMENT_COMPLEX : ELEMENT_SPLIT;
    p->output.stride[p->r2c] *= 2;
}

symfft_status symfft_plan_c2r(symfft_plan *plan, const struct array *array,
                              const symfft_options *options, bool same_choices)
{
    const int count = plan->stage_count;
    const size_t size = element_size(array->precision);
    struct planner p = {plan,
                        array,
                        *options,
                        same_choices,
                        plan->stages[0].axis,
                        .outermost = plan->stages[count - 1].axis};
    struct c2r *c2r = plan->c2r = calloc(1, sizeof *c2r);
    if (!c2r)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    find_views(&p);
    const ptrdiff_t last_reals = lay_out(&p, 1, false, &p.last);
    c2r->last_in_input = p.columns * p.input.stride[p.r2c];
    c2r->imaginary = p.reals.stride[p.r2c];
    symfft_status status = plan_part(&p, &c2r->last, 1, count, 1, &p.input, &p.last);
    if (status == SYMFFT_OK && p.columns > 0)
        status = plan_part(&p, &c2r->outermost, count - 1, count, p.columns, &p.input, &p.output);

    const int cut = cut_into_blocks(&p, c2r);
    const ptrdiff_t buffer_reals = lay_out(&p, p.columns + 1, true, &p.buffer);
    c2r->last_in_buffer = p.columns * p.buffer.stride[p.r2c];
    if (status == SYMFFT_OK)
        status = plan_block(&p, &c2r->blocks[0]);
    if (status == SYMFFT_OK && cut >= 0 && (p.n[cut] = c2r->loops->n % c2r->loops->depth) > 0)
        status = plan_block(&p, &c2r->blocks[1]);
    c2r->last_column_at = greater(
        c2r->last_column_at, c2r->buffer_at + round_up((size_t)buffer_reals * size, CACHE_LINE));
    plan->scratch_bytes =
        greater(plan->scratch_bytes, c2r->last_column_at + (size_t)last_reals * size);
    return status;
}

size_t symfft_c2r_bytes(const struct c2r *c2r)
{
    size_t bytes =
        c2r ? sizeof *c2r + symfft_plan_bytes(c2r->outermost) + symfft_plan_bytes(c2r->last) : 0;
    for (int i = 0; c2r && i < 2; i++)
        bytes += symfft_plan_bytes(c2r->blocks[i].inner) + symfft_plan_bytes(c2r->blocks[i].real);
    return bytes;
}

void symfft_c2r_destroy(struct c2r *c2r)
{
    if (!c2r)
        return;
    symfft_plan_destroy(c2r->outermost);
    symfft_plan_destroy(c2r->last);
    for (int i = 0; i < 2; i++) {
        symfft_plan_destroy(c2r->blocks[i].inner);
        symfft_plan_destroy(c2r->blocks[i].real);
    }
    free(c2r);
}
