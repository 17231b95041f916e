#include "algorithm/split.h"

#include <stdlib.h>

#include "algorithm/emit.h"
#include "algorithm/radix.h"
#include "common/integers.h"

/* One of the two batches. */
struct batch {
    int64_t length;       /* p or m */
    int shift;            /* of its slots */
    int64_t first, count; /* the position of lane 0, and the lanes that are needed */
    int64_t padded;       /* to whole vectors */
    int64_t first_row;    /* of its slots, which one spare row follows */
};

struct job {
    struct builder *b;
    const struct transform *transform;
    struct split *split;
    struct symmetry node; /* of the current part */
    struct batch analyses, syntheses;
    int64_t tile;
    struct run open;      /* the row that is being followed */
    struct circle circle; /* of 4L */
};

/* ---- The two programs ------------------------------------------------------------------------ */

/* Its lanes are the positions 0..other/2 of the other batch's slots. */
static struct program build_batch(struct builder *b, enum direction direction, int64_t length,
                                  int shift, int64_t other, int other_shift, struct batch *batch)
{
    const int64_t count = (other - other_shift) / 2 + 1;
    *batch = (struct batch){length,
                            shift,
                            other_shift,
                            count,
                            round_up(count, b->kernels->lanes),
                            symfft_keep_rows(b, length + 1)};
    struct row *samples = symfft_allocate(b, length, sizeof *samples);
    if (samples) {
        int factors[SYMFFT_MAX_FACTORS];
        symfft_plain_factors(length, factors);
        for (int64_t k = 0; k < length; k++)
            samples[k] = (struct row){(int32_t)(k * b->pitch),
                                      direction == FORWARD ? SPACE_INPUT : SPACE_OUTPUT, 1};
        symfft_emit_periodic(b, direction,
                             (struct hermitian){length, shift, factors, batch->first_row}, samples,
                             NULL);
        if (direction == FORWARD)
            symfft_emit_clear(b, scratch_row(b, batch->first_row + length));
    }
    free(samples);
    return symfft_end_program(b);
}

/* The rows of a batch's slots, in pairs, for each lane of the other batch. A part that does not
 * exist is the spare row: zeros after the analysis, waste before the synthesis. */
static int32_t *slot_pairs(struct builder *b, const struct batch *batch, const struct batch *other)
{
    int32_t *pairs = symfft_add_table(b, 2 * other->padded, sizeof *pairs);
    for (int64_t lane = 0; pairs && lane < other->padded; lane++) {
        const int64_t position = batch->shift + 2 * lane, spare = batch->length;
        const int64_t re = position <= batch->length ? position / 2 : spare;
        const int64_t im =
            position > 0 && position < batch->length ? (2 * batch->length - position) / 2 : spare;
        pairs[2 * lane] = scratch_row(b, batch->first_row + re).offset;
        pairs[2 * lane + 1] = scratch_row(b, batch->first_row + im).offset;
    }
    return pairs;
}

/* ---- Runs ------------------------------------------------------------------------------------ */

static struct run *latest_run(const struct job *job, const struct piece *piece)
{
    return (struct run *)job->split->runs.data + piece->first_run + piece->run_count - 1;
}

static bool is_next_row(const struct run *block, const struct run *row)
{
    return row->count == block->count && row->from_step == block->from_step &&
           row->to_step == block->to_step && row->gain == block->gain && row->add == block->add &&
           (block->rows == 1 || (row->from == block->from + block->rows * block->from_stride &&
                                 row->to == block->to + block->rows * block->to_stride));
}

/* Add the run that has been growing to the piece: as a further row of its latest, if it is one. */
static void close_run(struct job *job, struct piece *piece)
{
    struct run run = job->open;
    job->open.count = 0;
    if (run.count == 0)
        return;
    if (run.to_step == -1) { /* kernels vectorise the runs that store forwards */
        run.from += (run.count - 1) * run.from_step;
        run.to -= run.count - 1;
        run.from_step = -run.from_step;
        run.to_step = 1;
    }
    if (piece->run_count > 0 && is_next_row(latest_run(job, piece), &run)) {
        struct run *block = latest_run(job, piece);
        block->from_stride = (run.from - block->from) / block->rows;
        block->to_stride = (run.to - block->to) / block->rows;
        block->rows++;
    } else if (buffer_extend(&job->split->runs, sizeof run)) {
        piece->run_count++;
        *latest_run(job, piece) = run;
    } else {
        job->b->failed = true;
    }
}

/* Copy one value: as the continuation of the growing run, if it is one. */
static void add_move(struct job *job, struct piece *piece, ptrdiff_t from, ptrdiff_t to,
                     double gain, bool add)
{
    struct run *run = &job->open;
    if (run->count == 1 && run->gain == gain) {
        run->from_step = from - run->from;
        run->to_step = to - run->to;
    }
    if (run->count > 0 && run->gain == gain && from == run->from + run->count * run->from_step &&
        to == run->to + run->count * run->to_step) {
        run->count++;
        return;
    }
    close_run(job, piece);
    *run = (struct run){.from = from, .to = to, .gain = gain, .count = 1, .rows = 1, .add = add};
}

static ptrdiff_t address(const struct transform *transform, enum side side, int64_t natural)
{
    return stored_index(transform, side, natural) * transform->stride[side];
}

/* An element of the array, as one of the terms of a value of the current part. */
struct term_of {
    int64_t natural;
    double gain;
};

/* Where a side of the array has the part's value at `position`, whose stored image is j:
 *
 *     kind      side      part     element   sign
 *     DCT, DST  either    -        j         the image's
 *     RFFT      spectrum  cosine   j         the image's        (a real part)
 *     RFFT      spectrum  sine     n - j     minus the image's  (an imaginary part)
 *     RFFT      samples   either   j         the image's
 *       with `mirror`     cosine   n - j     the image's
 *       with `mirror`     sine     n - j     minus the image's */
static struct term_of element(const struct job *job, enum side side, int64_t position, bool mirror)
{
    const struct transform *transform = job->transform;
    const struct symmetry x = side == SIDE_IN ? job->node : dual(job->node);
    const struct image image = image_of(x, position);
    const int64_t j = position_at(x, image.index) / 2;
    const bool end = is_end(x.period, position_at(x, image.index));
    if (transform->kind != SYMFFT_RFFT)
        return (struct term_of){image.index, image.sign * (end ? transform->end_gain[side] : 1)};
    if (image.sign == 0)
        return (struct term_of){0, 0};
    /* The node weighs its input by 2 except at the ends, and a periodic transform does not. */
    const double weight = side == SIDE_IN && (!end || transform->direction == FORWARD) ? 0.5 : 1;
    if (side != spectral_side(transform))
        return (struct term_of){mirror ? (transform->n - j) % transform->n : j,
                                weight * image.sign * (mirror && x.odd ? -1 : 1)};
    return (struct term_of){x.odd ? transform->n - j : j,
                            weight * image.sign * (x.odd ? -1 : 1) *
                                (end ? transform->end_gain[side] : 1)};
}

static int terms_per_value(const struct transform *transform, enum side side)
{
    return transform->kind == SYMFFT_RFFT && side != spectral_side(transform) ? 2 : 1;
}

/* Row l of the analyses is x(t + lm). The lanes past m/2 carry on, and are thrown away later. */
static void add_gather(struct job *job, struct piece *piece)
{
    const int64_t period = job->node.period, m = job->syntheses.length;
    for (int term = 0; term < terms_per_value(job->transform, SIDE_IN); term++) {
        for (int64_t l = 0; l < job->analyses.length; l++) {
            for (int64_t i = 0; i < piece->width; i++) {
                const int64_t t = job->analyses.first + 2 * (piece->first_lane + i + l * m);
                const struct term_of x =
                    element(job, SIDE_IN, t < 2 * period ? t : t % (2 * period), term);
                add_move(job, piece, address(job->transform, SIDE_IN, x.natural),
                         l * job->b->pitch + i, x.gain, term);
            }
            close_run(job, piece);
        }
    }
}

/* Row k of the syntheses is X(pk + s). The lanes s = 0 and s = p/2 have each of theirs twice. */
static void add_scatter(struct job *job, struct piece *piece)
{
    const int64_t period = job->node.period, p = job->analyses.length;
    const int64_t width = lesser(piece->width, job->syntheses.count - piece->first_lane);
    const int terms = terms_per_value(job->transform, SIDE_OUT);
    const bool add = terms == 2 && job->node.odd;
    for (int term = 0; term < terms; term++) {
        for (int64_t k = 0; k < job->syntheses.length; k++) {
            for (int64_t i = 0; i < width; i++) {
                const int64_t s = job->syntheses.first + 2 * (piece->first_lane + i),
                              f = s + 2 * p * k;
                const struct term_of x = element(job, SIDE_OUT, f, term);
                if (x.gain != 0 && !(f > period && is_end(p, s)))
                    add_move(job, piece, k * job->b->pitch + i,
                             address(job->transform, SIDE_OUT, x.natural), x.gain, add);
            }
            close_run(job, piece);
        }
    }
}

static struct piece *add_pieces(struct job *job, const struct batch *batch, struct piece *piece,
                                void (*add_runs)(struct job *, struct piece *))
{
    for (int part = 0; part < job->split->parts; part++) {
        job->node.odd = job->split->parts == 2 ? part : job->node.odd;
        for (int64_t lane = 0; lane < batch->padded && !job->b->failed;
             lane += job->tile, piece++) {
            *piece = (struct piece){job->split->runs.size / sizeof(struct run), 0, lane,
                                    lesser(job->tile, batch->padded - lane)};
            add_runs(job, piece);
        }
    }
    return piece;
}

/* ---- Twiddles -------------------------------------------------------------------------------- */

/* As in algorithm/compact.c, and with the transform's gain. @return the next index. */
static int64_t fill_twiddles(const struct job *job, const struct piece *t_piece,
                             const struct piece *s_piece, int64_t next)
{
    const int64_t lanes = job->b->kernels->lanes, period = job->node.period;
    for (int64_t vector = 0; vector < t_piece->width; vector += lanes) {
        for (int64_t row = 0; row < s_piece->width; row++, next += 2 * lanes) {
            const int64_t s = job->syntheses.first + 2 * (s_piece->first_lane + row);
            for (int64_t i = 0; i < lanes && s <= job->analyses.length; i++) {
                const int64_t t = job->analyses.first + 2 * (t_piece->first_lane + vector + i);
                if (t > job->syntheses.length)
                    break;
                const struct root w =
                    symfft_root_on(job->circle, t * s - (job->node.odd ? period : 0));
                const double gain =
                    job->transform->gain * (is_end(job->syntheses.length, t) ? 1 : 2);
                store_real(job->b, job->split->twiddles, next + i, gain * w.re);
                store_real(job->b, job->split->twiddles, next + lanes + i, gain * w.im);
            }
        }
    }
    return next;
}

static void add_twiddles(struct job *job)
{
    const struct split *split = job->split;
    const struct piece *t_piece = split->pieces,
                       *s_pieces = t_piece + split->parts * split->t_pieces;
    int64_t next = 0;
    for (int part = 0; part < split->parts; part++) {
        job->node.odd = split->parts == 2 ? part : job->node.odd;
        for (size_t i = 0; i < split->t_pieces; i++, t_piece++) {
            for (size_t j = 0; j < split->s_pieces; j++)
                next = fill_twiddles(job, t_piece, &s_pieces[j], next);
        }
    }
}

void symfft_build_split(struct builder *b, const struct transform *transform, const int factors[2],
                        int tile, struct split *split)
{
    const bool periodic = transform->kind == SYMFFT_RFFT;
    const struct symmetry node =
        periodic ? (struct symmetry){.period = transform->n} : input_symmetry(transform);
    const int64_t p = factors[0], m = factors[1];
    struct job job = {.b = b,
                      .transform = transform,
                      .split = split,
                      .node = node,
                      .tile = tile,
                      .circle = symfft_circle(b, 4 * node.period)};
    *split = (struct split){.parts = periodic ? 2 : 1};
    split->analysis =
        build_batch(b, FORWARD, p, node.frequency_shift, m, node.shift, &job.analyses);
    split->synthesis =
        build_batch(b, BACKWARD, m, node.shift, p, node.frequency_shift, &job.syntheses);
    split->t_pieces = (size_t)divide_up(job.analyses.padded, job.tile);
    split->s_pieces = (size_t)divide_up(job.syntheses.padded, job.tile);
    split->samples_bytes =
        (size_t)round_up(greater(p, m) * b->pitch * (int64_t)b->element_size, CACHE_LINE);
    split->scratch_bytes = split->samples_bytes + split->analysis.extent +
                           split->parts * split->s_pieces * split->synthesis.extent;
    split->s_rows = slot_pairs(b, &job.analyses, &job.syntheses);
    split->t_rows = slot_pairs(b, &job.syntheses, &job.analyses);
    split->pieces = symfft_add_table(b, split->parts * (int64_t)(split->t_pieces + split->s_pieces),
                                     sizeof *split->pieces);
    split->twiddles = symfft_add_table(b, split->parts * job.analyses.padded * job.syntheses.padded,
                                       2 * b->element_size);
    if (!b->failed)
        add_pieces(&job, &job.syntheses, add_pieces(&job, &job.analyses, split->pieces, add_gather),
                   add_scatter);
    if (!b->failed)
        add_twiddles(&job);
    b->table_bytes += split->runs.capacity;
}

void symfft_split_free(struct split *split) { free(split->runs.data); }
