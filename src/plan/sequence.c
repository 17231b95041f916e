#include "plan/sequence.h"

#include <string.h>

#include "algorithm/chirp.h"
#include "algorithm/matrix.h"
#include "algorithm/split.h"
#include "cost/model.h"
#include "dispatch/isa.h"

/* ---- Copies ---------------------------------------------------------------------------------- */

/* A side that a path cannot use as it is goes through a buffer. Every path reads all of its input
 * before it writes, so one buffer serves both sides. */
struct copier {
    struct script *script;
    const struct sequence_kernels *kernels;
    struct builder b;
    struct place buffer; /* in SPACE_INPUT until it is needed */
    int count[2][2];     /* by direction and side */
    struct copy {
        struct run run;
        struct place from, to;
    } copies[2][2][3];
};

/* The run goes from index `at` of the job's side to index `to` of the buffer, or the other way. The
 * kernel is fastest on runs that store forwards. */
static void add_run(struct copier *c, const struct sequence_job *job, enum side side, ptrdiff_t at,
                    ptrdiff_t to, struct run run)
{
    if (c->buffer.space != SPACE_SCRATCH) {
        const int64_t room = job->transform.n + MAX_LANES;
        c->buffer = symfft_script_scratch(c->script, (size_t)room * c->b.element_size);
    }
    struct copy copy = {run, beyond(c->script, job->sides[side], at),
                        beyond(c->script, c->buffer, to)};
    if (side == SIDE_OUT)
        copy = (struct copy){{run.to_step, run.from_step, run.count, {run.gains[0], run.gains[1]}},
                             copy.to,
                             copy.from};
    const ptrdiff_t last = run.count - 1;
    if (copy.run.to_step < 0 && last >= 0)
        copy = (struct copy){{-copy.run.from_step,
                              -copy.run.to_step,
                              run.count,
                              {run.gains[last % 2], run.gains[1 - last % 2]}},
                             beyond(c->script, copy.from, last * copy.run.from_step),
                             beyond(c->script, copy.to, last * copy.run.to_step)};
    const enum direction d = job->transform.direction;
    c->copies[d][side][c->count[d][side]++] = copy;
}

static void use_buffer(const struct copier *c, struct sequence_job *job, enum side side)
{
    job->sides[side] = c->buffer;
    job->transform.stride[side] = 1;
}

/* The buffer has the pairs side by side if it `keeps` them, and is otherwise in natural order. */
static void copy_pairs(struct copier *c, struct sequence_job *job, bool keeps)
{
    struct transform *transform = &job->transform;
    const enum side side = spectral_side(transform);
    const ptrdiff_t n = transform->n, pair = transform->pair_stride;
    add_run(c, job, side, first_of_pairs(transform), 0, (struct run){1, 1, 1, {1, 1}});
    add_run(c, job, side, pair - transform->stride[side], 1,
            (struct run){pair, keeps ? 2 : 1, n / 2, {1, 1}});
    add_run(c, job, side, pair, keeps ? 2 : n - 1,
            (struct run){pair, keeps ? 2 : -1, (n - 1) / 2, {1, 1}});
    transform->pair_stride = keeps ? 2 : 0;
    transform->is_complex = false;
    use_buffer(c, job, side);
}

/* In the buffer the values may be reversed. Their signs alternate from `first_sign`, unless it is 0. */
static void copy_side(struct copier *c, struct sequence_job *job, enum side side, bool reversed,
                      int first_sign)
{
    const ptrdiff_t n = job->transform.n, stride = job->transform.stride[side];
    add_run(c, job, side, reversed ? (n - 1) * stride : 0, 0,
            (struct run){reversed ? -stride : stride,
                         1,
                         n,
                         {first_sign ? first_sign : 1, first_sign ? -first_sign : 1}});
    use_buffer(c, job, side);
}

static void copy_as_type5(struct copier *c, struct sequence_job *job)
{
    const struct symmetry in = input_symmetry(&job->transform);
    const struct plain_sum sum = plain_sum_of(in);
    const int shifts[] = {[SIDE_IN] = in.shift, [SIDE_OUT] = in.frequency_shift};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        copy_side(c, job, side, shifts[side], shifts[1 - side] * (sum.sine ? -1 : 1));
    job->transform.kind = sum.sine ? SYMFFT_DST5 : SYMFFT_DCT5;
    job->transform.gain *= sum.sign;
}

static void call(struct copier *c, enum direction direction, const struct copy *copy)
{
    symfft_script_call(c->script, &c->b, direction,
                       (struct kernel_call){c->kernels->copy, &copy->run, copy->from, copy->to},
                       sizeof copy->run);
}

static void clear_vector(struct copier *c, enum direction direction, struct place at)
{
    symfft_script_call(c->script, &c->b, direction,
                       (struct kernel_call){c->kernels->clear, NULL, at, at}, 0);
}

/* With an odd m, type I has t = L/2 in its last lane: a sine's zero, or a cosine's weighted end. */
static void copy_last_sample(struct copier *c, struct sequence_job *job)
{
    const ptrdiff_t n = job->transform.n;
    const double gain = job->transform.end_gain[SIDE_IN];
    if (job->transform.kind == SYMFFT_DCT1 && gain == 1)
        return;
    copy_side(c, job, SIDE_IN, false, 0);
    if (job->transform.kind == SYMFFT_DCT1)
        add_run(c, job, SIDE_IN, n - 1, n - 1, (struct run){1, 1, 1, {gain, gain}});
    else
        clear_vector(c, job->transform.direction, beyond(c->script, c->buffer, n));
}

/* Leave `job` as what happens between the copies. `shape` is NULL off the split path. */
static void plan_copies(struct copier *c, symfft_path path, const struct split_shape *shape,
                        struct sequence_job *job)
{
    const struct transform *transform = &job->transform;
    const bool fused = shape && shape->fused;
    const bool takes_strides =
        path == SYMFFT_PATH_MATRIX && !symfft_is_halved(transform, c->b.kernels->lanes);
    if (transform->pair_stride && !takes_strides && !(fused && transform->pair_stride == 2))
        copy_pairs(c, job, fused);
    if (shape && shape->form == OUTER_UNSHIFTED) {
        const struct symmetry in = input_symmetry(transform);
        if (in.shift || in.frequency_shift)
            copy_as_type5(c, job);
        else if (shape->p % 2 < shape->m % 2)
            copy_last_sample(c, job);
    }
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        if (transform->stride[side] != 1 && !takes_strides)
            copy_side(c, job, side, false, 0);
    }
}

static void call_copies(struct copier *c, enum side side)
{
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        for (int i = 0; i < c->count[d][side]; i++)
            call(c, d, &c->copies[d][side][i]);
    }
}

/* ---- The split path -------------------------------------------------------------------------- */

static void add_jobs(struct script *script, const struct choice *choice,
                     const struct sequence_job jobs[2]);

/* The portable model chooses for a spine or an edge, so that its bits follow from the whole's. */
static void add_part(struct script *script, symfft_isa isa, const struct sequence_job jobs[2])
{
    const struct transform *part = &jobs->transform;
    const struct problem problem = {part->kind, (size_t)part->n, 1, script->precision,
                                    .layout = LAYOUT_TRANSFORM};
    struct choice choice = {.isa = isa};
    if (part->n == 0)
        return;
    if (symfft_choose_for_part(&problem, &choice))
        add_jobs(script, &choice, jobs);
    else
        script->failed = true;
}

/* Opening, the edge comes first. Its calls, which follow those from `first` on, move before them. */
static void move_to_front(struct script *script, enum direction direction, size_t first,
                          size_t edge)
{
    struct kernel_call *calls = script->calls[direction].data;
    for (size_t i = edge; !script->failed && i < script->calls[direction].size / sizeof *calls;
         i++) {
        const struct kernel_call moved = calls[i];
        memmove(calls + first + i - edge + 1, calls + first + i - edge,
                (edge - first) * sizeof *calls);
        calls[first + i - edge] = moved;
    }
}

static void add_split(struct copier *c, const struct split *split,
                      const struct sequence_job jobs[2])
{
    struct script *script = c->script;
    const struct split_shape *shape = &split->shape;
    const bool has_spine = shape->form == OUTER_UNSHIFTED;
    struct sequence_job spines[2], edges[2];
    size_t first[2], edge[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        spines[d] = symfft_split_spine(script, split, &jobs[d]);
        edges[d] = symfft_split_edge(script, split, &jobs[d]);
        if (has_spine && shape->node.odd && shape->m % 2 == 0) /* a sine is zero at f = m/2 */
            clear_vector(c, d, beyond(script, split->spine, shape->count - 1));
        if (!symfft_split_closes(shape, &jobs[d].transform) && shape->width % c->b.kernels->lanes)
            clear_vector(c, d, beyond(script, split->tile, shape->width & -c->b.kernels->lanes));
    }
    add_part(script, split->isa, spines);
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        first[d] = script->calls[d].size / sizeof(struct kernel_call);
    symfft_script_split(script, split, jobs);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        if (has_spine && !shape->node.odd)
            call(c, d,
                 &(struct copy){
                     {1, 1, 1, {1, 1}}, spines[d].sides[SIDE_OUT], edges[d].sides[SIDE_IN]});
        edge[d] = script->calls[d].size / sizeof(struct kernel_call);
    }
    add_part(script, split->isa, edges);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        if (!symfft_split_closes(shape, &jobs[d].transform))
            move_to_front(script, d, first[d], edge[d]);
    }
}

/* ---- Any path -------------------------------------------------------------------------------- */

static void add_jobs(struct script *script, const struct choice *choice,
                     const struct sequence_job jobs[2])
{
    struct copier c = {script, symfft_sequence_kernels(choice->isa, script->precision),
                       symfft_builder(choice->isa, script->precision, 1, 1),
                       .buffer = {SPACE_INPUT, 0}};
    struct sequence_job inner[] = {jobs[FORWARD], jobs[BACKWARD]};
    struct split_shape shape = {0};
    const bool splits = choice->path == SYMFFT_PATH_SPLIT;
    if (splits)
        shape = symfft_split_shape(choice->isa, script->precision, jobs->transform.kind,
                                   (size_t)jobs->transform.n, choice->factors);
    shape = script->grouped ? shape : ungrouped(shape);
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        plan_copies(&c, choice->path, splits ? &shape : NULL, &inner[d]);
    call_copies(&c, SIDE_IN);
    if (splits) {
        const struct split split = symfft_split(script, choice->isa, shape, choice->tile);
        add_split(&c, &split, inner);
    } else {
        (choice->path == SYMFFT_PATH_MATRIX ? symfft_script_matrix
                                            : symfft_script_chirp)(script, choice->isa, inner);
    }
    call_copies(&c, SIDE_OUT);
    symfft_script_keep(script, &c.b);
}

/* A complex spectrum is in FFTPACK's order from its second real on, but for its two real ends. */
void symfft_script_sequence(struct script *script, const struct choice *choice,
                            const struct transform transforms[2])
{
    const struct place in = {SPACE_INPUT, 0}, out = {SPACE_OUTPUT, 0};
    const struct transform *forward = &transforms[FORWARD];
    add_jobs(script, choice,
             (struct sequence_job[]){
                 {*forward, {in, beyond(script, out, forward->is_complex)}},
                 {transforms[BACKWARD], {beyond(script, in, forward->is_complex), out}}});
    if (!forward->is_complex)
        return;
    struct builder b = symfft_builder(choice->isa, script->precision, 1, 1);
    const ptrdiff_t last = forward->n % 2 ? 1 : forward->n / 2 * forward->pair_stride + 1;
    symfft_script_call(
        script, &b, FORWARD,
        (struct kernel_call){symfft_sequence_kernels(choice->isa, script->precision)->complete_ends,
                             &last, out, out},
        sizeof last);
    symfft_script_keep(script, &b);
}
